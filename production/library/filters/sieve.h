/*
 * The sieve runs the relaxed automaton on hundreds of parts of a chunk at once.
 *
 * It is Wu and Manber's recurrence turned on its side. A vector has one bit for each *lane* of the
 * chunk (512 with AVX-512), and says in which lanes one node has been reached with so many edits.
 * The text is transposed to match, into eight planes with one bit of each lane's byte. A cell of
 * the edit table then costs two or three instructions for every 512 bytes, whatever the alphabet.
 *
 * It goes a block of 16 bytes of every lane at a time, and skips cells that no lane has reached,
 * so a long pattern costs only as much as text tends to match of it. A lane that ends in the
 * middle of a possible match runs on into the next one's bytes.
 */
#ifndef AREX_FILTERS_SIEVE_H
#define AREX_FILTERS_SIEVE_H

#include "filters/candidates.h"
#include "filters/relaxed.h"

enum {
    SIEVE_STEPS = 16,            /* in a block */
    SIEVE_ROW = SIEVE_STEPS + 1, /* a cell before the block, and after each step */
    SIEVE_PLANES = 8,
    CYCLES_PER_ROW = 32, /* roughly */
    CYCLES_PER_BLOCK = 1200
};

/* The bytes that agree with `value` in the bits of `mask`. */
struct cube {
    uint8_t mask, value;
};

/* A set of bytes as a union of cubes, or the complement of one. */
struct sieve_set {
    uint32_t first_cube, end_cube;
    bool negated;
    size_t block; /* for which its row is filled, counting from 1 */
};

struct sieve_node {
    uint32_t slot;   /* of its rows; nodes that are not needed together share one */
    uint32_t lowest; /* the fewest edits with which it was reached in this block, or `levels` */
    bool is_link;    /* one edge leads here, and it reads a symbol */
};

struct sieve {
    const struct relaxed *relaxed;
    uint32_t levels;
    bool multibyte;
    size_t width; /* of a vector, in bytes */
    bool (*kernel)(struct sieve *sieve, struct candidates *candidates, struct pace *pace);
    struct sieve_node *nodes;
    struct sieve_set *sets;
    VECTOR(struct cube) cubes;
    uint64_t *due; /* a bit for each node to visit in this block; then the same for the next */
    size_t block;

    /* The arrays of vectors, all in one allocation. */
    void *staged;   /* several blocks of text, sorted by segment */
    void *planes;   /* [plane][step], then the same again as working space */
    void *set_rows; /* [set][step]: the lanes whose byte is in the set */
    void *rows;     /* [slot][level][SIEVE_ROW] */
    void *carries;  /* [node][level]: the cell at the end of the last block */
    void *zeros;    /* one row */
};

/* NULL if the relaxed automaton is too wide for a sieve, or after a failure. */
struct sieve *sieve_new(const struct relaxed *relaxed, const struct machine *machine);

/* Of text, in all the lanes together. */
static inline size_t sieve_block_bytes(const struct machine *machine)
{
    return (size_t)8 * kernel_vector_bytes(machine->settings->simd) * SIEVE_STEPS;
}

/* The cycles for a byte that the nodes take which any text reaches. */
float sieve_least_cost(const struct relaxed *relaxed, const struct machine *machine);

/* Each adds to the candidates. False if it gave up. */
bool sieve_portable(struct sieve *sieve, struct candidates *candidates, struct pace *pace);
bool sieve_avx2(struct sieve *sieve, struct candidates *candidates, struct pace *pace);
bool sieve_avx512(struct sieve *sieve, struct candidates *candidates, struct pace *pace);

#endif
