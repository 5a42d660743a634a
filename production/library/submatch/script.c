/*
 * An edit script, spelt out from the traceback of a parse.
 *
 * The traceback says which sets were edited, but a script must name symbols, and only the text has
 * those. So start from the text, and undo the edits of the outermost limits. That gives the *layer*
 * that those limits edited, where the edits of the limits inside them can be undone in turn. The
 * last layer is the word of the pattern.
 */
#include "submatch/submatch.h"

#include <stdlib.h>
#include <string.h>

#include "submatch/tagged.h"

struct speller {
    struct arex_script *script;
    const struct tagged *tagged;
    const struct parse_request *request;
    struct budget *budget;
};

/* Counts the work on one cell. */
static bool may_go_on(const struct speller *speller)
{
    enum { CYCLES_PER_CELL = 60 };
    budget_spend(speller->budget, CYCLES_PER_CELL);
    return !budget_failed(speller->budget);
}

static void collect_cells(const struct speller *speller, const struct traceback *traceback,
                          uint32_t newest)
{
    const struct text *text = &speller->request->text;
    size_t count = 0;
    for (uint32_t id = newest; id != NO_ID && may_go_on(speller);
         id = traceback->traces.items[id].earlier)
        count++;
    if (budget_failed(speller->budget) ||
        !VECTOR_RESERVE(speller->budget, speller->script->cells, count))
        return;
    speller->script->cells.count = count;
    for (uint32_t id = newest; id != NO_ID; id = traceback->traces.items[id].earlier) {
        const struct trace *trace = &traceback->traces.items[id];
        struct symbol read = {NO_ID, 0};
        if (trace->reads)
            read = symbol_at(text->bytes + trace->position, text->length - trace->position,
                             speller->tagged->terms.alphabet->bytes);
        speller->script->cells.items[--count] = (struct cell){
            trace->position, trace->position + read.length, 0, read.value, trace->step};
    }
}

/* Writes nothing for NO_ID. */
static size_t spell(const struct speller *speller, uint32_t symbol, uint8_t *bytes)
{
    return symbol == NO_ID ? 0
                           : symbol_encode(symbol, speller->tagged->terms.alphabet->bytes, bytes);
}

static struct edit_plan plan_in(const struct speller *speller, const struct cell *cell)
{
    return tagged_plan(speller->tagged, tagged_step(speller->tagged, cell->step).plan);
}

static bool has_step_at(const struct speller *speller, const struct cell *cell, size_t depth)
{
    return cell->step != NO_ID &&
           speller->tagged->parts[plan_in(speller, cell).limit_node].depth == depth;
}

/* The symbol that a step took from the operand, given what the whole edit gave out. */
static uint32_t symbol_taken(const struct terms *terms, const struct edit_plan *plan,
                             const uint32_t *given, uint32_t index)
{
    if (index >= plan->from.length)
        return NO_ID;
    if (plan->kind == AREX_SWAP)
        return given[1 - index];
    uint32_t unlike = plan->kind == AREX_SUBSTITUTION ? given[0] : NO_ID;
    uint32_t member = member_unlike(terms, plan->from.sets[index], unlike);
    return member != NO_ID ? member : unlike;
}

static struct listed_edit new_edit(const struct speller *speller, const struct edit_plan *plan,
                                   size_t first_cell, size_t at)
{
    const struct node *limit = tagged_node(speller->tagged, plan->limit_node);
    return (struct listed_edit){
        .edit = {.kind = (arex_edit_kind)plan->kind,
                 .cost = plan->price,
                 .start = speller->script->cells.items[first_cell].start,
                 .limit = is_callers_limit(limit) ? AREX_NO_OFFSET : limit->offset,
                 .depth = speller->tagged->parts[plan->limit_node].depth,
                 .at = at},
        .first_cell = first_cell};
}

/* Undoes the edit that starts in `first_cell`, and lists it unless it changes nothing. */
static void undo_edit(const struct speller *speller, size_t first_cell, size_t at)
{
    const struct terms *terms = &speller->tagged->terms;
    struct cell *cell = &speller->script->cells.items[first_cell];
    struct edit_plan plan = plan_in(speller, cell);
    struct listed_edit listed = new_edit(speller, &plan, first_cell, at);
    arex_edit *edit = &listed.edit;

    uint32_t steps = MAX(plan.from.length, plan.to.length);
    struct cell *cells[AREX_MAX_RULE_SYMBOLS];
    uint32_t given[AREX_MAX_RULE_SYMBOLS] = {0};
    for (uint32_t i = 0; i < steps; cell++) {
        if (!has_step_at(speller, cell, edit->depth))
            continue;
        given[i] = cell->symbol;
        cells[i++] = cell;
    }
    bool changes = plan.from.length != plan.to.length;
    for (uint32_t i = 0; i < steps; i++) {
        uint32_t taken = symbol_taken(terms, &plan, given, i);
        changes = changes || !is_same_symbol(terms, taken, given[i]);
        edit->from_length += spell(speller, taken, listed.from + edit->from_length);
        edit->to_length += spell(speller, given[i], listed.to + edit->to_length);
        edit->end = cells[i]->end;
        cells[i]->symbol = taken;
        cells[i]->step = tagged_step(speller->tagged, cells[i]->step).inner;
    }
    if (changes)
        VECTOR_PUSH(speller->budget, speller->script->edits, listed);
    for (uint32_t i = 0; i < steps && !changes; i++)
        cells[i]->symbol = given[i];
}

