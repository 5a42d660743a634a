/* Building NFAs, and handing them to the proved core with the memory that it needs. */
#ifndef REFERENCE_NFA_H
#define REFERENCE_NFA_H

#include "automata/alphabet.h"

/* States 0, the start, and 1, the final one, and no edge. */
struct nfa ref_new_nfa(void);

/* Caps the cost at TOO_COSTLY. */
void ref_add_edge(struct arena *arena, struct nfa *nfa, struct edge edge);

/* Adds a copy of `part`, as a way from one state to another. */
void ref_splice(struct arena *arena, struct nfa *nfa, struct nfa part, uint64_t from, uint64_t to);

/* Turns every edge round, in place. */
struct nfa ref_reverse(struct nfa nfa);

/*
 * Sorts the edges by their source, and returns an index: those from state q are the edges from
 * number index[q] up to index[q + 1].
 */
size_t *ref_index_edges(struct arena *arena, struct nfa *nfa);

/*
 * Drops the states that are on no path from the start to the final state, and sorts the edges so
 * that few of them lead backwards, which spares the matcher sweeps. Works in place.
 */
struct nfa ref_trim(struct arena *arena, struct nfa nfa);

#define NO_EDITS ((struct edits){INFINITE, INFINITE, INFINITE, INFINITE, 0})

/* The proved clones. k is below MOST_CLONES, and swaps are forbidden. */
struct clones ref_clones_of(struct arena *arena, const struct alphabet *alphabet, struct nfa nfa,
                            struct edits edits);

/* The result is trimmed, and the arcs are released. */
struct nfa ref_nfa_of_clones(struct arena *arena, const struct alphabet *alphabet,
                             struct clones clones);

#endif
