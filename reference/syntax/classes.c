/*
 * Everything that stands for one symbol of the text: symbols, escapes, brackets and the dot. Each is
 * read into a set of folded symbols. A set is folded before it is negated, so under `icase` [^a]
 * matches neither a nor A. The syntax keeps a list of all these sets, from which the alphabet is made.
 */
#include "syntax/parser.h"

#include <string.h>

#define BACK_REFERENCES "123456789kg" /* after a backslash */

enum { MAX_PROPERTY_NAME = 64 };

/* A class is `extra`, which is pairs of range ends, and the properties `in`, less those `out`. */
struct named_class {
    const char *name, *extra, *in[3], *out[5];
};

static const struct named_class named_classes[] = {
    {"alpha", "", {"alphabetic"}, {0}},
    {"upper", "", {"uppercase"}, {0}},
    {"lower", "", {"lowercase"}, {0}},
    {"digit", "09", {0}, {0}},
    {"xdigit", "09AFaf", {0}, {0}},
    {"alnum", "09", {"alphabetic"}, {0}},
    {"word", "__", {"l", "m", "nd"}, {0}},
    {"space", "", {"whitespace"}, {0}},
    {"blank", "\t\t", {"zs"}, {0}},
    {"cntrl", "", {"cc"}, {0}},
    {"punct", "", {"p", "s"}, {"alphabetic"}},
    {"graph", "", {"any"}, {"whitespace", "cc", "cs", "cn"}},
    {"print", "", {"any"}, {"zl", "zp", "cc", "cs", "cn"}}}; /* White_Space is Z and part of Cc */

/* One member of a bracket, or one escape. */
struct item {
    bool is_class;
    uint32_t symbol; /* not folded */
    struct set class;
};

/* For (?i:...), where the text is not folded: every symbol that folds as some member does. */
static struct set with_other_cases(struct parser *parser, struct set set)
{
    unsigned flags = parser->syntax.flags | AREX_REF_ICASE;
    struct set foldable = ref_foldable(parser->arena, flags);
    for (int pass = 0; pass < 2; pass++) {
        struct set found = {0};
        for (size_t i = 0; i < foldable.count; i++) {
            for (uint32_t c = foldable.ranges[i].low; c <= foldable.ranges[i].high; c++) {
                /* First from members to their foldings, and then back from those. */
                uint32_t from = pass ? ref_fold(flags, c) : c, to = pass ? c : ref_fold(flags, c);
                if (ref_set_has(set, from))
                    ref_set_add(parser->arena, &found, to, to);
            }
        }
        ref_set_add_all(parser->arena, &set, found);
        ref_set_normalise(&set);
    }
    return set;
}

/* The folded symbols of a set, which it normalises. */
static struct set folded(struct parser *parser, struct set set)
{
    ref_set_normalise(&set);
    if (parser->inline_flags.other_cases && !(parser->syntax.flags & AREX_REF_ICASE))
        set = with_other_cases(parser, set);
    struct set changing = ref_set_common(parser->arena, set, parser->foldable);
    for (size_t i = 0; i < changing.count; i++) {
        for (uint32_t c = changing.ranges[i].low; c <= changing.ranges[i].high; c++) {
            uint32_t symbol = ref_fold(parser->syntax.flags, c);
            ref_set_add(parser->arena, &set, symbol, symbol);
        }
    }
    ref_set_normalise(&set);
    return ref_set_common(parser->arena, set, parser->syntax.universe);
}

static struct set all_but(struct parser *parser, struct set set)
{
    return ref_set_minus(parser->arena, parser->syntax.universe, set);
}

static struct item class_item(struct parser *parser, struct set members, bool negated)
{
    ref_set_normalise(&members);
    if (parser->syntax.flags & AREX_REF_BYTES)
        members = ref_set_common(parser->arena, members, ref_set_of(parser->arena, 0, LAST_ASCII));
    members = folded(parser, members);
    return (struct item){.is_class = true, .class = negated ? all_but(parser, members) : members};
}

static struct set properties(struct parser *parser, const char *const *names, size_t most)
{
    struct set set = {0};
    for (size_t i = 0; i < most && names[i]; i++)
        ref_unicode_property(parser->arena, names[i], &set);
    ref_set_normalise(&set);
    return set;
}

static struct item named_class(struct parser *parser, struct arex_ref_bytes name, bool negated)
{
    for (size_t i = 0; i < COUNT_OF(named_classes); i++) {
        const struct named_class *class = &named_classes[i];
        if (!ref_name_is(name, class->name))
            continue;
        struct set set = ref_set_minus(parser->arena, properties(parser, class->in, 3),
                                       properties(parser, class->out, 5));
        for (const char *ends = class->extra; *ends; ends += 2)
            ref_set_add(parser->arena, &set, (uint32_t)ends[0], (uint32_t)ends[1]);
        return class_item(parser, set, negated);
    }
    REFUSE(parser, SYNTAX, name.data - parser->source.data, "unknown class [:%.*s:]",
           (int)name.length, name.data);
}

