/* The properties and foldings of corpus/unicode.json. */
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum property_kind { BINARY, CATEGORY, SCRIPT };

struct property {
    enum property_kind kind;
    const char *name;
    size_t first_range, range_count;
};

struct folding {
    uint32_t code_point, folded; /* ascending by the first */
};

#include "base/unicode_tables.inc"

uint32_t ref_unicode_fold(uint32_t code_point)
{
    const struct folding *found =
        bsearch(&code_point, foldings, COUNT_OF(foldings), sizeof *foldings, ref_ascending);
    return found ? found->folded : code_point;
}

struct set ref_unicode_foldable(struct arena *arena)
{
    struct set foldable = {0};
    for (size_t i = 0; i < COUNT_OF(foldings); i++)
        ref_set_add(arena, &foldable, foldings[i].code_point, foldings[i].code_point);
    ref_set_normalise(&foldable);
    return foldable;
}

static const struct property *find(enum property_kind kind, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(properties); i++)
        if (properties[i].kind == kind && !strcmp(properties[i].name, name))
            return &properties[i];
    return NULL;
}

/* The set borrows the table, so it must not be changed. */
static struct set members_of(const struct property *property)
{
    return (struct set){(struct range *)ranges + property->first_range, property->range_count};
}

bool ref_unicode_is_word(uint32_t code_point)
{
    return code_point == '_' || ref_set_has(members_of(find(CATEGORY, "l")), code_point) ||
           ref_set_has(members_of(find(CATEGORY, "m")), code_point) ||
           ref_set_has(members_of(find(CATEGORY, "nd")), code_point);
}

bool ref_unicode_property(struct arena *arena, const char *name, struct set *set)
{
    static const struct {
        const char *prefix;
        enum property_kind kind;
    } spellings[] = {
        {"", BINARY}, {"", CATEGORY},  {"gc=", CATEGORY},  {"generalcategory=", CATEGORY},
        {"", SCRIPT}, {"sc=", SCRIPT}, {"script=", SCRIPT}};

    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        size_t length = strlen(spellings[i].prefix);
        const struct property *property = strncmp(name, spellings[i].prefix, length)
                                              ? NULL
                                              : find(spellings[i].kind, name + length);
        if (property) {
            ref_spend(arena, property->range_count);
            ref_set_add_all(arena, set, members_of(property));
            return true;
        }
    }
    return false;
}
