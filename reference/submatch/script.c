/*
 * A script is one cheapest path, replayed. A step of a limit holds the step of its operand that it
 * kept or edited, so each step is followed inwards, through the limits, to its leaf. On the way it
 * adds a symbol to each layer: the text is layer 0, and what the leaves gave is the word.
 */
#include "submatch/graph.h"

_Static_assert((int)EDIT_RULE == AREX_REF_RULE, "kinds of edit are numbered alike");

struct layer {
    struct arex_ref_bytes text;
    struct arex_ref_edit *edit; /* the last edit that began at this depth */
};

struct replay {
    struct graph *graph;
    struct layer *layers;
    struct arex_ref_script script;
};

static void spell(const struct replay *replay, struct arex_ref_bytes *string, uint32_t symbol)
{
    if (symbol != NO_SYMBOL)
        ref_spell(replay->graph->arena, replay->graph->syntax->flags, string, symbol);
}

static int64_t offset_of(const struct graph *graph, uint32_t vertex)
{
    return (int64_t)graph->input.offsets[graph->vertices[vertex].position];
}

static void begin_edit(struct replay *replay, const struct step *step, size_t depth, int64_t start)
{
    const struct ast *limit = step->limit->ast;
    bool is_callers = limit->limit == &replay->graph->syntax->caller;
    struct arex_ref_edit edit = {.kind = (enum arex_ref_edit_kind)step->edit->kind,
                                 .start = start,
                                 .cost = step->edit->rule.price,
                                 .limit_offset =
                                     is_callers ? AREX_REF_NULL : (int64_t)limit->offset,
                                 .depth = (int64_t)depth,
                                 .at = (int64_t)replay->layers[depth].text.length};
    replay->layers[depth].edit = &replay->script.edits[replay->script.edit_count++];
    *replay->layers[depth].edit = edit;
}

static void replay_link(struct replay *replay, struct link link)
{
    const struct graph *graph = replay->graph;
    const struct step *step = link.step;
    uint32_t symbol =
        step->symbol == NO_SYMBOL ? NO_SYMBOL : graph->symbols[graph->vertices[link.from].position];
    for (size_t depth = 0; step && depth <= graph->machine.parts.limit_depth; depth++) {
        if (step->begins_edit)
            begin_edit(replay, step, depth, offset_of(graph, link.from));
        spell(replay, &replay->layers[depth].text, symbol);
        if (step->edit) {
            struct arex_ref_edit *edit = replay->layers[depth].edit;
            edit->end = offset_of(graph, link.to);
            spell(replay, &edit->to, symbol);
            symbol = step->inner ? step->inner->symbol : NO_SYMBOL;
            spell(replay, &edit->from, symbol);
        }
        if (step->limit)
            step = step->inner;
    }
    if (step)
        replay->script.operator_cost += step->cost;
}

struct arex_ref_script ref_script(struct graph *graph)
{
    size_t deepest = graph->machine.parts.limit_depth;
    uint32_t end = ref_vertex(graph, graph->last, FINAL_STATE);
    struct arex_ref_match match = {(int64_t)graph->input.offsets[graph->first],
                                   offset_of(graph, end), graph->vertices[end].cost};
    struct replay replay = {graph, ref_allocate(graph->arena, deepest + 1, sizeof(struct layer)),
                            (struct arex_ref_script){.found = true, .match = match}};
    struct links backwards = {0};
    for (struct link link = graph->vertices[end].arrival; link.step;
         link = graph->vertices[link.from].arrival)
        REF_APPEND(graph->arena, backwards.items, backwards.count, link);
    replay.script.edits =
        ref_allocate(graph->arena, backwards.count * deepest, sizeof *replay.script.edits);
    while (backwards.count)
        replay_link(&replay, backwards.items[--backwards.count]);
    replay.script.word = replay.layers[deepest].text;
    return replay.script;
}
