/*
 * What changes how the rest of a pattern is read: inline flags, comments and quotations.
 *
 * None of these becomes a node. Flags are kept as the parser's modes, which the readers of classes
 * and assertions consult. Comments and the marks of a quotation are skipped between tokens.
 */
#include <string.h>

#include "syntax/parser.h"

static size_t count_among(const struct parser *parser, size_t ahead, const char *letters)
{
    size_t count = 0;
    for (int byte; (byte = peek_at(parser, ahead + count)) > 0 && strchr(letters, byte);)
        count++;
    return count;
}

static bool sees(const struct parser *parser, const char *token)
{
    for (size_t i = 0; token[i]; i++)
        if (peek_at(parser, i) != token[i])
            return false;
    return true;
}

/* ---- Inline flags ---- */

size_t flags_before(const struct parser *parser, size_t ahead, int closer)
{
    size_t length = count_among(parser, ahead, "imsxbe");
    size_t cleared = peek_at(parser, ahead + length) == '-'
                         ? count_among(parser, ahead + length + 1, "imsx")
                         : 0;
    length += cleared > 0 ? cleared + 1 : 0;
    return peek_at(parser, ahead + length) == closer ? length : 0;
}

static unsigned mode_of(int letter)
{
    switch (letter) {
    case 'i':
        return MODE_ANY_CASE;
    case 'm':
        return MODE_LINES;
    case 's':
        return MODE_DOT_ALL;
    case 'x':
        return MODE_SPACED;
    default: /* b and e ask for the best match, which is the only kind that there is */
        return 0;
    }
}

void parse_flags(struct parser *parser, size_t length)
{
    bool clears = false;
    for (; length > 0; length--, parser->position++) {
        int letter = peek(parser);
        clears |= letter == '-';
        if (clears && letter == 'i' && has_flag(parser, AREX_ICASE))
            PARSE_FAIL(parser, AREX_ERROR_UNSUPPORTED, parser->position,
                       "-i is not supported where the whole pattern ignores case; put (?i:...) "
                       "round the other parts instead");
        parser->modes = clears ? parser->modes & ~mode_of(letter) : parser->modes | mode_of(letter);
    }
}

void parse_opening_flags(struct parser *parser)
{
    for (size_t length; sees(parser, "(?") && (length = flags_before(parser, 2, ')')) > 0;) {
        parser->position += 2;
        parse_flags(parser, length);
        parser->position++;
        if (parser->modes & MODE_ANY_CASE) {
            parser->tree->flags |= AREX_ICASE;
            parser->tree->opens_with_icase = true;
        }
    }
}

/* ---- Between tokens ---- */

/* Moves past the next `closer`, or to the end if there is none. */
static bool skip_past(struct parser *parser, int closer)
{
    const uint8_t *rest = parser->source + parser->position;
    const uint8_t *found = memchr(rest, closer, parser->length - parser->position);
    parser->position = found ? (size_t)(found - parser->source) + 1 : parser->length;
    return found != NULL;
}

static bool skip_in_parentheses(struct parser *parser)
{
    size_t start = parser->position;
    size_t idle_flags = count_among(parser, 2, "be");
    if (peek_at(parser, 2) != '#' && (idle_flags == 0 || peek_at(parser, 2 + idle_flags) != ')'))
        return false;
    if (!skip_past(parser, ')'))
        SYNTAX_ERROR(parser, start, "missing ) for this comment");
    return true;
}

static bool skip_one(struct parser *parser)
{
    if (sees(parser, parser->is_quoting ? "\\E" : "\\Q")) {
        parser->is_quoting = !parser->is_quoting;
        parser->position += 2;
        return true;
    }
    if (parser->is_quoting)
        return false;
    if (sees(parser, "(?"))
        return skip_in_parentheses(parser);
    if (!(parser->modes & MODE_SPACED))
        return false;
    size_t start = parser->position;
    parser->position += count_among(parser, 0, " \t\n\v\f\r");
    if (peek(parser) == '#')
        skip_past(parser, '\n');
    return parser->position > start;
}

int next_token(struct parser *parser)
{
    while (skip_one(parser))
        continue;
    return parser->is_quoting && peek(parser) != END_OF_PATTERN ? QUOTED_SYMBOL : peek(parser);
}
