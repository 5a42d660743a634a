/* The lives of patterns and scratch. */
#include "search/pattern.h"

#include <stdlib.h>

#include "base/cpu.h"

arex_status arex_compile(arex_pattern **pattern, const char *source, size_t length,
                         const arex_options *options, arex_error *error)
{
    if (pattern)
        *pattern = NULL;
    if (!pattern || (!source && length > 0))
        return report_status(AREX_ERROR_ARGUMENT, error);
    arex_pattern *compiled = calloc(1, sizeof *compiled);
    if (!compiled)
        return report_status(AREX_ERROR_MEMORY, error);
    options = options ? options : &default_options;
    compiled->settings = options->settings;
    if (compiled->settings.simd == AREX_SIMD_AUTO)
        compiled->settings.simd = cpu_best_simd();

    struct budget *budget = &compiled->budget;
    budget_init(budget, options->settings.memory_limit);
    tree_parse(&compiled->tree, budget, (const uint8_t *)source, length, options, false);
    if (!budget_failed(budget))
        alphabet_build(&compiled->alphabet, budget, &compiled->tree);
    arex_status status = report_outcome(budget, error);
    if (status == AREX_OK)
        *pattern = compiled;
    else
        arex_pattern_free(compiled);
    return status;
}

void arex_pattern_free(arex_pattern *pattern)
{
    if (pattern)
        budget_free_all(&pattern->budget);
    free(pattern);
}

size_t arex_group_count(const arex_pattern *pattern)
{
    return pattern ? pattern->tree.group_count : 0;
}

const char *arex_group_name(const arex_pattern *pattern, size_t group)
{
    return pattern ? tree_group_name(&pattern->tree, group) : NULL;
}

unsigned arex_word_assertions(const arex_pattern *pattern)
{
    return pattern ? pattern->tree.word_assertions : 0;
}

static void scratch_init(arex_scratch *scratch, const arex_pattern *pattern)
{
    *scratch = (arex_scratch){.pattern = pattern};
    budget_init(&scratch->budget, pattern->settings.memory_limit);
}

arex_status arex_scratch_new(arex_scratch **scratch, const arex_pattern *pattern)
{
    if (scratch)
        *scratch = NULL;
    if (!scratch || !pattern)
        return AREX_ERROR_ARGUMENT;
    *scratch = malloc(sizeof **scratch);
    if (!*scratch)
        return AREX_ERROR_MEMORY;
    scratch_init(*scratch, pattern);
    return AREX_OK;
}

void arex_scratch_free(arex_scratch *scratch)
{
    if (scratch)
        budget_free_all(&scratch->budget);
    free(scratch);
}

const arex_error *arex_scratch_error(const arex_scratch *scratch)
{
    return scratch ? &scratch->budget.error : NULL;
}

arex_status arex_scratch_set_stop_handler(arex_scratch *scratch, arex_stop_handler handler,
                                          void *context)
{
    if (!scratch)
        return AREX_ERROR_ARGUMENT;
    scratch->budget.stopper = (struct stopper){handler, context};
    return AREX_OK;
}

/* A failure inside a line handler's search stays, and ends the search by lines too. */
static void recover(arex_scratch *scratch)
{
    if (budget_failed(&scratch->budget) && scratch->depth == 0) {
        struct stopper stopper = scratch->budget.stopper;
        budget_free_all(&scratch->budget);
        scratch_init(scratch, scratch->pattern);
        scratch->budget.stopper = stopper;
    }
}

void scratch_refuse_arguments(arex_scratch *scratch)
{
    if (!scratch)
        return;
    recover(scratch);
    budget_fail(&scratch->budget, AREX_ERROR_ARGUMENT, AREX_NO_OFFSET, "invalid argument");
}

arex_status scratch_enter(arex_scratch *scratch)
{
    struct budget *budget = &scratch->budget;
    const arex_pattern *pattern = scratch->pattern;
    recover(scratch);
    if (!scratch->machine.budget)
        machine_init(&scratch->machine, budget, &pattern->tree, &pattern->alphabet,
                     &pattern->settings);
    scratch->depth += !budget_failed(budget);
    return budget->error.status;
}

bool is_range_of(const arex_scratch *scratch, const char *bytes, size_t length, arex_span range)
{
    if (!scratch || !is_text(bytes, length) || range.start > range.end || range.end > length)
        return false;
    const uint8_t *whole = plain_text(bytes, length).bytes;
    bool by_bytes = scratch->pattern->alphabet.bytes;
    return symbol_start(whole, length, range.start, by_bytes) == range.start &&
           symbol_start(whole, length, range.end, by_bytes) == range.end;
}

arex_status scratch_end(arex_scratch *scratch, bool found)
{
    scratch->depth--;
    if (budget_failed(&scratch->budget))
        return scratch->budget.error.status;
    return found ? AREX_OK : AREX_NO_MATCH;
}

bool scratch_check_cost(arex_scratch *scratch, uint32_t cost)
{
    if (cost > AREX_MAX_COST)
        budget_fail(&scratch->budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "a match costs more than the limit of %d", AREX_MAX_COST);
    return cost <= AREX_MAX_COST;
}
