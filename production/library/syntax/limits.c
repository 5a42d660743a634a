/* Limits: the braces of {e<=2} in every spelling, cost tables, and the caller's k. */
#include <stdlib.h>
#include <string.h>

#include "syntax/parser.h"

static uint32_t charge_of(const struct limit *limit, arex_edit_kind kind, uint32_t price)
{
    return kind == AREX_RULE ? price : limit->charges[kind];
}

uint32_t limit_most_edits(const struct limit *limit, arex_edit_kind kind, uint32_t price)
{
    if ((kind == AREX_RULE ? price : limit->prices[kind]) == AREX_FORBIDDEN)
        return 0;
    uint32_t most = limit->bounds[COUNT_EDITS];
    if (kind != AREX_RULE)
        most = MIN(most, limit->bounds[kind]);
    uint32_t charge = charge_of(limit, kind, price);
    if (charge > 0 && limit->bounds[COUNT_PRICE] != UNBOUNDED)
        most = MIN(most, limit->bounds[COUNT_PRICE] / charge);
    return most;
}

static bool draw(uint32_t *left, uint32_t amount)
{
    if (*left < amount)
        return false;
    *left -= *left == UNBOUNDED ? 0 : amount;
    return true;
}

uint32_t limit_spend(const struct limit *limit, uint32_t left[COUNTER_COUNT], arex_edit_kind kind,
                     uint32_t price)
{
    price = kind == AREX_RULE ? price : limit->prices[kind];
    bool fits = price != AREX_FORBIDDEN && (kind == AREX_RULE || draw(&left[kind], 1)) &&
                draw(&left[COUNT_EDITS], 1) &&
                draw(&left[COUNT_PRICE], charge_of(limit, kind, price));
    return fits ? price : AREX_FORBIDDEN;
}

static struct limit unbounded_limit(const struct parser *parser)
{
    struct limit limit = {.text_set = parser->tree->any_set};
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
        limit.bounds[counter] = UNBOUNDED;
    for (size_t kind = 0; kind < PRICED_KINDS; kind++)
        limit.prices[kind] = AREX_FORBIDDEN;
    return limit;
}

/* ---- Cost tables ---- */

static void check_rule_bytes(struct parser *parser, const struct arex_table *table)
{
    for (size_t i = 0; i < table->rule_count; i++)
        if (MAX(table->rules[i].from.length, table->rules[i].to.length) > AREX_MAX_RULE_SYMBOLS)
            PARSE_FAIL(parser, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                       "a rule's string has more than %d symbols, which are bytes under the flag "
                       "bytes",
                       AREX_MAX_RULE_SYMBOLS);
}

void check_tables(struct parser *parser)
{
    if (!has_flag(parser, AREX_BYTES))
        return;
    check_rule_bytes(parser, &parser->options->costs);
    for (size_t i = 0; i < parser->options->table_count; i++)
        check_rule_bytes(parser, &parser->options->tables[i].table);
}

static struct rule_string read_rule_string(struct parser *parser, const struct table_string *string)
{
    struct rule_string result = {0};
    for (size_t used = 0; used < string->length && result.length < AREX_MAX_RULE_SYMBOLS;) {
        struct symbol symbol =
            symbol_at(string->bytes + used, string->length - used, has_flag(parser, AREX_BYTES));
        result.symbols[result.length++] = single_out(parser, symbol.value);
        used += symbol.length;
    }
    return result;
}

static int compare_rules(const void *left, const void *right)
{
    const struct rule *one = left;
    const struct rule *other = right;
    int order = memcmp(one, other, offsetof(struct rule, price));
    return order ? order : (one->price > other->price) - (one->price < other->price);
}

static void read_rules(struct parser *parser, struct limit *limit, const struct arex_table *table)
{
    struct tree *tree = parser->tree;
    size_t first = tree->rules.count;
    for (size_t i = 0; i < table->rule_count; i++) {
        struct rule rule = {read_rule_string(parser, &table->rules[i].to),
                            read_rule_string(parser, &table->rules[i].from), table->rules[i].price};
        if (memcmp(&rule.from, &rule.to, sizeof rule.to) != 0)
            VECTOR_PUSH(parser->budget, tree->rules, rule);
    }
    if (tree->rules.count == first)
        return;
    struct rule *rules = tree->rules.items + first;
    qsort(rules, tree->rules.count - first, sizeof *rules, compare_rules);
    uint32_t kept = 1;
    for (size_t i = 1; i < tree->rules.count - first; i++)
        if (memcmp(&rules[kept - 1], &rules[i], offsetof(struct rule, price)) != 0)
            rules[kept++] = rules[i];
    tree->rules.count = first + kept;
    limit->first_rule = (uint32_t)first;
    limit->rule_count = kept;
}

