/*
 * The least key, one number at a time. Only the links of cheapest paths are kept. Each number of the
 * key is then made as small as some remaining path allows, and the paths that disagree are dropped.
 *
 * `here` is always where the remaining paths stand, all at one position, and `live` marks the
 * vertices from which they can still finish in a way that fits the numbers chosen so far.
 */
#include "submatch/graph.h"

enum { FLAGS_PER_STEP = 64, STEPS_PER_LINK = 10 };

enum preference { SHORTEST, LONGEST, NEITHER };

struct chooser {
    struct graph *graph;
    enum reference_policy policy;
    struct vertices *after, *before; /* the neighbours of each vertex on cheapest paths */
    struct reference_match *groups;
};

static enum preference preference_of(const struct chooser *chooser, const struct part *part)
{
    const struct part *pattern = chooser->graph->machine.parts.pattern;
    enum ast_kind kind = part->ast->kind;
    bool is_list = part->child && (kind == AST_SEQUENCE || kind == AST_CHOICE);
    if (part == pattern->parent)
        return NEITHER; /* the caller's k, which is no part */
    if (chooser->policy != REFERENCE_POSIX && part == pattern && is_list)
        return NEITHER;
    if (chooser->policy == REFERENCE_POST_ORDER && part->holds_group)
        return NEITHER;
    if (!part->child)
        return kind == AST_OPERATOR ? LONGEST : SHORTEST;
    if (kind == AST_REPEAT)
        return part->ast->repeat.lazy ? SHORTEST : LONGEST;
    return part->holds_lazy ? NEITHER : LONGEST;
}

/* ---- Sets of vertices ---- */

