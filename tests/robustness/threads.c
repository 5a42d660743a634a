/*
 * Threads tour one fresh pattern or language at once, after compiling their own, and must get the
 * answers that a lone thread gets. Under TSan, any write to what they share is an error.
 */
#include "tour.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { THREADS = 4 };

struct visitor {
    pthread_t thread;
    pthread_barrier_t *start;
    struct subject shared;
    struct tour tour;
};

static void *visit(void *context)
{
    struct visitor *visitor = context;
    pthread_barrier_wait(visitor->start);
    subject_free(tour_compile(&visitor->tour));
    tour_visit(&visitor->tour, visitor->shared);
    return NULL;
}

static const char *failure_of(const struct scenario *scenario)
{
    struct tour alone = {.scenario = scenario};
    struct subject shared = tour_compile(&alone);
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
    tour_visit(&alone, shared);
    subject_free(shared);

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
