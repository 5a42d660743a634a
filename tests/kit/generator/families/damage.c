/*
 * Edits a word so that a short cut is likely to lose it.
 *
 * A filter looks for a piece of the pattern that no edit touched, and a window or a band allows for
 * so many insertions. So the edits use up the whole bound, are often of one kind, and lie where
 * they do most harm: one in each piece, across the seams of pieces, or all at one end. They are
 * made from right to left, so that none is edited again.
 */
#include "generator/families/family.h"

#include <string.h>

enum { MOST_EDITS = 160 };

enum placing { IN_EACH_PIECE, ACROSS_SEAMS, AT_THE_START, AT_THE_END, ANYWHERE, PLACING_COUNT };

/* An edit is a kind below EDIT_RULE, or that plus the number of a rule. */
static int64_t price_of(const struct case_table *table, size_t edit)
{
    const int64_t prices[] = {table->ins, table->del, table->sub, table->swap};
    return edit < EDIT_RULE ? prices[edit] : table->rules[edit - EDIT_RULE].price;
}

/* It favours rules and swaps, and is seldom one that is forbidden. */
static size_t draw_edit(struct dice *dice, const struct case_table *table)
{
    size_t edit = EDIT_SWAP;
    if (table->rule_count > 0)
        edit = EDIT_RULE + dice_below(dice, table->rule_count);
    if (dice_one_in(dice, 2))
        edit = dice_below(dice, EDIT_RULE);
    for (size_t tries = 0; tries < 5 && price_of(table, edit) == CASE_NULL; tries++)
        edit = dice_below(dice, EDIT_RULE + table->rule_count);
    return edit;
}

static size_t draw_edits(struct dice *dice, const struct case_table *table, int64_t amount,
                         size_t most, size_t *edits)
{
    bool of_one_kind = dice_one_in(dice, 2);
    size_t count = 0, edit = draw_edit(dice, table);
    for (size_t misses = 0; count < most && misses < 4;) {
        int64_t price = price_of(table, edit) == CASE_NULL ? 1 : price_of(table, edit);
        bool fits = price <= amount && (price > 0 || !dice_one_in(dice, 3));
        if (fits) {
            edits[count++] = edit;
            amount -= price;
        }
        misses += !fits;
        if (!fits || !of_one_kind)
            edit = draw_edit(dice, table);
    }
    return count;
}

/* Now and then it is one that a narrow table, or a careless folding, takes for `right`. */
static symbol draw_wrong_symbol(struct generator *generator, symbol right)
{
    static const symbol bits[] = {0x20, 0x40, 1, 0x80, 0x100, 0x10000};
    size_t choices = has_wide_symbols(generator) ? COUNT_OF(bits) : 3;
    symbol alike = right ^ bits[dice_below(generator->dice, choices)];
    if (is_code_point(alike) && dice_one_in(generator->dice, 4))
        return alike;
    return dice_one_in(generator->dice, 3) ? '7' : draw_text_symbol(generator);
}

/* The stretch of the word that no edit has touched yet. */
struct stretch {
    size_t start, end;
};

static void apply_rule(struct word *word, struct stretch *whole, size_t at,
                       const struct rewrite *rule)
{
    size_t length = rule->from.length;
    if (whole->end - whole->start < length)
        return;
    size_t places = whole->end - whole->start - length + 1, first = least_of(at, places - 1);
    for (size_t back = 0; back < places; back++) {
        size_t place = whole->start + (first + places - back) % places;
        if (memcmp(word->symbols + place, rule->from.symbols, length * sizeof(symbol)) == 0) {
            word_splice(word, place, length, rule->to.symbols, rule->to.length);
            whole->end = place;
            return;
        }
    }
}

static void apply_kind(struct generator *generator, struct stretch *whole, size_t at, size_t kind)
{
    struct word *word = &generator->word;
    size_t taken = kind == EDIT_INS ? 0 : kind == EDIT_SWAP ? 2 : 1;
    if (whole->end - whole->start < taken)
        return;
    at = least_of(whole->start + at, whole->end - taken);
    symbol output[2] = {draw_wrong_symbol(generator, taken ? word->symbols[at] : 'a'), 0};
    if (kind == EDIT_SWAP) {
        output[0] = word->symbols[at + 1];
        output[1] = word->symbols[at];
    }
    word_splice(word, at, taken, output, kind == EDIT_INS ? 1 : kind == EDIT_DEL ? 0 : taken);
    whole->end = at;
}

