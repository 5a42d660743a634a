/*
 * Most requests are compact JSON with raw UTF-8, written at once. A vector may ask for another way:
 *
 *   escaped   all that is past ASCII as \u escapes, with surrogate pairs, and / as \/
 *   loose     spaces, another order of fields, an unknown field, and escapes that are not needed
 *   split     in several writes, which end inside symbols if there are any of several bytes
 */
#include "delivery.h"

#include "conform/vector.h"
#include "support/program.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Names of fields, ops and flags stay as they are. */
static bool is_escaped_needlessly(char byte)
{
    return byte >= ' ' && byte <= '~' && !strchr("abcdefghijklmnopqrstuvwxyz0123456789_", byte);
}

/* Takes over `json`. Jansson's own \u escapes get small digits, and the needless ones capitals. */
static char *respelled(char *json, bool escapes_ascii)
{
    char *line = zeroed(6 * strlen(json) + 2, 1), *out = line;
    bool in_string = false;

    for (const char *at = json; *at;) {
        if (*at == '\\') {
            for (size_t left = at[1] == 'u' ? 6 : 2; left > 0; left--)
                *out++ = (char)tolower(*at++);
        } else if (*at != '"' && in_string && escapes_ascii && is_escaped_needlessly(*at)) {
            out += snprintf(out, 7, "\\u%04X", (unsigned)*at++);
        } else {
            in_string ^= *at == '"';
            *out++ = *at++;
        }
    }
    *out = '\n';
    free(json);
    return line;
}

/* After the first byte of the first long symbol, and before the last byte of the last. */
static struct pauses pauses_in(const char *line)
{
    size_t length = strlen(line), first = 0, last = 0;

    for (size_t at = 0; at < length; at++) {
        if (((unsigned char)line[at] & 0xC0) == 0x80) {
            first = first ? first : at;
            last = at;
        }
    }
    return first ? (struct pauses){{first, last}} : (struct pauses){{length / 2, length - 2}};
}

struct delivery plan_delivery(json_t *request, json_int_t id)
{
    const char *given = json_string_value(json_object_get(request, DELIVERY_FIELD));
    const char *way = given ? given : "";
    bool is_loose = strcmp(way, "loose") == 0;
    size_t flags = is_loose ? JSON_SORT_KEYS : JSON_COMPACT;
    json_t *numbered = json_pack("{sI}", "id", id);

    json_object_update(numbered, request);
    json_object_del(numbered, DELIVERY_FIELD);
    if (is_loose)
        json_object_set_new(numbered, "future", json_pack("{sis[sb]}", "k", 9, "text", "}", true));
    if (strcmp(way, "escaped") == 0)
        flags |= JSON_ENSURE_ASCII | JSON_ESCAPE_SLASH;

    char *json = must_have(json_dumps(numbered, flags));
    struct delivery delivery = {0};
    if (flags == JSON_COMPACT) {
        delivery.line = formatted("%s\n", json);
        free(json);
    } else {
        delivery.line = respelled(json, is_loose);
    }
    if (strcmp(way, "split") == 0)
        delivery.pauses = pauses_in(delivery.line);
    json_decref(numbered);
    return delivery;
}
