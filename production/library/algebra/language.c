/* Compiling a language: the tree, the letters of its alphabet, and the symbols of each class. */
#include "algebra/language.h"

#include <stdlib.h>
#include <string.h>

#include "syntax/parser.h"

void fail_at_state_limit(struct budget *budget, const arex_language *language)
{
    budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                "the automaton needs more than the state limit of %lu states",
                (unsigned long)language->state_limit);
}

/* Refuses shufflestar, and notes where the limits are written. */
static void survey_nodes(arex_language *language)
{
    const struct tree *tree = &language->tree;
    language->limit_places = budget_alloc(&language->budget, tree->limits.count, sizeof(uint32_t));
    for (size_t i = 0; i < tree->nodes.count && !budget_failed(&language->budget); i++) {
        const struct node *node = &tree->nodes.items[i];
        if (node->kind == NODE_LIMIT)
            language->limit_places[node->value] = node->offset;
        else if (node->kind == NODE_OPERATOR && node->value == OPERATOR_SHUFFLESTAR)
            budget_fail(&language->budget, AREX_ERROR_UNSUPPORTED, node->offset,
                        "shufflestar is not regular, so it has no finite automaton");
    }
}

/* The parser's own set, so that under icase it takes in the other cases. */
static uint32_t add_universe(arex_language *language, const arex_options *options)
{
    if (!options->alphabet)
        return language->tree.any_set;
    struct parser parser = {.tree = &language->tree,
                            .budget = &language->budget,
                            .source = (const uint8_t *)options->alphabet,
                            .length = options->alphabet_length};
    while (peek(&parser) != END_OF_PATTERN) {
        uint32_t symbol = take_symbol(&parser);
        add_range(&parser, symbol, symbol);
    }
    uint32_t set = finish_set(&parser, false);
    VECTOR_FREE(&language->budget, parser.ranges);
    return set;
}

/* A counting sort of the intervals by class. */
static void list_ranges(arex_language *language)
{
    const struct alphabet *alphabet = &language->alphabet;
    uint32_t *firsts = language->first_ranges;
    for (uint32_t i = 0; i < alphabet->interval_count; i++) {
        uint32_t class_id = alphabet->interval_classes[i];
        if (class_id != NO_ID && firsts[class_id]++ == 0)
            language->all_classes.classes[language->all_classes.count++] = class_id;
    }
    for (uint32_t class_id = 0; class_id < alphabet->class_count; class_id++)
        firsts[class_id + 1] += firsts[class_id];
    for (uint32_t i = alphabet->interval_count; i-- > 0;)
        if (alphabet->interval_classes[i] != NO_ID)
            language->ranges[--firsts[alphabet->interval_classes[i]]] =
                (arex_range){alphabet->interval_starts[i], alphabet->interval_starts[i + 1] - 1};
}

static void list_letters(arex_language *language)
{
    struct budget *budget = &language->budget;
    const struct alphabet *alphabet = &language->alphabet;
    size_t count = alphabet->class_count;
    language->letters.classes = budget_alloc(budget, count, sizeof(uint32_t));
    language->all_classes.classes = budget_alloc(budget, count, sizeof(uint32_t));
    language->is_letter = budget_alloc(budget, count, sizeof(bool));
    language->first_ranges = budget_alloc(budget, count + 1, sizeof(uint32_t));
    language->ranges = budget_alloc(budget, alphabet->interval_count, sizeof(arex_range));
    if (budget_failed(budget))
        return;
    list_ranges(language);
    for (struct interval_iterator each =
             intervals_of_set(alphabet, &language->tree, language->universe);
         next_interval(&each);)
        language->is_letter[alphabet->interval_classes[each.interval]] = true;
    for (size_t i = 0; i < count; i++)
        if (language->is_letter[language->all_classes.classes[i]])
            language->letters.classes[language->letters.count++] = language->all_classes.classes[i];
}

static void compile(arex_language *language, const char *source, size_t length,
                    const arex_options *options)
{
    struct budget *budget = &language->budget;
    if (options->flags & (AREX_ASCII | AREX_FINAL_NEWLINE)) {
        budget_fail(budget, AREX_ERROR_UNSUPPORTED, AREX_NO_OFFSET,
                    "AREX_ASCII and AREX_FINAL_NEWLINE are supported only in searches");
        return;
    }
    tree_parse(&language->tree, budget, (const uint8_t *)source, length, options, true);
    survey_nodes(language);
    if (budget_failed(budget))
        return;
    language->universe = add_universe(language, options);
    language->source = budget_alloc(budget, length + 1, 1);
    if (budget_failed(budget))
        return;
    language->source_length = length;
    if (length > 0)
        memcpy(language->source, source, length);
    alphabet_build(&language->alphabet, budget, &language->tree);
    if (!budget_failed(budget))
        list_letters(language);
}

arex_status arex_language_new(arex_language **language, const char *source, size_t length,
                              const arex_options *options, arex_error *error)
{
    if (language)
        *language = NULL;
    if (!language || (!source && length > 0))
        return report_status(AREX_ERROR_ARGUMENT, error);
    arex_language *made = calloc(1, sizeof *made);
    if (!made)
        return report_status(AREX_ERROR_MEMORY, error);
    options = options ? options : &default_options;
    made->settings = options->settings;
    made->settings.path = AREX_PATH_DFA;
    made->state_limit = MIN(options->state_limit, AREX_NO_STATE / 2);
    budget_init(&made->budget, options->settings.memory_limit);
    compile(made, source, length, options);
    arex_status status = report_outcome(&made->budget, error);
    if (status == AREX_OK)
        *language = made;
    else
        arex_language_free(made);
    return status;
}

void arex_language_free(arex_language *language)
{
    if (language)
        budget_free_all(&language->budget);
    free(language);
}
