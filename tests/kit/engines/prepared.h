/*
 * A case compiled once and put to many texts.
 *
 * *_prepare reads all of the case but its op and its text, and borrows it until *_release. It
 * returns NULL, with the reason in `answer`, if the engine refuses. *_release accepts NULL.
 */
#ifndef ORACLE_PREPARED_H
#define ORACLE_PREPARED_H

#include "arex.h"
#include "protocol/case.h"

struct prepared_reference;

struct prepared_reference *reference_prepare(const struct oracle_case *question,
                                             struct oracle_answer *answer);
void reference_ask(struct prepared_reference *prepared, enum case_op op, struct case_bytes text,
                   struct oracle_answer *answer);
void reference_release(struct prepared_reference *prepared);

/* For those who call the reference themselves. */
struct reference_error;
struct reference_pattern *reference_pattern_of(const struct prepared_reference *prepared);
void reference_report(const struct reference_error *error, struct oracle_answer *answer);

struct prepared_production {
    arex_pattern *pattern;
    arex_scratch *scratch;
};

struct prepared_production *production_prepare(const struct oracle_case *question,
                                               struct oracle_route route,
                                               struct oracle_answer *answer);
void production_ask(struct prepared_production *prepared, enum case_op op, struct case_bytes text,
                    struct oracle_answer *answer);
void production_release(struct prepared_production *prepared);

/* For those who call the library themselves. On NULL, `answer` says why. */
arex_options *production_options(const struct oracle_case *question, struct oracle_answer *answer);
void production_report(const arex_error *error, struct oracle_answer *answer);

/* A row, with a start and an end, for each line of `text` that arex_lines reports. */
void production_ask_lines(struct prepared_production *prepared, struct case_bytes text,
                          unsigned line_flags, struct oracle_answer *answer);

#endif