static struct item read_property(struct parser *parser, bool negated)
{
    size_t start = parser->at, length = 0;
    struct arex_ref_bytes written = {parser->source.data + start, 1};
    if (ref_accept(parser, "{")) {
        negated ^= ref_accept(parser, "^");
        written = ref_read_name(parser, " _-=");
        if (!ref_accept(parser, "}"))
            REFUSE(parser, SYNTAX, parser->at, "expected } after the name of a property");
    } else if (ref_sees(parser, "CLMNPSZclmnpsz")) {
        parser->at++;
    } else {
        REFUSE(parser, SYNTAX, start, "expected a category letter or {NAME} after \\p");
    }
    char name[MAX_PROPERTY_NAME + 1] = {0};
    for (size_t i = 0; i < written.length && length < MAX_PROPERTY_NAME; i++)
        if (!strchr(" _-", written.data[i]))
            name[length++] = (char)ref_unicode_fold((uint32_t)written.data[i]);
    struct set members = {0};
    if (!ref_unicode_property(parser->arena, name, &members))
        REFUSE(parser, SYNTAX, start, "unknown Unicode property \"%s\"", name);
    return class_item(parser, members, negated);
}

static uint32_t read_hexadecimal(struct parser *parser, size_t wanted_digits, bool braced)
{
    size_t start = parser->at, digits = 0;
    uint32_t value = 0, most = parser->syntax.flags & AREX_REF_BYTES ? 0xFF : LAST_CODE_POINT;
    for (; (braced || digits < wanted_digits) && ref_sees(parser, "0123456789abcdefABCDEF");
         digits++) {
        uint32_t digit = ref_unicode_fold(ref_read_symbol(parser));
        value = value * 16 + (digit <= '9' ? digit - '0' : digit - 'a' + 10);
        if (value > most)
            REFUSE(parser, SYNTAX, start, "a symbol may be at most %X here", most);
    }
    if (braced ? !digits || !ref_accept(parser, "}") : digits < wanted_digits)
        REFUSE(parser, SYNTAX, start,
               "write \\xHH, \\x{H...}, \\uHHHH or \\UHHHHHHHH with hexadecimal digits");
    if (value >= 0xD800 && value <= 0xDFFF)
        REFUSE(parser, SYNTAX, start, "a surrogate is not a symbol");
    return value;
}

/* Reads what follows a backslash. Assertions are the caller's business. */
static struct item read_escape(struct parser *parser)
{
    static const char letters[] = "ntrfvae", controls[] = "\n\t\r\f\v\a\x1B";
    size_t start = parser->at - 1;
    if (ref_sees(parser, BACK_REFERENCES))
        REFUSE(parser, UNSUPPORTED, start, "back-references are not supported");
    if (ref_sees(parser, letters))
        return (struct item){
            .symbol = (uint32_t)controls[strchr(letters, (int)ref_read_symbol(parser)) - letters]};
    if (ref_accept(parser, "x"))
        return (struct item){.symbol = read_hexadecimal(parser, 2, ref_accept(parser, "{"))};
    if (ref_sees(parser, "uU"))
        return (struct item){
            .symbol = read_hexadecimal(parser, ref_read_symbol(parser) == 'u' ? 4 : 8, false)};
    if (ref_sees(parser, "pP"))
        return read_property(parser, ref_read_symbol(parser) == 'P');
    if (ref_sees(parser, "dDwWsS")) {
        const char *name = ref_sees(parser, "dD")   ? "digit"
                           : ref_sees(parser, "wW") ? "word"
                                                    : "space";
        return named_class(parser, (struct arex_ref_bytes){name, strlen(name)},
                           ref_read_symbol(parser) < 'a');
    }
    if (ref_read_name(parser, "").length)
        REFUSE(parser, SYNTAX, start, "\\%c has no meaning here", parser->source.data[start + 1]);
    return (struct item){.symbol = ref_read_symbol(parser)};
}

static struct item read_plain_item(struct parser *parser)
{
    if (!ref_accept(parser, "\\"))
        return (struct item){.symbol = ref_read_symbol(parser)};
    if (ref_sees(parser, "<>"))
        REFUSE(parser, SYNTAX, parser->at - 1, "an assertion cannot stand here");
    return read_escape(parser);
}

/* POSIX's [\] has no escape in it. It is known by there being no later ] to close the bracket. */
static bool sees_backslash_and_close(const struct parser *parser)
{
    size_t after = parser->at + 2;
    return ref_peek(parser, 0) == '\\' && ref_peek(parser, 1) == ']' &&
           !memchr(parser->source.data + after, ']', parser->source.length - after);
}

