#include "unicode/unicode.h"

#include <stdlib.h>
#include <string.h>

#include "unicode/tables.inc"

const size_t unicode_set_count = sizeof unicode_sets / sizeof *unicode_sets;
const size_t unicode_case_link_count = sizeof unicode_case_links / sizeof *unicode_case_links;

static int compare_name(const void *name, const void *set)
{
    return strcmp(name, ((const struct unicode_set *)set)->name);
}

const struct unicode_set *unicode_find(enum unicode_namespace space, const char *name,
                                       size_t length)
{
    char key[UNICODE_NAME_SIZE] = {(char)space};
    if (length + 2 > sizeof key || memchr(name, '\0', length))
        return NULL;
    memcpy(key + 1, name, length);
    return bsearch(key, unicode_sets, unicode_set_count, sizeof *unicode_sets, compare_name);
}

size_t unicode_first_case_link(uint32_t symbol)
{
    size_t low = 0;
    size_t high = unicode_case_link_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (unicode_case_links[middle].symbol < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t unicode_next_case(uint32_t symbol)
{
    size_t link = unicode_first_case_link(symbol);
    if (link < unicode_case_link_count && unicode_case_links[link].symbol == symbol)
        return unicode_case_links[link].next;
    return symbol;
}
