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

/* Does k run through k + 1 clones with so many states each? If not, they would be too many. */
/*@ requires width <= MAX_COUNT;
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> FewClones(width, k);
*/
static bool few_clones(uint64_t width, int64_t k)
{
    //@ assert 0 < k < MOST_CLONES ==> 0 <= Times(k + 1, width) <= (MAX_COUNT + 1) * UINT32_MAX;
    return k == 0 || (0 < k && k < MOST_CLONES && (uint64_t)(k + 1) * width <= MOST_STATES);
}

uint32_t ref_room(uint32_t size, struct edits edits)
{
    uint64_t width = ref_width(size + 1, edits.swap);
    //@ assert FewClones(width, edits.k) ==> 0 <= Times(edits.k + 1, width) <= MAX_COUNT;
    return (uint32_t)(few_clones(width, edits.k) ? (uint64_t)(edits.k + 1) * width : width);
}

struct automaton ref_automaton(struct tree tree, struct edits edits, bool one_clone,
                               struct edge *edges, struct arc *arcs)
{
    uint64_t width = ref_width(tree.nodes[tree.root].size + 1, edits.swap);
    bool cloned = !one_clone && few_clones(width, edits.k);
    struct edits counted = {edits.ins, edits.del, edits.sub, edits.swap,
                            cloned ? edits.k : INFINITE};
    int64_t ceiling = cloned ? INFINITE : edits.k;
    struct nfa nfa = ref_thompson(tree, edges);
    //@ assert room: FitsRoom(nfa, counted, edits);
    struct automaton automaton = {ref_clone(nfa, counted, arcs), ceiling};
    //@ assert thompson: SameWords(nfa, tree);
    //@ assert split: SplitsK(edits, counted, ceiling);
    return automaton;
}
