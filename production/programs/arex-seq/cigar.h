/* An edit script as a CIGAR string, such as 8=1X3=2I6=. */
#ifndef AREX_SEQ_CIGAR_H
#define AREX_SEQ_CIGAR_H

#include "common/output.h"

#include <arex.h>

/* One column of an alignment. NUL is a gap. */
struct column {
    char text, word;
};

struct columns {
    struct column *items;
    size_t count, capacity;
};

/* All zeros is empty. It keeps its memory from one site to the next. */
struct cigar {
    struct output text;
    struct columns columns, spare;
};

/* Sets the text. `script` aligns `match`, or is NULL if the match has no edits. */
void write_cigar(struct cigar *cigar, const char *match, size_t length, const arex_script *script);
void cigar_free(struct cigar *cigar);

#endif
