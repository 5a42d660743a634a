/*
 * A class, and a text of the symbols on both sides of its edges, with their other cases.
 *
 * The class is a named set, or a bracket of items that touch, overlap and leave gaps of one. The
 * pattern round it is chosen so that the op's answer depends on as many of those symbols as it can.
 */
#include "generator/families/family.h"

#include <ctype.h>
#include <string.h>

enum { MOST_RANGES_PROBED = 48, MOST_COUNTED_PROBES = 12 };

static symbol last_symbol(const struct generator *generator)
{
    if (has_flag(generator, CASE_BYTES))
        return 0xFF;
    return may_use(generator, FEATURE_UNICODE) ? 0x10FFFF : 0x7F;
}

static symbol as_symbol(const struct generator *generator, symbol value)
{
    return value >= 0x80 && has_flag(generator, CASE_BYTES) ? LONE_BYTE(value) : value;
}

static void probe(struct generator *generator, symbol value)
{
    symbol other = value;
    do {
        if (other <= last_symbol(generator) && is_code_point(other))
            append_symbol(generator, as_symbol(generator, other));
        other = has_flag(generator, CASE_ICASE) ? next_case(other) : value;
    } while (other != value);
}

static void probe_range(struct generator *generator, struct symbol_range range)
{
    probe(generator, range.low - 1);
    probe(generator, range.low);
    probe(generator, (symbol)dice_between(generator->dice, range.low, range.high));
    probe(generator, range.high);
    probe(generator, range.high + 1);
}

/* With each edge goes a symbol from further into the gap, where a later Unicode may add a block. */
static void probe_set(struct generator *generator, const struct named_set *set)
{
    struct dice *dice = generator->dice;
    size_t count = least_of(set->range_count, MOST_RANGES_PROBED);
    size_t first = has_wide_symbols(generator) ? dice_below(dice, set->range_count) : 0;

    for (size_t i = first; i < first + count; i++) {
        struct symbol_range range = set->ranges[i % set->range_count];
        probe_range(generator, range);
        probe(generator, (range.high | 15) + 1 + 16 * (symbol)dice_below(dice, 4));
    }
    for (size_t i = 0; i < 12 && has_wide_symbols(generator); i++) {
        probe(generator, (symbol)dice_below(dice, i < 6 ? 0x100 : i < 10 ? 0x3000 : 0x20000));
        probe(generator, set_named("space")->ranges[dice_below(dice, 10)].low);
    }
    probe(generator, 0xFEFF);
    if (has_wide_symbols(generator))
        append_symbol(generator, LONE_BYTE(0x80 + (symbol)dice_below(dice, 0x80)));
}

/* Case, spaces, `_` and `-` count for nothing in it. */
static void spell_name_loosely(struct generator *generator, const char *name)
{
    static const char *const separators[] = {"_", " ", "-", ""};
    size_t style = dice_below(generator->dice, 12);
    for (; *name; name++) {
        char letter[2] = {(char)(style == 0   ? tolower(*name)
                                 : style == 1 ? toupper(*name)
                                              : *name)};
        spell(generator, *name == '_' && style < 4 ? separators[style] : letter);
    }
}

static void draft_property(struct generator *generator)
{
    static const struct {
        const char *kind, *prefixes[2];
    } kinds[] = {{"category", {"gc=", "General_Category="}},
                 {"category", {"gc=", "General_Category="}},
                 {"script", {"sc=", "Script="}},
                 {"script", {"sc=", "Script="}},
                 {"binary", {"", ""}}};
    static const char *const openings[] = {"\\p{", "\\p{", "\\p{", "\\P{", "\\p{^"};
    struct dice *dice = generator->dice;
    size_t kind = dice_below(dice, COUNT_OF(kinds));
    const struct named_set *set = draw_named_set(dice, kinds[kind].kind);

    /* No text holds a surrogate, and the standard does not say if an edit may replace one. */
    if (strcmp(set->names[0], "Cs") == 0)
        set = set_named("Co");
    spell(generator, DICE_PICK(dice, openings));
    spell(generator, dice_one_in(dice, 4) ? DICE_PICK(dice, kinds[kind].prefixes) : "");
    spell_name_loosely(generator, set->names[dice_below(dice, set->name_count)]);
    spell(generator, "}");
    probe_set(generator, set);
}

