/* Puts a case to the reference. The two interfaces have the same fields, and the same null. */
#include "engines.h"

#include "common/message.h"

#include <stdlib.h>

struct prepared_reference {
    struct arex_ref_pattern *pattern;
    enum arex_ref_policy policy;
};

/* The search of the reference behind each op, and the fields of a match that the op reports. */
static const struct {
    enum arex_ref_op op;
    bool start, end, cost;
} ops[CASE_OP_COUNT] = {[CASE_MATCH] = {AREX_REF_MATCH, false, false, true},
                        [CASE_ENDS] = {AREX_REF_ENDS, false, true, true},
                        [CASE_BEST] = {AREX_REF_BEST, true, true, true},
                        [CASE_ALL] = {AREX_REF_ALL, true, true, true},
                        [CASE_CONTAINS] = {AREX_REF_BEST, false, false, false},
                        [CASE_COST] = {AREX_REF_BEST, false, false, true},
                        [CASE_SPANS] = {AREX_REF_ENDS, true, true, true},
                        [CASE_GROUPS] = {AREX_REF_BEST, true, true, false},
                        [CASE_ALIGN] = {AREX_REF_BEST, true, true, true}};

static struct arex_ref_bytes bytes_of(struct case_bytes bytes)
{
    return (struct arex_ref_bytes){bytes.data, bytes.length};
}

static unsigned flags_of(unsigned flags)
{
    return (flags & CASE_ICASE ? AREX_REF_ICASE : 0U) | (flags & CASE_BYTES ? AREX_REF_BYTES : 0U) |
           (flags & CASE_LITERAL ? AREX_REF_LITERAL : 0U) |
           (flags & CASE_INFIX ? AREX_REF_INFIX : 0U) |
           (flags & CASE_NEWLINE ? AREX_REF_NEWLINE : 0U);
}

/* Takes room for the table's rules from *spare. */
static struct arex_ref_table table_of(const struct case_table *table, struct arex_ref_rule **spare)
{
    struct arex_ref_rule *rules = *spare;
    *spare += table->rule_count;
    for (size_t i = 0; i < table->rule_count; i++)
        rules[i] = (struct arex_ref_rule){bytes_of(table->rules[i].from),
                                          bytes_of(table->rules[i].to), table->rules[i].price};
    return (struct arex_ref_table){table->name, table->ins, table->del,       table->sub,
                                   table->swap, rules,      table->rule_count};
}

void reference_report(const struct arex_ref_error *error, struct oracle_answer *answer)
{
    static const enum answer_status statuses[] = {
        [AREX_REF_SYNTAX] = ANSWER_SYNTAX,           [AREX_REF_LIMIT] = ANSWER_LIMIT,
        [AREX_REF_UNSUPPORTED] = ANSWER_UNSUPPORTED, [AREX_REF_REQUEST] = ANSWER_REQUEST,
        [AREX_REF_OVER_BUDGET] = ANSWER_OVER_BUDGET, [AREX_REF_INTERNAL] = ANSWER_INTERNAL};
    answer_fail(answer, statuses[error->status], error->offset, "%s%s",
                error->status == AREX_REF_INTERNAL ? "a fault in the reference: " : "",
                error->message);
}

/* One block holds the options, then the tables, then their rules. */
struct arex_ref_options *reference_options_of(const struct oracle_case *question)
{
    size_t rule_count = question->costs.rule_count;
    for (size_t i = 0; i < question->table_count; i++)
        rule_count += question->tables[i].rule_count;
    struct {
        struct arex_ref_options options;
        struct arex_ref_table tables[];
    } *block = must_have(malloc(sizeof *block + question->table_count * sizeof *block->tables +
                                rule_count * sizeof(struct arex_ref_rule)));
    struct arex_ref_rule *spare = (void *)(block->tables + question->table_count);
    for (size_t i = 0; i < question->table_count; i++)
        block->tables[i] = table_of(&question->tables[i], &spare);
    block->options = (struct arex_ref_options){.size = sizeof block->options,
                                               .flags = flags_of(question->flags),
                                               .k = question->k,
                                               .costs = table_of(&question->costs, &spare),
                                               .tables = block->tables,
                                               .table_count = question->table_count};
    return &block->options;
}

struct prepared_reference *reference_prepare(const struct oracle_case *question,
                                             struct oracle_answer *answer)
{
    static const enum arex_ref_policy policies[] = {[CASE_POSIX] = AREX_REF_POSIX,
                                                    [CASE_PRE_ORDER] = AREX_REF_PRE_ORDER,
                                                    [CASE_POST_ORDER] = AREX_REF_POST_ORDER};
    struct arex_ref_error error;
    struct arex_ref_options *options = reference_options_of(question);
    struct arex_ref_pattern *pattern =
        arex_ref_compile(bytes_of(question->pattern), options, &error);
    free(options);
    answer_clear(answer);
    if (!pattern) {
        reference_report(&error, answer);
        return NULL;
    }
    struct prepared_reference *prepared = must_have(malloc(sizeof *prepared));
    *prepared = (struct prepared_reference){pattern, policies[question->policy]};
    return prepared;
}

