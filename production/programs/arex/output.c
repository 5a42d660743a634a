/* Small pieces are gathered, and large ones go straight to the file. */
#include "output.h"

#include "common/message.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { BUFFER_BYTES = 64 << 10 };

bool write_all(int fd, const char *data, size_t length)
{
    while (length > 0) {
        ssize_t written = write(fd, data, length);
        if (written >= 0) {
            data += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

static void write_stdout(const char *data, size_t length)
{
    if (!write_all(STDOUT_FILENO, data, length))
        die("write error: %s", strerror(errno));
}

void output_flush(struct output *output)
{
    write_stdout(output->buffer.data, output->buffer.length);
    output->buffer.length = 0;
}

void output_overflow(struct output *output, const char *data, size_t length)
{
    if (output->is_stdout) {
        output_flush(output);
        if (length >= BUFFER_BYTES) {
            write_stdout(data, length);
            return;
        }
        bytes_reserve(&output->buffer, BUFFER_BYTES);
    }
    bytes_append(&output->buffer, data, length);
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
