/* The store of tagged terms, and the cache of their moves. */
#include <string.h>

#include "submatch/frames.h"

static bool has_tagged_inner(const struct frame *frame)
{
    return frame->phase >= PHASE_INSIDE;
}

static bool is_inside_limit(const struct tagged *tagged, const struct frame *frame)
{
    return has_tagged_inner(frame) && tagged_node(tagged, frame->node)->kind == NODE_LIMIT;
}

static struct tagged_info new_info(const struct tagged *tagged, const struct frame *frame,
                                   uint32_t term)
{
    struct tagged_info info = {.moves.first = NO_ID,
                               .settled = term,
                               .shape = NO_ID,
                               .in_leaf = frame->phase == PHASE_LEAF};
    if (has_tagged_inner(frame)) {
        const struct tagged_info *inner = &tagged->info.items[frame->inner];
        info.in_leaf = inner->in_leaf;
        info.must_read = frame->phase == PHASE_FRESH || inner->must_read;
        if (frame->phase != PHASE_INSIDE || inner->settled != frame->inner)
            info.settled = NO_ID;
    }
    return info;
}

uint32_t frame_intern(struct tagged *tagged, const struct frame *frame)
{
    struct budget *budget = tagged->terms.budget;
    if (budget_failed(budget) || !VECTOR_RESERVE(budget, tagged->info, tagged->info.count + 1))
        return TAGGED_DEAD;
    size_t bytes = is_inside_limit(tagged, frame) ? sizeof *frame : offsetof(struct frame, plan);
    uint32_t id =
        intern(budget, &tagged->frames, (const uint32_t *)frame, bytes / sizeof(uint32_t));
    if (id == NO_ID)
        return TAGGED_DEAD;
    uint32_t term = FIRST_FRAMED_TERM + id;
    if (term == tagged->info.count)
        tagged->info.items[tagged->info.count++] = new_info(tagged, frame, term);
    return term;
}

static struct frame frame_in(const struct interner *frames, uint32_t term)
{
    struct frame frame = {0};
    uint32_t id = term - FIRST_FRAMED_TERM;
    memcpy(&frame, interned_words(frames, id), interned_length(frames, id) * sizeof(uint32_t));
    return frame;
}

struct frame frame_of(const struct tagged *tagged, uint32_t term)
{
    return frame_in(&tagged->frames, term);
}

uint32_t tagged_settle(struct tagged *tagged, uint32_t term)
{
    if (tagged->info.items[term].settled == NO_ID) {
        struct frame frame = frame_of(tagged, term);
        uint32_t inner =
            frame.phase == PHASE_SILENT ? TAGGED_DEAD : tagged_settle(tagged, frame.inner);
        frame.phase = PHASE_INSIDE;
        uint32_t settled = frame_around(tagged, frame, inner);
        tagged->info.items[term].settled = settled;
    }
    return tagged->info.items[term].settled;
}

/* ---- Moves ---- */

void tagged_emit(struct tagged *tagged, struct tagged_move move)
{
    if (move.target != TAGGED_DEAD)
        VECTOR_PUSH(tagged->terms.budget, tagged->pending, move);
}

/*
 * Moves the pending moves from `base` up into the cache. With `cheapest_only`, of moves that differ
 * only in their edits one is kept, or else each limit round another would triple their number.
 */
static struct moves keep_pending(struct tagged *tagged, size_t base, bool cheapest_only)
{
    size_t count = tagged->pending.count - base;
    tagged->pending.count = base;
    uint32_t first = (uint32_t)tagged->moves.count;
    struct moves moves = {first, first, first, NO_COST};
    if (count == 0 || !VECTOR_RESERVE(tagged->terms.budget, tagged->moves, first + count))
        return moves;
    struct tagged_move *pending = tagged->pending.items + base;
    sort_records((uint32_t *)pending, count, sizeof *pending / sizeof(uint32_t));
    for (size_t i = 0; i < count; i++) {
        if (cheapest_only && i > 0 &&
            memcmp(&pending[i], &pending[i - 1], offsetof(struct tagged_move, cost)) == 0) {
            struct tagged_move *kept = &tagged->moves.items[moves.end - 1];
            if (pending[i].cost == kept->cost && !budget_failed(tagged->terms.budget) &&
                compare_steps(tagged, pending[i].step, kept->step) < 0)
                *kept = pending[i];
            continue;
        }
        tagged->moves.items[moves.end++] = pending[i];
        moves.first_epsilon += pending[i].label < EPSILON_BIT;
    }
    tagged->moves.count = moves.end;
    return moves;
}

