/* Recursive descent over the grammar of specs/standard/syntax.md. */
#include "syntax/parser.h"

#include <string.h>

bool skip_spaces(struct parser *parser)
{
    size_t start = parser->position;
    while (peek(parser) == ' ')
        parser->position++;
    return parser->position > start;
}

uint32_t parse_number(struct parser *parser, uint32_t most, const char *what)
{
    size_t start = parser->position;
    uint32_t number = 0;
    for (; is_digit(peek(parser)); parser->position++)
        number = MIN(number * 10 + (uint32_t)(peek(parser) - '0'), most + 1);
    if (number > most)
        PARSE_FAIL(parser, AREX_ERROR_LIMIT, start, "%s is above the limit of %u", what,
                   (unsigned)most);
    return number;
}

/* A node that is collecting its children. */
struct family {
    struct node node;
    uint32_t last, count;
};

static struct family new_family(enum node_kind kind, uint32_t value, size_t offset)
{
    return (struct family){
        .node = {.kind = kind, .child = NO_ID, .value = value, .offset = (uint32_t)offset}};
}

static void adopt(struct parser *parser, struct family *family, uint32_t child)
{
    if (budget_failed(parser->budget))
        return;
    if (family->count++ == 0)
        family->node.child = child;
    else
        parser->tree->nodes.items[family->last].sibling = child;
    family->last = child;
}

/* A list of one is that one. */
static uint32_t add_list(struct parser *parser, const struct family *family)
{
    return family->count == 1 ? family->last : add_node(parser, family->node);
}

static uint32_t add_leaf(struct parser *parser, enum node_kind kind, uint32_t value, size_t offset)
{
    return add_node(parser, new_family(kind, value, offset).node);
}

/* ---- Assertions, named by the symbol that spells them ---- */

/* The contexts with `side` before the position, and those with it after. */
static uint32_t following(enum side side)
{
    return 0x000FU * context_bit(side, 0);
}

static uint32_t preceding(enum side side)
{
    return 0x1111U * context_bit(0, side);
}

static uint32_t contexts_of(int name, bool by_lines)
{
    static const char names[] = "Az^$<>bB";
    uint32_t word_changes = following(SIDE_WORD) ^ preceding(SIDE_WORD);
    const uint32_t contexts[] = {
        following(SIDE_EDGE),
        preceding(SIDE_EDGE),
        following(SIDE_EDGE) | following(by_lines ? SIDE_NEWLINE : SIDE_EDGE),
        preceding(SIDE_EDGE) | preceding(by_lines ? SIDE_NEWLINE : SIDE_EDGE),
        word_changes & preceding(SIDE_WORD),
        word_changes & following(SIDE_WORD),
        word_changes,
        word_changes ^ EVERY_CONTEXT,
    };
    return contexts[strchr(names, name) - names];
}

static void add_word_set(struct parser *parser)
{
    if (parser->tree->tests_words)
        return;
    add_unicode_set(parser, unicode_find(UNICODE_POSIX, "word", strlen("word")), false);
    parser->tree->word_set = finish_set(parser, false);
    parser->tree->tests_words = true;
}

static uint32_t add_assertion(struct parser *parser, int name, size_t offset)
{
    if (strchr("<>bB", name))
        add_word_set(parser);
    bool by_lines = parser->modes & MODE_LINES;
    bool has_mark = has_flag(parser, AREX_FINAL_NEWLINE);
    if (by_lines && strchr("^$", name)) {
        if (has_mark)
            PARSE_FAIL(parser, AREX_ERROR_UNSUPPORTED, offset,
                       "an anchor under (?m) is not supported with AREX_FINAL_NEWLINE");
        set_line_end(parser, '\n');
    } else if (name == '$' && has_mark) {
        set_line_end(parser, FINAL_NEWLINE);
        by_lines = true;
    }
    return add_leaf(parser, NODE_ASSERTION, contexts_of(name, by_lines), offset);
}

/* Each assertion is given as its contexts. One that holds everywhere is left out. */
static uint32_t between_assertions(struct parser *parser, uint32_t opening, uint32_t node,
                                   uint32_t closing)
{
    struct family sequence = new_family(NODE_SEQUENCE, 0, 0);
    if (opening != EVERY_CONTEXT)
        adopt(parser, &sequence, add_leaf(parser, NODE_ASSERTION, opening, 0));
    adopt(parser, &sequence, node);
    if (closing != EVERY_CONTEXT)
        adopt(parser, &sequence, add_leaf(parser, NODE_ASSERTION, closing, parser->length));
    return add_list(parser, &sequence);
}

