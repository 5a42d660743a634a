/* The rules of derivation. Each emits the moves of a term and returns its cost of stopping. */
#ifndef AREX_TERMS_DERIVE_H
#define AREX_TERMS_DERIVE_H

#include "terms/reach.h"

/* Adds a move to the term being derived, unless it reads no symbol at all or leads nowhere. */
void emit(struct terms *terms, uint32_t label, uint32_t target, uint32_t cost);

/* Emits the move that starts reading `word`, after which `target` goes on. */
void emit_word(struct terms *terms, struct word word, uint32_t target, uint32_t cost);

/* Emits the moves of `head`, each followed by `tail`. Returns the cost of stopping in `head`. */
uint32_t emit_followed_by(struct terms *terms, uint32_t head, uint32_t tail);

uint32_t derive_limit(struct terms *terms, uint32_t term);
uint32_t derive_operator(struct terms *terms, uint32_t term);

#endif
