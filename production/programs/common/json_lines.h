/* Writes JSON Lines. Every object starts with its type and its file, and no key needs an escape. */
#ifndef AREX_PROGRAMS_JSON_LINES_H
#define AREX_PROGRAMS_JSON_LINES_H

#include "common/output.h"

void open_object(struct output *output, const char *type, const char *file, size_t file_length);

static inline void close_object(struct output *output)
{
    output_string(output, "}\n");
}

/* Returns whether the text is UTF-8. Each invalid byte is written as U+FFFD. */
bool put_string(struct output *output, const char *text, size_t length);

static inline void put_key(struct output *output, const char *key)
{
    output_string(output, ",\"");
    output_string(output, key);
    output_string(output, "\":");
}

static inline void put_number(struct output *output, const char *key, uint64_t number)
{
    put_key(output, key);
    output_number(output, number);
}

/* A text that is not UTF-8 has U+FFFD for each invalid byte, and a twin, KEY_hex, that is exact. */
void put_text(struct output *output, const char *key, const char *text, size_t length);

#endif
