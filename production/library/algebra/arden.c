/*
 * From an automaton back to a term, by solving its equations.
 *
 * Each state is an unknown, X = A X | B Y | C Z | ..., and Arden's rule says that
 * X = A*(B Y | C Z). That is put in the place of X in the other equations, until only the start's
 * is left.
 *
 * The order decides whether the answer is short or exponential. The next unknown is always the one
 * that lengthens the equations least (the weight of Delgado and Morais), kept in a heap.
 */
#include "algebra/rewriting.h"

#include "algebra/spelling.h"
#include "base/heap.h"

/* An edge is numbered by the pair of its ends. Once it is gone, its coefficient is nothing. */
struct unknown {
    word_vector ins, outs; /* edges, but not the loop */
    uint32_t loop;
    uint32_t in_count, out_count;
    int64_t in_length, out_length;
    bool is_solved;
};

struct weighted {
    int64_t weight;
    uint32_t unknown;
};

struct system {
    struct workspace *work;
    struct unknown *unknowns; /* the states, then one before the start and one after the end */
    uint32_t state_count;
    bool reversed;
    struct interner ends;
    word_vector coefficients;
    int64_t length; /* of all the coefficients */
    VECTOR(struct weighted) heap;
};

static int64_t length_of(struct system *system, uint32_t coefficient)
{
    return coefficient == TERM_NOTHING || coefficient == TERM_EMPTY
               ? 0
               : spelled_length(system->work, coefficient);
}

static void set_coefficient(struct system *system, uint32_t edge, uint32_t coefficient)
{
    struct unknown *from = &system->unknowns[interned_words(&system->ends, edge)[0]];
    struct unknown *to = &system->unknowns[interned_words(&system->ends, edge)[1]];
    uint32_t old = system->coefficients.items[edge];
    int64_t growth = length_of(system, coefficient) - length_of(system, old);
    uint32_t added = (uint32_t)((coefficient != TERM_NOTHING) - (old != TERM_NOTHING));
    system->coefficients.items[edge] = coefficient;
    system->length += growth;
    from->out_length += growth;
    from->out_count += added;
    to->in_length += growth;
    to->in_count += added;
}

static void add_to_equation(struct system *system, uint32_t from, uint32_t to, uint32_t coefficient)
{
    struct workspace *work = system->work;
    if (from == to) {
        system->unknowns[from].loop =
            term_either(&work->terms, system->unknowns[from].loop, coefficient);
        return;
    }
    uint32_t edge = intern(work->budget, &system->ends, (uint32_t[]){from, to}, 2);
    if (edge == system->coefficients.count) {
        VECTOR_PUSH(work->budget, system->coefficients, TERM_NOTHING);
        VECTOR_PUSH(work->budget, system->unknowns[from].outs, edge);
        VECTOR_PUSH(work->budget, system->unknowns[to].ins, edge);
    }
    if (!work_failed(work))
        set_coefficient(system, edge,
                        term_either(&work->terms, system->coefficients.items[edge], coefficient));
}

/* ---- The heap. A new weight adds an unknown again, and stale entries are skipped ---- */

static int64_t weight_of(struct system *system, uint32_t id)
{
    const struct unknown *unknown = &system->unknowns[id];
    int64_t ins = unknown->in_count;
    int64_t outs = unknown->out_count;
    return MIN(unknown->in_length, LONGEST_SPELLING) * (outs - 1) +
           MIN(unknown->out_length, LONGEST_SPELLING) * (ins - 1) +
           length_of(system, unknown->loop) * MIN(ins * outs - 1, LONGEST_SPELLING);
}

/* Later states go first, since putting a symbol before a long term is cheap, and after it is not. */
static bool precedes(const struct weighted *one, const struct weighted *other)
{
    return one->weight != other->weight ? one->weight < other->weight
                                        : one->unknown > other->unknown;
}

static void enqueue(struct system *system, uint32_t id)
{
    if (id >= system->state_count)
        return;
    struct weighted added = {weight_of(system, id), id};
    HEAP_PUSH(system->work->budget, system->heap, added, precedes);
}

/* ---- Solving ---- */

