/*
 * A limit's editor rests in state 0 between edits. An edit of one symbol is a loop on that state;
 * a swap or a rule is a round trip through states of its own, where no mark can pass.
 */
#include "automata/editors.h"

#include "automata/numbering.h"

enum { STEPS_PER_MOVE = 10, MAX_BUDGET = 255 };

static void add_move(struct editor_draft *draft, struct move move, enum edit_kind kind)
{
    ref_spend(draft->arena, STEPS_PER_MOVE);
    size_t count = draft->editor.move_count;
    REF_APPEND(draft->arena, draft->kinds, count, kind);
    REF_APPEND(draft->arena, draft->editor.moves, draft->editor.move_count, move);
}

/* Adds a move for each range of `classes`. */
static void add_moves(struct editor_draft *draft, struct move move, struct set classes,
                      enum edit_kind kind)
{
    bool gives = move.kind == MOVE_ADD || move.kind == MOVE_REPLACE;
    for (size_t i = 0; i < classes.count; i++) {
        *(gives ? &move.out_low : &move.low) = classes.ranges[i].low;
        *(gives ? &move.out_high : &move.high) = classes.ranges[i].high;
        add_move(draft, move, kind);
    }
}

struct editor_draft ref_new_editor(struct arena *arena, const struct alphabet *alphabet)
{
    return (struct editor_draft){.arena = arena,
                                 .alphabet = alphabet,
                                 .every_class = ref_set_of(arena, 0, alphabet->class_count - 1),
                                 .editor.state_count = 1};
}

void ref_allow(struct editor_draft *draft, enum move_kind kind, uint32_t from, uint32_t to,
               struct set classes)
{
    add_moves(draft, (struct move){.from = from, .to = to, .kind = kind}, classes, NO_EDIT);
}

void ref_allow_rest(struct editor_draft *draft, uint32_t state, bool may_finish)
{
    struct move move = {.from = state, .to = state, .kind = MOVE_PASS, .high = CONTEXT_COUNT - 1};
    add_move(draft, move, NO_EDIT);
    move.kind = MOVE_FINISH;
    if (may_finish)
        add_move(draft, move, NO_EDIT);
}

void ref_allow_rule(struct editor_draft *draft, struct rule rule)
{
    size_t length = rule.from.length > rule.to.length ? rule.from.length : rule.to.length;
    struct move move = {0};
    for (size_t i = 0; i < length; i++) {
        bool takes = i < rule.from.length, gives = i < rule.to.length;
        move.from = move.to;
        move.to = i + 1 < length ? draft->editor.state_count++ : 0;
        move.kind = !gives ? MOVE_DROP : !takes ? MOVE_ADD : MOVE_REPLACE;
        move.price = i == 0 ? rule.price : 0;
        if (takes)
            move.low = move.high = ref_class_of(draft->alphabet, rule.from.symbols[i]);
        if (gives)
            move.out_low = move.out_high = ref_class_of(draft->alphabet, rule.to.symbols[i]);
        add_move(draft, move, i == 0 ? EDIT_RULE : NO_EDIT);
    }
}

static struct editor_draft identity(struct arena *arena, const struct alphabet *alphabet)
{
    struct editor_draft draft = ref_new_editor(arena, alphabet);
    ref_allow(&draft, MOVE_KEEP, 0, 0, draft.every_class);
    ref_allow_rest(&draft, 0, true);
    return draft;
}

struct editor ref_identity_editor(struct arena *arena, const struct alphabet *alphabet)
{
    return identity(arena, alphabet).editor;
}

struct editor ref_nonempty_editor(struct arena *arena, const struct alphabet *alphabet)
{
    struct editor_draft draft = ref_new_editor(arena, alphabet);
    draft.editor.state_count = 2;
    for (uint32_t state = 0; state < 2; state++) {
        ref_allow(&draft, MOVE_KEEP, state, 1, draft.every_class);
        ref_allow_rest(&draft, state, state == 1);
    }
    return draft.editor;
}

/* ---- The default edits, less the pairs that rules override ---- */

/* If a rule has the form of a default edit, gives that edit's kind and the symbols it is about. */
static enum edit_kind overridden_kind(struct rule rule, uint32_t *first, uint32_t *last)
{
    const uint32_t *from = rule.from.symbols, *to = rule.to.symbols;
    size_t taken = rule.from.length, given = rule.to.length;
    *first = taken ? from[0] : to[0];
    *last = given ? to[0] : from[0];
    if (taken == 2 && given == 2 && from[0] == to[1] && from[1] == to[0])
        return EDIT_SWAP;
    if (taken > 1 || given > 1)
        return NO_EDIT;
    return !taken ? EDIT_INS : !given ? EDIT_DEL : EDIT_SUB;
}

/*
 * For each class, the classes that rules pair it with in edits of one kind. An insertion or a
 * deletion has only one symbol, and is filed under class 0.
 */
static struct set *overridden_pairs(const struct editor_draft *draft, const struct limit *limit,
                                    enum edit_kind kind)
{
    struct set *pairs = ref_allocate(draft->arena, draft->alphabet->class_count, sizeof *pairs);
    ref_spend(draft->arena, limit->rule_count + draft->alphabet->class_count);
    for (size_t i = 0; i < limit->rule_count; i++) {
        uint32_t first, last;
        if (overridden_kind(limit->rules[i], &first, &last) != kind)
            continue;
        first = kind == EDIT_INS || kind == EDIT_DEL ? 0 : ref_class_of(draft->alphabet, first);
        last = ref_class_of(draft->alphabet, last);
        ref_set_add(draft->arena, &pairs[first], last, last);
    }
    for (uint32_t first = 0; first < draft->alphabet->class_count; first++)
        ref_set_normalise(&pairs[first]);
    return pairs;
}