/* Of edit number `index` among `count`, in a word of `length` symbols. */
static size_t place_of(struct dice *dice, enum placing placing, size_t index, size_t count,
                       size_t length)
{
    size_t seam = (index + 1) * length / (count + 1);
    switch (placing) {
    case IN_EACH_PIECE:
        return (2 * index + 1) * length / (2 * count);
    case ACROSS_SEAMS:
        return seam - (seam > 0);
    case AT_THE_START:
        return index * (length >= 2 * count ? 2 : 1);
    case AT_THE_END:
        return length - least_of(length, dice_below(dice, 3));
    default:
        return (index * length + dice_below(dice, length + 1)) / count;
    }
}

static void apply_edits(struct generator *generator, size_t from, const struct allowance *allowance,
                        const size_t *edits, size_t count, enum placing placing)
{
    struct stretch whole = {from, generator->word.length};
    size_t length = whole.end - from;

    for (size_t index = count; index-- > 0;) {
        size_t at = place_of(generator->dice, placing, index, count, length);
        if (edits[index] >= EDIT_RULE)
            apply_rule(&generator->word, &whole, at,
                       &allowance->rewrites[edits[index] - EDIT_RULE]);
        else
            apply_kind(generator, &whole, at, edits[index]);
    }
}

void damage_word(struct generator *generator, size_t from, const struct allowance *allowance,
                 int64_t amount)
{
    struct dice *dice = generator->dice;
    size_t most = least_of(generator->word.length - from + 2, MOST_EDITS), edits[MOST_EDITS];
    size_t count = draw_edits(dice, &allowance->prices, amount, most, edits);

    apply_edits(generator, from, allowance, edits, count,
                (enum placing)dice_below(dice, PLACING_COUNT));
}

/* Mostly with the rules in their order, or swaps, or free insertions; otherwise with any edits. */
void spoil_word(struct generator *generator, size_t from, const struct allowance *allowance)
{
    const struct case_table *prices = &allowance->prices;
    size_t edits[MOST_EDITS], count = least_of((size_t)allowance->bound, MOST_EDITS / 2);
    bool is_free = prices->ins == 0;

    if (!(prices->rule_count || prices->swap != CASE_NULL || is_free) ||
        dice_one_in(generator->dice, 4)) {
        damage_word(generator, from, allowance, allowance->bound + dice_one_in(generator->dice, 8));
        return;
    }
    count += is_free ? 1 + dice_below(generator->dice, count + 1) : 0;
    count = least_of(count, MOST_EDITS);
    for (size_t i = 0; i < count; i++)
        edits[i] = i < prices->rule_count ? EDIT_RULE + i
                   : is_free              ? EDIT_INS
                   : prices->rule_count   ? EDIT_SUB
                                          : EDIT_SWAP;
    apply_edits(generator, from, allowance, edits, count, is_free ? IN_EACH_PIECE : ACROSS_SEAMS);
}

int64_t draw_near(struct dice *dice, int64_t bound)
{
    static const int64_t offsets[] = {0, 0, 0, 0, 0, 1, 1, -1};
    return dice_one_in(dice, 10) ? 0 : bound + DICE_PICK(dice, offsets);
}

/* Under icase it changes some symbols or all; otherwise seldom one, which must then not match. */
void recase_word(struct generator *generator, size_t from)
{
    struct word *word = &generator->word;
    struct dice *dice = generator->dice;
    size_t rarity = has_flag(generator, CASE_ICASE) ? 1 + dice_below(dice, 2) : 0;
    if (!rarity && dice_one_in(dice, 16))
        rarity = word->length - from;
    for (symbol *at = word->symbols + from; rarity && at < word->symbols + word->length; at++) {
        if (!dice_one_in(dice, rarity))
            continue;
        *at = has_wide_symbols(generator) ? next_case(*at) : *at < 0x80 ? other_case(*at) : *at;
        if (has_wide_symbols(generator) && dice_one_in(dice, 4))
            *at = next_case(*at);
    }
}
