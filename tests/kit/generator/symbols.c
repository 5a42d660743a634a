/*
 * The alphabets that cases are drawn from. Small ones make near matches common; the rest are
 * chosen for their traps: odd case foldings, every length of UTF-8, and bytes that are not UTF-8.
 */
#include "generator/draft.h"

static const struct alphabet small_ascii[] = {
    ALPHABET(U"ab"),   ALPHABET(U"abc"),   ALPHABET(U"ab"),    ALPHABET(U"abc"),
    ALPHABET(U"ab "),  ALPHABET(U"aAbB"),  ALPHABET(U"a1_-"),  ALPHABET(U"ab\n"),
    ALPHABET(U"a.*("), ALPHABET(U"a\0\t"), ALPHABET(U"a]\\^"), ALPHABET(U"a,&~:"),
};

/* U+212A, the Kelvin sign, folds to k, and U+017F to s. U+0301 is a combining mark, so a word symbol. */
static const struct alphabet small_unicode[] = {
    ALPHABET(U"aé"),
    ALPHABET(U"aé日😀"),
    ALPHABET(U"éÉè "),
    ALPHABET(U"kK\u212As\u017F"),
    ALPHABET(U"σςΣ "),
    ALPHABET(U"ßẞs"),
    ALPHABET(U"iIİı"),
    ALPHABET(U"e\u0301٣\u00A0"),
    ALPHABET(U"ǄǅǆЖ"),
    ALPHABET(U"\x7F\x80\u07FF\u0800"),
    ALPHABET(U"\uFFFD\uFFFF\U00010000\U0010FFFF"),
};

static const struct alphabet large_ascii[] = {
    ALPHABET(U"abcdefghijklmnopqrstuvwxyz"), ALPHABET(U"ACGT"), ALPHABET(U"eeettaaoinshrdlu  "),
    ALPHABET(U"SHerlockWatsn 019.-"),        ALPHABET(U"ab"),
};

static const struct alphabet large_unicode[] = {
    ALPHABET(U"абвгдежзиклмнопр "),
    ALPHABET(U"etaonisrkéèüßÉ "),
    ALPHABET(U"日本語文字検索のは。😀a"),
    ALPHABET(U"αβγσςΣΑΒkK\u212As\u017F"),
};

/* Under the flag `bytes`, a symbol from U+0080 to U+00FF stands for that byte. */
static const struct alphabet high_bytes[] = {
    ALPHABET(U"a\xC3\xA9"),
    ALPHABET(U"aA\xE9\xC9"),
    ALPHABET(U"a\0\x80\xFF"),
    ALPHABET(U"abc \x85\xA0\xE6\x97\xA5"),
};

static const symbol ascii_strangers[] = {'x', ' ', 'Z', '7', '_', '\n', '-', '\r', '\0', 0x7F};

/* The lone bytes also meet, and then some make a symbol. */
static const symbol unicode_strangers[] = {
    U'é',
    U'日',
    U'😀',
    LONE_BYTE(0xFF),
    LONE_BYTE(0x80),
    LONE_BYTE(0xC3),
    LONE_BYTE(0xA9),
    LONE_BYTE(0xE6),
    LONE_BYTE(0xF0),
    LONE_BYTE(0x9F),
    LONE_BYTE(0xC0),
    LONE_BYTE(0xED),
    LONE_BYTE(0xE0),
    LONE_BYTE(0xF4),
    0x2028,
};

void choose_alphabet(struct generator *generator)
{
    struct dice *dice = generator->dice;
    bool small = generator->shape == SHAPE_TANGLED;
    bool only_unicode = (generator->features & FEATURES_VALID) == FEATURE_UNICODE;
    if (!may_use(generator, FEATURE_UNICODE) || (!only_unicode && dice_one_in(dice, 4)))
        generator->alphabet = small ? DICE_PICK(dice, small_ascii) : DICE_PICK(dice, large_ascii);
    else if (!has_flag(generator, CASE_BYTES))
        generator->alphabet =
            small ? DICE_PICK(dice, small_unicode) : DICE_PICK(dice, large_unicode);
    else if (has_flag(generator, CASE_LITERAL)) /* it has no escape for a lone byte */
        generator->alphabet = DICE_PICK(dice, small_ascii);
    else
        generator->alphabet = DICE_PICK(dice, high_bytes);
}

symbol draw_pattern_symbol(struct generator *generator)
{
    const struct alphabet *alphabet = &generator->alphabet;
    symbol drawn = alphabet->symbols[dice_below(generator->dice, alphabet->count)];
    return drawn >= 0x80 && has_flag(generator, CASE_BYTES) ? LONE_BYTE(drawn) : drawn;
}

symbol draw_text_symbol(struct generator *generator)
{
    struct dice *dice = generator->dice;
    if (!dice_one_in(dice, 5))
        return draw_pattern_symbol(generator);
    if (may_use(generator, FEATURE_UNICODE) && dice_one_in(dice, 2))
        return DICE_PICK(dice, unicode_strangers);
    return DICE_PICK(dice, ascii_strangers);
}

/* Good for ASCII, and for the small letters of Latin-1, Greek and Cyrillic. */
symbol other_case(symbol letter)
{
    if ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z')
        return letter ^ 0x20;
    bool small = (letter >= U'à' && letter <= U'þ') || (letter >= U'α' && letter <= U'ω') ||
                 (letter >= U'а' && letter <= U'я');
    return small ? letter - 0x20 : letter;
}

static size_t encode_symbol(symbol value, char *bytes)
{
    if (value < 0x80 || value >= LONE_BYTE_BASE) {
        bytes[0] = (char)(value & 0xFF);
        return 1;
    }
    size_t length = value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, value >>= 6)
        bytes[i] = (char)(0x80 | (value & 0x3F));
    bytes[0] = (char)((0xFF00U >> length | value) & 0xFF);
    return length;
}

size_t encode_symbols(const symbol *symbols, size_t count, char *bytes)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += encode_symbol(symbols[i], bytes + length);
    return length;
}