static void add(const struct chooser *chooser, struct vertices *set, uint32_t vertex)
{
    ref_spend(chooser->graph->arena, STEPS_PER_LINK);
    REF_APPEND(chooser->graph->arena, set->items, set->count, vertex);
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
static uint32_t first_position(const struct chooser *chooser, struct vertices set)
{
    if (!set.count)
        ref_fail(chooser->graph->arena, REFERENCE_INTERNAL, REFERENCE_NULL, "no parse is left");
    return position_of(chooser, set.items[0]);
}

static bool is_at(const struct chooser *chooser, uint32_t vertex, enum phase phase,
                  const struct part *part)
{
    struct state focus =
        ref_focus(&chooser->graph->machine, chooser->graph->vertices[vertex].state);
    return focus.phase == phase && focus.part == part->number;
}

/* How a search spreads: to which neighbours, through which vertices, and up to where. */
struct course {
    const struct vertices *neighbours;
    const bool *live; /* NULL allows every vertex */
    enum phase phase;
    const struct part *part;
};

/* Marks in `reached` all that it finds, and returns the vertices at which it stopped. */
static struct vertices search(const struct chooser *chooser, struct vertices from,
                              struct course course, bool *reached)
{
    struct vertices queue = {0}, stops = {0};
    for (size_t i = 0; i < from.count; i++)
        add(chooser, &queue, from.items[i]);
    for (size_t next = 0; next < queue.count; next++) {
        uint32_t vertex = queue.items[next];
        if (reached[vertex] || (course.live && !course.live[vertex]))
            continue;
        reached[vertex] = true;
        if (is_at(chooser, vertex, course.phase, course.part))
            add(chooser, &stops, vertex);
        else
            for (size_t i = 0; i < course.neighbours[vertex].count; i++)
                add(chooser, &queue, course.neighbours[vertex].items[i]);
    }
    ref_release(chooser->graph->arena, queue.items);
    return stops;
}

/* Where the live paths from `here` first reach a phase of a part. */
static struct vertices walk(const struct chooser *chooser, struct vertices here, const bool *live,
                            enum phase phase, const struct part *part)
{
    bool *reached = new_flags(chooser);
    here = search(chooser, here, (struct course){chooser->after, live, phase, part}, reached);
    ref_release(chooser->graph->arena, reached);
    return here;
}

/* The same, for paths that reach it in one step. */
static struct vertices step(const struct chooser *chooser, struct vertices here, const bool *live,
                            enum phase phase, const struct part *part)
{
    struct vertices next = {0};
    for (size_t i = 0; i < here.count; i++) {
        struct vertices after = chooser->after[here.items[i]];
        for (size_t j = 0; j < after.count; j++)
            if (live[after.items[j]] && is_at(chooser, after.items[j], phase, part))
                add(chooser, &next, after.items[j]);
    }
    return next;
}

/* The vertices that stay live once a part has to end at one of `exits`. The caller releases them. */
static bool *leading_to(const struct chooser *chooser, struct vertices exits, const bool *live,
                        const struct part *part)
{
    bool *leading = new_flags(chooser);
    search(chooser, exits, (struct course){chooser->before, live, ENTERING, part}, leading);
    return leading;
}

static struct vertices between(const struct chooser *chooser, struct vertices set, uint32_t first,
                               uint32_t last)
{
    struct vertices kept = {0};
    for (size_t i = 0; i < set.count; i++)
        if (first <= position_of(chooser, set.items[i]) &&
            position_of(chooser, set.items[i]) <= last)
            add(chooser, &kept, set.items[i]);
    return kept;
}

static struct vertices preferred(const struct chooser *chooser, struct vertices exits,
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

static struct vertices choose(const struct chooser *chooser, const struct part *part,
                              struct vertices here, const bool *live, uint32_t earliest_end);

static void unset_groups(const struct chooser *chooser, const struct part *part)
{
    ref_spend(chooser->graph->arena, 1);
    if (part->ast->kind == AST_GROUP)
        chooser->groups[part->ast->group].start = chooser->groups[part->ast->group].end =
            REFERENCE_NULL;
    for (const struct part *child = part->child; child; child = child->next)
        unset_groups(chooser, child);
}

/* Adds to `here` all that silent iterations lead to. */
static struct vertices after_silence(const struct chooser *chooser, const struct part *repeat,
                                     struct vertices here, const bool *live)
{
    uint32_t position = first_position(chooser, here);
    bool *known = new_flags(chooser);
    struct vertices all = {0};
    while (here.count) {
        struct vertices fresh = {0};
        for (size_t i = 0; i < here.count; i++) {
            if (known[here.items[i]])
                continue;
            known[here.items[i]] = true;
            add(chooser, &fresh, here.items[i]);
            add(chooser, &all, here.items[i]);
        }
        here = step(chooser, fresh, live, ENTERING, repeat->child);
        here = walk(chooser, here, live, BETWEEN_ROUNDS, repeat);
        here = between(chooser, here, position, position);
    }
    ref_release(chooser->graph->arena, known);
    return all;
}

static struct vertices choose_rounds(const struct chooser *chooser, const struct part *repeat,
                                     struct vertices here, const bool *live)
{
    for (uint32_t rounds = 0;; rounds++) {
        bool may_be_silent = rounds > 0 && rounds >= repeat->ast->repeat.min;
        uint32_t earliest_end = first_position(chooser, here) + may_be_silent;
        here = step(chooser, here, live, BETWEEN_ROUNDS, repeat);
        if (may_be_silent)
            here = after_silence(chooser, repeat, here, live);

        struct vertices stopping = step(chooser, here, live, rounds ? LEAVING : IN_LEAF, repeat);
        here = step(chooser, here, live, ENTERING, repeat->child);
        struct vertices ends = walk(chooser, here, live, LEAVING, repeat->child);
        bool may_go_on = between(chooser, ends, earliest_end, UNBOUNDED).count > 0;
        if (!may_go_on || (stopping.count && repeat->ast->repeat.lazy))
            return preferred(chooser, walk(chooser, stopping, live, LEAVING, repeat), SHORTEST);
        unset_groups(chooser, repeat->child);
        here = choose(chooser, repeat->child, here, live, earliest_end);
    }
}

/* The children in order, except that an alternation takes only the first that it can. */
static struct vertices choose_children(const struct chooser *chooser, const struct part *part,
                                       struct vertices here, const bool *live)
{
    for (const struct part *child = part->child; child; child = child->next) {
        struct vertices entering = step(chooser, here, live, ENTERING, child);
        if (entering.count)
            here = choose(chooser, child, entering, live, 0);
    }
    return walk(chooser, here, live, LEAVING, part);
}

static void set_group(const struct chooser *chooser, size_t group, struct vertices start,
                      struct vertices end)
{
    const size_t *offsets = chooser->graph->input.offsets;
    chooser->groups[group].start = (int64_t)offsets[first_position(chooser, start)];
    chooser->groups[group].end = (int64_t)offsets[first_position(chooser, end)];
}

static struct vertices choose(const struct chooser *chooser, const struct part *part,
                              struct vertices here, const bool *live, uint32_t earliest_end)
{
    struct vertices exits = walk(chooser, here, live, LEAVING, part);
    exits = between(chooser, exits, earliest_end, UNBOUNDED);
    exits = preferred(chooser, exits, preference_of(chooser, part));
    if (!part->child)
        return exits;
    bool *inside = leading_to(chooser, exits, live, part);
    exits = part->ast->kind == AST_REPEAT ? choose_rounds(chooser, part, here, inside)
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
    chooser->after = ref_allocate(graph->arena, graph->numbering.count, sizeof(struct vertices));
    chooser->before = ref_allocate(graph->arena, graph->numbering.count, sizeof(struct vertices));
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
static struct vertices finishes(const struct chooser *chooser)
{
    struct graph *graph = chooser->graph;
    uint32_t match = ref_vertex(graph, graph->last, FINISHED);
    struct vertices all = {0};
    for (uint32_t end = chooser->policy == REFERENCE_POSIX ? graph->last : graph->first;
         end <= graph->last; end++) {
        uint32_t vertex = ref_vertex(graph, end, FINISHED);
        if (graph->vertices[vertex].cost == graph->vertices[match].cost)
            add(chooser, &all, vertex);
    }
    return all;
}

struct reference_matches ref_best_groups(struct graph *graph, enum reference_policy policy)
{
    size_t count = graph->syntax->group_count + 1;
    struct chooser chooser = {.graph = graph,
                              .policy = policy,
                              .groups = ref_allocate(graph->arena, count, sizeof *chooser.groups)};
    for (size_t group = 0; group < count; group++)
        chooser.groups[group].start = chooser.groups[group].end = REFERENCE_NULL;
    struct vertices ends = finishes(&chooser);
    uint32_t start = ref_vertex(graph, graph->first, graph->first_state);
    struct vertices starts = {&start, 1};
    keep_cheapest_links(&chooser);

    const struct part *outermost = graph->machine.parts.by_number[0];
    const bool *live = leading_to(&chooser, ends, NULL, outermost);
    ends = choose(&chooser, outermost, starts, live, 0);
    set_group(&chooser, 0, starts, ends);
    return (struct reference_matches){chooser.groups, count};
}
