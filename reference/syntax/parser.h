/* What the parts of the parser share: a cursor, and the readers that more than one part needs. */
#ifndef REFERENCE_PARSER_H
#define REFERENCE_PARSER_H

#include "syntax/ast.h"

#define DIGITS "0123456789"

enum { END_OF_PATTERN = -1, MAX_REPEAT = 32767, MAX_PRICE = 1000000 };

struct inline_flags {
    bool other_cases, line_anchors, dot_takes_newline, free_spacing; /* i, m, s and x */
};

struct group_name {
    struct arex_ref_bytes text;
    int branches_away; /* how many open alternations have it in an earlier branch */
};

struct parser {
    struct arena *arena;
    struct arex_ref_bytes source;
    size_t at, depth;
    const struct arex_ref_options *options;
    struct limit *tables; /* each of options->tables, once a limit has named it */
    struct set foldable;
    struct inline_flags inline_flags;
    bool in_quotation;
    struct group_name *names;
    size_t name_count;
    struct syntax syntax;
};

#define REFUSE(parser, status, at, ...)                                                            \
    ref_fail((parser)->arena, AREX_REF_##status, (int64_t)(at), __VA_ARGS__)

/* parse.c */
extern const char *const ref_operator_names[];

/* cursor.c */
int ref_peek(const struct parser *parser, size_t ahead);
bool ref_sees(const struct parser *parser, const char *any_of);
bool ref_accept(struct parser *parser, const char *token);
bool ref_accept_run(struct parser *parser, const char *any_of); /* of one or more */
uint32_t ref_read_symbol(struct parser *parser);
uint32_t ref_read_number(struct parser *parser, uint32_t most, const char *what);

/* Passes the longest run of ASCII letters, digits and `others`. */
struct arex_ref_bytes ref_read_name(struct parser *parser, const char *others);
bool ref_name_is(struct arex_ref_bytes name, const char *expected);

/* classes.c */
const struct symbol_set *ref_read_literal(struct parser *parser); /* a symbol, as it stands */
const struct symbol_set *ref_read_class(struct parser *parser);   /* bracket, dot, escape, symbol */
void ref_extend_string(struct parser *parser, struct string *string, uint32_t symbol);
uint32_t ref_read_one_symbol(struct parser *parser); /* a symbol, or an escape for one */

/* limits.c */
void ref_read_options(struct parser *parser); /* checks every table, and sets the caller's limit */
const struct limit *ref_read_limit(struct parser *parser);

/* perl.c */
bool ref_sees_flags(struct parser ahead, const char *closer);
void ref_read_flags(struct parser *parser); /* from the (? to the : or ) */
void ref_pass_ignored(struct parser *parser);
bool ref_accept_named_group(struct parser *parser); /* from the ( to the > */

/* Adds `away` to the branches_away of some names. */
void ref_move_names(struct parser *parser, size_t first, size_t end, int away);

/* support.c */
void ref_check_support(struct parser *parser);

#endif
