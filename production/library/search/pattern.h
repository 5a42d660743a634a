/* What the public handles for patterns and scratch hold. */
#ifndef AREX_SEARCH_PATTERN_H
#define AREX_SEARCH_PATTERN_H

#include "automata/dfa.h"
#include "filters/planner.h"

struct arex_pattern {
    struct budget budget;
    struct settings settings;
    struct tree tree;
    struct alphabet alphabet;
};

struct arex_scratch {
    const struct arex_pattern *pattern;
    struct budget budget;
    struct machine machine;
    struct planner planner;
    struct submatcher *submatcher;     /* NULL before its first use */
    struct start_finder *start_finder; /* likewise */
    unsigned depth; /* of searches under way: a line handler may start one inside another */
};

static inline bool is_text(const char *bytes, size_t length)
{
    return bytes || length == 0;
}

/* Whether the arguments are valid, and the range lies in the text and splits no symbol. */
bool is_range_of(const struct arex_scratch *scratch, const char *bytes, size_t length,
                 arex_span range);

/*
 * Most of a list of short texts, such as words or names, do not match. Once the DFA knows them,
 * this says so for less than it takes to set up a search.
 */
static inline bool is_ruled_out(struct arex_scratch *scratch, unsigned mode, const char *bytes,
                                size_t length)
{
    enum { SHORT_TEXT = 256 };
    if (!scratch || !bytes || length > SHORT_TEXT || budget_failed(&scratch->budget))
        return false;
    struct dfa *dfa = scratch->machine.dfas[machine_mode(&scratch->machine, mode)];
    return dfa && dfa_rules_out(dfa, (const uint8_t *)bytes, length);
}

arex_status scratch_enter(struct arex_scratch *scratch);
void scratch_refuse_arguments(struct arex_scratch *scratch);

/*
 * Every public search runs between these two. After a failure, the next scratch_begin drops all
 * that was derived. If it fails itself, return its status without scratch_end.
 */
static inline arex_status scratch_begin(struct arex_scratch *scratch, bool arguments_are_valid)
{
    if (scratch && arguments_are_valid)
        return scratch_enter(scratch);
    scratch_refuse_arguments(scratch);
    return AREX_ERROR_ARGUMENT;
}

/* As scratch_begin. It also makes `text` of the range. */
static inline arex_status scratch_begin_range(struct arex_scratch *scratch, struct text *text,
                                              const char *bytes, size_t length, arex_span range,
                                              bool others_are_valid)
{
    bool is_whole = range.start == 0 && range.end == length;
    bool valid = others_are_valid && scratch && is_text(bytes, length) &&
                 (is_whole || is_range_of(scratch, bytes, length, range));
    *text = plain_text(bytes, length);
    if (valid && !is_whole)
        *text = part_of_text(&scratch->pattern->alphabet, text, range);
    return scratch_begin(scratch, valid);
}

/* The search's status: the failure if there was one, or else whether it found a match. */
arex_status scratch_end(struct arex_scratch *scratch, bool found);

/* Says whether a cost can be reported, and records a failure if not. */
bool scratch_check_cost(struct arex_scratch *scratch, uint32_t cost);

#endif
