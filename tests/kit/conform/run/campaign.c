/*
 * run --time: asks generated cases, seed after seed, until the time is up.
 *
 * Each find goes to a file of its own as soon as it is seen, and the file is named by a digest of
 * the request. So nothing is ever overwritten, a case that is found again is not saved twice, and
 * campaigns can share a folder.
 */
#include "run.h"

#include "support/program.h"
#include "support/quote.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* One fault can fail thousands of cases. Those past the first few of a signature are only counted. */
#define MOST_KEPT_ALIKE 10

void prepare_campaign(const struct run *run)
{
    const char *folder = run->options.finds;
    char *inside = formatted("%s/.", folder);

    if (mkdir(folder, 0777) == 0)
        rmdir(folder); /* it is made again for the first find */
    else if (errno != EEXIST || access(inside, W_OK) != 0)
        die("%s: %s", folder, strerror(errno));
    free(inside);
}

/* False, with errno, if the file exists or cannot be written whole. */
static bool create_file(const char *path, const char *text)
{
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);

    if (file < 0)
        return false;

    bool written = write_all(file, text, strlen(text));
    if (close(file) == 0 && written)
        return true;

    int error = errno;
    unlink(path);
    errno = error;
    return false;
}

/* Returns the path of the new file, or NULL if the case was saved before or cannot be. */
static char *save(struct run *run, const struct result *result, const struct vector *vector)
{
    char *request = json_line(vector->decoded.request), *digest = short_digest(request);
    char *path = formatted("%s/%s.jsonl", run->options.finds, digest);
    struct vector find = *vector;

    find.id = formatted("find/%s", digest);
    find.why = formatted("%s, on %s",
                         result->verdict.symptom ? result->verdict.symptom
                                                 : outcome_name(result->verdict.outcome),
                         result->id);

    json_t *value = vector_line(&find);
    char *json = json_line(value), *line = formatted("%s\n", json);

    mkdir(run->options.finds, 0777);
    if (!create_file(path, line)) {
        if (errno != EEXIST) {
            complain("%s: %s", path, strerror(errno));
            run->campaign.could_not_save = true;
        }
        free(path);
        path = NULL;
    }
    free(line);
    free(json);
    json_decref(value);
    free(find.why);
    free(find.id);
    free(digest);
    free(request);
    return path;
}

/* The whole case is saved first, in case the kit is killed while it shrinks it. */
static void keep_find(struct run *run, struct result *result)
{
    char *path = save(run, result, result->vector);

    shrink_failure(run, result, seconds_now() + run->options.shrink_time);
    if (result->shrunk &&
        !json_equal(result->shrunk->decoded.request, result->vector->decoded.request)) {
        char *whole = path;

        path = save(run, result, result->shrunk);
        if (whole && !run->campaign.could_not_save)
            unlink(whole);
        free(whole);
    }
    run->campaign.saved += path != NULL;
    free(path);
}

static void try_case(struct run *run, struct generator *generator, struct seeded_name name)
{
    struct result *result = run_seeded(run, generator, name);

    if (!result)
        return;

    /* One example of each reason to decline is enough. */
    size_t most = result->verdict.outcome == OUTCOME_UNSUPPORTED ? 1 : MOST_KEPT_ALIKE;
    if (is_new_failure(result) && result->alike_before < most) {
        keep_find(run, result);
    } else {
        result_free(result);
        run->result_count--;
    }
}

static bool goes_on(const struct run *run, double deadline)
{
    return seconds_now() < deadline && !was_interrupted() && !run->gave_up &&
           !run->campaign.could_not_save;
}

void run_campaign(struct run *run, FILE *out)
{
    const struct run_options *options = &run->options;
    double start = seconds_now(), deadline = start + options->time;
    struct generator *generator = generator_new();
    struct seeded_name name = {.seed = options->seed};

    fprintf(out, "A campaign of %g s. To repeat it, add --seed %" PRIu64 "\n\n", options->time,
            name.seed);
    fflush(out);
    catch_interrupts();
    /* The profiles take turns, so that a short campaign, or a slow port, meets them all. */
    for (; goes_on(run, deadline); name.seed = (name.seed + 1) & MAX_SEED) {
        run->campaign.last_seed = name.seed;
        for (name.number = 1; name.number <= options->cases && goes_on(run, deadline);
             name.number++) {
            show_progress("second", (size_t)(seconds_now() - start), (size_t)options->time,
                          failure_count(&run->total));
            for (name.profile = PROFILE_CORE; name.profile < PROFILE_COUNT; name.profile++)
                if (run_draws(run, name.profile) && goes_on(run, deadline))
                    try_case(run, generator, name);
        }
    }
    generator_free(generator);
}
