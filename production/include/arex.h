/*
 * arex: approximate regular expressions.
 *
 * Compile a pattern once, make a scratch for each thread, and search:
 *
 *     arex_options_new -> arex_compile -> arex_scratch_new -> arex_best
 *
 * Texts are a pointer and a length in bytes, and may hold any byte. The library never prints,
 * exits or aborts, and keeps no global state. Every *_free function accepts NULL.
 * Handles are opaque and enumerations only grow, so programs keep working with later releases.
 */
#ifndef AREX_H
#define AREX_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define AREX_API __attribute__((visibility("default")))
#else
#define AREX_API
#endif

#define AREX_VERSION "0.1.0"

/* The version of the library that is running, which may be later than AREX_VERSION. */
AREX_API const char *arex_version(void);

/* ---- Results and errors ---- */

/* Every failure is negative. */
typedef enum arex_status {
    AREX_OK = 0,
    AREX_NO_MATCH = 1,
    AREX_ERROR_SYNTAX = -1,      /* a malformed pattern */
    AREX_ERROR_LIMIT = -2,       /* past a stated size, or past the memory limit */
    AREX_ERROR_UNSUPPORTED = -3, /* a construct that arex refuses, such as a back-reference */
    AREX_ERROR_ARGUMENT = -4,    /* a bad argument or option */
    AREX_ERROR_MEMORY = -5,      /* an allocation failed */
    AREX_ERROR_STOPPED = -6      /* the caller's stop handler ended the search */
} arex_status;

#define AREX_NO_OFFSET SIZE_MAX

typedef struct arex_error {
    arex_status status;
    size_t offset;     /* of the cause in the pattern, or AREX_NO_OFFSET */
    char message[240]; /* UTF-8, one line */
} arex_error;

AREX_API const char *arex_status_text(arex_status status);

typedef struct arex_span {
    size_t start;
    size_t end; /* exclusive */
} arex_span;

typedef struct arex_match {
    size_t start;
    size_t end; /* exclusive */
    uint32_t cost;
} arex_match;

/* ---- Stated sizes ---- */

#define AREX_MAX_PATTERN_BYTES 1000000
#define AREX_MAX_NESTING 250
#define AREX_MAX_REPEAT 32767
#define AREX_MAX_EXPANDED_SIZE 1000000
#define AREX_MAX_PRICE 1000000 /* also of k and of every bound */
#define AREX_MAX_RULES 10000
#define AREX_MAX_RULE_SYMBOLS 4
#define AREX_MAX_COST 999999999
#define AREX_DEFAULT_MEMORY_LIMIT ((size_t)256 << 20)

/* ---- Prices and cost tables ---- */

#define AREX_FORBIDDEN UINT32_MAX /* as a price: this edit is not allowed */
#define AREX_UNBOUNDED UINT32_MAX /* as k: no bound */

typedef enum arex_edit_kind {
    AREX_INSERTION,    /* the text has an extra symbol */
    AREX_DELETION,     /* the text lacks a symbol of the pattern */
    AREX_SUBSTITUTION, /* one symbol is replaced */
    AREX_SWAP,         /* two adjacent symbols change places */
    AREX_RULE          /* a rule of a cost table; it has no default price */
} arex_edit_kind;

typedef struct arex_table arex_table;

/* A table that forbids every edit, or NULL when out of memory. */
AREX_API arex_table *arex_table_new(void);
AREX_API void arex_table_free(arex_table *table);
AREX_API arex_status arex_table_set_price(arex_table *table, arex_edit_kind kind, uint32_t price);

/*
 * Lets `from` in the pattern appear as `to` in the text at `price`, in place of the default for
 * that pair. Fails with AREX_ERROR_LIMIT past AREX_MAX_RULES, AREX_MAX_RULE_SYMBOLS or
 * AREX_MAX_PRICE.
 */
AREX_API arex_status arex_table_add_rule(arex_table *table, const char *from, size_t from_length,
                                         const char *to, size_t to_length, uint32_t price);

/* ---- Options ---- */

