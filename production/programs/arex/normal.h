/* Unicode's normal form NFKC of a text, with the way back to the text's own offsets. */
#ifndef AREX_GREP_NORMAL_H
#define AREX_GREP_NORMAL_H

#include "common/bytes.h"

#include <arex.h>
#include <stdbool.h>

/* Returns whether utf8proc is there. Nothing else here may be called unless it is. */
bool load_normalizer(void);

/* A stretch that normalising has changed. */
struct change {
    arex_span original, normal;
};

/* For one thread. It starts as zeros, but for the first two fields. */
struct normalizer {
    bool folds_case; /* but for ASCII's, which is left to the library */
    bool drops_marks;
    uint8_t *traits; /* of each code point, as they become known */
    struct bytes buffer;
    LIST_OF(struct change) changes; /* in the last text */
};

struct text {
    const char *data;
    size_t length;
};

void normalizer_free(struct normalizer *normalizer);

/* The result may be `text` itself. It lasts until the next call. Invalid bytes stay as they are. */
struct text normalize(struct normalizer *normalizer, struct text text);

/* The least stretch of the last text that holds this one of its normal form. */
arex_span original_span(const struct normalizer *normalizer, size_t start, size_t end);

/* The length of the first symbol, with the marks and others that may combine with it. */
size_t cluster_length(struct normalizer *normalizer, struct text text);

enum { HAS_COMPOSED = 1, HAS_DECOMPOSED = 2 };

/* Whether the text has letters such as é as one symbol, and whether it has them as several. */
unsigned compositions_in(struct normalizer *normalizer, struct text text);

#endif
