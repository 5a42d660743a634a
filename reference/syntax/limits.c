/*
 * Every limit comes down to the same things: a price for each kind of edit, some rules, and a bound on
 * each of a few counters. Braces in the pattern, a named cost table and the caller's k are three ways
 * to write them, and all are read here into one `struct limit`.
 */
#include "syntax/parser.h"

#include <string.h>

enum { MAX_RULES = 10000, MAX_RULE_SYMBOLS = 4 };

/* Both in the order of enum edit_kind, with the counter of all edits last. */
static const char letters[] = "idste", signs[] = "+-#\0~";

uint32_t ref_edit_adds(const struct limit *limit, int counter, enum edit_kind kind, uint32_t price)
{
    if (counter == COUNT_COST)
        return limit->outside_sum[kind] ? 0 : price;
    return counter == COUNT_EDITS || counter == (int)kind;
}

bool ref_count_edit(const struct limit *limit, enum edit_kind kind, uint32_t price,
                    uint32_t counts[COUNTERS])
{
    for (int counter = 0; counter < COUNTERS; counter++) {
        if (limit->bounds[counter] != UNBOUNDED)
            counts[counter] += ref_edit_adds(limit, counter, kind, price);
        if (counts[counter] > limit->bounds[counter])
            return false;
    }
    return true;
}

bool ref_edit_fits(const struct limit *limit, enum edit_kind kind, uint32_t price)
{
    uint32_t counts[COUNTERS] = {0};
    return price != FORBIDDEN && ref_count_edit(limit, kind, price, counts);
}

bool ref_can_edit(const struct limit *limit)
{
    for (enum edit_kind kind = EDIT_INS; kind < EDIT_RULE; kind++)
        if (ref_edit_fits(limit, kind, limit->prices[kind]))
            return true;
    for (size_t i = 0; i < limit->rule_count; i++)
        if (ref_edit_fits(limit, EDIT_RULE, limit->rules[i].price))
            return true;
    return false;
}

static struct limit without_bounds(void)
{
    struct limit limit = {0};
    for (int counter = 0; counter < COUNTERS; counter++)
        limit.bounds[counter] = UNBOUNDED;
    return limit;
}

/* ---- Cost tables ---- */

static uint32_t amount_of(struct parser *parser, int64_t amount, uint32_t if_null, const char *what)
{
    if (amount < AREX_REF_NULL)
        REFUSE(parser, REQUEST, AREX_REF_NULL, "%s cannot be negative", what);
    if (amount > MAX_PRICE)
        REFUSE(parser, LIMIT, AREX_REF_NULL, "%s may be at most %d", what, MAX_PRICE);
    return amount == AREX_REF_NULL ? if_null : (uint32_t)amount;
}

static struct string string_of(struct parser *parser, struct arex_ref_bytes bytes)
{
    struct string string = {0};
    for (size_t at = 0; at < bytes.length;) {
        if (string.length == MAX_RULE_SYMBOLS)
            REFUSE(parser, LIMIT, AREX_REF_NULL, "a string of a rule may have at most %d symbols",
                   MAX_RULE_SYMBOLS);
        ref_extend_string(parser, &string, ref_next_symbol(parser->syntax.flags, bytes, &at));
    }
    return string;
}

static bool changes_something(struct rule rule)
{
    for (size_t i = 0; i < rule.from.length && i < rule.to.length; i++)
        if (rule.from.symbols[i] != rule.to.symbols[i])
            return true;
    return rule.from.length != rule.to.length;
}

static struct limit limit_of(struct parser *parser, const struct arex_ref_table *table)
{
    struct limit limit = without_bounds();
    const int64_t prices[] = {table->ins, table->del, table->sub, table->swap};
    for (int kind = 0; kind < EDIT_RULE; kind++)
        limit.prices[kind] = amount_of(parser, prices[kind], FORBIDDEN, "a price");
    if (table->rule_count > MAX_RULES)
        REFUSE(parser, LIMIT, AREX_REF_NULL, "a cost table may have at most %d rules", MAX_RULES);
    struct rule *rules = ref_allocate(parser->arena, table->rule_count, sizeof *rules);
    for (size_t i = 0; i < table->rule_count; i++) {
        uint32_t price = amount_of(parser, table->rules[i].price, FORBIDDEN, "a price");
        struct rule rule = {string_of(parser, table->rules[i].from),
                            string_of(parser, table->rules[i].to), price};
        if (changes_something(rule))
            rules[limit.rule_count++] = rule;
    }
    limit.rules = rules;
    return limit;
}

