/*
 * Random patterns of every feature, as languages. The reference judges each automaton, each text
 * that is given as a witness, and each pattern that is printed, which it must also be able to read.
 */
#include "algebra.h"
#include "differential/differential.h"

#include "base/symbol.h"

#include <string.h>

DIFFERENTIAL_SUITE(languages);

enum { TEXT_COUNT = 16, MOST_BYTES = 160, MOST_TABLES = 8, STATE_LIMIT = 1500, ALPHABET_BYTES = 6 };

struct sample {
    char bytes[MOST_BYTES];
    struct case_bytes text;
    bool matches;
};

/* A case as a language, and texts with the reference's verdicts. */
struct subject {
    struct oracle_case question;
    struct case_table tables[MOST_TABLES + 1];
    char alphabet_bytes[ALPHABET_BYTES];
    struct case_bytes alphabet; /* `data` is NULL for every symbol */
    bool bytes;
    arex_language *language;
    arex_automaton *minimal;
    struct sample samples[TEXT_COUNT];
    size_t sample_count;
};

static struct {
    size_t checked, matched, unmatched;
} tally;

#define REQUIRE(subject, condition, what, shown)                                                   \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_on(subject, what, shown);                                                         \
    } while (0)

static void fail_on(const struct subject *subject, const char *what, struct case_bytes shown)
{
    const struct oracle_case *question = &subject->question;
    cr_assert_fail("%s: %.*s\n  pattern %.*s\n  flags %u, k %d, alphabet %.*s", what,
                   (int)shown.length, shown.data, (int)question->pattern.length,
                   question->pattern.data, question->flags, (int)question->k,
                   (int)subject->alphabet.length,
                   subject->alphabet.data ? subject->alphabet.data : "");
}

enum verdict { REJECTS, ACCEPTS, TOO_LARGE };

static enum verdict verdict_of(const struct subject *subject, struct prepared_reference *reference,
                               struct oracle_answer *answer, struct case_bytes text)
{
    if (reference)
        reference_ask(reference, CASE_MATCH, text, answer);
    REQUIRE(subject, answer->status == ANSWER_OK || answer->status == ANSWER_OVER_BUDGET,
            answer->message, text);
    return answer->status == ANSWER_OVER_BUDGET ? TOO_LARGE
           : answer->row_count > 0              ? ACCEPTS
                                                : REJECTS;
}

static enum verdict judge(const struct subject *subject, const struct oracle_case *question,
                          struct case_bytes text)
{
    struct oracle_answer answer = {0};
    struct prepared_reference *reference = reference_prepare(question, &answer);
    REQUIRE(subject, reference || answer.status == ANSWER_OVER_BUDGET, answer.message,
            question->pattern);
    enum verdict verdict = verdict_of(subject, reference, &answer, text);
    reference_release(reference);
    answer_free(&answer);
    return verdict;
}

static arex_language *compile(const struct subject *subject, const struct oracle_case *question,
                              uint32_t state_limit)
{
    struct oracle_answer answer = {0};
    arex_options *options = production_options(question, &answer);
    REQUIRE(subject, options, answer.message, question->pattern);
    arex_options_set_alphabet(options, subject->alphabet.data, subject->alphabet.length);
    arex_options_set_state_limit(options, state_limit);
    arex_language *language;
    arex_language_new(&language, question->pattern.data, question->pattern.length, options, NULL);
    arex_options_free(options);
    return language;
}

/* A random walk, which mostly spells a text of the language or a prefix of one. */
static struct case_bytes walk(const struct subject *subject, char *out)
{
    size_t length = 0;
    uint32_t class_count = 0;
    while (arex_automaton_class(subject->minimal, class_count, NULL))
        class_count++;
    for (uint32_t state = 0, tries = 0; tries < 60 && class_count > 0; tries++) {
        if (length + MAX_SYMBOL_BYTES > MOST_BYTES ||
            (arex_automaton_accepts(subject->minimal, state) && dice_one_in(&fixture.dice, 4)))
            break;
        uint32_t class_id = (uint32_t)dice_below(&fixture.dice, class_count);
        uint32_t next = arex_automaton_next(subject->minimal, state, class_id, 0);
        if (next == AREX_NO_STATE && !dice_one_in(&fixture.dice, 30))
            continue;
        size_t count;
        const arex_range *ranges = arex_automaton_class(subject->minimal, class_id, &count);
        arex_range range = ranges[dice_below(&fixture.dice, count)];
        length += symbol_encode(dice_one_in(&fixture.dice, 2) ? range.first : range.last,
                                subject->bytes, (uint8_t *)out + length);
        state = next;
    }
    return (struct case_bytes){out, length};
}

