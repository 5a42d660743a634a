/*
 * The grammar of specs/standard/syntax.md, by recursive descent: each of its rules is a function here,
 * which reads its part of the pattern and returns a node. The standard's sizes are measured as each
 * node adopts a child, so a pattern that is too large is refused before anything is built from it.
 */
#include "syntax/parser.h"

#include <string.h>

enum { MAX_PATTERN_BYTES = 1000000, MAX_DEPTH = 250, MAX_HEIGHT = 250, MAX_SIZE = 1000000 };

/* In an operand of a named operator, a comma ends the pattern. */
static struct ast *read_pattern(struct parser *parser, bool is_operand);

/* ---- Nodes and their sizes ---- */

static struct ast *new_node(struct parser *parser, enum ast_kind kind)
{
    struct ast *node = ref_allocate(parser->arena, 1, sizeof *node);
    node->kind = kind;
    node->offset = parser->at;
    node->size = kind == AST_SYMBOLS || kind == AST_ASSERTION;
    parser->syntax.has_extensions |= kind == AST_LIMIT || kind == AST_OPERATOR;
    node->only_empty = !node->size && kind != AST_LIMIT && kind != AST_OPERATOR;
    return node;
}

/* Makes `child` the child after `previous`, which is NULL for the first. Returns the child. */
static struct ast *adopt(struct parser *parser, struct ast *parent, struct ast *previous,
                         struct ast *child)
{
    *(previous ? &previous->next : &parent->child) = child;
    size_t copies = 1, height = child->height;
    if (parent->kind == AST_REPEAT)
        copies = parent->repeat.max == UNBOUNDED ? parent->repeat.min : parent->repeat.max;
    if (parent->kind == AST_REPEAT || parent->kind == AST_LIMIT)
        height++;
    if (height > MAX_HEIGHT)
        REFUSE(parser, LIMIT, parent->offset, "at most %d repeats and limits may enclose an atom",
               MAX_HEIGHT);
    parent->height = height > parent->height ? height : parent->height;
    parent->size += child->size * (copies ? copies : 1);
    if (parent->size > MAX_SIZE)
        REFUSE(parser, LIMIT, child->offset,
               "with its repeats written out, a pattern may have at most %d symbols", MAX_SIZE);
    parent->only_empty &= child->only_empty;
    return child;
}

static void descend(struct parser *parser)
{
    if (++parser->depth > MAX_DEPTH)
        REFUSE(parser, LIMIT, parser->at, "at most %d parentheses and ~ may be open", MAX_DEPTH);
}

/* ---- Named operators ---- */

/* In the order of enum operator_kind. */
const char *const ref_operator_names[] = {
    "and",      "minus",   "xor", "shuffle", "lquot", "rquot", "not",  "shufflestar", "prefixes",
    "suffixes", "reverse", "hom", "invhom",  "every", "up",    "down", "tilde",       "bar"};

bool ref_negates(enum operator_kind kind)
{
    return kind == OPERATOR_NOT || kind == OPERATOR_MINUS || kind == OPERATOR_XOR;
}

static struct ast *new_operator(struct parser *parser, enum operator_kind kind)
{
    struct ast *node = new_node(parser, AST_OPERATOR);
    node->named.kind = kind;
    return node;
}

static enum operator_kind read_operator_name(struct parser *parser)
{
    struct arex_ref_bytes name = ref_read_name(parser, "");
    for (enum operator_kind kind = OPERATOR_AND; kind < COUNT_OF(ref_operator_names); kind++)
        if (ref_name_is(name, ref_operator_names[kind]))
            return kind;
    REFUSE(parser, SYNTAX, parser->at - name.length, "unknown operator \"%.*s\"", (int)name.length,
           name.data);
}

