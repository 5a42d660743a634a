/* The compressed formats, and one way to call the libraries that expand them. */
#ifndef AREX_PROGRAMS_CODECS_H
#define AREX_PROGRAMS_CODECS_H

#include "common/shared_library.h"

#include <stddef.h>
#include <stdint.h>

/* A step moves both pointers past what it has read and written. */
struct transfer {
    uint8_t *from, *from_end;
    uint8_t *to, *to_end;
};

enum step { STEP_UNFINISHED, STEP_FINISHED, STEP_CORRUPT, STEP_TOO_LARGE };

/* Expands one member of a file: what gzip calls a member, zstd a frame, and the others a stream. */
struct codec {
    struct shared_library *library;
    void *(*start)(void);
    enum step (*step)(void *state, struct transfer *transfer);
    void (*stop)(void *state);
};

/* A member may ask for two to this power bytes: enough for `zstd --long=31`, and for any xz. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { MAX_WINDOW_BITS = 21 };
#else
enum { MAX_WINDOW_BITS = SIZE_MAX > UINT32_MAX ? 31 : 30 };
#endif

struct compression {
    const char *name;
    const char *library_name;
    const struct codec *const *codecs; /* those in this build, the fastest first; ends with NULL */
};

/*
 * The format of the member that starts with these bytes, or NULL. `*needs_more` tells whether
 * further bytes could change that NULL.
 */
const struct compression *compression_of(const void *start, size_t length, bool *needs_more);

/* The first of the format's codecs whose library can be loaded, or NULL. */
const struct codec *load_codec(const struct compression *compression);

#endif
