/*
 * The moves of a frame. A part opens, chooses, passes on the moves of the term inside it, and
 * closes.
 */
#include "submatch/frames.h"

/* The part that stands for a repeat with no iteration. It has no node. */
static uint32_t no_iteration(const struct tagged *tagged)
{
    return (uint32_t)tagged->terms.tree->nodes.count;
}

static uint32_t at_phase(struct tagged *tagged, uint32_t node, enum phase phase, uint32_t place)
{
    return frame_intern(tagged, &(struct frame){.node = node, .phase = phase, .progress = place});
}

static uint32_t at_leaf(struct tagged *tagged, uint32_t node, uint32_t plain_term)
{
    return frame_intern(tagged,
                        &(struct frame){.node = node, .phase = PHASE_LEAF, .inner = plain_term});
}

static uint32_t at_child(struct tagged *tagged, uint32_t node, uint32_t child)
{
    struct frame frame = {.node = node, .phase = PHASE_INSIDE, .progress = child};
    return frame_around(tagged, frame, tagged_start(tagged, child));
}

static uint32_t opened(struct tagged *tagged, uint32_t id)
{
    if (id == no_iteration(tagged))
        return at_leaf(tagged, id, TERM_EMPTY);
    const struct node *node = tagged_node(tagged, id);
    if (is_leaf(node))
        return at_leaf(tagged, id, term_of_node(&tagged->terms, id, false));
    if (node->kind == NODE_SEQUENCE || node->kind == NODE_GROUP)
        return at_child(tagged, id, node->child);
    return at_phase(tagged, id, PHASE_CHOOSING, 0);
}

uint32_t tagged_start(struct tagged *tagged, uint32_t node)
{
    return is_tagged(tagged, node) ? at_phase(tagged, node, PHASE_OPENING, 0)
                                   : opened(tagged, node);
}

static uint32_t finished(struct tagged *tagged, uint32_t node)
{
    return is_tagged(tagged, node) ? at_phase(tagged, node, PHASE_CLOSING, 0) : TAGGED_DONE;
}

static uint32_t after_inner(struct tagged *tagged, const struct frame *frame)
{
    enum node_kind kind = tagged_node(tagged, frame->node)->kind;
    if (frame->phase == PHASE_FRESH || (kind == NODE_LIMIT && frame->progress > 0))
        return TAGGED_DEAD;
    if (kind == NODE_REPEAT && frame->progress > 0)
        return at_phase(tagged, frame->node, PHASE_CHOOSING, frame->progress);
    uint32_t next = kind == NODE_SEQUENCE ? tagged_node(tagged, frame->progress)->sibling : NO_ID;
    return next == NO_ID ? finished(tagged, frame->node) : at_child(tagged, frame->node, next);
}

/* A term inside a silent iteration, where no text can be read and no iteration is heard anyway. */
static uint32_t silenced(struct tagged *tagged, uint32_t term)
{
    if (tagged->info.items[term].must_read)
        return TAGGED_DEAD;
    if (tagged->info.items[term].settled == term)
        return term;
    struct frame frame = frame_of(tagged, term);
    frame.phase = PHASE_INSIDE;
    return frame_around(tagged, frame, silenced(tagged, frame.inner));
}

/*
 * Only the outermost silent iteration and the innermost fresh one say anything. Marking the others
 * too would make a number of terms that is exponential in the nesting of repeats.
 */
uint32_t frame_around(struct tagged *tagged, struct frame frame, uint32_t inner)
{
    if (frame.phase == PHASE_SILENT)
        inner = silenced(tagged, inner);
    else if (frame.phase == PHASE_FRESH && tagged->info.items[inner].must_read)
        frame.phase = PHASE_INSIDE;
    if (inner == TAGGED_DEAD)
        return TAGGED_DEAD;
    frame.inner = inner;
    return inner == TAGGED_DONE ? after_inner(tagged, &frame) : frame_intern(tagged, &frame);
}

void frame_pass_on(struct tagged *tagged, const struct frame *frame, struct tagged_move move)
{
    if (frame->phase == PHASE_SILENT && tag_kind(move.tag) < TAG_SILENT)
        move.tag = TAG_NONE;
    move.target = frame_around(tagged, *frame, move.target);
    tagged_emit(tagged, move);
}

static void emit_tag(struct tagged *tagged, enum tag_kind kind, uint32_t value, uint32_t target)
{
    tagged_emit(tagged,
                (struct tagged_move){LABEL_EPSILON, target, make_tag(kind, value), 0, NO_ID});
}

