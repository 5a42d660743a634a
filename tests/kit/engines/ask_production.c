/* Puts a case to libarex, through its public header alone. */
#include "engines.h"

#include "common/message.h"

#include <stdlib.h>

_Static_assert((int)EDIT_RULE == (int)AREX_RULE &&
                   (int)CASE_POST_ORDER == (int)AREX_POLICY_POST_ORDER,
               "kinds and policies are numbered as in the library");

static enum answer_status status_of(arex_status status)
{
    switch (status) {
    case AREX_ERROR_SYNTAX:
        return ANSWER_SYNTAX;
    case AREX_ERROR_UNSUPPORTED:
        return ANSWER_UNSUPPORTED;
    case AREX_ERROR_ARGUMENT:
        return ANSWER_REQUEST;
    case AREX_ERROR_LIMIT:
        return ANSWER_LIMIT;
    case AREX_ERROR_MEMORY:
        return ANSWER_OVER_BUDGET;
    default:
        return ANSWER_INTERNAL;
    }
}

static int64_t offset_of(size_t offset)
{
    return offset == AREX_NO_OFFSET ? CASE_NULL : (int64_t)offset;
}

void production_report(const arex_error *error, struct oracle_answer *answer)
{
    answer_fail(answer, status_of(error->status), offset_of(error->offset), "%s", error->message);
}

/* Setters return a bare status, so the message is made here. */
static void report_setting(arex_status status, struct oracle_answer *answer)
{
    if (status == AREX_ERROR_LIMIT)
        answer_fail(answer, ANSWER_LIMIT, CASE_NULL,
                    "k and prices may be at most %d, and a cost table may have %d rules with "
                    "strings of %d symbols",
                    AREX_MAX_PRICE, AREX_MAX_RULES, AREX_MAX_RULE_SYMBOLS);
    else
        answer_fail(answer, status_of(status), CASE_NULL, "cannot set the options: %s",
                    arex_status_text(status));
}

/* A number too large for the library stays too large, so that the library refuses it. */
static uint32_t narrow(int64_t number)
{
    if (number == CASE_NULL)
        return AREX_FORBIDDEN;
    return number >= 0 && number < AREX_FORBIDDEN ? (uint32_t)number : AREX_FORBIDDEN - 1;
}

static arex_status fill_table(arex_table *table, const struct case_table *source)
{
    const int64_t prices[] = {[AREX_INSERTION] = source->ins,
                              [AREX_DELETION] = source->del,
                              [AREX_SUBSTITUTION] = source->sub,
                              [AREX_SWAP] = source->swap};
    arex_status status = AREX_OK;

    for (int kind = AREX_INSERTION; kind <= AREX_SWAP && status == AREX_OK; kind++)
        status = arex_table_set_price(table, (arex_edit_kind)kind, narrow(prices[kind]));
    for (size_t i = 0; i < source->rule_count && status == AREX_OK; i++) {
        const struct case_rule *rule = &source->rules[i];

        status = arex_table_add_rule(table, rule->from.data, rule->from.length, rule->to.data,
                                     rule->to.length, narrow(rule->price));
    }
    return status;
}

/* With no name, the table prices k. */
static arex_status set_table(arex_options *options, const char *name,
                             const struct case_table *source)
{
    arex_table *table = must_have(arex_table_new());
    arex_status status = fill_table(table, source);

    if (status == AREX_OK)
        status = name ? arex_options_add_table(options, name, table)
                      : arex_options_set_table(options, table);
    arex_table_free(table);
    return status;
}

static unsigned flags_of(unsigned flags)
{
    return (flags & CASE_ICASE ? AREX_ICASE : 0U) | (flags & CASE_BYTES ? AREX_BYTES : 0U) |
           (flags & CASE_LITERAL ? AREX_LITERAL : 0U) | (flags & CASE_INFIX ? AREX_INFIX : 0U) |
           (flags & CASE_NEWLINE ? AREX_NEWLINE : 0U);
}

