/* One run of the kit: what it was asked, and what it found. The stages fill this in turn. */
#ifndef RUN_RUN_H
#define RUN_RUN_H

#include "conform/corpus.h"
#include "conform/seeded.h"
#include "options.h"
#include "port.h"
#include "protocol/profile.h"

#include <stdio.h>

/* A case that was run, and how it went. */
struct result {
    char *id;
    enum profile profile;
    enum case_op op;
    struct verdict verdict;
    double seconds;
    json_t *listed; /* the set of ways in which it is known to fail, or NULL */
    bool known;     /* it failed in one of them */

    /* Of a failure. */
    const struct vector *vector;
    struct vector *owned;  /* the same, if it was generated */
    struct vector *shrunk; /* NULL if there was no time, or if nothing smaller fails */
    struct verdict shrunk_verdict;
    bool did_not_repeat;
    size_t alike_before; /* new failures of its profile and signature */
};

struct counts {
    size_t outcomes[OUTCOME_COUNT]; /* without the known failures */
    size_t known;
    double seconds;
};

struct campaign {
    uint64_t last_seed;
    size_t saved; /* finds that the folder did not hold before */
    bool could_not_save;
};

struct run {
    struct run_options options;
    struct corpus corpus;
    struct port port;
    unsigned profiles;
    json_t *known;        /* what is listed for each id */
    size_t vague_entries; /* those that excuse any wrong answer */

    struct campaign campaign;
    json_t *signatures; /* for count_failure */

    struct result *results; /* in a campaign, only its finds */
    size_t result_count, result_capacity;
    struct counts by_op[PROFILE_COUNT][CASE_OP_COUNT], by_profile[PROFILE_COUNT], total;
    size_t restarts_in_a_row;
    size_t generated,
        over_budget;     /* cases; and those of them that the reference could not afford */
    const char *gave_up; /* why the run ended early, or NULL */
    json_t *stale;       /* why each stale known failure is so, by id */
    double seconds;
};

/* cases.c */
void run_cases(struct run *run);

/* Whether the run has generated cases of this profile. */
bool run_draws(const struct run *run, enum profile profile);

/* NULL if the case was not run. A result lasts until the next case is. */
struct result *run_seeded(struct run *run, struct generator *generator, struct seeded_name name);

/* results.c */
struct result *run_vector(struct run *run, const struct vector *vector);
void result_free(struct result *result);
size_t failure_count(const struct counts *counts);
size_t case_count(const struct counts *counts);
bool is_new_failure(const struct result *result);

/* NULL for a pass; otherwise why the port does not pass. */
const char *reason_to_fail(const struct run *run);

/* known_failures.c */
void read_known_failures(struct run *run);
bool is_known_failure(const struct result *result);
void find_stale_failures(struct run *run);
void write_known_failures(FILE *out, const struct run *run);

/* campaign.c */
void prepare_campaign(const struct run *run);
void run_campaign(struct run *run, FILE *out);

/* cause.c. The string and the list are to be freed. */
char *failure_signature(const struct vector *vector, const struct verdict *verdict);
unsigned case_oddities(const struct vector *vector);

/* Counts a failure under its profile and signature, and returns how many came before it. */
size_t count_failure(json_t *counts, const struct result *result);

/* The new failures, then NULL. The signatures take turns, and declined cases come last. */
struct result **failures_by_interest(const struct run *run);

/* shrinking.c */
void shrink_failure(struct run *run, struct result *result, double deadline);
void shrink_failures(struct run *run);

/* progress.c: one line on a terminal, which NULL wipes. */
void show_progress(const char *stage, size_t done, size_t total, size_t failures);

#endif
