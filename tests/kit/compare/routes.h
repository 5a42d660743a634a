/* Every way that production can be forced to go on this processor. */
#ifndef COMPARE_ROUTES_H
#define COMPARE_ROUTES_H

#include "engines/engines.h"
#include "generator/dice.h"

enum { MAX_ROUTES = 256, ROUTE_NAME_SIZE = 80 };

struct route_list {
    struct oracle_route routes[MAX_ROUTES];
    size_t count;
};

/* Each path, at each SIMD level that the processor has, with the usual and the smallest cache. */
void list_every_route(struct route_list *list);

/* Each path of a single pattern once, with the SIMD level and the cache drawn. */
void draw_route_for_each_path(struct route_list *list, struct dice *dice);

/* One path, SIMD level and cache, all drawn. */
void draw_one_route(struct route_list *list, struct dice *dice);

void name_route(struct oracle_route route, char name[ROUTE_NAME_SIZE]);

#endif
