/*
 * A text is normalised a cluster at a time: a symbol, with those after it that may combine with it.
 * No cluster affects another, so each one that changes gives a pair of spans, and all other offsets
 * follow from those. Few clusters need utf8proc. ASCII is passed over many bytes at a time, and a
 * table remembers which other symbols stay as they are.
 */
#include "normal.h"

#include "common/shared_library.h"
#include "common/utf8.h"

#include <stdlib.h>
#include <string.h>

enum {
    CODE_POINTS = 0x110000,
    /* Unicode's stream-safe texts have no longer clusters. To sort their marks takes squared time. */
    MOST_SYMBOLS = 32,
    MOST_GROWTH = 18, /* of one symbol, which is that of U+FDFA */
    ROOM = MOST_SYMBOLS * MOST_GROWTH + 1
};

/* The traits of a code point */
enum { IS_KNOWN = 1, JOINS = 2 /* the cluster before it */, CHANGES = 4, IS_COMPOSED = 8 };

/* utf8proc works on code points, and then writes UTF-8 over them. */
struct workspace {
    int32_t symbols[ROOM];
};

/* ---- utf8proc ---- */

#if __has_include(<utf8proc.h>)
#include <utf8proc.h>

static struct {
    POINTER_TO(utf8proc_decompose);
    POINTER_TO(utf8proc_reencode);
    POINTER_TO(utf8proc_category);
} unicode;

bool load_normalizer(void)
{
    static const struct import imports[] = {IMPORT(unicode, utf8proc_decompose),
                                            IMPORT(unicode, utf8proc_reencode),
                                            IMPORT(unicode, utf8proc_category),
                                            {0}};
    static struct shared_library library = {
        UTF8PROC_VERSION_MINOR < 9 ? "libutf8proc.so.2" : "libutf8proc.so.3", .imports = imports};
    return load_library(&library);
}

enum {
    COMPATIBLE = UTF8PROC_COMPAT,
    FOLDED = UTF8PROC_CASEFOLD,
    WITHOUT_MARKS = UTF8PROC_STRIPMARK
};

/* Returns the number of symbols. The cluster is valid UTF-8, and may lie in another workspace. */
static size_t decompose(struct text cluster, unsigned options, struct workspace *to)
{
    return (size_t)unicode.utf8proc_decompose((const uint8_t *)cluster.data,
                                              (utf8proc_ssize_t)cluster.length, to->symbols,
                                              ROOM - 1, UTF8PROC_DECOMPOSE | options);
}

