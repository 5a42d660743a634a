/*
 * A harness's main when there is no fuzzer: runs it on the named files.
 *
 * A file whose name ends in .hex holds one input a line, in hexadecimal and with an optional
 * comment after #, which is how corpus/fuzz is stored. Any other file is one input.
 */
#include "harnesses/harness.h"

#include "protocol/values.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_INPUT = 1 << 20, EXIT_TROUBLE = 2 };

static char current_input[512];
static volatile size_t current_input_length;

static void name_the_input(int signal_number)
{
    (void)signal_number;
    if (write(STDERR_FILENO, current_input, current_input_length) < 0)
        _exit(EXIT_TROUBLE);
}

static void run(const char *path, size_t number, struct case_bytes input)
{
    (void)snprintf(current_input, sizeof current_input, "That was input %zu of %s.\n", number,
                   path);
    current_input_length = strlen(current_input);
    char *copy = exact_copy(input);
    LLVMFuzzerTestOneInput((const uint8_t *)copy, input.length);
    free(copy);
}

static bool replay_lines(const char *path, FILE *file, size_t *count)
{
    char *line = NULL;
    size_t capacity = 0;
    bool well_formed = true;
    for (size_t number = 1; well_formed && getline(&line, &capacity, file) > 0; number++) {
        size_t digits = strcspn(line, " #\r\n");
        char after = line[digits + strspn(line + digits, " \r\n")];
        well_formed = (after == '\0' || after == '#') && decode_hex(line, digits, line);
        if (well_formed)
            run(path, number, (struct case_bytes){line, digits / 2});
        else
            (void)fprintf(stderr, "%s:%zu: not pairs of hexadecimal digits\n", path, number);
        ++*count;
    }
    free(line);
    return well_formed;
}

static bool replay_whole(const char *path, FILE *file, size_t *count)
{
    static char input[LARGEST_INPUT + 1];
    size_t length = fread(input, 1, sizeof input, file);
    if (length > LARGEST_INPUT) {
        (void)fprintf(stderr, "%s: an input may have at most %d bytes\n", path, LARGEST_INPUT);
        return false;
    }
    run(path, 1, (struct case_bytes){input, length});
    ++*count;
    return true;
}

static bool replay_file(const char *path, size_t *count)
{
    FILE *file = fopen(path, "rb");
    const char *extension = strrchr(path, '.');
    bool packed = extension && strcmp(extension, ".hex") == 0;
    bool replayed = file && (packed ? replay_lines : replay_whole)(path, file, count);
    if (!file || ferror(file)) {
        (void)fprintf(stderr, "%s: %s\n", path, strerror(errno));
        replayed = false;
    }
    if (file)
        (void)fclose(file);
    return replayed;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        (void)fprintf(stderr, "usage: %s FILE...\n", argv[0]);
        return EXIT_TROUBLE;
    }
    sigaction(SIGABRT, &(struct sigaction){.sa_handler = name_the_input}, NULL);
    size_t count = 0;
    for (int i = 1; i < argc; i++)
        if (!replay_file(argv[i], &count))
            return EXIT_TROUBLE;
    printf("%s: %zu inputs replayed; %" PRIu64 " comparisons; %" PRIu64 " answers went unjudged\n",
           argv[0], count, judged_count(harness_tally),
           harness_tally.over_budget + harness_tally.exploded);
    if (count > 0 && !excuses_too_many(harness_tally))
        return EXIT_SUCCESS;
    (void)fprintf(stderr, "%s: too little was compared for this to be a pass\n", argv[0]);
    return EXIT_FAILURE;
}