static void read_mapping(struct parser *parser, struct ast *node)
{
    size_t start = parser->at;
    struct rule mapping = {0};
    ref_extend_string(parser, &mapping.from, ref_read_one_symbol(parser));
    if (!ref_accept(parser, "="))
        REFUSE(parser, SYNTAX, start, "expected a mapping, such as a=xy");
    while (!ref_sees(parser, " :"))
        ref_extend_string(parser, &mapping.to, ref_read_one_symbol(parser));
    ref_spend(parser->arena, node->named.mapping_count);
    for (size_t i = 0; i < node->named.mapping_count; i++)
        if (node->named.mappings[i].from.symbols[0] == mapping.from.symbols[0])
            REFUSE(parser, SYNTAX, start, "this symbol is mapped twice");
    REF_APPEND(parser->arena, node->named.mappings, node->named.mapping_count, mapping);
}

static void read_stride(struct parser *parser, struct ast *node)
{
    if (ref_accept_run(parser, " "))
        node->named.first = ref_read_number(parser, MAX_REPEAT, "I of every");
    if (ref_accept_run(parser, " "))
        node->named.stride = ref_read_number(parser, MAX_REPEAT, "K of every");
    ref_accept_run(parser, " ");
    if (node->named.first < 1 || node->named.first > node->named.stride)
        REFUSE(parser, SYNTAX, node->offset, "write (*every I K:A), with 1 <= I <= K");
}

static struct ast *read_operator(struct parser *parser)
{
    enum operator_kind kind = read_operator_name(parser);
    struct ast *node = new_operator(parser, kind), *last = NULL;
    if (kind == OPERATOR_EVERY)
        read_stride(parser, node);
    if (kind == OPERATOR_HOM || kind == OPERATOR_INVHOM)
        while (ref_accept_run(parser, " ") && !ref_sees(parser, ":"))
            read_mapping(parser, node);
    if (!ref_accept(parser, ":"))
        REFUSE(parser, SYNTAX, parser->at, "expected : before the operand of %s",
               ref_operator_names[kind]);
    size_t count = 0, arity = kind < FIRST_UNARY_OPERATOR ? 2 : 1;
    do {
        last = adopt(parser, node, last, read_pattern(parser, true));
        count++;
    } while (ref_accept(parser, ","));
    if (count != arity)
        REFUSE(parser, SYNTAX, node->offset, "%s takes %s; write \\, for a comma",
               ref_operator_names[kind], arity == 1 ? "one operand" : "two operands");
    return node;
}

/* ---- Atoms ---- */

static bool holds(int assertion, bool by_lines, enum side before, enum side after)
{
    switch (assertion) {
    case '^':
        return before == SIDE_EDGE || (by_lines && before == SIDE_NEWLINE);
    case '$':
        return after == SIDE_EDGE || (by_lines && after == SIDE_NEWLINE);
    case 'A':
        return before == SIDE_EDGE;
    case 'z':
    case 'Z':
        return after == SIDE_EDGE;
    case '<':
    case 'm':
        return before != SIDE_WORD && after == SIDE_WORD;
    case '>':
    case 'M':
        return before == SIDE_WORD && after != SIDE_WORD;
    case 'b':
        return (before == SIDE_WORD) != (after == SIDE_WORD);
    default:
        return (before == SIDE_WORD) == (after == SIDE_WORD);
    }
}

/* Returns NULL if no assertion comes next. */
static struct ast *accept_assertion(struct parser *parser)
{
    static const char *const spellings[] = {"^",   "$",   "\\A", "\\z", "\\<", "\\>",
                                            "\\b", "\\B", "\\Z", "\\m", "\\M"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (!ref_accept(parser, spellings[i]))
            continue;
        struct ast *node = new_node(parser, AST_ASSERTION);
        node->offset -= strlen(spellings[i]);
        for (uint32_t context = 0; context < CONTEXT_COUNT; context++)
            if (holds(parser->source.data[parser->at - 1], parser->inline_flags.line_anchors,
                      context / SIDE_COUNT, context % SIDE_COUNT))
                ref_set_add(parser->arena, &node->contexts, context, context);
        ref_set_normalise(&node->contexts);
        return node;
    }
    return NULL;
}

static struct ast *read_group(struct parser *parser)
{
    struct ast *node = new_node(parser, AST_GROUP);
    node->group = ++parser->syntax.group_count;
    adopt(parser, node, NULL, read_pattern(parser, false));
    return node;
}