static bool is_over_alphabet(const struct subject *subject, struct case_bytes text)
{
    for (size_t position = 0; position < text.length;)
        if (take_class(subject->minimal, text, &position, subject->bytes) == AREX_NO_STATE)
            return false;
    return true;
}

static void draw_samples(struct subject *subject)
{
    struct oracle_answer answer = {0};
    struct prepared_reference *reference = reference_prepare(&subject->question, &answer);
    for (size_t i = 0; i < TEXT_COUNT; i++) {
        struct sample *sample = &subject->samples[subject->sample_count];
        struct case_bytes text = i % 2 ? walk(subject, sample->bytes)
                                       : generate_near_match(fixture.generator, &fixture.dice);
        if (text.length > MOST_BYTES || !is_over_alphabet(subject, text))
            continue;
        sample->text =
            (struct case_bytes){memmove(sample->bytes, text.data, text.length), text.length};
        enum verdict verdict = verdict_of(subject, reference, &answer, sample->text);
        sample->matches = verdict == ACCEPTS;
        subject->sample_count += verdict != TOO_LARGE;
        tally.matched += verdict == ACCEPTS;
        tally.unmatched += verdict == REJECTS;
    }
    reference_release(reference);
    answer_free(&answer);
}

/* False where the case has no automaton within the limit. Put it away either way. */
static bool draw_subject(struct subject *subject)
{
    unsigned features = (unsigned)dice_below(&fixture.dice, FEATURES_VALID + 1);
    *subject = (struct subject){
        .question = *generate_case(fixture.generator, &fixture.dice, features, SHAPE_TANGLED)};
    struct oracle_case *question = &subject->question;
    cr_assert_leq(question->table_count, MOST_TABLES);
    for (size_t i = 0; i < question->table_count; i++)
        subject->tables[i] = question->tables[i];
    subject->tables[question->table_count] = question->costs;
    subject->tables[question->table_count].name = "k";
    subject->bytes = question->flags & CASE_BYTES;
    if (dice_one_in(&fixture.dice, 4)) {
        size_t length =
            question->text.length < ALPHABET_BYTES ? question->text.length : ALPHABET_BYTES;
        for (size_t i = 0; i < length; i++)
            subject->alphabet_bytes[i] = question->text.data[i];
        subject->alphabet = (struct case_bytes){subject->alphabet_bytes, length};
    }
    subject->language = compile(subject, question, STATE_LIMIT);
    if (arex_automaton_new(&subject->minimal, subject->language, AREX_MINIMAL, NULL) != AREX_OK)
        return false;
    draw_samples(subject);
    return true;
}

static void for_random_subjects(size_t usual_count, void (*check)(struct subject *))
{
    size_t count = case_count(usual_count);
    for (size_t i = 0; i < count; i++) {
        struct subject subject;
        if (draw_subject(&subject))
            check(&subject);
        arex_automaton_free(subject.minimal);
        arex_language_free(subject.language);
    }
    cr_assert(tally.checked > count / 2 && tally.matched > count && tally.unmatched > count / 2,
              "of %zu cases %zu were checked; %zu texts matched, and %zu did not", count,
              tally.checked, tally.matched, tally.unmatched);
}

/* Says whether a call worked. It may only fail by passing a limit. */
static bool fits(const struct subject *subject, arex_status status, const arex_error *error)
{
    REQUIRE(subject, status >= AREX_OK || status == AREX_ERROR_LIMIT, error->message,
            subject->question.pattern);
    return status >= AREX_OK;
}

/* How a pattern that includes k is to be read. */
static struct oracle_case as_printed(const struct subject *subject, struct case_bytes pattern)
{
    return (struct oracle_case){.pattern = pattern,
                                .flags = subject->question.flags & ~(unsigned)CASE_LITERAL,
                                .costs = {NULL, 1, 1, 1, CASE_NULL, NULL, 0},
                                .tables = subject->tables,
                                .table_count = subject->question.table_count + 1};
}

/* ---- Automata ---- */

static void check_automata(struct subject *subject)
{
    for (arex_construction construction = 0; construction <= AREX_AS_SEARCHED; construction++) {
        arex_automaton *automaton;
        arex_error error;
        if (!fits(subject, arex_automaton_new(&automaton, subject->language, construction, &error),
                  &error))
            continue;
        for (const struct sample *sample = subject->samples;
             sample < subject->samples + subject->sample_count; sample++)
            REQUIRE(subject,
                    automaton_takes(automaton, sample->text, subject->bytes) == sample->matches,
                    "an automaton is wrong on", sample->text);
        REQUIRE(subject,
                construction == AREX_DERIVED_TERMS ||
                    arex_automaton_state_count(automaton) >=
                        arex_automaton_state_count(subject->minimal),
                "a DFA is smaller than the minimal one", subject->question.pattern);
        arex_automaton_free(automaton);
    }
    tally.checked++;
}

