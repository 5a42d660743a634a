/* Reading a pattern byte by byte. All of its syntax is ASCII. */
#include "syntax/parser.h"

#include <string.h>

int ref_peek(const struct parser *parser, size_t ahead)
{
    size_t at = parser->at + ahead;
    return at < parser->source.length ? (uint8_t)parser->source.data[at] : END_OF_PATTERN;
}

bool ref_sees(const struct parser *parser, const char *any_of)
{
    return ref_peek(parser, 0) > 0 && strchr(any_of, ref_peek(parser, 0));
}

bool ref_accept(struct parser *parser, const char *token)
{
    size_t length = 0;
    for (; token[length]; length++)
        if (ref_peek(parser, length) != token[length])
            return false;
    parser->at += length;
    return true;
}

bool ref_accept_run(struct parser *parser, const char *any_of)
{
    size_t start = parser->at;
    while (ref_sees(parser, any_of))
        parser->at++;
    return parser->at > start;
}

uint32_t ref_read_symbol(struct parser *parser)
{
    if (ref_peek(parser, 0) == END_OF_PATTERN)
        REFUSE(parser, SYNTAX, parser->at, "the pattern ends where a symbol must follow");
    return ref_next_symbol(parser->syntax.flags, parser->source, &parser->at);
}

uint32_t ref_read_number(struct parser *parser, uint32_t most, const char *what)
{
    size_t start = parser->at;
    uint32_t number = 0;
    if (!ref_sees(parser, DIGITS))
        REFUSE(parser, SYNTAX, start, "expected a number for %s", what);
    for (; ref_sees(parser, DIGITS); parser->at++) {
        number = number * 10 + (uint32_t)(ref_peek(parser, 0) - '0');
        if (number > most)
            REFUSE(parser, LIMIT, start, "%s may be at most %u", what, most);
    }
    return number;
}

struct arex_ref_bytes ref_read_name(struct parser *parser, const char *others)
{
    size_t start = parser->at;
    while (ref_sees(parser, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ" DIGITS) ||
           ref_sees(parser, others))
        parser->at++;
    return (struct arex_ref_bytes){parser->source.data + start, parser->at - start};
}

bool ref_name_is(struct arex_ref_bytes name, const char *expected)
{
    return strlen(expected) == name.length && !strncmp(name.data, expected, name.length);
}
