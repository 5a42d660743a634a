/* The reference's working on one case, and the two ways to show it. */
#ifndef CONFORM_EXPLANATION_H
#define CONFORM_EXPLANATION_H

#include "protocol/case.h"
#include "reference_explain.h"

struct explanation {
    const struct oracle_case *question;
    struct reference_working working;
    const struct answer_script
        *script; /* of the best match, where the arcs do not name its edits */
};

/* One arc of the cheapest path, with where the path is before it, and what it has cost so far. */
struct step {
    const struct reference_arc *arc;
    size_t position;
    int64_t cost;
};

/* One for each arc of the path, and a last with no arc. To be freed. */
struct step *steps_of(const struct reference_working *working);

/* These return strings that are safe to show, for the caller to free. */
char *arc_label(const struct reference_arc *arc);
char *text_between(const struct explanation *explanation, size_t first, size_t last);
char *verdict_of(const struct explanation *explanation);

void print_table_and_path(const struct explanation *explanation);
void print_figure(const struct explanation *explanation);

#endif
