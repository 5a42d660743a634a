/*
 * The standard has no flags for -w and -x, and takes only one pattern. So the patterns are joined
 * as arex joins them, and those two options are spelt out as assertions round the result.
 */
#include "search_case.h"

#include "common/caret.h"
#include "support/program.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define EDGE_FLAGS ((unsigned)(AREX_WHOLE_WORDS | AREX_WHOLE_LINES))
#define TABLE_OF_K "table-of-k"

_Static_assert((int)CASE_ICASE == AREX_ICASE && (int)CASE_BYTES == AREX_BYTES &&
                   (int)CASE_LITERAL == AREX_LITERAL && (int)CASE_INFIX == AREX_INFIX &&
                   (int)CASE_NEWLINE == AREX_NEWLINE,
               "flags have the same bits as in the library");

/* ---- Tables ---- */

static int64_t amount_of(uint32_t amount)
{
    return amount == AREX_FORBIDDEN ? CASE_NULL : (int64_t)amount;
}

static struct case_bytes borrowed(struct bytes bytes)
{
    return (struct case_bytes){bytes.data, bytes.length};
}

static struct case_table table_of(struct search_case *made, const char *name,
                                  const struct cost_table *table)
{
    struct case_rule *rules = zeroed(table->rules.count, sizeof *rules);

    *LIST_PUSH(&made->rule_lists) = rules;
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct cost_rule *rule = &table->rules.items[i];

        rules[i] =
            (struct case_rule){borrowed(rule->from), borrowed(rule->to), amount_of(rule->price)};
    }
    return (struct case_table){name,
                               amount_of(table->prices[AREX_INSERTION]),
                               amount_of(table->prices[AREX_DELETION]),
                               amount_of(table->prices[AREX_SUBSTITUTION]),
                               amount_of(table->prices[AREX_SWAP]),
                               rules,
                               table->rules.count};
}

/* A table that the pattern does not mention would only lengthen the requests in a report. */
static void add_named_tables(struct search_case *made, const struct search *search)
{
    for (size_t i = 0; i < search->names.count; i++) {
        const struct named_table *named = &search->names.items[i];

        if (memmem(made->source.data, made->source.length, named->name, strlen(named->name))) {
            struct case_table table = table_of(made, named->name, named->table);

            *LIST_PUSH(&made->tables) = table;
        }
    }
}

/* ---- Whole words and whole lines ---- */

static void enclose(struct bytes *source, const char *before, const char *after)
{
    struct bytes enclosed = {0};

    bytes_printf(&enclosed, "%s", before);
    bytes_move_tail(source, 0, &enclosed);
    bytes_printf(&enclosed, "%s", after);
    bytes_free(source);
    *source = enclosed;
}

static arex_pattern *compile_as_arex(const struct search *search, struct pattern pattern)
{
    arex_options *options = library_options(search);
    arex_pattern *compiled;
    arex_error error;

    must_succeed(arex_options_set_flags(options, pattern.flags), "flags");
    arex_status status =
        arex_compile(&compiled, pattern.source.data, pattern.source.length, options, &error);
    arex_options_free(options);
    if (status != AREX_OK)
        die_of_pattern(NULL, pattern.source.data, pattern.source.length, &error);
    return compiled;
}

/*
 * For a pattern such as C\+\+, -w asks only that no word symbol stand next to the match. No
 * assertion says that, so the neighbour is matched too, and k becomes a limit that leaves it out.
 * The same lines then match at the same cost, though the spans may be a symbol wider.
 */
static void match_neighbours(struct search_case *made, unsigned assertions)
{
    struct oracle_case *question = &made->question;
    char *limit = question->k == CASE_NULL
                      ? formatted("){@" TABLE_OF_K "}")
                      : formatted("){@" TABLE_OF_K "<=%" PRId64 "}", question->k);

    enclose(&made->source, "(?:", limit);
    enclose(&made->source, assertions & AREX_WORD_START ? "" : "(?:\\A|\\W)",
            assertions & AREX_WORD_END ? "" : "(?:\\W|\\z)");
    question->costs.name = TABLE_OF_K;
    *LIST_PUSH(&made->tables) = question->costs;
    question->costs = UNIT_PRICES;
    question->k = 0;
    free(limit);
}

static void spell_edges(struct search_case *made, unsigned flags, enum extent extent)
{
    unsigned assertions = arex_word_assertions(made->as_in_arex);

    enclose(&made->source, assertions & AREX_WORD_START ? "\\<(?:" : "(?:",
            assertions & AREX_WORD_END ? ")\\>" : ")");
    if (flags & AREX_WHOLE_LINES)
        enclose(&made->source, "^", "$");
    else if (extent == INSIDE_TEXTS && assertions != (AREX_WORD_START | AREX_WORD_END))
        match_neighbours(made, assertions);
}

/* ---- The case ---- */

struct search_case case_of_search(struct search *search, enum extent extent)
{
    struct branches branches = {0};

    read_tables(search, NULL);
    add_branches(&branches, search, search->patterns.items, search->patterns.count);

    struct pattern pattern = join_branches(&branches, search, search->flags & EDGE_FLAGS);
    struct search_case made = {
        {.text = {"", 0}, .flags = pattern.flags & ~EDGE_FLAGS, .k = amount_of(search->k.value)},
        .source = pattern.source};

    made.question.costs = table_of(&made, NULL, &search->costs);
    add_named_tables(&made, search);
    if (search->flags & EDGE_FLAGS) {
        made.as_in_arex = compile_as_arex(search, pattern);
        spell_edges(&made, search->flags, extent);
    }
    made.question.pattern = borrowed(made.source);
    made.question.tables = made.tables.items;
    made.question.table_count = made.tables.count;
    return made;
}

void search_case_free(struct search_case *made)
{
    for (size_t i = 0; i < made->rule_lists.count; i++)
        free(made->rule_lists.items[i]);
    free(made->rule_lists.items);
    free(made->tables.items);
    bytes_free(&made->source);
    arex_pattern_free(made->as_in_arex);
}

void complain_of_refusal(const struct oracle_case *question, const struct oracle_answer *refusal)
{
    complain("%s error: %s", answer_status_names[refusal->status], refusal->message);
    show_caret(question->pattern.data, question->pattern.length, (size_t)refusal->offset);
}
