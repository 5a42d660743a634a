#ifndef REFERENCE_THOMPSON_H
#define REFERENCE_THOMPSON_H
#include "proved/types.h"
bool ref_tree_is_threaded(struct tree tree);
struct nfa ref_thompson(struct tree tree, struct edge *edges);
#endif
