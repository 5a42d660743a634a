/*
 * Threads tour one fresh pattern at once, while compiling their own, and must get the answers that
 * a lone thread gets. Under TSan, any write to the shared pattern or to a global is an error.
 */
#include "tour.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { THREADS = 4 };

struct visitor {
    pthread_t thread;
    pthread_barrier_t *start;
    const arex_pattern *shared;
    struct tour tour;
};

static void compile_and_search(struct tour *tour, const arex_pattern *shared)
{
    arex_pattern *own = tour_compile(tour);
    if (own)
        tour_search(tour, shared ? shared : own);
    arex_pattern_free(own);
}

static void *visit(void *context)
{
    struct visitor *visitor = context;
    pthread_barrier_wait(visitor->start);
    compile_and_search(&visitor->tour, visitor->shared);
    return NULL;
}

static const char *failure_of(const struct scenario *scenario)
{
    struct tour setup = {.scenario = scenario};
    arex_pattern *shared = tour_compile(&setup);
    pthread_barrier_t start;
    pthread_barrier_init(&start, NULL, THREADS);
    struct visitor visitors[THREADS];
    for (struct visitor *visitor = visitors; visitor < visitors + THREADS; visitor++) {
        *visitor = (struct visitor){.start = &start, .shared = shared, .tour.scenario = scenario};
        if (pthread_create(&visitor->thread, NULL, visit, visitor) != 0) {
            puts("cannot start a thread");
            exit(EXIT_FAILURE);
        }
    }
    for (size_t i = 0; i < THREADS; i++)
        pthread_join(visitors[i].thread, NULL);
    pthread_barrier_destroy(&start);
    arex_pattern_free(shared);

    struct tour alone = {.scenario = scenario};
    compile_and_search(&alone, NULL);
    for (size_t i = 0; i < THREADS; i++)
        if (visitors[i].tour.failure || visitors[i].tour.hash != alone.hash)
            return visitors[i].tour.failure ? visitors[i].tour.failure : "an answer changed";
    return alone.failure;
}

int main(void)
{
    size_t passed = 0;
    size_t failed = 0;
    for (const struct scenario *scenario = scenarios; scenario->name; scenario++) {
        const char *failure = failure_of(scenario);
        if (failure)
            printf("%s: %s\n", scenario->name, failure);
        failed += failure != NULL;
        passed += failure == NULL;
    }
    printf("threads: %zu passed, %zu failed\n", passed, failed);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
