/* Finds and reads files of vectors. Every function dies on a file that is not right. */
#ifndef CONFORM_CORPUS_H
#define CONFORM_CORPUS_H

#include "vector.h"

#include <nettle/sha2.h>

struct corpus {
    struct vector **vectors;
    size_t count, capacity;
    json_t *ids; /* as a set */
    struct sha256_ctx digest;
    bool reanswer; /* take every answer from the reference, whatever the file says */
};

/* Whether the id is of a vector that refused what a later standard allows. It is never read. */
bool is_retired(const char *id);

void corpus_init(struct corpus *corpus);
void corpus_free(struct corpus *corpus);

/* The folder of arex's own corpus, installed or in the source tree. To be freed. */
char *corpus_locate(void);

/* A file, or a folder: its .jsonl files, then those in its vectors/, each in order of name. */
void corpus_read(struct corpus *corpus, const char *path);

/* Vectors in JSON Lines. One that has no string for an id is called STEM-ID or STEM-LINE. */
void corpus_parse(struct corpus *corpus, const char *name, struct case_bytes text);

/* "sha256:" and the digest of all that was read, in order. To be freed. */
char *corpus_digest(const struct corpus *corpus);

/* The first 16 hexadecimal digits of its SHA-256. To be freed. */
char *short_digest(const char *text);

#endif
