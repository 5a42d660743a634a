/* Any bytes as a JSON string. Each function returns a new reference, or NULL when out of memory. */
#ifndef AREX_PROGRAMS_JSON_TEXT_H
#define AREX_PROGRAMS_JSON_TEXT_H

#include <jansson.h>
#include <stdbool.h>

/* With U+FFFD for each byte that is not UTF-8. */
json_t *lossy_json_string(const char *text, size_t length);

/* With two hexadecimal digits for each byte. */
json_t *hex_json_string(const char *text, size_t length);

/* Writes half as many bytes as there are digits, maybe over them. False unless they are in pairs. */
bool decode_hex(const char *digits, size_t length, char *bytes);

#endif
