/*
 * Every whole file is read the same way and then decoded. The kinds differ only in how much is
 * checked: a pattern in the wrong encoding would silently match nothing, so it is checked most.
 */
#include "common/files.h"

#include "common/decoder.h"
#include "common/message.h"
#include "common/source.h"
#include "common/utf8.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_SMALL_FILE_MIB = 16, MAX_LIST_FILE_MIB = 128 };

int open_input(const char *path)
{
    return strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY);
}

/* After a call has failed: whether to make it again, once `fd` is ready. */
static bool may_retry(int fd, short events)
{
    if (errno != EAGAIN)
        return errno == EINTR;
    poll(&(struct pollfd){.fd = fd, .events = events}, 1, -1);
    return true;
}

ssize_t read_some(int fd, char *data, size_t most)
{
    ssize_t length;
    do
        length = read(fd, data, most);
    while (length < 0 && may_retry(fd, POLLIN));
    return length;
}

bool write_all(int fd, const char *data, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t written = write(fd, data + done, length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (!may_retry(fd, POLLOUT))
            return false;
    }
    return true;
}

/* It stops soon after `most` bytes. */
static bool read_whole(const char *path, size_t most, struct bytes *text)
{
    int fd = open_input(path);
    if (fd < 0) {
        complain("%s: %s", path, strerror(errno));
        return false;
    }
    struct source source;
    source_start(&source, fd, true);
    while (!source.has_ended && text->length <= most)
        source_read(&source, text);
    source_stop(&source);
    close(fd);
    if (*source.problem)
        complain("%s: %s", path, source.problem);
    return !*source.problem;
}

static bool decode_whole(const char *path, const char *encoding, bool heeds_mark,
                         struct bytes *text)
{
    struct decoder decoder;
    decoder_start(&decoder, encoding, heeds_mark);
    decoder_decode(&decoder, text, 0, true);
    decoder_stop(&decoder);
    if (decoder.damaged)
        complain("%s: not valid %s at byte %" PRIu64, path, decoder.encoding, decoder.bad_offset);
    return !decoder.damaged;
}

bool read_text(const char *path, const char *encoding, bool heeds_mark, struct bytes *text)
{
    *text = (struct bytes){0};
    if (read_whole(path, SIZE_MAX, text) && decode_whole(path, encoding, heeds_mark, text))
        return true;
    bytes_free(text);
    return false;
}

struct bytes read_data_file(const char *path)
{
    struct bytes text;
    if (!read_text(path, NULL, true, &text))
        exit(EXIT_TROUBLE);
    if (unmarked_utf16(text.data, text.length))
        die("%s: looks like UTF-16 with no byte-order mark; save it as UTF-8", path);
    if (has_lone_crs(bytes_string(&text), text.length))
        for (char *cr = text.data; (cr = strchr(cr, '\r'));)
            *cr = '\n';
    return text;
}

static void require_utf8(const char *path, const struct bytes *text)
{
    const char *likely = unmarked_utf16(text->data, text->length);
    if (likely)
        die("%s: looks like UTF-16 with no byte-order mark; save it as UTF-8, or use --encoding=%s",
            path, likely);
    size_t valid = utf8_valid_length(text->data, text->length);
    if (valid == text->length)
        return;
    size_t line = 1;
    for (size_t at = 0; at < valid; at++)
        line += text->data[at] == '\n';
    die("%s:%zu: byte 0x%02X is not valid UTF-8; save the file as UTF-8, or name its encoding, "
        "as in --encoding=latin1",
        path, line, (unsigned)(unsigned char)text->data[valid]);
}

static struct bytes read_checked(const char *path, const char *encoding, bool takes_any_bytes,
                                 int most_mib)
{
    const size_t most = (size_t)most_mib << 20;
    struct bytes text = {0};
    if (!read_whole(path, most, &text))
        exit(EXIT_TROUBLE);
    if (text.length > most)
        die("%s: the file is past the limit of %d MiB", path, most_mib);
    bool is_utf8 = utf8_valid_length(text.data, text.length) == text.length &&
                   !memchr(bytes_string(&text), '\0', text.length);
    if (!decode_whole(path, is_utf8 ? NULL : encoding, true, &text))
        exit(EXIT_TROUBLE);
    if (!takes_any_bytes)
        require_utf8(path, &text);
    return text;
}

struct bytes read_small_file(const char *path, const char *encoding, bool takes_any_bytes)
{
    return read_checked(path, encoding, takes_any_bytes, MAX_SMALL_FILE_MIB);
}

struct bytes read_list_file(const char *path, const char *encoding, bool takes_any_bytes)
{
    return read_checked(path, encoding, takes_any_bytes, MAX_LIST_FILE_MIB);
}
