/* The lists come from the library's own names, so a new path is tested as soon as it has one. */
#include "compare/routes.h"

#include "common/message.h"

#include <stdio.h>

enum { MAX_LEVELS = 16 };

/* AREX_SIMD_AUTO is left out: it is the last of these. */
static size_t list_simd_levels(int levels[MAX_LEVELS])
{
    size_t count = 0;
    arex_options *options = must_have(arex_options_new());
    levels[count++] = AREX_SIMD_PORTABLE;
    for (int simd = AREX_SIMD_PORTABLE + 1; arex_simd_name((arex_simd)simd); simd++)
        if (count < MAX_LEVELS && arex_options_set_simd(options, (arex_simd)simd) == AREX_OK)
            levels[count++] = simd;
    arex_options_free(options);
    return count;
}

static void add_route(struct route_list *list, int path, int simd, bool smallest_cache)
{
    if (list->count < MAX_ROUTES)
        list->routes[list->count++] = (struct oracle_route){path, simd, smallest_cache};
}

void list_every_route(struct route_list *list)
{
    int levels[MAX_LEVELS];
    size_t level_count = list_simd_levels(levels);
    list->count = 0;
    for (int path = 0; arex_path_name((arex_path)path); path++) {
        for (size_t i = 0; i < level_count; i++) {
            add_route(list, path, levels[i], false);
            add_route(list, path, levels[i], true);
        }
    }
}

/* One draw whatever the processor, so that the choices after it stay the same. */
static void add_drawn_route(struct route_list *list, int path, struct dice *dice)
{
    int levels[MAX_LEVELS];
    size_t level_count = list_simd_levels(levels);
    size_t drawn = dice_below(dice, 240);
    add_route(list, path, levels[drawn / 4 % level_count], drawn % 4 == 3);
}

/* The paths in order, but for the one that only sets have. Past the last, it has no name. */
static arex_path nth_path(size_t n)
{
    return (arex_path)(n + (n >= AREX_PATH_DELETIONS));
}

void draw_route_for_each_path(struct route_list *list, struct dice *dice)
{
    list->count = 0;
    for (size_t n = 0; arex_path_name(nth_path(n)); n++)
        add_drawn_route(list, (int)nth_path(n), dice);
}

void draw_one_route(struct route_list *list, struct dice *dice)
{
    size_t path_count = 0;
    while (arex_path_name(nth_path(path_count)))
        path_count++;
    list->count = 0;
    add_drawn_route(list, (int)nth_path(dice_below(dice, path_count)), dice);
}

void name_route(struct oracle_route route, char name[ROUTE_NAME_SIZE])
{
    (void)snprintf(name, ROUTE_NAME_SIZE, "path %s, simd %s%s",
                   arex_path_name((arex_path)route.path), arex_simd_name((arex_simd)route.simd),
                   route.smallest_cache ? ", smallest cache" : "");
}
