/*
 * What the filter relies on, as two DFAs that the proved checker can take.
 *
 * The first reads from the start of a match and looks for the pieces. Until it has seen one, it says
 * that no match ends here; after that it says nothing. If that is true, every match holds a piece.
 * The second counts symbols, and says that no match ends past the longest.
 *
 * The pieces are laid end to end, with a *place* for each of their bytes. A state of the first DFA
 * is the set of places that the last bytes have led up to, as in the Shift-And algorithm. A column
 * is the set of places that a symbol fits.
 */
#include "automata.h"

#include "support/program.h"

#include <stdlib.h>
#include <string.h>

enum { LAST_ASCII = 0x7f, ENDINGS = 64 /* of a symbol of several bytes */ };

struct place {
    size_t piece, offset;
    bool is_last;
};

/* Sets of places, with a byte for each place. They are numbered as they are first seen. */
struct sets {
    json_t *numbers;
    LIST_OF(char *) list;
};

struct builder {
    const arex_inspection *inspection;
    LIST_OF(struct place) places;
    char *set; /* the one at hand */
    struct sets columns, states;
    LIST_OF(struct reference_stretch) stretches;
};

static uint32_t number_of_set(const struct builder *builder, struct sets *sets)
{
    size_t size = builder->places.count;
    const json_t *known = json_object_getn(sets->numbers, builder->set, size);

    if (known)
        return (uint32_t)json_integer_value(known);
    json_object_setn_new_nocheck(sets->numbers, builder->set, size,
                                 json_integer((json_int_t)sets->list.count));
    *LIST_PUSH(&sets->list) = memcpy(zeroed(size, 1), builder->set, size);
    return (uint32_t)sets->list.count - 1;
}

static void sets_free(struct sets *sets)
{
    for (size_t i = 0; i < sets->list.count; i++)
        free(sets->list.items[i]);
    free(sets->list.items);
    json_decref(sets->numbers);
}

/* ---- Columns ---- */

static bool fits(const struct builder *builder, size_t place, uint32_t byte)
{
    const struct place *at = &builder->places.items[place];

    return arex_inspection_piece_allows(builder->inspection, at->piece, at->offset,
                                        (unsigned char)byte);
}

static void add_stretch(struct builder *builder, uint32_t first, uint32_t last)
{
    uint32_t column = number_of_set(builder, &builder->columns);

    *LIST_PUSH(&builder->stretches) = (struct reference_stretch){{first, last}, column};
}

static void add_byte(struct builder *builder, uint32_t symbol, uint32_t byte)
{
    for (size_t place = 0; place < builder->places.count; place++)
        builder->set[place] = (char)fits(builder, place, byte);
    add_stretch(builder, symbol, symbol);
}

/* Drops the places that do not fit the last byte of this symbol, and says whether there was one. */
static bool narrow(struct builder *builder, uint32_t symbol)
{
    bool narrowed = false;

    for (size_t place = 0; place < builder->places.count; place++) {
        if (builder->set[place] && !fits(builder, place, LAST_ASCII + 1 + symbol % ENDINGS)) {
            builder->set[place] = false;
            narrowed = true;
        }
    }
    return narrowed;
}

/*
 * A symbol of several bytes counts only as the start of a piece, by its last byte, and only if that
 * holds for the symbols before it in its range too. So this DFA may overlook a piece, which could
 * cost a certificate but never gives a wrong one.
 */
static void add_long_symbols(struct builder *builder, uint32_t first, uint32_t last)
{
    for (size_t place = 0; place < builder->places.count; place++)
        builder->set[place] = (char)(builder->places.items[place].offset == 0);
    narrow(builder, first);
    add_stretch(builder, first, last);
    for (uint32_t symbol = first + 1; symbol <= last && symbol < first + ENDINGS; symbol++) {
        if (narrow(builder, symbol)) {
            builder->stretches.items[builder->stretches.count - 1].symbols.last = symbol - 1;
            add_stretch(builder, symbol, last);
        }
    }
}

