/*
 * The derivative of a limit, after Champarnaud, Jeanne and Mignot: each move of the operand may be
 * made as it is or edited, and an edit leaves less of the limit round the target.
 *
 * A set in the pattern stands for a choice of symbol, so a default edit is open as long as some
 * member of the set has no rule that overrides it.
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
    after->price = kind == AREX_RULE ? rule_price : before->limit->prices[kind];
    return limit_spend(after->limit, after->left, kind, rule_price);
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

static const struct rule *rule_at(const struct edit *edit, uint32_t index)
{
    return &edit->terms->tree->rules.items[edit->limit->first_rule + index];
}

static bool has_lengths(const struct rule *rule, uint32_t from, uint32_t to)
{
    return rule->from.length == from && rule->to.length == to;
}

static uint32_t insertable(const struct edit *edit)
{
    uint32_t set = set_from_tree(edit->terms, edit->limit->text_set);
    for (uint32_t i = 0; i < edit->limit->rule_count; i++)
        if (has_lengths(rule_at(edit, i), 0, 1))
            set = set_without_symbol(edit->terms, set, rule_at(edit, i)->to.symbols[0]);
    return set;
}

static bool deletable(const struct edit *edit, uint32_t set)
{
    for (uint32_t i = 0; i < edit->limit->rule_count; i++)
        if (has_lengths(rule_at(edit, i), 1, 0))
            set = set_without_symbol(edit->terms, set, rule_at(edit, i)->from.symbols[0]);
    return set != SET_NONE;
}

/* The text symbols that may replace a member of `set` at the default price. */
static uint32_t substitutes(const struct edit *edit, uint32_t set)
{
    uint32_t texts = set_from_tree(edit->terms, edit->limit->text_set);
    uint32_t text = NO_ID;
    uint32_t without_rule = set;
    for (uint32_t i = 0; i < edit->limit->rule_count; i++) {
        const struct rule *rule = rule_at(edit, i);
        if (!has_lengths(rule, 1, 1))
            continue;
        if (rule->to.symbols[0] != text) /* the rules for one text symbol stand together */
            without_rule = set;
        text = rule->to.symbols[0];
        without_rule = set_without_symbol(edit->terms, without_rule, rule->from.symbols[0]);
        if (without_rule == SET_NONE)
            texts = set_without_symbol(edit->terms, texts, text);
    }
    return texts;
}

static bool is_swap(const struct rule *rule)
{
    return has_lengths(rule, 2, 2) && rule->from.symbols[0] == rule->to.symbols[1] &&
           rule->from.symbols[1] == rule->to.symbols[0];
}

/* The members of `firsts` that no rule keeps from a default swap with the symbol `second`. */
static uint32_t swappable(const struct edit *edit, uint32_t firsts, uint32_t second)
{
    for (uint32_t i = 0; i < edit->limit->rule_count; i++) {
        const struct rule *rule = rule_at(edit, i);
        if (is_swap(rule) && rule->from.symbols[!edit->reversed] == second)
            firsts = set_without_symbol(edit->terms, firsts, rule->from.symbols[edit->reversed]);
    }
    return firsts;
}

static void emit_swap(const struct edit *edit, struct move first, struct move second)
{
    struct terms *terms = edit->terms;
    uint32_t rest = limited(edit, second.target);
    uint32_t cost = add_costs(add_costs(first.cost, second.cost), edit->price);
    uint32_t seconds = second.label;
    for (uint32_t i = 0; i < edit->limit->rule_count; i++) {
        uint32_t symbol = rule_at(edit, i)->from.symbols[!edit->reversed];
        uint32_t class_id = alphabet_class(terms->alphabet, symbol);
        if (!is_swap(rule_at(edit, i)) || !set_has(terms, seconds, class_id))
            continue;
        seconds = set_without_symbol(terms, seconds, symbol);
        uint32_t then = term_set(terms, swappable(edit, first.label, symbol));
        emit(terms, set_of_class(terms, class_id), term_concat(terms, then, rest), cost);
    }
    emit(terms, seconds, term_concat(terms, term_set(terms, first.label), rest), cost);
}

static void emit_edits_of(const struct edit *unedited, struct move move)
{
    struct edit edit;
    if (spend(&edit, unedited, AREX_SUBSTITUTION, 0))
        emit_edited(&edit, substitutes(&edit, move.label), move);
    if (spend(&edit, unedited, AREX_DELETION, 0) && deletable(&edit, move.label))
        emit_edited(&edit, LABEL_SILENT, move);
    if (spend(&edit, unedited, AREX_SWAP, 0)) {
        struct reach next = reach_quietly(edit.terms, move.target, 0);
        for (struct step_walk walk = {0}; reach_next_step(edit.terms, &next, &walk);)
            emit_swap(&edit, move, walk.move);
        reach_free(edit.terms, &next);
    }
}

static void emit_rules(const struct edit *unedited, uint32_t body, struct moves moves)
{
    struct terms *terms = unedited->terms;
    uint32_t firsts = SET_NONE;
    for (uint32_t i = moves.first; i < moves.quiet; i++)
        firsts = set_union(terms, firsts, move_at(terms, i).label);
    for (uint32_t i = 0; i < unedited->limit->rule_count; i++) {
        const struct rule *rule = rule_at(unedited, i);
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
        if (i < moves.quiet)
            emit_edits_of(&unedited, move);
    }
    struct edit insertion;
    if (spend(&insertion, &unedited, AREX_INSERTION, 0))
        emit_edited(&insertion, insertable(&insertion), (struct move){.target = body});
    if (unedited.limit->rule_count > 0)
        emit_rules(&unedited, body, moves);
    return moves.empty;
}
