/*
 * A pattern cannot be normalised as a text is. The full-width ( would become a parenthesis, and in
 * ß+ the repeat must apply to all of "ss". So each cluster is replaced by a pattern of its normal
 * form. Syntax is ASCII and stays as it is, and so do escapes such as \x{E9}.
 */
#include "normal_pattern.h"

#include "common/utf8.h"

#include <string.h>

struct rewriting {
    struct normalizer *normalizer;
    struct text rest;
    struct bytes *result;
};

static bool is_next(const struct rewriting *r, const char *text)
{
    return r->rest.length >= strlen(text) && memcmp(r->rest.data, text, strlen(text)) == 0;
}

static bool is_one_of(char byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

static struct text take(struct rewriting *r, size_t length)
{
    struct text taken = {r->rest.data, length < r->rest.length ? length : r->rest.length};
    r->rest = (struct text){taken.data + taken.length, r->rest.length - taken.length};
    return taken;
}

static void put(struct bytes *result, struct text text)
{
    bytes_append(result, text.data, text.length);
}

/* Takes all that comes before `end`, or if that never comes all the rest. */
static struct text take_until(struct rewriting *r, const char *end)
{
    const char *found = memmem(r->rest.data, r->rest.length, end, strlen(end));
    return take(r, found ? (size_t)(found - r->rest.data) : SIZE_MAX);
}

static bool is_one_symbol(struct text text)
{
    return text.length > 0 && utf8_first(text.data, text.length).length == text.length;
}

/* \xHH is safe everywhere, which \< is not. */
static void put_literally(struct bytes *result, struct text text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (is_one_of(text.data[i], " !\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~"))
            bytes_printf(result, "\\x%02X", (unsigned)text.data[i]);
        else
            bytes_append(result, text.data + i, 1);
    }
}

/* A backslash before a symbol that is not ASCII adds nothing, and is dropped. */
static struct text take_symbols(struct rewriting *r, const char *syntax)
{
    if (is_next(r, "\\") && (r->rest.length == 1 || (unsigned char)r->rest.data[1] < 0x80))
        return take(r, 2);
    take(r, is_next(r, "\\"));
    return take(r, is_one_of(*r->rest.data, syntax) ? 1 : cluster_length(r->normalizer, r->rest));
}

/* ---- Brackets ---- */

/* Adds what the members of a range become, where that is one symbol. */
static void put_normal_range(struct rewriting *r, struct text first, struct text last)
{
    if (!is_one_symbol(first) || !is_one_symbol(last))
        return;
    uint32_t end = utf8_first(last.data, last.length).code_point;
    for (uint32_t member = utf8_first(first.data, first.length).code_point;
         end != UTF8_INVALID && member <= end; member++) {
        char bytes[UTF8_MAX_LENGTH];
        struct text normal =
            normalize(r->normalizer, (struct text){bytes, utf8_put(member, bytes)});
        if (normal.data != bytes && is_one_symbol(normal))
            put_literally(r->result, normal);
    }
}

/* A member that becomes several symbols is added to `branches`. */
static void rewrite_member(struct rewriting *r, struct bytes *branches)
{
    struct text member = take_symbols(r, "]-");
    if (is_next(r, "-") && !is_next(r, "-]") && r->rest.length > 1) {
        take(r, 1);
        struct text last = take_symbols(r, "");
        put_normal_range(r, member, last);
        put(r->result, member);
        bytes_append(r->result, "-", 1);
        put(r->result, last);
        return;
    }
    struct text normal = normalize(r->normalizer, member);
    if (normal.data != member.data && is_one_symbol(normal)) {
        put_literally(r->result, normal);
        return;
    }
    if (normal.length > 0 && !is_one_symbol(normal) && *member.data != '\\') {
        bytes_append(branches, "|", 1);
        put_literally(branches, normal);
    }
    put(r->result, member);
}

static void rewrite_bracket(struct rewriting *r)
{
    size_t start = r->result->length;
    bool is_negated = is_next(r, "[^");
    struct bytes branches = {0};
    put(r->result, take(r, is_negated ? 2 : 1));
    for (bool is_first = true; r->rest.length > 0 && (is_first || !is_next(r, "]"));
         is_first = false) {
        if (is_next(r, "[:")) {
            put(r->result, take_until(r, "]"));
            put(r->result, take(r, 1));
        } else {
            rewrite_member(r, &branches);
        }
    }
    bool is_closed = r->rest.length > 0;
    put(r->result, take(r, 1));
    if (branches.length > 0 && is_closed && !is_negated) {
        struct bytes bracket = {0};
        bytes_move_tail(r->result, start, &bracket);
        bytes_append(r->result, "(?:", 3);
        bytes_move_tail(&bracket, 0, r->result);
        bytes_printf(r->result, "%s)", bytes_string(&branches));
        bytes_free(&bracket);
    }
    bytes_free(&branches);
}

/* ---- Patterns ---- */

static void rewrite_symbols(struct rewriting *r)
{
    bool follows_not = r->result->length > 0 && r->result->data[r->result->length - 1] == '~';
    struct text symbols = take_symbols(r, ".](){}*+?|^$&~:");
    struct text normal = normalize(r->normalizer, symbols);
    if (is_ascii(symbols.data, symbols.length)) {
        put(r->result, symbols);
        return;
    }
    /* A plain word is left plain, since lists of those are the fastest. */
    bool needs_group = !is_one_symbol(normal) &&
                       (follows_not || (r->rest.length > 0 && is_one_of(*r->rest.data, "*+?{")));
    bytes_append(r->result, "(?:", needs_group ? 3 : 0);
    put_literally(r->result, normal);
    bytes_append(r->result, ")", needs_group);
}

static void rewrite_pattern(struct rewriting *r)
{
    while (r->rest.length > 0) {
        if (is_next(r, "["))
            rewrite_bracket(r);
        else if (is_next(r, "(?#") || is_next(r, "(?P<") || is_next(r, "(?<"))
            put(r->result, take_until(r, is_next(r, "(?#") ? ")" : ">"));
        else if (is_next(r, "\\Q")) {
            put(r->result, take(r, 2));
            put(r->result, normalize(r->normalizer, take_until(r, "\\E")));
        } else
            rewrite_symbols(r);
    }
}

void normalize_branches(struct normalizer *normalizer, struct branches *branches, bool are_literal)
{
    struct bytes result = {0};
    bytes_reserve(&result, branches->text.length);
    for (struct branch *branch = branches->items; branch < branches->items + branches->count;
         branch++) {
        struct text source = {branches->text.data + branch->start, branch->length};
        branch->start = result.length;
        if (are_literal || is_ascii(source.data, source.length))
            put(&result, normalize(normalizer, source));
        else
            rewrite_pattern(&(struct rewriting){normalizer, source, &result});
        branch->length = result.length - branch->start;
    }
    bytes_free(&branches->text);
    branches->text = result;
}
