/* What the command line asks for. Nothing changes it once the search has begun. */
#ifndef AREX_GREP_SETTINGS_H
#define AREX_GREP_SETTINGS_H

#include <arex.h>

#include <stdbool.h>
#include <stdint.h>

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

/* The arguments of options that may be repeated, in order. */
enum role {
    ROLE_PATTERN,
    ROLE_PATTERN_FILE,
    ROLE_TABLE,
    ROLE_INCLUDE,
    ROLE_EXCLUDE,
    ROLE_EXCLUDE_DIRECTORY
};

struct argument {
    enum role role;
    const char *text;
};

struct arguments {
    struct argument *items;
    size_t count;
    size_t capacity;
};

struct price {
    bool is_given;
    uint32_t value;
};

struct settings {
    /* The question */
    struct arguments patterns;
    struct arguments tables;
    const char *costs_file;
    unsigned flags;
    uint32_t k;
    struct price prices[AREX_SWAP + 1];
    arex_policy policy;
    bool best_only;
    bool invert;
    uint64_t max_count;

    /* The input */
    char *const *operands;
    size_t operand_count;
    enum recursion recursion;
    struct arguments globs;
    const char *stdin_label;
    const char *encoding;
    bool heeds_mark;
    enum binary_files binary_files;
    struct layout layout;

    /* The output */
    enum report report;
    enum names names;
    enum color color;
    const char *match_style; /* SGR parameters */
    bool json;
    bool only_matches;
    bool show_number;
    bool show_offset;
    bool show_cost;
    bool show_position;
    bool nul_after_name;
    bool has_context;
    uint64_t before;
    uint64_t after;
    const char *group_separator; /* or NULL */
    bool line_buffered;
    bool hides_file_errors;

    /* Tuning */
    unsigned threads;
    size_t memory_limit;
    arex_path path;
    arex_simd simd;
};

/* Exits after --help, --version or a mistake. */
void parse_arguments(struct settings *settings, int argc, char **argv);
void settings_free(struct settings *settings);

#endif
