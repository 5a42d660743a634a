/* Puts a case to the reference. The two interfaces have the same fields, and the same null. */
#include "engines.h"

#include "common/message.h"
#include "reference.h"
#include "reference_submatch.h"

#include <stdlib.h>

struct prepared_reference {
    struct reference_pattern *pattern;
    enum reference_policy policy;
};

static struct reference_bytes bytes_of(struct case_bytes bytes)
{
    return (struct reference_bytes){bytes.data, bytes.length};
}

static unsigned flags_of(unsigned flags)
{
    return (flags & CASE_ICASE ? REFERENCE_ICASE : 0U) |
           (flags & CASE_BYTES ? REFERENCE_BYTES : 0U) |
           (flags & CASE_LITERAL ? REFERENCE_LITERAL : 0U) |
           (flags & CASE_INFIX ? REFERENCE_INFIX : 0U) |
           (flags & CASE_NEWLINE ? REFERENCE_NEWLINE : 0U);
}

/* Takes room for the table's rules from *spare. */
static struct reference_table table_of(const struct case_table *table,
                                       struct reference_rule **spare)
{
    struct reference_rule *rules = *spare;
    *spare += table->rule_count;
    for (size_t i = 0; i < table->rule_count; i++)
        rules[i] = (struct reference_rule){bytes_of(table->rules[i].from),
                                           bytes_of(table->rules[i].to), table->rules[i].price};
    return (struct reference_table){table->name, table->ins, table->del,       table->sub,
                                    table->swap, rules,      table->rule_count};
}

void reference_report(const struct reference_error *error, struct oracle_answer *answer)
{
    static const enum answer_status statuses[] = {
        [REFERENCE_SYNTAX] = ANSWER_SYNTAX,           [REFERENCE_LIMIT] = ANSWER_LIMIT,
        [REFERENCE_UNSUPPORTED] = ANSWER_UNSUPPORTED, [REFERENCE_REQUEST] = ANSWER_REQUEST,
        [REFERENCE_OVER_BUDGET] = ANSWER_OVER_BUDGET, [REFERENCE_INTERNAL] = ANSWER_INTERNAL};
    answer_fail(answer, statuses[error->status], error->offset, "%s%s",
                error->status == REFERENCE_INTERNAL ? "a fault in the reference: " : "",
                error->message);
}

static struct reference_pattern *compile(const struct oracle_case *question,
                                         struct reference_error *error)
{
    size_t rule_count = question->costs.rule_count;
    for (size_t i = 0; i < question->table_count; i++)
        rule_count += question->tables[i].rule_count;
    struct reference_rule *rules = must_have(calloc(rule_count + 1, sizeof *rules)), *spare = rules;
    struct reference_table *tables = must_have(calloc(question->table_count + 1, sizeof *tables));
    for (size_t i = 0; i < question->table_count; i++)
        tables[i] = table_of(&question->tables[i], &spare);
    struct reference_options options = {flags_of(question->flags), question->k,
                                        table_of(&question->costs, &spare), tables,
                                        question->table_count};
    struct reference_pattern *pattern =
        reference_compile(bytes_of(question->pattern), &options, error);
    free(rules);
    free(tables);
    return pattern;
}

struct prepared_reference *reference_prepare(const struct oracle_case *question,
                                             struct oracle_answer *answer)
{
    static const enum reference_policy policies[] = {[CASE_POSIX] = REFERENCE_POSIX,
                                                     [CASE_PRE_ORDER] = REFERENCE_PRE_ORDER,
                                                     [CASE_POST_ORDER] = REFERENCE_POST_ORDER};
    struct reference_error error;
    struct reference_pattern *pattern = compile(question, &error);
    answer_clear(answer);
    if (!pattern) {
        reference_report(&error, answer);
        return NULL;
    }
    struct prepared_reference *prepared = must_have(malloc(sizeof *prepared));
    *prepared = (struct prepared_reference){pattern, policies[question->policy]};
    return prepared;
}

static struct case_bytes case_bytes_of(struct reference_bytes bytes)
{
    return (struct case_bytes){bytes.data, bytes.length};
}

