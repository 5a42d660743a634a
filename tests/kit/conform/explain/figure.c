/*
 * The working as Mužátko's figure, in DOT. Clone c is a copy of the automaton, for the paths whose
 * edits have cost c so far, so an arc of cost p leads from clone c to clone c + p. Only the states
 * that the start can reach are drawn.
 */
#include "explanation.h"

#include "common/bytes.h"
#include "common/dot.h"
#include "common/message.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A k that needs more clones than this is drawn only as far as the best match's cost. */
enum { MOST_SPARE_CLONES = 8, MOST_NODES = 1000 };

#define ON_PATH "color=\"#d62728\", fontcolor=\"#d62728\", penwidth=2.5"

struct node {
    int64_t clone;
    size_t state;
};

struct figure {
    const struct reference_working *working;
    struct step *steps;
    int64_t last_clone;
    LIST_OF(struct node) nodes;
};

static int compare_nodes(const void *one, const void *other)
{
    const struct node *a = one, *b = other;

    return a->clone != b->clone ? (a->clone > b->clone) - (a->clone < b->clone)
                                : (a->state > b->state) - (a->state < b->state);
}

static bool leaves(const struct figure *figure, struct node node, const struct reference_arc *arc)
{
    return arc->from == node.state && node.clone + arc->cost <= figure->last_clone;
}

static void add_node(struct figure *figure, struct node node)
{
    for (size_t i = 0; i < figure->nodes.count; i++)
        if (compare_nodes(&figure->nodes.items[i], &node) == 0)
            return;
    if (figure->nodes.count == MOST_NODES)
        die("the figure would have more than %d states; use --format text, or a smaller case",
            MOST_NODES);
    *LIST_PUSH(&figure->nodes) = node;
}

static void find_nodes(struct figure *figure)
{
    const struct reference_working *working = figure->working;

    add_node(figure, (struct node){0, 0});
    for (size_t i = 0; i < figure->nodes.count; i++) {
        struct node node = figure->nodes.items[i];

        for (size_t a = 0; a < working->arc_count; a++)
            if (leaves(figure, node, &working->arcs[a]))
                add_node(figure,
                         (struct node){node.clone + working->arcs[a].cost, working->arcs[a].to});
    }
    qsort(figure->nodes.items, figure->nodes.count, sizeof(struct node), compare_nodes);
}

/* With no arc, whether the path is ever at the node. */
static bool is_on_path(const struct figure *figure, struct node node,
                       const struct reference_arc *arc)
{
    for (size_t i = 0; figure->working->found && i <= figure->working->path_length; i++) {
        struct step step = figure->steps[i];
        size_t state = i ? figure->steps[i - 1].arc->to : 0;

        if (step.cost == node.clone && state == node.state && (!arc || arc == step.arc))
            return true;
    }
    return false;
}

static void print_clones(const struct figure *figure)
{
    const struct node *nodes = figure->nodes.items;

    for (size_t i = 0; i < figure->nodes.count; i++) {
        if (i == 0 || nodes[i - 1].clone != nodes[i].clone)
            printf("    subgraph cluster_%" PRId64 " {\n        label=\"cost %" PRId64
                   "\"; labeljust=l;\n",
                   nodes[i].clone, nodes[i].clone);
        printf("        c%" PRId64 "q%zu [label=%zu%s%s];\n", nodes[i].clone, nodes[i].state,
               nodes[i].state, figure->working->accepts[nodes[i].state] ? ", peripheries=2" : "",
               is_on_path(figure, nodes[i], NULL) ? ", " ON_PATH : "");
        if (i + 1 == figure->nodes.count || nodes[i + 1].clone != nodes[i].clone)
            puts("    }");
    }
}

/* An edit must not pull its clone out of line, so it has no say in the layout. */
static void print_arc(const struct figure *figure, struct node node,
                      const struct reference_arc *arc)
{
    char *label = arc_label(arc);
    bool is_edit = arc->kind >= REFERENCE_ARC_INSERTION;

    printf("    c%" PRId64 "q%zu -> c%" PRId64 "q%zu [label=", node.clone, node.state,
           node.clone + arc->cost, arc->to);
    put_dot_string(label, strlen(label));
    printf("%s%s];\n", is_edit ? ", style=dashed, constraint=false" : "",
           is_on_path(figure, node, arc) ? ", " ON_PATH
           : is_edit                     ? ", color=gray60, fontcolor=gray40"
                                         : "");
    free(label);
}

void print_figure(const struct explanation *explanation)
{
    const struct reference_working *working = &explanation->working;
    struct figure figure = {working, steps_of(working), .last_clone = working->best.cost};
    int64_t k = explanation->question->k;
    char *verdict = verdict_of(explanation);

    if (k > figure.last_clone && k <= MOST_SPARE_CLONES)
        figure.last_clone = k;
    find_nodes(&figure);
    fputs("digraph clones {\n    rankdir=LR;\n    labelloc=t;\n    label=", stdout);
    put_dot_string(verdict, strlen(verdict));
    puts(";\n    node [shape=circle];\n    edge [fontsize=11];");
    print_clones(&figure);
    for (size_t i = 0; i < figure.nodes.count; i++)
        for (size_t a = 0; a < working->arc_count; a++)
            if (leaves(&figure, figure.nodes.items[i], &working->arcs[a]))
                print_arc(&figure, figure.nodes.items[i], &working->arcs[a]);
    puts("}");
    free(verdict);
    free(figure.steps);
    free(figure.nodes.items);
}
