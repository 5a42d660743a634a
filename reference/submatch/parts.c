/*
 * The parts are the syntax tree, less the nodes that the standard does not count. A leaf gets the
 * automaton of its words, and a limit gets a list of every edit that it allows.
 *
 * That list is short because few symbols matter. An edit must tell apart the symbols of the text, but
 * all the other symbols of a class are alike, so one of them can represent the rest.
 */
#include "submatch/parts.h"

#include "automata/default_edits.h"
#include "automata/nfa.h"

enum { STEPS_PER_PART = 200, STEPS_PER_PAIR = 40 };

struct builder {
    struct arena *arena;
    struct compiler *compiler;
    struct list representatives;
    struct parts parts;
};

/* ---- Edits ---- */

static void add_edit(struct arena *arena, struct part *part, enum edit_kind kind,
                     struct string from, struct string to)
{
    struct rule rule = {from, to, part->ast->limit->prices[kind]};
    REF_APPEND(arena, part->edits, part->edit_count, (struct edit){kind, rule});
}

static void list_edits(struct arena *arena, const struct alphabet *alphabet, struct part *part,
                       struct list symbols)
{
    const struct limit *limit = part->ast->limit;
    struct default_edits defaults = ref_default_edits(arena, alphabet, limit);
    ref_spend(arena, (uint64_t)symbols.count * symbols.count * STEPS_PER_PAIR);
    for (size_t i = 0; i < symbols.count; i++) {
        struct string none = {0}, a = {&symbols.items[i], 1};
        uint32_t a_class = ref_class_of(alphabet, symbols.items[i]);
        if (ref_set_has(defaults.inserted, a_class))
            add_edit(arena, part, EDIT_INS, none, a);
        if (ref_set_has(defaults.deleted, a_class))
            add_edit(arena, part, EDIT_DEL, a, none);
        for (size_t j = 0; j < symbols.count; j++) {
            uint32_t b_class = ref_class_of(alphabet, symbols.items[j]);
            if (i != j && ref_set_has(defaults.substitutes[a_class], b_class))
                add_edit(arena, part, EDIT_SUB, a, (struct string){&symbols.items[j], 1});
            if (i != j && ref_set_has(defaults.swapped_with[a_class], b_class)) {
                uint32_t *aba = ref_allocate(arena, 3, sizeof *aba);
                aba[0] = aba[2] = symbols.items[i];
                aba[1] = symbols.items[j];
                add_edit(arena, part, EDIT_SWAP, (struct string){aba, 2},
                         (struct string){aba + 1, 2});
            }
        }
    }
    for (size_t i = 0; i < limit->rule_count; i++)
        if (ref_edit_fits(limit, EDIT_RULE, limit->rules[i].price))
            REF_APPEND(arena, part->edits, part->edit_count,
                       (struct edit){EDIT_RULE, limit->rules[i]});
}

/* ---- The tree ---- */

static bool is_just_its_child(const struct ast *ast)
{
    return (ast->kind == AST_SEQUENCE && ast->child && !ast->child->next) ||
           (ast->kind == AST_LIMIT && !ref_can_edit(ast->limit));
}

static struct part *add_part(struct builder *builder, const struct ast *ast, size_t limit_depth)
{
    struct parts *parts = &builder->parts;
    while (is_just_its_child(ast))
        ast = ast->child;
    ref_spend(builder->arena, STEPS_PER_PART);
    struct part *part = ref_allocate(builder->arena, 1, sizeof *part), **last = &part->child;
    *part = (struct part){.ast = ast, .number = parts->count, .words.state_count = 1};
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
    REF_APPEND(builder->arena, parts->by_number, parts->count, part);

    bool is_leaf = ast->kind == AST_OPERATOR || !ast->child;
    if (is_leaf)
        part->words = ref_compile_node(builder->compiler, ast);
    part->edge_index = ref_index_edges(builder->arena, &part->words);
    if (ast->kind == AST_LIMIT) {
        list_edits(builder->arena, builder->compiler->alphabet, part, builder->representatives);
        if (++limit_depth > parts->limit_depth)
            parts->limit_depth = limit_depth;
    }
    for (const struct ast *inner = is_leaf ? NULL : ast->child; inner; inner = inner->next) {
        struct part *child = add_part(builder, inner, limit_depth);
        child->parent = part;
        part->holds_group |= child->holds_group || child->ast->kind == AST_GROUP;
        part->holds_lazy |=
            child->holds_lazy || (child->ast->kind == AST_REPEAT && child->ast->repeat.lazy);
        *last = child;
        last = &child->next;
    }
    return part;
}

struct parts ref_parts(struct compiler *compiler, const struct syntax *syntax, struct set seen)
{
    struct arena *arena = compiler->arena;
    struct builder builder = {.arena = arena, .compiler = compiler};
    for (size_t i = 0; i < seen.count; i++)
        for (uint32_t symbol = seen.ranges[i].low; symbol <= seen.ranges[i].high; symbol++)
            ref_append(arena, &builder.representatives, symbol);
    struct list others =
        ref_members(arena, compiler->alphabet, ref_set_minus(arena, syntax->universe, seen));
    for (size_t i = 0; i < others.count; i++)
        ref_append(arena, &builder.representatives, others.items[i]);

    struct ast *caller = ref_allocate(arena, 1, sizeof *caller);
    *caller = (struct ast){.kind = AST_LIMIT, .child = syntax->root, .limit = &syntax->caller};
    const struct part *outermost = add_part(&builder, caller, 0);
    builder.parts.pattern = outermost->ast == caller ? outermost->child : outermost;
    return builder.parts;
}
