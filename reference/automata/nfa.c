/*
 * An NFA is a list of edges, with one start and one final state. To trim it, keep what a depth-first
 * search reaches from the final state against the edges, and then what one reaches from the start.
 * The second search also numbers the states, so that only an edge that closes a loop leads backwards.
 */
#include "automata/nfa.h"

#include "core/clones.h"

enum { STEPS_PER_EDGE = 10, STEPS_PER_ARC = 2 };

struct nfa ref_new_nfa(void)
{
    return (struct nfa){.state_count = 2, .start = 0, .final = 1};
}

void ref_add_edge(struct arena *arena, struct nfa *nfa, struct edge edge)
{
    ref_spend(arena, STEPS_PER_EDGE);
    if (edge.cost > TOO_COSTLY)
        edge.cost = TOO_COSTLY;
    REF_APPEND(arena, nfa->edges, nfa->edge_count, edge);
}

void ref_splice(struct arena *arena, struct nfa *nfa, struct nfa part, uint64_t from, uint64_t to)
{
    uint64_t base = nfa->state_count;
    nfa->state_count += part.state_count;
    ref_add_edge(arena, nfa, (struct edge){.from = from, .to = base + part.start});
    for (size_t i = 0; i < part.edge_count; i++) {
        struct edge edge = part.edges[i];
        edge.from += base;
        edge.to += base;
        ref_add_edge(arena, nfa, edge);
    }
    ref_add_edge(arena, nfa, (struct edge){.from = base + part.final, .to = to});
}

struct nfa ref_reverse(struct nfa nfa)
{
    for (size_t i = 0; i < nfa.edge_count; i++) {
        uint64_t from = nfa.edges[i].from;
        nfa.edges[i].from = nfa.edges[i].to;
        nfa.edges[i].to = from;
    }
    return (struct nfa){nfa.edges,       nfa.ranges, nfa.edge_count,
                        nfa.state_count, nfa.final,  nfa.start};
}

size_t *ref_index_edges(struct arena *arena, struct nfa *nfa)
{
    ref_spend(arena, nfa->state_count + nfa->edge_count);
    size_t *index = ref_allocate(arena, nfa->state_count + 1, sizeof *index);
    struct edge *sorted = ref_allocate(arena, nfa->edge_count, sizeof *sorted);
    for (size_t i = 0; i < nfa->edge_count; i++)
        index[nfa->edges[i].from]++;
    for (size_t state = 1; state <= nfa->state_count; state++)
        index[state] += index[state - 1];
    for (size_t i = nfa->edge_count; i-- > 0;)
        sorted[--index[nfa->edges[i].from]] = nfa->edges[i];
    for (size_t i = 0; i < nfa->edge_count; i++)
        nfa->edges[i] = sorted[i];
    ref_release(arena, sorted);
    return index;
}

struct visit {
    size_t edges_tried, order; /* `order` counts from 1 as the search leaves states; 0 is never */
    uint64_t parent;
    bool entered;
};

/* Searches depth first from the start, and returns how many states it reached. */
static size_t explore(struct nfa nfa, const size_t *index, struct visit *visits)
{
    size_t left = 0;
    visits[nfa.start].entered = true;
    for (uint64_t state = nfa.start; !visits[nfa.start].order;) {
        size_t next = index[state] + visits[state].edges_tried++;
        if (next >= nfa.edge_count || next == index[state + 1]) {
            visits[state].order = ++left;
            state = visits[state].parent;
        } else if (nfa.edges[next].label != LABEL_NOTHING && !visits[nfa.edges[next].to].entered) {
            visits[nfa.edges[next].to] = (struct visit){.parent = state, .entered = true};
            state = nfa.edges[next].to;
        }
    }
    return left;
}

/* Keeps what the start reaches, in place, and numbers it in reverse postorder. */
static struct nfa reachable(struct arena *arena, struct nfa nfa)
{
    size_t *index = ref_index_edges(arena, &nfa);
    struct visit *visits = ref_allocate(arena, nfa.state_count, sizeof *visits);
    size_t count = explore(nfa, index, visits), kept = 0;
    for (size_t i = 0; i < nfa.edge_count; i++) {
        struct edge edge = nfa.edges[i];
        if (!visits[edge.from].order || edge.label == LABEL_NOTHING)
            continue;
        edge.from = count - visits[edge.from].order;
        edge.to = count - visits[edge.to].order;
        nfa.edges[kept++] = edge;
    }
    /* A final state that was not reached becomes a new last state. */
    size_t final_order = visits[nfa.final].order;
    ref_release(arena, index);
    ref_release(arena, visits);
    return (struct nfa){nfa.edges, nfa.ranges, kept, count + !final_order, 0, count - final_order};
}

struct nfa ref_trim(struct arena *arena, struct nfa nfa)
{
    nfa = reachable(arena, ref_reverse(reachable(arena, ref_reverse(nfa))));
    ref_release(arena, ref_index_edges(arena, &nfa));
    return nfa;
}

struct clones ref_clones_of(struct arena *arena, const struct alphabet *alphabet, struct nfa nfa,
                            struct edits edits)
{
    /* This is MostArcs, which the arena's budget keeps far below MAX_COUNT. */
    size_t clones = edits.k == INFINITE ? 1 : (size_t)edits.k + 1;
    size_t most_arcs = clones * (3 * nfa.edge_count + nfa.state_count + 1);
    ref_spend(arena, most_arcs * STEPS_PER_ARC);
    nfa.ranges = alphabet->singles.ranges;
    return ref_clone(nfa, edits, ref_allocate(arena, most_arcs, sizeof(struct arc)));
}

struct nfa ref_nfa_of_clones(struct arena *arena, const struct alphabet *alphabet,
                             struct clones clones)
{
    struct nfa nfa = {.state_count = (uint64_t)clones.state_count,
                      .start = (uint64_t)clones.start,
                      .final = (uint64_t)clones.final};
    for (int32_t i = 0; i < clones.arc_count; i++) {
        struct arc arc = clones.arcs[i];
        struct edge edge = {(uint64_t)arc.from, (uint64_t)arc.to,   (uint64_t)arc.label,
                            (uint64_t)arc.low,  (uint64_t)arc.high, (uint64_t)arc.cost};
        if (arc.label == LABEL_ANY) {
            edge.label = LABEL_SYMBOL;
            edge.high = alphabet->class_count - 1;
        }
        ref_add_edge(arena, &nfa, edge);
    }
    ref_release(arena, clones.arcs);
    return ref_trim(arena, nfa);
}
