/*
 * The matcher's contract speaks only of the final state. So to learn a state's row of the table,
 * that state is made the final one and the matcher is run again: slow, but every number is proved.
 *
 * A cheapest path then needs no more than the table. An arc is *tight* if the rank at its target is
 * the rank at its source plus its cost, and a search backwards over tight arcs reaches the start.
 */
#include "reference_explain.h"

#include "core/matcher.h"
#include "pattern.h"

enum { ARC_VISITS_PER_STEP = 10, MOST_RANGES_SPELT = 4 };

#define UNSEEN SIZE_MAX

struct explainer {
    struct arex_ref_pattern *pattern;
    struct arena *arena;
    struct clones clones;
    struct text text;
    size_t *numbers;     /* of each state in the working, or UNSEEN */
    size_t *arc_numbers; /* of each arc that is listed there */
    int64_t **ranks;     /* of each state, at each position */
    struct reference_working working;
};

/* ---- Labels ---- */

static struct set symbols_of(const struct explainer *work, struct arc arc)
{
    const struct alphabet *alphabet = &work->pattern->alphabet;
    struct set members = {(struct range *)work->clones.ranges + arc.low,
                          (size_t)(arc.high - arc.low) + 1};
    if (work->pattern->is_base)
        return members;
    struct set symbols = {0};
    for (size_t i = 0; i + 1 < alphabet->cuts.count; i++)
        if (ref_set_has(members, alphabet->classes[i]))
            ref_set_add(work->arena, &symbols, alphabet->cuts.items[i],
                        alphabet->cuts.items[i + 1] - 1);
    ref_spend(work->arena, alphabet->cuts.count);
    ref_set_normalise(&symbols);
    return ref_set_common(work->arena, symbols, work->pattern->syntax.universe);
}

/* As x, [a-cx], [^x] or "any". A long list is cut short. */
static struct arex_ref_bytes spelt(const struct explainer *work, struct set symbols)
{
    struct arena *arena = work->arena;
    unsigned flags = work->pattern->syntax.flags;
    struct set others = ref_set_minus(arena, work->pattern->syntax.universe, symbols);
    bool negated = others.count < symbols.count;
    struct set listed = negated ? others : symbols;
    bool single = !negated && listed.count == 1 && listed.ranges[0].low == listed.ranges[0].high;
    struct arex_ref_bytes label = {0};
    if (!others.count)
        return (struct arex_ref_bytes){"any", 3};
    for (const char *c = single ? "" : negated ? "[^" : "["; *c; c++)
        ref_spell(arena, flags, &label, (uint32_t)*c);
    for (size_t i = 0; i < listed.count && i < MOST_RANGES_SPELT; i++) {
        struct range range = listed.ranges[i];
        ref_spell(arena, flags, &label, range.low);
        if (range.high > range.low + 1)
            ref_spell(arena, flags, &label, '-');
        if (range.high > range.low)
            ref_spell(arena, flags, &label, range.high);
    }
    for (const char *c = single ? "" : listed.count > MOST_RANGES_SPELT ? "...]" : "]"; *c; c++)
        ref_spell(arena, flags, &label, (uint32_t)*c);
    return label;
}

/* In the core's clones, the arc of a symbol comes just before its edits. That arc is `kept`. */
static enum reference_arc_kind kind_of(const struct explainer *work, struct arc arc,
                                       struct arc kept)
{
    bool is_base = work->pattern->is_base;
    if (is_base && arc.label == LABEL_ANY)
        return arc.from == arc.to ? REFERENCE_ARC_INSERTION : REFERENCE_ARC_SUBSTITUTION;
    if (is_base && arc.label == LABEL_EMPTY && arc.cost == work->pattern->edits.del &&
        arc.from == kept.from && arc.to == kept.to)
        return REFERENCE_ARC_DELETION;
    if (arc.cost > 0)
        return REFERENCE_ARC_EDIT;
    if (arc.label == LABEL_ASSERTION)
        return REFERENCE_ARC_ASSERTION;
    return arc.label == LABEL_EMPTY ? REFERENCE_ARC_EMPTY : REFERENCE_ARC_SYMBOL;
}

/* ---- The automaton ---- */