static arex_status set_question(arex_options *options, const struct oracle_case *question)
{
    arex_status status = arex_options_set_flags(options, flags_of(question->flags));

    if (status == AREX_OK)
        status = arex_options_set_k(options, narrow(question->k));
    if (status == AREX_OK)
        status = arex_options_set_policy(options, (arex_policy)question->policy);
    if (status == AREX_OK)
        status = set_table(options, NULL, &question->costs);
    for (size_t i = 0; i < question->table_count && status == AREX_OK; i++)
        status = set_table(options, question->tables[i].name, &question->tables[i]);
    return status;
}

static arex_status set_route(arex_options *options, struct oracle_route route)
{
    arex_status status = arex_options_set_path(options, (arex_path)route.path);

    if (status == AREX_OK)
        status = arex_options_set_simd(options, (arex_simd)route.simd);
    if (status == AREX_OK && route.smallest_cache)
        status = arex_options_set_cache_size(options, 0);
    return status;
}

arex_options *production_options(const struct oracle_case *question, struct oracle_answer *answer)
{
    arex_options *options = must_have(arex_options_new());
    arex_status status = set_question(options, question);

    if (status == AREX_OK)
        return options;
    report_setting(status, answer);
    arex_options_free(options);
    return NULL;
}

static arex_pattern *compile(const struct oracle_case *question, struct oracle_route route,
                             struct oracle_answer *answer)
{
    arex_options *options = production_options(question, answer);
    arex_pattern *pattern = NULL;
    arex_error error;

    if (!options)
        return NULL;

    arex_status status = set_route(options, route);
    if (status != AREX_OK)
        report_setting(status, answer);
    else if (arex_compile(&pattern, question->pattern.data, question->pattern.length, options,
                          &error) != AREX_OK)
        production_report(&error, answer);
    arex_options_free(options);
    return pattern;
}

struct prepared_production *production_prepare(const struct oracle_case *question,
                                               struct oracle_route route,
                                               struct oracle_answer *answer)
{
    answer_clear(answer);
    arex_pattern *pattern = compile(question, route, answer);
    if (!pattern)
        return NULL;

    struct prepared_production *prepared = must_have(malloc(sizeof *prepared));
    arex_status status = arex_scratch_new(&prepared->scratch, pattern);
    if (status != AREX_OK) {
        answer_fail(answer, status_of(status), CASE_NULL, "cannot start a search: %s",
                    arex_status_text(status));
        arex_pattern_free(pattern);
        free(prepared);
        return NULL;
    }
    prepared->pattern = pattern;
    return prepared;
}

void production_release(struct prepared_production *prepared)
{
    if (!prepared)
        return;
    arex_scratch_free(prepared->scratch);
    arex_pattern_free(prepared->pattern);
    free(prepared);
}

int production_add_end(void *answer, size_t end, uint32_t cost)
{
    answer_add(answer, (struct answer_row){.end = (int64_t)end, .cost = cost});
    return 0;
}

static int add_match(void *answer, const arex_match *match)
{
    answer_add(answer, (struct answer_row){.start = (int64_t)match->start,
                                           .end = (int64_t)match->end,
                                           .cost = match->cost});
    return 0;
}

static int add_span(void *answer, size_t start, size_t end)
{
    return add_match(answer, &(arex_match){.start = start, .end = end});
}

static int add_kinds(void *answer, size_t end, unsigned kinds)
{
    unsigned ours = (kinds & ~AREX_KINDS_EXACT) | (kinds & AREX_KINDS_EXACT ? KINDS_EXACT : 0U);

    answer_add(answer, (struct answer_row){.end = (int64_t)end, .kinds = ours});
    return 0;
}

static arex_status add_groups(const struct prepared_production *prepared, struct case_bytes text,
                              const arex_match *match, struct oracle_answer *answer)
{
    size_t count = arex_group_count(prepared->pattern);
    arex_span *groups = must_have(malloc(count * sizeof *groups));
    arex_status status =
        arex_groups(prepared->scratch, text.data, text.length, match, groups, count);
    for (size_t i = 0; i < count && status == AREX_OK; i++)
        answer_add(answer, (struct answer_row){.start = offset_of(groups[i].start),
                                               .end = offset_of(groups[i].end)});
    free(groups);
    return status;
}

