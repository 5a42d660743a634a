/*
 * The options that describe a search, which mean the same to every program. They are kept as plain
 * data, so that the kit can put the same search to the reference and to libarex.
 */
#ifndef AREX_PROGRAMS_SEARCH_H
#define AREX_PROGRAMS_SEARCH_H

#include "common/cost_table.h"
#include "common/values.h"

/* The roles of the arguments in `patterns`. */
enum { PATTERN_LINES /* a newline separates patterns */, PATTERN_WHOLE, PATTERN_FILE };

/* k or a price. */
struct amount {
    bool is_given;
    uint32_t value;
};

/* Which way libarex must go. No answer depends on it. */
struct tuning {
    arex_path path;
    arex_simd simd;
    bool smallest_cache;
};

struct named_table {
    char *name;
    const struct cost_table *table;
};

/* All zeros is the default, but for the memory limit. */
struct search {
    /* From the command line */
    struct arguments patterns;
    struct arguments table_files;
    const char *encoding;
    unsigned flags;
    struct amount k;
    struct amount prices[PRICED_KINDS];
    size_t memory_limit;
    struct tuning tuning;

    /* From read_tables */
    struct cost_table *tables;         /* one for each of `table_files` */
    LIST_OF(struct named_table) names; /* each is there once */
    struct cost_table costs;           /* of k, with `prices` applied. It borrows its rules */
};

extern const struct option_row edit_options[], pattern_options[],
    memory_options[];                              /* fill a search */
extern const struct option_row tuning_options[];   /* fill a struct tuning */
extern const struct option_row alphabet_options[]; /* fill a const char * */

option_reader read_encoding; /* a const char *, which iconv must know */

/* These fill the grep's settings. */
extern const struct option_row selection_options[], input_options[], output_options[],
    thread_options[];

/* clang-format off */

/* For a command whose settings have a struct search at this offset. */
#define SEARCH_GROUPS(at) {edit_options, "Edits", .offset = (at)}, {pattern_options, "Pattern", .offset = (at)}

/* For the other programs: what would change the question is refused, and the rest is ignored. */
#define GREP_GROUPS                                                                     \
    {selection_options, .use = GROUP_REFUSED}, {input_options, .use = GROUP_REFUSED},   \
    {output_options, .use = GROUP_IGNORED}, {thread_options, .use = GROUP_IGNORED},     \
    {memory_options, .use = GROUP_IGNORED}, {tuning_options, .use = GROUP_IGNORED}

/* clang-format on */

/* Reads the cost tables, or dies. Limits may also call that of --costs `costs_name`, unless NULL. */
void read_tables(struct search *search, const char *costs_name);

/* All but the pattern, for libarex. */
arex_options *library_options(const struct search *search);

void search_free(struct search *search);

#endif
