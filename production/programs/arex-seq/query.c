/* A fault is shown in the pattern as the user wrote it, not in its translation. */
#include "query.h"

#include "common/caret.h"
#include "common/files.h"
#include "common/message.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void read_list(struct pattern_list *list, const struct settings *settings)
{
    const struct arguments *arguments = &settings->search.patterns;
    for (size_t i = 0; i < arguments->count; i++) {
        const char *argument = arguments->items[i].text;
        if (arguments->items[i].role != PATTERN_FILE) {
            list_argument(list, argument);
            continue;
        }
        size_t count_before = list->count;
        struct bytes text = read_list_file(argument, settings->search.encoding, false);
        list_file(list, argument, &text, settings->notation);
        bytes_free(&text);
        if (list->count == count_before)
            die("%s: the file has no patterns", argument);
        if (list->warning.length > 0)
            complain("%s:%s", argument, bytes_string(&list->warning));
    }
}

__attribute__((noreturn)) static void die_of_entry(const struct pattern_list *list, size_t number,
                                                   const arex_error *error)
{
    const struct entry *entry = &list->items[number];
    const char *written = list->text.data + entry->written.start;
    size_t length = entry->written.end - entry->written.start;
    size_t line = entry->line;
    for (size_t at = 0; error->offset <= length && at < error->offset; at++)
        line += written[at] == '\n';
    int name_length = (int)(entry->name.end - entry->name.start);
    if (length == 0 && name_length > 0)
        die("%s:%zu: '%.*s' has no pattern", entry->file, line, name_length,
            list->text.data + entry->name.start);
    char origin[PATH_MAX];
    if (entry->file)
        snprintf(origin, sizeof origin, "%s:%zu", entry->file, line);
    die_of_pattern(entry->file ? origin : NULL, written, length, error);
}

static void translate_list(struct query *query, enum notation notation)
{
    const struct pattern_list *list = &query->list;
    query->sources = zeroed(list->count, sizeof *query->sources);
    query->lengths = zeroed(list->count, sizeof *query->lengths);
    for (size_t i = 0; i < list->count; i++) {
        arex_span written = list->items[i].written;
        size_t start = query->source_text.length;
        arex_error error;
        if (!translate_pattern(notation, list->text.data + written.start,
                               written.end - written.start, &query->source_text, &error))
            die_of_entry(list, i, &error);
        query->lengths[i] = query->source_text.length - start;
    }
    for (size_t i = 0, start = 0; i < list->count; start += query->lengths[i++])
        query->sources[i] = query->source_text.data + start;
}

/* If the pattern as written has the same fault, that says where it is. */
static void place_error(const struct query *query, size_t number, arex_error *error)
{
    arex_span written = query->list.items[number].written;
    arex_pattern *pattern;
    arex_error again;
    bool is_same = arex_compile(&pattern, query->list.text.data + written.start,
                                written.end - written.start, query->options, &again) != AREX_OK &&
                   strcmp(again.message, error->message) == 0;
    arex_pattern_free(pattern);
    error->offset = is_same ? again.offset : AREX_NO_OFFSET;
}

static void compile_round(struct query *query, struct round *round)
{
    size_t faulty;
    arex_error error;
    must_succeed(arex_options_set_k(query->options, round->k), "-E");
    if (arex_set_compile(&round->set, query->sources, query->lengths, NULL, query->list.count,
                         query->options, &faulty, &error) == AREX_OK)
        return;
    if (faulty == AREX_NO_PATTERN)
        die("%s", error.message);
    place_error(query, faulty, &error);
    die_of_entry(&query->list, faulty, &error);
}

static bool may_have_free_edits(const struct query *query, const struct cost_table *costs)
{
    bool may =
        costs->rules.count > 0 || memchr(query->source_text.data, '{', query->source_text.length);
    for (int kind = 0; kind < PRICED_KINDS; kind++)
        may |= costs->prices[kind] == 0;
    return may;
}

/*
 * Up to an edit in five letters, a pattern has few sites by chance. Past that they soon come by the
 * thousand, and so k rises by small steps. A round that is within a step of the last is left out.
 */
static void add_early_rounds(struct query *query, uint32_t last_k)
{
    enum { LETTERS_FOR_AN_EDIT = 5 };
    size_t shortest = AREX_MAX_PRICE;
    for (size_t i = 0; i < query->list.count; i++) {
        arex_span written = query->list.items[i].written;
        if (written.end - written.start < shortest)
            shortest = written.end - written.start;
    }
    uint32_t k = (uint32_t)(shortest / LETTERS_FOR_AN_EDIT);
    for (uint32_t next; (next = k + 1 + k / 4) <= last_k && k <= AREX_MAX_PRICE &&
                        query->round_count + 1 < MAX_ROUNDS;
         k = next)
        query->rounds[query->round_count++].k = k;
}

void query_init(struct query *query, const struct settings *settings)
{
    *query = (struct query){.lock = PTHREAD_MUTEX_INITIALIZER,
                            .options = library_options(&settings->search)};
    read_list(&query->list, settings);
    translate_list(query, settings->notation);
    query->edits_may_be_free = may_have_free_edits(query, &settings->search.costs);

    if (settings->best_only)
        add_early_rounds(query, settings->search.k.value);
    query->rounds[query->round_count++].k = settings->search.k.value;
    compile_round(query, &query->rounds[0]);
}

arex_set_scratch *new_round_scratch(struct query *query, size_t round)
{
    pthread_mutex_lock(&query->lock);
    if (!query->rounds[round].set)
        compile_round(query, &query->rounds[round]);
    pthread_mutex_unlock(&query->lock);
    arex_set_scratch *scratch;
    must_succeed(arex_set_scratch_new(&scratch, query->rounds[round].set),
                 "cannot start the search");
    return scratch;
}

void query_free(struct query *query)
{
    for (size_t i = 0; i < query->round_count; i++)
        arex_set_free(query->rounds[i].set);
    arex_options_free(query->options);
    pattern_list_free(&query->list);
    bytes_free(&query->source_text);
    free(query->sources);
    free(query->lengths);
}
