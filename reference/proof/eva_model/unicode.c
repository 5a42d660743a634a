/* Stands in for base/unicode.c, since Eva cannot see into ICU: a Unicode that ends with ASCII. */
#include "base/unicode.h"

#include <string.h>

uint32_t ref_unicode_fold(uint32_t code_point)
{
    return code_point >= 'A' && code_point <= 'Z' ? code_point - 'A' + 'a' : code_point;
}

bool ref_unicode_is_word(uint32_t code_point)
{
    return ref_unicode_fold(code_point) >= 'a' && ref_unicode_fold(code_point) <= 'z';
}

struct set ref_unicode_foldable(struct arena *arena)
{
    return ref_set_of(arena, 'A', 'C');
}

bool ref_unicode_property(struct arena *arena, const char *name, struct set *set)
{
    if (!strcmp(name, "l"))
        ref_set_add(arena, set, 'a', 'z');
    return strlen(name) <= 2;
}
