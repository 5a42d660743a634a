/* What only a caller of the installed library can get wrong: the protocol cannot ask these. */
#include "ask.h"

#include <criterion/criterion.h>

static void expect_refusal(const struct arex_ref_options *options)
{
    struct arex_ref_error error = {0};
    cr_expect_null(arex_ref_compile(bytes_of_string("a{@t<=1}"), options, &error));
    cr_expect_eq(error.status, AREX_REF_REQUEST, "%s", error.message);
}

Test(reference_arguments, bad_options_are_refused)
{
    struct arex_ref_options good = AREX_REF_OPTIONS_INIT;
    struct arex_ref_table table = {.name = "t"};
    good.tables = &table;
    good.table_count = 1;
    arex_ref_free(must_compile("a{@t<=1}", &good));

    struct arex_ref_options unsized = good, later = good, flagged = good;
    unsized.size = 0;
    later.size += sizeof(int64_t);
    flagged.flags = AREX_REF_NEWLINE << 1;
    expect_refusal(&unsized);
    expect_refusal(&later);
    expect_refusal(&flagged);
    table.name = NULL;
    expect_refusal(&good);
}

Test(reference_arguments, an_unknown_op_or_policy_is_refused)
{
    struct arex_ref_options options = AREX_REF_OPTIONS_INIT;
    struct arex_ref_pattern *pattern = must_compile("a", &options);
    struct arex_ref_bytes text = bytes_of_string("a");
    struct arex_ref_error of_op = {0}, of_policy = {0};
    struct arex_ref_matches matches;
    struct arex_ref_span *groups;
    size_t count;
    cr_expect_not(arex_ref_search(pattern, AREX_REF_ALL + 1, text, &matches, &of_op));
    cr_expect_not(
        arex_ref_groups(pattern, AREX_REF_POST_ORDER + 1, text, &groups, &count, &of_policy));
    cr_expect(of_op.status == AREX_REF_REQUEST && of_policy.status == AREX_REF_REQUEST);
    cr_expect(arex_ref_search(pattern, AREX_REF_BEST, text, &matches, &of_op) &&
              matches.count == 1);
    arex_ref_free(pattern);
}
