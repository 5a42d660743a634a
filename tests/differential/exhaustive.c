/*
 * Every small pattern against every short text, as RE2 tests itself.
 *
 * A grammar is a list of forms in which % stands for a smaller pattern, and a pattern's size is the
 * number of forms in it. The routes rotate from one pattern to the next.
 */
#include "differential.h"

#include <stdio.h>
#include <string.h>

DIFFERENTIAL_SUITE(exhaustive);

enum { PATTERN_SIZE = 256, TEXT_SIZE = 64 };

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

struct survey {
    const char *const *forms;
    size_t largest_pattern;
    const char *const *letters;
    size_t longest_text;
    struct oracle_case settings; /* k is tried from 0 up to this one's */
};

static void try_texts(const struct survey *survey, char *text, size_t length, size_t letters_left)
{
    require_agreement_on_every_search((struct case_bytes){text, length});
    for (const char *const *letter = survey->letters; letters_left > 0 && *letter; letter++) {
        int added = snprintf(text + length, TEXT_SIZE - length, "%s", *letter);
        try_texts(survey, text, length + (size_t)added, letters_left - 1);
    }
}

static void try_pattern(const struct survey *survey, const char *pattern)
{
    struct oracle_case question = survey->settings;
    char text[TEXT_SIZE] = "";
    question.pattern = (struct case_bytes){pattern, strlen(pattern)};
    for (question.k = 0; question.k <= survey->settings.k; question.k++) {
        draw_route_for_each_path(&fixture.routes, &fixture.dice);
        start_trial(&question);
        try_texts(survey, text, 0, survey->longest_text);
    }
}

/* Fills the first hole of `sketch` with each form in turn. */
static void try_patterns(const struct survey *survey, const char *sketch, size_t forms_left)
{
    const char *hole = strchr(sketch, '%');
    if (!hole) {
        try_pattern(survey, sketch);
        return;
    }
    for (const char *const *form = survey->forms; forms_left > 0 && *form; form++) {
        char filled[PATTERN_SIZE];
        (void)snprintf(filled, sizeof filled, "%.*s%s%s", (int)(hole - sketch), sketch, *form,
                       hole + 1);
        try_patterns(survey, filled, forms_left - 1);
    }
}

static void run(struct survey survey)
{
    survey.longest_text -= SANITIZED ? 2 : 0;
    try_patterns(&survey, "%", survey.largest_pattern);
    require_telling_tally();
}

static struct oracle_case up_to_k(int64_t k, unsigned flags)
{
    struct oracle_case settings = case_defaults();
    settings.k = k;
    settings.flags = flags;
    return settings;
}

Test(exhaustive, base_syntax)
{
    run((struct survey){LIST("a", "b", "%%", "(%|%)", "(%)*", "(%)?"), 5, LIST("a", "b"), 4,
                        up_to_k(1, 0)});
}

Test(exhaustive, words_at_every_distance)
{
    run((struct survey){LIST("", "a%", "b%"), 5, LIST("a", "b", "c"), 4, up_to_k(3, 0)});
}

Test(exhaustive, classes_and_counted_repeats)
{
    run((struct survey){LIST("a", ".", "[^a]", "%%", "(%)+", "(%){2}", "(%){0,2}"), 3,
                        LIST("a", "b", "\n"), 3, up_to_k(1, CASE_NEWLINE)});
}

Test(exhaustive, prices_and_swaps)
{
    struct oracle_case settings = up_to_k(3, 0);
    settings.costs = (struct case_table){.ins = 2, .del = 1, .sub = 3, .swap = 1};
    run((struct survey){LIST("a", "ab", "%%", "(%|%)", "(%)*"), 4, LIST("a", "b"), 4, settings});
}

Test(exhaustive, rules_and_free_edits)
{
    static const struct case_rule rules[] = {
        {{"ab", 2}, {"c", 1}, 1}, {{"b", 1}, {"", 0}, 0}, {{"", 0}, {"ca", 2}, 1}};
    struct oracle_case settings = up_to_k(2, 0);
    settings.costs = (struct case_table){"t", CASE_NULL, 2, 2, CASE_NULL, rules, COUNT_OF(rules)};
    settings.tables = &settings.costs;
    settings.table_count = 1;
    run((struct survey){LIST("a", "b", "%%", "(%)+"), 4, LIST("a", "b", "c"), 3, settings});
}

Test(exhaustive, assertions)
{
    run((struct survey){LIST("", "a%", "^%", "$%", "\\b%", "\\B%", "\\<%", "\\>%"), 3,
                        LIST("a", "-", "\n"), 3, up_to_k(1, CASE_NEWLINE)});
}

/* The last two letters make é when they meet in that order, and are invalid otherwise. */
Test(exhaustive, unicode_and_invalid_bytes)
{
    run((struct survey){LIST("É", "\\w", "[^é]", "%%", "(%)*", "%\\b"), 3,
                        LIST("日", "\xC3", "\xA9"), 3, up_to_k(1, CASE_ICASE)});
}

Test(exhaustive, inner_limits)
{
    run((struct survey){LIST("a", "ab", "%%", "(%)+", "(%){e<=1}", "(%){i<=1,t<=1}"), 4,
                        LIST("a", "b"), 3, up_to_k(1, 0)});
}

Test(exhaustive, unary_operators)
{
    run((struct survey){LIST("ab", "(a|bba)+", "(%){s<=1}", "(*not:%)", "(*prefixes:%)",
                             "(*suffixes:%)", "(*reverse:%)", "(*hom a=bb b=:%)",
                             "(*invhom a=ab b=:%)", "(*every 2 2:%)", "(*up:%)", "(*down:%)",
                             "(*tilde:%)", "(*bar:%)", "(*shufflestar:%)"),
                        3, LIST("a", "b"), 3, up_to_k(0, 0)});
}

Test(exhaustive, binary_operators)
{
    run((struct survey){LIST("ab", "a*", "(ba){e<=1}", "(*and:%,%)", "(*minus:%,%)", "(*xor:%,%)",
                             "(*shuffle:%,%)", "(*lquot:%,%)", "(*rquot:%,%)"),
                        3, LIST("a", "b"), 4, up_to_k(1, 0)});
}

/* Most of these are malformed: the parsers must draw the line in the same place. */
Test(exhaustive, strings_of_metacharacters)
{
    const char *const *forms = LIST("", "a%", "(%", ")%", "[%", "]%", "{%", "}%", "\\%", "*%", "?%",
                                    "|%", "^%", "-%", ",%", "1%", "e%");
    try_patterns(&(struct survey){forms, 0, LIST("a"), 0, up_to_k(0, 0)}, "%", SANITIZED ? 4 : 5);
    cr_assert_gt(fixture.trial.tally.rejected, 1000);
    cr_assert_gt(fixture.trial.tally.unmatched, 1000);
}
