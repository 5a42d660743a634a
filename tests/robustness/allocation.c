/*
 * Fails each allocation of a tour in turn: that one alone, and then that one and all that follow
 * until the library reports it. The library must say AREX_ERROR_MEMORY or do without, give the
 * usual answers afterwards, and free everything. The linker's --wrap sends allocations here.
 */
#include "tour.h"

#include <stdio.h>
#include <stdlib.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

static struct {
    size_t calls;
    size_t first_failure; /* the number of the call, from 1; 0 for none */
    bool keeps_failing;
    bool went_on;      /* the library allocated again before it reported a failure */
    size_t unreported; /* failures since the library last reported one */
    long live_blocks;
} heap;

static bool refuses(void)
{
    heap.went_on |= heap.unreported > 0;
    bool fails = ++heap.calls == heap.first_failure || (heap.keeps_failing && heap.unreported > 0);
    heap.unreported += fails;
    return fails;
}

static void *counted(void *memory)
{
    heap.live_blocks += memory != NULL;
    return memory;
}

void *__wrap_malloc(size_t size)
{
    return refuses() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return refuses() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *memory, size_t size)
{
    if (!memory)
        return __wrap_malloc(size);
    return refuses() ? NULL : __real_realloc(memory, size);
}

void __wrap_free(void *memory)
{
    heap.live_blocks -= memory != NULL;
    __real_free(memory);
}

/* A report with no failure behind it is a fault: an error that outlived its cause. */
static bool recover(void)
{
    bool had_failure = heap.unreported > 0;
    heap.unreported = 0;
    return had_failure;
}

static struct tour take_tour(const struct scenario *scenario, size_t first_failure,
                             bool keeps_failing)
{
    heap.calls = heap.unreported = 0;
    heap.live_blocks = 0;
    heap.went_on = false;
    heap.first_failure = first_failure;
    heap.keeps_failing = keeps_failing;
    struct tour tour = {.scenario = scenario, .recover = recover};
    struct subject subject = tour_compile(&tour);
    tour_visit(&tour, subject);
    subject_free(subject);
    if (!tour.failure && heap.live_blocks != 0)
        tour.failure = "memory was leaked";
    return tour;
}

static bool survives(const struct scenario *scenario, size_t *failures_tried)
{
    struct tour usual = take_tour(scenario, 0, false);
    size_t allocations = heap.calls;
    if (usual.failure || allocations == 0) {
        printf("%s: %s\n", scenario->name, usual.failure ? usual.failure : "nothing was allocated");
        return false;
    }
    for (size_t failure = 1; failure <= allocations; failure++) {
        for (int keeps_failing = 0; keeps_failing <= 1; keeps_failing++) {
            struct tour tour = take_tour(scenario, failure, keeps_failing);
            if (tour.failure || tour.hash != usual.hash) {
                printf("%s: failing allocation %zu of %zu%s: %s\n", scenario->name, failure,
                       allocations, keeps_failing ? " and those after it" : "",
                       tour.failure ? tour.failure : "an answer changed");
                return false;
            }
            if (!heap.went_on)
                break;
        }
    }
    *failures_tried += allocations;
    return true;
}

int main(void)
{
    size_t passed = 0;
    size_t failed = 0;
    size_t failures_tried = 0;
    for (const struct scenario *scenario = scenarios; scenario->name; scenario++) {
        if (survives(scenario, &failures_tried))
            passed++;
        else
            failed++;
        fflush(stdout);
    }
    printf("Failed each of %zu allocations in turn.\nallocation: %zu passed, %zu failed\n",
           failures_tried, passed, failed);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
