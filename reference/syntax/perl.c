/*
 * The section "Perl's and Python's spellings" of specs/standard/syntax.md: inline flags, what is
 * passed over between tokens, and the names of groups.
 */
#include "syntax/parser.h"

#include <string.h>

/* ---- Inline flags ---- */

/* Looks ahead, on a copy of the cursor, for (? and flags and `closer`. */
bool ref_sees_flags(struct parser ahead, const char *closer)
{
    if (!ref_accept(&ahead, "(?"))
        return false;
    bool any = ref_accept_run(&ahead, "imsxbe");
    if (ref_accept(&ahead, "-"))
        any = ref_accept_run(&ahead, "imsx");
    return any && ref_sees(&ahead, closer);
}

void ref_read_flags(struct parser *parser)
{
    bool on = true;
    for (parser->at += strlen("(?"); !ref_accept(parser, ")") && !ref_accept(parser, ":");) {
        uint32_t letter = ref_read_symbol(parser);
        on = on && letter != '-';
        if (letter == 'i' && !on && (parser->syntax.flags & AREX_REF_ICASE))
            REFUSE(parser, UNSUPPORTED, parser->at - 1, "the flag icase cannot be turned off");
        if (letter == 'i')
            parser->inline_flags.other_cases = on;
        if (letter == 'm')
            parser->inline_flags.line_anchors = on;
        if (letter == 's')
            parser->inline_flags.dot_takes_newline = on;
        if (letter == 'x')
            parser->inline_flags.free_spacing = on;
    }
}

/* ---- Comments and quotations ---- */

static bool accept_idle_flags(struct parser *parser)
{
    struct parser ahead = *parser;
    bool found =
        ref_accept(&ahead, "(?") && ref_accept_run(&ahead, "be") && ref_accept(&ahead, ")");
    parser->at = found ? ahead.at : parser->at;
    return found;
}

static bool accept_comment(struct parser *parser)
{
    size_t start = parser->at;
    if (ref_accept(parser, "(?#")) {
        for (; !ref_accept(parser, ")"); parser->at++)
            if (ref_peek(parser, 0) == END_OF_PATTERN)
                REFUSE(parser, SYNTAX, start, "this comment has no )");
    } else if (parser->inline_flags.free_spacing && ref_accept(parser, "#")) {
        while (ref_peek(parser, 0) != END_OF_PATTERN && !ref_accept(parser, "\n"))
            parser->at++;
    }
    return parser->at > start;
}

void ref_pass_ignored(struct parser *parser)
{
    for (size_t before = SIZE_MAX; parser->at != before;) {
        before = parser->at;
        if (parser->in_quotation)
            parser->in_quotation =
                ref_peek(parser, 0) != END_OF_PATTERN && !ref_accept(parser, "\\E");
        else if (ref_accept(parser, "\\Q"))
            parser->in_quotation = true;
        else if (!accept_comment(parser) && !accept_idle_flags(parser) &&
                 parser->inline_flags.free_spacing)
            ref_accept_run(parser, " \t\n\r\f\v");
    }
}

/* ---- Names of groups ---- */

bool ref_accept_named_group(struct parser *parser)
{
    bool looks_behind = ref_peek(parser, 3) == '=' || ref_peek(parser, 3) == '!';
    if (!ref_accept(parser, "(?P<") && (looks_behind || !ref_accept(parser, "(?<")))
        return false;
    size_t start = parser->at;
    if (ref_sees(parser, DIGITS ">"))
        REFUSE(parser, SYNTAX, start, "a name must start with a letter or _");
    while (!ref_sees(parser, ">"))
        if (ref_side(parser->syntax.flags, ref_read_symbol(parser)) != SIDE_WORD)
            REFUSE(parser, SYNTAX, start, "a name has only word symbols, and ends at >");
    struct group_name added = {.text = {parser->source.data + start, parser->at++ - start}};

    ref_spend(parser->arena, parser->name_count);
    for (size_t i = 0; i < parser->name_count; i++) {
        struct group_name earlier = parser->names[i];
        if (!earlier.branches_away && earlier.text.length == added.text.length &&
            !memcmp(earlier.text.data, added.text.data, added.text.length))
            REFUSE(parser, SYNTAX, start, "two groups with one name must be in different branches");
    }
    REF_APPEND(parser->arena, parser->names, parser->name_count, added);
    return true;
}

void ref_move_names(struct parser *parser, size_t first, size_t end, int away)
{
    for (size_t i = first; i < end; i++)
        parser->names[i].branches_away += away;
}
