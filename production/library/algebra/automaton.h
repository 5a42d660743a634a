/*
 * A finite automaton as a table, with a row for each state and a *cell* in it for each letter.
 *
 * States are numbered in breadth-first order from the start, 0. Trimming and minimising keep that
 * order, so equal languages have the very same minimal table.
 */
#ifndef AREX_ALGEBRA_AUTOMATON_H
#define AREX_ALGEBRA_AUTOMATON_H

#include "algebra/language.h"

/* All zero but `letters` is a DFA with no state. */
struct automaton {
    struct letters letters;
    VECTOR(bool) accepts;
    word_vector targets;   /* in a DFA, one for each cell, which may be AREX_NO_STATE */
    word_vector cell_ends; /* in an NFA, where the targets of each cell end */
};

struct cell {
    size_t first, end; /* in `targets` */
};

static inline uint32_t automaton_size(const struct automaton *automaton)
{
    return (uint32_t)automaton->accepts.count;
}

static inline struct cell automaton_cell(const struct automaton *automaton, uint32_t state,
                                         uint32_t letter)
{
    size_t cell = (size_t)state * automaton->letters.count + letter;
    const uint32_t *ends = automaton->cell_ends.items;
    if (!ends)
        return (struct cell){cell, cell + (automaton->targets.items[cell] != AREX_NO_STATE)};
    return (struct cell){cell > 0 ? ends[cell - 1] : 0, ends[cell]};
}

/* A DFA with no state, whose arrays have their blocks, so that it can be filled within a scope. */
struct automaton empty_dfa(struct letters letters, struct budget *budget);
void automaton_free(struct automaton *automaton, struct budget *budget);

/* The edges backwards: those into a state by a letter are sources[firsts[cell]] and on. */
struct inverse {
    uint32_t *firsts; /* for each cell, and one more */
    uint32_t *sources;
};

bool inverse_build(struct inverse *inverse, struct budget *budget,
                   const struct automaton *automaton);
void inverse_free(struct inverse *inverse, struct budget *budget);

/*
 * Gives state s the number new_ids[s], or drops it for AREX_NO_STATE. Numbers must first appear in
 * ascending order. Where states share one, the first stands for all.
 */
void automaton_renumber(struct automaton *automaton, struct budget *budget,
                        const uint32_t *new_ids);

/* Drops the states that accept no text. `kept`, unless NULL, gets the old numbers of the others. */
void automaton_trim(struct automaton *automaton, struct budget *budget, word_vector *kept);

/* ---- minimise.c ---- */

/*
 * Splits the blocks of states until those of each block lead to the same blocks, or alike to no
 * state. On entry `blocks` holds a number below `block_count` for each state. On return the
 * numbers first appear in ascending order.
 */
void refine_blocks(const struct automaton *dfa, struct budget *budget, uint32_t *blocks,
                   uint32_t block_count);

/* The DFA must be trimmed. */
void automaton_minimise(struct automaton *dfa, struct budget *budget);

/* ---- subsets.c ---- */

/* The most states of an NFA with so many letters for which bits pay. */
uint32_t most_states_as_bits(uint32_t letter_count);

/* The DFA of a trimmed NFA, which is trimmed too. False past `most_states`, or after a failure. */
bool build_subsets(struct automaton *dfa, struct budget *budget, const struct automaton *nfa,
                   uint32_t most_states);

#endif
