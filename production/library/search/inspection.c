/*
 * An inspection has a scratch of its own, and sets it up as arex_ends does. It then asks the lazy
 * DFA for every transition of every state, and the planner for its pieces. Its answers are read from
 * the very tables that the walk and the filter read.
 */
#include <stdlib.h>

#include "filters/pieces.h"
#include "search/scan.h"

struct arex_inspection {
    arex_scratch *scratch;
    struct dfa *dfa;
    const struct pieces *pieces; /* NULL if there is no such filter */
    uint32_t longest;
};

/* ---- The DFA ---- */

static const uint32_t *row_at(const struct dfa *dfa, uint32_t transition)
{
    return dfa->table.items + (transition & ~ROW_SPECIAL);
}

static bool is_class(const arex_inspection *inspection, uint32_t class_id)
{
    return inspection && class_id < inspection->scratch->pattern->alphabet.class_count;
}

static enum side side_of(const struct machine *machine, uint32_t class_id)
{
    return machine->has_assertion && class_id != AREX_TEXT_EDGE ? machine->alphabet->sides[class_id]
                                                                : SIDE_EDGE;
}

static bool may_grow(const struct dfa *dfa, uint32_t most_states)
{
    struct budget *budget = dfa->machine->budget;
    if (dfa->rows.count > most_states)
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the automaton needs more than the state limit of %lu states",
                    (unsigned long)most_states);
    return dfa_has_room_for_row(dfa);
}

static void derive_all(struct dfa *dfa, uint32_t most_states)
{
    uint32_t class_count = dfa->machine->alphabet->class_count;
    dfa->is_pinned = true;
    dfa->uncached_steps = 0;
    dfa_derive_start(dfa, SIDE_EDGE);
    for (uint32_t class_id = 0; class_id < class_count && may_grow(dfa, most_states); class_id++)
        if (dfa->starts[side_of(dfa->machine, class_id)] == ROW_UNKNOWN)
            dfa_derive_start(dfa, side_of(dfa->machine, class_id));
    for (size_t state = 0; state < dfa->rows.count; state++)
        for (uint32_t class_id = 0; class_id < class_count && may_grow(dfa, most_states);
             class_id++)
            dfa_derive(dfa, dfa->rows.items[state] & ~ROW_SPECIAL, class_id);
}

uint32_t arex_inspection_range(const arex_inspection *inspection, size_t index, arex_range *range)
{
    if (!inspection || !range)
        return AREX_NO_CLASS;
    const struct alphabet *alphabet = &inspection->scratch->pattern->alphabet;
    if (index >= alphabet->interval_count - !alphabet->bytes)
        return AREX_NO_CLASS;
    index += alphabet->interval_starts[index] >= FIRST_SURROGATE; /* which are of no class */
    *range =
        (arex_range){alphabet->interval_starts[index], alphabet->interval_starts[index + 1] - 1};
    return alphabet->interval_classes[index];
}

uint32_t arex_inspection_state_count(const arex_inspection *inspection)
{
    return inspection ? (uint32_t)inspection->dfa->rows.count : 0;
}

uint32_t arex_inspection_start(const arex_inspection *inspection, uint32_t class_before)
{
    if (!is_class(inspection, class_before == AREX_TEXT_EDGE ? 0 : class_before))
        return AREX_NO_STATE;
    const struct dfa *dfa = inspection->dfa;
    return row_at(dfa, dfa->starts[side_of(dfa->machine, class_before)])[ROW_STATE];
}

uint32_t arex_inspection_next(const arex_inspection *inspection, uint32_t state, uint32_t class_id)
{
    if (!is_class(inspection, class_id) || state >= arex_inspection_state_count(inspection))
        return AREX_NO_STATE;
    const struct dfa *dfa = inspection->dfa;
    return row_at(dfa, row_at(dfa, dfa->rows.items[state])[ROW_HEADER + class_id])[ROW_STATE];
}

uint32_t arex_inspection_cost(const arex_inspection *inspection, uint32_t state,
                              uint32_t class_after)
{
    if (!is_class(inspection, class_after == AREX_TEXT_EDGE ? 0 : class_after) ||
        state >= arex_inspection_state_count(inspection))
        return AREX_NO_COST;
    const struct dfa *dfa = inspection->dfa;
    uint32_t transition = dfa->rows.items[state];
    if (!(transition & ROW_SPECIAL)) /* the walk does not stop to look */
        return AREX_NO_COST;
    return row_at(dfa, transition)[ROW_ACCEPT + side_of(dfa->machine, class_after)];
}