/* The states that can be reached from `first`, along the arcs or against them. */
static bool *reached(const struct explainer *work, int32_t first, bool backwards)
{
    bool *found = ref_allocate(work->arena, (size_t)work->clones.state_count, sizeof *found);
    found[first] = true;
    for (bool grew = true; grew;) {
        grew = false;
        ref_spend(work->arena, (uint64_t)work->clones.arc_count);
        for (int32_t a = 0; a < work->clones.arc_count; a++) {
            struct arc arc = work->clones.arcs[backwards ? work->clones.arc_count - 1 - a : a];
            int32_t from = backwards ? arc.to : arc.from, to = backwards ? arc.from : arc.to;
            if (arc.label != LABEL_NOTHING && found[from] && !found[to])
                grew = found[to] = true;
        }
    }
    return found;
}

/* States on no path are left out. So is the final one: the states that lead to it accept instead. */
static void number_states(struct explainer *work)
{
    struct clones clones = work->clones;
    const bool *begins = reached(work, clones.start, false);
    const bool *ends = reached(work, clones.final, true);
    work->numbers = ref_allocate(work->arena, (size_t)clones.state_count, sizeof *work->numbers);
    work->working.state_count = 1;
    for (int32_t q = 0; q < clones.state_count; q++) {
        bool is_shown = begins[q] && ends[q] && q != clones.final;
        work->numbers[q] = q == clones.start ? 0 : is_shown ? work->working.state_count++ : UNSEEN;
    }
}

/* One assertion may be several arcs, for the several ranges of contexts in which it holds. */
static bool continues_assertion(const struct reference_working *working, struct reference_arc arc)
{
    if (arc.kind != REFERENCE_ARC_ASSERTION || !working->arc_count)
        return false;
    struct reference_arc last = working->arcs[working->arc_count - 1];
    return last.kind == arc.kind && last.from == arc.from && last.to == arc.to;
}

static void list_arcs(struct explainer *work)
{
    struct reference_working *working = &work->working;
    struct arc kept = {0};
    working->accepts = ref_allocate(work->arena, working->state_count, sizeof *working->accepts);
    work->arc_numbers = ref_allocate(work->arena, (size_t)work->clones.arc_count, sizeof(size_t));
    for (int32_t a = 0; a < work->clones.arc_count; a++) {
        struct arc arc = work->clones.arcs[a];
        struct reference_arc listed = {
            kind_of(work, arc, kept), work->numbers[arc.from], work->numbers[arc.to], arc.cost,
            .reads = arc.label == LABEL_SYMBOL || arc.label == LABEL_ANY};
        kept = arc.label == LABEL_SYMBOL ? arc : kept;
        if (listed.from != UNSEEN && arc.to == work->clones.final)
            working->accepts[listed.from] = true;
        if (listed.from == UNSEEN || listed.to == UNSEEN || arc.label == LABEL_NOTHING)
            continue;
        if (arc.label == LABEL_SYMBOL || listed.kind == REFERENCE_ARC_DELETION ||
            listed.kind == REFERENCE_ARC_SUBSTITUTION)
            listed.symbols = spelt(work, symbols_of(work, kept));
        else if (arc.label == LABEL_ANY && listed.kind != REFERENCE_ARC_INSERTION)
            listed.symbols = spelt(work, work->pattern->syntax.universe);
        if (!continues_assertion(working, listed))
            REF_APPEND(work->arena, working->arcs, working->arc_count, listed);
        work->arc_numbers[a] = working->arc_count - 1;
    }
}

/* ---- The table ---- */

static void fill_table(struct explainer *work, int64_t ceiling)
{
    struct clones clones = work->clones;
    size_t states = (size_t)clones.state_count, positions = work->text.length + (size_t)1;
    size_t shown = work->working.state_count;
    int64_t *columns = ref_allocate(work->arena, 2 * states, sizeof *columns);
    work->ranks = ref_allocate(work->arena, states, sizeof *work->ranks);
    work->working.costs = ref_allocate(work->arena, positions, shown * sizeof(int64_t));
    ref_spend(work->arena, positions * shown * (size_t)clones.arc_count / ARC_VISITS_PER_STEP);
    for (int32_t q = 0; q < clones.state_count; q++) {
        if (work->numbers[q] == UNSEEN)
            continue;
        int64_t *ranks = work->ranks[q] = ref_allocate(work->arena, positions, sizeof *ranks);
        clones.final = q;
        ref_match(clones, work->text, (struct starts){0, work->text.length}, columns,
                  columns + states, ranks);
        for (size_t at = 0; at < positions; at++) {
            int64_t cost = ranks[at] / RANKS_PER_COST;
            bool counts = ranks[at] < LAST_RANK && (ceiling == INFINITE || cost <= ceiling);
            work->working.costs[at * shown + work->numbers[q]] = counts ? cost : AREX_REF_NULL;
        }
    }
}