enum {
    AREX_ICASE = 1 << 0,
    AREX_BYTES = 1 << 1,
    AREX_LITERAL = 1 << 2,
    AREX_INFIX = 1 << 3,
    AREX_NEWLINE = 1 << 4,
    AREX_WHOLE_WORDS = 1 << 5, /* as grep -w; see arex_word_assertions */
    AREX_WHOLE_LINES = 1 << 6, /* as ^(?:PATTERN)$ */
    AREX_ASCII = 1 << 7,       /* named classes, word symbols and cases are those of ASCII */
    AREX_FINAL_NEWLINE = 1 << 8
};

/*
 * In Perl and Python, `$` also holds before a newline that ends the text. An automaton cannot know
 * that a newline is the last, so under AREX_FINAL_NEWLINE the caller writes this byte, which UTF-8
 * never uses, in its place. The byte is matched as a newline is, and `$` holds before it. The flag
 * cannot go with AREX_BYTES or AREX_NEWLINE, and a pattern must not also have anchors under (?m).
 */
#define AREX_FINAL_NEWLINE_MARK 0xFF

typedef struct arex_options arex_options;

/*
 * No flags, k = 0, insertion, deletion and substitution at price 1, swaps forbidden. NULL when out
 * of memory. A setter that fails changes nothing. Tables and names are copied.
 */
AREX_API arex_options *arex_options_new(void);
AREX_API void arex_options_free(arex_options *options);
AREX_API arex_status arex_options_set_flags(arex_options *options, unsigned flags);
AREX_API arex_status arex_options_set_k(arex_options *options, uint32_t k);
AREX_API arex_status arex_options_set_price(arex_options *options, arex_edit_kind kind,
                                            uint32_t price);

/* Takes the edits and prices of k from `table`, in place of all that were set before. */
AREX_API arex_status arex_options_set_table(arex_options *options, const arex_table *table);

/* Names a table for limits such as {@name<=2}. It replaces an earlier table of that name. */
AREX_API arex_status arex_options_add_table(arex_options *options, const char *name,
                                            const arex_table *table);

/* The most memory that a compiled pattern, and each scratch, may take. */
AREX_API arex_status arex_options_set_memory_limit(arex_options *options, size_t bytes);

/* ---- Tuning: these change speed, never answers ---- */

typedef enum arex_path {
    AREX_PATH_AUTO,      /* the planner chooses */
    AREX_PATH_DFA,       /* one walk through the lazy DFA, with no filter */
    AREX_PATH_UNCACHED,  /* step sets of terms, and cache no state */
    AREX_PATH_STREAMS,   /* filter with several interleaved walks of the DFA */
    AREX_PATH_SIEVE,     /* filter with the bit-sliced automaton, however short the text */
    AREX_PATH_PIECES,    /* filter by exact pieces of the pattern, however common */
    AREX_PATH_COLUMNS,   /* columns of the edit-distance table in place of the DFA */
    AREX_PATH_CELLS,     /* the same, with a cell for each cost even where bits would do */
    AREX_PATH_PLAINER,   /* filter by walks for a plainer pattern that matches at least as much */
    AREX_PATH_DELETIONS, /* filter a set by an index of its patterns with symbols deleted */
    AREX_PATH_PARTS      /* filter with the sieve for parts of the pattern, each with fewer edits */
} arex_path;

typedef enum arex_simd {
    AREX_SIMD_AUTO, /* the best that the processor has */
    AREX_SIMD_PORTABLE,
    AREX_SIMD_SSSE3,
    AREX_SIMD_AVX2,
    AREX_SIMD_AVX512
} arex_simd;

/* Lower-case names. Counting up from 0 until NULL lists every value. */
AREX_API const char *arex_path_name(arex_path path);
AREX_API const char *arex_simd_name(arex_simd simd);

/* Uses `path` wherever it applies to the pattern and the search, and the DFA elsewhere. */
AREX_API arex_status arex_options_set_path(arex_options *options, arex_path path);

/* Fails with AREX_ERROR_UNSUPPORTED if this processor lacks `simd`. */
AREX_API arex_status arex_options_set_simd(arex_options *options, arex_simd simd);

/* The byte budget of each DFA. Any size works: 0 is the smallest cache. */
AREX_API arex_status arex_options_set_cache_size(arex_options *options, size_t bytes);

