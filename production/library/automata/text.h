/* A text as the automata read it: classes of symbols and, in a search by lines, line breaks. */
#ifndef AREX_AUTOMATA_TEXT_H
#define AREX_AUTOMATA_TEXT_H

#include "syntax/alphabet.h"

enum { NO_TERMINATOR = -1 };

struct text {
    const uint8_t *bytes;
    size_t length;
    int terminator;   /* the byte that ends a line, or NO_TERMINATOR */
    bool crlf;        /* a CR before the terminator is part of it */
    bool has_records; /* it is only filtered, and parts of it are then searched as texts */
    /* What lies round the text, if it is part of a longer one: each an enum side. */
    uint8_t before, after;
};

/* The class of a line break is alphabet->class_count. */
struct token {
    uint32_t class_id;
    uint32_t length; /* in bytes */
};

static inline struct text plain_text(const char *bytes, size_t length)
{
    return (struct text){.bytes = (const uint8_t *)(length > 0 ? bytes : ""),
                         .length = length,
                         .terminator = NO_TERMINATOR};
}

static inline bool is_crlf_at(const struct text *text, size_t position)
{
    return text->crlf && text->bytes[position] == '\r' && position + 1 < text->length &&
           text->bytes[position + 1] == text->terminator;
}

static inline struct token token_at(const struct alphabet *alphabet, const struct text *text,
                                    size_t position)
{
    if (text->bytes[position] == text->terminator)
        return (struct token){alphabet->class_count, 1};
    if (is_crlf_at(text, position))
        return (struct token){alphabet->class_count, 2};
    if (text->bytes[position] < 0x80)
        return (struct token){alphabet->low_classes[text->bytes[position]], 1};
    struct symbol symbol =
        symbol_at(text->bytes + position, text->length - position, alphabet->bytes);
    return (struct token){alphabet_class(alphabet, symbol.value), symbol.length};
}

/* Texts are read backwards only where they have no lines. */
static inline struct token token_before(const struct alphabet *alphabet, const struct text *text,
                                        size_t position)
{
    uint8_t last = text->bytes[position - 1];
    if (last < 0x80)
        return (struct token){alphabet->low_classes[last], 1};
    struct symbol symbol = symbol_before(text->bytes, position, alphabet->bytes);
    return (struct token){alphabet_class(alphabet, symbol.value), symbol.length};
}

/* The start of the token that holds the byte at `position`. */
static inline size_t token_start(const struct alphabet *alphabet, const struct text *text,
                                 size_t position)
{
    if (position > 0 && is_crlf_at(text, position - 1))
        return position - 1;
    return symbol_start(text->bytes, text->length, position, alphabet->bytes);
}

static inline enum side side_before(const struct alphabet *alphabet, const struct text *text,
                                    size_t position)
{
    if (position == 0)
        return text->before;
    if (text->bytes[position - 1] == text->terminator)
        return SIDE_EDGE;
    return alphabet->sides[token_before(alphabet, text, position).class_id];
}

static inline enum side side_after(const struct alphabet *alphabet, const struct text *text,
                                   size_t position)
{
    if (position == text->length)
        return text->after;
    uint32_t class_id = token_at(alphabet, text, position).class_id;
    return class_id == alphabet->class_count ? SIDE_EDGE : alphabet->sides[class_id];
}

/* The bit of the context in which assertions are tested at `position`. */
static inline uint32_t context_at(const struct alphabet *alphabet, const struct text *text,
                                  size_t position)
{
    return context_bit(side_before(alphabet, text, position), side_after(alphabet, text, position));
}

static inline struct text part_of_text(const struct alphabet *alphabet, const struct text *text,
                                       arex_span range)
{
    struct text part = *text;
    part.bytes += range.start;
    part.length = range.end - range.start;
    part.before = (uint8_t)side_before(alphabet, text, range.start);
    part.after = (uint8_t)side_after(alphabet, text, range.end);
    return part;
}

/* The start of the line that holds `position`, but not before `earliest`. */
size_t line_start(const struct text *text, size_t position, size_t earliest);

/* The offset of the first terminator from `position` on, but not past `latest`. */
size_t line_end(const struct text *text, size_t position, size_t latest);

#endif
