/*
 * A transducer is an automaton whose moves take symbols from a word and give symbols to a text. To
 * delete a symbol is to take it and give nothing; to insert one is to give it and take nothing.
 * Running an operand's words through a transducer is the job of transduce.c, so a limit or an operator has
 * only to list its moves.
 *
 * A limit's transducer rests in state 0 between edits. An edit of one symbol is a loop on that
 * state. A swap or a rule is a round trip through states of its own, where no assertion can pass.
 */
#include "automata/transducers.h"

#include "automata/default_edits.h"
#include "automata/numbering.h"

#include <string.h>

enum { STEPS_PER_MOVE = 10 };

#define NO_EDIT ((enum edit_kind)(EDIT_RULE + 1))

struct builder {
    struct arena *arena;
    const struct alphabet *alphabet;
    struct transducer transducer;
    enum edit_kind *kinds; /* for each move, the edit that it begins, or NO_EDIT */
};

static struct builder new_builder(struct arena *arena, const struct alphabet *alphabet,
                                  uint32_t state_count)
{
    return (struct builder){arena, alphabet, {.state_count = state_count}, NULL};
}

static void add_move(struct builder *builder, struct move move, enum edit_kind kind)
{
    ref_spend(builder->arena, STEPS_PER_MOVE);
    size_t count = builder->transducer.move_count;
    REF_APPEND(builder->arena, builder->kinds, count, kind);
    REF_APPEND(builder->arena, builder->transducer.moves, builder->transducer.move_count, move);
}

/* Adds the move once for each range of `classes`, which it gives if it can, and else takes. */
static void add_moves(struct builder *builder, struct move move, struct set classes,
                      enum edit_kind kind)
{
    bool gives = move.kind == MOVE_ADD || move.kind == MOVE_REPLACE;
    for (size_t i = 0; i < classes.count; i++) {
        *(gives ? &move.out_low : &move.low) = classes.ranges[i].low;
        *(gives ? &move.out_high : &move.high) = classes.ranges[i].high;
        add_move(builder, move, kind);
    }
}

/* Adds a free move for every symbol. */
static void allow(struct builder *builder, enum move_kind kind, uint32_t from, uint32_t to)
{
    add_moves(builder, (struct move){.from = from, .to = to, .kind = kind},
              builder->alphabet->every_class, NO_EDIT);
}

/* Lets assertions pass in each state so far, and lets the word end in those from `first_final` on. */
static void allow_ends(struct builder *builder, uint32_t first_final)
{
    for (uint32_t state = 0; state < builder->transducer.state_count; state++) {
        struct move move = {state, state, .kind = MOVE_PASS, .high = CONTEXT_COUNT - 1};
        add_move(builder, move, NO_EDIT);
        move.kind = MOVE_FINISH;
        if (state >= first_final)
            add_move(builder, move, NO_EDIT);
    }
}

/* Adds a round trip from state 0 that takes `rule.from` and gives `rule.to`. One may be empty. */
static void add_rule(struct builder *builder, struct rule rule)
{
    size_t length = rule.from.length > rule.to.length ? rule.from.length : rule.to.length;
    struct move move = {0};
    for (size_t i = 0; i < length; i++) {
        bool takes = i < rule.from.length, gives = i < rule.to.length;
        move.from = move.to;
        move.to = i + 1 < length ? builder->transducer.state_count++ : 0;
        move.kind = !gives ? MOVE_DROP : !takes ? MOVE_ADD : MOVE_REPLACE;
        move.price = i == 0 ? rule.price : 0;
        if (takes)
            move.low = move.high = ref_class_of(builder->alphabet, rule.from.symbols[i]);
        if (gives)
            move.out_low = move.out_high = ref_class_of(builder->alphabet, rule.to.symbols[i]);
        add_move(builder, move, i == 0 ? EDIT_RULE : NO_EDIT);
    }
}

/* ---- Operators ---- */

struct transducer ref_nonempty_transducer(struct arena *arena, const struct alphabet *alphabet)
{
    struct builder builder = new_builder(arena, alphabet, 2);
    allow(&builder, MOVE_KEEP, 0, 1);
    allow(&builder, MOVE_KEEP, 1, 1);
    allow_ends(&builder, 1);
    return builder.transducer;
}

/* Any number of moves of the first kind, and then any number of the second. */
static void allow_in_turn(struct builder *builder, enum move_kind first, enum move_kind second)
{
    allow(builder, first, 0, 0);
    allow(builder, second, 0, 1);
    allow(builder, second, 1, 1);
}

static void add_mappings(struct builder *builder, const struct named_operator *named)
{
    struct set listed = {0};
    for (size_t i = 0; i < named->mapping_count; i++) {
        struct rule mapping = named->mappings[i], inverse = {mapping.to, mapping.from, 0};
        uint32_t source = ref_class_of(builder->alphabet, mapping.from.symbols[0]);
        ref_set_add(builder->arena, &listed, source, source);
        add_rule(builder, named->kind == OPERATOR_HOM ? mapping : inverse);
    }
    ref_set_normalise(&listed);
    add_moves(builder, (struct move){.kind = MOVE_KEEP},
              ref_set_minus(builder->arena, builder->alphabet->every_class, listed), NO_EDIT);
}