/* ---- Patterns and scratch ---- */

/* A compiled pattern. It never changes, so threads may share it. */
typedef struct arex_pattern arex_pattern;

/* `options` and `error` may be NULL. On failure *pattern is NULL. */
AREX_API arex_status arex_compile(arex_pattern **pattern, const char *source, size_t length,
                                  const arex_options *options, arex_error *error);
AREX_API void arex_pattern_free(arex_pattern *pattern);

enum { AREX_WORD_START = 1 << 0, AREX_WORD_END = 1 << 1 };

/*
 * AREX_WHOLE_WORDS reads a pattern as \<(?:PATTERN)\>, inside k. But if the pattern, unedited, can
 * begin with a symbol that is not a word symbol, as #tag does, then in place of \< stands the
 * assertion that no word symbol comes just before. Likewise for \> and a pattern such as C\+\+.
 *
 * This says which of \< (AREX_WORD_START) and \> (AREX_WORD_END) the pattern got; 0 without the
 * flag. The syntax cannot spell the other two assertions. They always hold at the edges of a text,
 * so for arex_whole and for languages they can be left out.
 */
AREX_API unsigned arex_word_assertions(const arex_pattern *pattern);

/*
 * What searches with one pattern write to: its derivatives and automata, built as texts need them.
 * Reuse it, from one thread at a time, and free it before the pattern. It stays usable after an
 * error.
 */
typedef struct arex_scratch arex_scratch;

AREX_API arex_status arex_scratch_new(arex_scratch **scratch, const arex_pattern *pattern);
AREX_API void arex_scratch_free(arex_scratch *scratch);

/* Why the last search that failed did so. */
AREX_API const arex_error *arex_scratch_error(const arex_scratch *scratch);

/*
 * Lets the caller end a search that takes too long. Searches with this scratch call `handler` after
 * about every millisecond of their work, and return AREX_ERROR_STOPPED once it returns anything but
 * 0. It must not use the scratch. NULL takes the handler away.
 */
typedef int (*arex_stop_handler)(void *context);

AREX_API arex_status arex_scratch_set_stop_handler(arex_scratch *scratch, arex_stop_handler handler,
                                                   void *context);

/* ---- Searches ----
 *
 * Each returns AREX_OK if it found a match, AREX_NO_MATCH, or an error. A handler returns 0 to go
 * on and anything else to stop. Only a line or record handler may use the scratch that called it.
 */

typedef int (*arex_end_handler)(void *context, size_t end, uint32_t cost);
typedef int (*arex_match_handler)(void *context, const arex_match *match);
typedef int (*arex_line_handler)(void *context, size_t start, size_t end);

/* Whether the text holds a match. */
AREX_API arex_status arex_contains(arex_scratch *scratch, const char *text, size_t length);

/* The cost of the whole text. `cost` may be NULL. */
AREX_API arex_status arex_whole(arex_scratch *scratch, const char *text, size_t length,
                                uint32_t *cost);

/* The cheapest match, then leftmost, then longest. It may be empty. */
AREX_API arex_status arex_best(arex_scratch *scratch, const char *text, size_t length,
                               arex_match *match);

/* The cost of the cheapest match, without the work of finding where it is. */
AREX_API arex_status arex_cost(arex_scratch *scratch, const char *text, size_t length,
                               uint32_t *cost);

/* Every offset where a match ends, ascending, with the least cost of one that ends there. */
AREX_API arex_status arex_ends(arex_scratch *scratch, const char *text, size_t length,
                               arex_end_handler handler, void *context);

/*
 * The ends of arex_ends, each with the leftmost start of a match that ends there at that cost. The
 * matches may overlap, and may be empty.
 */
AREX_API arex_status arex_spans(arex_scratch *scratch, const char *text, size_t length,
                                arex_match_handler handler, void *context);

/* Non-empty matches that do not overlap, chosen in the order of arex_best, in text order. */
AREX_API arex_status arex_all(arex_scratch *scratch, const char *text, size_t length,
                              arex_match_handler handler, void *context);

