/* How the flags turn bytes into symbols, and back. */
#include "base/symbols.h"

uint32_t ref_next_symbol(unsigned flags, struct arex_ref_bytes bytes, size_t *offset)
{
    if (flags & AREX_REF_BYTES)
        return (uint8_t)bytes.data[(*offset)++];
    struct decoded next = ref_decode_utf8((const uint8_t *)bytes.data, bytes.length, *offset);
    *offset += next.length;
    return next.symbol;
}

void ref_spell(struct arena *arena, unsigned flags, struct arex_ref_bytes *string, uint32_t symbol)
{
    /* UTF-8's first byte, by the number of bytes that follow it. */
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    bool is_byte = (flags & AREX_REF_BYTES) || symbol >= FIRST_INVALID_BYTE;
    int more = is_byte ? 0 : (symbol > 0x7F) + (symbol > 0x7FF) + (symbol > 0xFFFF);
    uint32_t value = symbol >= FIRST_INVALID_BYTE ? symbol - FIRST_INVALID_BYTE + 0x80 : symbol;
    char *data = (char *)string->data;
    REF_APPEND(arena, data, string->length, (char)(leads[more] | value >> 6 * more));
    while (more-- > 0)
        REF_APPEND(arena, data, string->length, (char)(0x80 | (value >> 6 * more & 0x3F)));
    string->data = data;
}

static bool is_character(unsigned flags, uint32_t symbol)
{
    return symbol <= (flags & AREX_REF_BYTES ? LAST_ASCII : LAST_CODE_POINT);
}

uint32_t ref_fold(unsigned flags, uint32_t symbol)
{
    bool folds = (flags & AREX_REF_ICASE) && is_character(flags, symbol);
    return folds ? ref_unicode_fold(symbol) : symbol;
}

enum side ref_side(unsigned flags, uint32_t symbol)
{
    if (symbol == '\n')
        return SIDE_NEWLINE;
    return is_character(flags, symbol) && ref_unicode_is_word(symbol) ? SIDE_WORD : SIDE_OTHER;
}

struct set ref_foldable(struct arena *arena, unsigned flags)
{
    if (!(flags & AREX_REF_ICASE))
        return (struct set){0};
    return flags & AREX_REF_BYTES ? ref_set_of(arena, 'A', 'Z') : ref_unicode_foldable(arena);
}

struct set ref_universe(struct arena *arena, unsigned flags, struct set foldable)
{
    struct set symbols = ref_set_of(arena, 0, flags & AREX_REF_BYTES ? 0xFF : 0xD7FF);
    if (!(flags & AREX_REF_BYTES)) {
        ref_set_add(arena, &symbols, 0xE000, LAST_CODE_POINT);
        ref_set_add(arena, &symbols, FIRST_INVALID_BYTE, LAST_SYMBOL);
    }
    return ref_set_minus(arena, symbols, foldable);
}