static struct item read_bracket_item(struct parser *parser)
{
    size_t start = parser->at;
    if (ref_accept(parser, "[:")) {
        struct arex_ref_bytes name = ref_read_name(parser, "");
        if (!ref_accept(parser, ":]"))
            REFUSE(parser, SYNTAX, start, "expected the name of a class and :] after [:");
        return named_class(parser, name, false);
    }
    if (ref_accept(parser, "[.") || ref_accept(parser, "[=")) {
        const char *close = parser->source.data[start + 1] == '.' ? ".]" : "=]";
        uint32_t symbol = ref_read_symbol(parser);
        if (!ref_accept(parser, close))
            REFUSE(parser, SYNTAX, start, "expected one symbol and %s", close);
        return (struct item){.symbol = symbol};
    }
    if (sees_backslash_and_close(parser) || !ref_accept(parser, "\\"))
        return (struct item){.symbol = ref_read_symbol(parser)};
    if (ref_sees(parser, BACK_REFERENCES))
        REFUSE(parser, SYNTAX, start, "\\%c has no meaning in a bracket", ref_peek(parser, 0));
    return read_escape(parser);
}

static void read_bracket_member(struct parser *parser, struct set *members)
{
    size_t start = parser->at;
    struct item low = read_bracket_item(parser), high = low;
    if (ref_peek(parser, 1) != ']' && ref_accept(parser, "-")) {
        high = read_bracket_item(parser);
        if (low.is_class || high.is_class || high.symbol >= FIRST_INVALID_BYTE ||
            low.symbol > high.symbol)
            REFUSE(parser, SYNTAX, start, "a range must run from a symbol up to a symbol");
    }
    if (low.is_class)
        ref_set_add_all(parser->arena, members, low.class);
    else
        ref_set_add(parser->arena, members, low.symbol, high.symbol);
}

/* The dot and [^...]. */
static struct set none_of(struct parser *parser, struct set members, bool nor_newline)
{
    if (nor_newline)
        ref_set_add(parser->arena, &members, '\n', '\n');
    return all_but(parser, folded(parser, members));
}

static struct set read_bracket(struct parser *parser)
{
    size_t start = parser->at - 1;
    bool negated = ref_accept(parser, "^");
    struct set members = {0};
    do {
        if (ref_peek(parser, 0) == END_OF_PATTERN)
            REFUSE(parser, SYNTAX, start, "this [ has no ]");
        read_bracket_member(parser, &members);
    } while (!ref_accept(parser, "]"));
    return negated ? none_of(parser, members, parser->syntax.flags & AREX_REF_NEWLINE)
                   : folded(parser, members);
}

static const struct symbol_set *new_symbol_set(struct parser *parser, struct set symbols)
{
    struct symbol_set *added = ref_allocate(parser->arena, 1, sizeof *added);
    *added = (struct symbol_set){.symbols = symbols, .next = parser->syntax.symbol_sets};
    parser->syntax.symbol_sets = added;
    return added;
}

static const struct symbol_set *one_symbol_set(struct parser *parser, uint32_t symbol)
{
    symbol = ref_fold(parser->syntax.flags, symbol);
    return new_symbol_set(parser, ref_set_of(parser->arena, symbol, symbol));
}

static const struct symbol_set *set_of_atom(struct parser *parser, uint32_t symbol)
{
    if (!parser->inline_flags.other_cases)
        return one_symbol_set(parser, symbol);
    return new_symbol_set(parser, folded(parser, ref_set_of(parser->arena, symbol, symbol)));
}

const struct symbol_set *ref_read_literal(struct parser *parser)
{
    return set_of_atom(parser, ref_read_symbol(parser));
}

void ref_extend_string(struct parser *parser, struct string *string, uint32_t symbol)
{
    const struct symbol_set *only = one_symbol_set(parser, symbol);
    REF_APPEND(parser->arena, string->symbols, string->length, only->symbols.ranges[0].low);
}

const struct symbol_set *ref_read_class(struct parser *parser)
{
    if (ref_accept(parser, "["))
        return new_symbol_set(parser, read_bracket(parser));
    if (ref_accept(parser, "."))
        return new_symbol_set(
            parser, none_of(parser, (struct set){0}, !parser->inline_flags.dot_takes_newline));
    struct item item = read_plain_item(parser);
    return item.is_class ? new_symbol_set(parser, item.class) : set_of_atom(parser, item.symbol);
}

uint32_t ref_read_one_symbol(struct parser *parser)
{
    size_t start = parser->at;
    struct item item = read_plain_item(parser);
    if (item.is_class)
        REFUSE(parser, SYNTAX, start, "expected one symbol, not a class");
    return item.symbol;
}
