/* The spellings of the profile perl-syntax: inline flags, named groups, comments and quotations. */
#include "generator/draft.h"

#include <stdio.h>
#include <string.h>

bool wants_perl(struct generator *generator, size_t rarity)
{
    return may_use(generator, FEATURE_PERL_SYNTAX) && dice_one_in(generator->dice, rarity);
}

/* Spells (? and some flags, and says whether they turn on i. */
static bool spell_flags(struct generator *generator)
{
    static const char *const spellings[] = {"i",  "i",    "i",  "i",  "m",  "s",   "x",   "x",
                                            "be", "imsx", "ei", "-s", "-m", "i-x", "m-s", "x-i"};
    const char *flags = DICE_PICK(generator->dice, spellings);
    size_t turned_on = strcspn(flags, "-");

    if (generator->inline_flags.folds_text && strchr(flags + turned_on, 'i'))
        flags = "x";
    if (strchr(flags, 'x'))
        generator->inline_flags.is_spaced = strcspn(flags, "x") < turned_on;
    spell(generator, "(?");
    spell(generator, flags);
    return strcspn(flags, "i") < strcspn(flags, "-");
}

static void sample_in_any_case(struct generator *generator, const struct node *node)
{
    size_t from = generator->word.length;

    sample_node(generator, node->child);
    for (size_t at = from; at < generator->word.length; at++)
        if (dice_one_in(generator->dice, 3))
            generator->word.symbols[at] = other_case(generator->word.symbols[at]);
}

void spell_opening_flags(struct generator *generator)
{
    generator->inline_flags.folds_text |= spell_flags(generator);
    spell(generator, ")");
}

struct node *vary_case(struct generator *generator, struct node *node)
{
    return new_node(generator, sample_in_any_case, node);
}

void spell_ignored(struct generator *generator)
{
    static const char *const anywhere[] = {"(?#)", "(?#a|(b*[\\)", "\\Q\\E", "(?e)"};
    static const char *const spaced[] = {" ", "\n\t", "\r\f\v", "#\n", " # a|b)\\\n"};
    struct dice *dice = generator->dice;

    spell(generator, generator->inline_flags.is_spaced && !dice_one_in(dice, 4)
                         ? DICE_PICK(dice, spaced)
                         : DICE_PICK(dice, anywhere));
}

void spell_code_point(struct generator *generator, symbol value)
{
    char escape[16];

    if (value > 0xFFFF || dice_one_in(generator->dice, 4))
        (void)snprintf(escape, sizeof escape, "\\U%08X", (unsigned)value);
    else
        (void)snprintf(escape, sizeof escape, "\\u%04x", (unsigned)value);
    spell(generator, escape);
}

static struct node *grow_quotation(struct generator *generator)
{
    static const char signs[] = ".*|()[{\\# ,";
    struct node *run = new_node(generator, sample_sequence, NULL), **last = &run->child;

    spell(generator, "\\Q");
    for (size_t length = dice_between(generator->dice, 1, 3); length > 0; length--) {
        symbol member = draw_pattern_symbol(generator);
        char bytes[MAX_SYMBOL_BYTES + 1] = {0};

        if (member == 0 || member == 'E' || member >= LONE_BYTE_BASE ||
            dice_one_in(generator->dice, 3))
            member = (symbol)signs[dice_below(generator->dice, strlen(signs))];
        encode_symbols(&member, 1, bytes);
        spell(generator, bytes);
        *last = new_node(generator, sample_member, NULL);
        (*last)->member = member;
        last = &(*last)->sibling;
    }
    spell(generator, "\\E");
    return run;
}

struct node *grow_perl_atom(struct generator *generator, struct place place)
{
    struct dice *dice = generator->dice;
    struct inline_flags outside = generator->inline_flags;
    bool ignores_case = false;

    if (dice_one_in(dice, 4))
        return grow_quotation(generator);
    if (dice_one_in(dice, 3)) {
        /* No two groups open at one offset, so no two have one name. */
        spell(generator, dice_one_in(dice, 2) ? "(?P<g" : "(?<_");
        spell_number(generator, generator->question.pattern.length);
        spell(generator, ">");
    } else {
        ignores_case = spell_flags(generator);
        spell(generator, ":");
    }
    place.depth++;

    struct node *inside = grow_pattern(generator, place);
    spell(generator, ")");
    generator->inline_flags = outside;
    return ignores_case ? vary_case(generator, inside) : inside;
}
