/*
 * The standard gives each parse a key, a list of numbers, and the best parse has the least key. There
 * are too many parses to list, so the least key is found one number at a time. Only the links of
 * cheapest paths are kept. Each number is then made as small as some remaining path allows, and the
 * paths that disagree are dropped.
 *
 * `here` is always where the remaining paths stand, all at one position, and `live` flags the
 * vertices from which they can still finish in a way that fits the numbers chosen so far.
 */
#include "submatch/graph.h"

enum { FLAGS_PER_STEP = 64, STEPS_PER_LINK = 10 };

static const struct arex_ref_span unset = {AREX_REF_NULL, AREX_REF_NULL};

enum preference { SHORTEST, LONGEST, NEITHER };

struct chooser {
    struct graph *graph;
    enum arex_ref_policy policy;
    struct list *after, *before; /* the neighbours of each vertex on cheapest paths */
    struct arex_ref_span *groups;
};

static enum preference preference_of(const struct chooser *chooser, const struct part *part)
{
    const struct part *pattern = chooser->graph->machine.parts.pattern;
    enum ast_kind kind = part->ast->kind;
    bool is_list = part->child && (kind == AST_SEQUENCE || kind == AST_CHOICE);
    if (part == pattern->parent)
        return NEITHER; /* the caller's k, which is no part */
    if (chooser->policy != AREX_REF_POSIX && part == pattern && is_list)
        return NEITHER;
    if (chooser->policy == AREX_REF_POST_ORDER && part->holds_group)
        return NEITHER;
    if (!part->child)
        return kind == AST_OPERATOR ? LONGEST : SHORTEST;
    if (kind == AST_REPEAT)
        return part->ast->repeat.lazy ? SHORTEST : LONGEST;
    return part->holds_lazy ? NEITHER : LONGEST;
}

/* ---- Sets of vertices ---- */

static void add(const struct chooser *chooser, struct list *set, uint32_t vertex)
{
    ref_spend(chooser->graph->arena, STEPS_PER_LINK);
    ref_append(chooser->graph->arena, set, vertex);
}

static bool *new_flags(const struct chooser *chooser)
{
    ref_spend(chooser->graph->arena, chooser->graph->numbering.count / FLAGS_PER_STEP);
    return ref_allocate(chooser->graph->arena, chooser->graph->numbering.count, sizeof(bool));
}

static uint32_t position_of(const struct chooser *chooser, uint32_t vertex)
{
    return chooser->graph->vertices[vertex].position;
}

/* Some path always remains, so the sets that are asked this are never empty. */
static uint32_t first_position(const struct chooser *chooser, struct list set)
{
    if (!set.count)
        ref_fail(chooser->graph->arena, AREX_REF_INTERNAL, AREX_REF_NULL, "no parse is left");
    return position_of(chooser, set.items[0]);
}

static bool is_at(const struct chooser *chooser, uint32_t vertex, enum phase phase,
                  const struct part *part)
{
    struct state state =
        ref_innermost(&chooser->graph->machine, chooser->graph->vertices[vertex].state);
    return state.phase == phase && state.part == part->number;
}

/* How a search spreads: to which neighbours, through which vertices, and up to where. */
struct traversal {
    const struct list *neighbours;
    const bool *live; /* NULL allows every vertex */
    enum phase phase;
    const struct part *part;
};

/* Flags in `reached` all that it finds, and returns the vertices at which it stopped. */
static struct list search(const struct chooser *chooser, struct list from,
                          struct traversal traversal, bool *reached)
{
    struct list queue = {0}, stops = {0};
    for (size_t i = 0; i < from.count; i++)
        add(chooser, &queue, from.items[i]);
    for (size_t next = 0; next < queue.count; next++) {
        uint32_t vertex = queue.items[next];
        if (reached[vertex] || (traversal.live && !traversal.live[vertex]))
            continue;
        reached[vertex] = true;
        if (is_at(chooser, vertex, traversal.phase, traversal.part))
            add(chooser, &stops, vertex);
        else
            for (size_t i = 0; i < traversal.neighbours[vertex].count; i++)
                add(chooser, &queue, traversal.neighbours[vertex].items[i]);
    }
    ref_release(chooser->graph->arena, queue.items);
    return stops;
}

