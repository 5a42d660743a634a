/* The best parse of a match. */
#include "submatch/submatch.h"

void parse_finder_init(struct parse_finder *finder, struct budget *budget, const struct tree *tree,
                       const struct alphabet *alphabet, const struct settings *settings)
{
    tagged_init(&finder->tagged, budget, tree, alphabet, settings);
    finder->banks.tagged = &finder->tagged;
    bank_dfa_init(&finder->dfa, &finder->tagged, &finder->banks,
                  settings->path == AREX_PATH_UNCACHED ? 0 : finder->tagged.most_bytes);
}

bool find_best_parse(struct parse_finder *finder, const struct parse_request *request)
{
    finder->banks.slot_count = request->slot_count;
    finder->banks.keeps_traceback = request->keeps_traceback;
    return bank_dfa_parse(&finder->dfa, request, UINT64_MAX) == PARSE_FOUND;
}
