/*
 * Mužátko's k + 1 clones hold a path to k by their number. When they would be too many, one clone
 * will do: the edits are then all that a path pays for, so k can be tested on its total.
 */
#include "core/automaton.h"

#include "core/clones.h"
#include "core/thompson.h"

#ifdef __FRAMAC__
#include "proof/lemmas/automaton.acsl"
#endif

bool ref_few_clones(uint32_t size, int64_t k)
{
    //@ assert 0 < k < MOST_CLONES ==> 0 <= Times(k + 1, size + 1) <= (MAX_COUNT + 1) * UINT32_MAX;
    return k == 0 || (0 < k && k < MOST_CLONES && (k + 1) * (size + 1) <= MOST_STATES);
}

uint32_t ref_room(uint32_t size, int64_t k)
{
    //@ assert FewClones(size, k) ==> 0 <= Times(k + 1, size + 1) <= TOO_LARGE + 1;
    return ref_few_clones(size, k) ? (uint32_t)((k + 1) * (size + 1)) : size + 1;
}

struct automaton ref_automaton(struct tree tree, struct edits edits, bool one_clone,
                               struct edge *edges, struct arc *arcs)
{
    bool cloned = !one_clone && ref_few_clones(tree.nodes[tree.root].size, edits.k);
    struct edits counted = {edits.ins, edits.del, edits.sub, cloned ? edits.k : INFINITE};
    int64_t ceiling = cloned ? INFINITE : edits.k;
    struct nfa nfa = ref_thompson(tree, edges);
    //@ assert room: FitsRoom(nfa, counted.k, edits.k);
    struct automaton automaton = {ref_clone(nfa, counted, arcs), ceiling};
    //@ assert thompson: SameWords(nfa, tree);
    //@ assert split: SplitsK(edits, counted, ceiling);
    return automaton;
}
