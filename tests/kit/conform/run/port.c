/*
 * Every request carries a new number as its id. A reply that is out of step cannot be told from
 * the next one, so after anything but a reply in good form the port is stopped, and the next case
 * starts it afresh.
 */
#include "port.h"

#include "delivery.h"
#include "judge/judge.h"
#include "protocol/profile.h"
#include "protocol/protocol.h"
#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

/* A request gets the time-out once more for each so many of its bytes, and of its matches. */
#define BYTES_FOR_ANOTHER_TIMEOUT 10000.0
#define MATCHES_FOR_ANOTHER_TIMEOUT 100.0

/* Starting may mean loading a runtime, or compiling the port. */
#define EXTRA_SECONDS_TO_START 10.0
#define SECONDS_TO_EXIT 1.0

#define MOST_SHOWN 400

static const struct {
    const char *name, *key;
} outcomes[OUTCOME_COUNT] = {{"passed", "passed"},       {"wrong", "wrong"},
                             {"crashed", "crashed"},     {"timed out", "timed_out"},
                             {"malformed", "malformed"}, {"unsupported", "unsupported"}};

const char *outcome_name(enum outcome outcome)
{
    return outcomes[outcome].name;
}

const char *outcome_key(enum outcome outcome)
{
    return outcomes[outcome].key;
}

void verdict_free(struct verdict *verdict)
{
    free(verdict->detail);
    free(verdict->span_fault);
    json_decref(verdict->reply);
    *verdict = (struct verdict){0};
}

/* `what` happened, and here is the evidence. */
static struct verdict failed(enum outcome outcome, const char *what, struct case_bytes evidence)
{
    while (evidence.length > 0 && evidence.data[evidence.length - 1] == '\n')
        evidence.length--;

    char *shown = printable(evidence, outcome == OUTCOME_CRASHED ? SIZE_MAX : MOST_SHOWN);
    char *detail = formatted("%s%s%s", what, *what && *shown ? ": " : "", shown);

    free(shown);
    return (struct verdict){.outcome = outcome, .detail = detail};
}

static struct case_bytes received(const struct port *port)
{
    return (struct case_bytes){port->process.received.data, port->process.received.length};
}

static struct verdict malformed(struct port *port, const char *what)
{
    process_stop(&port->process, 0);
    return failed(OUTCOME_MALFORMED, what, received(port));
}

static struct verdict crashed(struct port *port)
{
    struct process *process = &port->process;
    int status = process_stop(process, SECONDS_TO_EXIT);
    char *what = status < 0            ? formatted("closed its output")
                 : WIFSIGNALED(status) ? formatted("died of signal %d (%s)", WTERMSIG(status),
                                                   strsignal(WTERMSIG(status)))
                                       : formatted("exited with status %d", WEXITSTATUS(status));
    struct verdict verdict =
        failed(OUTCOME_CRASHED, what,
               (struct case_bytes){process->last_errors, process->last_errors_length});

    free(what);
    return verdict;
}

static struct verdict timed_out(struct port *port, double seconds)
{
    char *what = formatted("no whole line in %.1f s", seconds);
    struct verdict verdict = failed(OUTCOME_TIMED_OUT, what, received(port));

    process_stop(&port->process, 0);
    free(what);
    return verdict;
}

static struct verdict read_reply(struct port *port)
{
    struct case_bytes rest = received(port), line;
    struct oracle_answer failure = {0};
    int64_t id;

    take_line(&rest, &line);
    if (!protocol_is_blank(rest.data, rest.length))
        return malformed(port, "more than one line");

    json_t *reply = protocol_parse(line.data, line.length, &failure);
    if (json_whole_number(json_object_get(reply, "id"), &id) && id == port->last_id) {
        json_object_del(reply, "id");
        return (struct verdict){.reply = reply};
    }

    const char *what = json_is_object(reply) ? "not the request's id" : "not a JSON object";
    json_decref(reply);
    return malformed(port, what);
}

/* Passes, with the reply, if that is a JSON object with the right id. */
static struct verdict exchange(struct port *port, json_t *request, double timeout)
{
    struct delivery delivery = plan_delivery(request, ++port->last_id);
    size_t length = strlen(delivery.line);
    double seconds = timeout * (1 + (double)length / BYTES_FOR_ANOTHER_TIMEOUT);
    /* Far above the longest right reply, which has one short row for each byte of the text. */
    size_t most = ((size_t)4 << 20) + 256 * length;
    enum exchange result = process_exchange(
        &port->process, (struct case_bytes){delivery.line, length}, delivery.pauses, seconds, most);

