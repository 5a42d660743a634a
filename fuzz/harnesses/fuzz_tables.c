/*
 * Cost tables whose rules are any bytes, which JSON could not carry, as k and as the table `t`.
 *
 * Input: a byte each for the flags, k and the four prices; then fields that end in 0x01. They are
 * the pattern, the text, and for each rule its price and pattern string, then its text string.
 */
#include "harnesses/harness.h"

enum { HEADER_BYTES = 6, MOST_RULES = 12 };

static int64_t price_of(uint8_t byte)
{
    static const int64_t prices[] = {
        0, 1, 2, 3, CASE_NULL, 7, AREX_MAX_PRICE, AREX_MAX_PRICE + 1, 1, 2, CASE_NULL, CASE_NULL};
    return prices[byte % COUNT_OF(prices)];
}

static size_t take_rules(struct case_bytes rest, struct case_rule rules[MOST_RULES])
{
    size_t count = 0;
    for (; rest.length > 0 && count < MOST_RULES; count++) {
        rules[count].price = price_of((uint8_t)*rest.data++);
        rest.length--;
        rules[count].from = harness_take_field(&rest);
        rules[count].to = harness_take_field(&rest);
    }
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < HEADER_BYTES)
        return 0;
    struct case_rule rules[MOST_RULES];
    struct case_table table = {.name = "t",
                               .ins = price_of(data[2]),
                               .del = price_of(data[3]),
                               .sub = price_of(data[4]),
                               .swap = price_of(data[5]),
                               .rules = rules};
    struct oracle_case question = {.op = CASE_ALIGN,
                                   .flags = data[0] & (CASE_ICASE | CASE_BYTES | CASE_LITERAL),
                                   .k = price_of(data[1]),
                                   .tables = &table,
                                   .table_count = 1};
    struct case_bytes rest = {(const char *)data + HEADER_BYTES, size - HEADER_BYTES};
    question.pattern = harness_take_field(&rest);
    question.text = harness_take_field(&rest);
    table.rule_count = take_rules(rest, rules);
    question.costs = table;
    harness_compare_raw(&question);
    return 0;
}
