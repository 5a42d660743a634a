/*
 * The moves of a limit, after Champarnaud, Jeanne and Mignot.
 *
 * To derive A{e<=2}, take each move of A. Keep it as it is, with both edits still available. Then
 * add its edited versions, which lead to the same target with one edit left: a substitution reads
 * some other symbol, and a deletion reads nothing. An insertion reads a symbol while A stays where
 * it is. A swap or a rule takes several moves of A at once, and puts the rest of what it must read
 * in front of the target.
 */
#include "terms/derive.h"

/* A limit term taken apart, after some edit or none. */
struct edit {
    struct terms *terms;
    const struct limit *limit;
    uint32_t index;
    bool reversed;
    uint32_t left[COUNTER_COUNT];
    uint32_t price;
};

static bool spend(struct edit *after, const struct edit *before, arex_edit_kind kind,
                  uint32_t rule_price)
{
    *after = *before;
    after->price = limit_spend(after->limit, after->left, kind, rule_price);
    return after->price != AREX_FORBIDDEN;
}

static uint32_t limited(const struct edit *edit, uint32_t body)
{
    return term_limit(edit->terms, body, edit->index, edit->reversed, edit->left);
}

static void emit_edited(const struct edit *edit, uint32_t label, struct move move)
{
    if (label != SET_NONE)
        emit(edit->terms, label, limited(edit, move.target), add_costs(move.cost, edit->price));
}

/* Emits an insertion, deletion or substitution. An insertion is given a move that stands still. */
static void emit_default(const struct edit *unedited, arex_edit_kind kind, struct move move)
{
    struct terms *terms = unedited->terms;
    struct edit edit;
    if (!spend(&edit, unedited, kind, 0))
        return;
    struct default_edits edits = {edit.limit, kind, .xs = move.label,
                                  .ys = set_from_tree(terms, edit.limit->text_set)};
    uint32_t label = SET_NONE;
    while (next_default_edits(terms, &edits))
        label = kind == AREX_DELETION ? LABEL_EPSILON : set_union(terms, label, edits.given);
    emit_edited(&edit, label, move);
}

/* Rules are written forwards, so for them a reversed term's two symbols change places. */
static void emit_swap(const struct edit *edit, struct move first, struct move second)
{
    struct terms *terms = edit->terms;
    uint32_t rest = limited(edit, second.target);
    uint32_t cost = add_costs(add_costs(first.cost, second.cost), edit->price);
    struct default_edits edits = {edit->limit, AREX_SWAP,
                                  .xs = edit->reversed ? second.label : first.label,
                                  .ys = edit->reversed ? first.label : second.label};
    while (next_default_edits(terms, &edits)) {
        uint32_t then = term_set(terms, edit->reversed ? edits.given : edits.taken);
        emit(terms, edit->reversed ? edits.taken : edits.given, term_concat(terms, then, rest),
             cost);
    }
}

static void emit_edits_of(const struct edit *unedited, struct move move)
{
    emit_default(unedited, AREX_SUBSTITUTION, move);
    emit_default(unedited, AREX_DELETION, move);
    struct edit edit;
    if (spend(&edit, unedited, AREX_SWAP, 0)) {
        struct reach next = epsilon_closure(edit.terms, move.target, 0);
        for (struct reach_iterator each = {0}; reach_next_move(edit.terms, &next, &each);)
            emit_swap(&edit, move, each.move);
        reach_free(edit.terms, &next);
    }
}

static void emit_rules(const struct edit *unedited, uint32_t body, struct moves moves)
{
    struct terms *terms = unedited->terms;
    uint32_t firsts = SET_NONE;
    for (uint32_t i = moves.first; i < moves.first_epsilon; i++)
        firsts = set_union(terms, firsts, move_at(terms, i).label);
    for (uint32_t i = 0; i < unedited->limit->rule_count; i++) {
        const struct rule *rule = limit_rule(terms->tree, unedited->limit, i);
        struct word from = {rule->from.symbols, rule->from.length, unedited->reversed};
        struct word to = {rule->to.symbols, rule->to.length, unedited->reversed};
        struct edit edit;
        if ((from.length > 0 && !set_has(terms, firsts, word_class(terms, from, 0))) ||
            !spend(&edit, unedited, AREX_RULE, rule->price))
            continue;
        struct reach after = reach_by_word(terms, body, from);
        for (uint32_t j = 0; j < reach_count(&after); j++)
            emit_word(terms, to, limited(&edit, reach_term(&after, j)),
                      add_costs(after.costs.items[j], edit.price));
        reach_free(terms, &after);
    }
}

uint32_t derive_limit(struct terms *terms, uint32_t term)
{
    struct edit unedited = {.terms = terms,
                            .index = term_number(terms, term, LIMIT_INDEX),
                            .reversed = term_number(terms, term, LIMIT_REVERSED)};
    unedited.limit = &terms->tree->limits.items[unedited.index];
    for (uint32_t counter = 0; counter < COUNTER_COUNT; counter++)
        unedited.left[counter] = term_number(terms, term, LIMIT_LEFT + counter);

    uint32_t body = term_operand(terms, term, 0);
    struct moves moves = term_moves(terms, body);
    for (uint32_t i = moves.first; i < moves.end; i++) {
        struct move move = move_at(terms, i);
        emit_edited(&unedited, move.label, move);
        if (i < moves.first_epsilon)
            emit_edits_of(&unedited, move);
    }
    emit_default(&unedited, AREX_INSERTION, (struct move){SET_NONE, body, 0});
    if (unedited.limit->rule_count > 0)
        emit_rules(&unedited, body, moves);
    return moves.stop_cost;
}
