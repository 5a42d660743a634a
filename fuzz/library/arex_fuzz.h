/*
 * Fuzzes your matcher against the reference matcher of arex, under libFuzzer or AFL++.
 *
 * Write arex_fuzz_matcher, and build:
 *
 *     clang -O2 -g -fsanitize=fuzzer,address mine.c $(pkg-config --cflags --libs arex-fuzz)
 *
 * The library turns a fuzzer's bytes into a case, asks your matcher, and aborts if the answer is
 * wrong. The manual's guides/fuzzing.md has an example.
 */
#ifndef AREX_FUZZ_H
#define AREX_FUZZ_H

#include "arex_reference.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It lasts until your function returns. Later releases may add fields at the end. */
struct arex_fuzz_case {
    const char *op;                      /* one that you claim, by its name in the protocol */
    struct arex_ref_bytes pattern, text; /* no NUL follows, so a sanitizer sees a read past them */
    const struct arex_ref_options *options;
    enum arex_ref_policy policy; /* of `groups` */
};

/* It starts empty, which means that nothing matches. */
struct arex_fuzz_answer;

/* You write this one. It must begin with arex_fuzz_claim. */
void arex_fuzz_matcher(const struct arex_fuzz_case *question, struct arex_fuzz_answer *answer);

/*
 * Says which cases you take, as the protocol's names with commas between: "best,ends" and
 * "core,weighted". Return at once if it gives false: that first call was only to learn the claim.
 */
bool arex_fuzz_claim(struct arex_fuzz_answer *answer, const char *ops, const char *profiles);

/*
 * Adds one result; call it for each, in order. What the op does not report is ignored, such as the
 * start under `ends`. Under `groups`, a result is a group, at AREX_REF_NULL if it is unset.
 */
void arex_fuzz_add_match(struct arex_fuzz_answer *answer, int64_t start, int64_t end, int64_t cost);

/* The same for the op `kinds`. */
void arex_fuzz_add_kinds(struct arex_fuzz_answer *answer, int64_t end, unsigned kinds);

/* The whole answer to the op `align`. It is copied. */
void arex_fuzz_set_script(struct arex_fuzz_answer *answer, const struct arex_ref_script *script);

/* Answers with an error of the standard, such as AREX_REF_SYNTAX, as the profile `errors` asks. */
void arex_fuzz_refuse(struct arex_fuzz_answer *answer, enum arex_ref_status status);

/* Passes over a case that your matcher cannot take. That is counted, and is no finding. */
void arex_fuzz_decline(struct arex_fuzz_answer *answer);

#ifdef __cplusplus
}
#endif

#endif
