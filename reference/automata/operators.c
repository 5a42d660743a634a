/* Each named operator is a product, a complement, or its operand put through an editor. */
#include "automata/operators.h"

#include "automata/editors.h"
#include "automata/products.h"
#include "core/matcher.h"

enum { MAX_SHUFFLESTAR_TEXT = 12 };

/* ---- By products ---- */

static struct nfa either(struct arena *arena, struct nfa a, struct nfa b)
{
    struct nfa result = ref_new_nfa();
    ref_splice(arena, &result, a, result.start, result.final);
    ref_splice(arena, &result, b, result.start, result.final);
    return result;
}

static struct nfa difference(const struct operands *of, struct nfa wanted, struct nfa unwanted)
{
    return ref_product(of->arena, PRODUCT_AND, wanted,
                       ref_complement(of->arena, unwanted, of->alphabet->class_count));
}

static struct nfa build_and(const struct operands *of)
{
    return ref_product(of->arena, PRODUCT_AND, of->a, of->b);
}

static struct nfa build_not(const struct operands *of)
{
    return ref_complement(of->arena, of->a, of->alphabet->class_count);
}

static struct nfa build_minus(const struct operands *of)
{
    return difference(of, of->a, of->b);
}

static struct nfa build_xor(const struct operands *of)
{
    struct nfa only_a = difference(of, of->a, of->b);
    return either(of->arena, only_a, difference(of, of->b, of->a));
}

static struct nfa build_shuffle(const struct operands *of)
{
    return ref_product(of->arena, PRODUCT_SHUFFLE, of->a, of->b);
}

static struct nfa build_lquot(const struct operands *of)
{
    return ref_product(of->arena, PRODUCT_QUOTIENT, of->a, of->b);
}

static struct nfa build_rquot(const struct operands *of)
{
    return ref_reverse(
        ref_product(of->arena, PRODUCT_QUOTIENT, ref_reverse(of->b), ref_reverse(of->a)));
}

static struct nfa build_reverse(const struct operands *of)
{
    return ref_reverse(of->a);
}

static struct nfa build_tilde(const struct operands *of)
{
    struct nfa empty_word = {.state_count = 1};
    return either(of->arena, of->a, empty_word);
}

/* ---- By editors ---- */

static struct nfa edited(const struct operands *of, struct editor editor)
{
    return ref_nfa_of_clones(of->arena, ref_clones_of(of->arena, of->a, editor));
}

/* Moves of one kind, then moves of another; or the two kinds mixed. */
static struct nfa two_moves(const struct operands *of, enum move_kind first, enum move_kind second,
                            bool mixed)
{
    struct editor_draft draft = ref_new_editor(of->arena, of->alphabet);
    ref_allow(&draft, first, 0, 0, draft.every_class);
    ref_allow(&draft, second, 0, mixed ? 0 : 1, draft.every_class);
    ref_allow_rest(&draft, 0, true);
    if (!mixed) {
        draft.editor.state_count = 2;
        ref_allow(&draft, second, 1, 1, draft.every_class);
        ref_allow_rest(&draft, 1, true);
    }
    return edited(of, draft.editor);
}

static struct nfa build_prefixes(const struct operands *of)
{
    return two_moves(of, MOVE_KEEP, MOVE_DROP, false);
}

static struct nfa build_suffixes(const struct operands *of)
{
    return two_moves(of, MOVE_DROP, MOVE_KEEP, false);
}

static struct nfa build_up(const struct operands *of)
{
    return two_moves(of, MOVE_KEEP, MOVE_ADD, true);
}

static struct nfa build_down(const struct operands *of)
{
    return two_moves(of, MOVE_KEEP, MOVE_DROP, true);
}

static struct nfa build_bar(const struct operands *of)
{
    return edited(of, ref_nonempty_editor(of->arena, of->alphabet));
}

/* The state is the number of symbols taken, modulo K. */
static struct nfa build_every(const struct operands *of)
{
    struct editor_draft draft = ref_new_editor(of->arena, of->alphabet);
    uint32_t stride = of->node->named.stride;
    draft.editor.state_count = stride;
    for (uint32_t state = 0; state < stride; state++) {
        ref_allow(&draft, state + 1 == of->node->named.first ? MOVE_KEEP : MOVE_DROP, state,
                  (state + 1) % stride, draft.every_class);
        ref_allow_rest(&draft, state, true);
    }
    return edited(of, draft.editor);
}

static struct nfa mapped(const struct operands *of, bool inverse)
{
    struct editor_draft draft = ref_new_editor(of->arena, of->alphabet);
    struct set listed = {0};
    for (size_t i = 0; i < of->node->named.mapping_count; i++) {
        struct rule mapping = of->node->named.mappings[i];
        uint32_t source = ref_class_of(of->alphabet, mapping.from.symbols[0]);
        ref_set_add(of->arena, &listed, source, source);
        ref_allow_rule(&draft, inverse ? (struct rule){mapping.to, mapping.from, 0} : mapping);
    }
    ref_set_normalise(&listed);
    ref_allow(&draft, MOVE_KEEP, 0, 0, ref_set_minus(of->arena, draft.every_class, listed));
    ref_allow_rest(&draft, 0, true);
    return edited(of, draft.editor);
}

