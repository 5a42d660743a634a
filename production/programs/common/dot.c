#include "common/dot.h"

#include "common/utf8.h"

#include <stdio.h>

/* Graphviz reads backslashes and entities in a label, and no string of more than 16 KiB. */
void put_dot_string(const char *text, size_t length)
{
    enum { SYMBOLS_PER_STRING = 2000 };
    putchar('"');
    for (size_t at = 0, count = 1; at < length; count++) {
        struct utf8_symbol symbol = utf8_first(text + at, length - at);
        if (symbol.code_point == UTF8_INVALID)
            fputs(UTF8_REPLACEMENT, stdout);
        else if (text[at] == '"' || text[at] == '\\')
            printf("\\%c", text[at]);
        else if (text[at] == '&')
            fputs("&amp;", stdout);
        else
            fwrite(text + at, 1, symbol.length, stdout);
        at += symbol.length;
        if (count % SYMBOLS_PER_STRING == 0)
            fputs("\" + \"", stdout);
    }
    putchar('"');
}
