/*
 * Several patterns become the branches of one. Each is first compiled alone, so that an error
 * names its own file and line, and the faults of two cannot cancel out, as in "(a" and "b)".
 */
#include "common/patterns.h"

#include "common/caret.h"
#include "common/decoder.h"
#include "common/files.h"
#include "common/message.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MATCHES_NOTHING "[^\\s\\S]"

/* ---- Reading ---- */

void take_pattern_operand(struct search *search, struct operands *operands, int role)
{
    if (search->patterns.count > 0)
        return;
    if (operands->count == 0)
        die_of_usage("one pattern is needed");
    *LIST_PUSH(&search->patterns) = (struct argument){role, *operands->items++, 0};
    operands->count--;
}

static void check_size(size_t bytes, size_t most)
{
    if (bytes > most)
        die("the patterns are past the limit of %zu bytes in all", most);
}

static void add_branch(struct branches *branches, const char *source, size_t length,
                       const char *file, size_t line)
{
    check_size(branches->text.length + length, AREX_MAX_SET_BYTES);
    if (branches->count == AREX_MAX_SET_PATTERNS)
        die("there are more than the limit of %d patterns", AREX_MAX_SET_PATTERNS);
    *LIST_PUSH(branches) = (struct branch){branches->text.length, length, file, line};
    bytes_append(&branches->text, source, length);
}

/* A line ends in LF, CRLF or CR. */
static void add_file(struct branches *branches, const struct search *search, const char *path)
{
    struct bytes text = read_list_file(path, search->encoding, search->flags & AREX_BYTES);
    const char *format = sequence_format(text.data, text.length);
    if (format)
        complain("%s: warning: looks like %s, but each line is taken as a pattern; arex-seq reads "
                 "named patterns from FASTA",
                 path, format);
    for (size_t start = 0, line = 1; start < text.length; line++) {
        size_t end = start;
        while (end < text.length && text.data[end] != '\n' && text.data[end] != '\r')
            end++;
        add_branch(branches, text.data + start, end - start, path, line);
        start = end + (end + 2 <= text.length && memcmp(text.data + end, "\r\n", 2) == 0 ? 2 : 1);
    }
    bytes_free(&text);
}

void add_branches(struct branches *branches, const struct search *search,
                  const struct argument *arguments, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *text = arguments[i].text;
        if (arguments[i].role == PATTERN_FILE) {
            add_file(branches, search, text);
            continue;
        }
        do {
            size_t length = strcspn(text, arguments[i].role == PATTERN_LINES ? "\n" : "");
            add_branch(branches, text, length, NULL, 0);
            text += length;
        } while (*text++);
    }
}

/* ---- Joining ---- */

void warn_of_blanks(const struct branches *branches, unsigned flags)
{
    const char *has_empty = NULL;
    const char *has_space = NULL;
    for (size_t i = 0; i < branches->count; i++) {
        const struct branch *branch = &branches->items[i];
        const char *end = branches->text.data + branch->start + branch->length;
        if (!branch->file)
            continue;
        if (branch->length == 0) {
            if (has_empty != branch->file && !(flags & (AREX_WHOLE_LINES | AREX_WHOLE_WORDS)))
                complain("%s:%zu: warning: an empty pattern matches every line", branch->file,
                         branch->line);
            has_empty = branch->file;
        } else if (has_space != branch->file && (end[-1] == ' ' || end[-1] == '\t')) {
            complain("%s:%zu: warning: the white space at the end is part of the pattern",
                     branch->file, branch->line);
            has_space = branch->file;
        }
    }
}

static arex_status try_compiling(const arex_options *options, const char *source, size_t length,
                                 arex_error *error)
{
    arex_pattern *pattern;
    arex_status status = arex_compile(&pattern, source, length, options, error);
    arex_pattern_free(pattern);
    return status;
}

void die_of_branch(const struct branches *branches, size_t index, const arex_error *error)
{
    const struct branch *branch = &branches->items[index];
    char origin[PATH_MAX];
    if (branch->file)
        snprintf(origin, sizeof origin, "%s:%zu", branch->file, branch->line);
    die_of_pattern(branch->file ? origin : NULL, branches->text.data + branch->start,
                   branch->length, error);
}

static void check_each(const struct branches *branches, const arex_options *options)
{
    for (size_t i = 0; i < branches->count; i++) {
        const struct branch *branch = &branches->items[i];
        const char *source = branches->text.data + branch->start;
        arex_error error;
        if (try_compiling(options, source, branch->length, &error) != AREX_OK)
            die_of_branch(branches, i, &error);
    }
}

static void append_literal(struct bytes *joined, const char *source, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (source[i] && strchr("\\.[](){}*+?|^$&~", source[i]))
            bytes_append(joined, "\\", 1);
        bytes_append(joined, source + i, 1);
    }
}

static bool compiles_with(const arex_options *options, struct bytes *source, const char *more)
{
    size_t length = source->length;
    bytes_append(source, more, strlen(more));
    arex_status status = try_compiling(options, source->data, source->length, NULL);
    source->length = length;
    return status != AREX_ERROR_SYNTAX;
}

