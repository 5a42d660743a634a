/* What Eva runs: patterns that use every form and operator, each with every search. */
#include "arex_reference.h"

#include <string.h>

#ifdef __FRAMAC__
#include <__fc_builtin.h>
#endif

static const struct {
    const char *source;
    unsigned flags;
    int64_t k;
} samples[] = {{"^(a|\\x62)+?[^\\d[:word:]c-e]{0,2}", AREX_REF_ICASE | AREX_REF_NEWLINE, 0},
               {"a.", AREX_REF_LITERAL | AREX_REF_BYTES, 1},
               {"a{+1#1:\\pL}", 0, 0},
               {"a{2i+t<3}", 0, 0},
               {"a{@t<=1}", 0, 0},
               {"~\\>&a", AREX_REF_INFIX, 0},
               {"(*xor:a,(*minus:,a))", 0, 0},
               {"(*lquot:a,(*rquot:(*shuffle:a,b),b))", 0, 0},
               {"(*prefixes:(*suffixes:a))", 0, 0},
               {"(*up:(*down:(*reverse:a)))", 0, 0},
               {"(*hom a=b:(*invhom b=:(*every 1 2:a)))", 0, 0},
               {"(*bar:(*tilde:(*shufflestar:a)))", 0, 0}};

static bool run(size_t sample)
{
    const struct arex_ref_rule rule = {{"a", 1}, {"ab", 2}, 1};
    const struct arex_ref_table table = {"t", 1, AREX_REF_NULL, 1, AREX_REF_NULL, &rule, 1};
    const struct arex_ref_options options = {sizeof options,
                                             samples[sample].flags,
                                             samples[sample].k,
                                             {"", 1, 1, 1, AREX_REF_NULL, NULL, 0},
                                             &table,
                                             1};
    struct arex_ref_bytes source = {samples[sample].source, strlen(samples[sample].source)};
    struct arex_ref_error error;
    struct arex_ref_matches matches;
    struct arex_ref_pattern *pattern = arex_ref_compile(source, &options, &error);
    bool answered = pattern != NULL;
    for (enum arex_ref_op op = AREX_REF_MATCH; answered && op <= AREX_REF_ALL; op++)
        answered = arex_ref_search(pattern, op, (struct arex_ref_bytes){"ab", 2}, &matches, &error);
    arex_ref_free(pattern);
    return answered;
}

#ifndef SAMPLE
#define SAMPLE 0
#endif

int main(void)
{
    bool answered = run(SAMPLE);
#ifdef __FRAMAC__
    Frama_C_show_each_answered(answered);
#endif
    return !answered;
}