static struct case_bytes case_bytes_of(struct arex_ref_bytes bytes)
{
    return (struct case_bytes){bytes.data, bytes.length};
}

void reference_add_match(enum case_op op, struct arex_ref_match match, struct oracle_answer *answer)
{
    answer_add(answer, (struct answer_row){.start = ops[op].start ? match.start : 0,
                                           .end = ops[op].end ? match.end : 0,
                                           .cost = ops[op].cost ? match.cost : 0});
}

void reference_add_script(const struct arex_ref_script *script, struct oracle_answer *answer)
{
    if (!script->found)
        return;
    reference_add_match(CASE_BEST, script->match, answer);
    answer_start_script(answer, case_bytes_of(script->word), script->operator_cost);
    for (size_t i = 0; i < script->edit_count; i++) {
        struct arex_ref_edit edit = script->edits[i];
        answer_add_edit(answer,
                        (struct answer_edit){(enum edit_kind)edit.kind, case_bytes_of(edit.from),
                                             case_bytes_of(edit.to), edit.start, edit.end,
                                             edit.cost, edit.limit_offset, edit.depth, edit.at});
    }
}

static void align(struct arex_ref_pattern *pattern, struct case_bytes text,
                  struct oracle_answer *answer)
{
    struct arex_ref_script script;
    struct arex_ref_error error;
    if (arex_ref_align(pattern, bytes_of(text), &script, &error))
        reference_add_script(&script, answer);
    else
        reference_report(&error, answer);
}

static void groups(const struct prepared_reference *prepared, struct case_bytes text,
                   struct oracle_answer *answer)
{
    struct arex_ref_span *spans;
    struct arex_ref_error error;
    size_t count = 0;
    if (!arex_ref_groups(prepared->pattern, prepared->policy, bytes_of(text), &spans, &count,
                         &error))
        reference_report(&error, answer);
    for (size_t i = 0; i < count && answer->status == ANSWER_OK; i++)
        answer_add(answer, (struct answer_row){.start = spans[i].start, .end = spans[i].end});
}

static void kinds(struct arex_ref_pattern *pattern, struct case_bytes text,
                  struct oracle_answer *answer)
{
    struct arex_ref_end *ends;
    struct arex_ref_error error;
    size_t count = 0;
    if (!arex_ref_kinds(pattern, bytes_of(text), &ends, &count, &error))
        reference_report(&error, answer);
    for (size_t i = 0; i < count && answer->status == ANSWER_OK; i++)
        answer_add(answer, (struct answer_row){.end = ends[i].offset, .kinds = ends[i].kinds});
}

static void search(struct arex_ref_pattern *pattern, enum case_op op, struct case_bytes text,
                   struct oracle_answer *answer)
{
    struct arex_ref_matches matches = {0};
    struct arex_ref_error error;
    if (!arex_ref_search(pattern, ops[op].op, bytes_of(text), &matches, &error)) {
        /* The only limit that a search can meet is a match that costs too much to report. */
        if (op == CASE_CONTAINS && error.status == AREX_REF_LIMIT)
            answer_add(answer, (struct answer_row){0});
        else
            reference_report(&error, answer);
        return;
    }
    for (size_t i = 0; i < matches.count; i++)
        reference_add_match(op, matches.items[i], answer);
}

void reference_ask(struct prepared_reference *prepared, enum case_op op, struct case_bytes text,
                   struct oracle_answer *answer)
{
    answer_clear(answer);
    if (op == CASE_ALIGN)
        align(prepared->pattern, text, answer);
    else if (op == CASE_GROUPS)
        groups(prepared, text, answer);
    else if (op == CASE_KINDS)
        kinds(prepared->pattern, text, answer);
    else
        search(prepared->pattern, op, text, answer);
}

struct arex_ref_pattern *reference_pattern_of(const struct prepared_reference *prepared)
{
    return prepared->pattern;
}

void reference_release(struct prepared_reference *prepared)
{
    if (prepared)
        arex_ref_free(prepared->pattern);
    free(prepared);
}

void ask_reference(const struct oracle_case *question, struct oracle_answer *answer)
{
    struct prepared_reference *prepared = reference_prepare(question, answer);
    if (prepared)
        reference_ask(prepared, question->op, question->text, answer);
    reference_release(prepared);
}
