/*
 * The proved grammar lacks some spellings. They are looked for in the pattern itself, not in what
 * the parser made of it, so a fault in the parser can hardly excuse itself from the check.
 */
#include "syntax/confirm.h"

#include "core/grammar.h"
#include "syntax/parser.h"

/* The checker may take time that is quadratic in the length of a bracket. */
enum { LONGEST_CONFIRMED = 4096 };

/* Passes what follows a backslash, unless that is a letter or digit other than those known. */
static bool pass_escape(struct parser *cursor, const char *known)
{
    struct parser ahead = *cursor;
    bool is_named = ref_read_name(&ahead, "").length > 0;
    if (ref_accept(cursor, "x{") || (is_named && !ref_sees(cursor, known)))
        return false;
    cursor->at++;
    return true;
}

static bool pass_bracket(struct parser *cursor)
{
    ref_accept(cursor, "^");
    do {
        if (ref_peek(cursor, 0) == END_OF_PATTERN) /* after POSIX's [\] */
            return false;
        if (ref_accept(cursor, "[:") || ref_accept(cursor, "[.") || ref_accept(cursor, "[="))
            return false;
        if (!ref_accept(cursor, "\\"))
            cursor->at++;
        else if (!pass_escape(cursor, "ntrfvaexd"))
            return false;
    } while (!ref_accept(cursor, "]"));
    return true;
}

static bool has_known_spellings(struct parser cursor)
{
    bool is_known = true;
    while (is_known && ref_peek(&cursor, 0) != END_OF_PATTERN) {
        if (ref_accept(&cursor, "\\"))
            is_known = pass_escape(&cursor, "ntrfvaexdDAzbB");
        else if (ref_accept(&cursor, "["))
            is_known = pass_bracket(&cursor);
        else if (ref_accept(&cursor, "(?"))
            is_known = ref_accept(&cursor, ":");
        else
            cursor.at++;
    }
    return is_known;
}

/* The tree has one empty leaf for a part such as (|) or ()*, which is not a parse of it. */
static bool has_collapsed_part(const struct ast *ast)
{
    if (ast->only_empty && (ast->kind == AST_REPEAT || (ast->child && ast->child->next)))
        return true;
    for (const struct ast *child = ast->child; child; child = child->next)
        if (has_collapsed_part(child))
            return true;
    return false;
}

bool ref_confirm_parse(struct arena *arena, struct arex_ref_bytes source,
                       const struct syntax *syntax, struct tree tree)
{
    unsigned flags = syntax->flags;
    if ((flags & ~(unsigned)(AREX_REF_BYTES | AREX_REF_NEWLINE)) ||
        source.length > LONGEST_CONFIRMED ||
        !has_known_spellings((struct parser){.source = source}) || has_collapsed_part(syntax->root))
        return false;
    uint32_t *symbols = ref_allocate(arena, source.length, sizeof *symbols), length = 0;
    for (size_t at = 0; at < source.length;)
        symbols[length++] = ref_next_symbol(flags, source, &at);
    struct source decoded = {symbols, length, flags & AREX_REF_BYTES, flags & AREX_REF_NEWLINE};
    if (!ref_is_parse(decoded, tree))
        ref_fail(arena, AREX_REF_INTERNAL, AREX_REF_NULL, "the tree is not a parse of the pattern");
    ref_release(arena, symbols);
    return true;
}
