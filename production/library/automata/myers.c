#include "automata/myers.h"

enum {
    WORD_BITS = 64,
    SYMBOLS_BETWEEN_CUTS = 32,    /* counting bits to cut the column short is dearer than a step */
    SYMBOLS_BETWEEN_LOOKS = 4096, /* at the budget, where the column is one word */
    CYCLES_PER_SYMBOL = 8,
    CYCLES_PER_WORD = 4
};

/* ---- Building ---- */

static bool has_one_price(const struct machine *machine)
{
    const struct tree *tree = machine->terms.tree;
    const struct limit *outer = machine->outer;
    if (!outer || machine->has_assertion || (tree->nodes.items[machine->body].holds & HOLDS_LIMIT))
        return false;
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
        if (machine->bound == UNBOUNDED && outer->bounds[counter] != UNBOUNDED)
            return false;
    uint32_t price = outer->prices[AREX_INSERTION];
    return outer->rule_count == 0 && outer->text_set == tree->any_set && price != 0 &&
           price != AREX_FORBIDDEN && outer->prices[AREX_SWAP] == AREX_FORBIDDEN &&
           outer->prices[AREX_DELETION] == price && outer->prices[AREX_SUBSTITUTION] == price;
}

static bool is_string(const struct graph *graph)
{
    size_t last = graph->nodes.count - 1;
    for (size_t i = 0; i <= last; i++) {
        const struct graph_node *node = &graph->nodes.items[i];
        if ((node->stop_cost != NO_COST) != (i == last) || node->end_edge != MIN(i + 1, last))
            return false;
        if (i < last &&
            (graph->edges.items[i].target != i + 1 || graph->edges.items[i].label >= EPSILON_BIT))
            return false;
    }
    return last > 0;
}

bool myers_build(struct myers *myers, struct machine *machine, bool reversed)
{
    struct terms *terms = &machine->terms;
    const struct node *body = &terms->tree->nodes.items[machine->body];
    const struct graph *graph = &myers->graph;
    if (!has_one_price(machine) ||
        !graph_explore(&myers->graph, terms, term_of_node(terms, machine->body, reversed), NULL,
                       (size_t)body->size + 1) ||
        !is_string(graph))
        return false;
    myers->price = machine->outer->prices[AREX_INSERTION];
    myers->length = (uint32_t)graph->edges.count;
    myers->words = (myers->length + WORD_BITS - 1) / WORD_BITS;
    size_t class_count = machine->alphabet->class_count;
    size_t words = (class_count + 2) * myers->words;
    if (!budget_has_spare(machine->budget, words * sizeof(uint64_t)) ||
        !(myers->matches = budget_alloc(machine->budget, words, sizeof(uint64_t))))
        return false;
    myers->up = myers->matches + class_count * myers->words;
    myers->down = myers->up + myers->words;
    for (uint32_t class_id = 0; class_id < class_count && !budget_failed(machine->budget);
         class_id++) {
        for (uint32_t i = 0; i < myers->length; i++)
            myers->matches[class_id * myers->words + i / WORD_BITS] |=
                (uint64_t)set_has(terms, graph->edges.items[i].label, class_id) << i % WORD_BITS;
        budget_spend(machine->budget, (uint64_t)CYCLES_PER_WORD * myers->length);
    }
    return !budget_failed(machine->budget);
}

void myers_free(struct myers *myers, struct budget *budget)
{
    graph_free(&myers->graph, budget);
    budget_free(budget, myers->matches);
    *myers = (struct myers){0};
}

/* ---- The column ---- */

static uint32_t cells_in(const struct myers *myers, uint32_t word)
{
    return MIN(myers->length - word * WORD_BITS, WORD_BITS);
}

/* The most edits of a match that the walk wants. */
static uint64_t most_edits(const struct walk *walk, const struct myers *myers)
{
    uint32_t bound = MIN(walk->machine->bound, walk->bound);
    return bound >= COST_CEILING ? UINT64_MAX : bound / myers->price;
}

