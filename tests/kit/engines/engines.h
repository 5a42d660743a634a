/* Puts a case to either engine of arex. Each function overwrites `answer`. */
#ifndef ORACLE_ENGINES_H
#define ORACLE_ENGINES_H

#include "arex.h"
#include "arex_reference.h"
#include "protocol/case.h"

/* Which way production must go. All zero leaves it to the planner. */
struct oracle_route {
    int path, simd; /* an arex_path and an arex_simd */
    bool smallest_cache;
};

struct oracle_engine {
    bool is_reference;
    struct oracle_route route; /* of production */
};

void ask_reference(const struct oracle_case *question, struct oracle_answer *answer);
void ask_production(const struct oracle_case *question, struct oracle_route route,
                    struct oracle_answer *answer);
void ask_engine(struct oracle_engine engine, const struct oracle_case *question,
                struct oracle_answer *answer);

/* The server borrows `engine`. */
struct protocol_server engine_server(const struct oracle_engine *engine);

/*
 * A case compiled once and put to many texts.
 *
 * *_prepare reads all of the case but its op and its text, and borrows it until *_release. It
 * returns NULL, with the reason in `answer`, if the engine refuses. *_release accepts NULL.
 */
struct prepared_reference;

struct prepared_reference *reference_prepare(const struct oracle_case *question,
                                             struct oracle_answer *answer);
void reference_ask(struct prepared_reference *prepared, enum case_op op, struct case_bytes text,
                   struct oracle_answer *answer);
void reference_release(struct prepared_reference *prepared);

/* For those who call the reference themselves. */
struct arex_ref_pattern *reference_pattern_of(const struct prepared_reference *prepared);
void reference_report(const struct arex_ref_error *error, struct oracle_answer *answer);

/* To be freed. They borrow the case's strings. */
struct arex_ref_options *reference_options_of(const struct oracle_case *question);

/* Each adds a result in the reference's form. A match keeps only the fields that `op` reports. */
void reference_add_match(enum case_op op, struct arex_ref_match match,
                         struct oracle_answer *answer);
void reference_add_script(const struct arex_ref_script *script, struct oracle_answer *answer);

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

/* An arex_end_handler that adds a row to an answer. */
int production_add_end(void *answer, size_t end, uint32_t cost);

/* A row, with a start and an end, for each line of `text` that arex_lines reports. */
void production_ask_lines(struct prepared_production *prepared, struct case_bytes text,
                          unsigned line_flags, struct oracle_answer *answer);

#endif
