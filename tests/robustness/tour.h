/*
 * A tour calls every function of the public interface, and hashes the answers. The tests compare
 * the hash of a tour under stress with that of an undisturbed one.
 */
#ifndef AREX_TESTS_ROBUSTNESS_TOUR_H
#define AREX_TESTS_ROBUSTNESS_TOUR_H

#include <arex.h>

#include <stdbool.h>

struct scenario {
    const char *name;
    const char *pattern;
    const char *text;
    size_t copies; /* of the text, to make it long enough for a path; 0 is 1 */
    unsigned flags;
    uint32_t k;
    arex_path path;
    arex_policy policy;
    arex_status refusal; /* what arex_compile should say, if not AREX_OK */
    bool k_uses_table;
    bool has_smallest_cache;
    bool is_inspected;
    bool is_set;      /* each line of `pattern` is one of its patterns */
    bool is_language; /* to be asked about, not searched for */
};

/* The list ends with one that has no name. */
extern const struct scenario scenarios[];

struct tour {
    const struct scenario *scenario;
    /* Called when a call runs out of memory. If it returns true, the call is made again. */
    bool (*recover)(void);
    uint64_t hash;
    const char *failure; /* the first call that went wrong, or NULL */
};

/* What a scenario's source compiles to. None is set after a refusal or a failure. */
struct subject {
    arex_pattern *pattern;
    arex_language *language;
    arex_set *set;
};

struct subject tour_compile(struct tour *tour);
void tour_visit(struct tour *tour, struct subject subject);
void subject_free(struct subject subject);

#endif