/* ---- The path ---- */

/* A cell of the table, with the arc that leads on from it, and the visit that this arc leads to. */
struct visit {
    int32_t state, arc;
    uint32_t position;
    size_t next;
};

static void follow(struct explainer *work, const struct visit *visits, size_t first)
{
    struct reference_working *working = &work->working;
    for (struct visit visit = visits[first]; visit.next; visit = visits[visit.next])
        REF_APPEND(work->arena, working->path, working->path_length, work->arc_numbers[visit.arc]);
}

static void find_path(struct explainer *work, uint32_t start, uint32_t end, int64_t cost)
{
    struct clones clones = work->clones;
    size_t states = (size_t)clones.state_count, count = 0;
    bool *seen = ref_allocate(work->arena, end + (size_t)1, states);
    struct visit *visits = NULL;
    REF_APPEND(work->arena, visits, count, (struct visit){clones.final, .position = end});
    for (size_t i = 0; i < count; i++) {
        struct visit here = visits[i];
        int64_t rank = i ? work->ranks[here.state][here.position] : cost * RANKS_PER_COST + start;
        if (here.state == clones.start && here.position == start) {
            follow(work, visits, i);
            return;
        }
        for (int32_t a = 0; a < clones.arc_count; a++) {
            struct arc arc = clones.arcs[a];
            if (arc.to != here.state || !work->ranks[arc.from])
                continue;
            bool crosses = here.position > start &&
                           ref_crosses(clones, a, work->text.symbols[here.position - 1]);
            uint32_t before = here.position - crosses;
            if ((crosses || ref_stays(clones, a, work->text.contexts[here.position])) &&
                work->ranks[arc.from][before] == rank - arc.cost * RANKS_PER_COST &&
                !seen[before * states + (size_t)arc.from]) {
                seen[before * states + (size_t)arc.from] = true;
                REF_APPEND(work->arena, visits, count, (struct visit){arc.from, a, before, i});
            }
        }
    }
    ref_fail(work->arena, AREX_REF_INTERNAL, AREX_REF_NULL, "the best match has no path");
}

static uint32_t position_of(const struct reference_working *working, int64_t offset)
{
    uint32_t position = 0;
    while (working->offsets[position] < (size_t)offset)
        position++;
    return position;
}

static struct reference_working explain(struct arex_ref_pattern *pattern,
                                        struct arex_ref_bytes bytes)
{
    struct arex_ref_matches best = ref_search(pattern, AREX_REF_BEST, bytes);
    struct arena *arena = &pattern->per_search;
    struct decoded_text input = ref_decode(
        arena, pattern->syntax.flags, pattern->is_base ? NULL : ref_alphabet_of(pattern), bytes);
    if (!pattern->is_base)
        ref_recompile(pattern, UNBOUNDED, &input.text);
    struct automaton automaton =
        pattern->is_base ? ref_base_automaton(arena, pattern) : pattern->automaton;
    struct explainer work = {pattern, arena, automaton.clones, input.text,
                             .working = {.length = input.text.length, .offsets = input.offsets}};
    number_states(&work);
    list_arcs(&work);
    fill_table(&work, automaton.ceiling);
    if (best.count) {
        struct arex_ref_match match = work.working.best = best.items[0];
        uint32_t start = position_of(&work.working, match.start);
        work.working.found = true;
        work.working.first_position = start;
        find_path(&work, start, position_of(&work.working, match.end), match.cost);
    }
    return work.working;
}

bool reference_explain(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                       struct reference_working *working, struct arex_ref_error *error)
{
    pattern->trap.error = error;
    if (setjmp(pattern->trap.landing))
        return false;
    *working = explain(pattern, text);
    return true;
}
