/* Plans, which say what an edit takes and gives, and the steps that carry them out. */
#include <string.h>

#include "submatch/tagged.h"

struct edit_plan plan_of_default(uint32_t limit_node, const struct default_edits *edits)
{
    struct edit_plan plan = {.limit_node = limit_node,
                             .kind = edits->kind,
                             .price = edits->limit->prices[edits->kind],
                             .from = {default_edit_lengths[edits->kind].from, {edits->taken}},
                             .to = {default_edit_lengths[edits->kind].to, {edits->given}}};
    if (edits->kind == AREX_SWAP) {
        plan.from.sets[1] = edits->given;
        plan.to.sets[1] = edits->taken;
    }
    return plan;
}

static struct set_string sets_of(struct terms *terms, const struct rule_string *string)
{
    struct set_string sets = {.length = string->length};
    for (uint32_t i = 0; i < string->length; i++)
        sets.sets[i] = set_of_class(terms, alphabet_class(terms->alphabet, string->symbols[i]));
    return sets;
}

struct edit_plan plan_of_rule(struct tagged *tagged, uint32_t limit_node, uint32_t index)
{
    struct terms *terms = &tagged->terms;
    const struct rule *rule = limit_rule(terms->tree, tagged_limit(tagged, limit_node), index);
    struct edit_plan plan = {limit_node, AREX_RULE, rule->price, index,
                             .from = sets_of(terms, &rule->from)};
    plan.to = sets_of(terms, &rule->to);
    return plan;
}

bool rule_can_start_with(const struct terms *terms, const struct rule *rule, uint32_t set)
{
    return rule->from.length == 0
               ? set == SET_NONE
               : set_has(terms, set, alphabet_class(terms->alphabet, rule->from.symbols[0]));
}

bool plan_can_take(struct terms *terms, const struct edit_plan *plan, uint32_t index, uint32_t set)
{
    return set_difference(terms, plan->from.sets[index], set) == SET_NONE;
}

uint32_t tagged_plan_id(struct tagged *tagged, const struct edit_plan *plan)
{
    return intern(tagged->terms.budget, &tagged->plans, (const uint32_t *)plan,
                  sizeof *plan / sizeof(uint32_t));
}

uint32_t tagged_step_id(struct tagged *tagged, struct edit_step step)
{
    return intern(tagged->terms.budget, &tagged->steps, (const uint32_t *)&step,
                  sizeof step / sizeof(uint32_t));
}

struct edit_plan tagged_plan(const struct tagged *tagged, uint32_t plan)
{
    struct edit_plan record;
    memcpy(&record, interned_words(&tagged->plans, plan), sizeof record);
    return record;
}

struct edit_step tagged_step(const struct tagged *tagged, uint32_t step)
{
    struct edit_step record;
    memcpy(&record, interned_words(&tagged->steps, step), sizeof record);
    return record;
}

static int compare_plans(const struct terms *terms, const struct edit_plan *one,
                         const struct edit_plan *other)
{
    if (edit_rank(one) != edit_rank(other))
        return edit_rank(one) < edit_rank(other) ? -1 : 1;
    if (one->limit_node != other->limit_node)
        return one->limit_node < other->limit_node ? -1 : 1;
    const uint32_t *mine = interned_words(&terms->sets, one->from.sets[0]);
    const uint32_t *theirs = interned_words(&terms->sets, other->from.sets[0]);
    for (uint32_t i = 0; i < terms->set_words; i++)
        if (mine[i] != theirs[i])
            return mine[i] < theirs[i] ? -1 : 1;
    return 0;
}

int compare_steps(const struct tagged *tagged, uint32_t one, uint32_t other)
{
    while (one != other && one != NO_ID && other != NO_ID) {
        struct edit_step mine = tagged_step(tagged, one);
        struct edit_step theirs = tagged_step(tagged, other);
        struct edit_plan plans[] = {tagged_plan(tagged, mine.plan),
                                    tagged_plan(tagged, theirs.plan)};
        int order = compare_plans(&tagged->terms, &plans[0], &plans[1]);
        if (order != 0)
            return order;
        one = mine.inner;
        other = theirs.inner;
    }
    return (one != NO_ID) - (other != NO_ID);
}
