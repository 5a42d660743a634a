/*
 * Tagged terms: partial derivatives that remember where in the pattern they stand.
 *
 * The normal form of terms/ forgets the shape of the pattern, which is all that groups are about. A
 * tagged term is instead a chain of *frames*, one for each part that is open, from the whole
 * pattern down to a leaf; only the leaf holds a plain term. Its moves are labelled as plain moves
 * are, and are likewise computed on first use and kept. An epsilon move may carry one of
 * Wingbrant's *tags*, and any move may carry *steps* of edits.
 *
 * An edit is made one step at a time: the n-th step takes the n-th symbol of its pattern string
 * from the operand and gives out the n-th of its text string, where they have one. So a tag that is
 * passed in the middle of a swap or a rule falls where specs/standard/submatches.md puts the cut.
 */
#ifndef AREX_SUBMATCH_TAGGED_H
#define AREX_SUBMATCH_TAGGED_H

#include "submatch/parts.h"
#include "terms/terms.h"

/* The terms with no frame. TAGGED_KEPT reads anything: it holds a parse that ended early. */
enum { TAGGED_DEAD, TAGGED_DONE, TAGGED_KEPT, FIRST_FRAMED_TERM };

/* Each but TAG_BRANCH, which has the number of the branch, names a node. */
enum tag_kind {
    TAG_NONE,
    TAG_OPEN,
    TAG_CLOSE,
    TAG_BRANCH,
    TAG_ITERATE,
    TAG_STOP,
    TAG_FINISH, /* closes group 0 */

    /* The rest only let whoever follows moves leave some out. */
    TAG_SILENT,  /* a silent iteration starts */
    TAG_BOUNDED, /* a limit is entered with its bounds, */
    TAG_SLACK    /* or without, which saves terms when a match is too cheap to reach them */
};

enum { TAG_KIND_BITS = 4 };

static inline uint32_t make_tag(enum tag_kind kind, uint32_t value)
{
    return kind | value << TAG_KIND_BITS;
}

static inline enum tag_kind tag_kind(uint32_t tag)
{
    return (enum tag_kind)(tag & ((1U << TAG_KIND_BITS) - 1));
}

static inline uint32_t tag_value(uint32_t tag)
{
    return tag >> TAG_KIND_BITS;
}

struct set_string {
    uint32_t length;
    uint32_t sets[AREX_MAX_RULE_SYMBOLS];
};

/* Any member of each set will do, but that a swap gives out the symbols that it took. */
struct edit_plan {
    uint32_t limit_node, kind, price;
    uint32_t rule; /* its index in the limit; 0 for the other kinds */
    struct set_string from, to;
};

/* Of edits that give the same spans at the same cost, a script first makes the one of least rank. */
static inline uint64_t edit_rank(const struct edit_plan *plan)
{
    return 1 + ((uint64_t)plan->price << 40 | (uint64_t)plan->kind << 32 | plan->rule);
}

struct edit_step {
    uint32_t plan, index;
    uint32_t inner; /* the step that a limit further in makes in the same move, or NO_ID */
};

struct tagged_move {
    uint32_t label, target, tag, cost;
    uint32_t step; /* the outermost, or NO_ID */
};

struct tagged_info {
    struct moves moves; /* `first` is NO_ID until they are computed; `stop_cost` is not used */
    uint32_t settled;   /* what tagged_settle gives, or NO_ID before it is asked */
    uint32_t shape;     /* see subsumption.c; likewise */
    uint32_t entry;     /* for whoever follows moves to find a term in its list; may be stale */
    bool must_read;     /* some iteration in it cannot end before it reads text */
    bool in_leaf;       /* only there may text be inserted, so that parts fill their parent */
};

struct tagged {
    struct terms terms; /* of the leaves, and all sets */
    struct part *parts;
    size_t most_bytes; /* past which tagged_is_full */

    struct interner frames, plans, steps;
    VECTOR(struct tagged_info) info;
    VECTOR(struct tagged_move) moves, pending;
};

/* `tagged` starts zeroed. After a failure in the budget it is of no more use. */
void tagged_init(struct tagged *tagged, struct budget *budget, const struct tree *tree,
                 const struct alphabet *alphabet, const struct settings *settings);

bool tagged_is_full(const struct tagged *tagged);

/* Drops every term but `roots`, and renumbers those. Sets, plans and steps keep their ids. */
void tagged_compact(struct tagged *tagged, uint32_t *roots, size_t count);

/* The term for the start of a node. */
uint32_t tagged_start(struct tagged *tagged, uint32_t node);

/* What a term becomes when the move that led to it has read a symbol of the text itself. */
uint32_t tagged_settle(struct tagged *tagged, uint32_t term);

struct moves tagged_compute_moves(struct tagged *tagged, uint32_t term);

static inline struct moves tagged_moves(struct tagged *tagged, uint32_t term)
{
    struct moves known = tagged->info.items[term].moves;
    return known.first != NO_ID ? known : tagged_compute_moves(tagged, term);
}

static inline const struct node *tagged_node(const struct tagged *tagged, uint32_t node)
{
    return &tagged->terms.tree->nodes.items[node];
}

static inline const struct limit *tagged_limit(const struct tagged *tagged, uint32_t node)
{
    return &tagged->terms.tree->limits.items[tagged_node(tagged, node)->value];
}

/* A part that is no group and has no preference needs no tag to open and close. */
static inline bool is_tagged(const struct tagged *tagged, uint32_t node)
{
    return tagged->parts[node].preference != PREFERS_NOTHING ||
           tagged_node(tagged, node)->kind == NODE_GROUP;
}

/* ---- plans.c ---- */

/* For the answer that next_default_edits has left in `edits`. */
struct edit_plan plan_of_default(uint32_t limit_node, const struct default_edits *edits);
struct edit_plan plan_of_rule(struct tagged *tagged, uint32_t limit_node, uint32_t index);

/* A rule that takes no symbol starts only with SET_NONE. */
bool rule_can_start_with(const struct terms *terms, const struct rule *rule, uint32_t set);

/* Whether a move that reads `set` can supply the symbol that the plan takes at `index`. */
bool plan_can_take(struct terms *terms, const struct edit_plan *plan, uint32_t index, uint32_t set);

/* These two give NO_ID on failure, and the next two undo them. */
uint32_t tagged_plan_id(struct tagged *tagged, const struct edit_plan *plan);
uint32_t tagged_step_id(struct tagged *tagged, struct edit_step step);
struct edit_plan tagged_plan(const struct tagged *tagged, uint32_t plan);
struct edit_step tagged_step(const struct tagged *tagged, uint32_t step);

/* Orders steps by edit_rank, outermost first, and never by their ids. NO_ID comes first. */
int compare_steps(const struct tagged *tagged, uint32_t one, uint32_t other);

/* ---- members.c ---- */

/* Equal, or under icase equal but for case. */
bool is_same_symbol(const struct terms *terms, uint32_t one, uint32_t other);

/* A member of `set`, readable if one is, that is not the same as `unlike`; or NO_ID. */
uint32_t member_unlike(const struct terms *terms, uint32_t set, uint32_t unlike);

#endif
