/* The list of cases that a port is known to fail. It may only shrink, so a stale entry fails. */
#include "run.h"

#include "conform/seeded.h"
#include "support/program.h"
#include "support/quote.h"

#include <ctype.h>
#include <stdlib.h>

/* A line less its comment, which starts at a # that is first or follows a space; and trimmed. */
static struct case_bytes entry_of(struct case_bytes line)
{
    size_t start = 0, end = 0;

    for (size_t at = 0; at < line.length; at++) {
        if (line.data[at] == '#' && (at == 0 || isspace((unsigned char)line.data[at - 1])))
            break;
        if (isspace((unsigned char)line.data[at]))
            continue;
        start = end ? start : at;
        end = at + 1;
    }
    return (struct case_bytes){line.data + start, end - start};
}

void read_known_failures(struct run *run)
{
    struct file_text file;
    struct case_bytes line;

    if (!run->options.known_failures)
        return;
    if (!read_text_file(run->options.known_failures, &file))
        exit(STATUS_TROUBLE);
    while (take_line(&file.text, &line)) {
        char *id = printable(entry_of(line), SIZE_MAX);

        if (*id)
            json_object_set_new(run->known, id, json_true());
        free(id);
    }
    free(file.memory);
}

void find_stale_failures(struct run *run)
{
    struct seeded_name name;

    for (size_t i = 0; i < run->result_count; i++)
        if (run->results[i].known && run->results[i].verdict.outcome == OUTCOME_PASSED)
            json_object_set_new(run->stale, run->results[i].id, json_string("it passes now"));

    /* A case that exists but was not run belongs to another shard, profile or seed. */
    for (void *at = json_object_iter(run->known); at; at = json_object_iter_next(run->known, at)) {
        const char *id = json_object_iter_key(at);

        if (!json_object_get(run->corpus.ids, id) && !parse_seeded_id(id, &name))
            json_object_set_new(run->stale, id, json_string("no case has this id"));
    }
}

void write_known_failures(FILE *out, const struct run *run)
{
    fprintf(out, "# The cases that %s %s fails.\n", run->port.name, run->port.version);
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];

        if (result->verdict.outcome != OUTCOME_PASSED)
            fprintf(out, "%s  # %s\n", result->id, outcome_name(result->verdict.outcome));
    }
}