/* Where the live paths from `here` first reach a phase of a part. */
static struct list walk(const struct chooser *chooser, struct list here, const bool *live,
                        enum phase phase, const struct part *part)
{
    bool *reached = new_flags(chooser);
    here = search(chooser, here, (struct traversal){chooser->after, live, phase, part}, reached);
    ref_release(chooser->graph->arena, reached);
    return here;
}

/* The same, for paths that reach it in one step. */
static struct list step(const struct chooser *chooser, struct list here, const bool *live,
                        enum phase phase, const struct part *part)
{
    struct list next = {0};
    for (size_t i = 0; i < here.count; i++) {
        struct list after = chooser->after[here.items[i]];
        for (size_t j = 0; j < after.count; j++)
            if (live[after.items[j]] && is_at(chooser, after.items[j], phase, part))
                add(chooser, &next, after.items[j]);
    }
    return next;
}

/* The vertices that stay live once a part has to end at one of `exits`. The caller releases them. */
static bool *leading_to(const struct chooser *chooser, struct list exits, const bool *live,
                        const struct part *part)
{
    bool *leading = new_flags(chooser);
    search(chooser, exits, (struct traversal){chooser->before, live, ENTERING, part}, leading);
    return leading;
}

static struct list between(const struct chooser *chooser, struct list set, uint32_t first,
                           uint32_t last)
{
    struct list kept = {0};
    for (size_t i = 0; i < set.count; i++)
        if (first <= position_of(chooser, set.items[i]) &&
            position_of(chooser, set.items[i]) <= last)
            add(chooser, &kept, set.items[i]);
    return kept;
}

static struct list preferred(const struct chooser *chooser, struct list exits,
                             enum preference preference)
{
    uint32_t best = first_position(chooser, exits);
    for (size_t i = 1; i < exits.count; i++) {
        uint32_t end = position_of(chooser, exits.items[i]);
        if (preference == LONGEST ? end > best : end < best)
            best = end;
    }
    return preference == NEITHER ? exits : between(chooser, exits, best, best);
}

/* ---- Parts. Each function returns where the paths with the least key leave the part. ---- */

static struct list choose(const struct chooser *chooser, const struct part *part, struct list here,
                          const bool *live, uint32_t earliest_end);

static void unset_groups(const struct chooser *chooser, const struct part *part)
{
    ref_spend(chooser->graph->arena, 1);
    if (part->ast->kind == AST_GROUP)
        chooser->groups[part->ast->group] = unset;
    for (const struct part *child = part->child; child; child = child->next)
        unset_groups(chooser, child);
}

/* Adds to `here` all that silent iterations lead to. */
static struct list after_silence(const struct chooser *chooser, const struct part *repeat,
                                 struct list here, const bool *live)
{
    uint32_t position = first_position(chooser, here);
    bool *known = new_flags(chooser);
    struct list all = {0};
    while (here.count) {
        struct list fresh = {0};
        for (size_t i = 0; i < here.count; i++) {
            if (known[here.items[i]])
                continue;
            known[here.items[i]] = true;
            add(chooser, &fresh, here.items[i]);
            add(chooser, &all, here.items[i]);
        }
        here = step(chooser, fresh, live, ENTERING, repeat->child);
        here = walk(chooser, here, live, BETWEEN_ITERATIONS, repeat);
        here = between(chooser, here, position, position);
    }
    ref_release(chooser->graph->arena, known);
    return all;
}

static struct list choose_iterations(const struct chooser *chooser, const struct part *repeat,
                                     struct list here, const bool *live)
{
    for (uint32_t done = 0;; done++) {
        bool may_be_silent = done > 0 && done >= repeat->ast->repeat.min;
        uint32_t earliest_end = first_position(chooser, here) + may_be_silent;
        here = step(chooser, here, live, BETWEEN_ITERATIONS, repeat);
        if (may_be_silent)
            here = after_silence(chooser, repeat, here, live);

        struct list stopping = step(chooser, here, live, done ? LEAVING : IN_LEAF, repeat);
        here = step(chooser, here, live, ENTERING, repeat->child);
        struct list ends = walk(chooser, here, live, LEAVING, repeat->child);
        bool may_go_on = between(chooser, ends, earliest_end, UNBOUNDED).count > 0;
        if (!may_go_on || (stopping.count && repeat->ast->repeat.lazy))
            return preferred(chooser, walk(chooser, stopping, live, LEAVING, repeat), SHORTEST);
        unset_groups(chooser, repeat->child);
        here = choose(chooser, repeat->child, here, live, earliest_end);
    }
}