    free(delivery.line);
    if (result == EXCHANGE_CLOSED)
        return crashed(port);
    if (result == EXCHANGE_TIMED_OUT)
        return timed_out(port, seconds);
    return result == EXCHANGE_FLOODED ? malformed(port, "a line with no end") : read_reply(port);
}

static struct verdict refuted(json_t *reply, const struct oracle_answer *got, const char *fault)
{
    bool declined = got->status == ANSWER_UNSUPPORTED || got->status == ANSWER_LIMIT;
    char *text = json_line(reply);
    struct verdict verdict = failed(declined ? OUTCOME_UNSUPPORTED : OUTCOME_WRONG,
                                    declined ? "" : fault, (struct case_bytes){text, strlen(text)});

    verdict.symptom = declined ? NULL : fault;
    verdict.reply = json_incref(reply);
    free(text);
    return verdict;
}

struct verdict port_try(struct port *port, const struct vector *vector, double patience)
{
    const struct oracle_case *question = &vector->decoded.question;
    /* A plain port searches again for each match that `all` takes. */
    double matches = question->op == CASE_ALL ? (double)vector->expected.row_count : 0;
    double timeout = port->timeout * patience * (1 + matches / MATCHES_FOR_ANOTHER_TIMEOUT);
    struct verdict verdict = exchange(port, vector->decoded.request, timeout);
    struct oracle_answer got = {0};

    if (verdict.outcome != OUTCOME_PASSED)
        return verdict;

    json_t *reply = verdict.reply;
    const char *fault;

    verdict.reply = NULL;
    if (!answer_from_json(question->op, reply, &got)) {
        verdict = malformed(port, "neither a result that fits the op nor a known error");
    } else if ((fault = judge_answer(question, &vector->expected, &got))) {
        verdict = refuted(reply, &got, fault);
        verdict.span_fault = judge_spans(question, &vector->expected, &got);
    }
    answer_free(&got);
    json_decref(reply);
    return verdict;
}

static char *printable_field(const json_t *hello, const char *field)
{
    const json_t *value = json_object_get(hello, field);

    if (!json_is_string(value))
        return formatted("(no %s)", field);
    return printable((struct case_bytes){json_string_value(value), json_string_length(value)},
                     MOST_SHOWN);
}

static void read_hello(struct port *port, const json_t *hello)
{
    int64_t protocol;

    if (!json_is_object(hello)) {
        struct verdict verdict = malformed(port, "its result is not an object");

        port->trouble = formatted("the port's hello is malformed: %s", verdict.detail);
        verdict_free(&verdict);
    } else if (json_whole_number(json_object_get(hello, "protocol"), &protocol) &&
               protocol != PROTOCOL_VERSION) {
        port->trouble = formatted("the port speaks protocol %lld, and this kit speaks %d",
                                  (long long)protocol, PROTOCOL_VERSION);
    } else if (!port->name) {
        port->name = printable_field(hello, "name");
        port->version = printable_field(hello, "version");
        /* Unknown names are passed over: they may belong to a later standard. */
        port->profiles = names_from_json(profile_names, json_object_get(hello, "profiles"));
        port->ops = names_from_json(case_op_names, json_object_get(hello, "ops"));
    }
}

static void greet(struct port *port)
{
    json_t *request = json_pack("{ss}", "op", "hello");
    struct verdict verdict = exchange(port, request, port->timeout + EXTRA_SECONDS_TO_START);

    if (verdict.outcome == OUTCOME_PASSED)
        read_hello(port, json_object_get(verdict.reply, "result"));
    else
        port->trouble = formatted(
            "the port did not answer hello (%s): %s%s", outcome_name(verdict.outcome),
            verdict.detail,
            verdict.outcome == OUTCOME_TIMED_OUT ? "; does it flush after each reply?" : "");
    verdict_free(&verdict);
    json_decref(request);
}

bool port_ready(struct port *port)
{
    if (port->trouble || port->process.pid)
        return !port->trouble;

    int error = process_start(&port->process, port->command);
    port->starts++;
    if (error)
        port->trouble = formatted("cannot start %s: %s", port->command[0], strerror(error));
    else
        greet(port);
    return !port->trouble;
}

void port_free(struct port *port)
{
    process_stop(&port->process, SECONDS_TO_EXIT);
    bytes_free(&port->process.received);
    free(port->trouble);
    free(port->name);
    free(port->version);
}
