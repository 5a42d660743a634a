/*
 * One plain word, once in a long and quiet text, that only the case's own feature can match.
 *
 * Filters are mostly for plain words, and are right for plain edits. So here every edit is one that
 * a filter may have forgotten: with k swaps or rules, each across a seam, none of k + 1 pieces is
 * left whole. The other families come upon such a case too seldom to try it at every scale.
 */
#include "generator/families/family.h"

#include <string.h>

static void choose_prices(struct generator *generator)
{
    static const int64_t rows[][EDIT_RULE] = {
        {1, 1, 1, 1},         {1, 1, 1, 1},         {1, 1, 1, 1},
        {1, 1, 1, 1},         {2, 2, 2, 1},         {CASE_NULL, CASE_NULL, CASE_NULL, 1},
        {0, 1, 1, CASE_NULL}, {1, 1, 1, 0},         {1, 3, 3, CASE_NULL},
        {3, 1, 3, CASE_NULL}, {3, 3, 1, CASE_NULL}, {0, 1, 1, CASE_NULL}};
    const int64_t *row = DICE_PICK(generator->dice, rows);
    generator->allowance.prices =
        (struct case_table){.ins = row[0], .del = row[1], .sub = row[2], .swap = row[3]};
}

/* A rule across each seam, to symbols that the word lacks. */
static void choose_rules(struct generator *generator, struct alphabet word, size_t edits)
{
    static const int64_t defaults[] = {1, 1, 1, 2, 3, CASE_NULL};
    struct dice *dice = generator->dice;
    struct table_draft *draft = generator->table_drafts;
    int64_t price = DICE_PICK(dice, defaults);
    size_t count = least_of(edits, MAX_TABLE_RULES);

    for (size_t i = 0; i < count; i++) {
        struct rewrite *rule = &draft->rewrites[i];
        size_t start = (i + 1) * word.count / (edits + 1) - 1;
        rule->from.length = least_of(dice_between(dice, 2, 3), word.count - start);
        memcpy(rule->from.symbols, word.symbols + start, rule->from.length * sizeof(symbol));
        rule->to.length = dice_below(dice, MAX_STRING_SYMBOLS + 1);
        for (size_t at = 0; at < rule->to.length; at++)
            rule->to.symbols[at] = '0' + (symbol)dice_below(dice, 10);
        encode_rule(draft, i);
        draft->rules[i].price = 1;
    }
    generator->tables[0] =
        (struct case_table){"t", price, price, price, CASE_NULL, draft->rules, count};
    generator->question.tables = generator->tables;
    generator->question.table_count = 1;
    generator->allowance = table_allowance(generator, 0, 0);
}

static void sample_spoilt(struct generator *generator, const struct node *node)
{
    size_t from = generator->word.length;
    sample_node(generator, node->child);
    spoil_word(generator, from, &node->allowance);
}

/* The word's edits move from k to a limit round it. */
static struct node *grow_limited(struct generator *generator, struct alphabet word)
{
    struct node *node = new_node(generator, sample_spoilt, NULL);
    const struct case_table *prices = &generator->allowance.prices;
    size_t form = dice_below(generator->dice, 4);
    static const struct {
        const char *opening;
        struct case_table prices;
    } forms[] = {{"){e<=", {.ins = 1, .del = 1, .sub = 1, .swap = CASE_NULL}},
                 {"){e<=", {.ins = 1, .del = 1, .sub = 1, .swap = CASE_NULL}},
                 {"){i<=", {.ins = 1, .del = CASE_NULL, .sub = CASE_NULL, .swap = CASE_NULL}},
                 {"){i,d,s,t,e<=", {.ins = 1, .del = 1, .sub = 1, .swap = 1}}};

    spell(generator, "(");
    node->child = grow_string(generator, word);
    node->allowance = generator->allowance;
    if (!prices->name)
        node->allowance.prices = forms[form].prices;
    spell(generator, prices->name ? "){@t<=" : forms[form].opening);
    spell_number(generator, (size_t)node->allowance.bound);
    spell(generator, "}");
    generator->clones = 1 + (size_t)node->allowance.bound;
    generator->family->effort.size *= generator->clones;
    generator->allowance = (struct allowance){.prices = UNIT_PRICES};
    return node;
}