/* No word symbol stands beyond the edges of a text, so a whole text needs no test for one. */
static uint32_t as_whole_words(struct parser *parser, uint32_t node, bool whole_texts)
{
    add_word_set(parser);
    if (budget_failed(parser->budget))
        return NO_ID;
    unsigned assertions = parser->tree->word_assertions =
        word_assertions_for(parser->tree, node) & ~parser->options->withheld_word_assertions;
    uint32_t no_word_before = EVERY_CONTEXT ^ (whole_texts ? 0 : following(SIDE_WORD));
    uint32_t no_word_after = EVERY_CONTEXT ^ (whole_texts ? 0 : preceding(SIDE_WORD));
    return between_assertions(
        parser, assertions & AREX_WORD_START ? contexts_of('<', false) : no_word_before, node,
        assertions & AREX_WORD_END ? contexts_of('>', false) : no_word_after);
}

/* ---- Atoms. In an operand of a named operator, a comma ends the pattern ---- */

static uint32_t parse_pattern(struct parser *parser, bool in_operand);

static void refuse_extension(struct parser *parser, size_t start)
{
    int first = peek(parser);
    int second = peek_at(parser, 1);
    const char *cause = "this kind of (? is not supported; there are (?:, (?P<name>, (?#, and the "
                        "flags i, m, s, x, b and e";
    if (flags_before(parser, 0, ')') > 0)
        cause = "flags for the whole pattern must stand at its start; for a part, write (?i:...)";
    else if (first == '=' || first == '!')
        cause = "look-around (look-ahead) is not supported; use an assertion such as \\b, or "
                "(*and:A,B) and (*not:A)";
    else if (first == '<' && (second == '=' || second == '!'))
        cause = "look-around (look-behind) is not supported; use an assertion such as \\b, or "
                "(*and:A,B) and (*not:A)";
    else if (first == 'P' && second == '=')
        cause = "back-references are not supported; write the group again";
    PARSE_FAIL(parser, AREX_ERROR_UNSUPPORTED, start, "%s", cause);
}

static uint32_t parse_operator(struct parser *parser, size_t start)
{
    struct family operands = new_family(NODE_OPERATOR, 0, start);
    parse_operator_head(parser, &operands.node);
    do
        adopt(parser, &operands, parse_pattern(parser, true));
    while (take(parser, ','));
    const struct operator_syntax *syntax = operator_syntax(operands.node.value);
    if (operands.count != syntax->operand_count && peek(parser) == ')')
        SYNTAX_ERROR(parser, start, "%s takes %s, not %u; write \\, for a comma", syntax->name,
                     syntax->operand_count == 1 ? "one operand" : "two operands",
                     (unsigned)operands.count);
    return peek(parser) == ')' ? add_node(parser, operands.node) : NO_ID;
}

static uint32_t parse_group(struct parser *parser, size_t start, bool is_named)
{
    struct family group = new_family(NODE_GROUP, parser->tree->group_count++, start);
    if (is_named)
        parse_group_name(parser, group.node.value);
    adopt(parser, &group, parse_pattern(parser, false));
    return add_node(parser, group.node);
}

/* What follows `(?`. */
static uint32_t parse_extension(struct parser *parser, size_t start)
{
    int second = peek_at(parser, 1);
    if ((peek(parser) == 'P' && second == '<') ||
        (peek(parser) == '<' && second != '=' && second != '!')) {
        take(parser, 'P');
        take(parser, '<');
        return parse_group(parser, start, true);
    }
    unsigned outer_modes = parser->modes;
    parse_flags(parser, flags_before(parser, 0, ':'));
    if (!take(parser, ':'))
        refuse_extension(parser, start);
    uint32_t node = parse_pattern(parser, false);
    parser->modes = outer_modes;
    return node;
}

static uint32_t parse_parentheses(struct parser *parser, size_t start)
{
    uint32_t node = take(parser, '*')   ? parse_operator(parser, start)
                    : take(parser, '?') ? parse_extension(parser, start)
                                        : parse_group(parser, start, false);
    if (!take(parser, ')'))
        SYNTAX_ERROR(parser, start, "missing ) for this parenthesis; write \\( for the symbol");
    return node;
}

