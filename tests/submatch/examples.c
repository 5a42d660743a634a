/* The examples of the papers and of specs/standard/submatches.md, and one for each of that page's rules. */
#include "submatch.h"

#include <string.h>

struct example {
    const char *pattern, *text;
    int64_t k;
    const char *spans;
};

static void expect_groups(const struct example *examples, size_t count, enum case_policy policy)
{
    for (size_t i = 0; i < count * ENGINE_COUNT; i++) {
        const struct example *example = &examples[i / ENGINE_COUNT];
        enum engine engine = (enum engine)(i % ENGINE_COUNT);
        struct oracle_case question =
            plain_case(CASE_GROUPS, example->pattern, example->text, example->k);
        question.policy = policy;
        char spans[SPANS_SIZE];
        spell_groups(engine, &question, spans);
        cr_expect_str_eq(spans, example->spans, "%s on \"%s\": %s gives %s, not %s",
                         example->pattern, example->text, engine_name(engine), spans,
                         example->spans);
    }
}

#define EXPECT_GROUPS(policy, ...)                                                                 \
    expect_groups((struct example[]){__VA_ARGS__},                                                 \
                  sizeof((struct example[]){__VA_ARGS__}) / sizeof(struct example), policy)

static void expect_of_both(const char *request, const char *result)
{
    for (enum engine engine = 0; engine < ENGINE_COUNT; engine++)
        expect_result(engine, request, result);
}

Test(groups, wingbrant_examples_30_to_34)
{
    EXPECT_GROUPS(CASE_POSIX, {"(a|)((ab)|)", "ab", 0, "(0,2)(0,0)(0,2)(0,2)"},
                  {"[ab]*(([bc])*)", "abbcc", 0, "(0,5)(3,5)(4,5)"},
                  {"(a*)(a*)a", "aa", 0, "(0,2)(0,1)(1,1)"},
                  {"(a*?)(a*?)a", "aa", 0, "(0,2)(0,0)(0,1)"});
}

/* His outer pair of early tags is the lazy {1}?. */
Test(groups, wingbrant_example_35)
{
    const char *pattern = "((a*?)(a*)){1}?a";
    EXPECT_GROUPS(CASE_POSIX, {pattern, "aaa", 0, "(0,3)(0,2)(0,0)(0,2)"});
    EXPECT_GROUPS(CASE_PRE_ORDER, {pattern, "aaa", 0, "(0,1)(0,0)(0,0)(0,0)"});
    EXPECT_GROUPS(CASE_POST_ORDER, {pattern, "aaa", 0, "(0,3)(0,2)(0,0)(0,2)"});
}

Test(groups, policies)
{
    const char *flat = "(a|ab)(c|bcd)";
    const char *nested = "((a|ab)(c|bcd))";
    EXPECT_GROUPS(CASE_POSIX, {flat, "abcd", 0, "(0,4)(0,1)(1,4)"},
                  {"<.+?>", "<a><b>", 0, "(0,6)"});
    EXPECT_GROUPS(CASE_PRE_ORDER, {flat, "abcd", 0, "(0,3)(0,2)(2,3)"},
                  {nested, "abcd", 0, "(0,4)(0,4)(0,1)(1,4)"}, {"<.+?>", "<a><b>", 0, "(0,3)"},
                  {"x<.+?>", "y<a><b>", 1, "(0,4)"}, {"a|ab", "ab", 0, "(0,1)"});
    EXPECT_GROUPS(CASE_POST_ORDER, {nested, "abcd", 0, "(0,3)(0,3)(0,2)(2,3)"});
}

Test(groups, laziness)
{
    EXPECT_GROUPS(CASE_POSIX, {"(\\w+=.*?),(.*)", "a=1,b=2,c", 0, "(0,9)(0,3)(4,9)"},
                  {"((a*?)(a*))(a*)", "aaa", 0, "(0,3)(0,3)(0,0)(0,3)(3,3)"},
                  {"(a+?)*", "aaa", 0, "(0,3)(2,3)"}, {"(a*)*?b", "b", 0, "(0,1)(?,?)"},
                  {"(a)?\?(a*)", "aa", 0, "(0,2)(?,?)(0,2)"});
}

Test(groups, edits_at_a_boundary)
{
    EXPECT_GROUPS(CASE_POSIX, {"(foo)(bar)", "fooxbar", 1, "(0,7)(0,4)(4,7)"},
                  {"id=([0-9]+);", "id=x42;", 1, "(0,7)(3,6)"},
                  {"^(cat)$", "xcats", 2, "(0,5)(0,5)"},
                  {"(foo)(bar){i<=1}", "fooxbar", 0, "(0,7)(0,3)(3,7)"},
                  {"(ab)(c)(de)", "abde", 1, "(0,4)(0,2)(2,2)(2,4)"},
                  {"^((ab){e<=1})+$", "axxbab", 0, "(0,6)(4,6)(4,6)"});
}

