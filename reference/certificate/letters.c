/*
 * The symbols are cut wherever the pattern, the DFA, case folding or an assertion might change its
 * mind. The first symbol of each interval then speaks for the rest of it, and the intervals that
 * are alike to all four make one letter.
 */
#include "certificate/letters.h"

#include "automata/numbering.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(SIDES == SIDE_COUNT, "contexts are numbered alike");
/* NOLINTBEGIN(misc-redundant-expression): that they are the same is the point */
_Static_assert(NO_MATCH == REFERENCE_NO_MATCH && SOME_MATCH == REFERENCE_SOME_MATCH &&
                   UNCLAIMED == REFERENCE_UNCLAIMED,
               "the checker takes the caller's costs as they are");
/* NOLINTEND(misc-redundant-expression) */

enum { LAST_BYTE = 0xFF };

#define NO_COLUMN UINT32_MAX

/* All that is asked of a symbol. Those with the same traits are one letter. */
enum trait { CLASS, SIDE, COLUMN, VARIANT, TRAITS };

struct lettering {
    struct arena *arena;
    unsigned flags;
    const struct alphabet *alphabet;
    bool reads_symbols; /* the clones do, and not the classes of the alphabet */
    const struct reference_dfa *dfa;
    struct set allowed; /* folded if `listed` */
    bool listed;        /* the caller named the symbols one by one, so each is a letter */
    struct numbering letters;
    struct list symbols; /* one of each letter */
};

static struct set allowed_by(struct arena *arena, unsigned flags,
                             const struct reference_scope *scope)
{
    struct set allowed = {0};
    if (scope->symbols.data) {
        for (size_t at = 0; at < scope->symbols.length;) {
            uint32_t folded = ref_fold(flags, ref_next_symbol(flags, scope->symbols, &at));
            ref_set_add(arena, &allowed, folded, folded);
        }
    } else if (scope->ranges) {
        for (size_t i = 0; i < scope->range_count; i++)
            ref_set_add(arena, &allowed, scope->ranges[i].first, scope->ranges[i].last);
    } else {
        ref_set_add(arena, &allowed, 0, LAST_SYMBOL);
    }
    ref_set_normalise(&allowed);
    return ref_set_common(arena, allowed, ref_universe(arena, flags, (struct set){0}));
}

static void add_one_by_one(struct arena *arena, struct set *ranges, struct set set)
{
    for (size_t i = 0; i < set.count; i++)
        for (uint32_t symbol = set.ranges[i].low; symbol <= set.ranges[i].high; symbol++)
            ref_set_add(arena, ranges, symbol, symbol);
}

static struct list cut(const struct lettering *work)
{
    struct arena *arena = work->arena;
    struct set ranges = {0};
    ref_unicode_property(arena, "l", &ranges); /* the word symbols, but for _ */
    ref_unicode_property(arena, "m", &ranges);
    ref_unicode_property(arena, "nd", &ranges);
    add_one_by_one(arena, &ranges, ref_set_of(arena, 0, LAST_BYTE));
    add_one_by_one(arena, &ranges, ref_foldable(arena, work->flags));
    (work->listed ? add_one_by_one : ref_set_add_all)(arena, &ranges, work->allowed);
    for (size_t i = 0; i < work->alphabet->cuts.count; i++)
        ref_set_add(arena, &ranges, work->alphabet->cuts.items[i], LAST_SYMBOL);
    for (size_t i = 0; i < work->dfa->stretch_count; i++)
        ref_set_add(arena, &ranges, work->dfa->stretches[i].symbols.first,
                    work->dfa->stretches[i].symbols.last);
    return ref_cuts(arena, ranges);
}

static int against_stretch(const void *symbol, const void *stretch)
{
    struct reference_range range = ((const struct reference_stretch *)stretch)->symbols;
    return (*(const uint32_t *)symbol > range.last) - (*(const uint32_t *)symbol < range.first);
}

static uint32_t column_of(const struct reference_dfa *dfa, uint32_t symbol)
{
    const struct reference_stretch *stretch =
        dfa->stretch_count
            ? bsearch(&symbol, dfa->stretches, dfa->stretch_count, sizeof *stretch, against_stretch)
            : NULL;
    return stretch ? stretch->column : NO_COLUMN;
}

static void add_letter_of(struct lettering *work, uint32_t symbol)
{
    uint32_t folded = ref_fold(work->flags, symbol);
    if (!ref_set_has(work->allowed, work->listed ? folded : symbol))
        return;
    const uint32_t traits[TRAITS] = {[CLASS] = ref_class_of(work->alphabet, folded),
                                     [SIDE] = ref_side(work->flags, symbol),
                                     [COLUMN] = column_of(work->dfa, symbol),
                                     [VARIANT] = work->listed ? symbol : folded != symbol};
    if (ref_number(work->arena, &work->letters, (struct key){traits, TRAITS}) ==
        work->symbols.count)
        ref_append(work->arena, &work->symbols, symbol);
}

