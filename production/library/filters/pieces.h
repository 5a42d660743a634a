/* Pieces: short strings of sets of bytes, of which every match holds at least one unedited. */
#ifndef AREX_FILTERS_PIECES_H
#define AREX_FILTERS_PIECES_H

#include "filters/candidates.h"
#include "filters/relaxed.h"

enum { LONGEST_PIECE = 8, MOST_PIECES = 32, BUCKET_COUNT = 8 };

struct piece {
    uint32_t length;
    uint32_t sets[LONGEST_PIECE]; /* the relaxed automaton's */
};

struct piece_list {
    struct piece pieces[MOST_PIECES];
    uint32_t count;
    float frequency; /* of all of them together, at a position of a text like the sample */
};

/* Chooses the rarest pieces. False if there are none, or after a failure. */
bool choose_pieces(struct piece_list *list, const struct relaxed *relaxed, struct budget *budget,
                   const float byte_frequencies[256], bool multibyte);

/* For one place in a piece: the buckets that allow a byte, and the same by part of its bits. */
struct place_table {
    size_t offset; /* of the place */
    uint8_t by_byte[256];
    uint8_t by_low_seven[128];
    uint8_t by_low_four[16], by_high_four[16];
};

struct pieces {
    uint32_t length;
    uint32_t scanned; /* places that `find` looks at; more are added while it is wrong too often */
    uint8_t buckets;  /* those that hold a piece */
    float frequency;
    /* The first position from `from` where a piece may start, or one too near `end` to tell. */
    size_t (*find)(const struct pieces *pieces, const uint8_t *bytes, size_t from, size_t end);
    size_t bytes_per_cycle;                   /* of `find`, for one place */
    struct place_table places[LONGEST_PIECE]; /* the most telling first */
};

/* NULL if the relaxed automaton has no pieces, or after a failure. */
struct pieces *pieces_new(const struct relaxed *relaxed, const struct machine *machine,
                          const float frequencies[256]);

/* Adds to the candidates. False if it gave up. */
bool pieces_filter(struct pieces *pieces, struct candidates *candidates, struct pace *pace);

size_t find_piece_ssse3(const struct pieces *pieces, const uint8_t *bytes, size_t from, size_t end);
size_t find_piece_avx2(const struct pieces *pieces, const uint8_t *bytes, size_t from, size_t end);
size_t find_piece_avx512(const struct pieces *pieces, const uint8_t *bytes, size_t from,
                         size_t end);

#endif
