/*
 * The prices, the rules and the k of a phrase. Few edits are free, so that most of a long text is
 * far from a match, and a matcher has reason to skip it.
 */
#include "generator/families/family.h"

#include <string.h>

static void draw_prices(struct dice *dice, struct case_table *table)
{
    static const int64_t usual[][EDIT_RULE] = {
        {1, 1, 1, 1},         {1, 1, 1, 1},         {1, 1, 1, 1},
        {2, 2, 2, 1},         {2, 2, 2, CASE_NULL}, {1, 1, CASE_NULL, CASE_NULL},
        {1, 1, 2, CASE_NULL}, {3, 3, 2, 2},         {CASE_NULL, CASE_NULL, 1, CASE_NULL}};
    static const int64_t any[] = {1, 1, 1, 2, 2, 3, 3, 4, 5, 7, CASE_NULL, CASE_NULL, CASE_NULL, 0};
    int64_t *prices[EDIT_RULE] = {&table->ins, &table->del, &table->sub, &table->swap};
    const int64_t *row = dice_one_in(dice, 2) ? DICE_PICK(dice, usual) : NULL;
    for (size_t kind = 0; kind < EDIT_RULE; kind++)
        *prices[kind] = row ? row[kind] : DICE_PICK(dice, any);
}

void choose_phrase_tables(struct generator *generator)
{
    static const int64_t rule_prices[] = {1, 1, 1, 1, 1, 2, 0, 0, 6, CASE_NULL};
    choose_tables(generator);
    for (size_t i = 0; i < generator->question.table_count; i++) {
        struct case_table *table = &generator->tables[i];
        draw_prices(generator->dice, table);
        if (dice_one_in(generator->dice, 4))
            table->ins = table->del = table->sub = table->swap = CASE_NULL;
        for (size_t rule = 0; rule < table->rule_count; rule++)
            generator->table_drafts[i].rules[rule].price = DICE_PICK(generator->dice, rule_prices);
    }
}

/* The least price above 0, or 1 if there is none. */
static int64_t least_price(const struct case_table *table)
{
    const int64_t prices[] = {table->ins, table->del, table->sub, table->swap};
    int64_t least = 0;
    for (size_t i = 0; i < EDIT_RULE + table->rule_count; i++) {
        int64_t price = i < EDIT_RULE ? prices[i] : table->rules[i - EDIT_RULE].price;
        if (price > 0 && (least == 0 || price < least))
            least = price;
    }
    return least > 0 ? least : 1;
}

static bool has_free_edit(const struct case_table *table)
{
    return table->ins == 0 || table->del == 0 || table->sub == 0;
}

static size_t draw_edit_count(struct generator *generator, size_t length)
{
    static const size_t few[] = {1, 1, 1, 1, 2, 2, 3, 0};
    struct dice *dice = generator->dice;
    size_t count = DICE_PICK(dice, few);
    if (generator->features & (FEATURE_INNER_LIMITS | FEATURE_OPERATORS))
        return dice_one_in(dice, 2)
                   ? 0
                   : least_of(count,
                              generator->features & (FEATURE_TABLES | FEATURE_WEIGHTED) ? 1 : 2);
    if (generator->question.op == CASE_KINDS)
        return least_of(count, 2);
    if (dice_one_in(dice, 40))
        return least_of(length, 20) - 1 + dice_below(dice, 3);
    if (length >= 12 && dice_one_in(dice, 3))
        return draw_size(dice, 4, 55, least_of(length / 3, 66));
    return least_of(count, (length + 1) / 2);
}

