/*
 * The list of cases that a port is known to fail. It may only shrink, so a stale entry fails.
 *
 * An entry excuses one way of failing, which is spelled as the outcome and, for a wrong answer,
 * that answer. A list of format 1 has only ids, but the kit wrote the outcome beside each as a
 * comment, so that is read too. An id with no such comment can only excuse every failure.
 */
#include "run.h"

#include "conform/seeded.h"
#include "support/program.h"
#include "support/quote.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define FORMAT_WORD "format "
#define FORMAT_LINE FORMAT_WORD "2"
#define ANY_FAILURE ""

enum { LONGEST_SPELLED_ANSWER = 60 };

/* One word: the result or the kind of error, or a digest of a result that would not fit. */
static char *spell_answer(enum case_op op, const json_t *reply)
{
    struct oracle_answer answer = {0};

    answer_from_json(op, reply, &answer);

    /* Written afresh, so that spacing, the order of fields and the like count for nothing. */
    json_t *plain = answer_to_json(op, &answer), *result = json_object_get(plain, "result");
    char *word = result ? json_line(result) : formatted("%s", answer_status_names[answer.status]);

    if (strlen(word) > LONGEST_SPELLED_ANSWER || strchr(word, ' ')) {
        char *digest = short_digest(word);

        free(word);
        word = formatted("sha256:%s", digest);
        free(digest);
    }
    json_decref(plain);
    answer_free(&answer);
    return word;
}

static char *spell_failure(const struct result *result)
{
    if (result->verdict.outcome != OUTCOME_WRONG)
        return formatted("%s", outcome_key(result->verdict.outcome));

    char *answer = spell_answer(result->vector->decoded.question.op, result->verdict.reply);
    char *failure = formatted("%s %s", outcome_key(OUTCOME_WRONG), answer);

    free(answer);
    return failure;
}

bool is_known_failure(const struct result *result)
{
    if (!result->listed || result->verdict.outcome == OUTCOME_PASSED)
        return false;

    char *failure = spell_failure(result);
    bool known = json_object_get(result->listed, failure) ||
                 json_object_get(result->listed, outcome_key(result->verdict.outcome)) ||
                 json_object_get(result->listed, ANY_FAILURE);

    free(failure);
    return known;
}

static char *trimmed(const char *start, const char *end)
{
    while (start < end && isspace((unsigned char)*start))
        start++;
    while (start < end && isspace((unsigned char)end[-1]))
        end--;
    return printable((struct case_bytes){start, (size_t)(end - start)}, SIZE_MAX);
}

/* A comment starts at a # that is first or follows a space. Both parts are to be freed. */
static char *split_comment(struct case_bytes line, char **comment)
{
    const char *at = line.data, *end = line.data + line.length;

    while (at < end && !(*at == '#' && (at == line.data || isspace((unsigned char)at[-1]))))
        at++;
    *comment = trimmed(at + (at < end), end);
    return trimmed(line.data, at);
}

static void add_entry(struct run *run, const char *id, const char *failure)
{
    if (!json_object_get(run->known, id))
        json_object_set_new(run->known, id, json_object());
    json_object_set_new(json_object_get(run->known, id), failure, json_true());
    run->vague_entries += !*failure || strcmp(failure, outcome_key(OUTCOME_WRONG)) == 0;
}

static void read_old_entry(struct run *run, const char *id, const char *comment)
{
    const char *failure = ANY_FAILURE;

    for (enum outcome outcome = OUTCOME_WRONG; outcome < OUTCOME_COUNT; outcome++)
        if (strcmp(comment, outcome_name(outcome)) == 0)
            failure = outcome_key(outcome);
    add_entry(run, id, failure);
}

/* An id may have spaces, so the failure is sought from the right. */
static bool read_entry(struct run *run, const char *entry)
{
    for (const char *space = entry + strlen(entry); --space > entry;) {
        for (enum outcome outcome = OUTCOME_WRONG; outcome < OUTCOME_COUNT; outcome++) {
            size_t length = strlen(outcome_key(outcome));

            if (*space != ' ' || strncmp(space + 1, outcome_key(outcome), length) != 0)
                continue;

            char after = space[1 + length];
            if (after == '\0' || (after == ' ' && outcome == OUTCOME_WRONG)) {
                char *id = trimmed(entry, space);

                add_entry(run, id, space + 1);
                free(id);
                return true;
            }
        }
    }
    return false;
}

static void read_entries(struct run *run, struct case_bytes text)
{
    const char *path = run->options.known_failures;
    bool has_format = false;
    struct case_bytes line;

    for (size_t number = 1; take_line(&text, &line); number++) {
        char *comment, *entry = split_comment(line, &comment);

        if (!json_object_size(run->known) &&
            strncmp(entry, FORMAT_WORD, strlen(FORMAT_WORD)) == 0) {
            if (strcmp(entry, FORMAT_LINE) != 0)
                die("%s is in %s, and this kit reads up to " FORMAT_LINE, path, entry);
            has_format = true;
        } else if (*entry && !has_format) {
            read_old_entry(run, entry, comment);
        } else if (*entry && !read_entry(run, entry)) {
            die("%s:%zu: an id must be followed by wrong and the answer, or by unsupported, "
                "crashed, timed_out or malformed",
                path, number);
        }
        free(entry);
        free(comment);
    }
}

void read_known_failures(struct run *run)
{
    if (!run->options.known_failures)
        return;

    struct bytes file = read_data_file(run->options.known_failures);
    read_entries(run, (struct case_bytes){file.data, file.length});
    bytes_free(&file);
}

void find_stale_failures(struct run *run)
{
    struct seeded_name name;

    for (size_t i = 0; i < run->result_count; i++)
        if (run->results[i].listed && run->results[i].verdict.outcome == OUTCOME_PASSED)
            json_object_set_new(run->stale, run->results[i].id, json_string("it passes now"));

    /* A case that exists but was not run belongs to another shard, profile or seed. */
    for (void *at = json_object_iter(run->known); at; at = json_object_iter_next(run->known, at)) {
        const char *id = json_object_iter_key(at);

        if (!json_object_get(run->corpus.ids, id) && !parse_seeded_id(id, &name) && !is_retired(id))
            json_object_set_new(run->stale, id, json_string("no case has this id"));
    }
}

void write_known_failures(FILE *out, const struct run *run)
{
    fprintf(out, "# The cases that %s %s fails.\n" FORMAT_LINE "\n", run->port.name,
            run->port.version);
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];

        if (result->verdict.outcome == OUTCOME_PASSED)
            continue;

        char *failure = spell_failure(result);
        fprintf(out, "%s %s\n", result->id, failure);
        free(failure);
    }
}
