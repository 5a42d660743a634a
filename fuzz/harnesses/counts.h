/* What a campaign has compared, counted across all the processes that a fuzzer starts. */
#ifndef HARNESSES_COUNTS_H
#define HARNESSES_COUNTS_H

#include <stdint.h>

/*
 * Adds to the two 64-bit numbers in the file that AREX_FUZZ_COUNTS names, if it is set. An input
 * that crashes the harness is written after them.
 */
void count_answers(uint64_t compared, uint64_t unjudged);

#endif