void choose_phrase_k(struct generator *generator, size_t length)
{
    struct dice *dice = generator->dice;
    struct allowance *allowance = &generator->allowance;
    struct effort *effort = &generator->family->effort;
    bool is_weighted = may_use(generator, FEATURE_WEIGHTED);

    *allowance = (struct allowance){.prices = UNIT_PRICES};
    if (may_use(generator, FEATURE_TABLES) && !(is_weighted && dice_one_in(dice, 3)))
        *allowance = table_allowance(generator, 0, 0);
    else if (is_weighted)
        draw_prices(dice, &allowance->prices);

    if (length > 40 && has_free_edit(&allowance->prices)) {
        allowance->prices.ins = allowance->prices.del = allowance->prices.sub = 1;
        if (allowance->prices.name)
            generator->tables[0] = allowance->prices;
    }

    int64_t price = least_price(&allowance->prices);
    effort->edits = draw_edit_count(generator, length);
    allowance->bound = (int64_t)effort->edits * price;
    if (price > 1 || (allowance->prices.sub != 1 && dice_one_in(dice, 2)))
        allowance->bound += (int64_t)dice_below(dice, 3);
    generator->question.costs = allowance->prices;
    generator->question.k =
        is_weighted && length <= 40 && dice_one_in(dice, 20) ? CASE_NULL : allowance->bound;
    generator->clones = 1 + (size_t)allowance->bound;
    if (generator->question.k == CASE_NULL || !allowance->prices.del || !allowance->prices.sub)
        effort->edits = length;
    effort->lingers = effort->edits >= length || !allowance->prices.ins;
}

/* A rule that stands for a default edit, in order to override it; or any other. */
static struct short_string draw_rule_output(struct generator *generator, struct short_string from)
{
    struct short_string to = {.length = dice_below(generator->dice, MAX_STRING_SYMBOLS + 1)};
    if (from.length == 2 && dice_one_in(generator->dice, 3))
        return (struct short_string){{from.symbols[1], from.symbols[0]}, 2};
    if (from.length < 2 && dice_one_in(generator->dice, 2))
        to.length = 1;
    for (size_t i = 0; i < to.length; i++)
        to.symbols[i] = dice_one_in(generator->dice, 2) ? draw_pattern_symbol(generator)
                                                        : U"0189"[dice_below(generator->dice, 4)];
    return to;
}

/* Takes the pattern string of each rule from a word of the pattern, so that the rule can be used. */
void aim_rules(struct generator *generator)
{
    static const size_t lengths[] = {1, 1, 1, 2, 2, 3, 4, 0};
    struct word *word = &generator->word;
    if (generator->question.table_count > 0)
        sample_node(generator, generator->root);
    for (size_t i = 0; i < generator->question.table_count; i++) {
        struct table_draft *draft = &generator->table_drafts[i];
        for (size_t rule = 0; rule < generator->tables[i].rule_count; rule++) {
            struct short_string from = {
                .length = least_of(DICE_PICK(generator->dice, lengths), word->length)};
            size_t at = dice_below(generator->dice, word->length - from.length + 1);
            memcpy(from.symbols, word->symbols + at, from.length * sizeof(symbol));
            if (rule > 0 && dice_one_in(generator->dice, 5))
                from = draft->rewrites[rule - 1].from;
            draft->rewrites[rule] = (struct rewrite){from, draw_rule_output(generator, from)};
            encode_rule(draft, rule);
        }
    }
    word->length = 0;
}

void refresh_costs(struct generator *generator)
{
    if (generator->question.costs.name)
        generator->question.costs = generator->tables[0];
}

static void magnify(int64_t *amount, int64_t factor)
{
    if (*amount > 0)
        *amount *= factor;
}

/* Now and then, multiplies k and its prices alike, so that their sums need more bits. */
void magnify_prices(struct generator *generator)
{
    static const int64_t factors[] = {10, 37, 100, 128, 255, 1000, 16384, 32769, 65536, 140001};
    struct oracle_case *question = &generator->question;
    bool by_table = question->costs.name != NULL;
    struct case_table *table = by_table ? &generator->tables[0] : &question->costs;
    int64_t factor = DICE_PICK(generator->dice, factors);

    if (!(by_table || may_use(generator, FEATURE_WEIGHTED)) || !dice_one_in(generator->dice, 6) ||
        question->k * factor > MOST_AMOUNT || may_use(generator, FEATURE_INNER_LIMITS) ||
        looks_inside(generator) || generator->word.length > 1000)
        return;
    magnify(&table->ins, factor);
    magnify(&table->del, factor);
    magnify(&table->sub, factor);
    magnify(&table->swap, factor);
    for (size_t rule = 0; rule < table->rule_count; rule++)
        magnify(&generator->table_drafts[0].rules[rule].price, factor);
    magnify(&question->k, factor);
    if (question->k > 0 && dice_one_in(generator->dice, 4))
        question->k--;
    refresh_costs(generator);
}
