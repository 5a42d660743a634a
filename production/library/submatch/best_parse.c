/*
 * Choosing between the two ways to find the best parse, which give the same answers.
 *
 * The DFA is much the faster once it knows a text's transitions, and much the slower while it
 * derives them. With a long pattern or a high cost, it never comes to know them. The band needs no
 * such start, and its time is easier to foresee.
 *
 * So the DFA is tried first, but may derive only while it has *credit*. When that runs out the band
 * answers, and a share of the band's work is credited to the DFA. Thus a few matches never pay for
 * a DFA, many alike soon have one, and the rest lose only that share.
 *
 * The band is slow where the pattern has far more places than are live at once, as (a{1,200}){1,200}
 * has. So once it has taken longer than is usual, the two take turns until either has the answer.
 */
#include "submatch/submatch.h"

/* In the budget's cycles. Deriving takes longer than they say, since it fills fresh memory. */
enum {
    BAND_SHARE = 16,        /* the DFA is credited with one part in so many of the band's work, */
    OVERTIME_SHARE = 4,     /* or in so many, while the band takes longer than is usual */
    CREDIT_PER_BYTE = 2,    /* of every match, so that a DFA in use can go on growing */
    CREDIT_PER_REPEAT = 40, /* for each byte that a loop must read, where states come again */
    CREDIT_PER_COPY = 400,  /* at first, for each symbol that unrolling would add to the pattern */
    BONUS = 2500,           /* for each of the first matches that need the band, */
    MOST_BONUSES = 2000,    /* since most short patterns need only a few thousand transitions */
    LEAST_CREDIT = 20000,   /* for less, the DFA would hardly get past its start */
    MOST_CREDIT = 50000000, /* so that a change in the texts cannot waste long savings */
    CYCLES_PER_DELETION_PAIR = 30
};

static const struct node *root_of(const struct parse_finder *finder)
{
    return tagged_node(&finder->tagged, finder->tagged.terms.tree->root);
}

/* A step cannot be left half done, and takes time quadratic in the deletions that it may make. */
static enum parse_outcome try_dfa(struct parse_finder *finder, const struct parse_request *request,
                                  uint64_t earned)
{
    int64_t deletions = MIN(request->match.cost, root_of(finder)->size);
    finder->credit = MIN(finder->credit + (int64_t)earned, MOST_CREDIT);
    bool may_derive =
        finder->credit >= LEAST_CREDIT + CYCLES_PER_DELETION_PAIR * deletions * deletions;
    return bank_dfa_parse(&finder->dfa, request, may_derive ? &finder->credit : &(int64_t){0});
}

static bool give_dfa_turn(void *context, uint64_t cycles)
{
    struct parse_finder *finder = context;
    finder->outcome = try_dfa(finder, finder->request, cycles / OVERTIME_SHARE);
    return finder->outcome != PARSE_GIVEN_UP;
}

void parse_finder_init(struct parse_finder *finder, struct budget *budget, const struct tree *tree,
                       const struct alphabet *alphabet, const struct settings *settings)
{
    struct tagged *tagged = &finder->tagged;
    tagged_init(tagged, budget, tree, alphabet, settings);
    finder->path = settings->path;
    size_t size = tree->nodes.items[tree->root].size;
    finder->credit = CREDIT_PER_COPY * (int64_t)(size - MIN(size, tree->nodes.count));
    finder->banks.tagged = tagged;
    bank_dfa_init(&finder->dfa, tagged, &finder->banks,
                  settings->path == AREX_PATH_UNCACHED ? 0 : tagged->most_bytes);
    if (settings->path != AREX_PATH_COLUMNS)
        finder->band.rival = (struct rival){.take_turn = give_dfa_turn, .context = finder};
    finder->band.is_frugal = settings->cache_size == 0;
    finder->band.banks = &finder->banks;
    finder->band.unrolled.tagged = tagged;
    finder->band.unrolled.most_bytes = budget_cache_size(budget, SIZE_MAX);
}

static uint64_t credit_for_text(const struct parse_finder *finder, const arex_match *match)
{
    const struct node *root = root_of(finder);
    uint64_t length = match->end - match->start;
    uint64_t repeated = root->longest == UNBOUNDED ? length - MIN(length, root->size) : 0;
    return CREDIT_PER_BYTE * length + CREDIT_PER_REPEAT * repeated;
}

static enum parse_outcome try_band(struct parse_finder *finder, const struct parse_request *request)
{
    const struct budget *budget = finder->tagged.terms.budget;
    uint64_t start = budget->cycles;
    finder->request = request;
    finder->outcome = PARSE_GIVEN_UP;
    enum parse_outcome outcome = band_parse(&finder->band, request);
    finder->credit += (int64_t)((budget->cycles - start) / BAND_SHARE);
    if (finder->bonuses < MOST_BONUSES) {
        finder->bonuses++;
        finder->credit += BONUS;
    }
    return outcome == PARSE_GIVEN_UP ? finder->outcome : outcome;
}

bool find_best_parse(struct parse_finder *finder, const struct parse_request *request)
{
    finder->banks.slot_count = request->slot_count;
    finder->banks.keeps_traceback = request->keeps_traceback;
    bool may_use_band = finder->path != AREX_PATH_DFA && finder->path != AREX_PATH_UNCACHED &&
                        !finder->band.unrolled.is_refused;
    enum parse_outcome outcome = PARSE_GIVEN_UP;
    if (may_use_band && finder->path != AREX_PATH_COLUMNS)
        outcome = try_dfa(finder, request, credit_for_text(finder, &request->match));
    if (may_use_band && outcome == PARSE_GIVEN_UP)
        outcome = try_band(finder, request);
    if (outcome == PARSE_GIVEN_UP)
        outcome = bank_dfa_parse(&finder->dfa, request, &(int64_t){INT64_MAX});
    return outcome == PARSE_FOUND;
}
