/*
 * A letter that stands for a symbol becomes the class of the codes that it covers: R becomes [AGR].
 * Other letters, such as those of {s<=1}, \d and (*and:...), are syntax and must stay as they are.
 * So this reads just enough of the syntax to tell the two apart, and leaves its faults to the
 * library. A symbol that no sequence can hold would match nothing in silence, and is refused.
 */
#include "notation.h"

#include "alphabet.h"
#include "common/utf8.h"

#include <stdio.h>
#include <string.h>

struct translation {
    enum notation notation;
    const char *start, *at, *end;
    struct bytes *source;
    arex_error *error;
    bool has_operator; /* so a comma may separate operands */
    bool is_in_limit;  /* after the colon of {e<=1:[AG]} */
};

/* ---- Reading and writing ---- */

static size_t length_if_first(const char *text, size_t length, const char *const *words)
{
    for (; *words; words++)
        if (strlen(*words) <= length && memcmp(text, *words, strlen(*words)) == 0)
            return strlen(*words);
    return 0;
}

size_t leading_space(const char *text, size_t length)
{
    static const char *const wide_spaces[] = {"\u00A0", "\u2009", "\u200B",
                                              "\u202F", "\uFEFF", NULL};
    size_t at = 0;
    for (size_t step = 1; at < length && step > 0; at += step) {
        unsigned char byte = (unsigned char)text[at];
        step = byte >= 0x80 ? length_if_first(text + at, length - at, wide_spaces)
                            : byte == ' ' || (byte >= '\t' && byte <= '\r');
    }
    return at;
}

static size_t left(const struct translation *t)
{
    return (size_t)(t->end - t->at);
}

/* Returns whether anything is left. */
static bool skip_space(struct translation *t)
{
    t->at += leading_space(t->at, left(t));
    return t->at < t->end;
}

static bool is_next(const struct translation *t, const char *text)
{
    return length_if_first(t->at, left(t), (const char *[]){text, NULL}) > 0;
}

static bool next_is_one_of(const struct translation *t, const char *symbols)
{
    return t->at < t->end && *t->at && strchr(symbols, *t->at);
}

static bool skip(struct translation *t, const char *text)
{
    bool is_there = is_next(t, text);
    t->at += is_there ? strlen(text) : 0;
    return is_there;
}

static void put(struct translation *t, const char *text)
{
    bytes_append(t->source, text, strlen(text));
}

static void copy(struct translation *t, size_t most)
{
    size_t length = most < left(t) ? most : left(t);
    bytes_append(t->source, t->at, length);
    t->at += length;
}

/* Copies up to and including the first of these symbols, and returns that, or NUL at the end. */
static char copy_through(struct translation *t, const char *stops)
{
    while (t->at < t->end && !next_is_one_of(t, stops))
        copy(t, 1);
    char stop = (char)(t->at < t->end ? *t->at : '\0');
    copy(t, 1);
    return stop;
}

/* Blames the next symbol. */
static bool refuse(struct translation *t, const char *complaint)
{
    size_t position = 1;
    for (const char *before = t->start; before < t->at; before++)
        position += (*before & 0xC0) != 0x80 && *before != '\n';
    *t->error = (arex_error){AREX_ERROR_SYNTAX, (size_t)(t->at - t->start), ""};
    char *message = t->error->message;
    if (t->at == t->end) {
        snprintf(message, sizeof t->error->message, "the end of the pattern %s", complaint);
        return false;
    }
    struct utf8_symbol symbol = utf8_first(t->at, left(t));
    bool is_visible = symbol.code_point >= ' ' && symbol.code_point != UTF8_INVALID;
    snprintf(message, sizeof t->error->message, "'%.*s' at position %zu of the pattern %s",
             is_visible ? (int)symbol.length : 3, is_visible ? t->at : UTF8_REPLACEMENT, position,
             complaint);
    return false;
}

static void copy_in_canonical_case(struct translation *t)
{
    char symbol = *t->at++;
    if (is_letter(symbol))
        symbol = canonical_letter(symbol, t->notation != NOTATION_IUPAC);
    bytes_append(t->source, &symbol, 1);
}

