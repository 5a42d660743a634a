/*
 * The little C that scripts/library.mjs needs to call the public header directly.
 *
 * JavaScript cannot make a C function pointer, so each kind of handler has one here. Those that
 * are given a result pass it on to the script.
 */
#include "arex.h"

#ifdef __wasm__
#define IMPORTED __attribute__((import_module("page"), import_name("handle")))

/* The script reads these structures as rows of 32-bit words. */
#define STANDS_AT(type, field, word)                                                               \
    _Static_assert(offsetof(type, field) == sizeof(uint32_t) * (word), "library.mjs reads " #type)
STANDS_AT(arex_error, message, 2);
STANDS_AT(arex_span, end, 1);
STANDS_AT(arex_match, cost, 2);
STANDS_AT(arex_edit, at, 10);
STANDS_AT(arex_range, last, 1);
STANDS_AT(arex_edge, label, 3);
#else
#define IMPORTED /* the linters read this file for the host */
#endif

IMPORTED int page_handle(size_t first, size_t second, size_t third);

/* It counts calls and not time, so a search stops at the same place on every machine. */
static int handle_stop(void *context)
{
    uint32_t *calls_left = context;

    if (*calls_left == 0)
        return 1;
    --*calls_left;
    return 0;
}

static int handle_end(void *context, size_t end, uint32_t cost_or_kinds)
{
    (void)context;
    return page_handle(end, cost_or_kinds, 0);
}

static int handle_match(void *context, const arex_match *match)
{
    (void)context;
    return page_handle(match->start, match->end, match->cost);
}

static int handle_edge(void *context, const arex_edge *edge)
{
    (void)context;
    return page_handle((uintptr_t)edge, 0, 0);
}

AREX_API arex_stop_handler stop_handler(void)
{
    return handle_stop;
}

/* It serves as an arex_kinds_handler too. */
AREX_API arex_end_handler end_handler(void)
{
    return handle_end;
}

AREX_API arex_match_handler match_handler(void)
{
    return handle_match;
}

AREX_API arex_edge_handler edge_handler(void)
{
    return handle_edge;
}