/* The children in order, except that an alternation takes only the first that it can. */
static struct list choose_children(const struct chooser *chooser, const struct part *part,
                                   struct list here, const bool *live)
{
    for (const struct part *child = part->child; child; child = child->next) {
        struct list entering = step(chooser, here, live, ENTERING, child);
        if (entering.count)
            here = choose(chooser, child, entering, live, 0);
    }
    return walk(chooser, here, live, LEAVING, part);
}

static void set_group(const struct chooser *chooser, size_t group, struct list start,
                      struct list end)
{
    const size_t *offsets = chooser->graph->input.offsets;
    chooser->groups[group].start = (int64_t)offsets[first_position(chooser, start)];
    chooser->groups[group].end = (int64_t)offsets[first_position(chooser, end)];
}

static struct list choose(const struct chooser *chooser, const struct part *part, struct list here,
                          const bool *live, uint32_t earliest_end)
{
    struct list exits = walk(chooser, here, live, LEAVING, part);
    exits = between(chooser, exits, earliest_end, UNBOUNDED);
    exits = preferred(chooser, exits, preference_of(chooser, part));
    if (!part->child)
        return exits;
    bool *inside = leading_to(chooser, exits, live, part);
    exits = part->ast->kind == AST_REPEAT ? choose_iterations(chooser, part, here, inside)
                                          : choose_children(chooser, part, here, inside);
    ref_release(chooser->graph->arena, inside);
    if (part->ast->kind == AST_GROUP)
        set_group(chooser, part->ast->group, here, exits);
    return exits;
}

/* ---- The whole match ---- */

static void keep_cheapest_links(struct chooser *chooser)
{
    const struct graph *graph = chooser->graph;
    chooser->after = ref_allocate(graph->arena, graph->numbering.count, sizeof(struct list));
    chooser->before = ref_allocate(graph->arena, graph->numbering.count, sizeof(struct list));
    for (uint32_t from = 0; from < graph->numbering.count; from++) {
        const struct vertex *vertex = &graph->vertices[from];
        for (size_t i = 0; i < vertex->out.count; i++) {
            struct link link = vertex->out.items[i];
            if (vertex->cost + link.step->cost != graph->vertices[link.to].cost)
                continue;
            add(chooser, &chooser->after[from], link.to);
            add(chooser, &chooser->before[link.to], from);
        }
    }
}

/* The vertices at which the policy lets a parse finish. */
static struct list finishes(const struct chooser *chooser)
{
    struct graph *graph = chooser->graph;
    uint32_t match = ref_vertex(graph, graph->last, FINAL_STATE);
    struct list all = {0};
    for (uint32_t end = chooser->policy == AREX_REF_POSIX ? graph->last : graph->first;
         end <= graph->last; end++) {
        uint32_t vertex = ref_vertex(graph, end, FINAL_STATE);
        if (graph->vertices[vertex].cost == graph->vertices[match].cost)
            add(chooser, &all, vertex);
    }
    return all;
}

struct arex_ref_span *ref_best_groups(struct graph *graph, enum arex_ref_policy policy)
{
    size_t count = graph->syntax->group_count + 1;
    struct chooser chooser = {.graph = graph,
                              .policy = policy,
                              .groups = ref_allocate(graph->arena, count, sizeof *chooser.groups)};
    for (size_t group = 0; group < count; group++)
        chooser.groups[group] = unset;
    struct list ends = finishes(&chooser);
    uint32_t start = ref_vertex(graph, graph->first, graph->first_state);
    struct list starts = {&start, 1};
    keep_cheapest_links(&chooser);

    const struct part *outermost = graph->machine.parts.by_number[0];
    const bool *live = leading_to(&chooser, ends, NULL, outermost);
    ends = choose(&chooser, outermost, starts, live, 0);
    set_group(&chooser, 0, starts, ends);
    return chooser.groups;
}
