/* Drops from the syntax tree what is no part, and lists the edits of each limit one by one. */
#include "submatch/parts.h"

#include "automata/nfa.h"

#include <string.h>

enum { STEPS_PER_PART = 200, STEPS_PER_EDIT = 20 };

struct builder {
    struct arena *arena;
    struct compiler *compiler;
    struct string stock; /* the symbols that edits may take and give */
    struct parts parts;
};

/* ---- Edits ---- */

/* The symbols of the text, and one more of each class: it stands for all the others of its class. */
static struct string stock_of(struct arena *arena, const struct alphabet *alphabet,
                              struct set universe, struct set seen)
{
    struct string stock = {0};
    for (size_t i = 0; i < seen.count; i++)
        for (uint32_t symbol = seen.ranges[i].low; symbol <= seen.ranges[i].high; symbol++)
            REF_APPEND(arena, stock.symbols, stock.length, symbol);
    const uint32_t *members = ref_members(arena, alphabet, ref_set_minus(arena, universe, seen));
    for (uint32_t class = 0; class < alphabet->class_count; class ++)
        if (members[class] != NO_SYMBOL)
            REF_APPEND(arena, stock.symbols, stock.length, members[class]);
    return stock;
}

static bool same_string(struct string one, struct string other)
{
    return one.length == other.length &&
           (!one.length || !memcmp(one.symbols, other.symbols, one.length * sizeof *one.symbols));
}

static struct string copy_of(struct arena *arena, struct string string)
{
    uint32_t *symbols = ref_allocate(arena, string.length, sizeof *symbols);
    memcpy(symbols, string.symbols, string.length * sizeof *symbols);
    return (struct string){symbols, string.length};
}

/* Adds an edit at its default price, unless the limit forbids it or a rule overrides it. */
static void add_default(struct arena *arena, struct part *part, enum edit_kind kind,
                        struct string from, struct string to)
{
    const struct limit *limit = part->ast->limit;
    bool writes = kind == EDIT_INS || kind == EDIT_SUB;
    ref_spend(arena, STEPS_PER_EDIT + limit->rule_count);
    if (!ref_edit_fits(limit, kind, limit->prices[kind]) || same_string(from, to) ||
        (writes && limit->written && !ref_set_has(limit->written->symbols, to.symbols[0])))
        return;
    for (size_t i = 0; i < limit->rule_count; i++)
        if (same_string(limit->rules[i].from, from) && same_string(limit->rules[i].to, to))
            return;
    struct rule rule = {copy_of(arena, from), copy_of(arena, to), limit->prices[kind]};
    REF_APPEND(arena, part->edits, part->edit_count, (struct edit){kind, rule});
}

static void list_edits(struct arena *arena, struct part *part, struct string stock)
{
    const struct limit *limit = part->ast->limit;
    for (size_t i = 0; i < stock.length; i++) {
        struct string none = {stock.symbols, 0}, a = {&stock.symbols[i], 1};
        add_default(arena, part, EDIT_INS, none, a);
        add_default(arena, part, EDIT_DEL, a, none);
        for (size_t j = 0; j < stock.length; j++) {
            uint32_t aba[] = {stock.symbols[i], stock.symbols[j], stock.symbols[i]};
            add_default(arena, part, EDIT_SUB, a, (struct string){aba + 1, 1});
            add_default(arena, part, EDIT_SWAP, (struct string){aba, 2},
                        (struct string){aba + 1, 2});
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
        list_edits(builder->arena, part, builder->stock);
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
    struct builder builder = {
        arena, compiler, stock_of(arena, compiler->alphabet, syntax->universe, seen), {0}};
    struct ast *caller = ref_allocate(arena, 1, sizeof *caller);
    *caller = (struct ast){.kind = AST_LIMIT, .child = syntax->root, .limit = &syntax->caller};
    const struct part *outermost = add_part(&builder, caller, 0);
    builder.parts.pattern = outermost->ast == caller ? outermost->child : outermost;
    return builder.parts;
}