void ref_read_options(struct parser *parser)
{
    const struct arex_ref_options *options = parser->options;
    if (options->size != sizeof *options)
        REFUSE(
            parser, REQUEST, AREX_REF_NULL,
            "the options must start from AREX_REF_OPTIONS_INIT, and not that of a later release");
    if (options->flags >= 2 * AREX_REF_NEWLINE)
        REFUSE(parser, REQUEST, AREX_REF_NULL, "a flag is unknown");
    for (size_t i = 0; i < options->table_count; i++)
        if (!options->tables[i].name)
            REFUSE(parser, REQUEST, AREX_REF_NULL, "each of the tables needs a name");
    uint32_t k = amount_of(parser, options->k, UNBOUNDED, "k");
    parser->syntax.caller = limit_of(parser, &options->costs);
    parser->syntax.caller.bounds[COUNT_COST] = k;

    /* A named table is checked on a copy of the parser, lest an unused one split the alphabet. */
    struct parser checker = *parser;
    for (size_t i = 0; i < options->table_count; i++)
        limit_of(&checker, &options->tables[i]);
    parser->tables = ref_allocate(parser->arena, options->table_count, sizeof *parser->tables);
}

/* ---- Braces ---- */

/* A limit while it is being read. */
struct partial_limit {
    struct limit limit;
    bool named[EDIT_RULE], has_equation;
};

static bool sees_token(struct parser *parser, const char *any_of)
{
    ref_accept_run(parser, " ");
    return ref_sees(parser, any_of);
}

static bool accept_token(struct parser *parser, const char *token)
{
    ref_accept_run(parser, " ");
    return ref_accept(parser, token);
}

/* Passes one of `spellings`, and returns the counter that it stands for. */
static int read_counter(struct parser *parser, const char *spellings)
{
    const char *found = memchr(spellings, (int)ref_read_symbol(parser), COUNT_EDITS + 1);
    return (int)(found - spellings);
}

static uint32_t read_optional_bound(struct parser *parser)
{
    if (!accept_token(parser, "<"))
        return UNBOUNDED;
    bool strict = !ref_accept(parser, "=");
    ref_accept_run(parser, " ");
    size_t start = parser->at;
    uint32_t bound = ref_read_number(parser, MAX_PRICE + strict, "the number in a bound");
    if (strict && bound == 0)
        REFUSE(parser, SYNTAX, start, "nothing is below 0; write <=0 to forbid edits");
    return bound - strict;
}

static void read_term(struct parser *parser, struct partial_limit *partial)
{
    ref_accept_run(parser, " ");
    size_t start = parser->at;
    uint32_t price = ref_sees(parser, DIGITS) ? ref_read_number(parser, MAX_PRICE, "a price") : 1;
    if (!sees_token(parser, "idst"))
        REFUSE(parser, SYNTAX, parser->at, "expected a kind of edit: i, d, s or t");
    int kind = read_counter(parser, letters);
    if (!partial->limit.outside_sum[kind])
        REFUSE(parser, SYNTAX, start, "%c stands twice in the equation", letters[kind]);
    partial->limit.outside_sum[kind] = false;
    partial->limit.prices[kind] = price;
    partial->named[kind] = true;
}

static void read_equation(struct parser *parser, struct partial_limit *partial)
{
    if (partial->has_equation)
        REFUSE(parser, SYNTAX, parser->at, "a limit may have only one equation");
    partial->has_equation = true;
    do
        read_term(parser, partial);
    while (accept_token(parser, "+"));
    if (!sees_token(parser, "<"))
        REFUSE(parser, SYNTAX, parser->at, "an equation needs a bound, such as <=3");
    partial->limit.bounds[COUNT_COST] = read_optional_bound(parser);
}