static void align(struct reference_pattern *pattern, struct case_bytes text,
                  struct oracle_answer *answer)
{
    struct reference_script script;
    struct reference_error error;
    if (!reference_align(pattern, bytes_of(text), &script, &error)) {
        reference_report(&error, answer);
        return;
    }
    if (!script.found)
        return;
    answer_add(answer,
               (struct answer_row){script.match.start, script.match.end, script.match.cost, 0});
    answer_start_script(answer, case_bytes_of(script.word), script.operator_cost);
    for (size_t i = 0; i < script.edit_count; i++) {
        struct reference_edit edit = script.edits[i];
        answer_add_edit(answer,
                        (struct answer_edit){(enum edit_kind)edit.kind, case_bytes_of(edit.from),
                                             case_bytes_of(edit.to), edit.start, edit.end,
                                             edit.cost, edit.limit_offset, edit.depth, edit.at});
    }
}

static void groups(const struct prepared_reference *prepared, struct case_bytes text,
                   struct oracle_answer *answer)
{
    struct reference_span *spans;
    struct reference_error error;
    size_t count = 0;
    if (!reference_groups(prepared->pattern, prepared->policy, bytes_of(text), &spans, &count,
                          &error))
        reference_report(&error, answer);
    for (size_t i = 0; i < count && answer->status == ANSWER_OK; i++)
        answer_add(answer, (struct answer_row){.start = spans[i].start, .end = spans[i].end});
}

static void kinds(struct reference_pattern *pattern, struct case_bytes text,
                  struct oracle_answer *answer)
{
    struct reference_end *ends;
    struct reference_error error;
    size_t count = 0;
    if (!reference_kinds(pattern, bytes_of(text), &ends, &count, &error))
        reference_report(&error, answer);
    for (size_t i = 0; i < count && answer->status == ANSWER_OK; i++)
        answer_add(answer, (struct answer_row){.end = ends[i].offset, .kinds = ends[i].kinds});
}

static void search(struct reference_pattern *pattern, enum case_op op, struct case_bytes text,
                   struct oracle_answer *answer)
{
    /* Each op is a search of the reference, with some of the fields of its matches. */
    static const struct {
        enum reference_op op;
        bool start, end, cost;
    } ops[] = {[CASE_MATCH] = {REFERENCE_MATCH, false, false, true},
               [CASE_ENDS] = {REFERENCE_ENDS, false, true, true},
               [CASE_BEST] = {REFERENCE_BEST, true, true, true},
               [CASE_ALL] = {REFERENCE_ALL, true, true, true},
               [CASE_CONTAINS] = {REFERENCE_BEST, false, false, false},
               [CASE_COST] = {REFERENCE_BEST, false, false, true},
               [CASE_SPANS] = {REFERENCE_ENDS, true, true, true}};
    struct reference_matches matches = {0};
    struct reference_error error;
    if (!reference_search(pattern, ops[op].op, bytes_of(text), &matches, &error)) {
        /* The only limit that a search can meet is a match that costs too much to report. */
        if (op == CASE_CONTAINS && error.status == REFERENCE_LIMIT)
            answer_add(answer, (struct answer_row){0});
        else
            reference_report(&error, answer);
        return;
    }
    for (size_t i = 0; i < matches.count; i++) {
        struct reference_match match = matches.items[i];
        answer_add(answer, (struct answer_row){.start = ops[op].start ? match.start : 0,
                                               .end = ops[op].end ? match.end : 0,
                                               .cost = ops[op].cost ? match.cost : 0});
    }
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

struct reference_pattern *reference_pattern_of(const struct prepared_reference *prepared)
{
    return prepared->pattern;
}

void reference_release(struct prepared_reference *prepared)
{
    if (prepared)
        reference_free(prepared->pattern);
    free(prepared);
}

void ask_reference(const struct oracle_case *question, struct oracle_answer *answer)
{
    struct prepared_reference *prepared = reference_prepare(question, answer);
    if (prepared)
        reference_ask(prepared, question->op, question->text, answer);
    reference_release(prepared);
}
