/* Writes a limit inside a pattern, in every form of specs/standard/syntax.md. */
#include "generator/draft.h"

enum { KIND_COUNT = EDIT_RULE };

/* How far to edit a word under a limit that has no bound. */
enum { IN_PLACE_OF_NO_BOUND = 3 };

/* Nested limits multiply the reference's automaton, so past this many clones they are kept small. */
enum { MANY_CLONES = 16 };

static const char *const kind_letters[KIND_COUNT] = {"i", "d", "s", "t"};
static const char *const tre_signs[] = {"+", "-", "#"};

static const struct case_table no_edits = {
    .ins = CASE_NULL, .del = CASE_NULL, .sub = CASE_NULL, .swap = CASE_NULL};

static void set_price(struct case_table *prices, size_t kind, size_t price)
{
    int64_t *fields[KIND_COUNT] = {&prices->ins, &prices->del, &prices->sub, &prices->swap};
    *fields[kind] = (int64_t)price;
}

static size_t draw_count(struct generator *generator)
{
    static const size_t counts[] = {1, 1, 2, 1, 2, 1, 0, 3};
    size_t count = generator->clones > MANY_CLONES ? 1 : DICE_PICK(generator->dice, counts);
    generator->clones *= count + 1;
    return count;
}

static int64_t spell_bound(struct generator *generator, size_t most)
{
    bool strict = dice_one_in(generator->dice, 5);
    spell(generator, strict ? "<" : "<=");
    spell_number(generator, strict ? most + 1 : most);
    return (int64_t)most;
}

static int64_t spell_optional_bound(struct generator *generator, size_t scale)
{
    if (dice_one_in(generator->dice, 10))
        return IN_PLACE_OF_NO_BOUND;
    return spell_bound(generator, draw_count(generator) * scale);
}

static void spell_comma(struct generator *generator)
{
    spell(generator, dice_one_in(generator->dice, 8) ? ", " : ",");
}

/* {e<=2} */
static struct allowance spell_total(struct generator *generator)
{
    spell(generator, "e");
    return (struct allowance){.prices = UNIT_PRICES, .bound = spell_optional_bound(generator, 1)};
}

/* {i<=1,d,e<=2} */
static struct allowance spell_kinds(struct generator *generator)
{
    struct allowance allowance = {.prices = no_edits};
    size_t kinds = dice_between(generator->dice, 1, (1U << KIND_COUNT) - 1);
    bool has_total = dice_one_in(generator->dice, 2);
    for (size_t kind = 0; kinds != 0; kind++, kinds >>= 1) {
        if (!(kinds & 1))
            continue;
        spell(generator, kind_letters[kind]);
        set_price(&allowance.prices, kind, 1);
        if (!has_total || dice_one_in(generator->dice, 2))
            allowance.bound += spell_optional_bound(generator, 1);
        if (kinds > 1 || has_total)
            spell_comma(generator);
    }
    if (has_total)
        allowance.bound = spell_total(generator).bound;
    return allowance;
}

/* {2i+3d+s<=4}, and sometimes a further bound */
static struct allowance spell_equation(struct generator *generator)
{
    static const size_t prices[] = {1, 2, 3, 2, 1, 0};
    struct dice *dice = generator->dice;
    struct allowance allowance = {.prices = no_edits};
    size_t first = dice_below(dice, KIND_COUNT);
    size_t terms = dice_between(dice, 1, KIND_COUNT);
    for (size_t term = 0; term < terms; term++) {
        size_t kind = (first + term) % KIND_COUNT;
        size_t price = DICE_PICK(dice, prices);
        spell(generator, term > 0 ? "+" : "");
        if (price != 1 || terms == 1)
            spell_number(generator, price);
        spell(generator, kind_letters[kind]);
        set_price(&allowance.prices, kind, price);
    }
    allowance.bound = spell_bound(generator, draw_count(generator) + dice_below(dice, 3));
    generator->clones *= 2;
    if (dice_one_in(dice, 3)) {
        spell_comma(generator);
        spell(generator, dice_one_in(dice, 2) ? DICE_PICK(dice, kind_letters) : "e");
        spell_bound(generator, draw_count(generator));
    }
    return allowance;
}

/* {+1-2#1~2} */
static struct allowance spell_as_tre(struct generator *generator)
{
    size_t kinds = dice_below(generator->dice, 1U << COUNT_OF(tre_signs));
    struct allowance allowance = {.prices = kinds == 0 ? UNIT_PRICES : no_edits};
    for (size_t kind = 0; kind < COUNT_OF(tre_signs); kind++) {
        if (!(kinds >> kind & 1))
            continue;
        size_t count = draw_count(generator);
        spell(generator, tre_signs[kind]);
        spell_number(generator, count);
        set_price(&allowance.prices, kind, 1);
        allowance.bound += (int64_t)count;
    }
    if (kinds == 0 || dice_one_in(generator->dice, 2)) {
        size_t total = draw_count(generator);
        spell(generator, "~");
        if (!dice_one_in(generator->dice, 10))
            spell_number(generator, total);
        allowance.bound = (int64_t)total;
    }
    return allowance;
}

/* {@ocr<=3} */
static struct allowance spell_table(struct generator *generator)
{
    size_t table = dice_below(generator->dice, generator->question.table_count);
    spell(generator, "@");
    spell(generator, generator->tables[table].name);
    return table_allowance(generator, table, spell_optional_bound(generator, 2));
}

static void spell_edit_class(struct generator *generator)
{
    spell(generator, ":");
    if (dice_one_in(generator->dice, 4))
        spell_symbol(generator, draw_pattern_symbol(generator));
    else
        spell_class(generator);
}

struct allowance spell_limit(struct generator *generator)
{
    static struct allowance (*const forms[])(struct generator *) = {
        spell_total, spell_kinds, spell_equation, spell_as_tre, spell_total, spell_kinds};
    struct allowance allowance;
    spell(generator, "{");
    if (generator->clones > MANY_CLONES) {
        allowance = spell_total(generator);
    } else if (generator->question.table_count > 0 && dice_one_in(generator->dice, 2)) {
        allowance = spell_table(generator);
        generator->clones *= 4; /* for the states inside its rules */
    } else {
        allowance = DICE_PICK(generator->dice, forms)(generator);
        if (dice_one_in(generator->dice, 6))
            spell_edit_class(generator);
    }
    spell(generator, "}");
    return allowance;
}