/* These three look ahead, on a copy of the cursor. */
static bool sees_lower_bound(struct parser ahead)
{
    return ref_accept_run(&ahead, DIGITS) && sees_token(&ahead, "<");
}

static bool sees_equation(struct parser ahead)
{
    if (!ref_sees(&ahead, "idst"))
        return ref_sees(&ahead, DIGITS);
    ahead.at++;
    return sees_token(&ahead, "+");
}

/* An equation that needs no comma, since a space and then a priced kind, such as 2i, open it. */
static bool sees_spaced_equation(struct parser ahead)
{
    ref_accept_run(&ahead, " ");
    bool after_space = ahead.source.data[ahead.at - 1] == ' ';
    return after_space && ref_accept_run(&ahead, DIGITS) && ref_sees(&ahead, "idst");
}

static void read_item(struct parser *parser, struct partial_limit *partial)
{
    ref_accept_run(parser, " ");
    if (sees_lower_bound(*parser))
        REFUSE(parser, UNSUPPORTED, parser->at,
               "a lower bound on edits is not supported; write (*minus:A{e<=3},A)");
    if (sees_equation(*parser)) {
        read_equation(parser, partial);
        return;
    }
    int counter;
    uint32_t bound;
    if (ref_sees(parser, letters)) {
        counter = read_counter(parser, letters);
        bound = read_optional_bound(parser);
    } else if (ref_sees(parser, "+-#~")) {
        counter = read_counter(parser, signs);
        ref_accept_run(parser, " ");
        bool has_bound = ref_sees(parser, DIGITS) && !sees_spaced_equation(*parser);
        bound = has_bound ? ref_read_number(parser, MAX_PRICE, "a bound") : UNBOUNDED;
    } else {
        REFUSE(parser, SYNTAX, parser->at, "expected a repeat count or a limit; write \\{ for {");
    }
    if (bound < partial->limit.bounds[counter])
        partial->limit.bounds[counter] = bound;
    if (counter != COUNT_EDITS)
        partial->named[counter] = true;
}

static struct limit read_items(struct parser *parser)
{
    struct partial_limit partial = {.limit = without_bounds()};
    for (int kind = 0; kind < EDIT_RULE; kind++) {
        partial.limit.prices[kind] = 1;
        partial.limit.outside_sum[kind] = true;
    }
    do
        read_item(parser, &partial);
    while (accept_token(parser, ",") || ref_sees(parser, "+-#~") || sees_spaced_equation(*parser));
    if (ref_accept(parser, ":"))
        partial.limit.text_symbols = ref_read_class(parser);

    bool any_named = false;
    for (int kind = 0; kind < EDIT_RULE; kind++)
        any_named |= partial.named[kind];
    for (int kind = 0; kind < EDIT_RULE; kind++)
        if (any_named ? !partial.named[kind] : kind == EDIT_SWAP)
            partial.limit.prices[kind] = FORBIDDEN;
    return partial.limit;
}

/* Of several tables with one name, the last holds. */
static struct limit read_table(struct parser *parser)
{
    ref_accept_run(parser, " ");
    size_t start = parser->at;
    struct arex_ref_bytes name = ref_read_name(parser, "_-.");
    for (size_t i = parser->options->table_count; name.length && i-- > 0;) {
        if (!ref_name_is(name, parser->options->tables[i].name))
            continue;
        if (!parser->tables[i].rules)
            parser->tables[i] = limit_of(parser, &parser->options->tables[i]);
        struct limit limit = parser->tables[i];
        limit.bounds[COUNT_COST] = read_optional_bound(parser);
        ref_accept_run(parser, " ");
        return limit;
    }
    REFUSE(parser, SYNTAX, start, "unknown cost table \"%.*s\"", (int)name.length, name.data);
}

const struct limit *ref_read_limit(struct parser *parser)
{
    struct limit *limit = ref_allocate(parser->arena, 1, sizeof *limit);
    *limit = accept_token(parser, "@") ? read_table(parser) : read_items(parser);
    if (!ref_accept(parser, "}"))
        REFUSE(parser, SYNTAX, parser->at, "expected } to end the limit");
    return limit;
}
