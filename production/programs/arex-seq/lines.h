/* The lines of a file, expanded and decoded, with their numbers. A line ends in LF, CRLF or CR. */
#ifndef AREX_SEQ_LINES_H
#define AREX_SEQ_LINES_H

#include "common/decoder.h"
#include "common/source.h"

struct lines {
    struct source source;
    struct decoder decoder;
    struct bytes buffer;
    size_t at;            /* in `buffer`, of what comes next */
    uint64_t number;      /* of the line that comes next, from 1 */
    char terminator;      /* '\n' or '\r', as the first line has it; NUL until then */
    struct bytes *copies; /* where all that is passed is appended; or NULL */
    size_t copied;        /* in `buffer`, how far that has been done */
};

/* A line, or as much of a long one as is at hand. It lasts until the next call. */
struct piece {
    const char *data;
    size_t length; /* without the terminator, but with the CR of a CRLF */
    bool ends_line;
};

void lines_start(struct lines *lines, int fd, const char *encoding);
void lines_stop(struct lines *lines);

enum { END_OF_LINES = -1 };

/* The next byte, which stays where it is. */
int peek_byte(struct lines *lines);

/* At the end of the file, this gives an empty line. */
struct piece next_piece(struct lines *lines);

/* Brings `copies` up to date, and then copies to this place, or with NULL to none. */
void copy_lines_to(struct lines *lines, struct bytes *copies);

/* Whether nothing is at hand, and the file's writer is keeping the reader waiting. */
bool lines_are_slow(const struct lines *lines);

#endif
