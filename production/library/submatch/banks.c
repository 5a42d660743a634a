/* Copying banks, and applying updates to their groups and their tracebacks. */
#include "submatch/banks.h"

static const arex_span unset = {AREX_NO_OFFSET, AREX_NO_OFFSET};

uint32_t update_of_tag(const struct tagged *tagged, uint32_t tag)
{
    enum tag_kind kind = tag_kind(tag);
    if (kind == TAG_FINISH)
        return make_update(UPDATE_END, 0);
    if (kind != TAG_ITERATE && kind != TAG_OPEN && kind != TAG_CLOSE)
        return UPDATE_NONE;
    uint32_t node = tag_value(tag);
    const struct part *part = &tagged->parts[node];
    if (part->first_group == part->end_group)
        return UPDATE_NONE;
    if (kind == TAG_ITERATE)
        return make_update(UPDATE_CLEAR, node);
    if (tagged_node(tagged, node)->kind != NODE_GROUP)
        return UPDATE_NONE;
    return make_update(kind == TAG_OPEN ? UPDATE_START : UPDATE_END, part->first_group);
}

/* Returns the slots of one more bank in the list, or NULL after a failure. */
static arex_span *append_bank(const struct banks *banks, struct bank_list *list, uint32_t trace)
{
    struct budget *budget = banks->tagged->terms.budget;
    size_t first = list->slots.count;
    /* One slot to spare keeps them from being a null pointer. */
    if (budget_failed(budget) ||
        !VECTOR_RESERVE(budget, list->slots, first + banks->slot_count + 1) ||
        !VECTOR_RESERVE(budget, list->traces, list->traces.count + 1))
        return NULL;
    list->traces.items[list->traces.count++] = trace;
    list->slots.count += banks->slot_count;
    return list->slots.items + first;
}

void banks_start(struct banks *banks, size_t position)
{
    banks->now.slots.count = banks->now.traces.count = banks->updates.count = 0;
    traceback_clear(&banks->traceback);
    arex_span *slots = append_bank(banks, &banks->now, NO_ID);
    for (size_t i = 0; slots && i < banks->slot_count; i++)
        slots[i] = i == 0 ? (arex_span){position, position} : unset;
}

static void apply(struct banks *banks, arex_span *slots, uint32_t *trace,
                  struct placed_update placed)
{
    enum update_kind kind = (enum update_kind)tag_kind(placed.update);
    uint32_t value = tag_value(placed.update);
    if (kind == UPDATE_START || kind == UPDATE_END) {
        if (value < banks->slot_count)
            *(kind == UPDATE_START ? &slots[value].start : &slots[value].end) = placed.position;
    } else if (kind == UPDATE_CLEAR) {
        const struct part *part = &banks->tagged->parts[value];
        size_t end = MIN(part->end_group, banks->slot_count);
        for (size_t group = part->first_group; group < end; group++)
            slots[group] = unset;
        budget_spend(banks->tagged->terms.budget, end);
    } else if (banks->keeps_traceback) {
        *trace = traceback_extend(&banks->traceback, banks->tagged->terms.budget,
                                  (struct trace){.position = placed.position,
                                                 .step = value,
                                                 .earlier = *trace,
                                                 .reads = kind == UPDATE_READING_STEP});
    }
}

void banks_add(struct banks *banks, uint32_t source)
{
    enum { CYCLES_PER_UPDATE = 10 };
    size_t count = banks->updates.count;
    banks->updates.count = 0;
    budget_spend(banks->tagged->terms.budget, CYCLES_PER_UPDATE * count + banks->slot_count);
    arex_span *slots = append_bank(banks, &banks->next, NO_ID);
    if (!slots)
        return;
    for (size_t i = 0; i < banks->slot_count; i++)
        slots[i] = banks->now.slots.items[source * banks->slot_count + i];
    uint32_t trace = banks->now.traces.items[source];
    traceback_hold(&banks->traceback, trace);
    while (count-- > 0)
        apply(banks, slots, &trace, banks->updates.items[count]);
    banks->next.traces.items[banks->next.traces.count - 1] = trace;
}

void banks_advance(struct banks *banks)
{
    for (size_t i = 0; i < banks->now.traces.count; i++)
        traceback_release(&banks->traceback, banks->now.traces.items[i]);
    struct bank_list spent = banks->now;
    banks->now = banks->next;
    banks->next = spent;
    banks->next.slots.count = banks->next.traces.count = 0;
}
