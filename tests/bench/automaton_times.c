/*
 * automaton_times ENGINE ROUNDS: builds an automaton over {a, b} for the pattern on each line of
 * standard input, and prints its live states, the best processor time from the pattern's text to
 * the automaton, and the peak memory so far in KiB. ENGINE is derivatives, minimal or libfa.
 */
#include <arex.h>

#include <fa.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { STATE_LIMIT = 20000000 };

struct outcome {
    long states; /* -1 if the engine refused */
    double finished;
};

/* The clock of the whole process moves only in ticks once it has a limit on its time. */
static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Not getrusage, whose peak starts at that of the parent. */
static long peak_kibibytes(void)
{
    static const char field[] = "VmHWM:";
    long peak = 0;
    char line[256];
    FILE *status = fopen("/proc/self/status", "r");
    if (!status)
        return 0;
    while (fgets(line, sizeof line, status))
        if (strncmp(line, field, strlen(field)) == 0)
            peak = strtol(line + strlen(field), NULL, 10);
    fclose(status);
    return peak;
}

static struct outcome by_arex(const char *pattern, size_t length, arex_construction construction)
{
    arex_options *options = arex_options_new();
    arex_options_set_alphabet(options, "ab", 2);
    arex_options_set_state_limit(options, STATE_LIMIT);
    arex_options_set_memory_limit(options, (size_t)2 << 30);
    arex_language *language;
    arex_automaton *automaton;
    arex_language_new(&language, pattern, length, options, NULL);
    arex_automaton_new(&automaton, language, construction, NULL);
    struct outcome outcome = {automaton ? (long)arex_automaton_state_count(automaton) : -1, now()};
    arex_automaton_free(automaton);
    arex_language_free(language);
    arex_options_free(options);
    return outcome;
}

/* libfa keeps no dead state, unless it is the only one. */
static struct outcome by_libfa(const char *pattern, size_t length)
{
    struct fa *automaton = NULL;
    bool built = fa_compile(pattern, length, &automaton) == 0 && fa_minimize(automaton) == 0;
    struct outcome outcome = {built ? 0 : -1, now()};
    if (built && !fa_is_basic(automaton, FA_EMPTY))
        for (struct state *state = fa_state_initial(automaton); state; state = fa_state_next(state))
            outcome.states++;
    fa_free(automaton);
    return outcome;
}

static void measure(const char *engine, long rounds, const char *pattern, size_t length)
{
    struct outcome outcome = {-1, 0};
    double best = 0;
    for (long round = 0; round < rounds; round++) {
        double started = now();
        if (strcmp(engine, "libfa") == 0)
            outcome = by_libfa(pattern, length);
        else
            outcome = by_arex(pattern, length,
                              strcmp(engine, "minimal") == 0 ? AREX_MINIMAL : AREX_DERIVATIVES);
        if (round == 0 || outcome.finished - started < best)
            best = outcome.finished - started;
    }
    printf("%ld %.9f %ld\n", outcome.states, best, peak_kibibytes());
    fflush(stdout);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: automaton_times derivatives|minimal|libfa ROUNDS < PATTERNS\n", stderr);
        return EXIT_FAILURE;
    }
    char *line = NULL;
    size_t room = 0;
    while (getline(&line, &room, stdin) > 0)
        measure(argv[1], strtol(argv[2], NULL, 10), line, strcspn(line, "\n"));
    free(line);
    return EXIT_SUCCESS;
}
