/*
 * The machine walks the tree of parts. A state says which part it is in, how far it has come there,
 * and which state follows when the part is done, so a state is really a whole stack. The steps from
 * a state are worked out when they are first asked for, one symbol at a time, and then remembered.
 *
 * A limit runs the machine of its operand, and edits the symbols that come out of it. An edit takes
 * and gives its symbols in lockstep, one pair a step, and the operand moves on between those steps.
 * That alone makes cuts land where specs/standard/submatches.md says they do.
 */
#include "submatch/machine.h"

#include <string.h>

enum { EDITS_PER_STEP = 8 };

/* The steps from one state that give one symbol, while they are being collected. */
struct query {
    struct machine *machine;
    const struct part *part;
    uint32_t symbol;
    struct steps steps;
};

static uint32_t number_of(struct machine *machine, struct state state)
{
    uint32_t key[sizeof state / sizeof(uint32_t)];
    memcpy(key, &state, sizeof state);
    return ref_number(machine->arena, &machine->states,
                      (struct key){key, sizeof key / sizeof *key});
}

static struct state state_of(const struct machine *machine, uint32_t number)
{
    struct state state;
    memcpy(&state, machine->states.keys[number].items, sizeof state);
    return state;
}

static struct state at(enum phase phase, const struct part *part, uint32_t next)
{
    return (struct state){.phase = phase, .part = part->number, .next = next};
}

uint32_t ref_first_state(struct machine *machine)
{
    uint32_t final = number_of(machine, (struct state){.phase = FINISHED});
    return number_of(machine, at(ENTERING, machine->parts.by_number[0], final));
}

struct state ref_innermost(const struct machine *machine, uint32_t number)
{
    struct state state = state_of(machine, number);
    return state.phase == IN_LIMIT ? ref_innermost(machine, state.operand) : state;
}

static bool differ_only_in_words(const struct step *one, const struct step *other)
{
    return one->target == other->target && one->cost == other->cost &&
           one->contexts == other->contexts && one->begins_edit == other->begins_edit &&
           (!one->begins_edit || one->edit->kind == other->edit->kind);
}

static void add(struct query *query, struct step step)
{
    ref_spend(query->machine->arena, query->steps.count + 1);
    for (size_t i = 0; i < query->steps.count; i++)
        if (differ_only_in_words(&query->steps.items[i], &step))
            return;
    step.symbol = query->symbol;
    REF_APPEND(query->machine->arena, query->steps.items, query->steps.count, step);
}

/* ---- Base syntax ---- */

static void go(struct query *query, struct state target)
{
    add(query, (struct step){.target = number_of(query->machine, target)});
}

static void enter(struct query *query, struct state state)
{
    const struct part *part = query->part;
    if (!part->child) {
        state.phase = IN_LEAF;
        state.leaf_state = (uint32_t)part->words.start;
        go(query, state);
    } else if (part->ast->kind == AST_REPEAT) {
        go(query, at(BETWEEN_ITERATIONS, part, state.next));
    } else if (part->ast->kind == AST_LIMIT) {
        state.phase = IN_LIMIT;
        state.operand = number_of(query->machine, at(ENTERING, part->child, FINAL_STATE));
        go(query, state);
    } else {
        uint32_t leaving = number_of(query->machine, at(LEAVING, part, state.next));
        for (const struct part *child = part->child; child;
             child = part->ast->kind == AST_CHOICE ? child->next : NULL)
            go(query, at(ENTERING, child, leaving));
    }
}

static void leave(struct query *query, struct state state)
{
    const struct part *part = query->part;
    if (part->next && part->parent->ast->kind == AST_SEQUENCE)
        go(query, at(ENTERING, part->next, state.next));
    else
        add(query, (struct step){.target = state.next});
}

static void repeat_or_stop(struct query *query, struct state state)
{
    const struct part *part = query->part;
    uint32_t done = state.iterations, min = part->ast->repeat.min, max = part->ast->repeat.max;
    /* With no maximum, the count stops mattering once it is past both 0 and the minimum. */
    if (max != UNBOUNDED || done < min || done == 0)
        state.iterations++;
    if (done < max)
        go(query, at(ENTERING, part->child, number_of(query->machine, state)));
    if (done >= min)
        go(query, at(done ? LEAVING : IN_LEAF, part, state.next));
}

static bool gives(const struct query *query, struct edge edge)
{
    if (edge.label != LABEL_SYMBOL || query->symbol == NO_SYMBOL)
        return edge.label != LABEL_SYMBOL && query->symbol == NO_SYMBOL;
    uint32_t class = ref_class_of(query->machine->alphabet, query->symbol);
    return edge.low <= class && class <= edge.high;
}

