/*
 * A kind of edit that fits the limit is at first allowed for every symbol. Then each rule that has
 * the shape of such an edit overrides it, whatever the rule's own price. A symbol that a rule names
 * is alone in its class, so taking out the class takes out nothing else.
 */
#include "automata/default_edits.h"

static struct set if_allowed(const struct limit *limit, enum edit_kind kind, struct set classes)
{
    return ref_edit_fits(limit, kind, limit->prices[kind]) ? classes : (struct set){0};
}

static void take_out(struct arena *arena, const struct alphabet *alphabet, struct set *classes,
                     uint32_t symbol)
{
    struct range only = {ref_class_of(alphabet, symbol), ref_class_of(alphabet, symbol)};
    *classes = ref_set_minus(arena, *classes, (struct set){&only, 1});
}

struct default_edits ref_default_edits(struct arena *arena, const struct alphabet *alphabet,
                                       const struct limit *limit)
{
    struct set all = alphabet->every_class;
    struct set given = limit->text_symbols ? limit->text_symbols->classes : all;
    struct default_edits edits = {if_allowed(limit, EDIT_INS, given),
                                  if_allowed(limit, EDIT_DEL, all),
                                  ref_allocate(arena, alphabet->class_count, sizeof(struct set)),
                                  ref_allocate(arena, alphabet->class_count, sizeof(struct set))};
    ref_spend(arena, alphabet->class_count + limit->rule_count);
    for (uint32_t i = 0; i < alphabet->class_count; i++) {
        edits.substitutes[i] = if_allowed(limit, EDIT_SUB, given);
        edits.swapped_with[i] = if_allowed(limit, EDIT_SWAP, all);
    }
    for (size_t i = 0; i < limit->rule_count; i++) {
        const uint32_t *from = limit->rules[i].from.symbols, *to = limit->rules[i].to.symbols;
        size_t takes = limit->rules[i].from.length, gives = limit->rules[i].to.length;
        if (takes == 0 && gives == 1)
            take_out(arena, alphabet, &edits.inserted, to[0]);
        else if (takes == 1 && gives == 0)
            take_out(arena, alphabet, &edits.deleted, from[0]);
        else if (takes == 1 && gives == 1)
            take_out(arena, alphabet, &edits.substitutes[ref_class_of(alphabet, from[0])], to[0]);
        else if (takes == 2 && gives == 2 && from[0] == to[1] && from[1] == to[0])
            take_out(arena, alphabet, &edits.swapped_with[ref_class_of(alphabet, from[0])], to[0]);
    }
    return edits;
}