/* ---- The tables. They gain a last state, the dead one, and a last letter, the text's edge. ---- */

static uint32_t state_or_dead(const struct reference_dfa *dfa, uint32_t state)
{
    return state < dfa->state_count || state == UNCLAIMED ? state : dfa->state_count;
}

static uint32_t start_after(const struct reference_dfa *dfa, uint32_t column)
{
    if (!dfa->inner_starts)
        return UNCLAIMED;
    return column == NO_COLUMN ? dfa->state_count : state_or_dead(dfa, dfa->inner_starts[column]);
}

static struct dfa_state row_of(const struct lettering *work, uint32_t state)
{
    const struct reference_dfa *dfa = work->dfa;
    uint32_t edge = work->letters.count, dead = dfa->state_count;
    uint32_t *next = ref_allocate(work->arena, edge + 1ULL, 2 * sizeof *next),
             *costs = next + edge + 1;
    for (uint32_t letter = 0; letter < edge; letter++) {
        uint32_t column = work->letters.keys[letter].items[COLUMN];
        bool dies = state == dead || column == NO_COLUMN;
        next[letter] = dies ? dead : state_or_dead(dfa, dfa->columns[column][state]);
        costs[letter] = !dfa->inner_costs ? UNCLAIMED
                        : dies            ? NO_MATCH
                                          : dfa->inner_costs[column][state];
    }
    next[edge] = UNCLAIMED;
    costs[edge] = state == dead ? NO_MATCH : dfa->end_costs[state];
    return (struct dfa_state){next, costs};
}

static struct dfa for_checker(const struct lettering *work)
{
    uint32_t edge = work->letters.count, dead = work->dfa->state_count;
    struct letter *letters = ref_allocate(work->arena, edge + 1ULL, sizeof *letters);
    uint32_t *starts = ref_allocate(work->arena, edge + 1ULL, sizeof *starts);
    struct dfa_state *states = ref_allocate(work->arena, dead + 1ULL, sizeof *states);
    for (uint32_t letter = 0; letter < edge; letter++) {
        const uint32_t *traits = work->letters.keys[letter].items;
        uint32_t folded = ref_fold(work->flags, work->symbols.items[letter]);
        letters[letter] =
            (struct letter){work->reads_symbols ? folded : traits[CLASS], traits[SIDE]};
        starts[letter] = start_after(work->dfa, traits[COLUMN]);
    }
    letters[edge].side = SIDE_EDGE;
    starts[edge] = state_or_dead(work->dfa, work->dfa->start);
    for (uint32_t state = 0; state <= dead; state++)
        states[state] = row_of(work, state);
    return (struct dfa){letters, states, starts, edge + 1, dead + 1};
}

static struct reference_letter_dfa for_caller(const struct lettering *work, struct dfa dfa)
{
    uint32_t edge = work->letters.count;
    struct arex_ref_bytes *spellings = ref_allocate(work->arena, edge, sizeof *spellings);
    bool *accepts = ref_allocate(work->arena, dfa.state_count, sizeof *accepts);
    uint32_t *next = ref_allocate(work->arena, (size_t)dfa.state_count * edge, sizeof *next);
    for (uint32_t letter = 0; letter < edge; letter++)
        ref_spell(work->arena, work->flags, &spellings[letter], work->symbols.items[letter]);
    for (size_t state = 0; state < dfa.state_count; state++) {
        accepts[state] = dfa.states[state].costs[edge] != NO_MATCH;
        memcpy(next + state * edge, dfa.states[state].next, edge * sizeof *next);
    }
    return (struct reference_letter_dfa){spellings,       next, accepts, edge, dfa.state_count,
                                         dfa.starts[edge]};
}

struct lettered_dfa ref_letter(struct arena *arena, struct arex_ref_pattern *pattern,
                               const struct reference_dfa *dfa, const struct reference_scope *scope)
{
    struct lettering work = {.arena = arena,
                             .flags = pattern->syntax.flags,
                             .alphabet = ref_alphabet_of(pattern),
                             .reads_symbols = pattern->is_base,
                             .dfa = dfa,
                             .allowed = allowed_by(arena, pattern->syntax.flags, scope),
                             .listed = scope->symbols.data != NULL};
    struct list cuts = cut(&work);

    /* A letter is spelled as the first of its symbols to be seen, so legible ones come first. */
    for (uint32_t symbol = 'a'; symbol <= 'z'; symbol++)
        add_letter_of(&work, symbol);
    for (uint32_t symbol = ' '; symbol <= '~'; symbol++)
        add_letter_of(&work, symbol);
    for (size_t i = 0; i < cuts.count; i++)
        add_letter_of(&work, cuts.items[i]);
    struct dfa table = for_checker(&work);
    return (struct lettered_dfa){table, for_caller(&work, table), work.symbols.items};
}
