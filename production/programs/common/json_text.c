/* JSON can hold only UTF-8, so other bytes are written twice: to be read, and to be exact. */
#include "common/json_text.h"

#include "common/utf8.h"

#include <stdlib.h>
#include <string.h>

json_t *lossy_json_string(const char *text, size_t length)
{
    char *repaired = malloc(strlen(UTF8_REPLACEMENT) * length + 1);
    if (!repaired)
        return NULL;
    json_t *string = json_stringn_nocheck(repaired, utf8_repair(text, length, repaired));
    free(repaired);
    return string;
}

json_t *hex_json_string(const char *text, size_t length)
{
    static const char digits[] = "0123456789abcdef";
    char *hex = malloc(2 * length + 1);
    if (!hex)
        return NULL;
    for (size_t i = 0; i < length; i++) {
        hex[2 * i] = digits[(unsigned char)text[i] >> 4];
        hex[2 * i + 1] = digits[(unsigned char)text[i] & 0xF];
    }
    json_t *string = json_stringn_nocheck(hex, 2 * length);
    free(hex);
    return string;
}

bool set_json_text(json_t *object, const char *key, const char *text, size_t length)
{
    if (utf8_valid_length(text, length) == length)
        return json_object_set_new_nocheck(
                   object, key, json_stringn_nocheck(length > 0 ? text : "", length)) == 0;
    char hex_key[32];
    snprintf(hex_key, sizeof hex_key, "%s_hex", key);
    return json_object_set_new(object, key, lossy_json_string(text, length)) == 0 &&
           json_object_set_new(object, hex_key, hex_json_string(text, length)) == 0;
}

static int hex_value(char digit)
{
    return digit <= '9' ? digit - '0' : digit - (digit >= 'a' ? 'a' : 'A') + 10;
}

bool decode_hex(const char *digits, size_t length, char *bytes)
{
    if (!digits || length % 2 || strspn(digits, "0123456789abcdefABCDEF") < length)
        return false;
    for (size_t i = 0; i < length; i += 2)
        bytes[i / 2] = (char)(hex_value(digits[i]) * 16 + hex_value(digits[i + 1]));
    return true;
}
