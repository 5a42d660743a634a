/*
 * The moves inside a limit. Between edits, a move of the operand is passed on or becomes the first
 * step of an edit. Within one, only the steps that are due may follow, and tags between them.
 */
#include "submatch/frames.h"

enum { CYCLES_PER_RULE = 20 };

/* What stands in for the operand's move in a step that takes nothing from it. */
static struct tagged_move standing_still(const struct frame *frame)
{
    return (struct tagged_move){SET_NONE, frame->inner, TAG_NONE, 0, NO_ID};
}

static void emit_step(struct tagged *tagged, struct frame frame, const struct edit_plan *plan,
                      struct tagged_move move)
{
    struct edit_step step = {frame.plan, frame.progress, move.step};
    move.step = tagged_step_id(tagged, step);
    move.label = step.index < plan->to.length ? plan->to.sets[step.index] : LABEL_EPSILON;
    if (++frame.progress == MAX(plan->from.length, plan->to.length))
        frame.plan = frame.progress = 0;
    frame_pass_on(tagged, &frame, move);
}

static void continue_edit(struct tagged *tagged, const struct frame *frame)
{
    struct edit_plan plan = tagged_plan(tagged, frame->plan);
    if (frame->progress >= plan.from.length) {
        emit_step(tagged, *frame, &plan, standing_still(frame));
        return;
    }
    struct moves moves = tagged_moves(tagged, frame->inner);
    for (uint32_t i = moves.first; i < moves.end; i++) {
        struct tagged_move move = tagged->moves.items[i];
        if (move.label == LABEL_EPSILON)
            frame_pass_on(tagged, frame, move);
        else if (i < moves.first_epsilon &&
                 plan_can_take(&tagged->terms, &plan, frame->progress, move.label))
            emit_step(tagged, *frame, &plan, move);
    }
}

/* An edit that fits the limit, about to be made with a move of the operand. */
struct opening {
    struct tagged *tagged;
    const struct limit *limit;
    struct frame frame; /* with the edit paid for */
    struct tagged_move move;
    arex_edit_kind kind;
};

/* Says whether the edit fits. `rule_price` is ignored for the default kinds. */
static bool open_edit(struct opening *opening, const struct opening *unedited, arex_edit_kind kind,
                      uint32_t rule_price)
{
    *opening = *unedited;
    opening->kind = kind;
    return limit_spend(opening->limit, opening->frame.left, kind, rule_price) != AREX_FORBIDDEN;
}

static void emit_edit(const struct opening *opening, struct edit_plan plan)
{
    struct frame frame = opening->frame;
    frame.plan = tagged_plan_id(opening->tagged, &plan);
    struct tagged_move move = opening->move;
    move.cost = add_costs(move.cost, plan.price);
    emit_step(opening->tagged, frame, &plan, move);
}

/* Emits the default edits that take a symbol which the move reads, and first give one of `ys`. */
static void emit_defaults(const struct opening *opening, uint32_t ys)
{
    struct default_edits edits = {opening->limit, opening->kind, .xs = opening->move.label,
                                  .ys = ys};
    while (next_default_edits(&opening->tagged->terms, &edits))
        emit_edit(opening, plan_of_default(opening->frame.node, &edits));
}

/*
 * A swap gives out its second symbol first, so it looks ahead for what the operand can read next.
 * Text may be read anywhere on the way there, since the limits further out may edit too.
 */
static void emit_swaps(const struct opening *opening)
{
    struct tagged *tagged = opening->tagged;
    struct budget *budget = tagged->terms.budget;
    struct interner reached = {0};
    struct interner labels = {0};
    intern(budget, &reached, &opening->move.target, 1);
    for (uint32_t i = 0; i < interner_count(&reached); i++) {
        uint32_t term = *interned_words(&reached, i);
        uint32_t settled = tagged_settle(tagged, term);
        intern(budget, &reached, &settled, 1);
        struct moves moves = tagged_moves(tagged, term);
        for (uint32_t j = moves.first; j < moves.end; j++) {
            struct tagged_move move = tagged->moves.items[j];
            if (j < moves.first_epsilon)
                intern(budget, &labels, &move.label, 1);
            else if (move.label == LABEL_EPSILON)
                intern(budget, &reached, &move.target, 1);
        }
    }
    for (uint32_t i = 0; i < interner_count(&labels); i++)
        emit_defaults(opening, *interned_words(&labels, i));
    interner_free(budget, &reached);
    interner_free(budget, &labels);
}

static void emit_edits(const struct opening *unedited)
{
    struct terms *terms = &unedited->tagged->terms;
    bool takes_symbol = unedited->move.label != SET_NONE;
    struct opening opening;
    budget_spend(terms->budget, (uint64_t)CYCLES_PER_RULE * unedited->limit->rule_count);
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++) {
        if (takes_symbol == (kind == AREX_INSERTION) || !open_edit(&opening, unedited, kind, 0))
            continue;
        if (kind == AREX_SWAP)
            emit_swaps(&opening);
        else
            emit_defaults(&opening, set_from_tree(terms, opening.limit->text_set));
    }
    for (uint32_t i = 0; i < unedited->limit->rule_count; i++) {
        const struct rule *rule = limit_rule(terms->tree, unedited->limit, i);
        if (rule_can_start_with(terms, rule, unedited->move.label) &&
            open_edit(&opening, unedited, AREX_RULE, rule->price))
            emit_edit(&opening, plan_of_rule(opening.tagged, opening.frame.node, i));
    }
}

void frame_derive_limit(struct tagged *tagged, const struct frame *frame)
{
    if (frame->progress > 0) {
        continue_edit(tagged, frame);
        return;
    }
    struct opening unedited = {.tagged = tagged,
                               .limit = tagged_limit(tagged, frame->node),
                               .frame = *frame,
                               .move = standing_still(frame)};
    if (tagged->info.items[frame->inner].in_leaf)
        emit_edits(&unedited);
    struct moves moves = tagged_moves(tagged, frame->inner);
    for (uint32_t i = moves.first; i < moves.end; i++) {
        unedited.move = tagged->moves.items[i];
        frame_pass_on(tagged, frame, unedited.move);
        if (i < moves.first_epsilon)
            emit_edits(&unedited);
    }
}
