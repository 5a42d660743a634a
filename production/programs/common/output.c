/* Even a long text goes through the buffer: write would fail on a mapped page that is lost. */
#include "common/output.h"

#include "common/files.h"
#include "common/message.h"

#include <errno.h>
#include <unistd.h>

enum { BUFFER_BYTES = 64 << 10 };

void output_flush(struct output *output)
{
    if (!write_all(STDOUT_FILENO, output->buffer.data, output->buffer.length))
        die("write error: %s", strerror(errno));
    output->buffer.length = 0;
}

void output_overflow(struct output *output, const char *data, size_t length)
{
    struct bytes *buffer = &output->buffer;
    if (output->is_stdout && buffer->capacity == 0)
        bytes_reserve(buffer, BUFFER_BYTES);
    while (output->is_stdout && buffer->length + length > BUFFER_BYTES) {
        size_t room = BUFFER_BYTES - buffer->length;
        bytes_append(buffer, data, room);
        output_flush(output);
        data += room;
        length -= room;
    }
    bytes_append(buffer, data, length);
}

void output_number(struct output *output, uint64_t number)
{
    char digits[sizeof "18446744073709551615"];
    char *first = digits + sizeof digits;
    do
        *--first = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    output_bytes(output, first, (size_t)(digits + sizeof digits - first));
}