enum {
    AREX_LINES_CRLF = 1 << 0, /* a CR before a newline is part of the terminator */
    AREX_LINES_NUL = 1 << 1   /* NUL ends a line, and a newline does not */
};

/*
 * Every line that holds a match, in order, without its terminator. Each line is a text of its own;
 * the last needs no terminator. This is much faster than one call for each line.
 */
AREX_API arex_status arex_lines(arex_scratch *scratch, const char *text, size_t length,
                                unsigned line_flags, arex_line_handler handler, void *context);

typedef int (*arex_record_handler)(void *context, size_t index);

/*
 * The same for any parts of a text, each a text of its own: the index of each record that holds a
 * match. The records must be in order, and neither overlap nor split a symbol.
 */
AREX_API arex_status arex_records(arex_scratch *scratch, const char *text, size_t length,
                                  const arex_span *records, size_t count,
                                  arex_record_handler handler, void *context);

/* ---- Searches of a range ----
 *
 * These find only the matches that lie within `range`, but assertions see the text round it, and
 * offsets are those of the whole text. A range that splits a symbol is AREX_ERROR_ARGUMENT.
 */

AREX_API arex_status arex_whole_in(arex_scratch *scratch, const char *text, size_t length,
                                   arex_span range, uint32_t *cost);
AREX_API arex_status arex_best_in(arex_scratch *scratch, const char *text, size_t length,
                                  arex_span range, arex_match *match);
AREX_API arex_status arex_spans_in(arex_scratch *scratch, const char *text, size_t length,
                                   arex_span range, arex_match_handler handler, void *context);
AREX_API arex_status arex_all_in(arex_scratch *scratch, const char *text, size_t length,
                                 arex_span range, arex_match_handler handler, void *context);

/* The cheapest, then longest, of the matches that start where the range does. */
AREX_API arex_status arex_best_at(arex_scratch *scratch, const char *text, size_t length,
                                  arex_span range, arex_match *match);

/* ---- Streams: arex_ends on a text that comes in chunks ---- */

typedef struct arex_stream arex_stream;

/* A stream has a scratch of its own. Free it before the pattern. */
AREX_API arex_status arex_stream_new(arex_stream **stream, const arex_pattern *pattern,
                                     arex_end_handler handler, void *context);
AREX_API void arex_stream_free(arex_stream *stream);
AREX_API arex_status arex_stream_set_stop_handler(arex_stream *stream, arex_stop_handler handler,
                                                  void *context);

/*
 * Chunks may have any size, and may split a symbol. An end is reported once the symbol after it is
 * known. Feeding returns AREX_OK or an error. After an error, or once the handler has stopped the
 * search, the rest is ignored.
 */
AREX_API arex_status arex_stream_feed(arex_stream *stream, const char *chunk, size_t length);

/* Ends the text and returns what arex_ends would. The stream is then ready for another text. */
AREX_API arex_status arex_stream_finish(arex_stream *stream);
AREX_API const arex_error *arex_stream_error(const arex_stream *stream);

/* ---- Inside a match ---- */

/* The number of groups, with group 0, the whole match. */
AREX_API size_t arex_group_count(const arex_pattern *pattern);

/*
 * The name that (?P<name>...) gave a group, which lasts as long as the pattern, or NULL. Groups in
 * different branches may share a name, and at most one of them takes part in a match.
 */
AREX_API const char *arex_group_name(const arex_pattern *pattern, size_t group);

typedef enum arex_policy {
    AREX_POLICY_POSIX,
    AREX_POLICY_PRE_ORDER, /* this and the next may also move the end of group 0 */
    AREX_POLICY_POST_ORDER
} arex_policy;

AREX_API arex_status arex_options_set_policy(arex_options *options, arex_policy policy);

/*
 * The groups of `match`, which a search of this text gave. Fills `count` spans; those of a group
 * that took no part, or does not exist, are AREX_NO_OFFSET at both ends.
 */
AREX_API arex_status arex_groups(arex_scratch *scratch, const char *text, size_t length,
                                 const arex_match *match, arex_span *groups, size_t count);

