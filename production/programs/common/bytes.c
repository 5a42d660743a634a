/* Arrays and byte strings that grow by doubling. */
#include "common/bytes.h"

#include "common/message.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 16, HUGE_PAGE_BYTES = 2 << 20 };

/* Page faults are most of the time that a line of many megabytes takes to read. */
static void prefer_huge_pages(char *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t into_page = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise(memory - into_page, size + into_page, MADV_HUGEPAGE);
#else
    (void)memory;
    (void)size;
#endif
}

void *zeroed(size_t count, size_t size)
{
    return must_have(calloc(count > 0 ? count : 1, size));
}

void *make_room(void *items, size_t *capacity, size_t count, size_t item_size)
{
    if (count < *capacity)
        return items;
    if (count > SIZE_MAX / 2 / item_size)
        die("out of memory");
    size_t doubled = *capacity ? 2 * *capacity : FIRST_CAPACITY;
    *capacity = doubled > count ? doubled : count + 1;
    size_t size = *capacity * item_size;
    items = must_have(realloc(items, size));
    if (size >= HUGE_PAGE_BYTES)
        prefer_huge_pages(items, size);
    return items;
}

static char *allocation_of(const struct bytes *bytes)
{
    return bytes->lead > 0 ? bytes->data - bytes->lead : bytes->data;
}

char *bytes_reserve(struct bytes *bytes, size_t extra)
{
    if (bytes->length + extra >= bytes->capacity) {
        size_t size = bytes->lead + bytes->capacity;
        char *memory =
            make_room(allocation_of(bytes), &size, bytes->lead + bytes->length + extra, 1);
        bytes->data = memory + bytes->lead;
        bytes->capacity = size - bytes->lead;
    }
    return bytes->data + bytes->length;
}

char *bytes_reserve_aligned(struct bytes *bytes, size_t extra)
{
    enum { CACHE_LINE = 64, MOST_MOVED = 8 << 10 };
    bytes_reserve(bytes, extra + CACHE_LINE);
    if (bytes->length <= MOST_MOVED) {
        char *memory = allocation_of(bytes);
        size_t lead = (0 - (uintptr_t)(memory + bytes->length)) % CACHE_LINE;
        bytes->data = memmove(memory + lead, bytes->data, bytes->length);
        bytes->capacity = bytes->capacity + bytes->lead - lead;
        bytes->lead = lead;
    }
    return bytes->data + bytes->length;
}

void bytes_append(struct bytes *bytes, const char *data, size_t length)
{
    char *end = bytes_reserve(bytes, length);
    if (length > 0)
        memcpy(end, data, length);
    bytes->length += length;
}

__attribute__((format(printf, 1, 0))) static char *new_string(const char *format, va_list arguments)
{
    char *text;
    return must_have(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *formatted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = new_string(format, arguments);
    va_end(arguments);
    return text;
}

void bytes_printf(struct bytes *bytes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = new_string(format, arguments);
    va_end(arguments);
    bytes_append(bytes, text, strlen(text));
    free(text);
}

void bytes_move_tail(struct bytes *from, size_t start, struct bytes *to)
{
    if (start < from->length)
        bytes_append(to, from->data + start, from->length - start);
    from->length = start;
}

void bytes_remove(struct bytes *bytes, size_t start, size_t length)
{
    if (length == 0)
        return;
    bytes->length -= length;
    memmove(bytes->data + start, bytes->data + start + length, bytes->length - start);
}

char *bytes_string(struct bytes *bytes)
{
    *bytes_reserve(bytes, 0) = '\0';
    return bytes->data;
}

void bytes_free(struct bytes *bytes)
{
    free(allocation_of(bytes));
    *bytes = (struct bytes){0};
}