/* ---- arex's syntax ---- */

static bool take_letter(struct translation *t, bool is_in_bracket)
{
    if (t->notation != NOTATION_IUPAC) {
        copy_in_canonical_case(t);
        return true;
    }
    char codes[CODE_COUNT];
    size_t count = covered_codes(canonical_letter(*t->at, false), codes);
    if (count == 0)
        return refuse(t, "is not an IUPAC code; for amino acids, use --protein");
    bool needs_bracket = count > 1 && !is_in_bracket;
    put(t, needs_bracket ? "[" : "");
    bytes_append(t->source, codes, count);
    put(t, needs_bracket ? "]" : "");
    t->at++;
    return true;
}

static void copy_escape(struct translation *t)
{
    copy(t, 1);
    size_t argument = is_next(t, "u") ? 4 : is_next(t, "x") ? 2 : next_is_one_of(t, "pP");
    copy(t, 1);
    if (argument > 0 && is_next(t, "{"))
        copy_through(t, "}");
    else
        copy(t, argument);
}

static bool take_bracket(struct translation *t)
{
    copy(t, is_next(t, "[^") ? 2 : 1);
    copy(t, is_next(t, "]"));
    while (t->at < t->end && !is_next(t, "]")) {
        if (is_next(t, "\\")) {
            copy_escape(t);
        } else if (is_next(t, "[:")) {
            copy_through(t, "]");
        } else if (left(t) > 2 && t->at[1] == '-' && t->at[2] != ']') {
            for (int i = 0; i < 3; i++)
                copy_in_canonical_case(t);
        } else if (!is_letter(*t->at)) {
            copy(t, 1);
        } else if (!take_letter(t, true)) {
            return false;
        }
    }
    copy(t, 1);
    return true;
}

/* The mappings of (*hom A=T:...) are symbols of the text, though not codes. */
static void take_operator_name(struct translation *t)
{
    t->has_operator = true;
    if (copy_through(t, " :") == ' ') {
        while (t->at < t->end && !is_next(t, ":"))
            is_next(t, "\\") ? copy_escape(t) : copy_in_canonical_case(t);
        copy(t, 1);
    }
}

static bool refuse_symbol(struct translation *t)
{
    return refuse(t, t->notation == NOTATION_IUPAC
                         ? "is not an IUPAC code"
                         : "is not an amino acid; for PROSITE's syntax, use --prosite");
}

static bool take_quotation(struct translation *t)
{
    while (skip_space(t) && !skip(t, "\\E")) {
        if (next_is_one_of(t, "*-.")) {
            put(t, "\\");
            copy(t, 1);
        } else if (!(is_letter(*t->at) ? take_letter(t, false) : refuse_symbol(t))) {
            return false;
        }
    }
    return true;
}

static bool take_token(struct translation *t)
{
    if (is_letter(*t->at))
        return take_letter(t, false);
    if (is_next(t, "["))
        return take_bracket(t);
    if (skip(t, "\\Q"))
        return take_quotation(t);
    if (is_next(t, "\\"))
        copy_escape(t);
    else if (is_next(t, "(?"))
        copy_through(t, is_next(t, "(?#") ? ")" : ":)>");
    else if (is_next(t, "(*"))
        take_operator_name(t);
    else if (is_next(t, "{") || (is_next(t, "}") && t->is_in_limit))
        t->is_in_limit = copy_through(t, ":}") == ':';
    else if (next_is_one_of(t, ".*+?|()^$-") || (is_next(t, ",") && t->has_operator))
        copy(t, 1);
    else
        return refuse_symbol(t);
    return true;
}