static bool ends_sequence(struct parser *parser, bool in_operand)
{
    int byte = next_token(parser);
    return byte == END_OF_PATTERN || byte == '|' || byte == ')' || (byte == ',' && in_operand) ||
           (byte == '&' && has_flag(parser, AREX_INFIX));
}

static bool starts_postfix(int byte)
{
    return byte == '*' || byte == '+' || byte == '?' || byte == '{';
}

static uint32_t parse_atom(struct parser *parser, bool in_operand);

static uint32_t parse_complement(struct parser *parser, size_t start, bool in_operand)
{
    if (ends_sequence(parser, in_operand)) {
        SYNTAX_ERROR(parser, start, "nothing follows ~; write \\~ for the symbol");
        return NO_ID;
    }
    struct family complement = new_family(NODE_OPERATOR, OPERATOR_NOT, start);
    adopt(parser, &complement, parse_atom(parser, in_operand));
    return add_node(parser, complement.node);
}

static uint32_t parse_literal_symbol(struct parser *parser)
{
    size_t start = parser->position;
    return add_leaf(parser, NODE_SET, set_of_symbol(parser, take_symbol(parser)), start);
}

/* The caller has skipped to the token, through ends_sequence. */
static uint32_t parse_atom(struct parser *parser, bool in_operand)
{
    static const char escapes[] = "bB<>AzZmM", assertions[] = "bB<>Azz<>";
    size_t start = parser->position;
    int byte = peek(parser);
    int next = peek_at(parser, 1);
    if (parser->is_quoting)
        return parse_literal_symbol(parser);
    if (starts_postfix(byte)) {
        SYNTAX_ERROR(parser, start, "nothing to repeat before %c; write \\%c for the symbol", byte,
                     byte);
        return NO_ID;
    }
    if (take(parser, '^') || take(parser, '$'))
        return add_assertion(parser, byte, start);
    if (byte == '\\' && next > 0 && strchr(escapes, next)) {
        parser->position += 2;
        return add_assertion(parser, assertions[strchr(escapes, next) - escapes], start);
    }
    if (!take(parser, '(') && !(has_flag(parser, AREX_INFIX) && take(parser, '~')))
        return add_leaf(parser, NODE_SET, parse_class(parser), start);

    if (parser->depth == AREX_MAX_NESTING) {
        PARSE_FAIL(parser, AREX_ERROR_LIMIT, start, "nesting is deeper than the limit of %d",
                   AREX_MAX_NESTING);
        return NO_ID;
    }
    parser->depth++;
    uint32_t node = byte == '(' ? parse_parentheses(parser, start)
                                : parse_complement(parser, start, in_operand);
    parser->depth--;
    return node;
}

/* ---- Repeats ---- */

static bool braces_hold_counts(const struct parser *parser)
{
    size_t ahead = 1;
    unsigned commas = 0;
    for (int byte; is_digit(byte = peek_at(parser, ahead)) || byte == ','; ahead++)
        commas += byte == ',';
    return ahead > 1 && commas <= 1 && peek_at(parser, ahead) == '}';
}

static uint32_t parse_repeat(struct parser *parser, uint32_t operand)
{
    int sign = peek(parser);
    struct node node = {.kind = NODE_REPEAT,
                        .child = operand,
                        .min = sign == '+',
                        .max = sign == '?' ? 1 : UNBOUNDED,
                        .offset = (uint32_t)parser->position++};
    if (sign == '{') {
        node.min = parse_number(parser, AREX_MAX_REPEAT, "a repeat count");
        if (!take(parser, ','))
            node.max = node.min;
        else if (peek(parser) != '}')
            node.max = parse_number(parser, AREX_MAX_REPEAT, "a repeat count");
        take(parser, '}');
        if (node.min > node.max)
            SYNTAX_ERROR(parser, node.offset, "the repeat's least count is above its greatest");
    }
    node.lazy = take(parser, '?');
    return add_node(parser, node);
}

static void check_size(struct parser *parser, uint32_t node, size_t offset)
{
    if (!budget_failed(parser->budget) &&
        parser->tree->nodes.items[node].size > AREX_MAX_EXPANDED_SIZE)
        PARSE_FAIL(parser, AREX_ERROR_LIMIT, offset,
                   "with its repeats written out, the pattern is above the limit of %d symbols",
                   AREX_MAX_EXPANDED_SIZE);
}