/* One edit of a script. Later releases may add fields at the end. */
typedef struct arex_edit {
    arex_edit_kind kind;
    uint32_t cost;
    size_t start; /* the span of the text where the edit ends up; empty for a deletion */
    size_t end;
    const char *from; /* what the pattern has; not NUL-terminated */
    size_t from_length;
    const char *to; /* what stands in its place; not NUL-terminated */
    size_t to_length;
    size_t limit; /* the offset of its limit in the pattern, or AREX_NO_OFFSET for k */
    size_t depth; /* how many limits round its own can edit `to` again */
    size_t at;    /* the offset of `to` in the match, once the edits of less depth are undone */
} arex_edit;

typedef struct arex_script arex_script;

/*
 * The edits of one cheapest alignment of `match`, which a search of this text gave. The script and
 * its strings belong to the scratch, and last until its next arex_align or until a call with it
 * fails. On failure *script is NULL.
 */
AREX_API arex_status arex_align(arex_scratch *scratch, const char *text, size_t length,
                                const arex_match *match, const arex_script **script);

/* The edits in text order. Counting up from 0 until NULL lists them all. */
AREX_API const arex_edit *arex_script_edit(const arex_script *script, size_t index);
AREX_API size_t arex_script_count(const arex_script *script, arex_edit_kind kind);

/* The word of the pattern that the text was corrected to. A NUL follows it. */
AREX_API const char *arex_script_word(const arex_script *script, size_t *length);

/* The part of the match's cost that arose inside named operators, whose edits are not listed. */
AREX_API uint32_t arex_script_operator_cost(const arex_script *script);

/* "ins", "del", "sub", "swap" or "rule". Counting up from 0 until NULL lists every kind. */
AREX_API const char *arex_edit_kind_name(arex_edit_kind kind);

/* A set of kinds holds 1u << kind for each arex_edit_kind, and this bit for "with no edit". */
#define AREX_KINDS_EXACT 0x8000u

typedef int (*arex_kinds_handler)(void *context, size_t end, unsigned kinds);

/* The ends of arex_ends, each with the kinds of edit in any alignment that ends there. */
AREX_API arex_status arex_end_kinds(arex_scratch *scratch, const char *text, size_t length,
                                    arex_kinds_handler handler, void *context);

/* ---- Sets of patterns ----
 *
 * A set is a list of patterns, numbered from 0, each with its own k. Each gives the answers that it
 * would give alone, but the text is read once for them all. A set never changes, so threads may
 * share it.
 */

#define AREX_MAX_SET_PATTERNS 2000000
#define AREX_MAX_SET_BYTES 100000000 /* of all its patterns together */
#define AREX_NO_PATTERN SIZE_MAX

typedef struct arex_set arex_set;

/*
 * Pattern i is sources[i], of lengths[i] bytes, with k = ks[i]. If `ks` is NULL, all have the k of
 * the options. Everything is copied. On failure *set is NULL, and *faulty is the number of the
 * pattern that `error` is about, or AREX_NO_PATTERN. `options`, `faulty` and `error` may be NULL.
 */
AREX_API arex_status arex_set_compile(arex_set **set, const char *const *sources,
                                      const size_t *lengths, const uint32_t *ks, size_t count,
                                      const arex_options *options, size_t *faulty,
                                      arex_error *error);

/*
 * The same, but the patterns are read as the branches of one, A|B|C, with the k of the options. That
 * differs only under AREX_WHOLE_WORDS, where they all get the same arex_word_assertions.
 */
AREX_API arex_status arex_set_compile_branches(arex_set **set, const char *const *sources,
                                               const size_t *lengths, size_t count,
                                               const arex_options *options, size_t *faulty,
                                               arex_error *error);
AREX_API void arex_set_free(arex_set *set);
AREX_API size_t arex_set_count(const arex_set *set);

/* How many groups the patterns before this one have, group 0 aside. Past the last, that is all. */
AREX_API size_t arex_set_groups_before(const arex_set *set, size_t number);

/* No match has more symbols. It may be AREX_UNBOUNDED. */
AREX_API uint32_t arex_set_longest_match(const arex_set *set);

/* As arex_scratch is for a pattern. Free it before the set. */
typedef struct arex_set_scratch arex_set_scratch;

