/*
 * Runs the command once for each request, with the text as the one line of its standard input. No
 * shell comes between: a pattern only ever becomes one argument, or the value of an option.
 *
 * A request that the command cannot be asked as it stands is declined, and never asked in some
 * nearly equal form, so that a wrong answer is always the command's own.
 */
#include "grep.h"

#include "child.h"
#include "protocol/codec.h"
#include "protocol/profile.h"
#include "support/program.h"
#include "support/serve.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#define PATTERN "{pattern}"
#define FLAGS "{flags}"

/* A pattern of letters, digits and spaces cannot tell this from any other symbol that it lacks. */
#define STAND_IN '~'

/* ---- What can be asked ---- */

static bool is_line_break(struct case_bytes bytes, size_t at)
{
    char byte = bytes.data[at];

    return byte == '\n' || byte == '\0' || (byte == '\r' && at + 1 == bytes.length);
}

static bool has_line_break(struct case_bytes bytes)
{
    for (size_t at = 0; at < bytes.length; at++)
        if (is_line_break(bytes, at))
            return true;
    return false;
}

static bool has_placeholder(const struct grep *grep, const char *placeholder)
{
    for (char *const *word = grep->words + 1; *word; word++)
        if (strstr(*word, placeholder))
            return true;
    return false;
}

static bool takes_amount(const struct grep *grep, const char *placeholder, int64_t amount,
                         int64_t by_default)
{
    return amount == by_default || (amount != CASE_NULL && has_placeholder(grep, placeholder));
}

static bool could_be_an_option(const struct grep *grep, struct case_bytes pattern)
{
    if (pattern.length == 0 || pattern.data[0] != '-')
        return false;
    for (char *const *word = grep->words + 1; *word && strcmp(*word, "--") != 0; word++)
        if (strcmp(*word, PATTERN) == 0 && strcmp(word[-1], "-e") != 0 &&
            strcmp(word[-1], "--regexp") != 0)
            return true;
    return false;
}

/* What the command cannot be given, or NULL. */
static const char *lacked(const struct grep *grep, const struct oracle_case *question)
{
    const struct case_table *costs = &question->costs;

    if (costs->rule_count > 0 || question->table_count > 0)
        return "cost tables";
    if (!takes_amount(grep, "{k}", question->k, 0))
        return "this k";
    if (!takes_amount(grep, "{ins}", costs->ins, 1) ||
        !takes_amount(grep, "{del}", costs->del, 1) ||
        !takes_amount(grep, "{sub}", costs->sub, 1) || costs->swap != CASE_NULL)
        return "these prices";
    /* The flag newline changes nothing where the text is one line. */
    for (unsigned bit = 0; case_flag_names[bit]; bit++)
        if (question->flags & ~(unsigned)CASE_NEWLINE & 1U << bit && !grep->flag_words[bit])
            return "these flags";
    if (has_line_break(question->pattern))
        return "a pattern with a line break or NUL";
    if (has_line_break(question->text) && !is_literal_case(question))
        return "a text with a line break or NUL";
    return could_be_an_option(grep, question->pattern) ? "a pattern that looks like an option"
                                                       : NULL;
}

/* ---- Asking ---- */

static bool take_prefix(const char **rest, const char *prefix)
{
    bool found = strncmp(*rest, prefix, strlen(prefix)) == 0;

    *rest += found ? strlen(prefix) : 0;
    return found;
}

/* One pass, so that nothing in the pattern is taken for a placeholder. */
static char *filled(const char *rest, const struct oracle_case *question)
{
    struct bytes word = {0};

    while (*rest) {
        if (take_prefix(&rest, PATTERN))
            bytes_append(&word, question->pattern.data, question->pattern.length);
        else if (take_prefix(&rest, "{k}"))
            bytes_printf(&word, "%" PRId64, question->k);
        else if (take_prefix(&rest, "{ins}"))
            bytes_printf(&word, "%" PRId64, question->costs.ins);
        else if (take_prefix(&rest, "{del}"))
            bytes_printf(&word, "%" PRId64, question->costs.del);
        else if (take_prefix(&rest, "{sub}"))
            bytes_printf(&word, "%" PRId64, question->costs.sub);
        else if (take_prefix(&rest, "{file}"))
            bytes_printf(&word, "/dev/stdin");
        else
            bytes_append(&word, rest++, 1);
    }
    return bytes_string(&word);
}

static void run_command(const struct grep *grep, const struct oracle_case *question,
                        struct child *child)
{
    LIST_OF(char *) words = {0};
    struct bytes line = {0};

    *LIST_PUSH(&words) = formatted("%s", grep->words[0]);
    for (char *const *word = grep->words + 1; *word; word++) {
        if (strcmp(*word, FLAGS) == 0) {
            for (unsigned bit = 0; case_flag_names[bit]; bit++)
                if (question->flags & 1U << bit && grep->flag_words[bit])
                    *LIST_PUSH(&words) = formatted("%s", grep->flag_words[bit]);
        } else if (!(grep->omits_zero && question->k == 0 && strstr(*word, "{k}"))) {
            *LIST_PUSH(&words) = filled(*word, question);
        }
    }
    *LIST_PUSH(&words) = NULL;

    bytes_append(&line, question->text.data, question->text.length);
    for (size_t at = 0; at < line.length; at++)
        if (is_line_break(question->text, at))
            line.data[at] = STAND_IN;
    bytes_append(&line, "\n", 1);
    child_run(child, words.items, &line);

