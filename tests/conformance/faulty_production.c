/* Linked in front of libarex with --wrap, so that there are differences to find. */
#include "arex.h"

#include <stdlib.h>
#include <string.h>

arex_status __real_arex_contains(arex_scratch *scratch, const char *text, size_t length);
arex_status __real_arex_best(arex_scratch *scratch, const char *text, size_t length,
                             arex_match *match);
arex_status __real_arex_lines(arex_scratch *scratch, const char *text, size_t length,
                              unsigned line_flags, arex_line_handler handler, void *context);

/* Overcharges for a text that holds a '$'. */
arex_status __wrap_arex_best(arex_scratch *scratch, const char *text, size_t length,
                             arex_match *match)
{
    arex_status status = __real_arex_best(scratch, text, length, match);

    match->cost += status == AREX_OK && memchr(text, '$', length);
    return status;
}

/* Refuses a text that holds a '%', as if it took all the memory. Crashes on a '!'. */
arex_status __wrap_arex_contains(arex_scratch *scratch, const char *text, size_t length)
{
    if (memchr(text, '!', length))
        abort();
    return memchr(text, '%', length) ? AREX_ERROR_LIMIT
                                     : __real_arex_contains(scratch, text, length);
}

/* Stops at a '#'. */
arex_status __wrap_arex_lines(arex_scratch *scratch, const char *text, size_t length,
                              unsigned line_flags, arex_line_handler handler, void *context)
{
    const char *stop = memchr(text, '#', length);

    return __real_arex_lines(scratch, text, stop ? (size_t)(stop - text) : length, line_flags,
                             handler, context);
}