AREX_API arex_status arex_set_scratch_new(arex_set_scratch **scratch, const arex_set *set);
AREX_API void arex_set_scratch_free(arex_set_scratch *scratch);
AREX_API const arex_error *arex_set_scratch_error(const arex_set_scratch *scratch);
AREX_API arex_status arex_set_scratch_set_stop_handler(arex_set_scratch *scratch,
                                                       arex_stop_handler handler, void *context);

/*
 * These return what the searches of one pattern do. Only a handler of lines or of records may use the
 * scratch that called it.
 */
typedef int (*arex_set_number_handler)(void *context, size_t number);
typedef int (*arex_set_match_handler)(void *context, size_t number, const arex_match *match);

/* Whether any of the patterns has a match in the text. */
AREX_API arex_status arex_set_contains(arex_set_scratch *scratch, const char *text, size_t length);

/* The cheapest match of any pattern; then leftmost, longest, lowest number. `number` may be NULL. */
AREX_API arex_status arex_set_best(arex_set_scratch *scratch, const char *text, size_t length,
                                   size_t *number, arex_match *match);

/*
 * As arex_all, with the matches of all the patterns competing, in the order of arex_set_best. If there
 * is no longest match, it keeps all those of the text at once, and reads on again after each conflict.
 */
AREX_API arex_status arex_set_all(arex_set_scratch *scratch, const char *text, size_t length,
                                  arex_set_match_handler handler, void *context);

/* As arex_lines, for the lines in which any pattern has a match. The handler may ask which. */
AREX_API arex_status arex_set_lines(arex_set_scratch *scratch, const char *text, size_t length,
                                    unsigned line_flags, arex_line_handler handler, void *context);

/* As arex_records, for the records in which any pattern has a match. The handler may ask which. */
AREX_API arex_status arex_set_records(arex_set_scratch *scratch, const char *text, size_t length,
                                      const arex_span *records, size_t count,
                                      arex_record_handler handler, void *context);

/* The numbers of the patterns that have a match, ascending. */
AREX_API arex_status arex_set_which(arex_set_scratch *scratch, const char *text, size_t length,
                                    arex_set_number_handler handler, void *context);

/* What arex_best, arex_all and arex_spans give for each pattern, in the order of their numbers. */
AREX_API arex_status arex_set_best_of_each(arex_set_scratch *scratch, const char *text,
                                           size_t length, arex_set_match_handler handler,
                                           void *context);
AREX_API arex_status arex_set_all_of_each(arex_set_scratch *scratch, const char *text,
                                          size_t length, arex_set_match_handler handler,
                                          void *context);
AREX_API arex_status arex_set_spans_of_each(arex_set_scratch *scratch, const char *text,
                                            size_t length, arex_set_match_handler handler,
                                            void *context);

/*
 * Lends one pattern of the set, compiled alone, with a scratch: for arex_groups, arex_align or any
 * other call. Both belong to the set's scratch, and last until the next call with that. `pattern`
 * may be NULL.
 */
AREX_API arex_status arex_set_member(arex_set_scratch *scratch, size_t number,
                                     const arex_pattern **pattern, arex_scratch **member);

/* ---- Patterns as languages ----
 *
 * The language of a pattern is the set of texts that arex_whole matches, whatever they cost. Each
 * call here works within the state limit and the memory limit, and `error` may be NULL.
 */

#define AREX_DEFAULT_STATE_LIMIT 2000000
#define AREX_NO_STATE UINT32_MAX

/* A symbol is a code point, or this plus B - 0x80 for the invalid byte B; under AREX_BYTES, a byte. */
#define AREX_FIRST_INVALID_BYTE 0x110000u

typedef struct arex_range {
    uint32_t first;
    uint32_t last; /* inclusive */
} arex_range;

/* Keeps languages to the texts made of these symbols; NULL is all. Searches ignore this and the next. */
AREX_API arex_status arex_options_set_alphabet(arex_options *options, const char *symbols,
                                               size_t length);
AREX_API arex_status arex_options_set_state_limit(arex_options *options, uint32_t states);

