/* Writes symbols and classes into the pattern, in each of the ways that the syntax allows. */
#include "generator/draft.h"

#include <stdio.h>
#include <string.h>

struct named_class {
    const char *spelling;
    symbol member;
};

/* These stand inside brackets as well as outside. */
static const struct named_class ascii_escapes[] = {
    {"\\w", 'a'}, {"\\d", '7'}, {"\\s", ' '}, {"\\W", '-'}, {"\\D", 'b'}, {"\\S", 'a'},
};

static const struct named_class properties[] = {
    {"\\pL", U'é'},
    {"\\p{Lu}", U'É'},
    {"\\P{Ll}", U'日'},
    {"\\p{Greek}", U'σ'},
    {"\\p{^L}", U'😀'},
    {"\\p{Nd}", U'٣'},
    {"\\p{M}", 0x301},
    {"\\p{sc=Han}", U'日'},
    {"\\p{Any}", 0x10FFFF},
    {"\\P{ASCII}", U'é'},
    {"\\p{LC}", U'ǅ'},
    {"\\p{White_Space}", 0xA0},
    {"\\p{Cyrl}", U'ж'},
    {"\\p{Lowercase}", U'ß'},
    {"\\PL", LONE_BYTE(0xFF)},
    {"\\p{gc=Other Symbol}", U'😀'},
};

/* These stand only inside brackets. */
static const struct named_class bracket_items[] = {
    {"[:alpha:]", 'b'},  {"[:upper:]", 'B'},  {"[:lower:]", 'a'},  {"[:digit:]", '1'},
    {"[:alnum:]", 'c'},  {"[:space:]", '\n'}, {"[:blank:]", '\t'}, {"[:punct:]", '.'},
    {"[:cntrl:]", 0x7F}, {"[:graph:]", '~'},  {"[:print:]", ' '},  {"[:xdigit:]", 'A'},
    {"[:word:]", '_'},   {"a-z", 'c'},        {"A-Z", 'G'},        {"0-9", '0'},
    {"[.a.]", 'a'},      {"[=b=]", 'b'},
};

static void spell_bytes(struct generator *generator, const char *bytes, size_t length)
{
    size_t *used = &generator->question.pattern.length;
    if (length > MAX_PATTERN_BYTES - *used)
        return;
    memcpy(generator->pattern + *used, bytes, length);
    *used += length;
}

void spell(struct generator *generator, const char *text)
{
    spell_bytes(generator, text, strlen(text));
}

void spell_number(struct generator *generator, size_t number)
{
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%zu", number);
    spell(generator, digits);
}

static void spell_in_hex(struct generator *generator, symbol value)
{
    char escape[16];
    if (value < 0x80 || value >= LONE_BYTE_BASE)
        (void)snprintf(escape, sizeof escape, "\\x%02X", (unsigned)(value & 0xFF));
    else
        (void)snprintf(escape, sizeof escape, "\\x{%x}", (unsigned)value);
    spell(generator, escape);
}

/* The spelling is right anywhere: in a sequence, a bracket, a limit's class or a mapping. */
void spell_symbol(struct generator *generator, symbol value)
{
    if (!has_flag(generator, CASE_LITERAL)) {
        if (value == '\n' || value == '\t') {
            spell(generator, value == '\n' ? "\\n" : "\\t");
            return;
        }
        if (value == 0 || value >= LONE_BYTE_BASE || dice_one_in(generator->dice, 40)) {
            spell_in_hex(generator, value);
            return;
        }
        if (wants_perl(generator, 16)) {
            spell_code_point(generator, value);
            return;
        }
        if ((value < 0x80 && strchr("\\.[]()|*+?{}^$,&~:=- ", (int)value)) ||
            (generator->inline_flags.is_spaced && value < 0x80 && strchr("#\v\f\r", (int)value)))
            spell(generator, "\\");
    }
    char bytes[MAX_SYMBOL_BYTES];
    size_t length = encode_symbols(&value, 1, bytes);
    spell_bytes(generator, bytes, length);
}

static symbol spell_named(struct generator *generator, struct named_class named)
{
    spell(generator, named.spelling);
    return named.member;
}

static symbol spell_class_escape(struct generator *generator)
{
    struct dice *dice = generator->dice;
    if (may_use(generator, FEATURE_UNICODE) && dice_one_in(dice, 2))
        return spell_named(generator, DICE_PICK(dice, properties));
    return spell_named(generator, DICE_PICK(dice, ascii_escapes));
}

static symbol spell_range(struct generator *generator)
{
    symbol one = draw_pattern_symbol(generator);
    symbol other = draw_pattern_symbol(generator);
    spell_symbol(generator, one < other ? one : other);
    spell(generator, "-");
    spell_symbol(generator, one < other ? other : one);
    return one;
}

static symbol spell_bracket_item(struct generator *generator)
{
    switch (dice_below(generator->dice, 10)) {
    case 7:
        return spell_range(generator);
    case 8:
        return spell_named(generator, DICE_PICK(generator->dice, bracket_items));
    case 9:
        return spell_class_escape(generator);
    default: {
        symbol member = draw_pattern_symbol(generator);
        spell_symbol(generator, member);
        return member;
    }
    }
}

static symbol spell_bracket(struct generator *generator)
{
    struct dice *dice = generator->dice;
    bool negated = dice_one_in(dice, 4);
    spell(generator, negated ? "[^" : "[");
    if (dice_one_in(dice, 30))
        spell(generator, "]");
    symbol member = spell_bracket_item(generator);
    for (size_t more = dice_below(dice, 3); more > 0; more--)
        member = spell_bracket_item(generator);
    spell(generator, dice_one_in(dice, 30) ? "-]" : "]");
    return negated ? draw_text_symbol(generator) : member;
}

symbol spell_class(struct generator *generator)
{
    switch (dice_below(generator->dice, 6)) {
    case 0:
    case 1:
        spell(generator, ".");
        return draw_text_symbol(generator);
    case 2:
        return spell_class_escape(generator);
    default:
        return spell_bracket(generator);
    }
}