static void take_default_prices(struct limit *limit, const struct arex_table *table)
{
    memcpy(limit->prices, table->prices, sizeof limit->prices);
    memcpy(limit->charges, table->prices, sizeof limit->charges);
}

static bool is_name_byte(int byte)
{
    return is_letter(byte) || is_digit(byte) || byte == '_' || byte == '-' || byte == '.';
}

static void parse_table_name(struct parser *parser, struct limit *limit)
{
    size_t start = parser->position;
    while (is_name_byte(peek(parser)))
        parser->position++;
    const char *name = (const char *)parser->source + start;
    size_t length = parser->position - start;
    for (size_t i = 0; i < parser->options->table_count && length > 0; i++) {
        const struct named_table *named = &parser->options->tables[i];
        if (strlen(named->name) != length || memcmp(named->name, name, length) != 0)
            continue;
        struct rule_span *read = &parser->table_rules[i];
        if (read->count == 0) {
            read_rules(parser, limit, &named->table);
            *read = (struct rule_span){limit->first_rule, limit->rule_count};
        }
        limit->first_rule = read->first;
        limit->rule_count = read->count;
        take_default_prices(limit, &named->table);
        return;
    }
    SYNTAX_ERROR(parser, start, "there is no cost table named \"%.*s\"", (int)MIN(length, 60),
                 name);
}

/* ---- The braces ---- */

/* `<=N` or `<N`; UNBOUNDED where there is neither. */
static uint32_t parse_bound(struct parser *parser)
{
    skip_spaces(parser);
    size_t start = parser->position;
    if (!take(parser, '<'))
        return UNBOUNDED;
    uint32_t strict = !take(parser, '=');
    skip_spaces(parser);
    if (!is_digit(peek(parser)))
        SYNTAX_ERROR(parser, parser->position, "a limit needs a number after < or <=");
    uint32_t bound = parse_number(parser, AREX_MAX_PRICE + strict, "a limit's bound");
    if (bound < strict)
        SYNTAX_ERROR(parser, start, "no count is below 0; write <=0 to allow no edit");
    return bound - strict;
}

static int index_in(const char *letters, int byte)
{
    const char *found = byte > 0 ? strchr(letters, byte) : NULL;
    return found ? (int)(found - letters) : -1;
}

/* The counter that a letter names, or one of TRE's signs; or -1. */
static int counter_of_letter(int byte)
{
    return index_in("idste", byte);
}

static int counter_of_sign(int byte)
{
    return byte == '~' ? COUNT_EDITS : index_in("+-#", byte);
}

static void add_bound(struct limit *limit, int counter, uint32_t bound)
{
    limit->bounds[counter] = MIN(limit->bounds[counter], bound);
    if (counter < PRICED_KINDS && limit->prices[counter] == AREX_FORBIDDEN)
        limit->prices[counter] = 1;
}

static size_t count_digits(const struct parser *parser)
{
    size_t count = 0;
    while (is_digit(peek_at(parser, count)))
        count++;
    return count;
}

/* A number with `<` after it is neither a price nor the start of an equation. */
static void refuse_any_lower_bound(struct parser *parser)
{
    size_t ahead = count_digits(parser);
    while (peek_at(parser, ahead) == ' ')
        ahead++;
    if (peek_at(parser, ahead) == '<')
        PARSE_FAIL(parser, AREX_ERROR_UNSUPPORTED, parser->position,
                   "a lower bound on edits is not supported; for {1<=e<=3} write "
                   "(*minus:(A){e<=3},A)");
}

static void parse_equation(struct parser *parser, struct limit *limit)
{
    size_t start = parser->position;
    refuse_any_lower_bound(parser);
    if (limit->bounds[COUNT_PRICE] != UNBOUNDED)
        SYNTAX_ERROR(parser, start, "a limit may have only one equation of prices");
    unsigned named = 0;
    do {
        skip_spaces(parser);
        uint32_t price =
            is_digit(peek(parser)) ? parse_number(parser, AREX_MAX_PRICE, "a price") : 1;
        skip_spaces(parser);
        int kind = counter_of_letter(peek(parser));
        if (kind < 0 || kind == COUNT_EDITS || (named >> kind & 1)) {
            SYNTAX_ERROR(parser, parser->position,
                         "malformed repeat or equation; write {2,3}, or price each of i, d, s "
                         "and t at most once, as in {2i+d<=4}");
            return;
        }
        parser->position++;
        named |= 1U << kind;
        limit->prices[kind] = limit->charges[kind] = price;
        skip_spaces(parser);
    } while (take(parser, '+'));
    limit->bounds[COUNT_PRICE] = parse_bound(parser);
    if (limit->bounds[COUNT_PRICE] == UNBOUNDED)
        SYNTAX_ERROR(parser, parser->position, "an equation needs a bound, as in {2i+d<=4}");
}

