/* A byte-order mark says what a file is; failing that, the user does. iconv does the rest. */
#include "common/decoder.h"

#include "common/message.h"
#include "common/utf8.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

/* The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
static const struct mark {
    const char *bytes;
    size_t length;
    const char *encoding;
} marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

static bool open_converter(iconv_t *converter, const char *encoding)
{
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1;
}

bool encoding_is_known(const char *encoding)
{
    iconv_t converter;
    /* To iconv, the empty name is the locale's encoding. */
    if (!*encoding || !open_converter(&converter, encoding))
        return false;
    iconv_close(converter);
    return true;
}

static void settle_encoding(struct decoder *decoder)
{
    const char *encoding = decoder->encoding;
    decoder->awaits_mark = false;
    decoder->converts =
        encoding && strcasecmp(encoding, "UTF-8") != 0 && strcasecmp(encoding, "UTF8") != 0;
    if (decoder->converts && !open_converter(&decoder->converter, encoding))
        die("cannot convert from %s: %s", encoding, strerror(errno));
}

void decoder_start(struct decoder *decoder, const char *encoding, bool heeds_mark)
{
    *decoder = (struct decoder){.encoding = encoding, .awaits_mark = true};
    if (!heeds_mark)
        settle_encoding(decoder);
}

void decoder_stop(struct decoder *decoder)
{
    if (decoder->converts)
        iconv_close(decoder->converter);
    decoder->converts = false;
    bytes_free(&decoder->held);
}

static void read_mark(struct decoder *decoder, struct bytes *text, size_t start, bool is_last)
{
    if (decoder->held.length > 0) {
        bytes_move_tail(text, start, &decoder->held);
        bytes_move_tail(&decoder->held, 0, text);
    }
    size_t length = text->length - start;
    for (const struct mark *mark = marks; mark < marks + sizeof marks / sizeof *marks; mark++) {
        bool is_whole = length >= mark->length;
        if (memcmp(text->data + start, mark->bytes, is_whole ? mark->length : length) != 0)
            continue;
        if (is_whole) {
            bytes_remove(text, start, mark->length);
            decoder->encoding = mark->encoding;
            decoder->offset = mark->length;
            break;
        }
        if (!is_last) {
            bytes_move_tail(text, start, &decoder->held);
            return;
        }
    }
    settle_encoding(decoder);
}

/* The bytes in a code unit: 1, 2 or 4, as four zero bytes make four NULs, two or one. */
static size_t unit_size(const char *encoding)
{
    char zeros[4] = {0};
    char nuls[4];
    char *from = zeros;
    char *to = nuls;
    size_t from_left = sizeof zeros;
    size_t to_left = sizeof nuls;
    iconv_t converter;
    if (!open_converter(&converter, encoding))
        return 1;
    iconv(converter, &from, &from_left, &to, &to_left);
    iconv_close(converter);
    return to > nuls ? sizeof zeros / (size_t)(to - nuls) : 1;
}

/* Appends what iconv makes of `*from`, or with NULL what it kept back. Returns 0 or its error. */
static int run_iconv(iconv_t converter, char **from, size_t *left, struct bytes *text)
{
    int error = E2BIG;
    while (error == E2BIG) {
        size_t room = UTF8_MAX_LENGTH * (*left + UTF8_MAX_LENGTH);
        char *to = bytes_reserve(text, room);
        error = iconv(converter, from, left, &to, &room) == (size_t)-1 ? errno : 0;
        text->length = (size_t)(to - text->data);
    }
    return error;
}

static void convert_held(struct decoder *decoder, struct bytes *text, bool is_last)
{
    char *from = decoder->held.data;
    size_t left = decoder->held.length;
    size_t unit = 0;
    while (left > 0) {
        int error = run_iconv(decoder->converter, &from, &left, text);
        if (error == 0 || (error == EINVAL && !is_last))
            break;
        if (!decoder->damaged)
            decoder->bad_offset = decoder->offset + (decoder->held.length - left);
        decoder->damaged = true;
        bytes_append(text, UTF8_REPLACEMENT, strlen(UTF8_REPLACEMENT));
        unit = unit ? unit : unit_size(decoder->encoding);
        size_t skipped = unit < left ? unit : left;
        from += skipped;
        left -= skipped;
    }
    if (is_last)
        run_iconv(decoder->converter, NULL, &left, text);
    decoder->offset += decoder->held.length - left;
    bytes_remove(&decoder->held, 0, decoder->held.length - left);
}

void decoder_decode(struct decoder *decoder, struct bytes *text, size_t start, bool is_last)
{
    if (decoder->awaits_mark)
        read_mark(decoder, text, start, is_last);
    if (decoder->converts) {
        bytes_move_tail(text, start, &decoder->held);
        convert_held(decoder, text, is_last);
    }
}

const char *unmarked_utf16(const char *text, size_t length)
{
    enum { LEAST_UNITS = 4, MOST_UNITS = 64 };
    size_t units = length / 2 < MOST_UNITS ? length / 2 : MOST_UNITS;
    size_t low_first = 0;
    size_t low_second = 0;
    for (size_t i = 0; i < units; i++) {
        char first = text[2 * i];
        char second = text[2 * i + 1];
        if (!first && !second)
            return NULL;
        low_first += !second;
        low_second += !first;
    }
    if (units < LEAST_UNITS || 4 * (low_first > low_second ? low_first : low_second) < 3 * units)
        return NULL;
    return low_first > low_second ? "UTF-16LE" : "UTF-16BE";
}
