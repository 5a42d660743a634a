/*
 * An edit takes and gives its symbols in lockstep, one pair a step, and the operand moves on between
 * those steps. That alone makes cuts land where specs/standard/submatches.md says they do.
 */
#include "submatch/machine.h"

#include <string.h>

enum { EDITS_PER_STEP = 8 };

/* The steps from one state that give one symbol, while they are being collected. */
struct inquiry {
    struct machine *machine;
    const struct part *part;
    uint32_t symbol;
    struct steps steps;
};

static uint32_t number_of(struct machine *machine, struct state state)
{
    uint32_t key[sizeof state / sizeof(uint32_t)];
    memcpy(key, &state, sizeof state);
    return (uint32_t)ref_number(machine->arena, &machine->states,
                                (struct key){key, sizeof key / sizeof *key});
}

static struct state state_of(const struct machine *machine, uint32_t number)
{
    struct state state;
    memcpy(&state, machine->states.keys[number].items, sizeof state);
    return state;
}

static uint32_t place(struct machine *machine, enum phase phase, const struct part *part,
                      uint32_t inner, uint32_t next)
{
    return number_of(
        machine,
        (struct state){.phase = phase, .part = part->number, .inner = inner, .next = next});
}

uint32_t ref_first_state(struct machine *machine)
{
    uint32_t finished = number_of(machine, (struct state){.phase = FINISHED});
    return place(machine, ENTERING, machine->parts.by_number[0], 0, finished);
}

struct state ref_focus(const struct machine *machine, uint32_t state)
{
    struct state focus = state_of(machine, state);
    return focus.phase == IN_LIMIT ? ref_focus(machine, focus.inner) : focus;
}

static bool differ_only_in_words(const struct step *one, const struct step *other)
{
    return one->target == other->target && one->cost == other->cost &&
           one->contexts == other->contexts && one->begins_edit == other->begins_edit &&
           (!one->begins_edit || one->edit->kind == other->edit->kind);
}

static void add(struct inquiry *inquiry, struct step step)
{
    ref_spend(inquiry->machine->arena, inquiry->steps.count + 1);
    for (size_t i = 0; i < inquiry->steps.count; i++)
        if (differ_only_in_words(&inquiry->steps.items[i], &step))
            return;
    step.symbol = inquiry->symbol;
    REF_APPEND(inquiry->machine->arena, inquiry->steps.items, inquiry->steps.count, step);
}

/* ---- Base syntax ---- */

static void go(struct inquiry *inquiry, enum phase phase, const struct part *part, uint32_t inner,
               uint32_t next)
{
    add(inquiry, (struct step){.target = place(inquiry->machine, phase, part, inner, next)});
}

static void enter(struct inquiry *inquiry, struct state state)
{
    struct machine *machine = inquiry->machine;
    const struct part *part = inquiry->part;
    if (!part->child) {
        go(inquiry, IN_LEAF, part, (uint32_t)part->words.start, state.next);
    } else if (part->ast->kind == AST_REPEAT) {
        go(inquiry, BETWEEN_ROUNDS, part, 0, state.next);
    } else if (part->ast->kind == AST_LIMIT) {
        go(inquiry, IN_LIMIT, part, place(machine, ENTERING, part->child, 0, FINISHED), state.next);
    } else {
        uint32_t leaving = place(machine, LEAVING, part, 0, state.next);
        for (const struct part *child = part->child; child;
             child = part->ast->kind == AST_CHOICE ? child->next : NULL)
            go(inquiry, ENTERING, child, 0, leaving);
    }
}

static void leave(struct inquiry *inquiry, struct state state)
{
    const struct part *part = inquiry->part;
    if (part->next && part->parent->ast->kind == AST_SEQUENCE)
        go(inquiry, ENTERING, part->next, 0, state.next);
    else
        add(inquiry, (struct step){.target = state.next});
}

static void repeat_or_stop(struct inquiry *inquiry, struct state state)
{
    const struct part *part = inquiry->part;
    uint32_t rounds = state.inner, min = part->ast->repeat.min, max = part->ast->repeat.max;
    bool stops_counting = max == UNBOUNDED && rounds >= min && rounds > 0;
    if (rounds < max)
        go(inquiry, ENTERING, part->child, 0,
           place(inquiry->machine, BETWEEN_ROUNDS, part, rounds + !stops_counting, state.next));
    if (rounds >= min)
        go(inquiry, rounds ? LEAVING : IN_LEAF, part, 0, state.next);
}

static bool gives(const struct inquiry *inquiry, struct edge edge)
{
    if (edge.label != LABEL_SYMBOL || inquiry->symbol == NO_SYMBOL)
        return edge.label != LABEL_SYMBOL && inquiry->symbol == NO_SYMBOL;
    uint32_t class = ref_class_of(inquiry->machine->alphabet, inquiry->symbol);
    return edge.low <= class && class <= edge.high;
}

