/* A certificate is about what an inspection shows, so that must be what arex_ends really does. */
#include "production.h"

enum { TEXT_LENGTH = 300, MOST_STATES = 5000 };

static arex_inspection *inspect(struct searcher searcher, const char *text)
{
    arex_inspection *inspection;
    cr_assert_eq(
        arex_inspection_new(&inspection, searcher.pattern, text, strlen(text), MOST_STATES, NULL),
        AREX_OK);
    return inspection;
}

static uint32_t class_of(const arex_inspection *inspection, uint32_t symbol)
{
    arex_range range;
    uint32_t class_id;
    for (size_t i = 0; (class_id = arex_inspection_range(inspection, i, &range)) != AREX_NO_CLASS;
         i++)
        if (range.first <= symbol && symbol <= range.last)
            break;
    return class_id;
}

static int keep_cost(void *costs, size_t end, uint32_t cost)
{
    ((uint32_t *)costs)[end] = cost;
    return 0;
}

static void require_the_same_ends(const char *source, uint32_t k, const char *text)
{
    struct searcher searcher = open_searcher(source, options_with_k(k));
    arex_inspection *inspection = inspect(searcher, text);
    uint32_t costs[TEXT_LENGTH + 1];
    for (size_t end = 0; end <= TEXT_LENGTH; end++)
        costs[end] = AREX_NO_COST;
    cr_assert_eq(arex_ends(searcher.scratch, text, TEXT_LENGTH, keep_cost, costs), AREX_OK, "%s",
                 source);

    uint32_t state = arex_inspection_start(inspection, AREX_TEXT_EDGE);
    for (size_t end = 0; end <= TEXT_LENGTH; end++) {
        uint32_t next = text[end] ? class_of(inspection, (uint8_t)text[end]) : AREX_TEXT_EDGE;
        cr_assert_eq(arex_inspection_cost(inspection, state, next), costs[end], "%s at %zu", source,
                     end);
        state = arex_inspection_next(inspection, state, next);
    }
    arex_inspection_free(inspection);
    close_searcher(searcher);
}

Test(inspection, its_dfa_gives_what_arex_ends_gives)
{
    char *text = random_letters("abc ", TEXT_LENGTH, 1);
    require_the_same_ends("abca", 2, text);
    require_the_same_ends("\\bab+\\b", 1, text);
    require_the_same_ends("(ab){e<=1}c|.$", 0, text);
    require_the_same_ends("abc", AREX_UNBOUNDED, text);
    free(text);
}

Test(inspection, its_ranges_hold_every_symbol_and_no_surrogate)
{
    struct searcher searcher = open_searcher("a", options_with_k(0));
    arex_inspection *inspection = inspect(searcher, "");
    uint32_t other = class_of(inspection, 0);
    cr_assert(other != AREX_NO_CLASS && other != class_of(inspection, 'a'));
    cr_assert(class_of(inspection, 0xD7FF) == other && class_of(inspection, 0xE000) == other);
    cr_assert_eq(class_of(inspection, AREX_FIRST_INVALID_BYTE + 0x7F), other);
    cr_assert_eq(class_of(inspection, 0xD800), AREX_NO_CLASS);
    arex_inspection_free(inspection);
    close_searcher(searcher);
}

Test(inspection, refuses_what_it_cannot_show)
{
    struct searcher searcher = open_searcher("abc", options_with_k(0));
    arex_inspection *inspection = inspect(searcher, "");
    uint32_t states = arex_inspection_state_count(inspection);
    cr_assert_eq(arex_inspection_next(inspection, states, 0), AREX_NO_STATE);
    cr_assert_eq(arex_inspection_start(inspection, AREX_NO_CLASS), AREX_NO_STATE);
    cr_assert_eq(arex_inspection_cost(inspection, states, AREX_TEXT_EDGE), AREX_NO_COST);
    cr_assert_eq(arex_inspection_piece_length(inspection, 1), 0);
    cr_assert_eq(arex_inspection_piece_allows(inspection, 1, 0, 'a'), 0);
    cr_assert_eq(arex_inspection_piece_count(inspection, NULL), AREX_ERROR_ARGUMENT);
    arex_inspection_free(inspection);

    cr_assert_eq(arex_inspection_new(&inspection, searcher.pattern, NULL, 0, states, NULL),
                 AREX_OK);
    arex_inspection_free(inspection);
    cr_assert_eq(arex_inspection_new(&inspection, searcher.pattern, NULL, 0, states - 1, NULL),
                 AREX_ERROR_LIMIT);
    cr_assert_null(inspection);
    cr_assert_eq(arex_inspection_new(&inspection, searcher.pattern, NULL, 1, states, NULL),
                 AREX_ERROR_ARGUMENT);
    cr_assert_eq(arex_inspection_new(&inspection, NULL, NULL, 0, states, NULL),
                 AREX_ERROR_ARGUMENT);
    cr_assert_eq(arex_inspection_start(NULL, AREX_TEXT_EDGE), AREX_NO_STATE);
    close_searcher(searcher);
}
