/*
 * A block is some whole records of one input. It passes from the reader, which fills it, to
 * select_records, which searches it, to the printer.
 *
 * A *position* is a place between two records of a block: a byte offset when they are lines, and an
 * index under -d, where a record can be empty. The first is 0.
 */
#ifndef AREX_GREP_BLOCK_H
#define AREX_GREP_BLOCK_H

#include "common/bytes.h"
#include "mapping.h"
#include "searcher.h"

/* Offsets in the block. The pattern sees start to end; head to tail is printed. */
struct record {
    size_t head;
    size_t start;
    size_t end;
    size_t tail;
    size_t next; /* the position after it */
};

/* Selected records that follow each other. One whose matches are needed is a run of its own. */
struct run {
    size_t from;
    size_t to;
    size_t first_best; /* in the block's `bests`: one, or under --each one for each pattern */
    size_t best_count;
    size_t first_match; /* in the block's `matches` */
    size_t match_count;
    bool lists_no_matches; /* there may be too many to keep, so the printer is to find them */
};

struct block {
    struct layout layout;

    /* From the reader */
    uint64_t input; /* counts the inputs, from 1 */
    bool is_last;
    uint64_t offset;    /* of the text in the input */
    off_t stdin_offset; /* of the text in standard input, if -m may put that back; or -1 */
    struct bytes text;
    struct mapping mapping; /* if there is one, `text` lies in it and must not be changed... */
    struct bytes buffer;    /* ...and this keeps the text's own memory meanwhile */
    LIST_OF(arex_span) delimiters; /* under -d, record i lies between items i and i + 1 */

    /* From the reader, in the first block of an input */
    struct bytes name;
    bool shows_name;
    bool looks_binary;

    /* From select_records */
    LIST_OF(struct run) runs;
    LIST_OF(struct found) bests, matches;
    uint64_t selected;   /* when records are not printed */
    uint64_t records;    /* all of them, if --each counts those that do not match */
    uint32_t least_cost; /* under REPORT_LEAST_COST */

    /* Messages travel with the block, so that threads do not reorder them. */
    struct bytes warning;
    struct bytes error;
    bool is_file_error; /* the kind that --no-messages hides */
    bool is_cut_short;  /* the error ends the search of this input */
};

/* Empties the block, and keeps its memory. */
void block_clear(struct block *block);
void block_free(struct block *block);

/*
 * The text is the start of a line, just read from a regular file. Replaces it with the whole line,
 * mapped, and moves the file's offset past that. Returns false, changing nothing, if it cannot.
 */
bool block_map_line(struct block *block, int fd);

/* Ends the search of the input with an error, after what the block has selected so far. */
void block_fail(struct block *block, const char *reason);

size_t block_end(const struct block *block);
struct record record_at(const struct block *block, size_t position);
size_t position_before(const struct block *block, size_t position);
uint64_t records_between(const struct block *block, size_t from, size_t to);

#endif