Test(languages, every_automaton_accepts_what_the_reference_does)
{
    for_random_subjects(600, check_automata);
}

/* The table-filling algorithm. The last row and column are the dead state's. */
static void check_minimality(struct subject *subject)
{
    enum { MOST_STATES = 60 };
    const arex_automaton *dfa = subject->minimal;
    uint32_t dead = arex_automaton_state_count(dfa);
    bool differ[MOST_STATES + 1][MOST_STATES + 1] = {{false}};
    size_t told_apart = 0;
    for (size_t before = SIZE_MAX; dead <= MOST_STATES && told_apart != before;) {
        before = told_apart;
        for (uint32_t pair = 0; pair < (dead + 1) * (dead + 1); pair++) {
            uint32_t one = pair / (dead + 1);
            uint32_t other = pair % (dead + 1);
            bool differs = arex_automaton_accepts(dfa, one) != arex_automaton_accepts(dfa, other);
            for (uint32_t id = 0; !differs && arex_automaton_class(dfa, id, NULL); id++) {
                uint32_t left = arex_automaton_next(dfa, one, id, 0);
                uint32_t right = arex_automaton_next(dfa, other, id, 0);
                differs = differ[left < dead ? left : dead][right < dead ? right : dead];
            }
            told_apart += differs && !differ[one][other];
            differ[one][other] |= differs;
        }
    }
    REQUIRE(subject, dead > MOST_STATES || told_apart == (size_t)dead * (dead + 1),
            "two states of the minimal DFA are equal", subject->question.pattern);
    tally.checked += dead <= MOST_STATES;
}

Test(languages, no_two_minimal_states_are_equal)
{
    for_random_subjects(300, check_minimality);
}

/* ---- Derivatives and labels ---- */

static void require_verdict(const struct subject *subject, struct case_bytes pattern,
                            struct case_bytes text, bool matches)
{
    struct oracle_case printed = as_printed(subject, pattern);
    REQUIRE(subject, judge(subject, &printed, text) != (matches ? REJECTS : ACCEPTS),
            "a printed pattern has the wrong language", pattern);
}

static void check_derivative(struct subject *subject, const struct sample *sample, size_t split)
{
    struct case_bytes rest = {sample->text.data + split, sample->text.length - split};
    arex_strings *patterns;
    arex_error error;
    if (!fits(subject,
              arex_language_derive(subject->language, sample->text.data, split, &patterns, &error),
              &error))
        return;
    require_verdict(subject, string_at(patterns, 0), rest, sample->matches);
    bool some_partial_may_match = false;
    for (size_t i = 1; string_at(patterns, i).data; i++) {
        struct oracle_case partial = as_printed(subject, string_at(patterns, i));
        enum verdict verdict = judge(subject, &partial, rest);
        REQUIRE(subject, sample->matches || verdict != ACCEPTS, "a partial derivative is too wide",
                partial.pattern);
        some_partial_may_match |= verdict != REJECTS;
    }
    REQUIRE(subject, some_partial_may_match || !sample->matches, "no partial derivative matches",
            rest);
    arex_strings_free(patterns);
}

static void check_label(struct subject *subject, const struct sample *sample, size_t split)
{
    uint32_t state = 0;
    for (size_t position = 0; position < split;)
        state = arex_automaton_next(
            subject->minimal, state,
            take_class(subject->minimal, sample->text, &position, subject->bytes), 0);
    arex_strings *label;
    arex_error error;
    if (state >= arex_automaton_state_count(subject->minimal) ||
        !fits(subject, arex_automaton_label(subject->minimal, state, &label, &error), &error))
        return;
    require_verdict(subject, string_at(label, 0),
                    (struct case_bytes){sample->text.data + split, sample->text.length - split},
                    sample->matches);
    arex_strings_free(label);
}

static void check_derivatives(struct subject *subject)
{
    for (size_t i = 0; i < subject->sample_count && i < 4; i++) {
        const struct sample *sample = &subject->samples[i];
        size_t split =
            symbol_start((const uint8_t *)sample->text.data, sample->text.length,
                         dice_below(&fixture.dice, sample->text.length + 1), subject->bytes);
        check_derivative(subject, sample, split);
        check_label(subject, sample, split);
    }
    tally.checked++;
}

Test(languages, derivatives_and_labels_match_the_rest_of_a_text)
{
    for_random_subjects(300, check_derivatives);
}

/* ---- Rewriting ---- */

