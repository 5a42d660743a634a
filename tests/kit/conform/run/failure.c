/* One failure, as people read it. */
#include "report.h"

#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>
#include <string.h>

/* A longer case is cut short where it is shown, and repeated by its id. */
#define MOST_SPELLED_OUT 1000

const struct vector *smallest_vector(const struct result *result)
{
    return result->shrunk ? result->shrunk : result->vector;
}

const struct verdict *smallest_verdict(const struct result *result)
{
    return result->shrunk ? &result->shrunk_verdict : &result->verdict;
}

static void put_word(FILE *out, const char *before, const char *word)
{
    char *quoted = shell_word(word);

    fprintf(out, "%s%s", before, quoted);
    free(quoted);
}

static void put_case(FILE *out, const struct run_options *options, const struct result *result)
{
    json_t *vector = vector_case(smallest_vector(result));
    char *line = json_line(vector);

    if (strlen(line) <= MOST_SPELLED_OUT || options->single_case) {
        put_word(out, " --case ", line);
    } else {
        for (size_t i = 0; i < options->corpora.count; i++)
            put_word(out, " --corpus ", options->corpora.items[i].text);
        put_word(out, " --only ", result->id);
    }
    free(line);
    json_decref(vector);
}

char *repeat_command(const struct run *run, const struct result *result)
{
    size_t size;
    char *command;
    FILE *out = must_have(open_memstream(&command, &size));

    put_word(out, "", program_invocation());
    fputs(" run", out);
    if (run->options.timeout != DEFAULT_TIMEOUT)
        fprintf(out, " --timeout %g", run->options.timeout);
    put_case(out, &run->options, result);
    fputs(" --", out);
    for (char *const *word = run->options.command; *word; word++)
        put_word(out, " ", *word);
    fclose(out);
    return must_have(command);
}

static void put_field(FILE *out, const char *label, const char *value, size_t most)
{
    char *shown = printable((struct case_bytes){value, strlen(value)}, most);

    fprintf(out, "  %-9s %s\n", label, shown);
    free(shown);
}

static void put_json(FILE *out, const char *label, const json_t *value)
{
    char *line = json_line(value);

    put_field(out, label, line, MOST_SPELLED_OUT);
    free(line);
}

char *describe_failure(const struct run *run, const struct result *result)
{
    json_t *expected = vector_answer(smallest_vector(result));
    char *command = repeat_command(run, result), *text;
    size_t size;
    FILE *out = must_have(open_memstream(&text, &size));

    if (result->vector->why)
        put_field(out, "guards", result->vector->why, MOST_SPELLED_OUT);
    put_json(out, "request", result->vector->decoded.request);
    if (result->shrunk)
        put_json(out, "shrunk to", result->shrunk->decoded.request);
    put_json(out, "expected", expected);
    put_field(out, "got", smallest_verdict(result)->detail, SIZE_MAX);
    if (smallest_verdict(result)->span_fault)
        put_field(out, "note", smallest_verdict(result)->span_fault, SIZE_MAX);
    for (void *at = json_object_iter(result->known ? NULL : result->listed); at;
         at = json_object_iter_next(result->listed, at))
        put_field(out, "listed as", json_object_iter_key(at), SIZE_MAX);
    if (result->did_not_repeat)
        put_field(out, "note", "a second try went otherwise; it may depend on earlier requests",
                  SIZE_MAX);
    put_field(out, "repeat", command, SIZE_MAX);
    fclose(out);
    free(command);
    json_decref(expected);
    return must_have(text);
}