/* A language never changes, so threads may share it. */
typedef struct arex_language arex_language;

/* As arex_compile, but shufflestar, AREX_ASCII and AREX_FINAL_NEWLINE are AREX_ERROR_UNSUPPORTED. */
AREX_API arex_status arex_language_new(arex_language **language, const char *source, size_t length,
                                       const arex_options *options, arex_error *error);
AREX_API void arex_language_free(arex_language *language);

/* The strings that a call gives, for the caller to free. Unless it returns AREX_OK, they are NULL. */
typedef struct arex_strings arex_strings;

/* Counting up from 0 until NULL lists them all. A NUL follows each. `length` may be NULL. */
AREX_API const char *arex_strings_at(const arex_strings *strings, size_t index, size_t *length);
AREX_API void arex_strings_free(arex_strings *strings);

/* A shortest text of the language, or AREX_NO_MATCH if it is empty. */
AREX_API arex_status arex_language_example(const arex_language *language, arex_strings **text,
                                           arex_error *error);

enum { AREX_ONLY_FIRST = 1 << 0, AREX_ONLY_SECOND = 1 << 1 };

/*
 * A shortest text that is in just one of the languages, on one of the `wanted` sides, or
 * AREX_NO_MATCH. Both sides test equality, and one tests inclusion. `side` may be NULL.
 */
AREX_API arex_status arex_language_difference(const arex_language *first,
                                              const arex_language *second, unsigned wanted,
                                              arex_strings **text, unsigned *side,
                                              arex_error *error);

/*
 * The derivative by `word`, and then each partial derivative. These patterns, and the labels of
 * automata, include k: read them with k = 0, the same named tables, and those of AREX_ICASE,
 * AREX_BYTES, AREX_INFIX and AREX_NEWLINE that were set. They call k's table, if it has rules, @k.
 */
AREX_API arex_status arex_language_derive(const arex_language *language, const char *word,
                                          size_t length, arex_strings **patterns,
                                          arex_error *error);

/* A pattern of the same language under the same options, k included, and no longer than the source. */
AREX_API arex_status arex_language_simplify(const arex_language *language, arex_strings **pattern,
                                            arex_error *error);

/* A pattern of the same language with no limit, operator or assertion. It needs only AREX_BYTES. */
AREX_API arex_status arex_language_expand(const arex_language *language, arex_strings **pattern,
                                          arex_error *error);

typedef enum arex_construction {
    AREX_DERIVED_TERMS, /* Antimirov's NFA, with a state for each partial derivative */
    AREX_DERIVATIVES,   /* the DFA with a state for each derivative */
    AREX_MINIMAL,       /* the minimal DFA */
    AREX_AS_SEARCHED    /* the DFA that arex_whole builds and walks, with every state derived */
} arex_construction;

/*
 * State 0 is the start. States from which no text is accepted are left out, so the empty language
 * has none. Use an automaton from one thread at a time, and free it before its language. Once its
 * edges or labels have run out of memory they go on failing, though its table can still be read.
 */
typedef struct arex_automaton arex_automaton;

AREX_API arex_status arex_automaton_new(arex_automaton **automaton, const arex_language *language,
                                        arex_construction construction, arex_error *error);
AREX_API void arex_automaton_free(arex_automaton *automaton);
AREX_API uint32_t arex_automaton_state_count(const arex_automaton *automaton);

/* 1 or 0. AREX_NO_STATE does not accept. */
AREX_API int arex_automaton_accepts(const arex_automaton *automaton, uint32_t state);

/*
 * The alphabet is split into classes of symbols that the automaton does not tell apart. These are
 * the ranges of one, ascending. Counting up from 0 until NULL lists every class.
 */
AREX_API const arex_range *arex_automaton_class(const arex_automaton *automaton, uint32_t class_id,
                                                size_t *range_count);

/*
 * Where a symbol of the class leads: counting `choice` up from 0 until AREX_NO_STATE lists the
 * states, of which a DFA has at most one. AREX_NO_STATE leads nowhere.
 */
AREX_API uint32_t arex_automaton_next(const arex_automaton *automaton, uint32_t state,
                                      uint32_t class_id, uint32_t choice);

