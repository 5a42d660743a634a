/*
 * The matcher ranks the best match at each end. Each question then picks some of the ends: `ends`
 * all of them, `match` the last, and `best` the last of those with the least rank. all.c has `all`.
 */
#include "core/answer.h"

#include "core/all.h"
#include "core/automaton.h"
#include "core/matcher.h"
#include "core/tree.h"

#ifdef __FRAMAC__
#include "proof/lemmas/answer.acsl"
#endif

/*@ requires AreRanks(ranks, length);
    terminates \true;
    assigns \nothing;
    ensures IsBestEnd(ranks, length, \result);
*/
static uint32_t best_end(const int64_t *ranks, uint32_t length)
{
    uint32_t best = 0;
    /*@ loop invariant best < end <= length + 1 && IsBestEnd(ranks, end - 1, best);
        loop assigns end, best;
        loop variant length - end + 1; */
    for (uint32_t end = 1; end <= length; end++)
        if (ranks[end] <= ranks[best])
            best = end;
    return best;
}

/*@ requires \valid(matches + count) && count <= MAX_COUNT && 0 <= rank < LAST_RANK;
    requires only: OnlyLive(ranks, first, end, worst, matches, count);
    requires all: AllLive(ranks, first, end - 1, worst, matches, count);
    requires first <= end && rank == ranks[end] <= worst;
    requires ordered: Ascend(matches, count) && EndBefore(matches, count, end);
    terminates \true;
    assigns matches[count];
    ensures ordered: Ascend(matches, count + 1);
    ensures only: OnlyLive(ranks, first, end, worst, matches, count + 1);
    ensures all: AllLive(ranks, first, end, worst, matches, count + 1);
*/
static void put_match(struct match *matches, uint32_t count, uint32_t end, int64_t rank)
/*@ ghost (const int64_t *ranks, uint32_t first, int64_t worst) */
{
    matches[count].start = (uint64_t)(rank % RANKS_PER_COST);
    matches[count].end = end;
    matches[count].cost = (uint64_t)(rank / RANKS_PER_COST);
    //@ assert kept: MatchesKept{Pre, Here}(matches, count);
    //@ assert added: matches[count].end == end && HasRank(matches + count, rank);
    //@ assert listed: Listed(matches, count + 1, end);
    /*@ assert still: \forall integer e;
          \at(Listed(matches, count, e), Pre) ==> Listed(matches, count + 1, e); */
}

/* Lists the ends from `first` to `last` that have a rank no higher than `worst`. */
/*@ requires AreRanks(ranks, last) && \valid(matches + (0 .. last - first));
    requires first <= last && worst <= LAST_RANK;
    terminates \true;
    assigns matches[0 .. last - first];
    ensures \result == OVERPRICED || 0 <= \result <= last - first + 1;
    ensures Lists(ranks, first, last, worst, matches, \result);
*/
static int64_t list_ends(const int64_t *ranks, uint32_t first, uint32_t last, int64_t worst,
                         struct match *matches)
{
    uint32_t count = 0;
    /*@ loop invariant first <= end <= last + 1 && count <= end - first;
        loop invariant only: OnlyLive(ranks, first, end - 1, worst, matches, count);
        loop invariant ordered: Ascend(matches, count);
        loop invariant all: AllLive(ranks, first, end - 1, worst, matches, count);
        loop assigns end, count, matches[0 .. last - first];
        loop variant last - end + 1; */
    for (uint32_t end = first; end <= last; end++) {
        //@ assert only: OnlyLive(ranks, first, end, worst, matches, count);
        //@ assert all: ranks[end] > worst ==> AllLive(ranks, first, end, worst, matches, count);
        if (ranks[end] > worst)
            continue;
        if (ranks[end] == LAST_RANK)
            return OVERPRICED;
        put_match(matches, count, end, ranks[end]) /*@ ghost (ranks, first, worst) */;
        count++;
    }
    return count;
}

int64_t ref_list(enum question question, const int64_t *ranks, uint32_t length, int64_t ceiling,
                 struct match *matches)
{
    uint32_t last = question == ASK_BEST ? best_end(ranks, length) : length;
    uint32_t first = question == ASK_ENDS ? 0 : last;
    int64_t worst = ceiling == INFINITE ? LAST_RANK : (ceiling + 1) * RANKS_PER_COST - 1;
    //@ assert Asks(question, ranks, length, first, last) && worst == Worst(ceiling);
    return list_ends(ranks, first, last, worst, matches);
}

/*@ terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> INFINITE <= amount <= HIGHEST_PRICE;
*/
static bool is_amount(int64_t amount)
{
    return INFINITE <= amount && amount <= HIGHEST_PRICE;
}

/*@ requires ReadableTree(request.tree);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> WellFormed(request);
*/
static bool is_well_formed(struct request request)
{
    struct edits edits = request.edits;
    return is_amount(edits.ins) && is_amount(edits.del) && is_amount(edits.sub) &&
           is_amount(edits.swap) && is_amount(edits.k) && request.text.length <= MAX_COUNT &&
           request.question <= ASK_ALL && ref_is_tree(request.tree);
}

int64_t ref_answer(struct request request, struct workspace space, struct match *matches)
{
    if (!is_well_formed(request))
        return MALFORMED;
    struct automaton automaton =
        ref_automaton(request.tree, request.edits, false, space.edges, space.arcs);
    /*@ assert columns:
          AreColumns(automaton.clones, request.text, space.column, space.spare, space.ranks); */
    //@ assert built: Serves(automaton, request);
    if (request.question == ASK_ALL)
        return ref_all(automaton, request.text, space, matches);
    struct starts starts = {0, request.question == ASK_MATCH ? 0 : request.text.length};
    ref_match(automaton.clones, request.text, starts, space.column, space.spare, space.ranks);
    //@ assert searched: Searched(request, automaton, starts, space.ranks);
    //@ assert ranked: Ranked(request, space.ranks, Worst(automaton.ceiling));
    return ref_list(request.question, space.ranks, request.text.length, automaton.ceiling, matches);
}
