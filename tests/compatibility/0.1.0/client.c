/* A program written against release 0.1.0. It uses each structure that crosses the interface. */
#include <arex.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TEXT "a rnodern colur\nand a color"

static void require(arex_status status)
{
    if (status != AREX_OK) {
        printf("failed: %s\n", arex_status_text(status));
        exit(1);
    }
}

static int print_end(void *label, size_t end, uint32_t cost)
{
    return printf("%s %zu %u\n", (char *)label, end, (unsigned)cost) < 0;
}

static int print_match(void *label, const arex_match *match)
{
    return printf("%s %zu %zu %u\n", (char *)label, match->start, match->end, match->cost) < 0;
}

static int print_line(void *label, size_t start, size_t end)
{
    return printf("%s %zu %zu\n", (char *)label, start, end) < 0;
}

static int print_edge(void *label, const arex_edge *edge)
{
    return printf("%s %u %zu %u %u %s\n", (char *)label, edge->target, edge->range_count,
                  edge->ranges[0].first, edge->ranges[0].last, edge->label) < 0;
}

static arex_pattern *compile(const char *source)
{
    arex_table *table = arex_table_new();
    arex_options *options = arex_options_new();
    arex_pattern *pattern;
    require(arex_table_add_rule(table, "m", 1, "rn", 2, 1));
    require(arex_options_add_table(options, "ocr", table));
    require(arex_options_set_flags(options, AREX_ICASE | AREX_WHOLE_WORDS));
    require(arex_options_set_k(options, 2));
    require(arex_options_set_price(options, AREX_DELETION, 2));
    require(arex_options_set_price(options, AREX_INSERTION, AREX_FORBIDDEN));
    require(arex_options_set_price(options, AREX_SUBSTITUTION, 3));
    require(arex_options_set_path(options, AREX_PATH_STREAMS));
    require(arex_compile(&pattern, source, strlen(source), options, NULL));
    arex_options_free(options);
    arex_table_free(table);
    return pattern;
}

static void search(void)
{
    arex_pattern *pattern = compile("(MODERN){@ocr<=1}|colou?r");
    arex_scratch *scratch;
    arex_stream *stream;
    require(arex_scratch_new(&scratch, pattern));
    require(arex_ends(scratch, TEXT, strlen(TEXT), print_end, "end"));
    require(arex_all(scratch, TEXT, strlen(TEXT), print_match, "all"));
    require(arex_lines(scratch, TEXT, strlen(TEXT), AREX_LINES_CRLF, print_line, "line"));
    require(arex_end_kinds(scratch, TEXT, strlen(TEXT), print_end, "kinds"));
    printf("no match %d\n", arex_contains(scratch, "x", 1) == AREX_NO_MATCH);

    arex_match match;
    arex_span group[2];
    const arex_script *script;
    require(arex_best(scratch, TEXT, 9, &match));
    require(arex_groups(scratch, TEXT, 9, &match, group, arex_group_count(pattern)));
    require(arex_align(scratch, TEXT, 9, &match, &script));
    const arex_edit *edit = arex_script_edit(script, 0);
    printf("group %zu %zu\n", group[1].start, group[1].end);
    printf("%s %u %zu %zu %.*s %.*s %zu %zu %zu\n", arex_edit_kind_name(edit->kind), edit->cost,
           edit->start, edit->end, (int)edit->from_length, edit->from, (int)edit->to_length,
           edit->to, edit->limit, edit->depth, edit->at);

    require(arex_stream_new(&stream, pattern, print_end, "stream"));
    require(arex_stream_feed(stream, "a col", 5));
    require(arex_stream_feed(stream, "our", 3));
    require(arex_stream_finish(stream));
    arex_stream_free(stream);
    arex_scratch_free(scratch);
    arex_pattern_free(pattern);
}

int main(void)
{
    arex_error error;
    arex_language *language;
    arex_automaton *automaton;
    search();
    arex_language_new(&language, "ab\\1", 4, NULL, &error);
    printf("error %d %zu %d\n", error.status, error.offset, error.message[0] != '\0');
    require(arex_language_new(&language, "[a-c]x*", 7, NULL, &error));
    require(arex_automaton_new(&automaton, language, AREX_MINIMAL, &error));
    require(arex_automaton_edges(automaton, 0, print_edge, "edge", &error));
    arex_automaton_free(automaton);
    arex_language_free(language);
    return 0;
}
