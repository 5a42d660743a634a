/*
 * A matcher for arex-fuzz that asks the installed reference, so it is right on every op and profile.
 * OPS and PROFILES are its claim, and FAULT names a way to be wrong on a text that holds a b.
 */
#include <arex_fuzz.h>

#include <stdlib.h>
#include <string.h>

static bool is(const char *name, const char *other)
{
    return name && strcmp(name, other) == 0;
}

static bool search(struct arex_ref_pattern *pattern, const struct arex_fuzz_case *question,
                   struct arex_fuzz_answer *answer, struct arex_ref_error *error)
{
    const char *op = question->op;
    enum arex_ref_op search = is(op, "match")                     ? AREX_REF_MATCH
                              : is(op, "all")                     ? AREX_REF_ALL
                              : is(op, "ends") || is(op, "spans") ? AREX_REF_ENDS
                                                                  : AREX_REF_BEST;
    struct arex_ref_matches found = {0};
    bool answered = arex_ref_search(pattern, search, question->text, &found, error);
    for (size_t i = 0; i < found.count; i++)
        arex_fuzz_add_match(answer, found.items[i].start, found.items[i].end, found.items[i].cost);
    return answered;
}

static bool ask(struct arex_ref_pattern *pattern, const struct arex_fuzz_case *question,
                const char *fault, struct arex_fuzz_answer *answer, struct arex_ref_error *error)
{
    size_t count = 0;
    if (is(question->op, "groups")) {
        struct arex_ref_span *groups;
        if (!arex_ref_groups(pattern, is(fault, "policy") ? AREX_REF_POSIX : question->policy,
                             question->text, &groups, &count, error))
            return false;
        for (size_t i = 0; i < count; i++)
            arex_fuzz_add_match(answer, groups[i].start, groups[i].end, 0);
    } else if (is(question->op, "kinds")) {
        struct arex_ref_end *ends;
        if (!arex_ref_kinds(pattern, question->text, &ends, &count, error))
            return false;
        for (size_t i = 0; i < count; i++)
            arex_fuzz_add_kinds(answer, ends[i].offset, is(fault, "kinds") ? 1 : ends[i].kinds);
    } else if (is(question->op, "align")) {
        struct arex_ref_script script;
        if (!arex_ref_align(pattern, question->text, &script, error))
            return false;
        if (is(fault, "script") && script.edit_count > 0)
            script.edits[0].kind = (enum arex_ref_edit_kind)99;
        arex_fuzz_set_script(answer, &script);
    } else {
        return search(pattern, question, answer, error);
    }
    return true;
}

void arex_fuzz_matcher(const struct arex_fuzz_case *question, struct arex_fuzz_answer *answer)
{
    if (!arex_fuzz_claim(answer, getenv("OPS"), getenv("PROFILES")))
        return;

    const char *fault = getenv("FAULT");
    if (is(fault, "lazy")) {
        arex_fuzz_decline(answer);
        return;
    }
    if (!memchr(question->text.data, 'b', question->text.length))
        fault = NULL;
    if (is(fault, "crash"))
        abort();

    struct arex_ref_error error;
    struct arex_ref_pattern *pattern =
        arex_ref_compile(question->pattern, question->options, &error);
    if (!pattern && is(fault, "lenient"))
        return;
    if (!pattern || !ask(pattern, question, fault, answer, &error))
        arex_fuzz_refuse(answer, error.status);
    arex_ref_free(pattern);
}
