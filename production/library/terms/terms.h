/*
 * Terms and their derivatives.
 *
 * A term is a normalised expression over classes of symbols, hash-consed behind an integer. Its
 * *moves* are its partial derivatives for all classes at once (Antimirov's linear form), computed
 * on first use and kept. A move has a cost, and either reads one symbol of a set or is an *epsilon
 * move*, which reads nothing and may test an assertion. Deletions are epsilon moves, which is why a
 * cycle of free deletions needs no special care: whoever follows moves visits each term once.
 *
 * The cost of a word is the least sum along moves that read it, plus the last term's `stop_cost`.
 * After a failure in the budget, constructors return TERM_NOTHING and the store must be discarded.
 */
#ifndef AREX_TERMS_TERMS_H
#define AREX_TERMS_TERMS_H

#include "syntax/alphabet.h"

#define NO_COST UINT32_MAX
#define COST_CEILING (AREX_MAX_COST + 1U) /* where sums saturate */

static inline uint32_t add_costs(uint32_t one, uint32_t other)
{
    return one == NO_COST || other == NO_COST ? NO_COST : MIN(one + other, COST_CEILING);
}

static inline uint32_t multiply_cost(uint32_t cost, uint32_t times)
{
    return cost == NO_COST ? NO_COST : (uint32_t)MIN((uint64_t)cost * times, COST_CEILING);
}

enum { TERM_NOTHING, TERM_EMPTY }; /* the ids of the empty language and the empty word */
enum { SET_NONE };

/* A term is a kind, its operands, and then the numbers listed here. */
enum term_kind {
    KIND_NOTHING,
    KIND_EMPTY,
    KIND_SET,       /* the set */
    KIND_ASSERTION, /* the contexts */
    KIND_CONCAT,    /* the head is never a concatenation */
    KIND_UNION,     /* the operands ascend */
    KIND_REPEAT,    /* min, max */
    KIND_LIMIT, /* the tree's limit, whether its rules are reversed, what is left of each bound */
    KIND_AND,
    KIND_NOT,
    KIND_SHUFFLE, /* how many copies of each operand; the operands ascend */
    KIND_SHUFFLESTAR,
    KIND_LQUOT,
    KIND_RQUOT,
    KIND_HOM,    /* the tree's node, whether its images are reversed */
    KIND_INVHOM, /* the same */
    KIND_EVERY,  /* K, how many symbols to drop before the next one that is kept */
    KIND_DOWN
};

enum { LIMIT_INDEX, LIMIT_REVERSED, LIMIT_LEFT }; /* places among the numbers of a limit */

enum {
    TERM_FREE_EMPTY = 1 << 0, /* known to match the empty word at cost 0 */
    TERM_FREE_WORD = 1 << 1,  /* known to match some word at cost 0 */
    TERM_HAS_ASSERTION = 1 << 2,
    TERM_HAS_BOUND = 1 << 3 /* other terms may have its shape */
};

/* A label is a set, or EPSILON_BIT with the contexts in which the move may be made. */
#define EPSILON_BIT 0x80000000U
#define LABEL_EPSILON (EPSILON_BIT | EVERY_CONTEXT) /* a plain one, with no assertion */

struct move {
    uint32_t label, target, cost;
};

/* In terms->moves: those that read a symbol, then the epsilon moves. Free ones lead both. */
struct moves {
    uint32_t first, first_epsilon, end;
    uint32_t stop_cost; /* the cost of stopping here, or NO_COST */
};

struct term_info {
    struct moves moves; /* `first` is NO_ID until they are computed */
    uint32_t shape;     /* the first term that differs from this one only in what is left */
    uint32_t flags;
};

struct terms {
    struct budget *budget;
    const struct tree *tree;
    const struct alphabet *alphabet;
    bool factor_unions; /* translate ab|ac as a(b|c), so that word lists make small states */

    struct interner sets; /* a bit for each class */
    uint32_t set_words;
    uint32_t any_set;
    uint32_t *tree_sets; /* for each of the tree's sets, 1 + its set here, or 0 before first use */
    uint32_t *set_buffer;

    struct interner table, shapes;
    word_vector shape_terms;
    VECTOR(struct term_info) info;
    VECTOR(struct move) moves;
    uint32_t everything; /* the term .* */
    uint32_t epoch;      /* changes whenever terms are renumbered or dropped */

    word_vector key;
    word_vector stack;           /* operands being collected; each user pops what it pushed */
    VECTOR(struct move) pending; /* moves being collected, likewise */
};

/* ---- store.c ---- */

/* `terms` starts zeroed. */
void terms_init(struct terms *terms, struct budget *budget, const struct tree *tree,
                const struct alphabet *alphabet);
size_t terms_bytes(const struct terms *terms);

/* Drops every term that `roots` do not contain, and renumbers `roots`. Sets keep their ids. */
void terms_compact(struct terms *terms, uint32_t *roots, size_t count);