static void append(const struct speller *speller, const uint8_t *bytes, size_t first, size_t end)
{
    struct arex_script *script = speller->script;
    if (first == end ||
        !VECTOR_RESERVE(speller->budget, script->word, script->word.count + end - first))
        return;
    memcpy(script->word.items + script->word.count, bytes + first, end - first);
    script->word.count += end - first;
}

/* Leaves the layer at hand in script->word, and in each cell its offset there. */
static void spell_layer(const struct speller *speller)
{
    struct arex_script *script = speller->script;
    const uint8_t *text = speller->request->text.bytes;
    size_t copied = speller->request->match.start;
    script->word.count = 0;
    for (size_t i = 0; i < script->cells.count && may_go_on(speller); i++) {
        struct cell *cell = &script->cells.items[i];
        uint8_t bytes[MAX_SYMBOL_BYTES];
        append(speller, text, copied, cell->start);
        cell->at = script->word.count;
        append(speller, bytes, 0, spell(speller, cell->symbol, bytes));
        copied = cell->end;
    }
    append(speller, text, copied, speller->request->match.end);
}

/* Returns whether any cell had a step left, of this depth or further in. */
static bool undo_layer(const struct speller *speller, size_t depth)
{
    bool any = false;
    for (size_t i = 0; i < speller->script->cells.count && may_go_on(speller); i++) {
        const struct cell *cell = &speller->script->cells.items[i];
        any |= cell->step != NO_ID;
        if (has_step_at(speller, cell, depth))
            undo_edit(speller, i, cell->at);
    }
    return any;
}

static int compare_edits(const void *left, const void *right)
{
    const struct listed_edit *one = left;
    const struct listed_edit *other = right;
    if (one->first_cell != other->first_cell)
        return one->first_cell < other->first_cell ? -1 : 1;
    return (one->edit.depth > other->edit.depth) - (one->edit.depth < other->edit.depth);
}

/* The edits of one layer are in order already. */
static void publish_edits(struct arex_script *script, uint32_t cost, size_t layers)
{
    if (layers > 1 && script->edits.count > 1)
        qsort(script->edits.items, script->edits.count, sizeof(struct listed_edit), compare_edits);
    memset(script->counts, 0, sizeof script->counts);
    script->operator_cost = cost;
    for (size_t i = 0; i < script->edits.count; i++) {
        struct listed_edit *listed = &script->edits.items[i];
        listed->edit.from = (const char *)listed->from;
        listed->edit.to = (const char *)listed->to;
        script->counts[listed->edit.kind]++;
        script->operator_cost -= listed->edit.cost;
    }
}

void script_build(struct arex_script *script, const struct tagged *tagged,
                  const struct parse_request *request, const struct traceback *traceback,
                  uint32_t trace)
{
    struct speller speller = {script, tagged, request, tagged->terms.budget};
    script->edits.count = script->cells.count = 0;
    collect_cells(&speller, traceback, trace);
    size_t depth = 0;
    for (spell_layer(&speller); undo_layer(&speller, depth); depth++)
        spell_layer(&speller);
    VECTOR_PUSH(speller.budget, script->word, '\0');
    if (!budget_failed(speller.budget))
        publish_edits(script, request->match.cost, depth);
}

const arex_edit *arex_script_edit(const arex_script *script, size_t index)
{
    return script && index < script->edits.count ? &script->edits.items[index].edit : NULL;
}

size_t arex_script_count(const arex_script *script, arex_edit_kind kind)
{
    return script && (size_t)kind < COUNT_OF(script->counts) ? script->counts[kind] : 0;
}

const char *arex_script_word(const arex_script *script, size_t *length)
{
    if (length)
        *length = script ? script->word.count - 1 : 0;
    return script ? (const char *)script->word.items : "";
}

uint32_t arex_script_operator_cost(const arex_script *script)
{
    return script ? script->operator_cost : 0;
}

const char *arex_edit_kind_name(arex_edit_kind kind)
{
    static const char names[][sizeof "swap"] = {"ins", "del", "sub", "swap", "rule"};
    return (size_t)kind < COUNT_OF(names) ? names[kind] : NULL;
}