/* TRE needs no comma before an equation that starts with a space and a price, as in {#1 2i+d<3}. */
static bool sees_spaced_equation(const struct parser *parser)
{
    size_t digits = count_digits(parser);
    return digits > 0 && parser->source[parser->position - 1] == ' ' &&
           index_in("idst", peek_at(parser, digits)) >= 0;
}

static void parse_item(struct parser *parser, struct limit *limit)
{
    size_t start = parser->position;
    int counter = counter_of_sign(peek(parser));
    if (counter >= 0) {
        parser->position++;
        skip_spaces(parser);
        bool bounded = is_digit(peek(parser)) && !sees_spaced_equation(parser);
        add_bound(limit, counter,
                  bounded ? parse_number(parser, AREX_MAX_PRICE, "a limit's bound") : UNBOUNDED);
        return;
    }
    counter = counter_of_letter(peek(parser));
    if (counter >= 0) {
        parser->position++;
        skip_spaces(parser);
        if (peek(parser) != '+' || counter == COUNT_EDITS) {
            add_bound(limit, counter, parse_bound(parser));
            return;
        }
        parser->position = start;
    } else if (!is_digit(peek(parser))) {
        SYNTAX_ERROR(parser, start,
                     "malformed repeat or limit; write {2,3} or {e<=1}, or \\{ for a brace");
    }
    parse_equation(parser, limit);
}

static void parse_items(struct parser *parser, struct limit *limit)
{
    do {
        skip_spaces(parser);
        parse_item(parser, limit);
        skip_spaces(parser);
    } while (take(parser, ',') || counter_of_sign(peek(parser)) >= 0 ||
             sees_spaced_equation(parser));

    bool any_named = false;
    for (size_t kind = 0; kind < PRICED_KINDS; kind++)
        any_named |= limit->prices[kind] != AREX_FORBIDDEN;
    for (size_t kind = 0; kind < AREX_SWAP && !any_named; kind++)
        limit->prices[kind] = 1;

    if (!take(parser, ':'))
        return;
    int next = peek_at(parser, 1);
    if (peek(parser) == END_OF_PATTERN || (peek(parser) == '}' && next != '}') ||
        sees_word_edge(parser))
        SYNTAX_ERROR(parser, parser->position, "a class must follow the colon, as in {e<=1:[0-9]}");
    else
        limit->text_set = parse_class(parser);
}

bool limit_can_edit(const struct tree *tree, const struct limit *limit)
{
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++)
        if (limit_most_edits(limit, kind, 0) > 0)
            return true;
    for (uint32_t i = 0; i < limit->rule_count; i++)
        if (limit_most_edits(limit, AREX_RULE, limit_rule(tree, limit, i)->price) > 0)
            return true;
    return false;
}

static uint32_t add_limit(struct parser *parser, const struct limit *limit, uint32_t operand,
                          size_t offset)
{
    struct tree *tree = parser->tree;
    if (budget_failed(parser->budget) || !limit_can_edit(tree, limit))
        return operand;
    uint32_t index = (uint32_t)tree->limits.count;
    VECTOR_PUSH(parser->budget, tree->limits, *limit);
    return add_node(parser, (struct node){.kind = NODE_LIMIT,
                                          .child = operand,
                                          .value = index,
                                          .offset = (uint32_t)offset});
}

uint32_t parse_limit(struct parser *parser, uint32_t operand)
{
    size_t start = parser->position++;
    struct limit limit = unbounded_limit(parser);
    skip_spaces(parser);
    if (take(parser, '@')) {
        skip_spaces(parser);
        parse_table_name(parser, &limit);
        limit.bounds[COUNT_PRICE] = parse_bound(parser);
        skip_spaces(parser);
    } else {
        parse_items(parser, &limit);
    }
    if (peek(parser) == END_OF_PATTERN)
        SYNTAX_ERROR(parser, start, "missing } for this limit");
    else if (!take(parser, '}'))
        SYNTAX_ERROR(parser, parser->position,
                     "malformed limit; bounds are written as in {i<=1,d<=2,e<3}");
    return add_limit(parser, &limit, operand, start);
}

uint32_t add_callers_limit(struct parser *parser, uint32_t operand)
{
    struct limit limit = unbounded_limit(parser);
    limit.bounds[COUNT_PRICE] = parser->options->k;
    take_default_prices(&limit, &parser->options->costs);
    read_rules(parser, &limit, &parser->options->costs);
    return add_limit(parser, &limit, operand, 0);
}