struct transducer ref_operator_transducer(struct arena *arena, const struct alphabet *alphabet,
                                          const struct named_operator *named)
{
    bool in_turn = named->kind == OPERATOR_PREFIXES || named->kind == OPERATOR_SUFFIXES;
    uint32_t state_count = named->kind == OPERATOR_EVERY ? named->stride : in_turn ? 2 : 1;
    struct builder builder = new_builder(arena, alphabet, state_count);
    allow_ends(&builder, 0);
    if (named->kind == OPERATOR_PREFIXES) {
        allow_in_turn(&builder, MOVE_KEEP, MOVE_DROP);
    } else if (named->kind == OPERATOR_SUFFIXES) {
        allow_in_turn(&builder, MOVE_DROP, MOVE_KEEP);
    } else if (named->kind == OPERATOR_UP || named->kind == OPERATOR_DOWN) {
        allow(&builder, MOVE_KEEP, 0, 0);
        allow(&builder, named->kind == OPERATOR_UP ? MOVE_ADD : MOVE_DROP, 0, 0);
    } else if (named->kind == OPERATOR_EVERY) {
        for (uint32_t taken = 0; taken < named->stride; taken++) /* the state counts modulo K */
            allow(&builder, taken + 1 == named->first ? MOVE_KEEP : MOVE_DROP, taken,
                  (taken + 1) % named->stride);
    } else {
        add_mappings(&builder, named);
    }
    return builder.transducer;
}

/* ---- Limits ---- */

/* Neighbouring classes that share their substitutes share their moves. */
static void add_substitutions(struct builder *builder, uint32_t price,
                              const struct set *substitutes)
{
    struct move move = {.kind = MOVE_REPLACE, .price = price};
    for (; move.low < builder->alphabet->class_count; move.low = move.high + 1) {
        move.high = move.low;
        while (move.high + 1 < builder->alphabet->class_count &&
               substitutes[move.high + 1].ranges == substitutes[move.low].ranges)
            move.high++;
        add_moves(builder, move, substitutes[move.low], EDIT_SUB);
    }
}

/* Drops a symbol, keeps the next, and gives the first back. The states remember which it was. */
static void add_swaps(struct builder *builder, uint32_t price, const struct set *swapped_with)
{
    for (uint32_t held = 0; held < builder->alphabet->class_count; held++) {
        if (!swapped_with[held].count)
            continue;
        uint32_t dropped = builder->transducer.state_count++;
        uint32_t kept = builder->transducer.state_count++;
        struct set only = ref_set_of(builder->arena, held, held);
        add_moves(builder, (struct move){.to = dropped, .kind = MOVE_DROP, .price = price}, only,
                  EDIT_SWAP);
        add_moves(builder, (struct move){dropped, kept, .kind = MOVE_KEEP}, swapped_with[held],
                  NO_EDIT);
        add_moves(builder, (struct move){.from = kept, .kind = MOVE_ADD}, only, NO_EDIT);
    }
}

/* Copies the transducer once for each list of counts that its edits can reach within the bounds. */
static struct transducer count_in_states(const struct builder *edits, const struct limit *limit)
{
    struct builder builder = new_builder(edits->arena, edits->alphabet, 0);
    struct numbering copies = {0};
    uint32_t counts[COUNTERS] = {0}, width = edits->transducer.state_count;
    ref_number(builder.arena, &copies, (struct key){counts, COUNTERS});
    for (uint32_t copy = 0; copy < copies.count; copy++) {
        ref_spend(builder.arena, width); /* so that the states' numbers cannot overflow */
        for (size_t i = 0; i < edits->transducer.move_count; i++) {
            struct move move = edits->transducer.moves[i];
            memcpy(counts, copies.keys[copy].items, sizeof counts);
            if (edits->kinds[i] != NO_EDIT &&
                !ref_count_edit(limit, edits->kinds[i], move.price, counts))
                continue;
            move.from += width * copy;
            move.to += width * ref_number(builder.arena, &copies, (struct key){counts, COUNTERS});
            add_move(&builder, move, NO_EDIT);
        }
    }
    builder.transducer.state_count = copies.count * width;
    return builder.transducer;
}

struct transducer ref_limit_transducer(struct arena *arena, const struct alphabet *alphabet,
                                       const struct limit *limit)
{
    struct builder builder = new_builder(arena, alphabet, 1);
    allow(&builder, MOVE_KEEP, 0, 0);
    allow_ends(&builder, 0);
    struct default_edits defaults = ref_default_edits(arena, alphabet, limit);
    add_moves(&builder, (struct move){.kind = MOVE_ADD, .price = limit->prices[EDIT_INS]},
              defaults.inserted, EDIT_INS);
    add_moves(&builder, (struct move){.kind = MOVE_DROP, .price = limit->prices[EDIT_DEL]},
              defaults.deleted, EDIT_DEL);
    add_substitutions(&builder, limit->prices[EDIT_SUB], defaults.substitutes);
    add_swaps(&builder, limit->prices[EDIT_SWAP], defaults.swapped_with);
    for (size_t i = 0; i < limit->rule_count; i++)
        if (ref_edit_fits(limit, EDIT_RULE, limit->rules[i].price))
            add_rule(&builder, limit->rules[i]);
    return count_in_states(&builder, limit);
}
