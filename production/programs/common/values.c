/* Values are read strictly: "-E 2x" is a mistake to report, not a 2. */
#include "common/values.h"

#include "common/message.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *after_digits(const char *text)
{
    return text + strspn(text, "0123456789");
}

static uint64_t leading_number(const char *option, const char *text, uint64_t most)
{
    errno = 0;
    uint64_t number = strtoull(text, NULL, 10);
    if (errno == ERANGE || number > most)
        die("%s: %s is past the limit of %" PRIu64, option, text, most);
    return number;
}

uint64_t parse_number(const char *option, const char *text, uint64_t most)
{
    if (!*text || *after_digits(text))
        die("%s takes a whole number, 0 or more, not '%s'", option, text);
    return leading_number(option, text, most);
}

int parse_choice(const struct given *given)
{
    const char *(*name_of)(int) = given->option->choices;
    for (int i = 0; name_of(i); i++)
        if (strcmp(given->value, name_of(i)) == 0)
            return i;
    struct bytes names = {0};
    for (int i = 0; name_of(i); i++)
        bytes_printf(&names, "%s%s", i == 0 ? "" : name_of(i + 1) ? ", " : " or ", name_of(i));
    die("%s takes %s, not '%s'", given->name, bytes_string(&names), given->value);
}

void set_true(void *field, const struct given *given)
{
    (void)given;
    *(bool *)field = true;
}

void set_false(void *field, const struct given *given)
{
    (void)given;
    *(bool *)field = false;
}

void set_enum(void *field, const struct given *given)
{
    *(int *)field = (int)given->option->number;
}

void read_choice(void *field, const struct given *given)
{
    *(int *)field = parse_choice(given);
}

void read_string(void *field, const struct given *given)
{
    *(const char **)field = given->value;
}

void read_number(void *field, const struct given *given)
{
    *(uint64_t *)field = parse_number(given->name, given->value, given->option->number);
}

void read_size(void *field, const struct given *given)
{
    static const char units[] = "KMG";
    const char *suffix = after_digits(given->value);
    const char *unit = *suffix && !suffix[1] ? strchr(units, *suffix) : NULL;
    if (suffix == given->value || (*suffix && !unit))
        die("%s takes a size such as 512M or 2G, not '%s'", given->name, given->value);
    unsigned shift = unit ? 10 * (unsigned)(unit - units + 1) : 0;
    *(size_t *)field = (size_t)leading_number(given->name, given->value, SIZE_MAX >> shift)
                       << shift;
}

void add_argument(void *field, const struct given *given)
{
    struct arguments *list = field;
    *LIST_PUSH(list) =
        (struct argument){(int)given->option->number, given->value, given->operands_before};
}

bool is_word_of(const char *pattern, const char *word)
{
    arex_pattern *compiled;
    arex_scratch *scratch;
    must_succeed(arex_compile(&compiled, pattern, strlen(pattern), NULL, NULL), word);
    must_succeed(arex_scratch_new(&scratch, compiled), word);
    bool matches = arex_whole(scratch, word, strlen(word), NULL) == AREX_OK;
    arex_scratch_free(scratch);
    arex_pattern_free(compiled);
    return matches;
}
