/* Equations, DOT and JSON. Each is written state by state, so its size costs no memory. */
#include "formats.h"

#include "common/dot.h"
#include "output.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A state whose edges are being written. */
struct row {
    uint32_t state;
    size_t written; /* terms of its equation, or edges */
};

static int compare_ranges(const void *one, const void *other)
{
    uint32_t left = ((const struct class_range *)one)->range.first;
    uint32_t right = ((const struct class_range *)other)->range.first;
    return (left > right) - (left < right);
}

struct class_ranges list_class_ranges(const arex_automaton *automaton)
{
    struct class_ranges list = {0};
    size_t count;
    for (const arex_range *ranges;
         (ranges = arex_automaton_class(automaton, list.class_count, &count)); list.class_count++)
        for (size_t i = 0; i < count; i++)
            *LIST_PUSH(&list) = (struct class_range){ranges[i], list.class_count};
    if (list.count > 0)
        qsort(list.items, list.count, sizeof *list.items, compare_ranges);
    return list;
}

static void put_edges(const struct subject *subject, struct row row, arex_edge_handler put_edge)
{
    arex_error error;
    checked(arex_automaton_edges(subject->automaton, row.state, put_edge, &row, &error), &error);
    if (ferror(stdout))
        finish_output();
}

/* Writes `before` and the state's label, unless it is unwanted, or too large to be a pattern. */
static void put_label(const struct subject *subject, uint32_t state, const char *before,
                      void (*put_text)(const char *, size_t))
{
    arex_strings *label = NULL;
    arex_error error;
    if (!subject->request->has_labels)
        return;
    arex_status status = arex_automaton_label(subject->automaton, state, &label, &error);
    if (status == AREX_ERROR_LIMIT && !strstr(error.message, "memory limit"))
        return;
    checked(status, &error);
    size_t length;
    const char *text = arex_strings_at(label, 0, &length);
    fputs(before, stdout);
    put_text(text, length);
    arex_strings_free(label);
}

static const char *visible_label(const arex_edge *edge)
{
    return strcmp(edge->label, " ") == 0 ? "[ ]" : edge->label;
}

/* ---- Equations ---- */

static int put_summand(void *context, const arex_edge *edge)
{
    struct row *row = context;
    printf("%s %s E%" PRIu32, row->written++ ? " |" : "", visible_label(edge), edge->target);
    return 0;
}

static void put_as_it_is(const char *text, size_t length)
{
    fwrite(text, 1, length, stdout);
}

void put_equations(const struct subject *subject)
{
    uint32_t count = arex_automaton_state_count(subject->automaton);
    if (count == 0)
        puts("# no state: the language is empty");
    for (uint32_t state = 0; state < count; state++) {
        bool accepts = arex_automaton_accepts(subject->automaton, state);
        printf("E%" PRIu32 " =%s", state, accepts ? " ()" : "");
        put_edges(subject, (struct row){state, accepts}, put_summand);
        put_label(subject, state, "  # ", put_as_it_is);
        putchar('\n');
    }
}

/* ---- DOT ---- */

static int put_arrow(void *context, const arex_edge *edge)
{
    const struct row *row = context;
    printf("    %" PRIu32 " -> %" PRIu32 " [label=", row->state, edge->target);
    put_dot_string(visible_label(edge), strlen(visible_label(edge)));
    puts("];");
    return 0;
}

void put_dot(const struct subject *subject)
{
    uint32_t count = arex_automaton_state_count(subject->automaton);
    printf("digraph automaton {\n    rankdir=LR;\n    node [shape=%s];\n",
           subject->request->has_labels ? "box, style=rounded" : "circle");
    if (count > 0)
        puts("    start [shape=point];\n    start -> 0;");
    for (uint32_t state = 0; state < count; state++) {
        printf("    %" PRIu32 " [peripheries=%d", state,
               1 + arex_automaton_accepts(subject->automaton, state));
        put_label(subject, state, ", label=", put_dot_string);
        puts("];");
        put_edges(subject, (struct row){state, 0}, put_arrow);
    }
    puts("}");
}

/* ---- JSON ---- */

static void put_range(arex_range range, bool is_first)
{
    printf("%s[%" PRIu32 ",%" PRIu32 "]", is_first ? "" : ",", range.first, range.last);
}

static int put_json_edge(void *context, const arex_edge *edge)
{
    struct row *row = context;
    printf("%s{\"to\":%" PRIu32 ",\"ranges\":[", row->written++ ? "," : "", edge->target);
    for (size_t i = 0; i < edge->range_count; i++)
        put_range(edge->ranges[i], i == 0);
    fputs("],\"label\":", stdout);
    put_json_string(edge->label, strlen(edge->label));
    putchar('}');
    return 0;
}

static void put_alphabet(const arex_automaton *automaton)
{
    struct class_ranges list = list_class_ranges(automaton);
    for (size_t first = 0, end = 1; first < list.count; first = end++) {
        while (end < list.count &&
               list.items[end].range.first == list.items[end - 1].range.last + 1)
            end++;
        put_range((arex_range){list.items[first].range.first, list.items[end - 1].range.last},
                  first == 0);
    }
    free(list.items);
}

void put_json(const struct subject *subject)
{
    static const char *const truth[] = {"false", "true"};
    uint32_t count = arex_automaton_state_count(subject->automaton);
    printf("{\"format\":\"arex-automaton\",\"version\":1,\"deterministic\":%s,\"bytes\":%s,\n"
           " \"alphabet\":[",
           truth[subject->is_deterministic],
           truth[(subject->request->search.flags & AREX_BYTES) != 0]);
    put_alphabet(subject->automaton);
    printf("],\"start\":%s,\"states\":[\n", count > 0 ? "0" : "null");
    for (uint32_t state = 0; state < count; state++) {
        printf("{\"id\":%" PRIu32 ",\"accepting\":%s", state,
               truth[arex_automaton_accepts(subject->automaton, state)]);
        put_label(subject, state, ",\"label\":", put_json_string);
        fputs(",\"edges\":[", stdout);
        put_edges(subject, (struct row){state, 0}, put_json_edge);
        puts(state + 1 < count ? "]}," : "]}");
    }
    puts("]}");
}
