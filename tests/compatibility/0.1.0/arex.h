/* The header of release 0.1.0, without its comments. */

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
AREX_API const char *arex_version(void);
typedef enum arex_status {
    AREX_OK = 0,
    AREX_NO_MATCH = 1,
    AREX_ERROR_SYNTAX = -1,
    AREX_ERROR_LIMIT = -2,
    AREX_ERROR_UNSUPPORTED = -3,
    AREX_ERROR_ARGUMENT = -4,
    AREX_ERROR_MEMORY = -5
} arex_status;
#define AREX_NO_OFFSET SIZE_MAX
typedef struct arex_error {
    arex_status status;
    size_t offset;
    char message[240];
} arex_error;
AREX_API const char *arex_status_text(arex_status status);
typedef struct arex_span {
    size_t start;
    size_t end;
} arex_span;
typedef struct arex_match {
    size_t start;
    size_t end;
    uint32_t cost;
} arex_match;
#define AREX_MAX_PATTERN_BYTES 1000000
#define AREX_MAX_NESTING 250
#define AREX_MAX_REPEAT 32767
#define AREX_MAX_EXPANDED_SIZE 1000000
#define AREX_MAX_PRICE 1000000
#define AREX_MAX_RULES 10000
#define AREX_MAX_RULE_SYMBOLS 4
#define AREX_MAX_COST 999999999
#define AREX_DEFAULT_MEMORY_LIMIT ((size_t)256 << 20)
#define AREX_FORBIDDEN UINT32_MAX
#define AREX_UNBOUNDED UINT32_MAX
typedef enum arex_edit_kind {
    AREX_INSERTION,
    AREX_DELETION,
    AREX_SUBSTITUTION,
    AREX_SWAP,
    AREX_RULE
} arex_edit_kind;
typedef struct arex_table arex_table;
AREX_API arex_table *arex_table_new(void);
AREX_API void arex_table_free(arex_table *table);
AREX_API arex_status arex_table_set_price(arex_table *table, arex_edit_kind kind, uint32_t price);
AREX_API arex_status arex_table_add_rule(arex_table *table, const char *from, size_t from_length,
                                         const char *to, size_t to_length, uint32_t price);
enum {
    AREX_ICASE = 1 << 0,
    AREX_BYTES = 1 << 1,
    AREX_LITERAL = 1 << 2,
    AREX_INFIX = 1 << 3,
    AREX_NEWLINE = 1 << 4,
    AREX_WHOLE_WORDS = 1 << 5,
    AREX_WHOLE_LINES = 1 << 6
};
typedef struct arex_options arex_options;
AREX_API arex_options *arex_options_new(void);
AREX_API void arex_options_free(arex_options *options);
AREX_API arex_status arex_options_set_flags(arex_options *options, unsigned flags);
AREX_API arex_status arex_options_set_k(arex_options *options, uint32_t k);
AREX_API arex_status arex_options_set_price(arex_options *options, arex_edit_kind kind,
                                            uint32_t price);
AREX_API arex_status arex_options_set_table(arex_options *options, const arex_table *table);
AREX_API arex_status arex_options_add_table(arex_options *options, const char *name,
                                            const arex_table *table);
AREX_API arex_status arex_options_set_memory_limit(arex_options *options, size_t bytes);
typedef enum arex_path {
    AREX_PATH_AUTO,
    AREX_PATH_DFA,
    AREX_PATH_UNCACHED,
    AREX_PATH_STREAMS,
    AREX_PATH_SIEVE,
    AREX_PATH_PIECES,
    AREX_PATH_COLUMNS
} arex_path;
typedef enum arex_simd {
    AREX_SIMD_AUTO,
    AREX_SIMD_PORTABLE,
    AREX_SIMD_SSSE3,
    AREX_SIMD_AVX2,
    AREX_SIMD_AVX512
} arex_simd;
AREX_API const char *arex_path_name(arex_path path);
AREX_API const char *arex_simd_name(arex_simd simd);
AREX_API arex_status arex_options_set_path(arex_options *options, arex_path path);
AREX_API arex_status arex_options_set_simd(arex_options *options, arex_simd simd);
AREX_API arex_status arex_options_set_cache_size(arex_options *options, size_t bytes);
typedef struct arex_pattern arex_pattern;
AREX_API arex_status arex_compile(arex_pattern **pattern, const char *source, size_t length,
                                  const arex_options *options, arex_error *error);
AREX_API void arex_pattern_free(arex_pattern *pattern);
typedef struct arex_scratch arex_scratch;
AREX_API arex_status arex_scratch_new(arex_scratch **scratch, const arex_pattern *pattern);
AREX_API void arex_scratch_free(arex_scratch *scratch);
AREX_API const arex_error *arex_scratch_error(const arex_scratch *scratch);
typedef int (*arex_end_handler)(void *context, size_t end, uint32_t cost);
typedef int (*arex_match_handler)(void *context, const arex_match *match);
typedef int (*arex_line_handler)(void *context, size_t start, size_t end);
AREX_API arex_status arex_contains(arex_scratch *scratch, const char *text, size_t length);
AREX_API arex_status arex_whole(arex_scratch *scratch, const char *text, size_t length,
                                uint32_t *cost);
AREX_API arex_status arex_best(arex_scratch *scratch, const char *text, size_t length,
                               arex_match *match);
AREX_API arex_status arex_ends(arex_scratch *scratch, const char *text, size_t length,
                               arex_end_handler handler, void *context);
AREX_API arex_status arex_all(arex_scratch *scratch, const char *text, size_t length,
                              arex_match_handler handler, void *context);
