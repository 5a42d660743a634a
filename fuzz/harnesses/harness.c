/* Runs one trial for a harness, and turns a difference into the crash that fuzzers look for. */
#include "harnesses/harness.h"

#include "compare/report.h"
#include "harnesses/counts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIELD_SEPARATOR = 0x01,
    HEAVIEST_CASE = 20000,
    LONGEST_TEXT = 200,
    LONGEST_SHUFFLED_TEXT = 6
};

struct tally harness_tally;

static void add_to_tally(struct tally more)
{
    count_answers(judged_count(more), more.over_budget + more.exploded);
    harness_tally.matched += more.matched;
    harness_tally.unmatched += more.unmatched;
    harness_tally.rejected += more.rejected;
    harness_tally.over_budget += more.over_budget;
    harness_tally.exploded += more.exploded;
}

struct generator *harness_generator(void)
{
    static struct generator *generator;
    if (!generator)
        generator = generator_new();
    return generator;
}

static void compare(const struct oracle_case *question, const struct route_list *routes,
                    const struct probe *probe, bool every_search)
{
    bool explains = getenv("AREX_FUZZ_EXPLAIN") != NULL;
    if (explains)
        print_vector(stdout, question, NULL);
    struct trial trial = {0};
    trial_start(&trial, question, routes);
    if (every_search)
        trial_ask_every_search(&trial, question->text);
    trial_ask(&trial, probe, question->text);
    if (!every_search)
        trial_ask_again(&trial);
    if (trial.symptom) {
        if (explains)
            report_difference(stdout, &trial);
        (void)fprintf(stderr, "A finding: %s. AREX_FUZZ_EXPLAIN=1 shows the case.\n",
                      trial.symptom);
        abort();
    }
    add_to_tally(trial.tally);
    trial_end(&trial);
}

void harness_compare(const struct oracle_case *question, const struct route_list *routes,
                     const struct probe *probe)
{
    compare(question, routes, probe, false);
}

void harness_compare_raw(const struct oracle_case *question)
{
    static const struct route_list planned = {.count = 1};
    if (harness_is_light(question))
        compare(question, &planned, probe_of_op(question->op), true);
    else
        add_to_tally((struct tally){.over_budget = 1});
}

/* A number past every stated size is refused at once, so it weighs nothing. */
static double weight_of(double number)
{
    return number > AREX_MAX_PRICE || number < 0 ? 1 : number + 1;
}

static double weight_of_braces(struct case_bytes pattern)
{
    double weight = 1;
    double number = 0;
    bool counts = false;
    for (size_t i = 0; i < pattern.length; i++) {
        unsigned char byte = (unsigned char)pattern.data[i];
        if (counts && isdigit(byte)) {
            number = 10 * number + (byte - '0');
            continue;
        }
        weight *= weight_of(number);
        number = 0;
        if (byte == '{')
            counts = i < 2 || memcmp(pattern.data + i - 2, "\\x", 2) != 0;
        else if (byte == '}')
            counts = false;
    }
    return weight;
}

bool harness_is_light(const struct oracle_case *question)
{
    double weight = (double)question->pattern.length * weight_of((double)question->k) *
                    weight_of_braces(question->pattern);
    size_t longest = mentions_shufflestar(question) ? LONGEST_SHUFFLED_TEXT : LONGEST_TEXT;
    return weight <= HEAVIEST_CASE && question->text.length <= longest;
}

struct case_bytes harness_take_field(struct case_bytes *rest)
{
    const char *separator = memchr(rest->data, FIELD_SEPARATOR, rest->length);
    struct case_bytes field = {rest->data,
                               separator ? (size_t)(separator - rest->data) : rest->length};
    size_t taken = field.length + (separator != NULL);
    *rest = (struct case_bytes){rest->data + taken, rest->length - taken};
    return field;
}
