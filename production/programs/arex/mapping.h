/* Part of a file, mapped into memory in a way that outlives the file's being cut short. */
#ifndef AREX_GREP_MAPPING_H
#define AREX_GREP_MAPPING_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* All zeros is no mapping. */
struct mapping {
    char *data; /* read-only */
    size_t length;
    size_t into_page; /* how far `data` is from the start of its page */
    char last_byte;
};

/* Maps a regular file from `start` to its end. Returns false if that is nothing, or impossible. */
bool mapping_open(struct mapping *mapping, int fd, off_t start);
void mapping_close(struct mapping *mapping);

/* Whether the file has lost its end since it was mapped. What it has lost reads as NULs. */
bool mapping_has_shrunk(const struct mapping *mapping);

#endif