/* ---- The pieces. The scan cannot tell apart those that share a bucket, so here they are one. ---- */

arex_status arex_inspection_piece_count(const arex_inspection *inspection, size_t *count)
{
    if (!inspection || !count)
        return AREX_ERROR_ARGUMENT;
    *count = inspection->pieces ? (size_t)__builtin_popcount(inspection->pieces->buckets) : 0;
    return inspection->pieces ? AREX_OK : AREX_NO_MATCH;
}

uint32_t arex_inspection_longest_match(const arex_inspection *inspection)
{
    return inspection ? inspection->longest : AREX_UNBOUNDED;
}

/* Its bit, or 0 if there is no such piece. */
static unsigned bucket_of(const arex_inspection *inspection, size_t piece)
{
    unsigned buckets = inspection && inspection->pieces ? inspection->pieces->buckets : 0;
    for (; piece > 0 && buckets; piece--)
        buckets &= buckets - 1;
    return buckets & -buckets;
}

size_t arex_inspection_piece_length(const arex_inspection *inspection, size_t piece)
{
    unsigned bucket = bucket_of(inspection, piece);
    size_t length = bucket != 0;
    for (size_t i = 0; bucket && i < inspection->pieces->length; i++) {
        const struct place_table *place = &inspection->pieces->places[i];
        for (size_t byte = 0; byte < COUNT_OF(place->by_byte); byte++)
            if (!(place->by_byte[byte] & bucket))
                length = MAX(length, place->offset + 1);
    }
    return length;
}

int arex_inspection_piece_allows(const arex_inspection *inspection, size_t piece, size_t offset,
                                 unsigned char byte)
{
    unsigned bucket = bucket_of(inspection, piece);
    for (size_t i = 0; bucket && i < inspection->pieces->length; i++)
        if (inspection->pieces->places[i].offset == offset)
            bucket &= inspection->pieces->places[i].by_byte[byte];
    return bucket != 0;
}

/* ---- The handle ---- */

static void inspect(arex_inspection *inspection, const struct text *text, uint32_t most_states)
{
    struct machine *machine = &inspection->scratch->machine;
    const struct tree *tree = &inspection->scratch->pattern->tree;
    if (tree->nodes.items[tree->root].holds & HOLDS_SHUFFLESTAR) {
        budget_fail(machine->budget, AREX_ERROR_UNSUPPORTED, AREX_NO_OFFSET,
                    "shufflestar is not regular, so it has no finite automaton");
        return;
    }
    struct scan scan;
    scan_start(&scan, inspection->scratch, text, 0);
    inspection->longest = scan.candidates.longest;
    inspection->pieces =
        planner_first_pieces(&inspection->scratch->planner, machine, &scan.candidates);
    inspection->dfa = dfa_for_mode(machine, machine_mode(machine, scan.mode));
    if (!budget_failed(machine->budget))
        derive_all(inspection->dfa, most_states);
}

arex_status arex_inspection_new(arex_inspection **inspection, const arex_pattern *pattern,
                                const char *text, size_t length, uint32_t most_states,
                                arex_error *error)
{
    if (inspection)
        *inspection = NULL;
    if (!inspection || !pattern || !is_text(text, length))
        return report_status(AREX_ERROR_ARGUMENT, error);
    arex_inspection *made = calloc(1, sizeof *made);
    if (!made || arex_scratch_new(&made->scratch, pattern) != AREX_OK) {
        free(made);
        return report_status(AREX_ERROR_MEMORY, error);
    }
    struct text searched = plain_text(text, length);
    if (scratch_enter(made->scratch) == AREX_OK)
        inspect(made, &searched, most_states);
    arex_status status = report_outcome(&made->scratch->budget, error);
    if (status == AREX_OK)
        *inspection = made;
    else
        arex_inspection_free(made);
    return status;
}

void arex_inspection_free(arex_inspection *inspection)
{
    if (inspection)
        arex_scratch_free(inspection->scratch);
    free(inspection);
}
