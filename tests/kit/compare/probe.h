/*
 * A probe is one search of the library's interface. Beside the protocol's ops there are searches
 * that the reference lacks, whose right answers follow from its `ends`.
 */
#ifndef COMPARE_PROBE_H
#define COMPARE_PROBE_H

#include "engines/engines.h"
#include "generator/dice.h"

enum probe_kind {
    PROBE_OP,
    PROBE_LINES, /* a row for each line that holds a match */
    PROBE_STREAM /* as `ends`, in chunks of random sizes */
};

struct probe {
    const char *name;
    enum probe_kind kind;
    enum case_op op; /* the op itself, or the one that the search follows from */
    unsigned line_flags;
    size_t longest_chunk;
};

/* Counting up from 0 until NULL lists every probe. */
const struct probe *probe_at(size_t index);
const struct probe *probe_of_op(enum case_op op);
const struct probe *probe_of_lines(void);

/* Groups, scripts and kinds: they are slow in the reference. */
bool probe_looks_inside(const struct probe *probe);

/* Any probe that does not look inside a match. */
const struct probe *draw_probe(struct dice *dice);

void probe_production(struct prepared_production *prepared, const struct probe *probe,
                      struct case_bytes text, struct oracle_answer *answer);

/* The answer by the search's definition, from nothing but the reference's ops. For `align`, it is that of `best`. */
void probe_reference(struct prepared_reference *prepared, const struct probe *probe,
                     struct case_bytes text, struct oracle_answer *answer);

#endif
