/*
 * The two functions that libFuzzer and AFL++ call.
 *
 * A process that has crashed cannot shrink its case. So the program forks as it starts: the child
 * goes on as the fuzzer, and keeps its current input in memory that the parent shares. If the child
 * ends in the middle of a case, the parent explains that case. AFL++ manages processes itself, so
 * under it there is no such parent, and a finding is explained when its file is run.
 */
#include "common/message.h"
#include "judge/judge.h"
#include "library/cases.h"
#include "library/explain.h"
#include "library/matcher.h"
#include "library/processes.h"
#include "support/serve.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* To pass over so many inputs, and compare none, is no accident. */
enum { TELLING_INPUT_COUNT = 100, SIGNAL_STATUS_BASE = 128 };

struct progress {
    uint64_t compared, declined, skipped;
    bool is_in_case;
    size_t input_size;
    uint8_t input[LONGEST_INPUT];
};

static struct protocol_server matcher;
static struct progress *progress;
static pid_t fuzzer;
static volatile sig_atomic_t is_interrupted;

static void interrupt_fuzzer(int signal_number)
{
    is_interrupted = true;
    kill(fuzzer, signal_number);
}

/* Returns the exit status. */
static int watch_fuzzer(void)
{
    struct sigaction pass_on = {.sa_handler = interrupt_fuzzer}, usual = {.sa_handler = SIG_DFL};
    sigaction(SIGINT, &pass_on, NULL);
    sigaction(SIGTERM, &pass_on, NULL);
    int status = wait_for(fuzzer);
    sigaction(SIGINT, &usual, NULL);
    sigaction(SIGTERM, &usual, NULL);

    uint64_t uncompared = progress->declined + progress->skipped;
    if (progress->compared + uncompared > 0)
        complain("%" PRIu64 " cases compared, %" PRIu64 " declined, %" PRIu64 " skipped",
                 progress->compared, progress->declined, progress->skipped);
    if (progress->is_in_case && !is_interrupted) {
        explain_finding(&matcher, case_of_input(&matcher, progress->input, progress->input_size));
        return EXIT_FAILURE;
    }
    if (progress->compared == 0 && uncompared >= TELLING_INPUT_COUNT) {
        complain("nothing was compared, so this is no pass");
        return EXIT_TROUBLE;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS_BASE + WTERMSIG(status);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the fuzzers fix this signature. */
int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    program_name = "arex-fuzz";
    matcher = greet_matcher();
    if (*argc == 2 && strcmp((*argv)[1], "--serve") == 0)
        exit(serve(&matcher));
    progress = shared_memory(sizeof *progress);
    if (getenv("__AFL_SHM_ID") || getenv("AREX_FUZZ_NO_FORK"))
        return 0;
    fuzzer = start_child();
    if (fuzzer > 0)
        _exit(watch_fuzzer());
    dup2(STDERR_FILENO, STDOUT_FILENO); /* standard output is kept for the vector */
    return 0;
}

static void compare(const struct oracle_case *question, const struct oracle_answer *expected)
{
    struct oracle_answer got = {0};
    matcher.ask(NULL, question, &got);
    const char *symptom = judge_answer(question, expected, &got);
    if (symptom && is_decline(&got)) {
        progress->declined++;
    } else {
        progress->compared++;
        if (symptom) {
            complain("the matcher and the reference differ: %s", symptom);
            abort();
        }
    }
    answer_free(&got);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct oracle_case *question = case_of_input(&matcher, data, size);
    struct oracle_answer expected = {0};
    ask_judge(question, &expected);
    if (expected.status == ANSWER_OVER_BUDGET || !is_claimed(&matcher, question, expected.status)) {
        progress->skipped++;
    } else {
        progress->input_size = size < LONGEST_INPUT ? size : LONGEST_INPUT;
        if (size > 0)
            memcpy(progress->input, data, progress->input_size);
        progress->is_in_case = true;
        compare(question, &expected);
        progress->is_in_case = false;
    }
    answer_free(&expected);
    return 0;
}
