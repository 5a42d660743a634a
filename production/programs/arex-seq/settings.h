/* What the command line of arex-seq asks for. Nothing changes it once the search has begun. */
#ifndef AREX_SEQ_SETTINGS_H
#define AREX_SEQ_SETTINGS_H

#include "common/search.h"
#include "notation.h"

enum task { TASK_LOCATE, TASK_GREP };
enum format { FORMAT_PLAIN, FORMAT_BED, FORMAT_JSON };
enum strand { STRAND_PLUS, STRAND_MINUS, STRAND_BOTH };

struct settings {
    enum task task;
    struct search search;
    enum notation notation;
    enum strand strand;
    bool overlapping;
    bool best_only;
    bool invert;
    bool only_counts;
    enum format format;
    uint64_t threads;
    struct operands files; /* at least one */
};

/* Reads the cost tables too. Exits after --help, --version or a mistake. */
void read_settings(struct settings *settings, char **argv);

#endif
