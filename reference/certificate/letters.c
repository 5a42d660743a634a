/*
 * The symbols are cut wherever the pattern, the DFA, case folding or an assertion might change its
 * mind. The first symbol of each interval then speaks for the rest of it, and the intervals that
 * are alike to all four make one letter.
 */
#include "certificate/letters.h"

#include "automata/numbering.h"

#include <stdlib.h>

_Static_assert(SIDES == SIDE_COUNT && EDGE_OF_TEXT == SIDE_EDGE, "contexts are numbered alike");

enum { FIRST_HIGH_BYTE = 0x80, LAST_BYTE = 0xFF };

#define NO_COLUMN UINT32_MAX

/* All that is asked of a symbol. Those with the same traits are one letter. */
enum trait { CLASS, SIDE, COLUMN, VARIANT, TRAITS };

struct lettering {
    struct arena *arena;
    unsigned flags;
    const struct alphabet *alphabet;
    const struct reference_dfa *dfa;
    struct set allowed; /* folded if `listed` */
    bool listed;        /* the caller named the symbols one by one, so each is a letter */
    struct numbering letters;
    struct list symbols; /* one of each letter */
};

/* The caller numbers invalid bytes from 0x80, and the reference from 0. */
static struct range range_of(struct reference_range range)
{
    return (struct range){range.first + (range.first >= INVALID_BYTE ? FIRST_HIGH_BYTE : 0),
                          range.last + (range.last >= INVALID_BYTE ? FIRST_HIGH_BYTE : 0)};
}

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
            REF_APPEND(arena, allowed.ranges, allowed.count, range_of(scope->ranges[i]));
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
    for (size_t i = 0; i < work->dfa->piece_count; i++)
        REF_APPEND(arena, ranges.ranges, ranges.count, range_of(work->dfa->pieces[i].symbols));
    return ref_cuts(arena, ranges);
}

static int against_piece(const void *symbol, const void *piece)
{
    struct range range = range_of(((const struct reference_piece *)piece)->symbols);
    return (*(const uint32_t *)symbol > range.high) - (*(const uint32_t *)symbol < range.low);
}

static uint32_t column_of(const struct reference_dfa *dfa, uint32_t symbol)
{
    const struct reference_piece *piece =
        dfa->piece_count
            ? bsearch(&symbol, dfa->pieces, dfa->piece_count, sizeof *piece, against_piece)
            : NULL;
    return piece ? piece->column : NO_COLUMN;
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

static struct lettered_dfa tabulate(const struct lettering *work)
{
    uint32_t dead = work->dfa->state_count, count = work->letters.count;
    uint32_t start = work->dfa->start < dead ? work->dfa->start : dead;
    struct letter *letters = ref_allocate(work->arena, count, sizeof *letters);
    struct reference_bytes *spellings = ref_allocate(work->arena, count, sizeof *spellings);
    struct dfa_state *states = ref_allocate(work->arena, dead + 1ULL, sizeof *states);
    bool *accepts = ref_allocate(work->arena, dead + 1ULL, sizeof *accepts);
    uint32_t *next = ref_allocate(work->arena, (dead + 1ULL) * count, sizeof *next);
    for (uint32_t letter = 0; letter < count; letter++) {
        const uint32_t *traits = work->letters.keys[letter].items;
        letters[letter] = (struct letter){traits[CLASS], traits[SIDE]};
        ref_spell(work->arena, work->flags, &spellings[letter], work->symbols.items[letter]);
    }
    for (uint32_t state = 0; state <= dead; state++) {
        accepts[state] = state < dead && work->dfa->accepts[state];
        states[state] = (struct dfa_state){next, accepts[state]};
        for (uint32_t letter = 0; letter < count; letter++) {
            uint32_t column = work->letters.keys[letter].items[COLUMN];
            uint32_t target =
                state < dead && column != NO_COLUMN ? work->dfa->columns[column][state] : dead;
            *next++ = target < dead ? target : dead;
        }
    }
    return (struct lettered_dfa){{letters, states, count, dead + 1, start},
                                 {spellings, states[0].next, accepts, count, dead + 1, start},
                                 work->symbols.items};
}

struct lettered_dfa ref_letter(struct arena *arena, const struct reference_pattern *pattern,
                               const struct reference_dfa *dfa, const struct reference_scope *scope)
{
    struct lettering work = {.arena = arena,
                             .flags = pattern->syntax.flags,
                             .alphabet = &pattern->alphabet,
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
    return tabulate(&work);
}
