/* The engines agree on named classes, with and without icase, across the code points. */
#include <utf8proc.h>

#include "engines/engines.h"
#include "production.h"
#include "protocol/case.h"

/* All of the first 8,000 code points, where the classes are finest, and a sample of the rest. */
static struct case_bytes many_code_points(void)
{
    static uint8_t bytes[1 << 17];
    size_t length = 0;
    for (int32_t point = 0; point <= 0x10FFFF; point += point < 0x2200    ? 1
                                                        : point < 0x20000 ? 13
                                                                          : 997)
        if (utf8proc_codepoint_valid(point))
            length += (size_t)utf8proc_encode_char(point, bytes + length);
    return (struct case_bytes){(const char *)bytes, length};
}

Test(production_unicode, named_classes_have_the_same_members_in_both_engines)
{
    static const char *const sources[] = {"\\w",
                                          "\\s",
                                          "\\<.",
                                          "[[:alpha:]]",
                                          "[[:upper:]]",
                                          "[[:lower:]]",
                                          "[[:alnum:]]",
                                          "[[:blank:]]",
                                          "[[:cntrl:]]",
                                          "[[:punct:]]",
                                          "[[:graph:]]",
                                          "[[:print:]]",
                                          "[[:xdigit:]]",
                                          "\\p{Lu}",
                                          "\\P{Ll}",
                                          "\\p{LC}",
                                          "\\pM",
                                          "\\p{Nd}",
                                          "\\p{Cn}",
                                          "\\p{Math_Symbol}",
                                          "\\p{Greek}",
                                          "\\p{sc=Cyrl}",
                                          "\\p{Han}",
                                          "\\p{Common}",
                                          "\\p{Unknown}",
                                          "[a-zǅσẞ]",
                                          "[\\x{100}-\\x{17F}\\x{10400}-\\x{1040F}]"};
    struct oracle_case question = {
        .op = CASE_ENDS, .text = many_code_points(), .costs = {NULL, 1, 1, 1, CASE_NULL, NULL, 0}};
    struct oracle_answer right = {0};
    struct oracle_answer ours = {0};
    for (size_t i = 0; i < 2 * sizeof sources / sizeof *sources; i++) {
        question.pattern = (struct case_bytes){sources[i / 2], strlen(sources[i / 2])};
        question.flags = i % 2 ? CASE_ICASE : 0;
        ask_reference(&question, &right);
        ask_production(&question, (struct oracle_route){0}, &ours);
        cr_expect_gt(right.row_count, 0, "%s: %s", sources[i / 2], right.message);
        cr_expect(answers_agree(&right, &ours), "%s with flags %u: %zu members, not %zu",
                  sources[i / 2], question.flags, ours.row_count, right.row_count);
    }
    answer_free(&right);
    answer_free(&ours);
}
