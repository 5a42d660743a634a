/*
 * Shortest texts, by breadth-first search. An example of one language needs only its partial
 * derivatives. A difference needs the pairs of their derivatives, which are made as they are
 * reached, so a short one is found even where the automata are too large to build.
 */
#include "algebra/explorer.h"
#include "algebra/partials.h"

/* How a state was first reached. State 0 is the start. */
struct arrival {
    uint32_t from, symbol;
};

typedef VECTOR(struct arrival) arrival_vector;

static void add_text(struct results *results, struct budget *budget, const arrival_vector *arrivals,
                     uint32_t state, bool bytes)
{
    word_vector backwards = {0};
    char_vector text = {0};
    for (; state > 0; state = arrivals->items[state].from)
        VECTOR_PUSH(budget, backwards, arrivals->items[state].symbol);
    while (backwards.count > 0) {
        uint8_t encoded[MAX_SYMBOL_BYTES];
        uint32_t length = symbol_encode(backwards.items[--backwards.count], bytes, encoded);
        append_chars(budget, &text, (const char *)encoded, length);
    }
    results_add(results, budget, text.items, text.count);
}

/* ---- Of the symbols that would do, take one that is easy to read and to type ---- */

static const arex_range preferred[] = {{'a', 'z'},      {'0', '9'},
                                       {'A', 'Z'},      {'!', '~'},
                                       {' ', ' '},      {0xC0, LAST_CODE_POINT},
                                       {1, 0xBF},       {LAST_SYMBOL, LAST_SYMBOL},
                                       {0, LAST_SYMBOL}};

struct choice {
    uint32_t preference; /* its place in `preferred`: less is better */
    uint32_t symbol;
};

static struct choice choose_symbol(arex_range range)
{
    uint32_t place = 0;
    while (preferred[place].last < range.first || preferred[place].first > range.last)
        place++;
    return (struct choice){place, MAX(range.first, preferred[place].first)};
}

static uint32_t symbol_of_class(const arex_language *language, uint32_t class_id)
{
    size_t count;
    const arex_range *ranges = class_ranges(language, class_id, &count);
    struct choice best = choose_symbol(ranges[0]);
    for (size_t i = 1; i < count; i++)
        if (choose_symbol(ranges[i]).preference < best.preference)
            best = choose_symbol(ranges[i]);
    return best.symbol;
}

/* ---- An example ---- */

static void find_example(struct workspace *work, const void *argument, struct results *results)
{
    (void)argument;
    const arex_language *language = work->language;
    struct derived_terms derived;
    const struct automaton *nfa = &derived.nfa;
    arrival_vector arrivals = {0};
    VECTOR_PUSH(work->budget, arrivals, ((struct arrival){0, 0}));
    derived_terms_init(&derived, work, root_term(work));
    for (uint32_t state = 0; derived_terms_add_row(&derived); state++) {
        if (nfa->accepts.items[state]) {
            add_text(results, work->budget, &arrivals, state, language->alphabet.bytes);
            break;
        }
        for (uint32_t letter = 0; letter < nfa->letters.count; letter++) {
            struct cell cell = automaton_cell(nfa, state, letter);
            for (size_t i = cell.first; i < cell.end; i++)
                if (nfa->targets.items[i] == arrivals.count)
                    VECTOR_PUSH(
                        work->budget, arrivals,
                        ((struct arrival){
                            state, symbol_of_class(language, nfa->letters.classes[letter])}));
        }
        if (arrivals.count > language->state_limit)
            fail_at_state_limit(work->budget, language);
    }
}

arex_status arex_language_example(const arex_language *language, arex_strings **text,
                                  arex_error *error)
{
    return run_job(language, find_example, NULL, text, error);
}

/* ---- A difference ---- */

/* Symbols that neither language tells apart. A class is NO_ID outside its language's alphabet. */
struct joint_letter {
    struct choice choice;
    uint32_t classes[2];
};

struct comparison {
    struct budget budget;
    const arex_language *languages[2];
    struct explorer explorers[2];
    unsigned wanted;
    VECTOR(struct joint_letter) letters;
    struct interner pairs;
    arrival_vector arrivals;
};

