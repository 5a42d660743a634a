/* A pattern in the wrong encoding would silently match nothing, so these files are checked. */
#include "common/text_file.h"

#include "common/decoder.h"
#include "common/message.h"
#include "common/utf8.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { CHUNK_BYTES = 16 << 10, MAX_FILE_MIB = 16 };

static struct bytes read_whole(const char *path)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        die("%s: %s", path, strerror(errno));
    struct bytes text = {0};
    do {
        text.length += fread(bytes_reserve(&text, CHUNK_BYTES), 1, CHUNK_BYTES, file);
        if (ferror(file))
            die("%s: %s", path, strerror(errno));
        if (text.length > (size_t)MAX_FILE_MIB << 20)
            die("%s: the file is past the limit of %d MiB", path, MAX_FILE_MIB);
    } while (!feof(file));
    if (file != stdin)
        fclose(file);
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

struct bytes read_text_file(const char *path, const char *encoding, bool takes_any_bytes)
{
    struct bytes text = read_whole(path);
    bool is_utf8 = utf8_valid_length(text.data, text.length) == text.length &&
                   !memchr(text.data, '\0', text.length);

    struct decoder decoder;
    decoder_start(&decoder, is_utf8 ? NULL : encoding, true);
    decoder_decode(&decoder, &text, 0, true);
    decoder_stop(&decoder);
    if (decoder.damaged)
        die("%s: not valid %s at byte %" PRIu64, path, decoder.encoding, decoder.bad_offset);
    if (!takes_any_bytes)
        require_utf8(path, &text);
    return text;
}
