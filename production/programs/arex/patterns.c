/*
 * Several patterns become the branches of one. Each is first compiled alone, so that an error
 * names its own file and line, and the faults of two cannot cancel out, as in "(a" and "b)".
 */
#include "patterns.h"

#include "common/caret.h"
#include "common/message.h"
#include "common/text_file.h"

#include <stdlib.h>
#include <string.h>

#define MATCHES_NOTHING "[^\\s\\S]"

struct gathering {
    const struct settings *settings;
    const arex_options *options;
    struct bytes joined;
    size_t count;
};

/* Where a pattern came from. `file` is NULL for the command line. */
struct origin {
    const char *file;
    size_t line;
};

static arex_status try_compiling(const struct gathering *gathering, const char *source,
                                 size_t length, arex_error *error)
{
    arex_pattern *pattern;
    arex_status status = arex_compile(&pattern, source, length, gathering->options, error);
    arex_pattern_free(pattern);
    return status;
}

static void check_alone(const struct gathering *gathering, const char *source, size_t length,
                        struct origin origin)
{
    arex_error error;
    if (try_compiling(gathering, source, length, &error) == AREX_OK)
        return;
    struct bytes place = {0};
    if (origin.file)
        bytes_printf(&place, "%s:%zu", origin.file, origin.line);
    complain_of_pattern(origin.file ? bytes_string(&place) : NULL, source, length, &error);
    bytes_free(&place);
    exit(EXIT_TROUBLE);
}

static void append_literal(struct bytes *joined, const char *source, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (source[i] && strchr("\\.[](){}*+?|^$&~", source[i]))
            bytes_append(joined, "\\", 1);
        bytes_append(joined, source + i, 1);
    }
}

/*
 * POSIX's [\] closes at its "]" only if no other follows, and one may in a later pattern. Such a
 * bracket is the one thing that breaks when "(])" is added; it is rewritten as [\\].
 */
static void append_branch(struct gathering *gathering, const char *source, size_t length)
{
    const char *last = memrchr(source, ']', length);
    size_t split = 0;
    if (last && last > source && last[-1] == '\\') {
        struct bytes probe = {0};
        bytes_append(&probe, source, length);
        bytes_append(&probe, "(])", 3);
        if (try_compiling(gathering, probe.data, probe.length, NULL) == AREX_ERROR_SYNTAX) {
            split = (size_t)(last - source);
            bytes_append(&gathering->joined, source, split);
            bytes_append(&gathering->joined, "\\", 1);
        }
        bytes_free(&probe);
    }
    bytes_append(&gathering->joined, source + split, length - split);
}

static void add_pattern(struct gathering *gathering, const char *source, size_t length,
                        struct origin origin, bool is_sole)
{
    if (gathering->count++ > 0)
        bytes_append(&gathering->joined, "|", 1);
    if (gathering->settings->flags & AREX_LITERAL) {
        append_literal(&gathering->joined, source, length);
    } else if (is_sole) {
        bytes_append(&gathering->joined, source, length);
    } else {
        check_alone(gathering, source, length, origin);
        append_branch(gathering, source, length);
    }
    if (gathering->joined.length > AREX_MAX_PATTERN_BYTES)
        die("the patterns are past the limit of %d bytes in all", AREX_MAX_PATTERN_BYTES);
}

/* A line ends in LF, CRLF or CR. */
static void add_file(struct gathering *gathering, const char *path)
{
    const struct settings *settings = gathering->settings;
    struct bytes text = read_text_file(path, settings->encoding, settings->flags & AREX_BYTES);
    struct origin origin = {path, 1};
    for (size_t start = 0; start < text.length; origin.line++) {
        size_t end = start;
        while (end < text.length && text.data[end] != '\n' && text.data[end] != '\r')
            end++;
        if (end == start && !(settings->flags & (AREX_WHOLE_LINES | AREX_WHOLE_WORDS)))
            complain("%s:%zu: warning: an empty pattern matches every line", path, origin.line);
        add_pattern(gathering, text.data + start, end - start, origin, false);
        start = end + (end + 2 <= text.length && memcmp(text.data + end, "\r\n", 2) == 0 ? 2 : 1);
    }
    bytes_free(&text);
}

/* As in grep, a newline separates patterns, unless records can hold one. */
static void add_argument(struct gathering *gathering, const char *text)
{
    const struct settings *settings = gathering->settings;
    bool by_lines = !settings->layout.delimiter && settings->layout.terminator == '\n';
    const char *separators = by_lines ? "\n" : "";
    bool is_sole = settings->patterns.count == 1 && !strpbrk(text, separators);
    do {
        size_t length = strcspn(text, separators);
        add_pattern(gathering, text, length, (struct origin){0}, is_sole);
        text += length;
    } while (*text++);
}

struct bytes gather_patterns(const struct settings *settings, const arex_options *options)
{
    struct gathering gathering = {.settings = settings, .options = options};
    for (size_t i = 0; i < settings->patterns.count; i++) {
        const struct argument *argument = &settings->patterns.items[i];
        if (argument->role == ROLE_PATTERN_FILE)
            add_file(&gathering, argument->text);
        else
            add_argument(&gathering, argument->text);
    }
    if (gathering.count == 0)
        bytes_append(&gathering.joined, MATCHES_NOTHING, strlen(MATCHES_NOTHING));
    bytes_reserve(&gathering.joined, 0);
    return gathering.joined;
}
