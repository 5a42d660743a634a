/*
 * The terms that can be reached from some term, each with the least cost of getting there.
 *
 * These are shortest paths in a graph whose edges are derived on the way. A term joins the queue
 * again whenever a cheaper path to it is found, as in the algorithm of Bellman and Ford.
 */
#include "terms/derive.h"

static void reach_add(struct terms *terms, struct reach *reach, uint32_t term, uint32_t cost)
{
    if (budget_failed(terms->budget))
        return;
    uint32_t index = intern(terms->budget, &reach->members, &term, 1);
    if (index == reach->costs.count)
        VECTOR_PUSH(terms->budget, reach->costs, NO_COST);
    if (index < reach->costs.count && cost < reach->costs.items[index]) {
        reach->costs.items[index] = cost;
        VECTOR_PUSH(terms->budget, reach->queue, index);
    }
}

static void follow_epsilon_moves(struct terms *terms, struct reach *reach, uint32_t context)
{
    for (size_t next = 0; next < reach->queue.count; next++) {
        uint32_t index = reach->queue.items[next];
        struct moves moves = term_moves(terms, reach_term(reach, index));
        for (uint32_t i = moves.first_epsilon; i < moves.end; i++) {
            struct move move = move_at(terms, i);
            if (move.label == LABEL_EPSILON || (move.label & context))
                reach_add(terms, reach, move.target,
                          add_costs(reach->costs.items[index], move.cost));
        }
    }
    reach->queue.count = 0;
}

struct reach epsilon_closure(struct terms *terms, uint32_t term, uint32_t context)
{
    struct reach reach = {0};
    reach_add(terms, &reach, term, 0);
    follow_epsilon_moves(terms, &reach, context);
    return reach;
}

struct reach reach_by_word(struct terms *terms, uint32_t term, struct word word)
{
    struct reach reach = {0};
    reach_add(terms, &reach, term, 0);
    for (uint32_t i = 0; i < word.length; i++) {
        if (i > 0)
            follow_epsilon_moves(terms, &reach, 0);
        struct reach next = {0};
        for (struct reach_iterator each = {0}; reach_next_move(terms, &reach, &each);)
            if (set_has(terms, each.move.label, word_class(terms, word, i)))
                reach_add(terms, &next, each.move.target, each.move.cost);
        reach_free(terms, &reach);
        reach = next;
    }
    return reach;
}

uint32_t reach_stop_cost(struct terms *terms, const struct reach *reach)
{
    uint32_t least = NO_COST;
    for (uint32_t i = 0; i < reach_count(reach); i++) {
        uint32_t cost =
            add_costs(reach->costs.items[i], term_moves(terms, reach_term(reach, i)).stop_cost);
        least = MIN(least, cost);
    }
    return least;
}

void reach_free(struct terms *terms, struct reach *reach)
{
    interner_free(terms->budget, &reach->members);
    VECTOR_FREE(terms->budget, reach->costs);
    VECTOR_FREE(terms->budget, reach->queue);
}

uint32_t term_cheapest_word(struct terms *terms, uint32_t term)
{
    struct reach reach = {0};
    uint32_t least = NO_COST;
    reach_add(terms, &reach, term, 0);
    for (size_t next = 0; next < reach.queue.count && least > 0; next++) {
        uint32_t member = reach_term(&reach, reach.queue.items[next]);
        uint32_t cost = reach.costs.items[reach.queue.items[next]];
        if (cost >= least || term_has(terms, member, TERM_FREE_WORD)) {
            least = MIN(least, cost);
            continue;
        }
        struct moves moves = term_moves(terms, member);
        least = MIN(least, add_costs(cost, moves.stop_cost));
        for (uint32_t i = moves.first; i < moves.end; i++)
            reach_add(terms, &reach, move_at(terms, i).target,
                      add_costs(cost, move_at(terms, i).cost));
    }
    reach_free(terms, &reach);
    return least;
}

bool reach_next_move(struct terms *terms, const struct reach *reach, struct reach_iterator *each)
{
    while (each->next == each->end) {
        if (each->member == reach_count(reach))
            return false;
        struct moves moves = term_moves(terms, reach_term(reach, each->member++));
        each->next = moves.first;
        each->end = moves.first_epsilon;
    }
    each->move = move_at(terms, each->next++);
    each->move.cost = add_costs(each->move.cost, reach->costs.items[each->member - 1]);
    return true;
}