static void draft_escape(struct generator *generator)
{
    static const char *const escapes[][2] = {{"\\w", "word"},  {"\\W", "word"},  {"\\w", "word"},
                                             {"\\s", "space"}, {"\\S", "space"}, {"\\d", "digit"},
                                             {"\\D", "digit"}};
    if (may_use(generator, FEATURE_UNICODE) && dice_one_in(generator->dice, 2)) {
        draft_property(generator);
        return;
    }
    const char *const *escape = DICE_PICK(generator->dice, escapes);
    spell(generator, escape[0]);
    probe_set(generator, set_named(escape[1]));
    if (dice_one_in(generator->dice, 2)) /* numbers of every kind are taken for digits */
        probe_set(generator, set_named("N"));
}

/* Where the ranges of one bracket gather. */
static symbol draw_centre(struct generator *generator)
{
    static const symbol seams[] = {0x7F, 0xFF, 0x7FF, 0xD7FF, 0xE000, 0xFFFF, 0x1FFFF, 0x10FFFF};
    struct dice *dice = generator->dice;
    if (!has_wide_symbols(generator))
        return (symbol)dice_below(dice, last_symbol(generator) + 1);
    return dice_one_in(dice, 2) ? DICE_PICK(dice, seams) : draw_cased_symbol(dice);
}

static symbol draw_around(struct generator *generator, symbol centre, size_t spread)
{
    size_t low = centre - least_of(centre, spread);
    symbol drawn = (symbol)dice_between(generator->dice, low,
                                        least_of(centre + spread, last_symbol(generator)));
    return is_code_point(drawn) ? drawn : centre;
}

static void draft_range(struct generator *generator, symbol centre, size_t spread)
{
    symbol one = draw_around(generator, centre, spread);
    symbol other =
        dice_one_in(generator->dice, 2) ? one : draw_around(generator, one, 1 + spread % 9);
    struct symbol_range range = {one < other ? one : other, one < other ? other : one};

    if (dice_one_in(generator->dice, 12))
        range.high = draw_around(generator, range.high, 60) | 0x0F;
    range.high = range.high < range.low ? range.low : range.high;
    spell_in_bracket(generator, as_symbol(generator, range.low));
    if (range.low != range.high) {
        spell(generator, "-");
        spell_in_bracket(generator, as_symbol(generator, range.high));
    }
    probe_range(generator, range);
}

static void draft_bracket(struct generator *generator)
{
    static const char *const firsts[] = {"]",     "-",   "]-a", "--/", "a-c-e",
                                         "[.-.]", "+--", "a^",  "a&&b"};
    static const char *const lasts[] = {"-", "[", "\\<", "[=]=]", "\\\\", "[.a.]-[.c.]"};
    struct dice *dice = generator->dice;
    size_t count = dice_one_in(dice, 8) ? draw_size(dice, 8, 60, 300) : dice_between(dice, 1, 4);
    size_t spread = count * (dice_one_in(dice, 4) ? 13 : 2);
    symbol centre = draw_centre(generator);

    spell(generator, dice_one_in(dice, 2) ? "[^" : "[");
    spell(generator, dice_one_in(dice, 8) ? DICE_PICK(dice, firsts) : "");
    for (size_t i = 0; i < count; i++) {
        if (count > 4 || !dice_one_in(dice, 4)) {
            draft_range(generator, centre, spread);
        } else if (dice_one_in(dice, 3)) {
            draft_escape(generator);
        } else {
            const struct named_set *set = draw_named_set(dice, "class");
            spell(generator, "[:");
            spell(generator, set->names[0]);
            spell(generator, ":]");
            probe_set(generator, set);
        }
    }
    spell(generator, dice_one_in(dice, 8) ? DICE_PICK(dice, lasts) : "");
    spell(generator, "]");
}

