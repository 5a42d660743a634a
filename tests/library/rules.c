/* A rule overrides the default edit for its pair of strings, and for no other pair. */
#include "production.h"

Test(rules, override_only_their_own_pair)
{
    static const struct {
        const char *source, *from, *to, *text;
        uint32_t cost;
    } cases[] = {
        {"<>", "", "x", "<x>", 5},
        {"<>", "", "x", "<y>", 1},
        {"<a>", "a", "", "<>", 5},
        {"<[ab]>", "a", "", "<>", 1},
        {"<a>", "a", "x", "<x>", 5},
        {"<a>", "a", "x", "<y>", 1},
        {"<[ab]>", "a", "x", "<x>", 1},
        {"<ab>", "ab", "ba", "<ba>", 5},
        {"<ba>", "ab", "ba", "<ab>", 1},
        {"<[ac][bd]>", "ab", "ba", "<ba>", 5},
        {"<[ac][bd]>", "ab", "ba", "<bc>", 1},
        {"<[ac][bd]>", "ab", "ba", "<da>", 1},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        /* Only the rule's own kind is allowed, so that no other edits can stand in for it. */
        static const arex_edit_kind kinds[3][3] = {
            {[1] = AREX_INSERTION}, {AREX_DELETION, AREX_SUBSTITUTION}, {[2] = AREX_SWAP}};
        size_t from_length = strlen(cases[i].from);
        size_t to_length = strlen(cases[i].to);
        arex_table *table = arex_table_new();
        arex_table_set_price(table, kinds[from_length][to_length], 1);
        arex_table_add_rule(table, cases[i].from, from_length, cases[i].to, to_length, 5);
        arex_options *options = options_with_k(5);
        arex_options_set_flags(options, AREX_WHOLE_LINES);
        arex_options_set_table(options, table);
        arex_table_free(table);
        struct searcher searcher = open_searcher(cases[i].source, options);

        /* The start is found by the reversed term, and the script by the tagged one. */
        const char *text = cases[i].text;
        arex_match match;
        const arex_script *script;
        cr_assert_eq(arex_best(searcher.scratch, text, strlen(text), &match), AREX_OK);
        cr_expect(match.start == 0 && match.cost == cases[i].cost, "case %zu", i);
        cr_assert_eq(arex_align(searcher.scratch, text, strlen(text), &match, &script), AREX_OK);
        cr_expect_eq(arex_script_count(script, AREX_RULE), cases[i].cost == 5, "case %zu", i);
        close_searcher(searcher);
    }
}
