/* Arrays and byte strings that grow. All zeros is empty. Lack of memory ends the program. */
#ifndef AREX_PROGRAMS_BYTES_H
#define AREX_PROGRAMS_BYTES_H

#include <stddef.h>

/* As calloc, but never NULL, even for no items. */
__attribute__((returns_nonnull)) void *zeroed(size_t count, size_t size);

/* Returns `items`, moved if need be, with room for at least one item after the first `count`. */
void *make_room(void *items, size_t *capacity, size_t count, size_t item_size);

#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    } /* NOLINT(bugprone-macro-parentheses) */

/* A list is any struct with `items`, `count` and `capacity`. This is its new last item. */
#define LIST_PUSH(list)                                                                            \
    ((list)->items =                                                                               \
         (list)->count < (list)->capacity                                                          \
             ? (list)->items                                                                       \
             : make_room((list)->items, &(list)->capacity, (list)->count, sizeof *(list)->items),  \
     &(list)->items[(list)->count++])

struct bytes {
    char *data;
    size_t length;
    size_t capacity;
    size_t lead; /* unused bytes of the allocation before `data` */
};

/* Makes room for `extra` more bytes and a NUL, and returns where they go. */
char *bytes_reserve(struct bytes *bytes, size_t extra);

/* As bytes_reserve. If little has to move for it, the room starts a cache line. */
char *bytes_reserve_aligned(struct bytes *bytes, size_t extra);

void bytes_append(struct bytes *bytes, const char *data, size_t length);
__attribute__((format(printf, 2, 3))) void bytes_printf(struct bytes *bytes, const char *format,
                                                        ...);

/* Moves what `from` holds past `start` to the end of `to`. */
void bytes_move_tail(struct bytes *from, size_t start, struct bytes *to);

void bytes_remove(struct bytes *bytes, size_t start, size_t length);

/* The bytes as a C string, until they next change. */
char *bytes_string(struct bytes *bytes);

void bytes_free(struct bytes *bytes);

/* A new string, to be freed. */
__attribute__((format(printf, 1, 2))) char *formatted(const char *format, ...);

#endif