/* The traps are those that lower-casing, upper-casing or full folding would join or part. */
static void draft_foldings(struct generator *generator)
{
    static const symbol traps[] =
        U"iIİıßẞſKÅςϐϑϕϖϰϱϴϵµẛι\u0345ǅᾈᾼᲀᲈᏸꭰǰŉ\u0390\u1FD3\u03B0"
        U"\u1FE3ﬅﬆɤƛ";
    struct dice *dice = generator->dice;
    bool is_bracket = dice_one_in(dice, 2);

    generator->question.flags |= CASE_ICASE;
    spell(generator, is_bracket ? "[" : "(");
    for (size_t i = 0; i < 24; i++) {
        symbol member =
            i < 8 ? traps[dice_below(dice, COUNT_OF(traps) - 1)] : draw_cased_symbol(dice);
        spell(generator, i > 0 && !is_bracket ? "|" : "");
        spell_plainly(generator, member);
        probe(generator, member);
        probe(generator, member ^ 1);
    }
    spell(generator, is_bracket ? "]" : ")");
    for (const symbol *trap = traps; *trap; trap++)
        append_symbol(generator, *trap);
}

static void draft_class(struct generator *generator)
{
    size_t form = dice_below(generator->dice, 12);
    if (form == 0) {
        spell(generator, ".");
        probe_set(generator, set_named(dice_one_in(generator->dice, 2) ? "space" : "graph"));
    } else if (form < 3 && has_wide_symbols(generator)) {
        draft_foldings(generator);
    } else if (form < (may_use(generator, FEATURE_UNICODE) ? 7 : 2)) {
        draft_escape(generator);
    } else {
        draft_bracket(generator);
    }
}

static void draft_boundary(struct generator *generator)
{
    static const char *const assertions[] = {"\\b.", "\\B.", "\\<.", ".\\>", "^.", ".$"};
    size_t chosen = dice_below(generator->dice, COUNT_OF(assertions));
    spell(generator, "(");
    spell(generator, assertions[chosen]);
    spell(generator, ")");
    probe_set(generator, set_named(chosen < 4 ? "word" : "space"));
}

/* Keeps a few of the probes, drawn from among them all. */
static void thin_out(struct generator *generator, size_t count)
{
    struct word *word = &generator->word;
    for (size_t i = 0; i < count; i++)
        word->symbols[i] = word->symbols[dice_between(generator->dice, i, word->length - 1)];
    word->length = count;
}

void draft_class_case(struct generator *generator)
{
    struct oracle_case *question = &generator->question;
    enum case_op op = question->op;
    bool is_limit = may_use(generator, FEATURE_INNER_LIMITS);

    choose_family_flags(generator);
    spell(generator, is_limit ? "(q){s<=1:" : "");
    if (is_limit)
        draft_bracket(generator);
    else if (may_use(generator, FEATURE_ASSERTIONS))
        draft_boundary(generator);
    else
        draft_class(generator);
    spell(generator, is_limit ? "}" : "");

    bool lists_each = op == CASE_ENDS || op == CASE_ALL || op == CASE_SPANS || op == CASE_KINDS;
    if (!has_wide_symbols(generator) && (lists_each || op == CASE_MATCH)) {
        generator->word.length = 0;
        for (symbol value = 0; value <= last_symbol(generator); value++)
            append_symbol(generator, as_symbol(generator, value));
    }
    if (op == CASE_MATCH && !is_limit) { /* the cost is then the number of other symbols */
        spell(generator, "*");
        question->k = (int64_t)generator->word.length;
    } else if (op == CASE_ALL) {
        spell(generator, "+");
    } else if (!lists_each) {
        bool is_counted = op != CASE_CONTAINS && !is_limit;
        size_t most = !is_counted ? 1 : looks_inside(generator) ? 4 : MOST_COUNTED_PROBES;
        thin_out(generator, least_of(generator->word.length, most));
        question->k = is_counted ? (int64_t)generator->word.length : 0;
        spell(generator, "{");
        spell_number(generator, generator->word.length);
        spell(generator, "}");
    }
}
