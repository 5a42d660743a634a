#ifndef REFERENCE_CLONES_H
#define REFERENCE_CLONES_H
#include "proved/types.h"
bool ref_can_clone(struct nfa nfa, struct editor editor);
struct clones ref_clone(struct nfa nfa, struct editor editor, struct arc *arcs, int32_t capacity);
#endif
