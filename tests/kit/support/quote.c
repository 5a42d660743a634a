/* Quoting for terminals, JSON lines and shells. */
#include "quote.h"

#include "program.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static bool is_visible(utf8proc_int32_t code_point)
{
    switch (utf8proc_category(code_point)) {
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return false;
    default:
        return true;
    }
}

char *printable(struct case_bytes bytes, size_t most)
{
    const utf8proc_uint8_t *data = (const utf8proc_uint8_t *)bytes.data;
    size_t at = 0, size;
    char *text;
    FILE *out = must_have(open_memstream(&text, &size));

    while (at < bytes.length && at < most) {
        utf8proc_int32_t code_point;
        utf8proc_ssize_t width =
            utf8proc_iterate(data + at, (utf8proc_ssize_t)(bytes.length - at), &code_point);

        if (width > 0 && is_visible(code_point)) {
            fwrite(data + at, 1, (size_t)width, out);
            at += (size_t)width;
        } else {
            fprintf(out, "\\x%02x", data[at++]);
        }
    }
    fputs(at < bytes.length ? "..." : "", out);
    fclose(out);
    return must_have(text);
}

char *json_line(const json_t *value)
{
    char *raw = must_have(json_dumps(value, JSON_COMPACT | JSON_ENSURE_ASCII | JSON_ENCODE_ANY));
    size_t size;
    char *text;
    FILE *out = must_have(open_memstream(&text, &size));

    /* Jansson leaves DEL as it is. */
    for (const char *at = raw; *at; at++) {
        if (*at == '\x7f')
            fputs("\\u007F", out);
        else
            fputc(*at, out);
    }
    fclose(out);
    free(raw);
    return must_have(text);
}

char *shell_word(const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@";
    const char *quote = *word && !word[strspn(word, plain)] ? "" : "'";
    size_t size;
    char *text;
    FILE *out = must_have(open_memstream(&text, &size));

    fputs(quote, out);
    for (; *word; word++) {
        if (*word == '\'')
            fputs("'\\''", out);
        else
            fputc(*word, out);
    }
    fputs(quote, out);
    fclose(out);
    return must_have(text);
}
