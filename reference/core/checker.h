/* The proved checker: it takes a relation only if a DFA gives the clones' costs on every text. */
#ifndef REFERENCE_CHECKER_H
#define REFERENCE_CHECKER_H

#include "core/checker_types.h"

#ifdef __FRAMAC__
#include "certificate.acsl"
#include "well_formed.acsl"
#endif

/*@ requires AreClones(claim.clones) && IsCheckSpace(work, claim.clones.state_count);
    requires ReadableDfa(claim.dfa) && ReadableRelation(relation, claim);
    terminates \true;
    assigns work.closed[0 .. claim.clones.state_count - 1],
            work.next[0 .. claim.clones.state_count - 1];
    ensures is_true: \result != 0 ==> IsTrue(claim);
*/
bool ref_check_relation(struct claim claim, struct relation relation, struct check_space work);

/* The checker's steps also serve the search for a relation. Their contracts are in checker.c. */

/* The column before any letter. With `may_start` false, it holds no path at all. */
void ref_begin(struct claim claim, bool may_start, uint64_t *next);

/* Lowers a column by the arcs that read no symbol. It fails if an arc looks behind. */
bool ref_close(struct claim claim, const uint32_t *column, uint32_t context, int64_t *closed);

/* The cost of a match that ends at a closed column, or NO_MATCH. */
uint32_t ref_final_cost(struct claim claim, const int64_t *closed);

/* May a DFA say this of a match of that cost? */
bool ref_agrees(uint32_t said, uint32_t cost);

/* The column that a symbol leads to from a closed one. */
void ref_read(struct claim claim, const int64_t *closed, uint32_t symbol, uint64_t *next);

#endif
