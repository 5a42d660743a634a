/* The transducers that stand for limits and for most unary operators. */
#ifndef REFERENCE_TRANSDUCERS_H
#define REFERENCE_TRANSDUCERS_H

#include "automata/alphabet.h"
#include "core/types.h"

/* A move takes a letter in `low..high` from the word, or gives one in `out_low..out_high`, or both. */
enum move_kind {
    MOVE_KEEP,    /* takes a symbol and gives the same */
    MOVE_REPLACE, /* takes one and gives one */
    MOVE_DROP,    /* takes one */
    MOVE_ADD,     /* gives one */
    MOVE_PASS,    /* takes an assertion and gives the same */
    MOVE_FINISH   /* ends the word */
};

struct move {
    uint32_t from, to, kind, low, high, out_low, out_high, price;
};

/* It starts in state 0. */
struct transducer {
    struct move *moves;
    uint32_t move_count, state_count;
};

/* What the transducer makes of the NFA's words. Its prices are added to their costs. */
struct clones ref_transduce(struct arena *arena, const struct alphabet *alphabet, struct nfa nfa,
                            struct transducer transducer);

/* Lets the words that have a symbol through as they are. */
struct transducer ref_nonempty_transducer(struct arena *arena, const struct alphabet *alphabet);

/* For prefixes, suffixes, up, down, every, hom and invhom. */
struct transducer ref_operator_transducer(struct arena *arena, const struct alphabet *alphabet,
                                          const struct named_operator *named);

struct transducer ref_limit_transducer(struct arena *arena, const struct alphabet *alphabet,
                                       const struct limit *limit);

#endif