/* Skips the 5'- or the -3' with which a primer is printed. */
static bool skip_end_mark(struct translation *t, const char *digit)
{
    static const char *const primes[] = {"'", "\u2032", "\u2019", "\u02B9", "\u00B4", NULL};
    static const char *const dashes[] = {"-", "\u2010", "\u2011", "\u2013", "\u2212", NULL};
    struct translation ahead = *t;
    ahead.at += length_if_first(ahead.at, left(&ahead), dashes);
    if (!skip_space(&ahead) || !skip(&ahead, digit) ||
        length_if_first(ahead.at, left(&ahead), primes) == 0)
        return false;
    ahead.at += length_if_first(ahead.at, left(&ahead), primes);
    if (skip_space(&ahead) && *digit == '3')
        return false;
    t->at = ahead.at + length_if_first(ahead.at, left(&ahead), dashes);
    return true;
}

static bool take_arex_pattern(struct translation *t)
{
    skip_end_mark(t, "5");
    while (skip_space(t))
        if ((is_letter(*t->at) || !skip_end_mark(t, "3")) && !take_token(t))
            return false;
    return true;
}

/* ---- PROSITE's syntax, as in <A-x-[ST](2)-x(0,1)-{ED}-[G>]. ---- */

#define NOT_PROSITE "is out of place in PROSITE's syntax"

/* In square brackets, < and > offer an end of the sequence in place of a residue. */
static bool take_residues(struct translation *t, const char *opening, const char *closing)
{
    bool offers_start = false;
    bool offers_end = false;
    size_t count = 0;
    put(t, "(?:");
    put(t, opening);
    while (skip_space(t)) {
        if (is_letter(*t->at)) {
            copy_in_canonical_case(t);
            count++;
        } else if (*closing == ']' && next_is_one_of(t, "<>")) {
            *(*t->at++ == '<' ? &offers_start : &offers_end) = true;
        } else {
            break;
        }
    }
    if (count == 0 || !skip(t, closing))
        return refuse(t, NOT_PROSITE);
    bytes_printf(t->source, "]%s%s)", offers_start ? "|^" : "", offers_end ? "|$" : "");
    return true;
}

static bool take_count(struct translation *t)
{
    if (!skip_space(t) || !next_is_one_of(t, "0123456789"))
        return refuse(t, NOT_PROSITE);
    while (next_is_one_of(t, "0123456789"))
        copy(t, 1);
    skip_space(t);
    return true;
}

static bool take_repeat(struct translation *t)
{
    skip_space(t);
    if (!skip(t, "(")) {
        copy(t, is_next(t, "*"));
        return true;
    }
    put(t, "{");
    if (!take_count(t))
        return false;
    if (is_next(t, ",")) {
        copy(t, 1);
        if (!take_count(t))
            return false;
    }
    put(t, "}");
    return skip(t, ")") || refuse(t, NOT_PROSITE);
}

static bool take_element(struct translation *t)
{
    skip_space(t);
    if (skip(t, "["))
        return take_residues(t, "[", "]");
    if (skip(t, "{"))
        return take_residues(t, "[^", "}");
    if (skip(t, "x") || skip(t, "X"))
        put(t, ".");
    else if (t->at < t->end && is_letter(*t->at))
        copy_in_canonical_case(t);
    else
        return refuse(t, NOT_PROSITE);
    return true;
}

static bool take_prosite_pattern(struct translation *t)
{
    put(t, skip(t, "<") ? "^" : "");
    do {
        skip(t, "-");
        if (!take_element(t) || !take_repeat(t))
            return false;
    } while (skip_space(t) && !next_is_one_of(t, ">."));
    put(t, skip(t, ">") ? "$" : "");
    skip(t, ".");
    return !skip_space(t) || refuse(t, NOT_PROSITE);
}

bool translate_pattern(enum notation notation, const char *written, size_t length,
                       struct bytes *source, arex_error *error)
{
    struct translation t = {notation, written, written, written + length, source, .error = error};
    size_t length_before = source->length;
    if (skip_space(&t) &&
        !(notation == NOTATION_PROSITE ? take_prosite_pattern(&t) : take_arex_pattern(&t)))
        return false;
    if (source->length == length_before)
        *error = (arex_error){AREX_ERROR_SYNTAX, AREX_NO_OFFSET, "the pattern is empty"};
    return source->length > length_before;
}
