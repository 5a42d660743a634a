/* The whole of the proved core in one call: from a pattern's tree and a text to the matches. */
#ifndef REFERENCE_ANSWER_H
#define REFERENCE_ANSWER_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "proof/lemmas/lists.acsl"
#endif

/*
 * The theorem. It lists the matches and returns their number. Every request that is well formed is
 * answered, unless a match costs TOO_COSTLY or more.
 */
/*@ requires ReadableTree(request.tree) && ReadableText(request.text);
    requires WellFormed(request) ==> IsWorkspace(request, space, matches);
    terminates \true;
    assigns space.edges[0 .. SizeOf(request.tree) - 1];
    assigns space.arcs[0 .. ARCS_PER_STATE * RoomFor(request) - 1];
    assigns space.column[0 .. RoomFor(request)], space.spare[0 .. RoomFor(request)];
    assigns space.ranks[0 .. request.text.length];
    assigns matches[0 .. MostMatches(request.question, request.text.length) - 1];
    ensures malformed: \result == MALFORMED <==> !WellFormed(request);
    ensures counted: \result == MALFORMED || \result == OVERPRICED || 0 <= \result;
    ensures overpriced: request.question != ASK_ALL ==>
      (\result == OVERPRICED <==> WellFormed(request) && Overpriced(request));
    ensures answered: request.question != ASK_ALL && 0 <= \result ==>
      Answers(request, matches, \result);
    ensures all_overpriced: request.question == ASK_ALL && \result == OVERPRICED ==>
      HasDearMatch(request);
    ensures all_answered: request.question == ASK_ALL && 0 <= \result ==>
      AnswersAll(request, matches, \result);
*/
int64_t ref_answer(struct request request, struct workspace space, struct match *matches);

/* Its last step, which serves any automaton: from the rank at each end to the list. */
/*@ requires AreRanks(ranks, length) && \valid(matches + (0 .. MostMatches(question, length) - 1));
    requires INFINITE <= ceiling <= HIGHEST_PRICE && question <= ASK_BEST;
    terminates \true;
    assigns matches[0 .. MostMatches(question, length) - 1];
    ensures \result == OVERPRICED || 0 <= \result <= MostMatches(question, length);
    ensures \exists integer first, last;
      Asks(question, ranks, length, first, last) &&
      Lists(ranks, first, last, Worst(ceiling), matches, \result);
*/
int64_t ref_list(enum question question, const int64_t *ranks, uint32_t length, int64_t ceiling,
                 struct match *matches);

#endif