static arex_status add_script(arex_scratch *scratch, struct case_bytes text,
                              const arex_match *match, struct oracle_answer *answer)
{
    const arex_script *script;
    const arex_edit *edit;
    struct case_bytes word;
    arex_status status = arex_align(scratch, text.data, text.length, match, &script);

    if (status != AREX_OK)
        return status;
    add_match(answer, match);
    word.data = arex_script_word(script, &word.length);
    answer_start_script(answer, word, arex_script_operator_cost(script));
    for (size_t i = 0; (edit = arex_script_edit(script, i)); i++)
        answer_add_edit(answer, (struct answer_edit){.kind = (enum edit_kind)edit->kind,
                                                     .from = {edit->from, edit->from_length},
                                                     .to = {edit->to, edit->to_length},
                                                     .start = (int64_t)edit->start,
                                                     .end = (int64_t)edit->end,
                                                     .cost = edit->cost,
                                                     .limit_offset = offset_of(edit->limit),
                                                     .depth = (int64_t)edit->depth,
                                                     .at = (int64_t)edit->at});
    /* The library's own counts, so that the replay checks them too. */
    for (int kind = 0; kind < EDIT_KIND_COUNT; kind++)
        answer->script->counts[kind] = (int64_t)arex_script_count(script, (arex_edit_kind)kind);
    return status;
}

/* For the ops that need at most one match. Each leaves alone the fields that it does not give. */
static arex_status find_one(arex_scratch *scratch, enum case_op op, struct case_bytes text,
                            arex_match *match)
{
    switch (op) {
    case CASE_MATCH:
        return arex_whole(scratch, text.data, text.length, &match->cost);
    case CASE_CONTAINS:
        return arex_contains(scratch, text.data, text.length);
    case CASE_COST:
        return arex_cost(scratch, text.data, text.length, &match->cost);
    default:
        return arex_best(scratch, text.data, text.length, match);
    }
}

static arex_status search(struct prepared_production *prepared, enum case_op op,
                          struct case_bytes text, struct oracle_answer *answer)
{
    arex_scratch *scratch = prepared->scratch;
    arex_match match = {0};

    if (op == CASE_ENDS)
        return arex_ends(scratch, text.data, text.length, production_add_end, answer);
    if (op == CASE_ALL)
        return arex_all(scratch, text.data, text.length, add_match, answer);
    if (op == CASE_SPANS)
        return arex_spans(scratch, text.data, text.length, add_match, answer);
    if (op == CASE_KINDS)
        return arex_end_kinds(scratch, text.data, text.length, add_kinds, answer);

    arex_status status = find_one(scratch, op, text, &match);
    if (status != AREX_OK)
        return status;
    if (op == CASE_GROUPS)
        return add_groups(prepared, text, &match, answer);
    if (op == CASE_ALIGN)
        return add_script(scratch, text, &match, answer);
    add_match(answer, &match);
    return status;
}

void production_ask(struct prepared_production *prepared, enum case_op op, struct case_bytes text,
                    struct oracle_answer *answer)
{
    answer_clear(answer);
    arex_status status = search(prepared, op, text, answer);
    if (status < 0)
        answer_fail(answer, status_of(status), CASE_NULL, "%s",
                    arex_scratch_error(prepared->scratch)->message);
}

void production_ask_lines(struct prepared_production *prepared, struct case_bytes text,
                          unsigned line_flags, struct oracle_answer *answer)
{
    answer_clear(answer);
    if (arex_lines(prepared->scratch, text.data, text.length, line_flags, add_span, answer) < 0)
        production_report(arex_scratch_error(prepared->scratch), answer);
}

void ask_production(const struct oracle_case *question, struct oracle_route route,
                    struct oracle_answer *answer)
{
    struct prepared_production *prepared = production_prepare(question, route, answer);

    if (prepared)
        production_ask(prepared, question->op, question->text, answer);
    production_release(prepared);
}
