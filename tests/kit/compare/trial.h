/*
 * A trial holds production to the reference. It compiles one case for the reference and for each
 * of several routes, then puts any number of texts to them, so every scratch is reused. It stops
 * at the first difference.
 */
#ifndef COMPARE_TRIAL_H
#define COMPARE_TRIAL_H

#include "compare/probe.h"
#include "compare/routes.h"

/* Counts of the reference's answers, whatever the number of routes. */
struct tally {
    uint64_t matched, unmatched;
    uint64_t rejected;    /* patterns that both sides reject alike */
    uint64_t over_budget; /* of the reference, so never compared */
    uint64_t exploded;    /* shufflestar took all of production's memory, as it may */
};

uint64_t judged_count(struct tally tally);

/*
 * Whether too many went unjudged for the rest to mean much. An engine that refused every hard case
 * would otherwise pass.
 */
bool excuses_too_many(struct tally tally);

struct trial {
    struct tally tally;
    const char *symptom; /* of the difference, or NULL */

    /* What was asked last, which is the difference if there is one. */
    struct oracle_case question;
    const struct probe *probe;
    struct oracle_route route;
    struct oracle_answer expected, actual;

    struct prepared_reference *reference;
    char *pattern, *text;
    const struct route_list *routes;
    struct prepared_production *productions[MAX_ROUTES];
};

/*
 * A trial must be zeroed before its first start, and may be started again; the tally runs on.
 * It borrows the tables and the routes. Each of these returns false once there is a difference.
 */
bool trial_start(struct trial *trial, const struct oracle_case *question,
                 const struct route_list *routes);
bool trial_ask(struct trial *trial, const struct probe *probe, struct case_bytes text);

/* Puts the last probe and text to production again, whose caches are now warm. */
bool trial_ask_again(struct trial *trial);

/* Every probe that does not look inside a match. */
bool trial_ask_every_search(struct trial *trial, struct case_bytes text);

void trial_end(struct trial *trial);

/* Whether the pattern may be one that is not regular, and so take exponential time and memory. */
bool mentions_shufflestar(const struct oracle_case *question);

#endif
