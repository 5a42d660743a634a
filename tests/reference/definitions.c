/*
 * What is not proved of the reference, held to the definitions: every operator round every other,
 * on every short text, for every search.
 */
#include "languages.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

/* The sanitizers are several times slower, so they get every fifth pattern. */
#ifdef __SANITIZE_ADDRESS__
enum { STRIDE = 5 };
#else
enum { STRIDE = 1 };
#endif

enum { TEXT_LENGTH = 3 }; /* every text up to this length, and then these */
static const char *const longer_texts[] = {"abab", "bbaa", "xaba", "babxa", "aabbab"};

static const struct {
    const char *pattern, *words;
} leaves[] = {
    {"ab", "ab,"}, {"|bab|aa", ",bab,aa,"}, {"[^a]a?", "b,x,ba,xa,"}, {"[^\\d\\D]|b", "b,"}};

static size_t patterns_seen, patterns_checked;

static struct language leaf(size_t which)
{
    return finite_language(leaves[which].pattern, leaves[which].words);
}

static struct arex_ref_options exact_options(void)
{
    struct arex_ref_options options = options_with(0, 0);
    options.tables = sample_tables;
    options.table_count = COUNT(sample_tables);
    return options;
}

static bool is_due(void)
{
    return patterns_seen++ % STRIDE == 0;
}

static void check_text(struct arex_ref_pattern *pattern, const struct language *language,
                       const char *text)
{
    struct spans spans = {.text = text};
    for (size_t start = 0; start <= strlen(text); start++) {
        for (size_t end = start; end <= strlen(text); end++) {
            char word[LONGEST_WORD + 1] = {0};
            memcpy(word, text + start, end - start);
            spans.costs[start][end] = language->costs[word_number(word)];
        }
    }
    require_searches(pattern, language->pattern, &spans);
}

static void check(const struct language *language, struct arex_ref_options options)
{
    if (language->exact < 0)
        return;
    struct arex_ref_error error;
    struct arex_ref_pattern *pattern =
        arex_ref_compile(bytes_of_string(language->pattern), &options, &error);
    if (!pattern && error.status == AREX_REF_UNSUPPORTED &&
        strstr(language->pattern, "shufflestar"))
        return;
    cr_assert(pattern, "%s: %s", language->pattern, error.message);
    char text[LONGEST_WORD + 1] = "";
    for (int number = 1; (int)strlen(text) <= language->exact && strlen(text) <= TEXT_LENGTH;
         number++) {
        check_text(pattern, language, text);
        spell_word(number, text);
    }
    for (size_t i = 0; i < COUNT(longer_texts); i++)
        if ((int)strlen(longer_texts[i]) <= language->exact)
            check_text(pattern, language, longer_texts[i]);
    arex_ref_free(pattern);
    patterns_checked++;
}

static void require_most_were_checked(void)
{
    cr_assert_gt(patterns_checked * STRIDE, patterns_seen / 2);
}

Test(reference_definitions, every_unary_operator_round_every_other)
{
    for (size_t i = 0; i < COUNT(leaves) * unary_count; i++) {
        struct language base = leaf(i / unary_count), inner = apply_unary(i % unary_count, &base);
        check(&inner, exact_options());
        for (size_t which = 0; which < unary_count; which++) {
            if (!is_due())
                continue;
            struct language outer = apply_unary(which, &inner);
            check(&outer, exact_options());
        }
    }
    require_most_were_checked();
}

Test(reference_definitions, every_binary_operator_round_and_inside_every_unary_one)
{
    struct language first = leaf(1), second = leaf(2), costly = apply_unary(0, &second);
    for (size_t i = 0; i < unary_count * binary_count; i++) {
        size_t unary = i / binary_count, binary = i % binary_count;
        if (!is_due())
            continue;
        struct language inner = apply_unary(unary, &first);
        struct language pair = apply_binary(binary, &first, &costly);
        const struct language results[] = {apply_binary(binary, &inner, &costly),
                                           apply_binary(binary, &costly, &inner),
                                           apply_unary(unary, &pair)};
        for (size_t j = 0; j < COUNT(results); j++)
            check(&results[j], exact_options());
    }
    require_most_were_checked();
}

Test(reference_definitions, the_callers_limit_round_every_operator)
{
    for (size_t i = 0; i < COUNT(leaves) * unary_count; i++) {
        struct language base = leaf(i / unary_count), inner = apply_unary(i % unary_count, &base);
        for (size_t which = 0; which < caller_count; which++) {
            if (!is_due())
                continue;
            struct arex_ref_options options = exact_options();
            struct language edited = apply_caller(which, &inner, &options);
            check(&edited, options);
        }
    }
    require_most_were_checked();
}