struct moves tagged_compute_moves(struct tagged *tagged, uint32_t term)
{
    size_t base = tagged->pending.count;
    bool nested = false; /* the edits of depth 0 all matter, to the report of kinds */
    if (term == TAGGED_KEPT) {
        tagged_emit(tagged, (struct tagged_move){tagged->terms.any_set, term, TAG_NONE, 0, NO_ID});
    } else if (term >= FIRST_FRAMED_TERM && !budget_failed(tagged->terms.budget)) {
        struct frame frame = frame_of(tagged, term);
        nested = tagged->parts[frame.node].depth > 0;
        frame_derive(tagged, &frame);
    }
    struct moves moves = keep_pending(tagged, base, nested);
    tagged->info.items[term].moves = moves;
    return moves;
}

/* ---- The life of the store ---- */

static void add_unframed_terms(struct tagged *tagged)
{
    for (uint32_t term = 0; term < FIRST_FRAMED_TERM; term++)
        VECTOR_PUSH(tagged->terms.budget, tagged->info,
                    ((struct tagged_info){.moves.first = NO_ID, .settled = term, .shape = term}));
}

void tagged_init(struct tagged *tagged, struct budget *budget, const struct tree *tree,
                 const struct alphabet *alphabet, const struct settings *settings)
{
    tagged->most_bytes = budget_cache_size(budget, settings->cache_size);
    terms_init(&tagged->terms, budget, tree, alphabet);
    tagged->parts = parts_build(budget, tree, settings->policy);
    add_unframed_terms(tagged);
}

bool tagged_is_full(const struct tagged *tagged)
{
    size_t bytes = terms_bytes(&tagged->terms) + interner_bytes(&tagged->frames) +
                   tagged->info.count * sizeof(struct tagged_info) +
                   tagged->moves.count * sizeof(struct tagged_move);
    return bytes > tagged->most_bytes;
}

static uint32_t plain_term_in(const struct tagged *tagged, uint32_t term)
{
    if (!tagged->info.items[term].in_leaf)
        return TERM_NOTHING;
    struct frame frame = frame_of(tagged, term);
    return frame.phase == PHASE_LEAF ? frame.inner : plain_term_in(tagged, frame.inner);
}

static uint32_t copy_term(struct tagged *tagged, const struct interner *old, uint32_t term,
                          uint32_t plain_term)
{
    if (term < FIRST_FRAMED_TERM)
        return term;
    struct frame frame = frame_in(old, term);
    if (frame.phase == PHASE_LEAF)
        frame.inner = plain_term;
    else if (has_tagged_inner(&frame))
        frame.inner = copy_term(tagged, old, frame.inner, plain_term);
    return frame_intern(tagged, &frame);
}

void tagged_compact(struct tagged *tagged, uint32_t *roots, size_t count)
{
    struct budget *budget = tagged->terms.budget;
    uint32_t *plain_terms = budget_alloc(budget, count, sizeof *plain_terms);
    if (!plain_terms)
        return;
    for (size_t i = 0; i < count; i++)
        plain_terms[i] = plain_term_in(tagged, roots[i]);
    terms_compact(&tagged->terms, plain_terms, count);

    struct interner old = tagged->frames;
    tagged->frames = (struct interner){0};
    tagged->info.count = tagged->moves.count = 0;
    add_unframed_terms(tagged);
    for (size_t i = 0; i < count; i++)
        roots[i] = copy_term(tagged, &old, roots[i], plain_terms[i]);
    interner_free(budget, &old);
    budget_free(budget, plain_terms);
}