static void derive_leaf(struct tagged *tagged, const struct frame *frame)
{
    struct moves moves = term_moves(&tagged->terms, frame->inner);
    for (uint32_t i = moves.first; i < moves.end; i++) {
        struct move move = move_at(&tagged->terms, i);
        uint32_t target = at_leaf(tagged, frame->node, move.target);
        tagged_emit(tagged, (struct tagged_move){move.label, target, TAG_NONE, move.cost, NO_ID});
    }
    uint32_t tag = is_tagged(tagged, frame->node) ? make_tag(TAG_CLOSE, frame->node) : TAG_NONE;
    if (moves.stop_cost != NO_COST)
        tagged_emit(tagged,
                    (struct tagged_move){LABEL_EPSILON, TAGGED_DONE, tag, moves.stop_cost, NO_ID});
}

static void choose_branch(struct tagged *tagged, uint32_t id)
{
    uint32_t number = 0;
    for (uint32_t child = tagged_node(tagged, id)->child; child != NO_ID;
         child = tagged_node(tagged, child)->sibling)
        emit_tag(tagged, TAG_BRANCH, number++, at_child(tagged, id, child));
}

static void emit_iteration(struct tagged *tagged, uint32_t id, enum phase phase, uint32_t number)
{
    struct frame frame = {.node = id, .phase = phase, .progress = number};
    uint32_t inner = tagged_start(tagged, tagged_node(tagged, id)->child);
    emit_tag(tagged, phase == PHASE_SILENT ? TAG_SILENT : TAG_ITERATE, id,
             frame_around(tagged, frame, inner));
}

static void choose_iteration(struct tagged *tagged, uint32_t id, uint32_t done)
{
    const struct node *node = tagged_node(tagged, id);
    uint32_t may_be_empty = MAX(node->min, 1);
    /* With no maximum, the later iterations are all alike. */
    uint32_t next = node->max == UNBOUNDED ? MIN(done + 1, may_be_empty) : done + 1;
    if (done < node->max) {
        emit_iteration(tagged, id, done < may_be_empty ? PHASE_INSIDE : PHASE_FRESH, next);
        if (done >= may_be_empty)
            emit_iteration(tagged, id, PHASE_SILENT, next);
    }
    if (done < node->min)
        return;
    struct frame none = {.node = id, .phase = PHASE_INSIDE};
    emit_tag(tagged, TAG_STOP, id,
             done > 0 ? finished(tagged, id)
                      : frame_around(tagged, none, tagged_start(tagged, no_iteration(tagged))));
}

static void choose_bounds(struct tagged *tagged, uint32_t id)
{
    struct frame bounded = {.node = id, .phase = PHASE_INSIDE};
    struct frame slack = bounded;
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++) {
        bounded.left[counter] = tagged_limit(tagged, id)->bounds[counter];
        slack.left[counter] = UNBOUNDED;
    }
    uint32_t inner = tagged_start(tagged, tagged_node(tagged, id)->child);
    emit_tag(tagged, TAG_BOUNDED, id, frame_around(tagged, bounded, inner));
    emit_tag(tagged, TAG_SLACK, id, frame_around(tagged, slack, inner));
}

static void derive_choosing(struct tagged *tagged, const struct frame *frame)
{
    enum node_kind kind = tagged_node(tagged, frame->node)->kind;
    if (kind == NODE_CHOICE)
        choose_branch(tagged, frame->node);
    else if (kind == NODE_REPEAT)
        choose_iteration(tagged, frame->node, frame->progress);
    else
        choose_bounds(tagged, frame->node);
}

static void derive_inside(struct tagged *tagged, const struct frame *frame)
{
    if (tagged_node(tagged, frame->node)->kind == NODE_LIMIT) {
        frame_derive_limit(tagged, frame);
        return;
    }
    struct moves moves = tagged_moves(tagged, frame->inner);
    for (uint32_t i = moves.first; i < moves.end; i++)
        frame_pass_on(tagged, frame, tagged->moves.items[i]);
}

void frame_derive(struct tagged *tagged, const struct frame *frame)
{
    switch (frame->phase) {
    case PHASE_OPENING:
        emit_tag(tagged, TAG_OPEN, frame->node, opened(tagged, frame->node));
        break;
    case PHASE_CHOOSING:
        derive_choosing(tagged, frame);
        break;
    case PHASE_CLOSING:
        emit_tag(tagged, TAG_CLOSE, frame->node, TAGGED_DONE);
        break;
    case PHASE_LEAF:
        derive_leaf(tagged, frame);
        break;
    default:
        derive_inside(tagged, frame);
    }
}