static void add_symbols(struct builder *builder, bool are_bytes)
{
    arex_range range;

    for (size_t i = 0; arex_inspection_range(builder->inspection, i, &range) != AREX_NO_CLASS;
         i++) {
        uint32_t symbol = range.first;

        for (; symbol <= range.last && (are_bytes || symbol <= LAST_ASCII); symbol++)
            add_byte(builder, symbol, symbol);
        if (symbol <= range.last && symbol < AREX_FIRST_INVALID_BYTE) {
            uint32_t end =
                range.last < AREX_FIRST_INVALID_BYTE ? range.last + 1 : AREX_FIRST_INVALID_BYTE;

            add_long_symbols(builder, symbol, end - 1);
            symbol = end;
        }
        for (; symbol <= range.last; symbol++)
            add_byte(builder, symbol, symbol - AREX_FIRST_INVALID_BYTE + LAST_ASCII + 1);
    }
}

/* ---- States ---- */

static uint32_t state_after(struct builder *builder, const char *state, const char *column)
{
    for (size_t place = 0; place < builder->places.count; place++) {
        const struct place *at = &builder->places.items[place];

        builder->set[place] = (char)(column[place] && (at->offset == 0 || state[place - 1]));
        if (builder->set[place] && at->is_last)
            return REFERENCE_UNCLAIMED;
    }
    return number_of_set(builder, &builder->states);
}

static bool add_states(struct builder *builder, uint32_t most_states, struct automaton *automaton)
{
    LIST_OF(uint32_t) targets = {0};
    size_t width = builder->columns.list.count;
    uint32_t count = 0;

    memset(builder->set, false, builder->places.count);
    number_of_set(builder, &builder->states);
    for (; count < builder->states.list.count && count < most_states; count++) {
        for (size_t column = 0; column < width; column++) {
            uint32_t target = state_after(builder, builder->states.list.items[count],
                                          builder->columns.list.items[column]);

            *LIST_PUSH(&targets) = target;
        }
    }
    *automaton = automaton_inside_texts(count, (uint32_t)width);
    for (size_t i = 0; i < targets.count; i++)
        automaton->dfa.columns[i % width][i / width] = targets.items[i];
    free(targets.items);
    return count == builder->states.list.count;
}

bool automaton_of_pieces(const arex_inspection *inspection, const struct claim *claim,
                         struct automaton *automaton)
{
    struct builder builder = {.inspection = inspection,
                              .columns.numbers = json_object(),
                              .states.numbers = json_object()};

    for (size_t piece = 0, length; (length = arex_inspection_piece_length(inspection, piece));
         piece++)
        for (size_t offset = 0; offset < length; offset++)
            *LIST_PUSH(&builder.places) = (struct place){piece, offset, offset + 1 == length};
    builder.set = zeroed(builder.places.count, 1);
    add_symbols(&builder, claim->question.flags & CASE_BYTES);

    bool is_whole = add_states(&builder, claim->most_states, automaton);
    automaton->dfa.stretches = builder.stretches.items;
    automaton->dfa.stretch_count = builder.stretches.count;
    sets_free(&builder.columns);
    sets_free(&builder.states);
    free(builder.places.items);
    free(builder.set);
    return is_whole;
}

/* ---- The longest match ---- */

bool automaton_of_length(const arex_inspection *inspection, const struct claim *claim,
                         struct automaton *automaton)
{
    uint32_t longest = arex_inspection_longest_match(inspection);
    struct reference_dfa *dfa = &automaton->dfa;

    if (longest >= claim->most_states)
        return false;
    *automaton = automaton_inside_texts(longest + 1, 1);
    dfa->stretches = zeroed(1, sizeof *dfa->stretches);
    dfa->stretches[dfa->stretch_count++].symbols.last = LAST_SYMBOL;
    for (uint32_t count = 0; count <= longest; count++) {
        dfa->columns[0][count] = count + 1; /* and so at last to the dead state */
        dfa->inner_costs[0][count] = dfa->end_costs[count] = REFERENCE_UNCLAIMED;
    }
    return true;
}
