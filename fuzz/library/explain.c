/*
 * Each attempt runs in a process of its own, so a crash or a hang is shrunk just as a wrong answer
 * is. A smaller case counts only if it stays within the claim, and fails with the same symptom.
 */
#include "library/explain.h"

#include "common/message.h"
#include "compare/report.h"
#include "judge/judge.h"
#include "judge/shrink.h"
#include "library/matcher.h"
#include "library/processes.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MOST_ATTEMPTS = 3000, SECONDS_TO_SHRINK = 60, SECONDS_TO_ANSWER = 5, MOST_SHOWN = 400 };

struct attempt {
    const char *symptom; /* a static string, so at one address in both processes; NULL for none */
    char reply[MOST_SHOWN];
};

struct chase {
    const struct protocol_server *matcher;
    struct attempt *latest; /* shared with the process that makes it */
    struct attempt smallest;
    json_t *smallest_case;
    time_t deadline;
};

_Noreturn static void answer_in_child(const struct chase *chase, const struct oracle_case *question,
                                      const struct oracle_answer *expected)
{
    struct oracle_answer got = {0};
    int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    alarm(SECONDS_TO_ANSWER);
    chase->matcher->ask(NULL, question, &got);
    alarm(0);
    chase->latest->symptom = is_decline(&got) ? NULL : judge_answer(question, expected, &got);
    char *reply = json_dumps(answer_to_json(question->op, &got), JSON_COMPACT);
    (void)snprintf(chase->latest->reply, MOST_SHOWN, "%s", reply ? reply : "");
    _exit(EXIT_SUCCESS);
}

/* Returns the symptom. */
static const char *attempt(const struct chase *chase, const struct oracle_case *question)
{
    struct oracle_answer expected = {0};
    ask_judge(question, &expected);
    *chase->latest = (struct attempt){0};
    if (expected.status != ANSWER_OVER_BUDGET &&
        is_claimed(chase->matcher, question, expected.status)) {
        chase->latest->symptom = "crashes"; /* unless the child lives to say otherwise */
        pid_t child = start_child();
        if (child == 0)
            answer_in_child(chase, question, &expected);
        int status = wait_for(child);
        if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
            chase->latest->symptom = "hangs";
    }
    answer_free(&expected);
    return chase->latest->symptom;
}

static void keep_as_smallest(struct chase *chase, const struct oracle_case *question)
{
    chase->smallest = *chase->latest;
    json_decref(chase->smallest_case);
    chase->smallest_case = case_to_json(question);
}

static bool fails_alike(void *context, const struct oracle_case *candidate)
{
    struct chase *chase = context;
    if (time(NULL) > chase->deadline || attempt(chase, candidate) != chase->smallest.symptom)
        return false;
    keep_as_smallest(chase, candidate);
    return true;
}

void explain_finding(const struct protocol_server *matcher, const struct oracle_case *question)
{
    struct chase chase = {.matcher = matcher,
                          .latest = shared_memory(sizeof *chase.latest),
                          .deadline = time(NULL) + SECONDS_TO_SHRINK};
    if (!attempt(&chase, question)) {
        complain("the last case passes when it is run alone, so the cases before it may matter");
        print_vector(stdout, question, "the fuzzer stopped here");
        return;
    }
    keep_as_smallest(&chase, question);
    shrink_case(question, fails_alike, &chase, MOST_ATTEMPTS);
    complain("a finding: %s%s%s", chase.smallest.symptom,
             *chase.smallest.reply ? "; the matcher gave " : "", chase.smallest.reply);

    struct decoded_case smallest = {0};
    struct oracle_answer failure = {0};
    bool decoded = case_from_json(chase.smallest_case, &smallest, &failure);
    print_vector(stdout, decoded ? &smallest.question : question, chase.smallest.symptom);
    decoded_case_free(&smallest);
    json_decref(chase.smallest_case);
}