static struct text compose(struct workspace *workspace, size_t count)
{
    utf8proc_ssize_t length = unicode.utf8proc_reencode(workspace->symbols, (utf8proc_ssize_t)count,
                                                        UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    return (struct text){(const char *)workspace->symbols, (size_t)length};
}

/* Marks do, and so do the vowels and final consonants of Hangul. */
static bool may_combine(int32_t symbol)
{
    utf8proc_category_t category = unicode.utf8proc_category(symbol);
    return (category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME) ||
           (symbol >= 0x1161 && symbol <= 0x11C2);
}
#else
bool load_normalizer(void)
{
    return false;
}

enum { COMPATIBLE, FOLDED, WITHOUT_MARKS };
#define decompose(cluster, options, to) ((void)(cluster), (void)(options), (to)->symbols[0] = 0, 0U)
#define compose(workspace, count) ((void)(workspace), (struct text){"", count})
#define may_combine(symbol) false
#endif

/* ---- Clusters ---- */

/* Case is folded once the marks are in order, since one of them, U+0345, folds to a letter. */
static struct text normal_cluster(const struct normalizer *normalizer, struct text cluster,
                                  struct workspace workspaces[2])
{
    unsigned options = COMPATIBLE | (normalizer->drops_marks ? WITHOUT_MARKS : 0U);
    struct text normal = compose(workspaces, decompose(cluster, options, workspaces));
    if (normalizer->folds_case)
        normal = compose(workspaces + 1, decompose(normal, options | FOLDED, workspaces + 1));
    return normal;
}

static bool are_equal(struct text one, struct text other)
{
    return one.length == other.length && memcmp(one.data, other.data, one.length) == 0;
}

static uint8_t find_traits(const struct normalizer *normalizer, struct text symbol)
{
    struct workspace workspaces[2];
    unsigned traits = IS_KNOWN | (decompose(symbol, 0, workspaces) > 1 ? IS_COMPOSED : 0U);
    if (decompose(symbol, COMPATIBLE, workspaces) > 0 && may_combine(workspaces->symbols[0]))
        traits |= JOINS;
    if (!are_equal(normal_cluster(normalizer, symbol, workspaces), symbol))
        traits |= CHANGES;
    return (uint8_t)traits;
}

/* Steps past the symbol at `*at`. An invalid byte has no traits, and nothing joins it. */
static inline unsigned take_symbol(struct normalizer *normalizer, struct text text, size_t *at)
{
    const char *start = text.data + *at;
    if ((unsigned char)*start < 0x80) {
        ++*at;
        return *start >= ' ' ? IS_KNOWN : 0;
    }
    struct utf8_symbol symbol = utf8_first(start, text.length - *at);
    *at += symbol.length;
    if (symbol.code_point == UTF8_INVALID)
        return 0;
    if (!normalizer->traits)
        normalizer->traits = zeroed(CODE_POINTS, 1);
    uint8_t *traits = &normalizer->traits[symbol.code_point];
    if (!*traits)
        *traits = find_traits(normalizer, (struct text){start, symbol.length});
    return *traits;
}

size_t cluster_length(struct normalizer *normalizer, struct text text)
{
    size_t length = 0;
    if (!take_symbol(normalizer, text, &length))
        return length;
    for (size_t count = 1, next = length;
         count < MOST_SYMBOLS && next < text.length && take_symbol(normalizer, text, &next) & JOINS;
         count++)
        length = next;
    return length;
}

/* Moves `span` on to the next cluster that has a symbol with one of these traits, if there is one. */
static bool next_cluster(struct normalizer *normalizer, struct text text, unsigned wanted,
                         arex_span *span)
{
    size_t at = span->end;
    size_t base = SIZE_MAX; /* the symbol before `at`, if another may join it */
    while (at < text.length) {
        if ((unsigned char)text.data[at] < 0x80)
            at += ascii_length(text.data + at, text.length - at) - 1;
        size_t start = at;
        unsigned traits = take_symbol(normalizer, text, &at);
        if (traits & wanted) {
            start = traits & JOINS && base != SIZE_MAX ? base : start;
            struct text rest = {text.data + start, text.length - start};
            *span = (arex_span){start, start + cluster_length(normalizer, rest)};
            return true;
        }
        base = traits ? start : SIZE_MAX;
    }
    return false;
}

static struct text part_of(struct text text, arex_span span)
{
    return (struct text){text.data + span.start, span.end - span.start};
}

/* ---- Texts ---- */

struct text normalize(struct normalizer *normalizer, struct text text)
{
    struct bytes *buffer = &normalizer->buffer;
    struct workspace workspaces[2];
    size_t copied = buffer->length = normalizer->changes.count = 0;
    for (arex_span span = {0, 0}; next_cluster(normalizer, text, JOINS | CHANGES, &span);) {
        struct text normal = normal_cluster(normalizer, part_of(text, span), workspaces);
        if (are_equal(normal, part_of(text, span)))
            continue;
        bytes_append(buffer, text.data + copied, span.start - copied);
        *LIST_PUSH(&normalizer->changes) =
            (struct change){span, {buffer->length, buffer->length + normal.length}};
        bytes_append(buffer, normal.data, normal.length);
        copied = span.end;
    }
    if (copied == 0)
        return text;
    bytes_append(buffer, text.data + copied, text.length - copied);
    return (struct text){buffer->data, buffer->length};
}

static size_t original_offset(const struct normalizer *normalizer, size_t offset, bool rounds_up)
{
    /* Count the changes that start before the offset. */
    size_t low = 0;
    for (size_t high = normalizer->changes.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (normalizer->changes.items[middle].normal.start < offset)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return offset;
    const struct change *last = &normalizer->changes.items[low - 1];
    if (offset >= last->normal.end)
        return last->original.end + (offset - last->normal.end);
    return rounds_up ? last->original.end : last->original.start;
}

arex_span original_span(const struct normalizer *normalizer, size_t start, size_t end)
{
    return (arex_span){original_offset(normalizer, start, false),
                       original_offset(normalizer, end, start < end)};
}

static size_t symbol_count(struct text text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.length; at++)
        count += (text.data[at] & 0xC0) != 0x80;
    return count;
}

unsigned compositions_in(struct normalizer *normalizer, struct text text)
{
    arex_span span = {0, 0};
    unsigned found = next_cluster(normalizer, text, IS_COMPOSED, &span) ? HAS_COMPOSED : 0;
    struct workspace workspace;
    for (span.end = 0; next_cluster(normalizer, text, JOINS, &span);)
        if (symbol_count(compose(&workspace, decompose(part_of(text, span), 0, &workspace))) <
            symbol_count(part_of(text, span)))
            return found | HAS_DECOMPOSED;
    return found;
}

void normalizer_free(struct normalizer *normalizer)
{
    free(normalizer->traits);
    bytes_free(&normalizer->buffer);
    free(normalizer->changes.items);
}