enum { AREX_LINES_CRLF = 1 << 0, AREX_LINES_NUL = 1 << 1 };
AREX_API arex_status arex_lines(arex_scratch *scratch, const char *text, size_t length,
                                unsigned line_flags, arex_line_handler handler, void *context);
typedef struct arex_stream arex_stream;
AREX_API arex_status arex_stream_new(arex_stream **stream, const arex_pattern *pattern,
                                     arex_end_handler handler, void *context);
AREX_API void arex_stream_free(arex_stream *stream);
AREX_API arex_status arex_stream_feed(arex_stream *stream, const char *chunk, size_t length);
AREX_API arex_status arex_stream_finish(arex_stream *stream);
AREX_API const arex_error *arex_stream_error(const arex_stream *stream);
AREX_API size_t arex_group_count(const arex_pattern *pattern);
typedef enum arex_policy {
    AREX_POLICY_POSIX,
    AREX_POLICY_PRE_ORDER,
    AREX_POLICY_POST_ORDER
} arex_policy;
AREX_API arex_status arex_options_set_policy(arex_options *options, arex_policy policy);
AREX_API arex_status arex_groups(arex_scratch *scratch, const char *text, size_t length,
                                 const arex_match *match, arex_span *groups, size_t count);
typedef struct arex_edit {
    arex_edit_kind kind;
    uint32_t cost;
    size_t start;
    size_t end;
    const char *from;
    size_t from_length;
    const char *to;
    size_t to_length;
    size_t limit;
    size_t depth;
    size_t at;
} arex_edit;
typedef struct arex_script arex_script;
AREX_API arex_status arex_align(arex_scratch *scratch, const char *text, size_t length,
                                const arex_match *match, const arex_script **script);
AREX_API const arex_edit *arex_script_edit(const arex_script *script, size_t index);
AREX_API size_t arex_script_count(const arex_script *script, arex_edit_kind kind);
AREX_API const char *arex_script_word(const arex_script *script, size_t *length);
AREX_API uint32_t arex_script_operator_cost(const arex_script *script);
AREX_API const char *arex_edit_kind_name(arex_edit_kind kind);
#define AREX_KINDS_EXACT 0x8000u
typedef int (*arex_kinds_handler)(void *context, size_t end, unsigned kinds);
AREX_API arex_status arex_end_kinds(arex_scratch *scratch, const char *text, size_t length,
                                    arex_kinds_handler handler, void *context);
#define AREX_DEFAULT_STATE_LIMIT 2000000
#define AREX_NO_STATE UINT32_MAX
#define AREX_FIRST_INVALID_BYTE 0x110000u
typedef struct arex_range {
    uint32_t first;
    uint32_t last;
} arex_range;
AREX_API arex_status arex_options_set_alphabet(arex_options *options, const char *symbols,
                                               size_t length);
AREX_API arex_status arex_options_set_state_limit(arex_options *options, uint32_t states);
typedef struct arex_language arex_language;
AREX_API arex_status arex_language_new(arex_language **language, const char *source, size_t length,
                                       const arex_options *options, arex_error *error);
AREX_API void arex_language_free(arex_language *language);
typedef struct arex_strings arex_strings;
AREX_API const char *arex_strings_at(const arex_strings *strings, size_t index, size_t *length);
AREX_API void arex_strings_free(arex_strings *strings);
AREX_API arex_status arex_language_example(const arex_language *language, arex_strings **text,
                                           arex_error *error);
enum { AREX_ONLY_FIRST = 1 << 0, AREX_ONLY_SECOND = 1 << 1 };
AREX_API arex_status arex_language_difference(const arex_language *first,
                                              const arex_language *second, unsigned wanted,
                                              arex_strings **text, unsigned *side,
                                              arex_error *error);
AREX_API arex_status arex_language_derive(const arex_language *language, const char *word,
                                          size_t length, arex_strings **patterns,
                                          arex_error *error);
AREX_API arex_status arex_language_simplify(const arex_language *language, arex_strings **pattern,
                                            arex_error *error);
AREX_API arex_status arex_language_expand(const arex_language *language, arex_strings **pattern,
                                          arex_error *error);
typedef enum arex_construction {
    AREX_DERIVED_TERMS,
    AREX_DERIVATIVES,
    AREX_MINIMAL,
    AREX_AS_SEARCHED
} arex_construction;
typedef struct arex_automaton arex_automaton;
AREX_API arex_status arex_automaton_new(arex_automaton **automaton, const arex_language *language,
                                        arex_construction construction, arex_error *error);
AREX_API void arex_automaton_free(arex_automaton *automaton);
AREX_API uint32_t arex_automaton_state_count(const arex_automaton *automaton);
AREX_API int arex_automaton_accepts(const arex_automaton *automaton, uint32_t state);
AREX_API const arex_range *arex_automaton_class(const arex_automaton *automaton, uint32_t class_id,
                                                size_t *range_count);
AREX_API uint32_t arex_automaton_next(const arex_automaton *automaton, uint32_t state,
                                      uint32_t class_id, uint32_t choice);
typedef struct arex_edge {
    uint32_t target;
    const arex_range *ranges;
    size_t range_count;
    const char *label;
} arex_edge;
typedef int (*arex_edge_handler)(void *context, const arex_edge *edge);
AREX_API arex_status arex_automaton_edges(arex_automaton *automaton, uint32_t state,
                                          arex_edge_handler handler, void *context,
                                          arex_error *error);
AREX_API arex_status arex_automaton_label(arex_automaton *automaton, uint32_t state,
                                          arex_strings **pattern, arex_error *error);
#ifdef __cplusplus
}
#endif
#endif