static void find_joint_letters(struct comparison *comparison)
{
    struct interner seen = {0};
    uint32_t last = comparison->languages[0]->alphabet.bytes ? 0xFF : LAST_SYMBOL;
    for (uint32_t symbol = 0; symbol <= last && !budget_failed(&comparison->budget);) {
        struct joint_letter letter;
        uint32_t end = last + 1;
        for (size_t side = 0; side < 2; side++) {
            const arex_language *language = comparison->languages[side];
            uint32_t interval = alphabet_interval_of(&language->alphabet, symbol);
            uint32_t class_id = language->alphabet.interval_classes[interval];
            letter.classes[side] =
                class_id != NO_ID && language->is_letter[class_id] ? class_id : NO_ID;
            end = MIN(end, language->alphabet.interval_starts[interval + 1]);
        }
        letter.choice = choose_symbol((arex_range){symbol, end - 1});
        symbol = end;
        uint32_t id = intern(&comparison->budget, &seen, letter.classes, 2);
        if (id == comparison->letters.count)
            VECTOR_PUSH(&comparison->budget, comparison->letters, letter);
        else if (id != NO_ID &&
                 letter.choice.preference < comparison->letters.items[id].choice.preference)
            comparison->letters.items[id] = letter;
    }
    sort_records((uint32_t *)comparison->letters.items, comparison->letters.count, 4);
}

/* Adds a pair if it is new and may yet differ. Returns the side that it shows, or 0. */
static unsigned arrive(struct comparison *comparison, const uint32_t pair[2],
                       struct arrival arrival)
{
    unsigned live = (pair[0] != AREX_NO_STATE ? AREX_ONLY_FIRST : 0U) |
                    (pair[1] != AREX_NO_STATE ? AREX_ONLY_SECOND : 0U);
    if (!(live & comparison->wanted) ||
        intern(&comparison->budget, &comparison->pairs, pair, 2) != comparison->arrivals.count)
        return 0;
    VECTOR_PUSH(&comparison->budget, comparison->arrivals, arrival);
    if (comparison->arrivals.count > comparison->languages[0]->state_limit)
        fail_at_state_limit(&comparison->budget, comparison->languages[0]);
    bool first = explorer_accepts(&comparison->explorers[0], pair[0]);
    bool second = explorer_accepts(&comparison->explorers[1], pair[1]);
    return first == second ? 0 : (first ? AREX_ONLY_FIRST : AREX_ONLY_SECOND) & comparison->wanted;
}

/* Returns the side of a difference, whose pair is then the last to have arrived, or 0. */
static unsigned search_pairs(struct comparison *comparison)
{
    unsigned side = arrive(comparison, (uint32_t[]){0, 0}, (struct arrival){0, 0});
    for (uint32_t from = 0; !side && from < comparison->arrivals.count; from++) {
        for (size_t i = 0; !side && i < comparison->letters.count; i++) {
            if (budget_failed(&comparison->budget))
                return 0;
            const struct joint_letter *letter = &comparison->letters.items[i];
            uint32_t pair[2];
            for (size_t j = 0; j < 2; j++)
                pair[j] = letter->classes[j] == NO_ID
                              ? AREX_NO_STATE
                              : explorer_next(&comparison->explorers[j],
                                              interned_words(&comparison->pairs, from)[j],
                                              letter->classes[j]);
            side = arrive(comparison, pair, (struct arrival){from, letter->choice.symbol});
        }
    }
    return budget_failed(&comparison->budget) ? 0 : side;
}

arex_status arex_language_difference(const arex_language *first, const arex_language *second,
                                     unsigned wanted, arex_strings **text, unsigned *side,
                                     arex_error *error)
{
    if (side)
        *side = 0;
    if (!can_deliver(first, text) || !second || wanted == 0 ||
        wanted > (AREX_ONLY_FIRST | AREX_ONLY_SECOND))
        return report_status(AREX_ERROR_ARGUMENT, error);
    struct comparison comparison = {.languages = {first, second}, .wanted = wanted};
    struct budget *budget = &comparison.budget;
    struct results results = {0};
    budget_init(budget, first->settings.memory_limit);
    if (first->alphabet.bytes != second->alphabet.bytes)
        budget_fail(budget, AREX_ERROR_ARGUMENT, AREX_NO_OFFSET,
                    "one language has the flag bytes, and the other has not");
    find_joint_letters(&comparison);
    bool is_ready =
        explorer_init(&comparison.explorers[0], budget, first, first->tree.root, false) &&
        explorer_init(&comparison.explorers[1], budget, second, second->tree.root, false);
    unsigned found = is_ready ? search_pairs(&comparison) : 0;
    if (found)
        add_text(&results, budget, &comparison.arrivals, (uint32_t)comparison.arrivals.count - 1,
                 first->alphabet.bytes);
    if (side)
        *side = found;
    arex_status status = results_deliver(&results, budget, text, error);
    budget_free_all(budget);
    return status;
}
