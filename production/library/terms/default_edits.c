/*
 * A rule of a cost table overrides the default edit for its pair of strings. This is the one place
 * that knows it.
 *
 * A default edit is fixed by two symbols: the first that it takes from the pattern, x, and the
 * first that it gives to the text, y. (An insertion has no x, a deletion has no y, and a swap turns
 * xy into yx.) Moves are made on sets, so the question is which pairs of a set of xs and a set of
 * ys have no rule. Each y that some rule names is split off, with the xs that are left to it. The
 * other ys go together, with every x.
 */
#include "terms/terms.h"

const struct edit_lengths default_edit_lengths[PRICED_KINDS] = {[AREX_INSERTION] = {0, 1},
                                                                [AREX_DELETION] = {1, 0},
                                                                [AREX_SUBSTITUTION] = {1, 1},
                                                                [AREX_SWAP] = {2, 2}};

static bool overrides(const struct rule *rule, arex_edit_kind kind)
{
    return rule->from.length == default_edit_lengths[kind].from &&
           rule->to.length == default_edit_lengths[kind].to &&
           (kind != AREX_SWAP || (rule->from.symbols[0] == rule->to.symbols[1] &&
                                  rule->from.symbols[1] == rule->to.symbols[0]));
}

/*
 * Passes the rules whose text strings start as `to` does. Returns the xs left, or NO_ID if no rule
 * of these overrides.
 */
static uint32_t pass_rules(struct terms *terms, struct default_edits *edits,
                           const struct rule_string *to)
{
    uint32_t xs = NO_ID;
    for (; edits->next_rule < edits->limit->rule_count; edits->next_rule++) {
        const struct rule *rule = limit_rule(terms->tree, edits->limit, edits->next_rule);
        if (rule->to.length != to->length || rule->to.symbols[0] != to->symbols[0])
            break;
        if (overrides(rule, edits->kind))
            xs = set_without_symbol(terms, xs == NO_ID ? edits->xs : xs, rule->from.symbols[0]);
    }
    return xs;
}

bool next_default_edits(struct terms *terms, struct default_edits *edits)
{
    while (edits->next_rule < edits->limit->rule_count) {
        const struct rule_string *to = &limit_rule(terms->tree, edits->limit, edits->next_rule)->to;
        uint32_t xs = pass_rules(terms, edits, to);
        if (xs == NO_ID || (xs == edits->xs && edits->kind != AREX_INSERTION))
            continue;
        if (edits->kind == AREX_DELETION) {
            edits->xs = xs;
            continue;
        }
        uint32_t ys = edits->ys;
        edits->ys = set_without_symbol(terms, ys, to->symbols[0]);
        if (xs != SET_NONE && edits->ys != ys) {
            edits->taken = xs;
            edits->given = set_difference(terms, ys, edits->ys);
            return true;
        }
    }
    edits->taken = edits->xs;
    edits->given = edits->ys;
    edits->xs = edits->ys = SET_NONE;
    return (edits->taken != SET_NONE || edits->kind == AREX_INSERTION) &&
           (edits->given != SET_NONE || edits->kind == AREX_DELETION);
}