/* On the samples by the reference, and on every text by the automata. */
static void require_same_language(const struct subject *subject, const struct oracle_case *printed)
{
    struct oracle_answer answer = {0};
    struct prepared_reference *reference = reference_prepare(printed, &answer);
    for (const struct sample *sample = subject->samples;
         sample < subject->samples + subject->sample_count; sample++)
        REQUIRE(subject,
                verdict_of(subject, reference, &answer, sample->text) !=
                    (sample->matches ? REJECTS : ACCEPTS),
                "the reference finds another language", printed->pattern);
    reference_release(reference);
    answer_free(&answer);

    arex_language *language = compile(subject, printed, 4 * STATE_LIMIT);
    REQUIRE(subject, language, "cannot read", printed->pattern);
    arex_strings *text;
    REQUIRE(subject,
            arex_language_difference(language, subject->language,
                                     AREX_ONLY_FIRST | AREX_ONLY_SECOND, &text, NULL,
                                     NULL) != AREX_OK,
            "the automata find another language", printed->pattern);
    arex_language_free(language);
    tally.checked++;
}

static void check_simplified(struct subject *subject)
{
    arex_strings *pattern;
    cr_assert_eq(arex_language_simplify(subject->language, &pattern, NULL), AREX_OK);
    struct oracle_case printed = subject->question;
    printed.pattern = string_at(pattern, 0);
    REQUIRE(subject, printed.pattern.length <= subject->question.pattern.length, "longer",
            printed.pattern);
    require_same_language(subject, &printed);
    arex_strings_free(pattern);
}

Test(languages, simplify_keeps_the_language_and_never_lengthens)
{
    for_random_subjects(250, check_simplified);
}

static void check_expanded(struct subject *subject)
{
    enum { LONGEST_CHECKED = 5000 };
    arex_strings *pattern;
    arex_error error;
    if (!fits(subject, arex_language_expand(subject->language, &pattern, &error), &error))
        return;
    struct oracle_case printed = as_printed(subject, string_at(pattern, 0));
    if (dice_one_in(&fixture.dice,
                    2)) { /* the flags and the alphabet are part of the pattern now */
        printed.flags &= CASE_BYTES;
        printed.table_count = 0;
    }
    bool needs_its_case = subject->alphabet.data && (subject->question.flags & CASE_ICASE);
    printed.flags |= needs_its_case ? CASE_ICASE : 0; /* for the alphabet that compile() gives it */
    if (printed.pattern.length <= LONGEST_CHECKED)
        require_same_language(subject, &printed);
    arex_strings_free(pattern);
}

Test(languages, expand_keeps_the_language)
{
    for_random_subjects(250, check_expanded);
}

/* ---- Witnesses ---- */

static size_t symbol_count(struct case_bytes text, bool bytes)
{
    size_t count = 0;
    for (size_t at = 0; at < text.length; count++)
        at += symbol_at((const uint8_t *)text.data + at, text.length - at, bytes).length;
    return count;
}

/* `other` may be NULL, for the empty language. No sample may be a shorter witness than `text`. */
static void check_witness(const struct subject *subject, const struct oracle_case *other,
                          struct case_bytes text)
{
    if (text.data)
        REQUIRE(subject,
                judge(subject, &subject->question, text) != REJECTS &&
                    (!other || judge(subject, other, text) != ACCEPTS),
                "this is no witness", text);
    for (const struct sample *sample = subject->samples;
         sample < subject->samples + subject->sample_count; sample++)
        if (sample->matches && (!text.data || symbol_count(sample->text, subject->bytes) <
                                                  symbol_count(text, subject->bytes)))
            REQUIRE(subject, other && judge(subject, other, sample->text) != REJECTS,
                    "this is a shorter witness", sample->text);
}

/* The other language has a k that is less by one, or else another flag. */
static void check_witnesses(struct subject *subject)
{
    arex_strings *text;
    arex_error error;
    if (fits(subject, arex_language_example(subject->language, &text, &error), &error))
        check_witness(subject, NULL, string_at(text, 0));
    arex_strings_free(text);

    struct oracle_case other = subject->question;
    if (other.k > 0)
        other.k--;
    else
        other.flags ^= CASE_NEWLINE;
    arex_language *narrower = compile(subject, &other, STATE_LIMIT);
    if (fits(subject,
             arex_language_difference(narrower, subject->language, AREX_ONLY_SECOND, &text, NULL,
                                      &error),
             &error)) {
        check_witness(subject, &other, string_at(text, 0));
        tally.checked++;
    }
    arex_strings_free(text);
    arex_language_free(narrower);
}

Test(languages, witnesses_are_right_and_shortest)
{
    for_random_subjects(300, check_witnesses);
}
