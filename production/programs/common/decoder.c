/*
 * A byte-order mark says what a file is; failing that, the user does, and iconv converts it. UTF-8
 * passes unread unless the user has named an encoding, since to check it takes longer than most
 * searches. An invalid sequence becomes U+FFFD, and decoding goes on with the symbol after it.
 */
#include "common/decoder.h"

#include "common/message.h"
#include "common/utf8.h"

#include <ctype.h>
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
    decoder->checks &= !decoder->converts;
    if (decoder->converts && !open_converter(&decoder->converter, encoding))
        die("cannot convert from %s: %s", encoding, strerror(errno));
}

void decoder_start(struct decoder *decoder, const char *encoding, bool heeds_mark)
{
    *decoder =
        (struct decoder){.encoding = encoding, .awaits_mark = true, .checks = encoding != NULL};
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
            decoder->offset = decoder->mark_length = mark->length;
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

static void note_damage(struct decoder *decoder, size_t at)
{
    if (!decoder->damaged)
        decoder->bad_offset = decoder->offset + at;
    decoder->damaged = true;
}

/*
 * The length of the invalid sequence at `from`: as many bytes as iconv needs to see to refuse it.
 * To skip fewer would put the symbols after it out of step. A byte that can stand alone is never
 * counted in: ASCII, or in a 7-bit encoding a space or a control.
 */
static size_t invalid_length(const struct decoder *decoder, char *from, size_t left, size_t unit)
{
    if (unit > 1)
        return unit < left ? unit : left;
    unsigned least_trail = (unsigned char)*from >= 0x80 ? 0x80 : '!';
    struct bytes unused = {0};
    size_t length = 1;
    for (; length < left && (unsigned char)from[length] >= least_trail; length++) {
        char *start = from;
        size_t shown = length;
        if (run_iconv(decoder->converter, &start, &shown, &unused) != EINVAL)
            break;
    }
    bytes_free(&unused);
    return length;
}

/*
 * Returns how many of the held bytes it took. Some converters stop after an invalid sequence, not
 * before it, so bytes are skipped only when a call that starts at them gets nowhere.
 */
static size_t convert_held(struct decoder *decoder, struct bytes *text, bool is_last)
{
    char *from = decoder->held.data;
    size_t left = decoder->held.length;
    size_t unit = 0;
    bool is_replaced = false; /* what `from` points at, if that proves invalid */
    while (left > 0) {
        size_t left_before = left;
        int error = run_iconv(decoder->converter, &from, &left, text);
        if (error == 0 || (error == EINVAL && !is_last))
            break;
        bool has_moved = left < left_before;
        note_damage(decoder, decoder->held.length - left);
        if (has_moved || !is_replaced)
            bytes_append(text, UTF8_REPLACEMENT, strlen(UTF8_REPLACEMENT));
        is_replaced = has_moved;
        if (!has_moved) {
            unit = unit ? unit : unit_size(decoder->encoding);
            size_t skipped = invalid_length(decoder, from, left, unit);
            from += skipped;
            left -= skipped;
        }
    }
    if (is_last)
        run_iconv(decoder->converter, NULL, &left, text);
    return decoder->held.length - left;
}

/* Returns how many of the held bytes it took: all but a last symbol that may be incomplete. */
static size_t check_held(struct decoder *decoder, struct bytes *text, bool is_last)
{
    const char *held = decoder->held.data;
    size_t length = decoder->held.length;
    for (size_t back = 1; !is_last && back < UTF8_MAX_LENGTH && back <= length; back++) {
        unsigned byte = (unsigned char)held[length - back];
        if ((byte & 0xC0) != 0x80) {
            length -= byte >= 0xC0 ? back : 0;
            break;
        }
    }
    size_t valid = utf8_valid_length(held, length);
    bytes_append(text, held, valid);
    if (valid < length) {
        note_damage(decoder, valid);
        char *end = bytes_reserve(text, strlen(UTF8_REPLACEMENT) * (length - valid));
        text->length += utf8_repair(held + valid, length - valid, end);
    }
    return length;
}

void decoder_decode(struct decoder *decoder, struct bytes *text, size_t start, bool is_last)
{
    if (decoder->awaits_mark)
        read_mark(decoder, text, start, is_last);
    if (decoder->awaits_mark || !(decoder->converts || decoder->checks))
        return;
    bytes_move_tail(text, start, &decoder->held);
    size_t taken = (decoder->converts ? convert_held : check_held)(decoder, text, is_last);
    decoder->offset += taken;
    bytes_remove(&decoder->held, 0, taken);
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

bool has_lone_crs(const char *text, size_t length)
{
    return length > 0 && !memchr(text, '\n', length) && memchr(text, '\r', length - 1);
}

/*
 * Quoted mail starts with ">" too. So every line of FASTA that is no header must be letters alone,
 * and they must be too many for a word, or upper case, or bases.
 */
const char *sequence_format(const char *text, size_t length)
{
    enum { MOST_BYTES = 32 << 10, ENOUGH_BASES = 4, ENOUGH_CAPITALS = 8, ENOUGH_LETTERS = 30 };
    if (length == 0 || (*text != '>' && *text != '@'))
        return NULL;
    const char *end = text + (length < MOST_BYTES ? length : MOST_BYTES);
    size_t letters = 0;
    size_t capitals = 0;
    size_t bases = 0;
    for (const char *at = text; at < end && letters < 10 * ENOUGH_LETTERS; at++) {
        bool starts_line = at == text || at[-1] == '\n';
        if (starts_line && *text == '@' && *at == '+')
            return letters > 0 && bases > letters / 2 ? "FASTQ" : NULL;
        if (starts_line && *at == *text) {
            while (at + 1 < end && *at != '\n')
                at++;
        } else if (isalpha((unsigned char)*at)) {
            letters++;
            capitals += *at <= 'Z';
            bases += strchr("ACGTUN", toupper(*at)) != NULL;
        } else if (!*at || !strchr("\r\n*-", *at)) {
            return NULL;
        }
    }
    if (*text == '@')
        return letters >= ENOUGH_LETTERS && bases == letters ? "FASTQ" : NULL;
    return (bases == letters && bases >= ENOUGH_BASES) || letters >= ENOUGH_LETTERS ||
                   (capitals == letters && capitals >= ENOUGH_CAPITALS)
               ? "FASTA"
               : NULL;
}
