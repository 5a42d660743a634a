/* The bytes of an open file, expanded if its first bytes show that it is compressed. */
#ifndef AREX_PROGRAMS_SOURCE_H
#define AREX_PROGRAMS_SOURCE_H

#include "common/bytes.h"
#include "common/codecs.h"

/* The most that one call of source_read gives. Large buffers would take most of a fuzzer's time. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { SOURCE_BYTES = 8 << 10 };
#else
enum { SOURCE_BYTES = 256 << 10 };
#endif

struct source {
    bool has_ended;
    char problem[120];                     /* why it ended too soon; or empty */
    bool is_damaged;                       /* the problem lies in the file's compressed data */
    const struct compression *compression; /* or NULL */
    uint64_t bytes_read;                   /* from the file itself */

    int fd;
    bool may_be_compressed; /* too few bytes have come to tell */
    bool is_file_spent;
    bool needs_input;
    struct bytes input; /* read, but expanded only up to `taken` */
    size_t taken;
    const struct codec *codec;
    void *member; /* the codec's state; NULL between members */
};

/* Unless it `expands`, the bytes are given as they are. The caller closes `fd`. */
void source_start(struct source *source, int fd, bool expands);
void source_stop(struct source *source);

/* Appends the next bytes to `text`. It reads the file at most once, and so may append none. */
void source_read(struct source *source, struct bytes *text);

/* Whether the next source_read would have to wait for the file's writer, after a short patience. */
bool source_is_slow(const struct source *source);

#endif
