/* The atoms that stand for one symbol: literals, escapes, `.` and brackets. */
#include <string.h>

#include "syntax/parser.h"

/* Stands in for a symbol where a whole class was read, and added to the set. */
#define A_CLASS NO_ID

uint32_t take_symbol(struct parser *parser)
{
    struct symbol symbol =
        symbol_at(parser->source + parser->position, parser->length - parser->position,
                  has_flag(parser, AREX_BYTES));
    parser->position += symbol.length;
    return symbol.value;
}

static int hex_digit(int byte)
{
    if (is_digit(byte))
        return byte - '0';
    return is_letter(byte) && (byte | 0x20) <= 'f' ? (byte | 0x20) - 'a' + 10 : -1;
}

/* What follows \x, \u or \U. */
static uint32_t parse_hex(struct parser *parser, size_t start, int letter)
{
    bool braced = letter == 'x' && take(parser, '{');
    size_t width = letter == 'x' ? 2 : letter == 'u' ? 4 : 8;
    uint32_t value = 0;
    size_t digits = 0;
    for (; hex_digit(peek(parser)) >= 0 && (braced || digits < width); digits++, parser->position++)
        value = MIN(value * 16 + (uint32_t)hex_digit(peek(parser)), LAST_CODE_POINT + 1);
    if (braced ? digits == 0 || !take(parser, '}') : digits < width)
        SYNTAX_ERROR(parser, start, "\\%c needs %s", letter,
                     letter == 'x'   ? "two hex digits, or hex digits in braces"
                     : letter == 'u' ? "four hex digits"
                                     : "eight hex digits");
    else if (has_flag(parser, AREX_BYTES) && value > 0xFF)
        SYNTAX_ERROR(parser, start, "\\%c is above FF, and symbols are bytes under the flag bytes",
                     letter);
    else if (value > LAST_CODE_POINT || is_surrogate(value))
        SYNTAX_ERROR(parser, start, "\\%c names a surrogate or a number above 10FFFF", letter);
    return budget_failed(parser->budget) ? 0 : value;
}

static const struct unicode_set *find_property(const char *name, size_t length)
{
    static const struct {
        const char *prefix;
        enum unicode_namespace space;
    } spellings[] = {
        {"", UNICODE_CATEGORY},
        {"", UNICODE_SCRIPT},
        {"", UNICODE_BINARY},
        {"gc=", UNICODE_CATEGORY},
        {"generalcategory=", UNICODE_CATEGORY},
        {"sc=", UNICODE_SCRIPT},
        {"script=", UNICODE_SCRIPT},
    };
    const struct unicode_set *set = NULL;
    for (size_t i = 0; i < COUNT_OF(spellings) && !set; i++) {
        size_t skip = strlen(spellings[i].prefix);
        if (skip <= length && memcmp(name, spellings[i].prefix, skip) == 0)
            set = unicode_find(spellings[i].space, name + skip, length - skip);
    }
    return set;
}

static void parse_property(struct parser *parser, size_t start, bool negated)
{
    char name[2 * UNICODE_NAME_SIZE];
    size_t length = 0;
    if (take(parser, '{')) {
        negated ^= take(parser, '^');
        for (int byte; (byte = peek(parser)) != '}' && byte != END_OF_PATTERN; parser->position++)
            if (byte != ' ' && byte != '_' && byte != '-' && length < sizeof name)
                name[length++] = (char)(is_letter(byte) ? byte | 0x20 : byte);
        if (!take(parser, '}'))
            SYNTAX_ERROR(parser, start, "missing } after \\p{");
    } else if (is_letter(peek(parser))) {
        name[length++] = (char)(parser->source[parser->position++] | 0x20);
    }
    const struct unicode_set *set = length > 0 ? find_property(name, length) : NULL;
    if (set)
        add_unicode_set(parser, set, negated);
    else
        SYNTAX_ERROR(parser, start,
                     "unknown Unicode property; write a category such as \\p{Lu}, or a script "
                     "such as \\p{Greek}");
}

static void refuse_escape(struct parser *parser, size_t start, int letter, bool outside_brackets)
{
    if (outside_brackets && ((letter >= '1' && letter <= '9') || letter == 'k' || letter == 'g'))
        PARSE_FAIL(parser, AREX_ERROR_UNSUPPORTED, start,
                   "back-references such as \\%c are not supported; write the group again", letter);
    else if (strchr("bBAzZmM", letter))
        SYNTAX_ERROR(parser, start, "the assertion \\%c is not a symbol", letter);
    else if (letter == 'Q' || letter == 'E')
        SYNTAX_ERROR(parser, start,
                     "\\%c is out of place; \\Q...\\E quotes symbols, outside brackets and braces",
                     letter);
    else if (letter == 'N' || is_digit(letter))
        SYNTAX_ERROR(parser, start, "unknown escape \\%c; write a code point as \\x{HHHH}", letter);
    else
        SYNTAX_ERROR(parser, start, "unknown escape \\%c; write \\\\ for a backslash", letter);
}

