/* A place in a text, with what moves need to know of it. */
#ifndef AREX_SUBMATCH_CURSOR_H
#define AREX_SUBMATCH_CURSOR_H

#include "automata/text.h"

struct cursor {
    const struct alphabet *alphabet;
    const uint8_t *text;
    size_t length, position;
    struct symbol next; /* of length 0 at the end of the text */
    uint32_t next_class;
    uint32_t context; /* its bit in the label of an epsilon move */
};

static inline void cursor_look(struct cursor *cursor, enum side before)
{
    enum side after = SIDE_EDGE;
    cursor->next = (struct symbol){0};
    if (cursor->position < cursor->length) {
        cursor->next = symbol_at(cursor->text + cursor->position, cursor->length - cursor->position,
                                 cursor->alphabet->bytes);
        cursor->next_class = alphabet_class(cursor->alphabet, cursor->next.value);
        after = cursor->alphabet->sides[cursor->next_class];
    }
    cursor->context = context_bit(before, after);
}

static inline struct cursor cursor_at(const struct alphabet *alphabet, const char *text,
                                      size_t length, size_t position)
{
    struct text whole = plain_text(text, length);
    struct cursor cursor = {
        .alphabet = alphabet, .text = whole.bytes, .length = length, .position = position};
    cursor_look(&cursor, side_before(alphabet, &whole, position));
    return cursor;
}

static inline void cursor_advance(struct cursor *cursor)
{
    cursor->position += cursor->next.length;
    cursor_look(cursor, cursor->alphabet->sides[cursor->next_class]);
}

#endif
