/* A claim is about every text, so unlike arex these commands take no file to search. */
#include "claim.h"

#include "support/program.h"

enum { LARGEST_BUDGET = 100000000 };

static void read_budget(void *field, const struct given *given)
{
    uint64_t states = parse_number(given->name, given->value, LARGEST_BUDGET);

    if (states == 0)
        die("%s must be at least 1", given->name);
    *(uint32_t *)field = (uint32_t)states;
}

const struct option_row budget_options[] = {
    {"--max-states", "NUM",
     "the budget, for the states of the DFA and for the pairs of the relation (" TEXT_OF(
         DEFAULT_MOST_STATES) ")",
     read_budget, .field = offsetof(struct claim, most_states)},
    {0}};

void read_claim(struct claim *claim, struct operands operands, enum extent extent)
{
    take_pattern_operand(&claim->search, &operands, PATTERN_WHOLE);
    if (operands.count > 0)
        die_of_usage("one pattern is needed and no file, so '%s' is too much", operands.items[0]);
    claim->made = case_of_search(&claim->search, extent);
    claim->question = claim->made.question;
}

void claim_free(struct claim *claim)
{
    search_case_free(&claim->made);
    search_free(&claim->search);
}