static uint32_t parse_piece(struct parser *parser, bool in_operand)
{
    uint32_t node = parse_atom(parser, in_operand);
    while (starts_postfix(next_token(parser))) {
        size_t start = parser->position;
        bool is_limit = peek(parser) == '{' && !braces_hold_counts(parser);
        node = is_limit ? parse_limit(parser, node) : parse_repeat(parser, node);
        check_size(parser, node, start);
        if (!budget_failed(parser->budget) &&
            ++parser->tree->nodes.items[node].postfix_depth > AREX_MAX_NESTING)
            PARSE_FAIL(parser, AREX_ERROR_LIMIT, start,
                       "nesting of repeats and limits is deeper than the limit of %d",
                       AREX_MAX_NESTING);
    }
    return node;
}

/* ---- Lists ---- */

static uint32_t parse_sequence(struct parser *parser, bool in_operand)
{
    struct family sequence = new_family(NODE_SEQUENCE, 0, parser->position);
    while (!ends_sequence(parser, in_operand))
        adopt(parser, &sequence, parse_piece(parser, in_operand));
    return add_list(parser, &sequence);
}

static uint32_t parse_branch(struct parser *parser, bool in_operand)
{
    struct family intersection = new_family(NODE_OPERATOR, OPERATOR_AND, parser->position);
    do
        adopt(parser, &intersection, parse_sequence(parser, in_operand));
    while (take(parser, '&'));
    return add_list(parser, &intersection);
}

static uint32_t parse_pattern(struct parser *parser, bool in_operand)
{
    struct family choice = new_family(NODE_CHOICE, 0, parser->position);
    struct alternation alternation = {parser->alternation, parser->tree->group_count, 0};
    parser->alternation = &alternation;
    do {
        alternation.first_group_of_branch = parser->tree->group_count;
        adopt(parser, &choice, parse_branch(parser, in_operand));
    } while (take(parser, '|'));
    parser->alternation = alternation.outer;
    return add_list(parser, &choice);
}

static uint32_t parse_literal(struct parser *parser)
{
    struct family sequence = new_family(NODE_SEQUENCE, 0, 0);
    while (peek(parser) != END_OF_PATTERN)
        adopt(parser, &sequence, parse_literal_symbol(parser));
    return add_list(parser, &sequence);
}

static uint32_t parse_root(struct parser *parser, bool whole_texts)
{
    uint32_t root =
        has_flag(parser, AREX_LITERAL) ? parse_literal(parser) : parse_pattern(parser, false);
    if (peek(parser) == ')')
        SYNTAX_ERROR(parser, parser->position, "unmatched ); write \\) for the symbol");
    check_size(parser, root, 0);
    if (has_flag(parser, AREX_WHOLE_WORDS))
        root = as_whole_words(parser, root, whole_texts);
    bool by_lines = has_flag(parser, AREX_NEWLINE);
    if (has_flag(parser, AREX_WHOLE_LINES))
        root = between_assertions(parser, contexts_of('^', by_lines), root,
                                  contexts_of('$', by_lines));
    return add_callers_limit(parser, root);
}

void tree_parse(struct tree *tree, struct budget *budget, const uint8_t *source, size_t length,
                const struct arex_options *options, bool whole_texts)
{
    if (length > AREX_MAX_PATTERN_BYTES) {
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_MAX_PATTERN_BYTES,
                    "the pattern is longer than the limit of %d bytes", AREX_MAX_PATTERN_BYTES);
        return;
    }
    struct parser parser = {
        .tree = tree, .budget = budget, .options = options, .source = source, .length = length};
    for (size_t i = 0; i < length; i++)
        parser.last_bracket = source[i] == ']' ? i : parser.last_bracket;
    if (options->table_count > 0)
        parser.table_rules = budget_alloc(budget, options->table_count, sizeof(struct rule_span));
    tree->flags = options->flags;
    tree->group_count = 1;
    tree->line_end = NO_ID;
    parser.modes = has_flag(&parser, AREX_NEWLINE) ? MODE_LINES : MODE_DOT_ALL;
    check_tables(&parser);
    if (!has_flag(&parser, AREX_LITERAL))
        parse_opening_flags(&parser);
    tree->any_set = finish_set(&parser, true);
    if (has_flag(&parser, AREX_NEWLINE))
        set_line_end(&parser, '\n');
    tree->root = parse_root(&parser, whole_texts);
    if (parser.unsupported.status != AREX_OK && !budget_failed(budget))
        budget->error = parser.unsupported;
    VECTOR_FREE(budget, parser.ranges);
    VECTOR_FREE(budget, parser.last_bearers);
    budget_free(budget, parser.table_rules);
}