static void spell_leaf(struct query *query, struct state state)
{
    const struct part *part = query->part;
    uint32_t from = state.leaf_state;
    if (from == part->words.final && query->symbol == NO_SYMBOL)
        go(query, at(LEAVING, part, state.next));
    for (size_t i = part->edge_index[from]; i < part->edge_index[from + 1]; i++) {
        struct edge edge = part->words.edges[i];
        if (!gives(query, edge))
            continue;
        state.leaf_state = (uint32_t)edge.to;
        uint32_t target = number_of(query->machine, state);
        uint32_t contexts =
            edge.label == LABEL_ASSERTION ? (2U << edge.high) - (1U << edge.low) : 0;
        add(query,
            (struct step){.target = target, .contexts = contexts, .cost = (int64_t)edge.cost});
    }
}

/* ---- Limits ---- */

static uint32_t symbol_at(struct string string, size_t index)
{
    return index < string.length ? string.symbols[index] : NO_SYMBOL;
}

/* Adds `step` once for each step of the operand that gives `taken`. */
static void take(struct query *query, struct state after, uint32_t taken, struct step step)
{
    struct steps inner = ref_steps(query->machine, after.operand, taken);
    int64_t price = step.cost;
    for (size_t i = 0; i < inner.count; i++) {
        if (after.edit_steps && inner.items[i].contexts)
            continue; /* no edit reaches across an assertion */
        step.inner = &inner.items[i];
        step.contexts = step.inner->contexts;
        step.cost = price + step.inner->cost;
        after.operand = step.inner->target;
        step.target = number_of(query->machine, after);
        add(query, step);
    }
}

static void advance_edit(struct query *query, struct state state, uint32_t number)
{
    const struct edit *edit = &query->part->edits[number];
    struct step step = {.limit = query->part, .edit = edit, .begins_edit = !state.edit_steps};
    uint32_t taken = symbol_at(edit->rule.from, state.edit_steps);
    if (step.begins_edit) {
        if (!ref_count_edit(query->part->ast->limit, edit->kind, edit->rule.price, state.counts))
            return;
        step.cost = edit->rule.price;
    }
    state.edit = number;
    if (++state.edit_steps >= edit->rule.from.length && state.edit_steps >= edit->rule.to.length)
        state.edit = state.edit_steps = 0;
    if (taken != NO_SYMBOL) {
        take(query, state, taken, step);
    } else if (ref_innermost(query->machine, state.operand).phase == IN_LEAF) {
        step.target = number_of(query->machine, state);
        add(query, step);
    }
}

static void go_on_editing(struct query *query, struct state state)
{
    struct rule rule = query->part->edits[state.edit].rule;
    if (query->symbol == NO_SYMBOL && state.edit_steps < rule.from.length)
        take(query, state, NO_SYMBOL, (struct step){.limit = query->part});
    if (query->symbol == symbol_at(rule.to, state.edit_steps))
        advance_edit(query, state, state.edit);
}

static void keep_or_edit(struct query *query, struct state state)
{
    const struct part *part = query->part;
    if (state.operand == FINAL_STATE && query->symbol == NO_SYMBOL)
        go(query, at(LEAVING, part, state.next));
    take(query, state, query->symbol, (struct step){.limit = part});
    if (ref_innermost(query->machine, state.operand).phase != IN_LEAF)
        return;
    ref_spend(query->machine->arena, part->edit_count / EDITS_PER_STEP);
    for (uint32_t number = 0; number < part->edit_count; number++)
        if (query->symbol == symbol_at(part->edits[number].rule.to, 0))
            advance_edit(query, state, number);
}

/* ---- Any state ---- */

static struct steps find_steps(struct machine *machine, struct state state, uint32_t symbol)
{
    struct query query = {machine, machine->parts.by_number[state.part], symbol, {0}};
    if (state.phase == IN_LIMIT && state.edit_steps)
        go_on_editing(&query, state);
    else if (state.phase == IN_LIMIT)
        keep_or_edit(&query, state);
    else if (state.phase == IN_LEAF)
        spell_leaf(&query, state);
    else if (state.phase == ENTERING && symbol == NO_SYMBOL)
        enter(&query, state);
    else if (state.phase == LEAVING && symbol == NO_SYMBOL)
        leave(&query, state);
    else if (state.phase == BETWEEN_ITERATIONS && symbol == NO_SYMBOL)
        repeat_or_stop(&query, state);
    return query.steps;
}

struct steps ref_steps(struct machine *machine, uint32_t state, uint32_t symbol)
{
    const uint32_t question[] = {state, symbol};
    size_t known = machine->questions.count;
    size_t number = ref_number(machine->arena, &machine->questions, (struct key){question, 2});
    if (number == known) {
        REF_APPEND(machine->arena, machine->answers, known, (struct steps){0});
        struct steps steps = find_steps(machine, state_of(machine, state), symbol);
        machine->answers[number] = steps;
    }
    return machine->answers[number];
}
