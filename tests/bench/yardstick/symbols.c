/* Case and letters beyond ASCII are the C library's, which agrees with arex on the benchmark's texts. */
#include "syntax.h"

#include "common/message.h"
#include "common/utf8.h"

#include <ctype.h>
#include <locale.h>
#include <wctype.h>

uint8_t side_of[SYMBOLS];

static bool folds_case;
static unsigned next_symbol = TEXT_EDGE + 1;
static uint8_t symbol_of[0x110000]; /* beyond ASCII, 0 until it is first met */

void start_symbols(bool ignores_case)
{
    folds_case = ignores_case;
    for (int byte = 0; byte < 128; byte++) {
        symbol_of[byte] = (uint8_t)(folds_case ? tolower(byte) : byte);
        side_of[byte] = isalnum(byte) || byte == '_' ? SIDE_WORD : SIDE_OTHER;
    }
    side_of[OTHER_WORD_SYMBOL] = SIDE_WORD;
    side_of[TEXT_EDGE] = SIDE_EDGE;
}

static uint32_t folded(uint32_t code_point)
{
    static bool has_locale;
    if (!has_locale && !setlocale(LC_CTYPE, "C.UTF-8"))
        die("the locale C.UTF-8 is missing");
    has_locale = true;
    return folds_case ? towlower(code_point) : code_point;
}

uint8_t named_symbol(uint32_t code_point)
{
    if (code_point >= sizeof symbol_of)
        die("a pattern must be UTF-8");
    if (code_point < 128)
        return symbol_of[code_point];
    code_point = folded(code_point);
    if (!symbol_of[code_point]) {
        if (next_symbol == SYMBOLS)
            die("the pattern has too many symbols beyond ASCII");
        side_of[next_symbol] = iswalnum(code_point) ? SIDE_WORD : SIDE_OTHER;
        symbol_of[code_point] = (uint8_t)next_symbol++;
    }
    return symbol_of[code_point];
}

static uint8_t symbol_beyond_ascii(uint32_t code_point)
{
    if (code_point == UTF8_INVALID)
        return OTHER_SYMBOL;
    if (!symbol_of[code_point]) {
        uint8_t named = symbol_of[folded(code_point)];
        uint8_t other = iswalnum(code_point) ? OTHER_WORD_SYMBOL : OTHER_SYMBOL;
        symbol_of[code_point] = named ? named : other;
    }
    return symbol_of[code_point];
}

size_t to_symbols(const char *text, size_t length, uint8_t *symbols)
{
    const uint8_t *bytes = (const uint8_t *)text;
    size_t count = 0;
    for (size_t at = 0; at < length;) {
        if (bytes[at] < 128) {
            symbols[count++] = symbol_of[bytes[at++]];
        } else {
            struct utf8_symbol first = utf8_first(text + at, length - at);
            symbols[count++] = symbol_beyond_ascii(first.code_point);
            at += first.length;
        }
    }
    symbols[-1] = symbols[count] = TEXT_EDGE;
    return count;
}
