/*
 * Reads an automaton in JSON. The symbols are cut wherever an edge's range begins or ends, each
 * stretch gets a column of targets, and then equal columns are merged.
 */
#include "automata.h"

#include "protocol/protocol.h"
#include "protocol/values.h"
#include "support/program.h"

#include <stdlib.h>
#include <string.h>

#define FORMAT "arex-automaton"
#define FORMAT_VERSION 1
#define LAST_BYTE 0xff
#define FIRST_SURROGATE 0xd800
#define LAST_SURROGATE 0xdfff
#define MOST_TARGETS 100000000

struct reader {
    const char *path;
    uint32_t last_symbol;
    uint32_t *stretch_of; /* by symbol. Until the stretches are numbered, 1 where one begins */
    struct automaton automaton;
};

typedef void range_visitor(struct reader *reader, uint32_t state, struct reference_range symbols,
                           uint32_t target);

static bool is_number_below(const json_t *value, uint64_t bound, uint32_t *number)
{
    int64_t whole;

    if (!json_whole_number(value, &whole) || whole < 0 || (uint64_t)whole >= bound)
        return false;
    *number = (uint32_t)whole;
    return true;
}

static struct reference_range read_range(const struct reader *reader, const json_t *pair)
{
    struct reference_range range;

    if (json_array_size(pair) != 2 ||
        !is_number_below(json_array_get(pair, 1), reader->last_symbol + 1, &range.last) ||
        !is_number_below(json_array_get(pair, 0), range.last + 1, &range.first))
        die("%s: a range must be [first, last], with 0 <= first <= last <= %u", reader->path,
            reader->last_symbol);
    return range;
}

/* The field, or NULL if it is absent. */
static const json_t *optional_list(const struct reader *reader, const json_t *object,
                                   const char *field)
{
    const json_t *list = json_object_get(object, field);

    if (list && !json_is_array(list))
        die("%s: \"%s\" must be a list", reader->path, field);
    return list;
}

static void visit_edge(struct reader *reader, uint32_t state, const json_t *edge,
                       range_visitor *visit)
{
    const json_t *ranges = json_object_get(edge, "ranges");
    uint32_t target;

    if (!is_number_below(json_object_get(edge, "to"), reader->automaton.dfa.state_count, &target))
        die("%s: an edge of state %u needs \"to\", the number of a state", reader->path, state);
    if (!json_is_array(ranges))
        die("%s: an edge of state %u needs \"ranges\", a list", reader->path, state);
    for (size_t i = 0; i < json_array_size(ranges); i++)
        visit(reader, state, read_range(reader, json_array_get(ranges, i)), target);
}

static void visit_ranges(struct reader *reader, const json_t *states, range_visitor *visit)
{
    for (uint32_t state = 0; state < json_array_size(states); state++) {
        const json_t *edges = optional_list(reader, json_array_get(states, state), "edges");

        for (size_t i = 0; i < json_array_size(edges); i++)
            visit_edge(reader, state, json_array_get(edges, i), visit);
    }
}

static void cut_round(struct reader *reader, uint32_t state, struct reference_range symbols,
                      uint32_t target)
{
    (void)state;
    (void)target;
    reader->stretch_of[symbols.first] = reader->stretch_of[symbols.last + 1] = 1;
}

static void make_columns(struct reader *reader)
{
    struct reference_dfa *dfa = &reader->automaton.dfa;

    dfa->stretches = zeroed(reader->last_symbol + 1, sizeof *dfa->stretches);
    for (uint32_t symbol = 0; symbol <= reader->last_symbol; symbol++) {
        if (symbol == 0 || reader->stretch_of[symbol])
            dfa->stretches[dfa->stretch_count++].symbols.first = symbol;
        dfa->stretches[dfa->stretch_count - 1].symbols.last = symbol;
        reader->stretch_of[symbol] = (uint32_t)dfa->stretch_count - 1;
    }
    if (dfa->stretch_count * dfa->state_count > MOST_TARGETS)
        die("%s: its states times its stretches of symbols may be at most %d", reader->path,
            MOST_TARGETS);
    dfa->columns = zeroed(dfa->stretch_count, sizeof *dfa->columns);
    for (size_t stretch = 0; stretch < dfa->stretch_count; stretch++) {
        dfa->columns[stretch] = zeroed(dfa->state_count, sizeof(uint32_t));
        for (uint32_t state = 0; state < dfa->state_count; state++)
            dfa->columns[stretch][state] = AREX_NO_STATE;
    }
}

