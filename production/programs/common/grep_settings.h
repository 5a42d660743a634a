/*
 * What the grep's command line asks for. Its options are here, not with the grep, because the other
 * programs must recognise them. Nothing changes the settings once the search has begun.
 */
#ifndef AREX_PROGRAMS_GREP_SETTINGS_H
#define AREX_PROGRAMS_GREP_SETTINGS_H

#include "common/search.h"

/* Of two that are asked for, the later in this list wins. */
enum report {
    REPORT_RECORDS,
    REPORT_COUNTS,
    REPORT_FILES_WITH,
    REPORT_FILES_WITHOUT,
    REPORT_NOTHING,
    REPORT_LEAST_COST /* the silent passes of -B */
};

enum color {
    COLOR_NONE,
    COLOR_BEST, /* the best match in one colour, as tre-agrep has it */
    COLOR_FULL  /* every match, its edits and the prefixes */
};

enum when { WHEN_AUTO, WHEN_ALWAYS, WHEN_NEVER, WHEN_UNSAID /* a bare --color */ };
enum names { NAMES_IF_SEVERAL, NAMES_ALWAYS, NAMES_NEVER };
enum binary_files { BINARY_NOTICE, BINARY_AS_TEXT, BINARY_SKIP };
enum recursion { RECURSE_NEVER, RECURSE_PHYSICALLY, RECURSE_THROUGH_LINKS };

/* How a text divides into records. */
struct layout {
    const char *delimiter; /* the pattern of -d, or NULL for lines */
    bool delimiter_after;  /* print a record with the delimiter after it, not the one before */
    char terminator;       /* of lines */
    bool crlf;             /* a CR before a newline is not text */
};

/* The roles of the arguments in `globs`. */
enum { GLOB_INCLUDE, GLOB_EXCLUDE, GLOB_EXCLUDE_DIRECTORY };

/* A number of records of context. */
struct context {
    bool is_given;
    uint64_t records;
};

struct settings {
    /* The question */
    struct search search;
    bool each; /* the patterns are a set */
    bool normalizes;
    bool ignores_accents;
    bool best_only;
    bool invert;
    uint64_t max_count;

    /* The input */
    struct operands operands;
    enum recursion recursion;
    struct arguments globs;
    const char *stdin_label;
    bool is_raw;
    bool heeds_mark;
    enum binary_files binary_files;
    struct layout layout;

    /* The output */
    enum report report;
    enum names names;
    enum when when_to_color;
    enum color color;
    const char *match_style; /* SGR parameters */
    bool json;
    arex_policy policy;
    bool only_matches;
    bool overlapping;
    bool show_number;
    bool show_offset;
    bool show_cost;
    bool show_position;
    bool nul_after_name;
    bool has_context;
    struct context before, after, around;
    const char *group_separator; /* or NULL */
    bool line_buffered;
    bool hides_file_errors;

    uint64_t threads; /* 0 is one for each processor */
};

#endif