/* The length of a group of flags such as (?i) at the start, or 0. */
static size_t opening_flags_length(const char *source, size_t length)
{
    size_t end = strlen("(?");
    if (length < end || memcmp(source, "(?", end) != 0)
        return 0;
    while (end < length && source[end] && strchr("imsxbe-", source[end]))
        end++;
    return end < length && source[end] == ')' ? end + 1 : 0;
}

bool joining_narrows_case(const struct branches *branches, const struct search *search)
{
    for (size_t i = 0; i < branches->count && !(search->flags & (AREX_ICASE | AREX_LITERAL)); i++) {
        const char *source = branches->text.data + branches->items[i].start;
        size_t length = branches->items[i].length;
        size_t end = 0;
        for (size_t taken; (taken = opening_flags_length(source + end, length - end)) > 0;)
            end += taken;
        if (end > 0 && memchr(source, 'i', end) &&
            (search->table_files.count > 0 || memmem(source, length, "hom ", strlen("hom "))))
            return true;
    }
    return false;
}

/* Flags for a whole pattern become flags for its branch: (?i)A is written (?i:A). */
static void append_with_own_flags(struct bytes *joined, const char *source, size_t length)
{
    size_t opened = 0;
    bool is_spaced = false;
    for (size_t taken; (taken = opening_flags_length(source, length)) > 0; opened++) {
        const char *last_x = memrchr(source, 'x', taken);
        is_spaced = last_x ? !memchr(source, '-', (size_t)(last_x - source)) : is_spaced;
        bytes_append(joined, source, taken - 1);
        bytes_append(joined, ":", 1);
        source += taken;
        length -= taken;
    }
    bytes_append(joined, source, length);
    bytes_append(joined, "\n", is_spaced); /* to end a comment */
    for (; opened > 0; opened--)
        bytes_append(joined, ")", 1);
}

/*
 * A pattern must not reach into the next. So a quotation that runs to its end gets its \E. And
 * POSIX's [\] closes at its "]" only if no other follows, and one may in a later pattern. Such a
 * bracket is the one thing that breaks when "(])" is added; it is rewritten as [\\].
 */
static void append_expression(struct bytes *joined, const arex_options *options, const char *source,
                              size_t length)
{
    struct bytes closed = {0};
    bytes_append(&closed, source, length);
    if (memmem(closed.data, length, "\\Q", 2) && compiles_with(options, &closed, "\\E"))
        bytes_append(&closed, "\\E", 2);

    const char *last = memrchr(closed.data, ']', length);
    size_t split = last ? (size_t)(last - closed.data) : 0;
    if (split > 0 && last[-1] == '\\' && !compiles_with(options, &closed, "\n(])")) {
        bytes_append(&closed, "\\", 1);
        memmove(closed.data + split + 1, closed.data + split, closed.length - 1 - split);
        closed.data[split] = '\\';
    }
    append_with_own_flags(joined, closed.data, closed.length);
    bytes_free(&closed);
}

/* `options` is NULL for literals. */
static void append_all(struct bytes *joined, const struct branches *branches,
                       const arex_options *options)
{
    if (branches->count == 0)
        bytes_append(joined, MATCHES_NOTHING, strlen(MATCHES_NOTHING));
    for (size_t i = 0; i < branches->count; i++) {
        const char *source = branches->text.data + branches->items[i].start;
        bytes_append(joined, "|", i > 0);
        if (options)
            append_expression(joined, options, source, branches->items[i].length);
        else
            append_literal(joined, source, branches->items[i].length);
    }
    check_size(joined->length, AREX_MAX_PATTERN_BYTES);
}

struct pattern branches_as_one(const struct branches *branches, const struct search *search,
                               bool will_enclose)
{
    struct pattern pattern = {.flags = search->flags};
    bool stays_as_it_is = branches->count == 1 && !will_enclose;
    arex_options *options = NULL;
    check_size(branches->text.length + branches->count - (branches->count > 0),
               AREX_MAX_PATTERN_BYTES);
    if (!(search->flags & AREX_LITERAL) && (!stays_as_it_is || branches->items[0].file)) {
        options = library_options(search);
        must_succeed(arex_options_set_k(options, 0), "-E");
        check_each(branches, options);
    }
    if (stays_as_it_is) {
        bytes_append(&pattern.source, branches->text.data, branches->items[0].length);
    } else {
        append_all(&pattern.source, branches, options);
        pattern.flags &= ~(unsigned)AREX_LITERAL;
    }
    arex_options_free(options);
    return pattern;
}

void branches_free(struct branches *branches)
{
    bytes_free(&branches->text);
    free(branches->items);
}

struct pattern join_branches(struct branches *branches, const struct search *search,
                             bool will_enclose)
{
    warn_of_blanks(branches, search->flags);
    struct pattern pattern = branches_as_one(branches, search, will_enclose);
    branches_free(branches);
    return pattern;
}
