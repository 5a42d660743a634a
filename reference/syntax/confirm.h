/* Holding the parser to the proved grammar. */
#ifndef REFERENCE_CONFIRM_H
#define REFERENCE_CONFIRM_H

#include "syntax/ast.h"

/*
 * For a pattern of base syntax and its well-formed tree. Returns false if the pattern has something
 * that the grammar lacks. Otherwise the tree must be a parse of it, or this fails through the arena.
 */
bool ref_confirm_parse(struct arena *arena, struct arex_ref_bytes source,
                       const struct syntax *syntax, struct tree tree);

#endif