/* A symbol, or an escape of a symbol or a class. */
static uint32_t parse_member(struct parser *parser, bool outside_brackets)
{
    static const char control_letters[] = "ntrfvae";
    static const char controls[] = "\n\t\r\f\v\a\x1b";
    size_t start = parser->position;
    if (!take(parser, '\\'))
        return take_symbol(parser);
    int letter = peek(parser);
    if (letter == END_OF_PATTERN) {
        SYNTAX_ERROR(parser, start, "trailing backslash; write \\\\ for a backslash");
        return 0;
    }
    if (!is_letter(letter) && !is_digit(letter))
        return take_symbol(parser);
    parser->position++;

    const char *control = strchr(control_letters, letter);
    if (control)
        return (uint32_t)controls[control - control_letters];
    if (letter == 'x' || letter == 'u' || letter == 'U')
        return parse_hex(parser, start, letter);
    int lower = letter | 0x20;
    const char *name = lower == 'd' ? "digit" : lower == 'w' ? "word" : lower == 's' ? "space" : "";
    if (lower == 'p')
        parse_property(parser, start, letter != lower);
    else if (name[0])
        add_unicode_set(parser, unicode_find(UNICODE_POSIX, name, strlen(name)), letter != lower);
    else
        refuse_escape(parser, start, letter, outside_brackets);
    return A_CLASS;
}

uint32_t parse_symbol(struct parser *parser)
{
    size_t start = parser->position;
    bool is_assertion = sees_word_edge(parser);
    uint32_t symbol = parse_member(parser, true);
    if (symbol != A_CLASS && !is_assertion)
        return symbol;
    SYNTAX_ERROR(parser, start, "only a symbol can stand here, not a class or an assertion");
    return 0;
}

/* [:name:], [.x.] or [=x=]. */
static uint32_t parse_bracketed_name(struct parser *parser)
{
    size_t start = parser->position;
    int delimiter = peek_at(parser, 1);
    parser->position += 2;
    size_t length = 0;
    while (peek_at(parser, length) != delimiter || peek_at(parser, length + 1) != ']') {
        if (peek_at(parser, length++) == END_OF_PATTERN) {
            SYNTAX_ERROR(parser, start, "missing %c] after [%c", delimiter, delimiter);
            return A_CLASS;
        }
    }
    size_t end = parser->position + length;
    uint32_t symbol = A_CLASS;
    if (delimiter == ':') {
        const struct unicode_set *set =
            unicode_find(UNICODE_POSIX, (const char *)parser->source + parser->position, length);
        if (set)
            add_unicode_set(parser, set, false);
        else
            SYNTAX_ERROR(parser, start, "unknown class name; write one such as [:alpha:]");
    } else {
        symbol = take_symbol(parser);
        if (parser->position != end)
            SYNTAX_ERROR(parser, start, "a collating element must be exactly one symbol");
    }
    parser->position = end + 2;
    return symbol;
}

static uint32_t parse_bracket_member(struct parser *parser)
{
    int next = peek_at(parser, 1);
    if (peek(parser) == '[' && (next == ':' || next == '.' || next == '='))
        return parse_bracketed_name(parser);
    /* POSIX's [\], which could not close if the backslash escaped the bracket. */
    if (peek(parser) == '\\' && parser->position + 1 == parser->last_bracket)
        return take_symbol(parser);
    return parse_member(parser, false);
}

static void parse_bracket_item(struct parser *parser)
{
    size_t start = parser->position;
    uint32_t first = parse_bracket_member(parser);
    if (peek(parser) != '-' || peek_at(parser, 1) == ']' || peek_at(parser, 1) == END_OF_PATTERN) {
        if (first != A_CLASS)
            add_range(parser, first, first);
        return;
    }
    parser->position++;
    uint32_t last = parse_bracket_member(parser);
    if (first == A_CLASS || last == A_CLASS)
        SYNTAX_ERROR(parser, start, "a class cannot end a range; write \\- for a hyphen");
    else if (first > LAST_CODE_POINT || last > LAST_CODE_POINT)
        SYNTAX_ERROR(parser, start, "a byte that is not UTF-8 cannot end a range");
    else if (first > last)
        SYNTAX_ERROR(parser, start, "the range runs backwards");
    else
        add_range(parser, first, last);
}

/* What `.` and [^...] match: everything but the ranges read so far. */
static uint32_t finish_negated_set(struct parser *parser, bool takes_newline)
{
    if (!takes_newline)
        add_range(parser, '\n', '\n');
    return finish_set(parser, true);
}

static uint32_t parse_bracket(struct parser *parser)
{
    size_t start = parser->position++;
    bool negated = take(parser, '^');
    do {
        if (peek(parser) == END_OF_PATTERN) {
            SYNTAX_ERROR(parser, start, "missing ] for this bracket; write \\[ for the symbol");
            return NO_ID;
        }
        parse_bracket_item(parser);
    } while (!take(parser, ']'));
    return negated ? finish_negated_set(parser, !has_flag(parser, AREX_NEWLINE))
                   : finish_set(parser, false);
}

uint32_t parse_class(struct parser *parser)
{
    if (peek(parser) == '[')
        return parse_bracket(parser);
    if (take(parser, '.'))
        return finish_negated_set(parser, parser->modes & MODE_DOT_ALL);
    uint32_t symbol = parse_member(parser, true);
    return symbol == A_CLASS ? finish_set(parser, false) : set_of_symbol(parser, symbol);
}