    bytes_free(&line);
    for (size_t i = 0; i < words.count; i++)
        free(words.items[i]);
    free(words.items);
}

static void read_answer(const struct grep *grep, enum case_op op, const struct child *child,
                        struct oracle_answer *answer)
{
    const char *output = child->output.data;
    bool found =
        grep->answer == GREP_STATUS ? WEXITSTATUS(child->status) == 0 : child->output.length > 0;

    if (found && op != CASE_COST)
        answer_add(answer, (struct answer_row){0});
    else if (found && isdigit((unsigned char)*output))
        answer_add(answer, (struct answer_row){.cost = strtoll(output, NULL, 10)});
    else if (found)
        answer_fail(answer, ANSWER_INTERNAL, CASE_NULL, "the output starts with no cost: %s",
                    output);
}

static void ask(const void *context, const struct oracle_case *question,
                struct oracle_answer *answer)
{
    const struct grep *grep = context;
    const char *missing = lacked(grep, question);
    struct child child;

    if (missing) {
        answer_fail(answer, ANSWER_UNSUPPORTED, CASE_NULL, "the command cannot be given %s",
                    missing);
        return;
    }
    run_command(grep, question, &child);
    if (child.error == E2BIG)
        answer_fail(answer, ANSWER_LIMIT, CASE_NULL, "the pattern is too long for an argument");
    else if (child.error)
        die("cannot start %s: %s", grep->words[0], strerror(child.error));
    else if (WIFSIGNALED(child.status))
        answer_fail(answer, ANSWER_INTERNAL, CASE_NULL, "the command died of signal %d (%s)",
                    WTERMSIG(child.status), strsignal(WTERMSIG(child.status)));
    else if (WEXITSTATUS(child.status) > 1)
        answer_fail(answer, ANSWER_UNSUPPORTED, CASE_NULL, "status %d: %s",
                    WEXITSTATUS(child.status), child.errors.data);
    else
        read_answer(grep, question->op, &child, answer);
}

/* ---- Starting ---- */

static void check_command(const struct grep *grep)
{
    struct oracle_case trial = case_defaults();
    struct oracle_answer answer = {0};
    bool has_flags = false;

    if (!grep->words[0] || !has_placeholder(grep, PATTERN))
        die_of_usage("name a command with " PATTERN
                     " in it, as in: grep -- agrep -{k} -e " PATTERN);
    for (char *const *word = grep->words + 1; *word; word++) {
        if (strstr(*word, PATTERN) && !is_word_of("(-[-[:alnum:]]*=?)?\\{pattern\\}", *word))
            die(PATTERN " must be an argument by itself, or the value of an option, not a part of "
                        "'%s'; give it to a shell script as $1",
                *word);
        has_flags |= strcmp(*word, FLAGS) == 0;
    }
    for (unsigned bit = 0; case_flag_names[bit]; bit++)
        if (grep->flag_words[bit] && !has_flags)
            die_of_usage("--flag needs the argument " FLAGS " in the command");

    /* A command that cannot start then ends the server before its hello, not at every case. */
    trial.pattern = trial.text = (struct case_bytes){"a", 1};
    ask(grep, &trial, &answer);
    answer_free(&answer);
}

int serve_grep(const struct grep *grep)
{
    check_command(grep);

    char *name = formatted("%s", grep->name ? grep->name : basename(grep->words[0]));
    char *space = strrchr(name, ' ');
    if (space)
        *space = '\0';

    int status = serve(&(struct protocol_server){
        .name = name,
        .version = space ? space + 1 : "(no version)",
        .profiles = grep->profiles ? grep->profiles : PROFILE_BIT(PROFILE_LITERAL),
        .ops = 1U << CASE_CONTAINS | (grep->answer == GREP_COST ? 1U << CASE_COST : 0),
        .ask = ask,
        .context = grep});
    free(name);
    return status;
}

static const char *name_of_answer(int answer)
{
    static const char *const names[] = {"status", "output", "cost", NULL};

    return names[answer];
}

static void read_flag(void *field, const struct given *given)
{
    const char **words = field;

    for (unsigned bit = 0; case_flag_names[bit]; bit++) {
        const char *rest = given->value;

        if (take_prefix(&rest, case_flag_names[bit]) && take_prefix(&rest, "=")) {
            words[bit] = rest;
            return;
        }
    }
    die("--flag takes a flag of the protocol and an argument, as in icase=-i, not '%s'",
        given->value);
}

#define AT(member) .field = offsetof(struct grep, member)

const struct option_row grep_options[] = {
    {"--answer", "WHERE", "how the command answers", read_choice, AT(answer),
     .choices = name_of_answer,
     .details = "With `status`, the default, 0 is a match and 1 is none. With `output`, any output "
                "is a match. With `cost`, that output starts with the cost, and the op `cost` is "
                "claimed beside `contains`."},
    {"--profile", "A,B", "claim these profiles (literal)", read_profiles, AT(profiles),
     .choices = name_of_profile},
    {"--flag", "NAME=ARGUMENT", "what {flags} becomes for a flag, as in icase=-i", read_flag,
     AT(flag_words)},
    {"--omit-zero", NULL, "leave out the argument with {k} when k is 0", set_true, AT(omits_zero)},
    {"--name", "NAME", "the name for reports; after a space, the version", read_string, AT(name)},
    {0}};
