/*
 * A search decodes the text, finds the matches, and turns their positions into offsets. For base
 * syntax, every search is one call of the proved core, which needs only memory.
 */
#include "pattern.h"

#include "core/all.h"
#include "core/answer.h"
#include "core/automaton.h"
#include "core/matcher.h"

struct decoded_text ref_decode(struct arena *arena, unsigned flags, const struct alphabet *alphabet,
                               struct arex_ref_bytes bytes)
{
    /* The arena's budget keeps the length far below MAX_COUNT. */
    size_t *offsets = ref_allocate(arena, bytes.length + 1, sizeof *offsets);
    uint32_t *symbols = ref_allocate(arena, bytes.length, sizeof *symbols);
    uint32_t *contexts = ref_allocate(arena, bytes.length + 1, sizeof *contexts);
    uint32_t length = 0;
    enum side before = SIDE_EDGE;
    for (size_t at = 0; at < bytes.length; offsets[++length] = at) {
        uint32_t symbol = ref_next_symbol(flags, bytes, &at);
        enum side after = ref_side(flags, symbol);
        symbol = ref_fold(flags, symbol);
        symbols[length] = alphabet ? ref_class_of(alphabet, symbol) : symbol;
        contexts[length] = CONTEXT(before, after);
        before = after;
    }
    contexts[length] = CONTEXT(before, SIDE_EDGE);
    return (struct decoded_text){{symbols, contexts, length}, offsets};
}

static const enum question questions[] = {[AREX_REF_MATCH] = ASK_MATCH,
                                          [AREX_REF_ENDS] = ASK_ENDS,
                                          [AREX_REF_BEST] = ASK_BEST,
                                          [AREX_REF_ALL] = ASK_ALL};

/* ---- Base syntax. This and the next part return what ref_answer does. ---- */

static uint32_t room_for(const struct arex_ref_pattern *pattern)
{
    return ref_room(pattern->tree.nodes[pattern->tree.root].size, pattern->edits);
}

static struct workspace space_to_build(struct arena *arena, const struct arex_ref_pattern *pattern)
{
    uint32_t size = pattern->tree.nodes[pattern->tree.root].size;
    return (struct workspace){
        .edges = ref_allocate(arena, size, sizeof(struct edge)),
        .arcs = ref_allocate(arena, room_for(pattern), ARCS_PER_STATE * sizeof(struct arc))};
}

struct automaton ref_base_automaton(struct arena *arena, const struct arex_ref_pattern *pattern)
{
    struct workspace space = space_to_build(arena, pattern);
    struct automaton automaton =
        ref_automaton(pattern->tree, pattern->edits, true, space.edges, space.arcs);
    ref_release(arena, space.edges);
    return automaton;
}

static int64_t search_base(struct arex_ref_pattern *pattern, enum arex_ref_op op, struct text text,
                           struct match *matches)
{
    struct arena *arena = &pattern->per_search;
    struct workspace space = space_to_build(arena, pattern);
    space.column = ref_allocate(arena, room_for(pattern) + 1, sizeof *space.column);
    space.spare = ref_allocate(arena, room_for(pattern) + 1, sizeof *space.spare);
    space.ranks = ref_allocate(arena, text.length + 1, sizeof *space.ranks);
    return ref_answer((struct request){pattern->tree, pattern->edits, text, questions[op]}, space,
                      matches);
}

/* ---- Any other pattern ---- */

static int64_t run(struct arena *arena, struct automaton automaton, enum arex_ref_op op,
                   struct text text, struct match *matches)
{
    size_t states = (size_t)automaton.clones.state_count;
    int64_t *columns = ref_allocate(arena, 2 * states, sizeof *columns);
    int64_t *ranks = ref_allocate(arena, text.length + 1, sizeof *ranks);
    struct workspace space = {.column = columns, .spare = columns + states, .ranks = ranks};
    if (op == AREX_REF_ALL)
        return ref_all(automaton, text, space, matches);
    struct starts starts = {0, op == AREX_REF_MATCH ? 0 : text.length};
    ref_match(automaton.clones, text, starts, space.column, space.spare, ranks);
    return ref_list(questions[op], ranks, text.length, automaton.ceiling, matches);
}

static int64_t search_compiled(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                               struct text text, struct match *matches)
{
    if (pattern->syntax.needs_text || !pattern->automaton.clones.arcs)
        ref_recompile(pattern, LARGEST_USUAL_BOUND, &text);
    for (;;) {
        int64_t count = run(&pattern->per_search, pattern->automaton, op, text, matches);
        uint64_t dearest = count == OVERPRICED ? TOO_COSTLY : 0;
        for (int64_t i = 0; i < count; i++)
            dearest = matches[i].cost > dearest ? matches[i].cost : dearest;
        if (dearest <= pattern->compiler.exact_up_to)
            return count;

        /* A bound that was left out might have been broken, so it is put back. */
        ref_recompile(pattern, (uint32_t)dearest, &text);
    }
}

struct arex_ref_matches ref_search(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                                   struct arex_ref_bytes bytes)
{
    struct arena *arena = &pattern->per_search;
    ref_clear(arena);
    const struct alphabet *alphabet = pattern->is_proved ? NULL : ref_alphabet_of(pattern);
    struct decoded_text input = ref_decode(arena, pattern->syntax.flags, alphabet, bytes);
    size_t most = op == AREX_REF_ENDS || op == AREX_REF_ALL ? input.text.length + 1 : 1;
    struct match *matches = ref_allocate(arena, most, sizeof *matches);
    int64_t count = pattern->is_proved ? search_base(pattern, op, input.text, matches)
                                       : search_compiled(pattern, op, input.text, matches);
    if (count == MALFORMED)
        ref_fail(arena, AREX_REF_INTERNAL, AREX_REF_NULL, "the core refuses the request");
    if (count == OVERPRICED)
        ref_fail(arena, AREX_REF_LIMIT, AREX_REF_NULL, "a match may cost at most %d",
                 TOO_COSTLY - 1);

    struct arex_ref_match *items = ref_allocate(arena, (size_t)count, sizeof *items);
    for (int64_t i = 0; i < count; i++)
        items[i] = (struct arex_ref_match){(int64_t)input.offsets[matches[i].start],
                                           (int64_t)input.offsets[matches[i].end],
                                           (int64_t)matches[i].cost};
    return (struct arex_ref_matches){items, (size_t)count};
}
