/* Writes the fields of a JSON object. Each follows another, and its key needs no escape. */
#ifndef AREX_PROGRAMS_JSON_LINES_H
#define AREX_PROGRAMS_JSON_LINES_H

#include "common/output.h"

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
