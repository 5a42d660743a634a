/* Editors: the small transducers that stand for limits and for most unary operators. */
#ifndef REFERENCE_EDITORS_H
#define REFERENCE_EDITORS_H

#include "automata/alphabet.h"
#include "core/types.h"

struct editor_draft {
    struct arena *arena;
    const struct alphabet *alphabet;
    struct set every_class;
    struct editor editor;
    enum edit_kind *kinds; /* for each move, the edit that it begins, or NO_EDIT */
};

#define NO_EDIT ((enum edit_kind)(EDIT_RULE + 1))

/* State 0, and no move. */
struct editor_draft ref_new_editor(struct arena *arena, const struct alphabet *alphabet);

/* Adds free moves, which take or give any of `classes`. */
void ref_allow(struct editor_draft *draft, enum move_kind kind, uint32_t from, uint32_t to,
               struct set classes);

/* Lets marks pass in a state, and the alignment end there if `may_finish`. */
void ref_allow_rest(struct editor_draft *draft, uint32_t state, bool may_finish);

/* Adds a round trip from state 0 that takes `rule.from` and gives `rule.to`. One may be empty. */
void ref_allow_rule(struct editor_draft *draft, struct rule rule);

/* Changes nothing; or does so only to words that have a symbol. */
struct editor ref_identity_editor(struct arena *arena, const struct alphabet *alphabet);
struct editor ref_nonempty_editor(struct arena *arena, const struct alphabet *alphabet);

/* The edits of a limit, within `bounds`, which may be looser than the limit's own. */
struct editor ref_limit_editor(struct arena *arena, const struct alphabet *alphabet,
                               const struct limit *limit, const uint32_t bounds[COUNTERS]);

#endif
