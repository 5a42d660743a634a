/*
 * Buffered output. Dense results are a handful of short appends for each line, which stdio's locks
 * and calls would make the slowest part of the search. A failed write ends the program.
 */
#ifndef AREX_PROGRAMS_OUTPUT_H
#define AREX_PROGRAMS_OUTPUT_H

#include "common/bytes.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct output {
    struct bytes buffer;
    bool is_stdout; /* if not, the buffer just grows */
};

void output_overflow(struct output *output, const char *data, size_t length);

static inline void output_bytes(struct output *output, const char *data, size_t length)
{
    struct bytes *buffer = &output->buffer;
    if (length < buffer->capacity - buffer->length) {
        memcpy(buffer->data + buffer->length, data, length);
        buffer->length += length;
    } else {
        output_overflow(output, data, length);
    }
}

static inline void output_char(struct output *output, char byte)
{
    output_bytes(output, &byte, 1);
}

static inline void output_string(struct output *output, const char *text)
{
    output_bytes(output, text, strlen(text));
}

void output_number(struct output *output, uint64_t number);
void output_flush(struct output *output);

#endif
