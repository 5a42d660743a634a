/* Any bytes as a JSON string. When out of memory, these functions return NULL or false. */
#ifndef AREX_PROGRAMS_JSON_TEXT_H
#define AREX_PROGRAMS_JSON_TEXT_H

#include <jansson.h>
#include <stdbool.h>

/* With U+FFFD for each byte that is not UTF-8. */
json_t *lossy_json_string(const char *text, size_t length);

/* With two hexadecimal digits for each byte. */
json_t *hex_json_string(const char *text, size_t length);

/* Sets `key` to the first. If the bytes are not UTF-8, it also sets KEY_hex to the second. */
bool set_json_text(json_t *object, const char *key, const char *text, size_t length);

/* Writes half as many bytes as there are digits, maybe over them. False unless they are in pairs. */
bool decode_hex(const char *digits, size_t length, char *bytes);

#endif
