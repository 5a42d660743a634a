/* The bound k, its prices and the cost tables: asymmetric, partial, and sometimes free of charge. */
#include "generator/draft.h"

static const char *const table_names[MAX_TABLES] = {"t", "ocr-2"};
static const int64_t weights[] = {1, 2, 1, 3, CASE_NULL, 2, CASE_NULL, 1, 5, 0};

static struct case_table draw_prices(struct dice *dice)
{
    struct case_table prices = {0};
    prices.ins = DICE_PICK(dice, weights);
    prices.del = DICE_PICK(dice, weights);
    prices.sub = DICE_PICK(dice, weights);
    prices.swap = dice_one_in(dice, 2) ? DICE_PICK(dice, weights) : CASE_NULL;
    return prices;
}

/* A table travels as JSON, so its strings hold no lone byte. */
struct short_string draw_short_string(struct generator *generator, size_t longest)
{
    static const size_t lengths[] = {1, 1, 2, 0, 1, 2, 3, 4};
    size_t length = DICE_PICK(generator->dice, lengths);
    struct short_string string = {.length = length < longest ? length : longest};
    for (size_t i = 0; i < string.length; i++) {
        symbol drawn = draw_pattern_symbol(generator);
        string.symbols[i] = drawn < LONE_BYTE_BASE ? drawn : 'a';
    }
    return string;
}

static struct case_bytes encode_string(const struct short_string *string, char *bytes)
{
    return (struct case_bytes){bytes, encode_symbols(string->symbols, string->length, bytes)};
}

void encode_rule(struct table_draft *draft, size_t rule)
{
    draft->rules[rule].from = encode_string(&draft->rewrites[rule].from, draft->bytes[rule][0]);
    draft->rules[rule].to = encode_string(&draft->rewrites[rule].to, draft->bytes[rule][1]);
}

static void choose_table(struct generator *generator, size_t index)
{
    struct dice *dice = generator->dice;
    struct table_draft *draft = &generator->table_drafts[index];
    struct case_table *table = &generator->tables[index];
    *table = draw_prices(dice);
    if (dice_one_in(dice, 4))
        table->ins = table->del = table->sub = table->swap = CASE_NULL;
    table->name = table_names[index];
    table->rules = draft->rules;
    table->rule_count = dice_between(dice, 1, MAX_TABLE_RULES);
    for (size_t i = 0; i < table->rule_count; i++) {
        struct rewrite *rewrite = &draft->rewrites[i];
        rewrite->from = draw_short_string(generator, MAX_STRING_SYMBOLS);
        rewrite->to = draw_short_string(generator, MAX_STRING_SYMBOLS);
        encode_rule(draft, i);
        draft->rules[i].price = DICE_PICK(dice, weights);
    }
}

void choose_tables(struct generator *generator)
{
    if (!may_use(generator, FEATURE_TABLES))
        return;
    bool second = may_use(generator, FEATURE_INNER_LIMITS) && dice_one_in(generator->dice, 3);
    generator->question.tables = generator->tables;
    generator->question.table_count = second ? 2 : 1;
    for (size_t i = 0; i < generator->question.table_count; i++)
        choose_table(generator, i);
}

struct allowance table_allowance(const struct generator *generator, size_t table, int64_t bound)
{
    return (struct allowance){generator->tables[table], generator->table_drafts[table].rewrites,
                              bound};
}

void choose_k(struct generator *generator, size_t largest_k)
{
    struct dice *dice = generator->dice;
    struct allowance *allowance = &generator->allowance;
    *allowance = (struct allowance){.prices = UNIT_PRICES};
    bool plain = (generator->features & (FEATURE_INNER_LIMITS | FEATURE_OPERATORS)) != 0 &&
                 dice_one_in(dice, 2);
    if (!plain) {
        bool weighted = may_use(generator, FEATURE_WEIGHTED);
        bool by_table = may_use(generator, FEATURE_TABLES) && !(weighted && dice_one_in(dice, 3));
        if (by_table)
            *allowance = table_allowance(generator, 0, 0);
        else if (weighted)
            allowance->prices = draw_prices(dice);
        size_t scale = by_table || weighted ? 2 : 1;
        allowance->bound = (int64_t)dice_below(dice, largest_k * scale + 1);
    }
    bool unbounded = may_use(generator, FEATURE_WEIGHTED) && dice_one_in(dice, 16);
    generator->question.costs = allowance->prices;
    generator->question.k = unbounded ? CASE_NULL : allowance->bound;
}

bool k_may_edit(const struct generator *generator)
{
    const struct case_table *costs = &generator->question.costs;
    return generator->question.k != 0 || costs->rule_count > 0 || costs->ins == 0 ||
           costs->del == 0 || costs->sub == 0 || costs->swap == 0;
}
