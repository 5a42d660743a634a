/*
 * Choosing between the two ways to find the best parse, which give the same answers.
 *
 * The DFA is much the faster once it knows a text's transitions, and much the slower while it
 * derives them. With a long pattern or a high cost, it never comes to know them. The band needs no
 * such start, and always takes about the same time.
 *
 * So the DFA is tried first, but may derive only while it has *credit*. When that runs out the band
 * answers, and a share of the band's work is credited to the DFA. Thus a few matches never pay for
 * a DFA, many alike soon have one, and the rest lose only that share.
 */
#include "submatch/submatch.h"

/* In the budget's cycles. Those of deriving take longer than they say, since it fills fresh memory. */
enum {
    BAND_SHARE = 16,        /* the DFA is credited with one part in so many of the band's work */
    CREDIT_PER_BYTE = 2,    /* of every match, so that a DFA in use can go on growing */
    CREDIT_PER_REPEAT = 40, /* for each byte that a loop must read, where states come again */
    LEAST_CREDIT = 20000,   /* for less, the DFA would hardly get past its start */
    MOST_CREDIT = 50000000, /* so that a change in the texts cannot waste long savings */
    BONUS = 2500,           /* for each of the first matches that need the band, */
    MOST_BONUSES = 2000     /* since most short patterns need only a few thousand transitions */
};

void parse_finder_init(struct parse_finder *finder, struct budget *budget, const struct tree *tree,
                       const struct alphabet *alphabet, const struct settings *settings)
{
    struct tagged *tagged = &finder->tagged;
    tagged_init(tagged, budget, tree, alphabet, settings);
    finder->path = settings->path;
    finder->banks.tagged = tagged;
    bank_dfa_init(&finder->dfa, tagged, &finder->banks,
                  settings->path == AREX_PATH_UNCACHED ? 0 : tagged->most_bytes);
    finder->band.banks = &finder->banks;
    finder->band.unrolled.tagged = tagged;
    finder->band.unrolled.most_bytes = budget_cache_size(budget, SIZE_MAX);
}

static enum parse_outcome try_dfa(struct parse_finder *finder, const struct parse_request *request)
{
    const struct node *root = tagged_node(&finder->tagged, finder->tagged.terms.tree->root);
    size_t length = request->match.end - request->match.start;
    finder->credit += CREDIT_PER_BYTE * (int64_t)length;
    if (root->longest == UNBOUNDED && length > root->size)
        finder->credit += CREDIT_PER_REPEAT * (int64_t)(length - root->size);
    finder->credit = MIN(finder->credit, MOST_CREDIT);
    return bank_dfa_parse(&finder->dfa, request,
                          finder->credit >= LEAST_CREDIT ? &finder->credit : &(int64_t){0});
}

static enum parse_outcome try_band(struct parse_finder *finder, const struct parse_request *request)
{
    const struct budget *budget = finder->tagged.terms.budget;
    uint64_t start = budget->cycles;
    enum parse_outcome outcome = band_parse(&finder->band, request);
    finder->credit += (int64_t)((budget->cycles - start) / BAND_SHARE);
    if (finder->bonuses < MOST_BONUSES) {
        finder->bonuses++;
        finder->credit += BONUS;
    }
    return outcome;
}

bool find_best_parse(struct parse_finder *finder, const struct parse_request *request)
{
    finder->banks.slot_count = request->slot_count;
    finder->banks.keeps_traceback = request->keeps_traceback;
    bool may_use_band = finder->path != AREX_PATH_DFA && finder->path != AREX_PATH_UNCACHED &&
                        !finder->band.unrolled.is_refused;
    enum parse_outcome outcome = PARSE_GIVEN_UP;
    if (may_use_band && finder->path != AREX_PATH_COLUMNS)
        outcome = try_dfa(finder, request);
    if (may_use_band && outcome == PARSE_GIVEN_UP)
        outcome = try_band(finder, request);
    if (outcome == PARSE_GIVEN_UP)
        outcome = bank_dfa_parse(&finder->dfa, request, &(int64_t){INT64_MAX});
    return outcome == PARSE_FOUND;
}
