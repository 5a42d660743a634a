/* Turns the kit's cases into those of arex_fuzz.h, and the calls that answer them into rows. */
#include "library/matcher.h"

#include "common/message.h"
#include "engines/engines.h"
#include "library/arex_fuzz.h"
#include "protocol/codec.h"
#include "protocol/profile.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)CASE_POST_ORDER == (int)AREX_REF_POST_ORDER,
               "policies are numbered as in the reference");

struct arex_fuzz_answer {
    struct protocol_server *claim; /* only in the first call */
    enum case_op op;
    struct oracle_answer *rows;
};

static unsigned set_of_names(const char *list, const char *const *names, const char *what)
{
    unsigned set = 0;
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        size_t length = strcspn(list, ", "), i = 0;
        while (names[i] && (strlen(names[i]) != length || memcmp(names[i], list, length) != 0))
            i++;
        if (!names[i])
            die("arex_fuzz_claim: there is no %s \"%.*s\"", what, (int)length, list);
        set |= 1U << i;
        list += length;
    }
    return set;
}

bool arex_fuzz_claim(struct arex_fuzz_answer *answer, const char *ops, const char *profiles)
{
    if (!answer->claim)
        return true;
    answer->claim->ops = set_of_names(ops, case_op_names, "op");
    answer->claim->profiles = set_of_names(profiles, profile_names, "profile");
    return false;
}

void arex_fuzz_add_match(struct arex_fuzz_answer *answer, int64_t start, int64_t end, int64_t cost)
{
    reference_add_match(answer->op, (struct arex_ref_match){start, end, cost}, answer->rows);
}

void arex_fuzz_add_kinds(struct arex_fuzz_answer *answer, int64_t end, unsigned kinds)
{
    answer_add(answer->rows, (struct answer_row){.end = end, .kinds = kinds});
}

/* The judge takes these for granted, since the protocol cannot say otherwise. */
static bool is_well_formed(const struct arex_ref_script *script)
{
    for (size_t i = 0; i < script->edit_count; i++) {
        const struct arex_ref_edit *edit = &script->edits[i];
        if ((unsigned)edit->kind > AREX_REF_RULE || edit->cost < 0 || edit->depth < 0)
            return false;
    }
    return script->operator_cost >= 0;
}

void arex_fuzz_set_script(struct arex_fuzz_answer *answer, const struct arex_ref_script *script)
{
    answer_clear(answer->rows);
    if (!script->found || is_well_formed(script))
        reference_add_script(script, answer->rows);
    else
        answer_fail(answer->rows, ANSWER_INTERNAL, CASE_NULL,
                    "the script has an unknown kind of edit, or a negative cost or depth");
}

void arex_fuzz_refuse(struct arex_fuzz_answer *answer, enum arex_ref_status status)
{
    if (status == AREX_REF_OK || (unsigned)status >= AREX_REF_INTERNAL)
        answer_fail(answer->rows, ANSWER_INTERNAL, CASE_NULL, "the matcher failed");
    else
        reference_report(&(struct arex_ref_error){status, AREX_REF_NULL, "refused"}, answer->rows);
}

void arex_fuzz_decline(struct arex_fuzz_answer *answer)
{
    answer_fail(answer->rows, ANSWER_UNSUPPORTED, CASE_NULL, "declined");
}

static void call_matcher(const char *op, const struct oracle_case *question,
                         struct arex_fuzz_answer answer)
{
    char *pattern = exact_copy(question->pattern), *text = exact_copy(question->text);
    struct arex_ref_options *options = reference_options_of(question);
    struct arex_fuzz_case asked = {.op = op,
                                   .pattern = {pattern, question->pattern.length},
                                   .text = {text, question->text.length},
                                   .options = options,
                                   .policy = (enum arex_ref_policy)question->policy};
    answer_clear(answer.rows);
    arex_fuzz_matcher(&asked, &answer);
    free(options);
    free(text);
    free(pattern);
}

static void ask(const void *context, const struct oracle_case *question, struct oracle_answer *got)
{
    (void)context;
    call_matcher(case_op_names[question->op], question,
                 (struct arex_fuzz_answer){.op = question->op, .rows = got});
}

struct protocol_server greet_matcher(void)
{
    struct protocol_server matcher = {.name = "arex_fuzz_matcher", .version = "linked", .ask = ask};
    struct oracle_case nothing = case_defaults();
    struct oracle_answer ignored = {0};
    call_matcher("hello", &nothing, (struct arex_fuzz_answer){.claim = &matcher, .rows = &ignored});
    answer_free(&ignored);
    if (!matcher.ops || !matcher.profiles)
        die("arex_fuzz_matcher must begin with arex_fuzz_claim, and claim an op and a profile");
    return matcher;
}

bool is_claimed(const struct protocol_server *matcher, const struct oracle_case *question,
                enum answer_status status)
{
    unsigned needed = profiles_needed(question, status);
    bool is_literal = needed == PROFILE_BIT(PROFILE_CORE) && is_literal_case(question);
    return !(needed & ~matcher->profiles) ||
           (is_literal && matcher->profiles & PROFILE_BIT(PROFILE_LITERAL));
}

bool is_decline(const struct oracle_answer *got)
{
    return got->status == ANSWER_UNSUPPORTED || got->status == ANSWER_LIMIT ||
           got->status == ANSWER_OVER_BUDGET;
}
