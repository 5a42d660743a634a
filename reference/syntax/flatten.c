/*
 * The parser's last step. It lists the nodes in an array, children first. Groups are left out, and a
 * sequence or choice of many is cut in halves, so that the tree stays shallow. Classes and counted
 * repeats stay as they were written.
 */
#include "syntax/flatten.h"

#include "core/tree.h"

struct writer {
    struct arena *arena;
    bool of_classes;
    struct node *nodes;
    uint32_t node_count;
    struct set ranges;
    const struct ast **holes;
    uint32_t hole_count;
};

/* This and those after it return the number of the node that they made. */
static uint32_t add_node(struct writer *writer, struct node node)
{
    uint32_t x = writer->node_count;
    ref_spend(writer->arena, 1);
    REF_APPEND(writer->arena, writer->nodes, writer->node_count, node);
    writer->nodes[x].size = ref_node_size(writer->nodes, x);
    return x;
}

static uint32_t join(struct writer *writer, uint32_t kind, const uint32_t *members, size_t count)
{
    if (count == 0)
        return add_node(writer,
                        (struct node){.kind = kind == NODE_CHOICE ? LABEL_NOTHING : LABEL_EMPTY});
    if (count == 1)
        return members[0];
    uint32_t left = join(writer, kind, members, count / 2);
    uint32_t right = join(writer, kind, members + count / 2, count - count / 2);
    return add_node(writer, (struct node){.kind = kind, .left = left, .right = right});
}

static uint32_t join_list(struct writer *writer, uint32_t kind, struct list members)
{
    uint32_t x = join(writer, kind, members.items, members.count);
    ref_release(writer->arena, members.items);
    return x;
}

static uint32_t add_class(struct writer *writer, enum label label, struct set set)
{
    if (!writer->of_classes && set.count > 0) {
        uint32_t low = (uint32_t)writer->ranges.count;
        ref_set_add_all(writer->arena, &writer->ranges, set);
        return add_node(writer, (struct node){label, low, .high = low + (uint32_t)set.count - 1});
    }
    struct list leaves = {0};
    for (size_t i = 0; i < set.count; i++)
        ref_append(
            writer->arena, &leaves,
            add_node(writer, (struct node){label, set.ranges[i].low, .high = set.ranges[i].high}));
    return join_list(writer, NODE_CHOICE, leaves);
}

static uint32_t add_ast(struct writer *writer, const struct ast *ast)
{
    struct list children = {0};
    if (ast->only_empty) /* which no size holds down, however often it is repeated */
        return add_node(writer, (struct node){.kind = LABEL_EMPTY});
    switch (ast->kind) {
    case AST_SYMBOLS:
        return add_class(writer, LABEL_SYMBOL,
                         writer->of_classes ? ast->symbols->classes : ast->symbols->symbols);
    case AST_ASSERTION:
        return add_class(writer, LABEL_ASSERTION, ast->contexts);
    case AST_GROUP:
    case AST_SEQUENCE:
    case AST_CHOICE:
        for (const struct ast *child = ast->child; child; child = child->next)
            ref_append(writer->arena, &children, add_ast(writer, child));
        return join_list(writer, ast->kind == AST_CHOICE ? NODE_CHOICE : NODE_SEQUENCE, children);
    case AST_REPEAT:
        return add_node(writer, (struct node){NODE_REPEAT, .left = add_ast(writer, ast->child),
                                              .min = ast->repeat.min, .max = ast->repeat.max});
    default:
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
        REF_APPEND(writer->arena, writer->holes, writer->hole_count, ast);
        return add_node(writer, (struct node){LABEL_NOTHING, .low = writer->hole_count});
    }
}

static struct tree_with_holes tree_of(struct writer writer, const struct ast *ast)
{
    uint32_t root = add_ast(&writer, ast);
    if (writer.nodes[root].size == TOO_LARGE)
        ref_fail(writer.arena, AREX_REF_OVER_BUDGET, AREX_REF_NULL,
                 "the reference would need %d edges or more", TOO_LARGE);
    struct tree tree = {writer.nodes, writer.ranges.ranges, writer.node_count,
                        (uint32_t)writer.ranges.count, root};
    return (struct tree_with_holes){tree, writer.holes, writer.hole_count};
}

struct tree_with_holes ref_tree_of_symbols(struct arena *arena, const struct ast *ast)
{
    return tree_of((struct writer){.arena = arena}, ast);
}

struct tree_with_holes ref_tree_of_classes(struct arena *arena, const struct ast *ast)
{
    return tree_of((struct writer){.arena = arena, .of_classes = true}, ast);
}
