/*
 * The theorem from tree and text to cost. It is proved from the contracts of the three stages, and
 * so shows that each leaves what the next one needs. This file is not linked into any program:
 * the reference makes the same calls in the same order, and allocates memory between them.
 */
#include "core/clones.h"
#include "core/matcher.h"
#include "core/thompson.h"

/* Returns false if a test of the input fails, or the clones need more than `room`. */
/*@ requires ReadableTree(tree) && ReadableEditor(editor) && ReadableText(text) && 0 <= room;
    requires \valid(edges + (0 .. 2 * tree.count - 1)) && \valid(arcs + (0 .. room - 1));
    requires \valid(column + (0 .. room - 1)) && \valid(spare + (0 .. room - 1));
    requires \valid(ranks + (0 .. text.length));
    requires \separated(column + (0 .. room - 1), spare + (0 .. room - 1),
        ranks + (0 .. text.length),
      edges + (0 .. 2 * tree.count - 1), arcs + (0 .. room - 1), tree.nodes + (0 .. tree.count - 1),
      editor.moves + (0 .. editor.move_count - 1),
      \union(text.symbols + (0 .. text.length - 1), text.contexts + (0 .. text.length)));
    terminates \true;
    assigns edges[0 .. 2 * tree.count - 1], arcs[0 .. room - 1];
    assigns column[0 .. room - 1], spare[0 .. room - 1], ranks[0 .. text.length];
    ensures attained: \result != 0 ==>
      \forall integer end; 0 <= end <= text.length && ranks[end] != NO_PATH ==>
        \exists integer start, price; MayStart(anchored, start) &&
          Matches(tree, editor, text, start, end, price) && ranks[end] == Rank(price, start);
    ensures unbeaten: \result != 0 ==>
      \forall integer start, end, price; 0 <= end <= text.length && MayStart(anchored, start) &&
        Matches(tree, editor, text, start, end, price) ==> ranks[end] <= Rank(price, start);
*/
bool from_tree_to_ranks(struct tree tree, struct editor editor, struct text text, bool anchored,
                        int32_t room, struct edge *edges, struct arc *arcs, int64_t *column,
                        int64_t *spare, int64_t *ranks)
{
    if (!ref_tree_is_threaded(tree))
        return false;
    struct nfa nfa = ref_thompson(tree, edges);
    if (!ref_can_clone(nfa, editor))
        return false;
    struct clones clones = ref_clone(nfa, editor, arcs, room);
    if (clones.arc_count < 0 || clones.state_count > room)
        return false;
    /*@ assert sound: \forall integer start, end, price;
          Runs(clones, text, start, end, clones.final, price) ==>
          Matches(tree, editor, text, start, end, price); */
    /*@ assert complete: \forall integer start, end, price;
          Matches(tree, editor, text, start, end, price) ==>
          Limited(nfa, editor, text, start, end, price) &&
          Runs(clones, text, start, end, clones.final, price); */
    ref_match(clones, text, anchored, column, spare, ranks);
    return true;
}