static uint32_t cost_of(const struct myers *myers, uint64_t edits)
{
    return multiply_cost((uint32_t)MIN(edits, COST_CEILING), myers->price);
}

/* The cells below the cut-off are taken to rise by one each, which is never too little. */
static void add_word(struct myers *myers, uint32_t word)
{
    myers->last_word = word;
    myers->up[word] = UINT64_MAX;
    myers->down[word] = 0;
    myers->bottom += cells_in(myers, word);
}

static void extend_column(struct myers *myers, uint64_t most)
{
    while (myers->bottom <= most && myers->last_word + 1 < myers->words)
        add_word(myers, myers->last_word + 1);
}

/* Drops the last words while they are past the bound. False if even the first is. */
static bool cut_column(struct myers *myers, uint64_t most)
{
    for (;; myers->last_word--) {
        uint64_t cells = UINT64_MAX >> (WORD_BITS - cells_in(myers, myers->last_word));
        uint64_t rises = (uint64_t)__builtin_popcountll(myers->up[myers->last_word] & cells);
        if (myers->bottom <= rises || myers->bottom - rises <= most)
            return true;
        if (myers->last_word == 0)
            return false;
        myers->bottom -=
            rises - (uint64_t)__builtin_popcountll(myers->down[myers->last_word] & cells);
    }
}

void myers_start(struct walk *walk, struct myers *myers)
{
    myers->bottom = 0;
    add_word(myers, 0);
    walk->cost = walk->mode & WALK_NONEMPTY ? NO_COST : cost_of(myers, myers->length);
}

bool myers_take_over(struct walk *walk, struct myers *myers, const entry_vector *entries)
{
    struct machine *machine = walk->machine;
    uint32_t *edits = budget_alloc(machine->budget, myers->length + 1, sizeof *edits);
    if (!edits)
        return false;
    /* A frontier leaves out what is past the bound, so any cost past it will do there. */
    for (size_t i = 0; i <= myers->length; i++)
        edits[i] = MIN(machine->bound, COST_CEILING) / myers->price + 1;
    bool is_known = true;
    for (size_t i = 0; i < entries->count && is_known; i++) {
        struct entry entry = entries->items[i];
        uint32_t cell = graph_node_of(&myers->graph, term_operand(&machine->terms, entry.term, 0));
        is_known = cell != NO_ID && entry_cost(entry) < COST_CEILING;
        if (is_known)
            edits[cell] = entry_cost(entry) / myers->price;
    }
    if (!(walk->mode & WALK_ANCHORED))
        edits[0] = 0;
    for (uint32_t i = 0; i < myers->length; i++) {
        uint32_t word = i / WORD_BITS;
        if (i % WORD_BITS == 0)
            myers->up[word] = myers->down[word] = 0;
        edits[i + 1] = MIN(edits[i + 1], edits[i] + 1);
        myers->up[word] |= (uint64_t)(edits[i + 1] > edits[i]) << i % WORD_BITS;
        myers->down[word] |= (uint64_t)(edits[i + 1] < edits[i]) << i % WORD_BITS;
    }
    myers->last_word = myers->words - 1;
    myers->bottom = edits[myers->length];
    budget_free(machine->budget, edits);
    return is_known;
}

/* ---- Steps. WALK_NONEMPTY needs nothing here: a substitution is as cheap as a deletion. ---- */

/* How the cells of a word changed from the last column. */
struct changes {
    uint64_t rose, fell;
};

/* Only the highest bits of `above` count. */
static inline struct changes step_word(uint64_t *up, uint64_t *down, uint64_t matches,
                                       struct changes above)
{
    uint64_t fell_above = above.fell >> (WORD_BITS - 1);
    uint64_t seeds = matches | fell_above;
    uint64_t as_diagonal = (((seeds & *up) + *up) ^ *up) | seeds | *down;
    struct changes changes = {*down | ~(as_diagonal | *up), *up & as_diagonal};
    uint64_t rose_shifted = changes.rose << 1 | above.rose >> (WORD_BITS - 1);
    *up = changes.fell << 1 | fell_above | ~(as_diagonal | rose_shifted);
    *down = rose_shifted & as_diagonal;
    return changes;
}