/* Interns a term as given, without normalising it. The arrays must not point into the store. */
uint32_t term_make(struct terms *terms, enum term_kind kind, const uint32_t *operands,
                   size_t operand_count, const uint32_t *numbers, size_t number_count);

/* The term with its first operand replaced; TERM_NOTHING if the operand is. */
uint32_t term_around(struct terms *terms, uint32_t term, uint32_t operand);

/* For terms of one shape: whether `wide` has at least as much left as `narrow` everywhere. */
bool term_subsumes(const struct terms *terms, uint32_t wide, uint32_t narrow);

static inline uint32_t term_count(const struct terms *terms)
{
    return (uint32_t)terms->info.count;
}

static inline enum term_kind term_kind(const struct terms *terms, uint32_t term)
{
    return (enum term_kind)(interned_words(&terms->table, term)[0] & 0xFF);
}

static inline uint32_t term_operand_count(const struct terms *terms, uint32_t term)
{
    return interned_words(&terms->table, term)[0] >> 8;
}

static inline uint32_t term_operand(const struct terms *terms, uint32_t term, uint32_t index)
{
    return interned_words(&terms->table, term)[1 + index];
}

static inline uint32_t term_number(const struct terms *terms, uint32_t term, uint32_t index)
{
    return term_operand(terms, term, term_operand_count(terms, term) + index);
}

static inline bool term_has(const struct terms *terms, uint32_t term, uint32_t flag)
{
    return (terms->info.items[term].flags & flag) != 0;
}

/* ---- sets.c ---- */

static inline bool set_has(const struct terms *terms, uint32_t set, uint32_t class_id)
{
    return terms->sets.words.items[(size_t)set * terms->set_words + class_id / 32] >>
               class_id % 32 &
           1;
}

/* These three build one set at a time. */
void set_begin(struct terms *terms);
void set_add_class(struct terms *terms, uint32_t class_id);
uint32_t set_finish(struct terms *terms);

uint32_t set_from_tree(struct terms *terms, uint32_t tree_set);
uint32_t set_of_class(struct terms *terms, uint32_t class_id);
uint32_t set_union(struct terms *terms, uint32_t one, uint32_t other);
uint32_t set_intersection(struct terms *terms, uint32_t one, uint32_t other);
uint32_t set_difference(struct terms *terms, uint32_t one, uint32_t other);
uint32_t set_without_symbol(struct terms *terms, uint32_t set, uint32_t symbol);

/* ---- normal_form.c ---- */

uint32_t term_set(struct terms *terms, uint32_t set);
uint32_t term_concat(struct terms *terms, uint32_t head, uint32_t tail);
uint32_t term_either(struct terms *terms, uint32_t one, uint32_t other);
uint32_t term_repeat(struct terms *terms, uint32_t body, uint32_t min, uint32_t max);
uint32_t term_limit(struct terms *terms, uint32_t body, uint32_t limit, bool reversed,
                    const uint32_t left[COUNTER_COUNT]);
uint32_t term_and(struct terms *terms, uint32_t one, uint32_t other);
uint32_t term_not(struct terms *terms, uint32_t term);
uint32_t term_shuffle(struct terms *terms, uint32_t one, uint32_t other);
uint32_t term_pair(struct terms *terms, enum term_kind kind, uint32_t left, uint32_t right);

/* A shuffle with one copy of operand `index` replaced. */
uint32_t term_shuffle_replacing(struct terms *terms, uint32_t shuffle, uint32_t index,
                                uint32_t replacement);

/* The union of terms->stack from `base` up, which it pops. */
uint32_t term_union(struct terms *terms, size_t base);

/* ---- translate.c ---- */

/* The term for a node of the tree, or for its words read backwards. */
uint32_t term_of_node(struct terms *terms, uint32_t node, bool reversed);

/* ---- default_edits.c ---- */

/* How many symbols each kind takes from the pattern, and gives to the text. */
extern const struct edit_lengths {
    uint32_t from, to;
} default_edit_lengths[PRICED_KINDS];

/* Goes through the edits of one kind that no rule overrides. Set only the first four fields. */
struct default_edits {
    const struct limit *limit;
    arex_edit_kind kind;
    uint32_t xs, ys; /* the sets of first symbols that may be taken and given; used up on the way */
    uint32_t next_rule;
    uint32_t taken, given; /* the answer: each pair of a member of these two is a default edit */
};

bool next_default_edits(struct terms *terms, struct default_edits *edits);

/* ---- moves.c ---- */

struct moves term_compute_moves(struct terms *terms, uint32_t term);

static inline struct moves term_moves(struct terms *terms, uint32_t term)
{
    struct moves known = terms->info.items[term].moves;
    return known.first != NO_ID ? known : term_compute_moves(terms, term);
}

/* A copy, since terms->moves may move whenever a term's moves are computed. */
static inline struct move move_at(const struct terms *terms, uint32_t index)
{
    return terms->moves.items[index];
}

#endif