/* ---- Assertions, in patterns that are one word of symbols and assertions ---- */

static const char *const atoms[] = {"a", " ", "^", "$", "\\A", "\\z", "\\<", "\\>", "\\b", "\\B"};
enum { SYMBOL_ATOMS = 2, ATOMS_PER_WORD = 3 };

static bool holds(size_t atom, const char *text, size_t at)
{
    bool word_before = at > 0 && text[at - 1] == 'a', word_after = text[at] == 'a';
    const bool truths[] = {at == 0 || text[at - 1] == '\n',
                           !text[at] || text[at] == '\n',
                           at == 0,
                           !text[at],
                           !word_before && word_after,
                           word_before && !word_after,
                           word_before != word_after,
                           word_before == word_after};
    return truths[atom - SYMBOL_ATOMS];
}

/* Can the rest of the word become the span in at most `edits` edits, swaps included? */
static bool aligns(const size_t *word, size_t length, const char *text, size_t at, size_t end,
                   int edits)
{
    if (edits < 0 || at > end)
        return false;
    if ((!length && at == end) || aligns(word, length, text, at + 1, end, edits - 1))
        return true;
    if (!length || word[0] >= SYMBOL_ATOMS)
        return length && holds(word[0], text, at) &&
               aligns(word + 1, length - 1, text, at, end, edits);
    bool swapped = length > 1 && word[1] < SYMBOL_ATOMS && text[at] == *atoms[word[1]] &&
                   text[at + 1] == *atoms[word[0]];
    return aligns(word + 1, length - 1, text, at + 1, end, edits - (text[at] != *atoms[word[0]])) ||
           aligns(word + 1, length - 1, text, at, end, edits - 1) ||
           (swapped && aligns(word + 2, length - 2, text, at + 2, end, edits - 1));
}

static void check_word_with_assertions(const size_t *word, bool negated)
{
    char source[LONGEST_PATTERN];
    snprintf(source, sizeof source, negated ? "(*not:(%s%s%s){e<=1,i,d,s,t})" : "%s%s%s",
             atoms[word[0]], atoms[word[1]], atoms[word[2]]);
    struct arex_ref_options options = options_with(AREX_REF_NEWLINE, negated ? 0 : 1);
    options.costs.swap = 1;
    struct arex_ref_pattern *pattern = must_compile(source, &options);
    char text[LONGEST_WORD + 1] = "";
    for (int number = 1; strlen(text) <= ATOMS_PER_WORD; spell_word(number++, text)) {
        for (char *symbol = text; *symbol; symbol++)
            *symbol = (char)(*symbol == 'b' ? ' ' : *symbol == 'x' ? '\n' : 'a');
        struct spans spans = {.text = text};
        for (size_t start = 0; start <= strlen(text); start++) {
            for (size_t end = start; end <= strlen(text); end++) {
                int cost = aligns(word, ATOMS_PER_WORD, text, start, end, 0)   ? 0
                           : aligns(word, ATOMS_PER_WORD, text, start, end, 1) ? 1
                                                                               : NONE;
                spans.costs[start][end] = !negated ? cost : cost == NONE ? 0 : NONE;
            }
        }
        require_searches(pattern, source, &spans);
    }
    arex_ref_free(pattern);
}

Test(reference_definitions, every_short_word_with_assertions_edited_and_negated)
{
    const size_t count = COUNT(atoms);
    for (size_t i = 0; i < count * count * count; i += 2 * STRIDE - 1) {
        const size_t word[ATOMS_PER_WORD] = {i % count, i / count % count, i / count / count};
        check_word_with_assertions(word, false);
        check_word_with_assertions(word, true);
    }
}

/* Large bounds are at first left out. Putting one back must not bring back those still larger. */
Test(reference_definitions, a_large_bound_holds_beside_one_that_is_too_large_to_build)
{
    struct arex_ref_options options = options_with(0, 0);
    struct arex_ref_pattern *pattern = must_compile("(a){e<=9}-(c){e<=1000000}", &options);
    struct arex_ref_matches found = must_search(pattern, AREX_REF_MATCH, "xxxxxxxxx-xxxxxxxxxxx");
    cr_assert_eq(found.count, 1);
    cr_assert_eq(found.items[0].cost, 20);
    cr_assert_eq(must_search(pattern, AREX_REF_MATCH, "xxxxxxxxxx-xxxxxxxxxx").count, 0);
    arex_ref_free(pattern);
}
