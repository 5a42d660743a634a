/* Linked in front of libarex with --wrap: a fault for each part of a search that is seldom wrong. */
#include "arex.h"

uint32_t __real_arex_inspection_start(const arex_inspection *inspection, uint32_t class_before);
uint32_t __real_arex_inspection_cost(const arex_inspection *inspection, uint32_t state,
                                     uint32_t class_after);
uint32_t __real_arex_inspection_longest_match(const arex_inspection *inspection);

/* A walk that starts inside a text forgets what came before. */
uint32_t __wrap_arex_inspection_start(const arex_inspection *inspection, uint32_t class_before)
{
    (void)class_before;
    return __real_arex_inspection_start(inspection, AREX_TEXT_EDGE);
}

/* Every position is taken for the end of the text. */
uint32_t __wrap_arex_inspection_cost(const arex_inspection *inspection, uint32_t state,
                                     uint32_t class_after)
{
    (void)class_after;
    return __real_arex_inspection_cost(inspection, state, AREX_TEXT_EDGE);
}

uint32_t __wrap_arex_inspection_longest_match(const arex_inspection *inspection)
{
    return __real_arex_inspection_longest_match(inspection) - 1;
}