/* Neighbouring classes that no rule is about share their moves. */
static void add_substitutions(struct editor_draft *draft, uint32_t price, struct set written,
                              const struct set *overridden)
{
    struct move move = {.kind = MOVE_REPLACE, .price = price};
    for (; move.low < draft->alphabet->class_count; move.low = move.high + 1) {
        move.high = move.low;
        while (!overridden[move.low].count && move.high + 1 < draft->alphabet->class_count &&
               !overridden[move.high + 1].count)
            move.high++;
        add_moves(draft, move, ref_set_minus(draft->arena, written, overridden[move.low]),
                  EDIT_SUB);
    }
}

/* Drops a symbol, keeps the next, and gives the first back. The states remember which it was. */
static void add_swaps(struct editor_draft *draft, uint32_t price, const struct set *overridden)
{
    for (uint32_t held = 0; held < draft->alphabet->class_count; held++) {
        uint32_t dropped = draft->editor.state_count++, kept = draft->editor.state_count++;
        struct set only = ref_set_of(draft->arena, held, held);
        add_moves(draft, (struct move){.to = dropped, .kind = MOVE_DROP, .price = price}, only,
                  EDIT_SWAP);
        ref_allow(draft, MOVE_KEEP, dropped, kept,
                  ref_set_minus(draft->arena, draft->every_class, overridden[held]));
        ref_allow(draft, MOVE_ADD, kept, 0, only);
    }
}

static void add_default_edits(struct editor_draft *draft, const struct limit *limit,
                              enum edit_kind kind)
{
    const struct set *overridden = overridden_pairs(draft, limit, kind);
    struct set classes =
        limit->written && kind != EDIT_DEL ? limit->written->classes : draft->every_class;
    uint32_t price = limit->prices[kind];
    if (kind == EDIT_SWAP)
        add_swaps(draft, price, overridden);
    else if (kind == EDIT_SUB)
        add_substitutions(draft, price, classes, overridden);
    else
        add_moves(draft,
                  (struct move){.kind = kind == EDIT_INS ? MOVE_ADD : MOVE_DROP, .price = price},
                  ref_set_minus(draft->arena, classes, overridden[0]), kind);
}

/* ---- Bounds ---- */

static uint32_t move_uses(const struct editor_draft *draft, const struct limit *limit, int counter,
                          size_t move)
{
    enum edit_kind kind = draft->kinds[move];
    return kind == NO_EDIT ? 0
                           : ref_edit_uses(limit, counter, kind, draft->editor.moves[move].price);
}

/* Copies the editor once for each tally of the bounded counters that its edits can reach. */
static struct editor count_in_states(const struct editor_draft *edits, const struct limit *limit,
                                     const uint32_t bounds[COUNTERS])
{
    struct editor_draft draft = ref_new_editor(edits->arena, edits->alphabet);
    struct numbering tallies = {0};
    uint32_t tally[COUNTERS] = {0}, width = edits->editor.state_count;
    ref_number(draft.arena, &tallies, (struct key){tally, COUNTERS});
    for (uint32_t copy = 0; copy < tallies.count; copy++) {
        for (size_t i = 0; i < edits->editor.move_count; i++) {
            bool fits = true;
            for (int counter = 0; counter < COUNTERS; counter++) {
                if (bounds[counter] != UNBOUNDED)
                    tally[counter] =
                        tallies.keys[copy].items[counter] + move_uses(edits, limit, counter, i);
                fits &= tally[counter] <= bounds[counter];
            }
            if (!fits)
                continue;
            struct move move = edits->editor.moves[i];
            size_t known = tallies.count;
            move.from += copy * width;
            move.to +=
                (uint32_t)ref_number(draft.arena, &tallies, (struct key){tally, COUNTERS}) * width;
            ref_spend(draft.arena, (tallies.count - known) * width); /* so states cannot overflow */
            add_move(&draft, move, NO_EDIT);
        }
    }
    draft.editor.state_count = (uint32_t)tallies.count * width;
    return draft.editor;
}

struct editor ref_limit_editor(struct arena *arena, const struct alphabet *alphabet,
                               const struct limit *limit, const uint32_t bounds[COUNTERS])
{
    struct editor_draft draft = identity(arena, alphabet);
    for (enum edit_kind kind = EDIT_INS; kind < EDIT_RULE; kind++)
        if (ref_edit_fits(limit, kind, limit->prices[kind]))
            add_default_edits(&draft, limit, kind);
    for (size_t i = 0; i < limit->rule_count; i++)
        if (ref_edit_fits(limit, EDIT_RULE, limit->rules[i].price))
            ref_allow_rule(&draft, limit->rules[i]);

    int bounded = 0, counter = 0;
    for (int each = 0; each < COUNTERS; each++) {
        if (bounds[each] != UNBOUNDED) {
            bounded++;
            counter = each;
        }
    }
    if (!bounded)
        return draft.editor;

    /* One small bound is the budget of the clones. A large one would leave most of them idle. */
    if (bounded > 1 || bounds[counter] > MAX_BUDGET)
        return count_in_states(&draft, limit, bounds);
    draft.editor.budget = bounds[counter];
    for (size_t i = 0; i < draft.editor.move_count; i++)
        draft.editor.moves[i].spend = move_uses(&draft, limit, counter, i);
    return draft.editor;
}