static struct nfa build_hom(const struct operands *of)
{
    return mapped(of, false);
}

static struct nfa build_invhom(const struct operands *of)
{
    return mapped(of, true);
}

/* ---- shufflestar, for one text. A subsequence of the text is a bit mask of its positions. ---- */

/* The cost in the operand of each subsequence, or NO_PATH. */
static int64_t *price_subsequences(const struct operands *of)
{
    struct clones operand =
        ref_clones_of(of->arena, of->a, ref_identity_editor(of->arena, of->alphabet));
    size_t count = (size_t)1 << of->text->length, states = (size_t)operand.state_count;
    ref_spend(of->arena, count * (states + (size_t)operand.arc_count));
    int64_t *costs = ref_allocate(of->arena, count, sizeof *costs);
    int64_t *columns = ref_allocate(of->arena, 2 * states, sizeof *columns);
    for (size_t mask = 0; mask < count; mask++) {
        uint32_t symbols[MAX_SHUFFLESTAR_TEXT];
        int64_t ranks[MAX_SHUFFLESTAR_TEXT + 1];
        struct text word = {symbols, of->text->contexts, 0}; /* the operand has no marks */
        for (uint32_t i = 0; i < of->text->length; i++)
            if (mask >> i & 1)
                symbols[word.length++] = of->text->symbols[i];
        ref_match(operand, word, true, columns, columns + states, ranks);
        costs[mask] = ranks[word.length] == NO_PATH ? NO_PATH : ranks[word.length] / RANKS_PER_COST;
    }
    return costs;
}

/* Lowers each cost to that of the cheapest way to split the subsequence into several. */
static void price_splits(int64_t *costs, size_t count)
{
    costs[0] = 0;
    for (size_t mask = 1; mask < count; mask++)
        for (size_t part = (mask - 1) & mask; part; part = (part - 1) & mask)
            if (costs[part] != NO_PATH && costs[mask ^ part] < costs[mask] - costs[part])
                costs[mask] = costs[part] + costs[mask ^ part];
}

/* Grows a trie of the distinct subsequences that extend `mask` with positions from `next` on. */
static void add_words(const struct operands *of, const int64_t *costs, struct nfa *trie,
                      uint64_t state, size_t mask, uint32_t next)
{
    const uint32_t *symbols = of->text->symbols;
    if (costs[mask] != NO_PATH)
        ref_add_edge(
            of->arena, trie,
            (struct edge){.from = state, .to = trie->final, .cost = (uint64_t)costs[mask]});
    for (uint32_t i = next; i < of->text->length; i++) {
        uint32_t first = next;
        while (symbols[first] != symbols[i])
            first++;
        if (first < i)
            continue;
        uint64_t child = trie->state_count++;
        ref_add_edge(of->arena, trie,
                     (struct edge){state, child, LABEL_SYMBOL, symbols[i], symbols[i], 0});
        add_words(of, costs, trie, child, mask | (size_t)1 << i, i + 1);
    }
}

/* Only OPERATOR_KEEPS_SYMBOLS may stand round it, so no word matters but the subsequences. */
static struct nfa build_shufflestar(const struct operands *of)
{
    if (of->text->length > MAX_SHUFFLESTAR_TEXT)
        ref_fail(of->arena, REFERENCE_OVER_BUDGET, (int64_t)of->node->offset,
                 "the reference matches shufflestar on texts of at most %d symbols",
                 MAX_SHUFFLESTAR_TEXT);
    int64_t *costs = price_subsequences(of);
    price_splits(costs, (size_t)1 << of->text->length);
    struct nfa trie = ref_new_nfa();
    add_words(of, costs, &trie, trie.start, 0, 0);
    return ref_tidy(of->arena, trie);
}

#define BOOLEAN (OPERATOR_BOOLEAN | OPERATOR_KEEPS_SYMBOLS)

const struct named_operator ref_operators[] = {
    {"and", 2, BOOLEAN, build_and},
    {"not", 1, BOOLEAN | OPERATOR_NEGATES, build_not},
    {"minus", 2, BOOLEAN | OPERATOR_NEGATES, build_minus},
    {"xor", 2, BOOLEAN | OPERATOR_NEGATES, build_xor},
    {"shuffle", 2, OPERATOR_KEEPS_SYMBOLS, build_shuffle},
    {"shufflestar", 1, OPERATOR_NEEDS_TEXT, build_shufflestar},
    {"lquot", 2, 0, build_lquot},
    {"rquot", 2, 0, build_rquot},
    {"prefixes", 1, 0, build_prefixes},
    {"suffixes", 1, 0, build_suffixes},
    {"reverse", 1, 0, build_reverse},
    {"hom", 1, OPERATOR_TAKES_MAPPINGS, build_hom},
    {"invhom", 1, OPERATOR_TAKES_MAPPINGS, build_invhom},
    {"every", 1, OPERATOR_TAKES_STRIDE, build_every},
    {"up", 1, 0, build_up},
    {"down", 1, 0, build_down},
    {"tilde", 1, OPERATOR_KEEPS_SYMBOLS, build_tilde},
    {"bar", 1, OPERATOR_KEEPS_SYMBOLS, build_bar},
    {0}};
