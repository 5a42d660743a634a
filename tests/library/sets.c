/* Sets of patterns, by the public header. */
#include <stdio.h>

#include "library/production.h"

static int note_match(void *context, size_t number, const arex_match *match)
{
    char *notes = context;
    sprintf(notes + strlen(notes), "%zu:%zu-%zu/%u ", number, match->start, match->end,
            (unsigned)match->cost);
    return 0;
}

Test(sets, each_pattern_has_its_own_k)
{
    const char *sources[] = {"cat", "dog", "cot"};
    arex_set *set;
    arex_set_scratch *scratch;
    cr_assert_eq(arex_set_compile(&set, sources, (size_t[]){3, 3, 3}, (uint32_t[]){1, 1, 0}, 3,
                                  NULL, NULL, NULL),
                 AREX_OK);
    cr_assert_eq(arex_set_scratch_new(&scratch, set), AREX_OK);
    char notes[100] = "";
    cr_assert_eq(arex_set_all_of_each(scratch, "dig cut cat", 11, note_match, notes), AREX_OK);
    cr_assert_str_eq(notes, "0:4-7/1 0:8-11/0 1:0-3/1 ");
    arex_set_scratch_free(scratch);
    arex_set_free(set);
}