static void spell_leaf(struct inquiry *inquiry, struct state state)
{
    const struct part *part = inquiry->part;
    if (state.inner == part->words.final && inquiry->symbol == NO_SYMBOL)
        go(inquiry, LEAVING, part, 0, state.next);
    for (size_t i = part->edge_index[state.inner]; i < part->edge_index[state.inner + 1]; i++) {
        struct edge edge = part->words.edges[i];
        if (!gives(inquiry, edge))
            continue;
        uint32_t target = place(inquiry->machine, IN_LEAF, part, (uint32_t)edge.to, state.next);
        uint32_t contexts = edge.label == LABEL_MARK ? (2U << edge.high) - (1U << edge.low) : 0;
        add(inquiry,
            (struct step){.target = target, .contexts = contexts, .cost = (int64_t)edge.cost});
    }
}

/* ---- Limits ---- */

static uint32_t symbol_at(struct string string, size_t index)
{
    return index < string.length ? string.symbols[index] : NO_SYMBOL;
}

/* Adds `step` once for each step of the operand that gives `taken`. */
static void take(struct inquiry *inquiry, struct state after, uint32_t taken, struct step step)
{
    struct steps inner = ref_steps(inquiry->machine, after.inner, taken);
    int64_t price = step.cost;
    for (size_t i = 0; i < inner.count; i++) {
        if (after.done && inner.items[i].contexts)
            continue; /* no edit reaches across an assertion */
        step.inner = &inner.items[i];
        step.contexts = step.inner->contexts;
        step.cost = price + step.inner->cost;
        after.inner = step.inner->target;
        step.target = number_of(inquiry->machine, after);
        add(inquiry, step);
    }
}

/* Adds an edit to the tally, and says if it stays within the bounds. */
static bool count(const struct limit *limit, const struct edit *edit, uint32_t tally[COUNTERS])
{
    for (int counter = 0; counter < COUNTERS; counter++) {
        if (limit->bounds[counter] != UNBOUNDED)
            tally[counter] += ref_edit_uses(limit, counter, edit->kind, edit->rule.price);
        if (tally[counter] > limit->bounds[counter])
            return false;
    }
    return true;
}

static void advance_edit(struct inquiry *inquiry, struct state state, uint32_t number)
{
    const struct edit *edit = &inquiry->part->edits[number];
    struct step step = {.limit = inquiry->part, .edit = edit, .begins_edit = !state.done};
    uint32_t taken = symbol_at(edit->rule.from, state.done);
    if (step.begins_edit) {
        if (!count(inquiry->part->ast->limit, edit, state.tally))
            return;
        step.cost = edit->rule.price;
    }
    state.edit = number;
    if (++state.done >= edit->rule.from.length && state.done >= edit->rule.to.length)
        state.edit = state.done = 0;
    if (taken != NO_SYMBOL) {
        take(inquiry, state, taken, step);
    } else if (ref_focus(inquiry->machine, state.inner).phase == IN_LEAF) {
        step.target = number_of(inquiry->machine, state);
        add(inquiry, step);
    }
}

static void go_on_editing(struct inquiry *inquiry, struct state state)
{
    struct rule rule = inquiry->part->edits[state.edit].rule;
    if (inquiry->symbol == NO_SYMBOL && state.done < rule.from.length)
        take(inquiry, state, NO_SYMBOL, (struct step){.limit = inquiry->part});
    if (inquiry->symbol == symbol_at(rule.to, state.done))
        advance_edit(inquiry, state, state.edit);
}

static void keep_or_edit(struct inquiry *inquiry, struct state state)
{
    const struct part *part = inquiry->part;
    if (state.inner == FINISHED && inquiry->symbol == NO_SYMBOL)
        go(inquiry, LEAVING, part, 0, state.next);
    take(inquiry, state, inquiry->symbol, (struct step){.limit = part});
    if (ref_focus(inquiry->machine, state.inner).phase != IN_LEAF)
        return;
    ref_spend(inquiry->machine->arena, part->edit_count / EDITS_PER_STEP);
    for (uint32_t number = 0; number < part->edit_count; number++)
        if (inquiry->symbol == symbol_at(part->edits[number].rule.to, 0))
            advance_edit(inquiry, state, number);
}

/* ---- Any state ---- */

static struct steps find_steps(struct machine *machine, struct state state, uint32_t symbol)
{
    struct inquiry inquiry = {machine, machine->parts.by_number[state.part], symbol, {0}};
    if (state.phase == IN_LIMIT && state.done)
        go_on_editing(&inquiry, state);
    else if (state.phase == IN_LIMIT)
        keep_or_edit(&inquiry, state);
    else if (state.phase == IN_LEAF)
        spell_leaf(&inquiry, state);
    else if (state.phase == ENTERING && symbol == NO_SYMBOL)
        enter(&inquiry, state);
    else if (state.phase == LEAVING && symbol == NO_SYMBOL)
        leave(&inquiry, state);
    else if (state.phase == BETWEEN_ROUNDS && symbol == NO_SYMBOL)
        repeat_or_stop(&inquiry, state);
    return inquiry.steps;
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