/* In a search the top cell stays 0. */
static struct changes top_changes(const struct walk *walk)
{
    return (struct changes){walk->mode & WALK_ANCHORED ? UINT64_MAX : 0, 0};
}

/* Steps the last word in registers, while it is the first too and no cell below it is needed. */
__attribute__((always_inline)) static inline void
step_first_word(struct walk *walk, struct myers *myers, size_t stop, uint64_t most, bool reversed)
{
    const struct alphabet *alphabet = walk->machine->alphabet;
    const struct text text = *walk->text;
    const struct changes top = top_changes(walk);
    const uint32_t last_cell = cells_in(myers, 0) - 1;
    uint64_t up = myers->up[0];
    uint64_t down = myers->down[0];
    uint64_t bottom = myers->bottom;
    size_t position = walk->position;
    do {
        struct token token = reversed ? token_before(alphabet, &text, position)
                                      : token_at(alphabet, &text, position);
        position = reversed ? position - token.length : position + token.length;
        if (token.class_id == alphabet->class_count) {
            up = UINT64_MAX;
            down = 0;
            bottom = last_cell + 1;
            continue;
        }
        struct changes changes =
            step_word(&up, &down, myers->matches[(size_t)token.class_id * myers->words], top);
        bottom += (changes.rose >> last_cell & 1) - (changes.fell >> last_cell & 1);
    } while (bottom > most && (reversed ? position > stop : position < stop));
    myers->up[0] = up;
    myers->down[0] = down;
    myers->bottom = bottom;
    walk->position = position;
}

static void step_words(struct walk *walk, struct myers *myers, size_t stop, uint64_t most)
{
    do {
        uint32_t class_id = walk_take_token(walk).class_id;
        if (class_id == walk->machine->alphabet->class_count) {
            myers_start(walk, myers);
            return;
        }
        const uint64_t *matches = myers->matches + (size_t)class_id * myers->words;
        struct changes changes = top_changes(walk);
        for (uint32_t word = 0, last = myers->last_word; word <= last; word++) {
            uint64_t up = myers->up[word];
            uint64_t down = myers->down[word];
            changes = step_word(&up, &down, matches[word], changes);
            myers->up[word] = up;
            myers->down[word] = down;
        }
        uint32_t last_cell = cells_in(myers, myers->last_word) - 1;
        myers->bottom += (changes.rose >> last_cell & 1) - (changes.fell >> last_cell & 1);
    } while (myers->bottom > most && !walk_is_at(walk, stop));
}

bool myers_next(struct walk *walk, struct myers *myers, size_t stop)
{
    struct budget *budget = walk->machine->budget;
    bool reversed = walk->mode & WALK_REVERSED;
    uint64_t most = most_edits(walk, myers);
    for (;;) {
        extend_column(myers, most);
        bool found = !walk->reported && myers->bottom <= most && walk->cost != NO_COST;
        walk->reported = true;
        if (found || walk_is_at(walk, stop) || budget_failed(budget) ||
            (myers->bottom > most && !cut_column(myers, most) && (walk->mode & WALK_ANCHORED)))
            return found;

        size_t from = walk->position;
        uint32_t words = myers->last_word + 1;
        size_t ahead = words > 1 || (walk->mode & WALK_ANCHORED) ? SYMBOLS_BETWEEN_CUTS
                                                                 : SYMBOLS_BETWEEN_LOOKS;
        size_t pause = reversed ? from - MIN(ahead, from - stop) : from + MIN(ahead, stop - from);
        if (words > 1)
            step_words(walk, myers, pause, most);
        else if (reversed)
            step_first_word(walk, myers, pause, most, true);
        else
            step_first_word(walk, myers, pause, most, false);
        extend_column(myers, most);
        walk->cost = cost_of(myers, myers->bottom);
        walk->reported = false;
        budget_spend(budget, (CYCLES_PER_SYMBOL + (uint64_t)CYCLES_PER_WORD * words) *
                                 (reversed ? from - walk->position : walk->position - from));
    }
}
