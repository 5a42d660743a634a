/* Quoting for terminals, JSON lines and shells. */
#include "quote.h"

#include "common/utf8.h"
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
    struct bytes text = {0};
    size_t at = 0;

    while (at < bytes.length && at < most) {
        struct utf8_symbol symbol = utf8_first(bytes.data + at, bytes.length - at);

        if (symbol.code_point != UTF8_INVALID && is_visible((utf8proc_int32_t)symbol.code_point)) {
            bytes_append(&text, bytes.data + at, symbol.length);
            at += symbol.length;
        } else {
            bytes_printf(&text, "\\x%02x", (unsigned)(unsigned char)bytes.data[at++]);
        }
    }
    if (at < bytes.length)
        bytes_printf(&text, "...");
    return bytes_string(&text);
}

static void append_replacing(struct bytes *text, const char *source, char byte,
                             const char *replacement)
{
    for (const char *found; (found = strchr(source, byte)); source = found + 1)
        bytes_printf(text, "%.*s%s", (int)(found - source), source, replacement);
    bytes_append(text, source, strlen(source));
}

char *json_line(const json_t *value)
{
    char *raw = must_have(json_dumps(value, JSON_COMPACT | JSON_ENSURE_ASCII | JSON_ENCODE_ANY));
    struct bytes text = {0};

    append_replacing(&text, raw, '\x7f', "\\u007F"); /* Jansson leaves DEL as it is */
    free(raw);
    return bytes_string(&text);
}

void print_json_line(json_t *value)
{
    char *line = json_line(value);

    puts(line);
    free(line);
    json_decref(value);
}

char *shell_word(const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@";
    const char *quote = *word && !word[strspn(word, plain)] ? "" : "'";
    struct bytes text = {0};

    bytes_printf(&text, "%s", quote);
    append_replacing(&text, word, '\'', "'\\''");
    bytes_printf(&text, "%s", quote);
    return bytes_string(&text);
}
