/* Reads and writes files. "-" is standard input. Whole files come back expanded, and as UTF-8. */
#ifndef AREX_PROGRAMS_FILES_H
#define AREX_PROGRAMS_FILES_H

#include "common/bytes.h"

#include <stdbool.h>
#include <sys/types.h>

/* Returns a descriptor for the caller to close, or -1 with the reason in errno. */
int open_input(const char *path);

/* These two wait for a non-blocking pipe, and go on after a signal. On failure, errno says why. */
ssize_t read_some(int fd, char *data, size_t most);
bool write_all(int fd, const char *data, size_t length);

/* A text to search, as decoder_start takes it. On failure it complains, and leaves `text` empty. */
bool read_text(const char *path, const char *encoding, bool heeds_mark, struct bytes *text);

/* A file of any size, such as vectors or an automaton, or death. Lines that all end in CR get LF. */
struct bytes read_data_file(const char *path);

/*
 * A pattern file or a cost table, or death. One that has no byte-order mark and is not UTF-8 is
 * read in `encoding`. If that is NULL it is refused, or with `takes_any_bytes` returned as it is.
 */
struct bytes read_small_file(const char *path, const char *encoding, bool takes_any_bytes);

/* The same for a list of patterns, which may be as large as a set. */
struct bytes read_list_file(const char *path, const char *encoding, bool takes_any_bytes);

#endif
