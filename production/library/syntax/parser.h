/* The state that the parts of the parser share. After a failure the rest of the pattern is empty. */
#ifndef AREX_SYNTAX_PARSER_H
#define AREX_SYNTAX_PARSER_H

#include "syntax/tree.h"

enum { END_OF_PATTERN = -1, QUOTED_SYMBOL = -2 };

/* What the inline flags i, m, s and x turn on. */
enum { MODE_ANY_CASE = 1 << 0, MODE_LINES = 1 << 1, MODE_DOT_ALL = 1 << 2, MODE_SPACED = 1 << 3 };

/* The symbol that AREX_FINAL_NEWLINE_MARK is in a text. */
#define FINAL_NEWLINE (FIRST_INVALID_BYTE + AREX_FINAL_NEWLINE_MARK - 0x80)

typedef VECTOR(struct range) range_vector;

struct rule_span {
    uint32_t first, count;
};

/* A list of branches that is being read, and the numbers of the groups in it. */
struct alternation {
    const struct alternation *outer;
    uint32_t first_group, first_group_of_branch;
};

struct parser {
    struct tree *tree;
    struct budget *budget;
    const struct arex_options *options;
    const uint8_t *source;
    size_t length, position;
    size_t last_bracket; /* the offset of the last `]`, or 0 */
    unsigned depth;
    unsigned modes;
    bool is_quoting;                       /* between \Q and \E */
    const struct alternation *alternation; /* the innermost */
    word_vector last_bearers;              /* for each name, the last group that has it */
    range_vector ranges;                   /* the set being read */
    struct rule_span *table_rules;         /* of each named table, once a limit has used it */
    arex_error unsupported; /* held back, since a syntax error further on comes first */
};

#define PARSE_FAIL(parser, status, offset, ...)                                                    \
    (budget_fail((parser)->budget, status, offset, __VA_ARGS__), (void)0)
#define SYNTAX_ERROR(parser, offset, ...) PARSE_FAIL(parser, AREX_ERROR_SYNTAX, offset, __VA_ARGS__)

static inline bool has_flag(const struct parser *parser, unsigned flag)
{
    return (parser->tree->flags & flag) != 0;
}

static inline int peek_at(const struct parser *parser, size_t ahead)
{
    if (budget_failed(parser->budget) || parser->length - parser->position <= ahead)
        return END_OF_PATTERN;
    return parser->source[parser->position + ahead];
}

static inline int peek(const struct parser *parser)
{
    return peek_at(parser, 0);
}

static inline bool take(struct parser *parser, int byte)
{
    bool found = peek(parser) == byte;
    parser->position += found;
    return found;
}

/* These two are the only assertions that would otherwise read as an escaped symbol. */
static inline bool sees_word_edge(const struct parser *parser)
{
    return peek(parser) == '\\' && (peek_at(parser, 1) == '<' || peek_at(parser, 1) == '>');
}

static inline bool is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_letter(int byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/* ---- parser.c ---- */

/* Says whether there was a space. */
bool skip_spaces(struct parser *parser);

/* Reads digits. Above `most` it is a limit error that names `what`. */
uint32_t parse_number(struct parser *parser, uint32_t most, const char *what);

/* ---- modes.c ---- */

/* The length of the inline flags that start `ahead` and are followed by `closer`, or 0. */
size_t flags_before(const struct parser *parser, size_t ahead, int closer);

/* Reads flags of that length into the modes. */
void parse_flags(struct parser *parser, size_t length);
void parse_opening_flags(struct parser *parser);

/* Skips what is ignored between tokens, and then peeks. In a quotation it gives QUOTED_SYMBOL. */
int next_token(struct parser *parser);

/* ---- group_names.c ---- */

/* Reads a name and its `>`. */
void parse_group_name(struct parser *parser, uint32_t group);

/* ---- nodes.c ---- */

/* Fills in what follows from the children, and checks sizes and support. NO_ID after a failure. */
uint32_t add_node(struct parser *parser, struct node node);

/* ---- symbol_sets.c: these build parser->ranges ---- */

void add_range(struct parser *parser, uint32_t first, uint32_t last);
void add_unicode_set(struct parser *parser, const struct unicode_set *set, bool negated);

/* Interns the ranges, with their other cases where case is ignored, and clears them. */
uint32_t finish_set(struct parser *parser, bool negated);
uint32_t set_of_symbol(struct parser *parser, uint32_t symbol);

/* Makes the symbol the one that assertions see as SIDE_NEWLINE, in a class of its own. */
void set_line_end(struct parser *parser, uint32_t symbol);

/* Makes the symbol a class of its own, and returns the one that stands for all of its cases. */
uint32_t single_out(struct parser *parser, uint32_t symbol);

/* ---- classes.c ---- */

/* The next symbol, as it stands. There must be one. */
uint32_t take_symbol(struct parser *parser);

/* A symbol or an escape of one. */
uint32_t parse_symbol(struct parser *parser);

/* A bracket, `.`, a symbol, or an escape that is no assertion. Returns its set. */
uint32_t parse_class(struct parser *parser);

/* ---- limits.c ---- */

/* Rules were measured as UTF-8 when they were added, and may be too long as bytes. */
void check_tables(struct parser *parser);

/* Each returns `operand` under the limit. */
uint32_t parse_limit(struct parser *parser, uint32_t operand);
uint32_t add_callers_limit(struct parser *parser, uint32_t operand);

/* ---- word_edges.c ---- */

/* What arex_word_assertions says of a pattern with this root. The tree must have its word_set. */
unsigned word_assertions_for(const struct tree *tree, uint32_t node);

/* ---- operators.c ---- */

struct operator_syntax {
    const char *name;
    unsigned operand_count;
    bool is_boolean;
    bool takes_shufflestar;
};

const struct operator_syntax *operator_syntax(enum operator_name name);

/* Reads from the name to the colon, into the node's `value` and arguments. */
void parse_operator_head(struct parser *parser, struct node *node);

#endif
