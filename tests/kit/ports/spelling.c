/* One pass over the tokens of a pattern. When in doubt, a construct counts as foreign. */
#include "spelling.h"

#include <ctype.h>
#include <string.h>

struct reader {
    const char *at, *end;
    const struct dialect *dialect;
};

bool has_only(struct case_bytes bytes, const char *characters)
{
    for (size_t i = 0; i < bytes.length; i++)
        if (!bytes.data[i] || !strchr(characters, bytes.data[i]))
            return false;
    return true;
}

static bool take(struct reader *reader, const char *prefix)
{
    size_t length = strlen(prefix);
    bool found =
        (size_t)(reader->end - reader->at) >= length && memcmp(reader->at, prefix, length) == 0;

    reader->at += found ? length : 0;
    return found;
}

/* Takes up to `closer` and passes that too, or takes all that is left. */
static struct case_bytes take_until(struct reader *reader, const char *closer)
{
    struct case_bytes taken = {reader->at, 0};

    for (; reader->at < reader->end && !take(reader, closer); reader->at++)
        taken.length++;
    return taken;
}

static const char *read_escape(struct reader *reader)
{
    if (reader->at == reader->end)
        return NULL;
    if (take(reader, "x{")) {
        take_until(reader, "}");
        return NULL;
    }

    char letter = *reader->at++;
    bool is_special = isalnum((unsigned char)letter) || letter == '<' || letter == '>';

    return is_special && !strchr(reader->dialect->escapes, letter) ? "an escape of this pattern"
                                                                   : NULL;
}

static const char *read_bracket(struct reader *reader)
{
    const char *foreign = NULL;

    take(reader, "^");
    take(reader, "]");
    while (!foreign && !take(reader, "]")) {
        if (reader->at == reader->end)
            foreign = "[\\]";
        else if (take(reader, "[.") || take(reader, "[=") || take(reader, "[:word:]"))
            foreign = "[.x.], [=x=] and [:word:]";
        else if (take(reader, "[:"))
            take_until(reader, ":]");
        else if (take(reader, "\\"))
            foreign =
                reader->dialect->escapes_in_brackets ? read_escape(reader) : "escapes in brackets";
        else
            reader->at++;
    }
    return foreign;
}

static const char *read_braces(struct reader *reader)
{
    struct case_bytes inside = take_until(reader, "}");

    if (inside.length > 0 && has_only(inside, "0123456789,"))
        return inside.data[0] == ',' && reader->dialect->needs_least_count ? "{,M}" : NULL;
    return reader->dialect->takes_limit && reader->dialect->takes_limit(inside)
               ? NULL
               : "this spelling of a limit";
}

static bool at_postfix(const struct reader *reader)
{
    return reader->at < reader->end && has_only((struct case_bytes){reader->at, 1}, "*+?{");
}

/* POSIX leaves a repeat of a repeat undefined, and PCRE takes a*+ to be possessive. */
static const char *read_postfix(struct reader *reader)
{
    const char *foreign = *reader->at++ == '{' ? read_braces(reader) : NULL;

    take(reader, "?");
    return foreign || !at_postfix(reader) ? foreign : "a repeat straight after another";
}

const char *foreign_construct(const struct oracle_case *question, const struct dialect *dialect)
{
    struct reader reader = {question->pattern.data,
                            question->pattern.data + question->pattern.length, dialect};
    const char *foreign = NULL;

    while (!foreign && reader.at < reader.end && !(question->flags & CASE_LITERAL)) {
        if (take(&reader, "\\"))
            foreign = read_escape(&reader);
        else if (take(&reader, "["))
            foreign = read_bracket(&reader);
        else if (at_postfix(&reader))
            foreign = read_postfix(&reader);
        else if (!take(&reader, "(?:"))
            reader.at++;
    }
    return foreign;
}