Test(groups, cost_comes_before_length)
{
    EXPECT_GROUPS(CASE_POSIX, {"^(a*)(b*)$", "aabbb", 3, "(0,5)(0,2)(2,5)"},
                  {"(cat)|(cot)", "cot", 1, "(0,3)(?,?)(0,3)"});
}

Test(groups, named_operators_set_no_group)
{
    EXPECT_GROUPS(CASE_POSIX, {"(*and:(a+),.*)(b)", "aab", 0, "(0,3)(?,?)(2,3)"},
                  {"((*not:.*b.*))(.*)", "aaba", 0, "(0,4)(0,2)(2,4)"});
}

Test(groups, edits_across_cuts)
{
    expect_of_both("{'op':'groups','pattern':'(?:(xa)(by)){t<=1}','text':'xbay'}",
                   "[[0,4],[0,2],[2,4]]");
    expect_of_both("{'op':'groups','pattern':'(?:(r)(n)){@t}','text':'m',"
                   "'tables':{'t':{'rules':[['rn','m',1]]}}}",
                   "[[0,1],[0,1],[1,1]]");
    expect_of_both("{'op':'groups','pattern':'(?:(a)(b)){@t}','text':'wxyz',"
                   "'tables':{'t':{'rules':[['ab','wxyz',1]]}}}",
                   "[[0,4],[0,1],[1,4]]");
    /* A swap may start with the only symbol of an iteration and leave it. */
    expect_of_both("{'op':'groups','pattern':'^(?:(a)+b){t<=1}$','text':'aba'}", "[[0,3],[1,2]]");
    /* The second iteration is silent, so the first one reports. */
    expect_of_both("{'op':'groups','pattern':'(?:([ab])+c){@t}','text':'z',"
                   "'tables':{'t':{'rules':[['abc','z',1]]}}}",
                   "[[0,1],[0,1]]");
}

Test(kinds, muzatko_examples_2_and_3)
{
    expect_of_both("{'op':'kinds','pattern':'ab*ab*a(bab*ab*a)*','text':'abxaa','k':1}",
                   "[[4,['sub']],[5,['ins','del','sub']]]");
    expect_of_both("{'op':'kinds','pattern':'ab*ab*a(bab*ab*a)*','text':'abbbabab','k':1}",
                   "[[5,['del','sub']],[6,['del','sub']],[7,['exact','ins','del','sub']],"
                   "[8,['ins','del','sub']]]");
}

/* Only a second, deleted b brings a deletion: a lone b must stay, or insertions cost too much. */
Test(kinds, a_silent_iteration_counts)
{
    expect_of_both("{'op':'kinds','pattern':'^(b$)+','text':'ab','k':2}",
                   "[[2,['ins','del','sub']]]");
}

Test(kinds, an_edit_must_change_the_text)
{
    expect_of_both("{'op':'kinds','pattern':'a{s<=1}','text':'A','flags':['icase']}",
                   "[[1,['exact']]]");
    expect_of_both("{'op':'kinds','pattern':'[ab]{s<=1}','text':'a'}", "[[1,['exact','sub']]]");
    expect_of_both("{'op':'kinds','pattern':'(..){t<=1}','text':'aab'}",
                   "[[2,['exact']],[3,['exact','swap']]]");
}

Test(scripts, the_example_of_the_manual)
{
    expect_result(
        PRODUCTION_BAND, "{'op':'align','pattern':'colou?r','text':'the kolr red','k':2}",
        "{'start':4,'end':8,'cost':2,'word':'color','operator_cost':0,"
        "'counts':{'ins':0,'del':1,'sub':1,'swap':0,'rule':0},'edits':["
        "{'kind':'sub','from':'c','to':'k','start':4,'end':5,'cost':1,'limit':null,'depth':0,"
        "'at':0},"
        "{'kind':'del','from':'o','to':'','start':7,'end':7,'cost':1,'limit':null,'depth':0,"
        "'at':3}]}");
}

Test(scripts, an_outer_limit_edits_what_an_inner_one_gave)
{
    expect_result(
        PRODUCTION_DFA,
        "{'op':'align','pattern':'^((am){@t}e){t<=1}$','text':'aren',"
        "'tables':{'t':{'rules':[['m','rn',3]]}}}",
        "{'start':0,'end':4,'cost':4,'word':'ame','operator_cost':0,"
        "'counts':{'ins':0,'del':0,'sub':0,'swap':1,'rule':1},'edits':["
        "{'kind':'rule','from':'m','to':'rn','start':1,'end':3,'cost':3,'limit':6,'depth':1,"
        "'at':1},"
        "{'kind':'swap','from':'ne','to':'en','start':2,'end':4,'cost':1,'limit':12,'depth':0,"
        "'at':2}]}");
}

Test(scripts, edits_inside_an_operator_are_only_summed)
{
    expect_result(PRODUCTION_DFA,
                  "{'op':'align','pattern':'(*minus:(cat){s<=1},cat)','text':'cot'}",
                  "{'start':0,'end':3,'cost':1,'word':'cot','operator_cost':1,"
                  "'counts':{'ins':0,'del':0,'sub':0,'swap':0,'rule':0},'edits':[]}");
}