static void sample_word(struct generator *generator, const struct node *node)
{
    sample_node(generator, node->child);
}

static void sample_backwards(struct generator *generator, const struct node *node)
{
    for (size_t left = node->string.count; left > 0; left--)
        append_symbol(generator, node->string.symbols[left - 1]);
}

static void sample_alternate(struct generator *generator, const struct node *node)
{
    for (size_t at = 0; at < node->string.count; at += 2)
        append_symbol(generator, node->string.symbols[at]);
}

static void sample_spaced(struct generator *generator, const struct node *node)
{
    for (size_t at = 0; at < node->string.count; at++) {
        append_symbol(generator, node->string.symbols[at]);
        append_symbol(generator, '_');
    }
}

static struct node *grow_transformed(struct generator *generator, struct alphabet word)
{
    static const struct {
        const char *opening, *closing;
        sampler *sample;
    } operators[] = {
        {"(*reverse:", ")", sample_backwards},  {"(*every 1 2:", ")", sample_alternate},
        {"(*shuffle:", ",_*)", sample_spaced},  {"(*invhom _=:", ")", sample_spaced},
        {"(*minus:", ",0123)", sample_word},    {"(*xor:0123,", ")", sample_word},
        {"(*rquot:", "0123,0123)", sample_word}};
    size_t chosen = dice_below(generator->dice, COUNT_OF(operators));
    struct node *node = new_node(generator, operators[chosen].sample, NULL);

    spell(generator, operators[chosen].opening);
    node->child = grow_string(generator, node->string = word);
    spell(generator, operators[chosen].closing);
    generator->family->effort.size *= 2;
    return node;
}

static struct node *grow_needle(struct generator *generator, struct alphabet word)
{
    static const char *const edges[][2] = {
        {"\\b", "\\b"}, {"\\<", "\\>"}, {"^", ""}, {"", "$"}, {"^", "$"}};
    const char *const *edge = DICE_PICK(generator->dice, edges);
    bool has_edges = may_use(generator, FEATURE_ASSERTIONS);

    spell(generator, has_edges ? edge[0] : "");
    struct node *node = may_use(generator, FEATURE_OPERATORS) ? grow_transformed(generator, word)
                        : may_use(generator, FEATURE_INNER_LIMITS) ? grow_limited(generator, word)
                                                                   : grow_string(generator, word);
    spell(generator, has_edges ? edge[1] : "");
    return node;
}

void draft_needle_case(struct generator *generator)
{
    static const struct alphabet narrow = ALPHABET(U"abcdefghklnopqrstuvwxyz");
    static const struct alphabet wide[] = {ALPHABET(U"абвгдежзиклмнопр"),
                                           ALPHABET(U"kſσⱥßéåω𐐨𞤢"),
                                           ALPHABET(U"aé日😀bö本🦉")};
    static const size_t few[] = {1, 1, 1, 2, 2, 3};
    struct dice *dice = generator->dice;
    bool is_multiplied = generator->features & (FEATURE_INNER_LIMITS | FEATURE_OPERATORS);
    size_t longest = generator->question.op == CASE_KINDS       ? 8
                     : is_multiplied || looks_inside(generator) ? 70
                                                                : 140;
    size_t length = 1 + draw_size(dice, 4, 55, longest);
    size_t edits = DICE_PICK(dice, few);

    if (!is_multiplied && length > 12 && dice_one_in(dice, 3))
        edits = draw_size(dice, 4, 50, 34);
    edits = least_of(edits, length / 3);
    choose_family_flags(generator);
    generator->alphabet = has_wide_symbols(generator) ? DICE_PICK(dice, wide) : narrow;
    generator->allowance = (struct allowance){.prices = UNIT_PRICES};

    struct alphabet word = draw_string(generator, length);
    if (may_use(generator, FEATURE_TABLES))
        choose_rules(generator, word, edits);
    else if (may_use(generator, FEATURE_WEIGHTED))
        choose_prices(generator);
    generator->allowance.bound = (int64_t)edits;
    generator->family->effort =
        (struct effort){.edits = edits, .lingers = !generator->allowance.prices.ins};
    generator->root = grow_needle(generator, word);
    generator->question.costs = generator->allowance.prices;
    generator->question.k = generator->allowance.bound;
    write_needle_text(generator);
}
