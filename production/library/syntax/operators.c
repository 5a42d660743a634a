/* The names and arguments of the named operators. terms/translate.c gives them their meaning. */
#include <string.h>

#include "syntax/parser.h"

static const struct operator_syntax operators[] = {
    [OPERATOR_AND] = {"and", 2, true, true},
    [OPERATOR_NOT] = {"not", 1, true, true},
    [OPERATOR_MINUS] = {"minus", 2, true, true},
    [OPERATOR_XOR] = {"xor", 2, true, true},
    [OPERATOR_SHUFFLE] = {"shuffle", 2, false, true},
    [OPERATOR_SHUFFLESTAR] = {"shufflestar", 1, false, false},
    [OPERATOR_LQUOT] = {"lquot", 2, false, false},
    [OPERATOR_RQUOT] = {"rquot", 2, false, false},
    [OPERATOR_PREFIXES] = {"prefixes", 1, false, false},
    [OPERATOR_SUFFIXES] = {"suffixes", 1, false, false},
    [OPERATOR_REVERSE] = {"reverse", 1, false, false},
    [OPERATOR_HOM] = {"hom", 1, false, false},
    [OPERATOR_INVHOM] = {"invhom", 1, false, false},
    [OPERATOR_EVERY] = {"every", 1, false, false},
    [OPERATOR_UP] = {"up", 1, false, false},
    [OPERATOR_DOWN] = {"down", 1, false, false},
    [OPERATOR_TILDE] = {"tilde", 1, false, true},
    [OPERATOR_BAR] = {"bar", 1, false, true},
};

const struct operator_syntax *operator_syntax(enum operator_name name)
{
    return &operators[name];
}

static uint32_t parse_name(struct parser *parser)
{
    size_t start = parser->position;
    while (is_letter(peek(parser)))
        parser->position++;
    const char *name = (const char *)parser->source + start;
    size_t length = parser->position - start;
    for (uint32_t i = 0; i < COUNT_OF(operators); i++)
        if (strlen(operators[i].name) == length && memcmp(operators[i].name, name, length) == 0)
            return i;
    SYNTAX_ERROR(parser, start,
                 "unknown operator \"%.*s\"; the names are and, not, minus, xor, shuffle, "
                 "shufflestar, lquot, rquot, prefixes, suffixes, reverse, hom, invhom, every, up, "
                 "down, tilde and bar",
                 (int)MIN(length, 40), name);
    return 0;
}

static bool ends_argument(int byte)
{
    return byte == ' ' || byte == ':' || byte == END_OF_PATTERN;
}

static void parse_image(struct parser *parser)
{
    struct tree *tree = parser->tree;
    size_t start = parser->position;
    struct image image = {single_out(parser, parse_symbol(parser)),
                          (uint32_t)tree->image_symbols.count, 0};
    if (!take(parser, '='))
        SYNTAX_ERROR(parser, start, "a mapping is one symbol, =, and its image, as in a=xy");
    for (; !ends_argument(peek(parser)); image.length++) {
        uint32_t symbol = single_out(parser, parse_symbol(parser));
        VECTOR_PUSH(parser->budget, tree->image_symbols, symbol);
    }
    VECTOR_PUSH(parser->budget, tree->images, image);
}

static void parse_images(struct parser *parser, struct node *node)
{
    struct tree *tree = parser->tree;
    struct interner sources = {0};
    node->first_image = (uint32_t)tree->images.count;
    while (skip_spaces(parser) && !ends_argument(peek(parser))) {
        size_t start = parser->position;
        parse_image(parser);
        if (budget_failed(parser->budget))
            break;
        uint32_t known = interner_count(&sources);
        if (intern(parser->budget, &sources, &tree->images.items[tree->images.count - 1].source,
                   1) < known)
            SYNTAX_ERROR(parser, start, "this symbol is mapped twice");
    }
    node->end_image = (uint32_t)tree->images.count;
    interner_free(parser->budget, &sources);
}

static uint32_t parse_every_argument(struct parser *parser)
{
    if (!skip_spaces(parser) || !is_digit(peek(parser)))
        SYNTAX_ERROR(parser, parser->position, "every needs two numbers, as in (*every 1 3:A)");
    return parse_number(parser, AREX_MAX_REPEAT, "an argument of every");
}

void parse_operator_head(struct parser *parser, struct node *node)
{
    node->value = parse_name(parser);
    size_t arguments = parser->position;
    if (node->value == OPERATOR_HOM || node->value == OPERATOR_INVHOM) {
        parse_images(parser, node);
    } else if (node->value == OPERATOR_EVERY) {
        node->first_kept = parse_every_argument(parser);
        node->period = parse_every_argument(parser);
        if (node->first_kept < 1 || node->first_kept > node->period)
            SYNTAX_ERROR(parser, arguments, "every I K needs 1 <= I <= K");
        skip_spaces(parser);
    }
    if (!take(parser, ':'))
        SYNTAX_ERROR(parser, parser->position, "missing : before the operand of %s",
                     operators[node->value].name);
}
