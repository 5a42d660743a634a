/* Every piece of the alphabet lies in one class, so only the first symbol of each need be tried. */
#include "automata/members.h"

#include <unicode/utf8.h>

static void take_members(const struct alphabet *alphabet, struct range range, uint32_t *members)
{
    for (size_t piece = 0; piece + 1 < alphabet->cut_count; piece++) {
        uint32_t symbol = alphabet->cuts[piece] > range.low ? alphabet->cuts[piece] : range.low;
        if (symbol < alphabet->cuts[piece + 1] && symbol <= range.high &&
            members[alphabet->classes[piece]] == NO_SYMBOL)
            members[alphabet->classes[piece]] = symbol;
    }
}

uint32_t *ref_members(struct arena *arena, const struct alphabet *alphabet, struct set among)
{
    static const struct range by_legibility[] = {{'a', 'z'}, {'!', '~'}, {0, NO_SYMBOL - 1}};
    uint32_t *members = ref_allocate(arena, alphabet->class_count, sizeof *members);
    for (uint32_t class = 0; class < alphabet->class_count; class ++)
        members[class] = NO_SYMBOL;
    for (size_t i = 0; i < sizeof by_legibility / sizeof *by_legibility; i++) {
        struct range legible = by_legibility[i];
        struct set tried = ref_set_common(arena, among, (struct set){&legible, 1});
        ref_spend(arena, tried.count * alphabet->cut_count / 8);
        for (size_t j = 0; j < tried.count; j++)
            take_members(alphabet, tried.ranges[j], members);
    }
    return members;
}

void ref_spell(struct arena *arena, unsigned flags, struct reference_bytes *string, uint32_t symbol)
{
    uint8_t bytes[U8_MAX_LENGTH];
    size_t width = 0;
    if (flags & REFERENCE_BYTES)
        bytes[width++] = (uint8_t)symbol;
    else if (symbol >= INVALID_BYTE)
        bytes[width++] = (uint8_t)(symbol - INVALID_BYTE);
    else
        U8_APPEND_UNSAFE(bytes, width, symbol);
    char *data = (char *)string->data;
    for (size_t i = 0; i < width; i++)
        REF_APPEND(arena, data, string->length, (char)bytes[i]);
    string->data = data;
}
