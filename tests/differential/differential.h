/* What the tests that compare the engines share. */
#ifndef UNIT_DIFFERENTIAL_H
#define UNIT_DIFFERENTIAL_H

#include "compare/trial.h"
#include "generator/generator.h"

#include <criterion/criterion.h>

/* The sanitizers are several times slower, so they get a share of the work. */
#ifdef __SANITIZE_ADDRESS__
#define SANITIZED true
#else
#define SANITIZED false
#endif

/* Made before each test of a DIFFERENTIAL_SUITE, and freed after it. */
extern struct fixture {
    struct generator *generator;
    struct dice dice;         /* seeded by AREX_SEED */
    struct route_list routes; /* every route, until the test says otherwise */
    struct trial trial;
} fixture;

void set_up_fixture(void);
void tear_down_fixture(void);

#define DIFFERENTIAL_SUITE(name) TestSuite(name, .init = set_up_fixture, .fini = tear_down_fixture)

/* How many cases to run: AREX_CASES if it is set, or else `usual`, less under the sanitizers. */
size_t case_count(size_t usual);

/* Starts the fixture's trial on its routes, or asks it. A difference is shrunk, and fails the test. */
void start_trial(const struct oracle_case *question);
void require_agreement(const struct probe *probe, struct case_bytes text);
void require_agreement_on_every_search(struct case_bytes text);

/* Fails if the comparisons were too one-sided, or too often refused, to mean much. */
void require_telling_tally(void);

#endif
