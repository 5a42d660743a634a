/*
 * What the harnesses share. Each is one LLVMFuzzerTestOneInput, which aborts on a finding.
 *
 * With AREX_FUZZ_EXPLAIN set, each case is printed as a vector before production sees it, and a
 * difference is shrunk. The last vector on standard output then repeats the finding. It has a `why`
 * if that was a difference; otherwise the program crashed.
 */
#ifndef HARNESSES_HARNESS_H
#define HARNESSES_HARNESS_H

#include "compare/trial.h"
#include "generator/generator.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Of all inputs so far. One that is not light counts as over the reference's budget. */
extern struct tally harness_tally;

/* One for the whole process. */
struct generator *harness_generator(void);

/* Puts the case to the reference and to each route, with one probe. */
void harness_compare(const struct oracle_case *question, const struct route_list *routes,
                     const struct probe *probe);

/* The same with the case's op and every search, on the planner's route, if the case is light enough. */
void harness_compare_raw(const struct oracle_case *question);

/*
 * Whether the reference can answer in a moment. Numbers multiply its automaton, so a few bytes of
 * raw input can ask for seconds of honest work, which a fuzzer would take for a hang.
 */
bool harness_is_light(const struct oracle_case *question);

/* Takes from the front of `rest` up to the next byte 0x01, and drops that byte. */
struct case_bytes harness_take_field(struct case_bytes *rest);

#endif
