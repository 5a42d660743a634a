/* Takes the searched blocks in order, and writes the output and every message about an input. */
#ifndef AREX_GREP_PRINTER_H
#define AREX_GREP_PRINTER_H

#include "item.h"

struct outcome {
    bool selected;
    bool failed;
    uint32_t least_cost;   /* under REPORT_LEAST_COST; UINT32_MAX if nothing matched */
    uint32_t *least_costs; /* in its place under --each, for each pattern. The caller frees it */
    off_t stdin_offset;    /* just after the last record that -m allowed; or -1 */
};

/* Records, formatted already, that will be printed as context if a selected one follows soon. */
struct backlog {
    struct output text;
    LIST_OF(size_t) starts;
};

struct printer {
    const struct settings *settings;
    const struct query *query;
    const struct format *format;
    struct output output;
    struct backlog backlog;
    struct outcome outcome;
    bool has_printed; /* a record */
    bool has_skipped; /* a record since then */

    /* The current input */
    uint64_t input;
    struct label label;
    bool is_binary;
    bool is_finished;
    uint64_t selected;
    uint64_t *matched;     /* the records of each pattern, under --each with -c; or NULL */
    uint64_t records;      /* in all, for that with -v */
    uint64_t context_owed; /* records still to print after the last selected one */
    uint64_t counted;      /* records before... */
    size_t counted_to;     /* ...this position of the current block */
};

enum need { NEED_MORE, NEED_NEXT_INPUT, NEED_NOTHING };

void printer_init(struct printer *printer, const struct settings *settings,
                  const struct query *query);

/* Writes what is left, and frees the printer. */
struct outcome printer_finish(struct printer *printer);

/* Says how much more of the input is needed. Later blocks that are not needed are ignored. */
enum need print_block(struct printer *printer, struct block *block, struct searcher *searcher);

#endif