static struct ast *read_parentheses(struct parser *parser)
{
    size_t start = parser->at;
    struct ast *node;
    descend(parser);
    if (ref_accept(parser, "(*")) {
        node = read_operator(parser);
    } else if (ref_accept(parser, "(?:")) {
        node = read_pattern(parser, false);
    } else if (ref_sees_flags(*parser, ":")) {
        struct inline_flags outside = parser->inline_flags;
        ref_read_flags(parser);
        node = read_pattern(parser, false);
        parser->inline_flags = outside;
    } else if (ref_accept_named_group(parser)) {
        node = read_group(parser);
    } else if (ref_accept(parser, "(?")) {
        REFUSE(parser, UNSUPPORTED, start,
               "this (? form is not supported; nor is look-around, or (?i) after the start");
    } else {
        parser->at++;
        node = read_group(parser);
    }
    if (!ref_accept(parser, ")"))
        REFUSE(parser, SYNTAX, start, "this ( has no )");
    parser->depth--;
    node->offset = start;
    return node;
}

/* A sign of the grammar may follow a comment, and is no sign inside a quotation. */
static bool sees_sign(struct parser *parser, const char *any_of)
{
    ref_pass_ignored(parser);
    return !parser->in_quotation && ref_sees(parser, any_of);
}

static bool sees_infix(struct parser *parser, const char *sign)
{
    return (parser->syntax.flags & AREX_REF_INFIX) && sees_sign(parser, sign);
}

static bool sees_end_of_sequence(struct parser *parser, bool is_operand)
{
    return sees_sign(parser, is_operand ? "|)," : "|)") || sees_infix(parser, "&") ||
           ref_peek(parser, 0) == END_OF_PATTERN;
}

static struct ast *read_literal_symbol(struct parser *parser)
{
    struct ast *node = new_node(parser, AST_SYMBOLS);
    node->symbols = ref_read_literal(parser);
    return node;
}

static struct ast *read_atom(struct parser *parser, bool is_operand)
{
    if (sees_sign(parser, "*+?{") || sees_end_of_sequence(parser, is_operand))
        REFUSE(parser, SYNTAX, parser->at, "expected an atom for the operator to apply to");
    if (parser->in_quotation)
        return read_literal_symbol(parser);
    if (ref_sees(parser, "("))
        return read_parentheses(parser);
    if (sees_infix(parser, "~")) {
        struct ast *complement = new_operator(parser, OPERATOR_NOT);
        descend(parser);
        parser->at++;
        adopt(parser, complement, NULL, read_atom(parser, is_operand));
        parser->depth--;
        return complement;
    }
    struct ast *node = accept_assertion(parser);
    if (!node) {
        node = new_node(parser, AST_SYMBOLS);
        node->symbols = ref_read_class(parser);
    }
    return node;
}

/* ---- Repeats ---- */

/* Looks ahead, on a copy of the cursor, for {N}, {N,}, {,M}, {N,M} or {,}. */
static bool sees_counts(struct parser ahead)
{
    size_t first = ++ahead.at;
    ref_accept_run(&ahead, DIGITS);
    ref_accept(&ahead, ",");
    ref_accept_run(&ahead, DIGITS);
    return ahead.at > first && ref_sees(&ahead, "}");
}

static uint32_t read_count(struct parser *parser, uint32_t otherwise)
{
    return ref_sees(parser, DIGITS) ? ref_read_number(parser, MAX_REPEAT, "a repeat count")
                                    : otherwise;
}

static struct ast *read_postfix(struct parser *parser)
{
    if (ref_sees(parser, "{") && !sees_counts(*parser)) {
        struct ast *limited = new_node(parser, AST_LIMIT);
        parser->at++;
        limited->limit = ref_read_limit(parser);
        return limited;
    }
    struct ast *node = new_node(parser, AST_REPEAT);
    uint32_t sign = ref_read_symbol(parser), min = sign == '+', max = sign == '?' ? 1 : UNBOUNDED;
    if (sign == '{') {
        min = read_count(parser, 0);
        max = ref_accept(parser, ",") ? read_count(parser, UNBOUNDED) : min;
        parser->at++;
    }
    if (min > max)
        REFUSE(parser, SYNTAX, node->offset, "in {N,M}, N may not be above M");
    node->repeat.min = min;
    node->repeat.max = max;
    node->repeat.lazy = ref_accept(parser, "?");
    return node;
}

