/* Unicode's data, from ICU. */
#include "base/unicode.h"

#include <string.h>
#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/uset.h>
#include <unicode/utf8.h>

enum { STEPS_PER_PROPERTY = 5000 }; /* ICU walks all of its tables for each */

int32_t ref_unicode_decode(struct reference_bytes bytes, size_t *offset)
{
    const uint8_t *next = (const uint8_t *)bytes.data + *offset;
    size_t left = bytes.length - *offset;
    int32_t length = 0, available = left < U8_MAX_LENGTH ? (int32_t)left : U8_MAX_LENGTH;
    UChar32 code_point;
    U8_NEXT(next, length, available, code_point);
    if (code_point < 0)
        return -1;
    *offset += (size_t)length;
    return code_point;
}

uint32_t ref_unicode_fold(uint32_t code_point)
{
    return (uint32_t)u_foldCase((UChar32)code_point, U_FOLD_CASE_DEFAULT);
}

bool ref_unicode_is_word(uint32_t code_point)
{
    uint32_t category = U_GET_GC_MASK((UChar32)code_point);
    return code_point == '_' || (category & (U_GC_L_MASK | U_GC_M_MASK | U_GC_ND_MASK));
}

/* Adds the code points at which a property has a value, and says whether there were any. */
static bool add_members(struct arena *arena, struct set *set, UProperty property, int32_t value)
{
    enum { MAX_RANGES = 2048 };
    UChar32 lows[MAX_RANGES], highs[MAX_RANGES];
    ref_spend(arena, STEPS_PER_PROPERTY);

    /* The arena may jump, so ICU's set is copied out and closed before the arena is used. */
    UErrorCode status = U_ZERO_ERROR;
    USet *members = uset_openEmpty();
    if (!members)
        ref_fail(arena, REFERENCE_LIMIT, REFERENCE_NULL, "out of memory");
    uset_applyIntPropertyValue(members, property, value, &status);
    int32_t count = uset_getItemCount(members);
    for (int32_t i = 0; i < count && i < MAX_RANGES; i++)
        uset_getItem(members, i, &lows[i], &highs[i], NULL, 0, &status);
    uset_close(members);
    if (U_FAILURE(status) || count > MAX_RANGES)
        ref_fail(arena, REFERENCE_LIMIT, REFERENCE_NULL, "cannot read a property from ICU: %s",
                 u_errorName(status));

    for (int32_t i = 0; i < count; i++)
        ref_set_add(arena, set, (uint32_t)lows[i], (uint32_t)highs[i]);
    return count > 0;
}

struct set ref_unicode_foldable(struct arena *arena)
{
    struct set cased = {0}, foldable = {0};
    add_members(arena, &cased, UCHAR_CASE_SENSITIVE, 1);
    for (size_t i = 0; i < cased.count; i++)
        for (uint32_t c = cased.ranges[i].low; c <= cased.ranges[i].high; c++)
            if (ref_unicode_fold(c) != c)
                ref_set_add(arena, &foldable, c, c);
    ref_set_normalise(&foldable);
    return foldable;
}

static bool add_category(struct arena *arena, const char *name, struct set *set)
{
    int32_t mask = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, name);
    return mask != UCHAR_INVALID_CODE && add_members(arena, set, UCHAR_GENERAL_CATEGORY_MASK, mask);
}

/* ICU also knows ISO 15924 codes that Unicode does not. Of Unicode's own, only one is empty. */
static bool add_script(struct arena *arena, const char *name, struct set *set)
{
    int32_t script = u_getPropertyValueEnum(UCHAR_SCRIPT, name);
    return script == USCRIPT_KATAKANA_OR_HIRAGANA ||
           (script != UCHAR_INVALID_CODE && add_members(arena, set, UCHAR_SCRIPT, script));
}

bool ref_unicode_property(struct arena *arena, const char *name, struct set *set)
{
    static const struct {
        const char *name;
        UProperty property;
    } binary[] = {{"alphabetic", UCHAR_ALPHABETIC},
                  {"uppercase", UCHAR_UPPERCASE},
                  {"lowercase", UCHAR_LOWERCASE},
                  {"whitespace", UCHAR_WHITE_SPACE}};
    static const struct {
        const char *prefix;
        bool (*add)(struct arena *, const char *, struct set *);
    } keyed[] = {{"gc=", add_category},
                 {"generalcategory=", add_category},
                 {"sc=", add_script},
                 {"script=", add_script}};

    if (!strcmp(name, "any") || !strcmp(name, "ascii")) {
        ref_set_add(arena, set, 0, strcmp(name, "any") ? LAST_ASCII : LAST_CODE_POINT);
        return true;
    }
    for (size_t i = 0; i < sizeof binary / sizeof *binary; i++)
        if (!strcmp(name, binary[i].name))
            return add_members(arena, set, binary[i].property, 1);
    for (size_t i = 0; i < sizeof keyed / sizeof *keyed; i++)
        if (!strncmp(name, keyed[i].prefix, strlen(keyed[i].prefix)))
            return keyed[i].add(arena, name + strlen(keyed[i].prefix), set);
    return add_category(arena, name, set) || add_script(arena, name, set);
}