/* All that leads from one state to another. Later releases may add fields at the end. */
typedef struct arex_edge {
    uint32_t target;
    const arex_range *ranges; /* ascending */
    size_t range_count;
    const char *label; /* the same symbols as a pattern; it holds no NUL, and one follows it */
} arex_edge;

typedef int (*arex_edge_handler)(void *context, const arex_edge *edge);

/* The edges from a state. Each lasts until the handler returns, which must not use the automaton. */
AREX_API arex_status arex_automaton_edges(arex_automaton *automaton, uint32_t state,
                                          arex_edge_handler handler, void *context,
                                          arex_error *error);

/* A pattern of the texts that are accepted from a state; AREX_ERROR_LIMIT if too large for one. */
AREX_API arex_status arex_automaton_label(arex_automaton *automaton, uint32_t state,
                                          arex_strings **pattern, arex_error *error);

/* ---- Inspecting a search ----
 *
 * What arex_ends runs for a pattern, laid open so that it can be checked: the DFA that it walks, with
 * every state derived, and the pieces that its filter looks for. Neither is part of the standard, and
 * both may differ in a later release. An inspection never changes, so threads may share it.
 */

typedef struct arex_inspection arex_inspection;

/*
 * Pieces are chosen to be rare in the text, so this takes the text of the search. If it is empty, all
 * bytes count as equally common. Fails with AREX_ERROR_LIMIT if the DFA has more than `most_states`,
 * and with AREX_ERROR_UNSUPPORTED for shufflestar. Free an inspection before its pattern. `error` may be NULL.
 */
AREX_API arex_status arex_inspection_new(arex_inspection **inspection, const arex_pattern *pattern,
                                         const char *text, size_t length, uint32_t most_states,
                                         arex_error *error);
AREX_API void arex_inspection_free(arex_inspection *inspection);

#define AREX_NO_CLASS UINT32_MAX
#define AREX_TEXT_EDGE (UINT32_MAX - 1) /* in place of a class: no symbol is there */
#define AREX_NO_COST UINT32_MAX

/*
 * The DFA reads classes of symbols, numbered from 0. This gives a range of symbols and returns its
 * class. Counting up from 0 until AREX_NO_CLASS lists every range, ascending.
 */
AREX_API uint32_t arex_inspection_range(const arex_inspection *inspection, size_t index,
                                        arex_range *range);
AREX_API uint32_t arex_inspection_state_count(const arex_inspection *inspection);

/* The state in which a walk begins, after a symbol of this class or at AREX_TEXT_EDGE. */
AREX_API uint32_t arex_inspection_start(const arex_inspection *inspection, uint32_t class_before);

/* Every class leads to a state. This and the last give AREX_NO_STATE only for a bad argument. */
AREX_API uint32_t arex_inspection_next(const arex_inspection *inspection, uint32_t state,
                                       uint32_t class_id);

/*
 * What a walk reports in this state, before a symbol of this class or at AREX_TEXT_EDGE: the least
 * cost of a match that ends here, or AREX_NO_COST. A cost above AREX_MAX_COST fails the search.
 */
AREX_API uint32_t arex_inspection_cost(const arex_inspection *inspection, uint32_t state,
                                       uint32_t class_after);

/*
 * A piece is a string of sets of bytes. The filter relies on two things: every match holds one of
 * the pieces, and none has more symbols than arex_inspection_longest_match, which may be
 * AREX_UNBOUNDED. This returns AREX_NO_MATCH, with a count of 0, if the pattern has no such filter.
 */
AREX_API arex_status arex_inspection_piece_count(const arex_inspection *inspection, size_t *count);
AREX_API uint32_t arex_inspection_longest_match(const arex_inspection *inspection);

/* In bytes; 0 if there is no such piece. */
AREX_API size_t arex_inspection_piece_length(const arex_inspection *inspection, size_t piece);

/* 1 if the piece may have this byte at this offset, and otherwise 0. */
AREX_API int arex_inspection_piece_allows(const arex_inspection *inspection, size_t piece,
                                          size_t offset, unsigned char byte);

#ifdef __cplusplus
}
#endif

#endif