/* ---- Patterns ---- */

static struct ast *read_piece(struct parser *parser, bool is_operand)
{
    struct ast *piece = read_atom(parser, is_operand);
    while (sees_sign(parser, "*+?{")) {
        struct ast *outer = read_postfix(parser);
        adopt(parser, outer, NULL, piece);
        piece = outer;
    }
    return piece;
}

static struct ast *read_sequence(struct parser *parser, bool is_operand)
{
    struct ast *node = new_node(parser, AST_SEQUENCE), *last = NULL;
    while (!sees_end_of_sequence(parser, is_operand))
        last = adopt(parser, node, last, read_piece(parser, is_operand));
    return node;
}

/* A&B&C is one `and` with three children, so that a long chain does not make a deep tree. */
static struct ast *read_branch(struct parser *parser, bool is_operand)
{
    struct ast *first = read_sequence(parser, is_operand);
    if (!sees_infix(parser, "&"))
        return first;
    struct ast *node = new_operator(parser, OPERATOR_AND);
    for (struct ast *last = adopt(parser, node, NULL, first); ref_accept(parser, "&");)
        last = adopt(parser, node, last, read_sequence(parser, is_operand));
    return node;
}

static struct ast *read_pattern(struct parser *parser, bool is_operand)
{
    size_t first_name = parser->name_count, branch_name = first_name;
    struct ast *first = read_branch(parser, is_operand);
    if (!ref_sees(parser, "|"))
        return first;
    struct ast *node = new_node(parser, AST_CHOICE);
    for (struct ast *last = adopt(parser, node, NULL, first); ref_accept(parser, "|");) {
        ref_move_names(parser, branch_name, parser->name_count, 1);
        branch_name = parser->name_count;
        last = adopt(parser, node, last, read_branch(parser, is_operand));
    }
    ref_move_names(parser, first_name, branch_name, -1);
    return node;
}

static struct ast *read_literal(struct parser *parser)
{
    struct ast *node = new_node(parser, AST_SEQUENCE), *last = NULL;
    while (ref_peek(parser, 0) != END_OF_PATTERN)
        last = adopt(parser, node, last, read_literal_symbol(parser));
    return node;
}

/* Here (?i) is the flag icase. That folds the rules of cost tables too, so they are read again. */
static void read_opening_flags(struct parser *parser)
{
    while (ref_sees_flags(*parser, ")")) {
        ref_read_flags(parser);
        if (parser->inline_flags.other_cases && !(parser->syntax.flags & AREX_REF_ICASE)) {
            parser->syntax = (struct syntax){.flags = parser->syntax.flags | AREX_REF_ICASE};
            ref_read_options(parser);
        }
        parser->inline_flags.other_cases = false;
    }
}

struct syntax ref_parse(struct arena *arena, struct arex_ref_bytes source,
                        const struct arex_ref_options *options)
{
    struct parser parser = {
        .arena = arena, .source = source, .options = options, .syntax.flags = options->flags};
    ref_read_options(&parser);
    if (source.length > MAX_PATTERN_BYTES)
        REFUSE(&parser, LIMIT, AREX_REF_NULL, "a pattern may have at most %d bytes",
               MAX_PATTERN_BYTES);
    parser.inline_flags.line_anchors = options->flags & AREX_REF_NEWLINE;
    parser.inline_flags.dot_takes_newline = !(options->flags & AREX_REF_NEWLINE);
    if (!(options->flags & AREX_REF_LITERAL))
        read_opening_flags(&parser);
    parser.foldable = ref_foldable(arena, parser.syntax.flags);
    parser.syntax.universe = ref_universe(arena, parser.syntax.flags, parser.foldable);
    parser.syntax.root =
        options->flags & AREX_REF_LITERAL ? read_literal(&parser) : read_pattern(&parser, false);
    if (parser.at < source.length)
        REFUSE(&parser, SYNTAX, parser.at, "this ) has no (");
    ref_check_support(&parser);
    return parser.syntax;
}
