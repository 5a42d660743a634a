/*
 * Raw patterns through both parsers, and through both matchers when they are well formed.
 *
 * Input: one byte for the flags and k; the pattern; 0x01; the text.
 */
#include "harnesses/harness.h"

enum { FLAG_BITS = 5 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct case_rule rules[] = {{{"m", 1}, {"rn", 2}, 1}, {{"a", 1}, {"", 0}, 0}};
    static const struct case_table table = {"t", 2, 2, 2, CASE_NULL, rules, COUNT_OF(rules)};
    static const int64_t bounds[] = {0, 1, 0, 2, 0, 1, 3, CASE_NULL};
    if (size == 0)
        return 0;
    struct oracle_case question = case_defaults();
    question.flags = data[0] & ((1U << FLAG_BITS) - 1);
    question.k = bounds[data[0] >> FLAG_BITS];
    question.op = CASE_ALIGN;
    question.tables = &table;
    question.table_count = 1;
    question.text = (struct case_bytes){(const char *)data + 1, size - 1};
    question.pattern = harness_take_field(&question.text);
    harness_compare_raw(&question);
    return 0;
}
