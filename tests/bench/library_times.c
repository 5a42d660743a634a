/*
 * library_times compile | words FILE | scaling | inside PATTERN K FILE: times of library calls, as
 * lines of tab-separated fields for bench.py. Each is the best of several rounds, in seconds
 * of processor time.
 */
#include <arex.h>
#include <stdbool.h>
#include <time.h>
#include <tre/tre.h>

#include "whole_file.h"

enum { ROUNDS = 5 };

struct search {
    arex_pattern *pattern;
    arex_scratch *scratch;
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void require(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "library_times: %s failed\n", what);
        exit(2);
    }
}

static struct search open_search(const char *source, uint32_t k)
{
    struct search search;
    arex_options *options = arex_options_new();
    require(arex_options_set_k(options, k) == AREX_OK &&
                arex_compile(&search.pattern, source, strlen(source), options, NULL) == AREX_OK &&
                arex_scratch_new(&search.scratch, search.pattern) == AREX_OK,
            "compiling");
    arex_options_free(options);
    return search;
}

static void close_search(struct search search)
{
    arex_scratch_free(search.scratch);
    arex_pattern_free(search.pattern);
}

static void keep_best(double *best, double started)
{
    double taken = now() - started;
    *best = taken < *best ? taken : *best;
}

static void time_compile(void)
{
    enum { TIMES = 2000 };
    const char *text = "an internationalisaton effort";
    double best = 1e9;
    for (int round = 0; round < ROUNDS; round++) {
        double started = now();
        for (int i = 0; i < TIMES; i++) {
            struct search search = open_search("internationalization", 2);
            arex_match match;
            require(arex_best(search.scratch, text, strlen(text), &match) == AREX_OK &&
                        match.start == 3 && match.end == 22 && match.cost == 2,
                    "the match");
            close_search(search);
        }
        keep_best(&best, started);
    }
    printf("%.9f\n", best / TIMES);
}

/* Both find the best match in each word, with its span and cost. */
static void time_words(struct whole_file words, const uint8_t *lengths, const char *source,
                       uint32_t k)
{
    regex_t theirs;
    regaparams_t parameters;
    require(tre_regcomp(&theirs, source, REG_EXTENDED) == 0, "tre_regcomp");
    tre_regaparams_default(&parameters);
    parameters.max_cost = (int)k;
    struct search ours = open_search(source, k);

    double best[2] = {1e9, 1e9};
    size_t found[2];
    for (int round = 0; round < 2 * ROUNDS; round++) {
        int side = round % 2;
        found[side] = 0;
        double started = now();
        const char *word = words.bytes;
        for (size_t i = 0; word < words.bytes + words.length; i++) {
            size_t length = lengths[i];
            arex_match match;
            regmatch_t span;
            regamatch_t their_match = {.nmatch = 1, .pmatch = &span};
            found[side] += side == 0
                               ? arex_best(ours.scratch, word, length, &match) == AREX_OK
                               : tre_regaexec(&theirs, word, &their_match, parameters, 0) == 0;
            word += length + 1;
        }
        keep_best(&best[side], started);
    }
    printf("%s\t%u\t%zu\t%zu\t%.9f\t%.9f\n", source, (unsigned)k, found[0], found[1], best[0],
           best[1]);
    close_search(ours);
    tre_regfree(&theirs);
}

/* TRE takes each word with a NUL after it, and arex with its length. */
static void time_dictionary(struct whole_file words)
{
    uint8_t *lengths = calloc(words.length + 1, 1);
    require(lengths != NULL, "calloc");
    for (size_t i = 0, word = 0; i < words.length; i++) {
        if (words.bytes[i] == '\n') {
            words.bytes[i] = '\0';
            word++;
        } else {
            lengths[word]++;
        }
    }
    time_words(words, lengths, "necessary", 1);
    time_words(words, lengths, "government", 2);
    time_words(words, lengths, "(electr|magnet)(ic|ical|ism)", 2);
    free(lengths);
    free(words.bytes);
}

static int go_on_at_end(void *context, size_t end, uint32_t cost)
{
    (void)context, (void)end, (void)cost;
    return 0;
}

static int go_on_at_match(void *context, const arex_match *match)
{
    (void)context, (void)match;
    return 0;
}