static void set_target(struct reader *reader, uint32_t state, struct reference_range symbols,
                       uint32_t target)
{
    const struct reference_dfa *dfa = &reader->automaton.dfa;

    for (uint32_t stretch = reader->stretch_of[symbols.first];
         stretch <= reader->stretch_of[symbols.last]; stretch++) {
        struct reference_range covered = dfa->stretches[stretch].symbols;
        uint32_t *known = &dfa->columns[stretch][state];

        if (covered.first >= FIRST_SURROGATE && covered.last <= LAST_SURROGATE)
            continue;
        if (*known != AREX_NO_STATE && *known != target)
            die("%s: the automaton is not deterministic: state %u has two edges for symbol %u",
                reader->path, state, covered.first);
        *known = target;
    }
}

static void merge_columns(struct automaton *automaton)
{
    struct reference_dfa *dfa = &automaton->dfa;
    size_t size = dfa->state_count * sizeof(uint32_t);
    json_t *numbers = json_object();

    for (size_t stretch = 0; stretch < dfa->stretch_count; stretch++) {
        uint32_t *column = dfa->columns[stretch];
        const json_t *known = json_object_getn(numbers, (const char *)column, size);

        if (known) {
            dfa->stretches[stretch].column = (uint32_t)json_integer_value(known);
            free(column);
            continue;
        }
        dfa->stretches[stretch].column = automaton->column_count;
        json_object_setn_new_nocheck(numbers, (const char *)column, size,
                                     json_integer(automaton->column_count));
        dfa->columns[automaton->column_count++] = column;
    }
    json_decref(numbers);
}

static void check_header(const char *path, const json_t *root, const struct claim *claim)
{
    const json_t *bytes = json_object_get(root, "bytes");
    uint32_t version;

    if (!string_is(json_object_get(root, "format"), FORMAT))
        die("%s: an automaton needs \"format\":\"" FORMAT "\"", path);
    if (!is_number_below(json_object_get(root, "version"), FORMAT_VERSION + 1, &version) ||
        !version)
        die("%s: \"version\" must be the number %d, the latest that this program reads", path,
            FORMAT_VERSION);
    if (bytes && !json_is_boolean(bytes))
        die("%s: \"bytes\" must be true or false", path);
    if (json_is_true(bytes) != !!(claim->question.flags & CASE_BYTES))
        die("%s: the automaton reads %s --bytes", path,
            json_is_true(bytes) ? "bytes, so it needs" : "code points, so it cannot go with");
}

static void read_states(struct reader *reader, const json_t *root, uint32_t most_states)
{
    const json_t *states = json_object_get(root, "states"), *start = json_object_get(root, "start");
    struct reference_dfa *dfa = &reader->automaton.dfa;

    if (!json_is_array(states))
        die("%s: an automaton needs \"states\", a list", reader->path);
    if (json_array_size(states) > most_states)
        die("%s: it has more than %u states; --max-states raises that limit", reader->path,
            most_states);
    dfa->state_count = (uint32_t)json_array_size(states);
    dfa->start = AREX_NO_STATE;
    if (!json_is_null(start) && !is_number_below(start, dfa->state_count, &dfa->start))
        die("%s: \"start\" must be the number of a state, or null", reader->path);
    dfa->end_costs = zeroed(dfa->state_count, sizeof *dfa->end_costs);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        const json_t *accepting = json_object_get(json_array_get(states, state), "accepting");

        if (!json_is_boolean(accepting))
            die("%s: state %u needs \"accepting\", true or false", reader->path, state);
        dfa->end_costs[state] = json_is_true(accepting) ? REFERENCE_SOME_MATCH : REFERENCE_NO_MATCH;
    }
    visit_ranges(reader, states, cut_round);
    make_columns(reader);
    visit_ranges(reader, states, set_target);
    merge_columns(&reader->automaton);
}

static void read_alphabet(struct reader *reader, const json_t *ranges)
{
    struct automaton *automaton = &reader->automaton;

    if (!ranges)
        return;
    automaton->alphabet_count = json_array_size(ranges);
    automaton->alphabet = zeroed(automaton->alphabet_count, sizeof *automaton->alphabet);
    for (size_t i = 0; i < automaton->alphabet_count; i++)
        automaton->alphabet[i] = read_range(reader, json_array_get(ranges, i));
}

struct automaton automaton_of_file(const struct claim *claim, const char *path)
{
    struct oracle_answer failure = {0};
    struct bytes text = read_data_file(path);
    json_t *root = protocol_parse(text.data, text.length, &failure);

    bytes_free(&text);
    if (!root)
        die("%s: %s", path, failure.message);
    check_header(path, root, claim);

    uint32_t last_symbol = claim->question.flags & CASE_BYTES ? LAST_BYTE : LAST_SYMBOL;
    struct reader reader = {.path = path,
                            .last_symbol = last_symbol,
                            .stretch_of = zeroed(last_symbol + 2, sizeof(uint32_t))};
    read_alphabet(&reader, optional_list(&reader, root, "alphabet"));
    read_states(&reader, root, claim->most_states);
    free(reader.stretch_of);
    json_decref(root);
    return reader.automaton;
}
