/* Starts a case of any family, and holds the choices that they all make. */
#include "generator/families/family.h"

#include "common/message.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

unsigned features_of_profile(enum profile profile)
{
    static const unsigned features_of[PROFILE_COUNT] = {
        [PROFILE_CORE] = FEATURE_CORE,
        [PROFILE_WEIGHTED] = FEATURE_WEIGHTED,
        [PROFILE_UNICODE] = FEATURE_UNICODE,
        [PROFILE_ASSERTIONS] = FEATURE_ASSERTIONS,
        [PROFILE_INNER_LIMITS] = FEATURE_INNER_LIMITS,
        [PROFILE_TABLES] = FEATURE_TABLES,
        [PROFILE_OPERATORS] = FEATURE_OPERATORS,
        [PROFILE_ERRORS] = FEATURE_ERRORS,
        [PROFILE_LITERAL] = FEATURE_ONLY_LITERAL,
        [PROFILE_PERL_SYNTAX] = FEATURE_PERL_SYNTAX};
    return features_of[profile];
}

size_t draw_size(struct dice *dice, size_t least, size_t percent, size_t most)
{
    size_t size = least;
    while (2 * size <= most && dice_below(dice, 100) >= 100 - percent)
        size *= 2;
    size = dice_one_in(dice, 3) ? size + dice_below(dice, size) : size - 1 + dice_below(dice, 3);
    return least_of(size, most);
}

void choose_family_flags(struct generator *generator)
{
    struct dice *dice = generator->dice;
    unsigned *flags = &generator->question.flags;
    if (is_only_literal(generator))
        return;
    *flags |= dice_one_in(dice, 4) ? CASE_ICASE : 0;
    *flags |= dice_one_in(dice, may_use(generator, FEATURE_ASSERTIONS) ? 2 : 8) ? CASE_NEWLINE : 0;
    if (may_use(generator, FEATURE_UNICODE) && dice_one_in(dice, 7))
        *flags |= CASE_BYTES;
    if (may_use(generator, FEATURE_OPERATORS) && dice_one_in(dice, 6))
        *flags |= CASE_INFIX;
}

static size_t copy_symbols(symbol *to, const symbol *from)
{
    size_t count = 0;
    for (; from[count]; count++)
        to[count] = from[count];
    return count;
}

/* In the last two, the cases of a symbol differ in their length in UTF-8, or lie past U+FFFF. */
static size_t draw_wide_alphabet(struct dice *dice, symbol *symbols)
{
    static const symbol *const alphabets[] = {U"aé日😀", U"😀😁😂🙂🦉🐟𝒜𠀀",
                                              U"naïve café", U"kKsſßẞȺⱥåÅωΩ",
                                              U"𐐀𐐨𐐁𐐩𞤀𞤢𑢠𑣀"};
    if (dice_one_in(dice, 2))
        return copy_symbols(symbols, DICE_PICK(dice, alphabets));
    size_t count = dice_between(dice, 2, 12);
    for (size_t i = 0; i < count; i++)
        symbols[i] = draw_cased_symbol(dice);
    return count;
}

void choose_family_alphabet(struct generator *generator)
{
    static const symbol *const plain[] = {
        U"ab",
        U"abc",
        U"abcdefghijklmnopqrstuvwxyz",
        U"ACGT",
        U"eettaoinshr ",
        U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 "};
    static const symbol *const marked[] = {U"ab\"\\/'\b\f\r\x1b", U"a@`[{]}^~_\x7f",
                                           U"az.*+?$|()#,&"};
    struct dice *dice = generator->dice;
    symbol *symbols = generator->family->alphabet;
    size_t count;
    if (has_wide_symbols(generator) && dice_one_in(dice, 2)) {
        count = draw_wide_alphabet(dice, symbols);
    } else if (may_use(generator, FEATURE_UNICODE)) {
        choose_alphabet(generator);
        count = generator->alphabet.count;
        memcpy(symbols, generator->alphabet.symbols, count * sizeof *symbols);
    } else if (!is_only_literal(generator) && dice_one_in(dice, 8)) {
        count = copy_symbols(symbols, DICE_PICK(dice, marked));
    } else {
        count = copy_symbols(symbols, DICE_PICK(dice, plain));
    }
    if (has_flag(generator, CASE_NEWLINE) && dice_one_in(dice, 2))
        symbols[count++] = '\n';
    generator->alphabet = (struct alphabet){symbols, count};
}

/* `special` lists what needs a backslash. Now and then an escape is used where none is needed. */
static void spell_escaping(struct generator *generator, symbol value, const char *special)
{
    static const char controls[] = "\n\t\r\f\v\a\x1b", letters[] = "ntrfvae";
    bool is_ascii = value > 0 && value < 0x80;
    bool may_escape = !is_only_literal(generator) && !has_flag(generator, CASE_LITERAL);
    const char *control = is_ascii ? strchr(controls, (int)value) : NULL;
    char spelling[16] = {0};

    if (value == 0 || value >= LONE_BYTE_BASE) {
        spell_symbol(generator, value);
        return;
    }
    if (may_escape && control && dice_one_in(generator->dice, 2))
        (void)snprintf(spelling, sizeof spelling, "\\%c", letters[control - controls]);
    else if (may_escape && is_ascii && strchr(special, (int)value))
        (void)snprintf(spelling, sizeof spelling, "\\%c", (int)value);
    else if (may_escape && dice_one_in(generator->dice, 200))
        (void)snprintf(spelling, sizeof spelling, value < 0x100 ? "\\x%02x" : "\\x{%06X}", value);
    else
        encode_symbols(&value, 1, spelling);
    spell(generator, spelling);
}

void spell_plainly(struct generator *generator, symbol value)
{
    spell_escaping(generator, value,
                   has_flag(generator, CASE_INFIX) ? "\\.[()|*+?{^$&~" : "\\.[()|*+?{^$");
}

void spell_in_bracket(struct generator *generator, symbol value)
{
    spell_escaping(generator, value, "\\[]^-");
}

static void draft_phrase_case(struct generator *generator, bool is_long)
{
    struct dice *dice = generator->dice;
    choose_family_flags(generator);
    draft_phrase(generator, is_long ? draw_size(dice, 4, 58, 300) : dice_between(dice, 1, 10));
    write_haystack(generator, is_long);
    magnify_prices(generator);
}

struct oracle_case *generate_in_family(struct generator *generator, struct dice *dice,
                                       struct family_order order)
{
    static const symbol quiet[] = {'-', '%', ' ', '='};
    if (!generator->family)
        generator->family = must_have(malloc(sizeof *generator->family));
    start_case(generator, dice, order.features, SHAPE_PHRASE);
    generator->word.room = MAX_TEXT_SYMBOLS;
    generator->question.op = order.op;
    generator->question.costs = UNIT_PRICES;
    generator->family->strings_used = generator->family->gap_length = 0;
    generator->family->effort = (struct effort){0};
    generator->family->quiet = DICE_PICK(dice, quiet);

    if (order.family == FAMILY_TWIN) {
        make_twin(generator, order.is_second);
        return &generator->question;
    }
    if (order.family == FAMILY_CLASS)
        draft_class_case(generator);
    else if (order.family == FAMILY_NEEDLE)
        draft_needle_case(generator);
    else if (order.family == FAMILY_COUNTER)
        draft_counter_case(generator);
    else
        draft_phrase_case(generator, order.family == FAMILY_LONG);
    finish_text(generator, MAX_TEXT_SYMBOLS);
    return &generator->question;
}
