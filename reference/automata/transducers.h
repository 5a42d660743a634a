/* The transducers that stand for limits and for most unary operators. */
#ifndef REFERENCE_TRANSDUCERS_H
#define REFERENCE_TRANSDUCERS_H

#include "automata/alphabet.h"
#include "core/types.h"

/* Changes nothing; or does so only to words that have a symbol. */
struct editor ref_identity_transducer(struct arena *arena, const struct alphabet *alphabet);
struct editor ref_nonempty_transducer(struct arena *arena, const struct alphabet *alphabet);

/* For prefixes, suffixes, up, down, every, hom and invhom. */
struct editor ref_operator_transducer(struct arena *arena, const struct alphabet *alphabet,
                                      const struct named_operator *named);

struct editor ref_limit_transducer(struct arena *arena, const struct alphabet *alphabet,
                                   const struct limit *limit);

#endif