static void drop_gone_edges(const struct system *system, word_vector *edges)
{
    size_t kept = 0;
    for (size_t i = 0; i < edges->count; i++)
        if (system->coefficients.items[edges->items[i]] != TERM_NOTHING)
            edges->items[kept++] = edges->items[i];
    edges->count = kept;
}

/* `end` says which end of the edges is the neighbour. */
static void remove_edges(struct system *system, const word_vector *edges, size_t end)
{
    for (size_t i = 0; i < edges->count; i++) {
        set_coefficient(system, edges->items[i], TERM_NOTHING);
        enqueue(system, interned_words(&system->ends, edges->items[i])[end]);
    }
}

static void substitute(struct system *system, uint32_t id)
{
    struct terms *terms = &system->work->terms;
    struct unknown *unknown = &system->unknowns[id];
    uint32_t star = term_repeat(terms, unknown->loop, 0, UNBOUNDED);
    unknown->is_solved = true;
    drop_gone_edges(system, &unknown->ins);
    drop_gone_edges(system, &unknown->outs);
    for (size_t i = 0; i < unknown->outs.count; i++) {
        uint32_t out = unknown->outs.items[i];
        uint32_t rest = term_concat(terms, star, system->coefficients.items[out]);
        for (size_t j = 0; j < unknown->ins.count && !work_failed(system->work); j++) {
            uint32_t in = unknown->ins.items[j];
            add_to_equation(system, interned_words(&system->ends, in)[0],
                            interned_words(&system->ends, out)[1],
                            term_concat(terms, system->coefficients.items[in], rest));
        }
    }
    remove_edges(system, &unknown->ins, 0);
    remove_edges(system, &unknown->outs, 1);
}

static void add_edge(struct system *system, uint32_t from, uint32_t to, uint32_t coefficient)
{
    add_to_equation(system, system->reversed ? to : from, system->reversed ? from : to,
                    coefficient);
}

static void write_equations(struct system *system, const struct automaton *automaton)
{
    struct workspace *work = system->work;
    uint32_t before = system->state_count;
    uint32_t after = before + 1;
    add_edge(system, before, after, TERM_NOTHING); /* edge 0, which gathers the answer */
    add_edge(system, before, 0, TERM_EMPTY);
    branch_vector branches = {0};
    for (uint32_t state = 0; state < system->state_count && !work_failed(work); state++) {
        list_branches(work, automaton, state, &branches);
        for (size_t i = 0; i < branches.count; i++)
            add_edge(system, state, branches.items[i].target,
                     term_set(&work->terms, branches.items[i].set));
        if (automaton->accepts.items[state])
            add_edge(system, state, after, TERM_EMPTY);
    }
    VECTOR_FREE(work->budget, branches);
    for (uint32_t state = 0; state < system->state_count; state++)
        enqueue(system, state);
}

static bool solve(struct system *system, uint64_t longest)
{
    while (system->heap.count > 0 && !work_failed(system->work)) {
        struct weighted next = system->heap.items[0];
        HEAP_DROP_FIRST(system->heap, precedes);
        if (system->unknowns[next.unknown].is_solved ||
            next.weight != weight_of(system, next.unknown))
            continue;
        if (system->length + next.weight > (int64_t)longest)
            return false;
        substitute(system, next.unknown);
    }
    return !work_failed(system->work);
}

uint32_t solve_equations(struct workspace *work, const struct automaton *automaton, bool reversed,
                         uint64_t longest)
{
    uint32_t count = automaton_size(automaton);
    if (count == 0)
        return TERM_NOTHING;
    struct system system = {.work = work, .state_count = count, .reversed = reversed};
    system.unknowns = budget_alloc(work->budget, (size_t)count + 2, sizeof *system.unknowns);
    if (!system.unknowns)
        return NO_ID;
    write_equations(&system, automaton);
    uint32_t answer = solve(&system, longest) ? system.coefficients.items[0] : NO_ID;
    for (uint32_t i = 0; i < count + 2; i++) {
        VECTOR_FREE(work->budget, system.unknowns[i].ins);
        VECTOR_FREE(work->budget, system.unknowns[i].outs);
    }
    budget_free(work->budget, system.unknowns);
    interner_free(work->budget, &system.ends);
    VECTOR_FREE(work->budget, system.coefficients);
    VECTOR_FREE(work->budget, system.heap);
    return answer == NO_ID ? NO_ID : tidy(work, answer);
}
