/* The proved checker of the parser: it takes a tree only if that is a parse of the pattern. */
#ifndef REFERENCE_GRAMMAR_H
#define REFERENCE_GRAMMAR_H

#include "core/types.h"
#include "core/utf8.h"

#define ABSENT (-1) /* in place of a symbol or a position */

/* A pattern's symbols, and the two flags that the grammar knows. */
struct source {
    const uint32_t *symbols;
    uint32_t length;
    bool bytes, newline;
};

/* The rules of the grammar, from the one that binds most tightly. */
enum { AS_PIECE, AS_SEQUENCE, AS_CHOICE };

/* ---- What the checker's steps return ---- */

#define NO_END 4294967296 /* above every symbol */

/* The symbols from some c up to `end` are all in a set, or all out of it. */
struct stretch {
    int64_t end;
    bool in;
};

/* A stretch of an atom's members, and the position after the atom or ABSENT. */
struct reading {
    struct stretch stretch;
    int64_t next;
};

/* The symbols from `low` to `high`, or just the number `low`; and the position after them. */
struct item {
    int64_t low, high, next;
};

/* Where a node stands in the pattern. If it is no parse, `end` is ABSENT. */
struct place {
    int64_t start, end, as;
};

#ifdef __FRAMAC__
#include "grammar.acsl"
#include "well_formed.acsl"
#endif

/*@ requires \valid_read(p.symbols + (0 .. p.length - 1)) && ReadableTree(tree) && IsTree(tree);
    terminates \true;
    assigns \nothing;
    ensures is_parse: \result != 0 ==> IsParse(p, tree);
*/
bool ref_is_parse(struct source p, struct tree tree);

#endif
