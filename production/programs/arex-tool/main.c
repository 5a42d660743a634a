/* arex-tool: patterns as languages. Each command is one call of the library, and its printing. */
#include "formats.h"
#include "output.h"

#include <inttypes.h>
#include <stdlib.h>

enum { EXIT_NO = 1 };

/* ---- Automata ---- */

static int print_automaton(const struct request *request, arex_construction construction)
{
    static void (*const writers[])(const struct subject *) = {[FORMAT_TEXT] = put_equations,
                                                              [FORMAT_JSON] = put_json,
                                                              [FORMAT_DOT] = put_dot,
                                                              [FORMAT_C] = put_c_matcher};
    struct subject subject = {request, NULL, construction != AREX_DERIVED_TERMS};
    arex_error error;
    checked(arex_automaton_new(&subject.automaton, request->languages[0], construction, &error),
            &error);
    if (request->only_counts)
        printf("%" PRIu32 "\n", arex_automaton_state_count(subject.automaton));
    else
        writers[request->format](&subject);
    arex_automaton_free(subject.automaton);
    return EXIT_SUCCESS;
}

static int nfa(const struct request *request)
{
    return print_automaton(request, AREX_DERIVED_TERMS);
}

static int dfa(const struct request *request)
{
    return print_automaton(request, request->is_minimal ? AREX_MINIMAL : AREX_DERIVATIVES);
}

/* ---- Patterns ---- */

static void print_lines(const arex_strings *strings)
{
    const char *text;
    for (size_t i = 0, length; (text = arex_strings_at(strings, i, &length)); i++) {
        fwrite(text, 1, length, stdout);
        putchar('\n');
    }
}

/* Adds the first string to an object, and returns the object. */
static json_t *with_text(json_t *object, const char *key, const arex_strings *strings)
{
    size_t length;
    const char *text = arex_strings_at(strings, 0, &length);
    return must_have(set_json_text(object, key, text, length) ? object : NULL);
}

static int derive(const struct request *request)
{
    const struct bytes *word = &request->operands[1];
    arex_strings *patterns;
    arex_error error;
    checked(
        arex_language_derive(request->languages[0], word->data, word->length, &patterns, &error),
        &error);
    if (request->format == FORMAT_JSON) {
        json_t *partials = json_array();
        const char *text;
        for (size_t i = 1, length; (text = arex_strings_at(patterns, i, &length)); i++)
            json_array_append_new(partials, must_have(lossy_json_string(text, length)));
        json_t *object = with_text(json_object(), "derivative", patterns);
        json_object_set_new(object, "partial_derivatives", partials);
        put_json_line(object);
    } else {
        print_lines(patterns);
    }
    arex_strings_free(patterns);
    return EXIT_SUCCESS;
}

static int rewrite(const struct request *request,
                   arex_status (*call)(const arex_language *, arex_strings **, arex_error *))
{
    arex_strings *pattern;
    arex_error error;
    checked(call(request->languages[0], &pattern, &error), &error);
    if (request->format == FORMAT_JSON)
        put_json_line(with_text(json_object(), "pattern", pattern));
    else
        print_lines(pattern);
    arex_strings_free(pattern);
    return EXIT_SUCCESS;
}

static int simplify(const struct request *request)
{
    return rewrite(request, arex_language_simplify);
}

static int expand(const struct request *request)
{
    return rewrite(request, arex_language_expand);
}

/* ---- Questions ---- */

/* Standard output has the counterexample alone, for scripts, and standard error says what it is. */
static int answer(const struct request *request, arex_strings *counterexample, unsigned side)
{
    const char *which = side == AREX_ONLY_FIRST ? "first" : "second";
    if (request->format == FORMAT_JSON && counterexample) {
        json_t *object = with_text(json_pack("{sb}", "holds", false), "text", counterexample);
        json_object_set_new(object, "in", json_string(which));
        put_json_line(object);
    } else if (request->format == FORMAT_JSON) {
        puts("{\"holds\":true}");
    } else if (counterexample) {
        size_t length;
        const char *text = arex_strings_at(counterexample, 0, &length);
        print_lines(counterexample);
        finish_output();
        if (request->job->shape == ONE_PATTERN)
            fprintf(stderr, "%s: the pattern matches ", program_name);
        else
            fprintf(stderr, "%s: only the %s pattern matches ", program_name, which);
        put_c_string(stderr, text, length);
        fputc('\n', stderr);
    }
    int status = counterexample ? EXIT_NO : EXIT_SUCCESS;
    arex_strings_free(counterexample);
    return status;
}

static int compare(const struct request *request, unsigned wanted)
{
    arex_strings *text;
    unsigned side;
    arex_error error;
    checked(arex_language_difference(request->languages[0], request->languages[1], wanted, &text,
                                     &side, &error),
            &error);
    return answer(request, text, side);
}

static int equiv(const struct request *request)
{
    return compare(request, AREX_ONLY_FIRST | AREX_ONLY_SECOND);
}

static int subset(const struct request *request)
{
    return compare(request, AREX_ONLY_FIRST);
}

static int empty(const struct request *request)
{
    arex_strings *text;
    arex_error error;
    checked(arex_language_example(request->languages[0], &text, &error), &error);
    return answer(request, text, AREX_ONLY_FIRST);
}

#define COMMAND(name, operands, shape, prints_automaton, summary)                                  \
    &(const struct command)                                                                        \
    {                                                                                              \
#name, operands, summary, .action = &(const struct job)                                    \
        {                                                                                          \
            name, shape, prints_automaton                                                          \
        }                                                                                          \
    }

const struct command *const commands[] = {
    COMMAND(derive, "PATTERN WORD", PATTERN_AND_WORD, false,
            "print a pattern for what may follow WORD, then each partial derivative"),
    COMMAND(nfa, "PATTERN", ONE_PATTERN, true,
            "print Antimirov's automaton, with a state for each partial derivative"),
    COMMAND(dfa, "PATTERN", ONE_PATTERN, true,
            "print the automaton with a state for each derivative, or the minimal one"),
    COMMAND(equiv, "A B", TWO_PATTERNS, false, "ask whether A and B match the same texts"),
    COMMAND(subset, "A B", TWO_PATTERNS, false, "ask whether B matches every text that A matches"),
    COMMAND(empty, "PATTERN", ONE_PATTERN, false, "ask whether PATTERN matches no text"),
    COMMAND(simplify, "PATTERN", ONE_PATTERN, false,
            "print the shortest equal pattern that it finds"),
    COMMAND(expand, "PATTERN", ONE_PATTERN, false,
            "print an equal pattern with no limit, named operator or assertion"),
    NULL};

int main(int argc, char **argv)
{
    struct request request;
    (void)argc;
    read_request(&request, argv);
    int status = request.job->run(&request);
    finish_output();
    request_free(&request);
    return status;
}
