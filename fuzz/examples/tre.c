/*
 * libtre, joined to arex-fuzz. It is asked only for the least cost of a match, on patterns that it
 * reads as arex does, so a finding is a fault and no difference of opinion.
 */
#include <arex_fuzz.h>

#include <string.h>
#include <tre/tre.h>

static bool is_repeat(char symbol)
{
    return symbol == '*' || symbol == '+' || symbol == '?';
}

/* Escapes, brackets, braces and a repeat of a repeat each have a corner that TRE reads otherwise. */
static bool is_plain(struct arex_ref_bytes pattern)
{
    for (size_t i = 0; i < pattern.length; i++)
        if (strchr("\\[{", pattern.data[i]) ||
            (i > 0 && is_repeat(pattern.data[i - 1]) && is_repeat(pattern.data[i])))
            return false;
    return true;
}

void arex_fuzz_matcher(const struct arex_fuzz_case *question, struct arex_fuzz_answer *answer)
{
    if (!arex_fuzz_claim(answer, "cost", "core"))
        return;

    struct arex_ref_bytes pattern = question->pattern, text = question->text;
    regex_t compiled;
    if (question->options->flags || !is_plain(pattern) || memchr(text.data, '\0', text.length) ||
        tre_regncomp(&compiled, pattern.data, pattern.length, REG_EXTENDED) != REG_OK) {
        arex_fuzz_decline(answer);
        return;
    }

    regaparams_t bounds;
    regamatch_t match = {0};
    tre_regaparams_default(&bounds);
    bounds.max_cost = (int)question->options->k;
    if (tre_reganexec(&compiled, text.data, text.length, &match, bounds, 0) == REG_OK)
        arex_fuzz_add_match(answer, 0, 0, match.cost);
    tre_regfree(&compiled);
}