static double time_op(const char *op, const char *source, uint32_t k, const char *text,
                      size_t length)
{
    double best = 1e9;
    for (int round = 0; round < ROUNDS; round++) {
        struct search search = open_search(source, k);
        arex_match match;
        double started = now();
        arex_status status =
            op[0] == 'e'   ? arex_ends(search.scratch, text, length, go_on_at_end, NULL)
            : op[0] == 'b' ? arex_best(search.scratch, text, length, &match)
                           : arex_all(search.scratch, text, length, go_on_at_match, NULL);
        keep_best(&best, started);
        require(status == AREX_OK, op);
        close_search(search);
    }
    return best;
}

/* The text is random letters of `letters`. */
static void time_scaling(const char *source, uint32_t k, const char *letters)
{
    enum { SHORT = 500000, LONG = 10 * SHORT };
    static const char *const ops[] = {"ends", "best", "all"};
    char *text = malloc(LONG);
    require(text != NULL, "malloc");
    unsigned short seed[3] = {1, 2, 3};
    for (size_t i = 0; i < LONG; i++)
        text[i] = letters[(size_t)nrand48(seed) % strlen(letters)];
    for (size_t i = 0; i < sizeof ops / sizeof *ops; i++)
        printf("%s\t%u\t%s\t%.9f\t%.9f\n", source, (unsigned)k, ops[i],
               time_op(ops[i], source, k, text, SHORT), time_op(ops[i], source, k, text, LONG));
    free(text);
}

enum call { CALL_BEST, CALL_GROUPS, CALL_ALIGN, CALL_COUNT };

struct line {
    const char *text;
    size_t length;
    arex_match match;
    size_t end_of_group; /* 1 */
};

static arex_status call_on_line(enum call call, arex_scratch *scratch, struct line *line)
{
    enum { GROUPS = 8 };
    arex_span groups[GROUPS];
    const arex_script *script;
    if (call == CALL_BEST)
        return arex_best(scratch, line->text, line->length, &line->match);
    if (call == CALL_ALIGN)
        return arex_align(scratch, line->text, line->length, &line->match, &script);
    arex_status status =
        arex_groups(scratch, line->text, line->length, &line->match, groups, GROUPS);
    line->end_of_group = groups[1].end;
    return status;
}

/* Every line must match. Each round has a fresh scratch, so it pays for all that it derives. */
static void time_inside(const char *source, uint32_t k, struct whole_file file)
{
    size_t count = 0;
    for (size_t i = 0; i < file.length; i++)
        count += file.bytes[i] == '\n';
    struct line *lines = calloc(count + 1, sizeof *lines);
    require(lines != NULL, "calloc");
    const char *text = file.bytes;
    for (size_t i = 0; i < count; text += lines[i++].length + 1)
        lines[i] = (struct line){.text = text,
                                 .length = (size_t)((const char *)rawmemchr(text, '\n') - text)};

    double best[CALL_COUNT] = {1e9, 1e9, 1e9};
    for (int round = 0; round < CALL_COUNT * ROUNDS; round++) {
        enum call call = (enum call)(round % CALL_COUNT);
        struct search search = open_search(source, k);
        double started = now();
        for (size_t i = 0; i < count; i++)
            require(call_on_line(call, search.scratch, &lines[i]) == AREX_OK, "a match");
        keep_best(&best[call], started);
        close_search(search);
    }
    size_t sum_of_ends = 0;
    for (size_t i = 0; i < count; i++)
        sum_of_ends += lines[i].end_of_group;
    printf("%zu\t%.9f\t%.9f\t%.9f\n", sum_of_ends, best[CALL_BEST], best[CALL_GROUPS],
           best[CALL_ALIGN]);
    free(lines);
    free(file.bytes);
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "compile") == 0) {
        time_compile();
    } else if (argc == 3 && strcmp(argv[1], "words") == 0) {
        time_dictionary(whole_file(argv[2], "read"));
    } else if (argc == 2 && strcmp(argv[1], "scaling") == 0) {
        time_scaling("GATTACAG", 1, "ACGT");
        time_scaling("(a|b)*a(a|b){30}", 2, "ab");
        time_scaling("a.*b|a", 0, "a");
    } else if (argc == 5 && strcmp(argv[1], "inside") == 0) {
        time_inside(argv[2], (uint32_t)strtoul(argv[3], NULL, 10), whole_file(argv[4], "read"));
    } else {
        fputs("usage: library_times compile | words FILE | scaling | inside PATTERN K FILE\n",
              stderr);
        return 2;
    }
    return 0;
}
