/*
 * Algebraic laws, on each engine by itself. They would expose a misreading of the specification
 * that both engines share, which no comparison of the two can.
 */
#include "differential.h"

#include "compare/report.h"

#include <stdio.h>
#include <stdlib.h>

DIFFERENTIAL_SUITE(laws);

/* In a law, A is a generated pattern and B is one of these. */
static const char *const partners[] = {"(?:.*a.*)", "(?:(..)*)", "(?:\\w{1,3}|.*b)",
                                       "(?:(ab){e<=1}.?)"};

static const struct oracle_engine engines[] = {{.is_reference = true}, {.is_reference = false}};

struct side {
    struct oracle_case question;
    struct oracle_answer answer;
    char *pattern;
};

static void instantiate(struct side *side, const struct oracle_case *question, const char *form,
                        const char *partner)
{
    size_t length = 0;
    FILE *out = open_memstream(&side->pattern, &length);
    cr_assert_not_null(out);
    for (; *form; form++) {
        if (*form == 'A')
            (void)fprintf(out, "(?:%.*s)", (int)question->pattern.length, question->pattern.data);
        else if (*form == 'B')
            (void)fputs(partner, out);
        else
            (void)fputc(*form, out);
    }
    (void)fclose(out);
    side->question = *question;
    side->question.pattern = (struct case_bytes){side->pattern, length};
}

typedef bool relation(const struct oracle_answer *left, const struct oracle_answer *right);

/* Returns on how many engines the sides could be compared: a law may nest what must not nest. */
static size_t check_sides(struct side *left, struct side *right, relation *holds)
{
    size_t compared = 0;
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        ask_engine(engines[i], &left->question, &left->answer);
        ask_engine(engines[i], &right->question, &right->answer);
        cr_assert(left->answer.status != ANSWER_SYNTAX && right->answer.status != ANSWER_SYNTAX,
                  "%s or %s is malformed", left->pattern, right->pattern);
        cr_assert(left->answer.status != ANSWER_INTERNAL, "%s", left->answer.message);
        cr_assert(right->answer.status != ANSWER_INTERNAL, "%s", right->answer.message);
        if (left->answer.status != ANSWER_OK || right->answer.status != ANSWER_OK)
            continue;
        if (!holds(&left->answer, &right->answer)) {
            print_vector(stderr, &left->question, "left side");
            print_vector(stderr, &right->question, "right side");
            cr_assert_fail("%s breaks the law",
                           engines[i].is_reference ? "reference" : "production");
        }
        compared++;
    }
    return compared;
}

struct law {
    const char *left, *right;
    relation *holds;
    void (*adjust)(struct oracle_case *left, struct oracle_case *right);
};

static size_t check_instance(struct law law, const struct oracle_case *question)
{
    struct side sides[2] = {0};
    const char *partner = DICE_PICK(&fixture.dice, partners);
    instantiate(&sides[0], question, law.left, partner);
    instantiate(&sides[1], question, law.right, partner);
    if (law.adjust)
        law.adjust(&sides[0].question, &sides[1].question);
    size_t compared = check_sides(&sides[0], &sides[1], law.holds);
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        answer_free(&sides[i].answer);
        free(sides[i].pattern);
    }
    return compared;
}

static void check_law(struct law law)
{
    size_t count = case_count(100);
    size_t compared = 0;
    for (size_t i = 0; i < count; i++) {
        struct oracle_case *question =
            generate_case(fixture.generator, &fixture.dice, FEATURES_VALID, SHAPE_TANGLED);
        if (!(question->flags & CASE_LITERAL))
            compared += check_instance(law, question);
    }
    cr_assert_geq(compared, count / 2, "%s = %s was seldom compared", law.left, law.right);
}

static void check_equal(const char *left, const char *right)
{
    check_law((struct law){left, right, answers_agree, NULL});
}

Test(laws, de_morgan)
{
    check_equal("(*not:(*and:A,B))", "(*not:A)|(*not:B)");
    check_equal("(*not:A|B)", "(*and:(*not:A),(*not:B))");
}

Test(laws, minus_and_xor_follow_from_and_and_not)
{
    check_equal("(*minus:A,B)", "(*and:A,(*not:B))");
    check_equal("(*xor:A,B)", "(*minus:A,B)|(*minus:B,A)");
}

Test(laws, reversing_twice_changes_nothing)
{
    check_equal("(*reverse:(*reverse:A))", "A");
}

Test(laws, reversal_passes_through_sequences_and_limits)
{
    check_equal("(*reverse:AB)", "(*reverse:B)(*reverse:A)");
    check_equal("(*reverse:A{e<=1,i,d,s,t})", "(*reverse:A){e<=1,i,d,s,t}");
}

Test(laws, nested_limits_add_up)
{
    check_equal("(A{e<=1}){e<=1}", "A{e<=2}");
    check_equal("(A{s<=1}){s<=1}", "A{s<=2}");
}

Test(laws, kleene_algebra)
{
    check_equal("(A*)*", "A*");
    check_equal("A(B|A)", "AB|AA");
    check_equal("A{1,2}", "A|AA");
}

Test(laws, prefixes_and_suffixes_are_quotients)
{
    check_equal("(*prefixes:A)", "(*rquot:A,(.|\\n)*)");
    check_equal("(*suffixes:A)", "(*lquot:(.|\\n)*,A)");
}

Test(laws, closures_are_free_edits)
{
    check_equal("(*up:A)", "(*shuffle:(.|\\n)*,A)");
    check_equal("(*down:A)", "A{0d<=0}");
}

static void move_k_into_the_pattern(struct oracle_case *left, struct oracle_case *right)
{
    left->costs = right->costs = case_defaults().costs;
    left->k = 2;
    right->k = 0;
}

Test(laws, k_is_one_more_limit)
{
    check_law((struct law){"A", "A{e<=2}", answers_agree, move_k_into_the_pattern});
}

static void raise_k(struct oracle_case *left, struct oracle_case *right)
{
    left->op = right->op = CASE_ENDS;
    right->k = left->k == CASE_NULL ? CASE_NULL : left->k + 1;
}

static bool keeps_every_end_at_no_more_cost(const struct oracle_answer *left,
                                            const struct oracle_answer *right)
{
    size_t kept = 0;
    for (size_t i = 0; i < right->row_count && kept < left->row_count; i++)
        kept += right->rows[i].end == left->rows[kept].end &&
                right->rows[i].cost <= left->rows[kept].cost;
    return kept == left->row_count;
}

Test(laws, raising_k_never_loses_an_end)
{
    check_law((struct law){"A", "A", keeps_every_end_at_no_more_cost, raise_k});
}
