/* The proved checker: it takes a relation only if a DFA and the clones accept the same texts. */
#ifndef REFERENCE_CHECKER_H
#define REFERENCE_CHECKER_H

#include "core/checker_types.h"

#ifdef __FRAMAC__
#include "same_texts.acsl"
#include "well_formed.acsl"
#endif

/* `reached` and `next` are scratch space, with an item for each state of the clones. */
/*@ requires AreClones(clones);
    requires ReadableDfa(dfa) && ReadableRelation(relation, dfa, clones);
    requires \valid(reached + (0 .. clones.state_count - 1));
    requires \valid(next + (0 .. clones.state_count - 1));
    requires \separated(reached + (0 .. clones.state_count - 1), next + (0 .. clones.state_count - 1));
    terminates \true;
    assigns reached[0 .. clones.state_count - 1], next[0 .. clones.state_count - 1];
    ensures same_texts: \result != 0 ==> SameTexts(dfa, clones);
*/
bool ref_check_relation(struct dfa dfa, struct clones clones, struct relation relation,
                        uint16_t *reached, int16_t *next);

/*
 * Two steps of the checker, which also serve the search for a relation. Their contracts are in
 * checker.c. The first finds the states that `entered` leads to in a context without reading a
 * symbol; it could fail only by not settling. The second finds where a symbol leads from those.
 */
bool ref_close(struct clones clones, const uint8_t *entered, uint32_t context, uint16_t *reached);
void ref_read(struct clones clones, const uint16_t *reached, uint32_t symbol, int16_t *next);

#endif
