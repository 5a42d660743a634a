/* From command-line options to a case. */
#include "search_options.h"

#include "arex.h"
#include "protocol/protocol.h"
#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>
#include <string.h>

/* How many bytes of a pattern to show on either side of an error. */
#define CARET_CONTEXT 60

json_t *search_request_new(void)
{
    return json_pack("{sssssss[]s{}s{}}", "op", "best", "pattern", "", "text", "", "flags", "costs",
                     "tables");
}

static json_t *amount(int letter, const char *value)
{
    const char option[] = {'-', (char)letter, '\0'};

    if (strcmp(value, "none") == 0)
        return json_null();
    return json_integer((json_int_t)number_option(option, value, AREX_MAX_PRICE));
}

static void add_flag(json_t *request, const char *name)
{
    json_array_append_new(json_object_get(request, "flags"), lossy_json_string(name, strlen(name)));
}

/* The table prices k, and limits may name it by the stem of its file: ocr.json is {@ocr}. */
static void add_table(json_t *request, const char *path)
{
    struct oracle_answer failure = {0};
    struct file_text file;

    if (!read_text_file(path, &file))
        exit(STATUS_TROUBLE);
    json_t *table = protocol_parse(file.text.data, file.text.length, &failure);
    free(file.memory);
    if (!table)
        die("%s: %s", path, failure.message);

    json_t *name = lossy_json_string(basename(path), strcspn(basename(path), "."));
    json_object_set_new(json_object_get(request, "tables"), json_string_value(name), table);
    json_object_set_new(request, "table", name);
}

bool read_search_option(int code, const char *value, json_t *request)
{
    const char *kind = code == 'I'   ? "ins"
                       : code == 'D' ? "del"
                       : code == 'S' ? "sub"
                       : code == 'T' ? "swap"
                                     : NULL;

    if (kind)
        json_object_set_new(json_object_get(request, "costs"), kind, amount(code, value));
    else if (code == 'E')
        json_object_set_new(request, "k", amount(code, value));
    else if (code >= '0' && code <= '9')
        json_object_set_new(request, "k", json_integer(code - '0'));
    else if (code == 'i' || code == 'k')
        add_flag(request, code == 'i' ? "icase" : "literal");
    else if (code == OPTION_FLAG)
        add_flag(request, value);
    else if (code == OPTION_COSTS)
        add_table(request, value);
    else
        return false;
    return true;
}

void decode_search(json_t *request, const char *pattern, struct decoded_case *search)
{
    struct oracle_answer failure = {0};

    if (json_object_get(request, "table") && json_object_size(json_object_get(request, "costs")))
        die("--costs sets every price, so it cannot go with -I, -D, -S or -T");
    if (!case_from_json(request, search, &failure))
        die("%s", failure.message);
    json_decref(request);
    search->question.pattern = (struct case_bytes){pattern, strlen(pattern)};
}

void print_search_help(void)
{
    puts("  -E K, -0 ... -9       the most that the edits may cost (0); \"none\" is no bound\n"
         "  -I, -D, -S PRICE      of an insertion, a deletion, a substitution (1); \"none\" "
         "forbids\n"
         "  -T PRICE              of a swap (none)\n"
         "  --costs FILE          take the edits and their prices from a cost table\n"
         "  -i, -k                ignore case; take the pattern literally\n"
         "  --flag NAME           icase, bytes, literal, infix or newline");
}

static bool continues_symbol(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

void complain_of_pattern(const char *pattern, const struct oracle_answer *refusal)
{
    size_t length = strlen(pattern), offset = (size_t)refusal->offset;

    complain("%s error: %s", answer_status_names[refusal->status], refusal->message);
    if (offset > length)
        return;

    size_t start = offset > CARET_CONTEXT ? offset - CARET_CONTEXT : 0;
    char *before = printable((struct case_bytes){pattern + start, offset - start}, SIZE_MAX);
    char *after = printable((struct case_bytes){pattern + offset, length - offset}, CARET_CONTEXT);
    int column = 0;

    for (const char *at = before; *at; at++)
        column += !continues_symbol(*at);
    fprintf(stderr, "  %s%s\n  %*s^\n", before, after, column, "");
    free(before);
    free(after);
}
