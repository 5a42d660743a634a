/*
 * The two parsers, on every short sequence of tokens.
 *
 * Random patterns are nearly all well formed, and random bytes seldom get far into a limit or an
 * operator. So each test here fixes a frame, such as a{...}, and fills it with every sequence of the
 * tokens that matter there, shortest first. The engines must give the same error, or else the same
 * answers. AREX_CASES sets how many sequences each test tries.
 */
#include "differential.h"

#include <stdio.h>
#include <string.h>

DIFFERENTIAL_SUITE(syntax);

enum { PATTERN_SIZE = 256, USUAL_SEQUENCES = 12000 };

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

struct frame {
    const char *before, *after;
    const char *const *tokens;
    const char *const *texts; /* that tell the readings of a well-formed pattern apart */
    unsigned flags;
};

static void append(char pattern[PATTERN_SIZE], const char *more)
{
    size_t length = strlen(pattern);
    cr_assert_lt(length + strlen(more), PATTERN_SIZE);
    memcpy(pattern + length, more, strlen(more) + 1);
}

/* Sequences are numbered in bijective base n, for n tokens, so 0 is the empty one. */
static void spell(const struct frame *frame, size_t number, char pattern[PATTERN_SIZE])
{
    size_t token_count = 1;
    while (frame->tokens[token_count])
        token_count++;
    append(pattern, frame->before);
    for (; number > 0; number = (number - 1) / token_count)
        append(pattern, frame->tokens[(number - 1) % token_count]);
    append(pattern, frame->after);
}

static void run(struct frame frame)
{
    static const struct case_table table = {"t", 2, 3, CASE_NULL, 1, NULL, 0};
    struct oracle_case question = case_defaults();
    question.flags = frame.flags;
    question.tables = &table;
    question.table_count = 1;
    fixture.routes = (struct route_list){.count = 1}; /* the planner's own choice */
    for (size_t number = 0, count = case_count(USUAL_SEQUENCES); number < count; number++) {
        char pattern[PATTERN_SIZE] = "";
        spell(&frame, number, pattern);
        question.pattern = (struct case_bytes){pattern, strlen(pattern)};
        start_trial(&question);
        for (const char *const *text = frame.texts; *text; text++)
            require_agreement(probe_of_op(CASE_ENDS), (struct case_bytes){*text, strlen(*text)});
    }
    cr_assert_gt(fixture.trial.tally.rejected, 0);
    cr_assert_gt(fixture.trial.tally.matched, 0);
}

/* ---- Operators ---- */

Test(syntax, operators)
{
    run((struct frame){"", "",
                       LIST("a", "(", ")", "(?:", "(?", "(*not:", "(*and:", "(*up:", ",", "|", "&",
                            "~", "*", "?", "^", "{e<2}", "{2}"),
                       LIST("", "aa,a&~b"), CASE_INFIX});
}

Test(syntax, names_of_operators)
{
    run((struct frame){"(*", ")", LIST("not", "and", "hom", "every", "a", "1", " ", ":", ",", ")"),
                       LIST("a1 :,a"), 0});
}

Test(syntax, mappings)
{
    run((struct frame){"(*hom", ":a=?)",
                       LIST(" ", "a", " a=", " b=", "=", ":", "\\", "d", ")", ",", "["),
                       LIST("a= :d\\),[ad", "aaa=="), 0});
}

Test(syntax, strides)
{
    run((struct frame){"(*every", ":abc)", LIST(" ", "0", "1", "2", " 1", " 32768", ":", "a"),
                       LIST("abc:ac"), 0});
}

/* ---- Perl's and Python's spellings ---- */

Test(syntax, inline_flags)
{
    run((struct frame){"(?", "^a. $)",
                       LIST("i", "m", "s", "x", "b", "-", ":", ")", ")(?", ")(", "r"),
                       LIST("A\n \na\n\nab \nab"), 0});
}

Test(syntax, comments_and_quotations)
{
    run((struct frame){
        "(?x)", "",
        LIST("a", " ", "#", "\n", "(?#", "(?e)", "(", ")", "\\Q", "\\E", "\\", "*", "?", "|", "~"),
        LIST("aa #\n(?#)\\Q*?|~"), CASE_INFIX});
}

Test(syntax, names_of_groups)
{
    run((struct frame){"(?", ">a)", LIST("P", "<", ">", "n", "1", "_", "é", "-", "=", "!", "\xFF"),
                       LIST("n1>a"), 0});
}

Test(syntax, groups_that_share_a_name)
{
    run((struct frame){"", "", LIST("(?<n>)", "(?<m>)", "|", "(?<n>", "(", ")"), LIST("a"), 0});
}

Test(syntax, code_points)
{
    run((struct frame){"\\", "",
                       LIST("u", "U", "00", "0010", "e9", "D8", "FFFF", "1", "{", "Z", "M"),
                       LIST("é\U0010FFFF\U0010E9E9\uFFFF1 Z"), 0});
}

/* ---- Repeats and limits ---- */

#define EDITED LIST("ab", "axb", "xb", "ba", "", "1ab1")

Test(syntax, braces)
{
    run((struct frame){"^(ab){", "}$",
                       LIST("0", "2", "32768", ",", " ", "e", "i", "<", "=", "+", "~", ":", "@",
                            "t", "}", "{", "?"),
                       EDITED, 0});
}

Test(syntax, items_of_a_limit)
{
    run((struct frame){"^(ab){", "}$",
                       LIST(" ", ",", "1", "#", "+", "s", "2i", "<2", "<0", "1000001"), EDITED, 0});
}

Test(syntax, after_a_first_item)
{
    run((struct frame){"^(ab){#", "<3}$", LIST(" ", ",", "1", "2i", "d", "+", "~", "<=", "e"),
                       EDITED, 0});
}

Test(syntax, class_of_a_limit)
{
    run((struct frame){"^(ab){e<2:", "$",
                       LIST("}", "x", " ", ".", "[", "]", "^", "\\", "b", "d", "1", "<", "(", "*"),
                       EDITED, 0});
}

/* ---- Brackets and escapes ---- */

Test(syntax, brackets)
{
    run((struct frame){
        "[", "]",
        LIST("a", "z", "-", "^", "]", "[", "\\", "d", ":", ".", "=", "[:digit:]", "[.-.]", "\xFF"),
        LIST("amz-^][\\d:.=1\xFF"), 0});
}

Test(syntax, names_in_brackets)
{
    run((struct frame){"[[", "]", LIST(":", ".", "=", "]", "[", "digit", "a", "^", " ", "\\", "-"),
                       LIST("a1:.=][^ \\-"), 0});
}

#define ESCAPES                                                                                    \
    LIST("\\", "x", "{", "}", "0", "1", "F", "D800", "b", "d", "k", "q", "<", "[", "]", "é", "\xFF")

Test(syntax, escapes)
{
    run((struct frame){"\\", "", ESCAPES, LIST("\x01\x11ÿ\\x{}01Fbdkq<[]é\xFF"), 0});
}

Test(syntax, escapes_of_bytes)
{
    run((struct frame){"[\\", "]", ESCAPES, LIST("\x01\x11ÿ\\x{}01Ffbdkq<[]é\xFF"),
                       CASE_BYTES | CASE_ICASE});
}

Test(syntax, properties)
{
    run((struct frame){"\\p", "",
                       LIST("{", "}", "^", "Z", "s", "gc=", "sc=", "=", " ", "_", "Ogam", "ASCII"),
                       LIST("Zs \u1681é{}^=_"), 0});
}
