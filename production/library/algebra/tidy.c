/*
 * Shortens a term by laws that hold for all terms, assertions included: ab|ac is a(b|c), aa* is a+,
 * and (a+)? is a*. It looks at no derivative.
 */
#include "algebra/rewriting.h"

#include <string.h>

#include "algebra/spelling.h"

enum { LONGEST_PERIOD = 12, DEEPEST = 4 * AREX_MAX_NESTING };

static uint32_t tidy_at(struct workspace *work, uint32_t term, unsigned depth);

/* ---- Repeats. Any term is one: itself, once ---- */

struct repeat {
    uint32_t body;
    uint64_t min, max; /* `max` may be UNBOUNDED, or above it */
};

static struct repeat as_repeat(const struct terms *terms, uint32_t term)
{
    enum term_kind kind = term_kind(terms, term);
    if (kind == KIND_REPEAT)
        return (struct repeat){term_operand(terms, term, 0), term_number(terms, term, 0),
                               term_number(terms, term, 1)};
    return (struct repeat){term, 1, 1};
}

/* NO_ID if the counts cannot be written. */
static uint32_t repeat_term(struct workspace *work, struct repeat repeat)
{
    if (repeat.min > AREX_MAX_REPEAT || (repeat.max > AREX_MAX_REPEAT && repeat.max < UNBOUNDED))
        return NO_ID;
    return term_repeat(&work->terms, repeat.body, (uint32_t)repeat.min,
                       (uint32_t)MIN(repeat.max, UNBOUNDED));
}

/* A repeat of a repeat is one repeat, as long as its counts leave no gap. */
static uint32_t flatten_repeat(struct workspace *work, uint32_t term)
{
    struct repeat outer = as_repeat(&work->terms, term);
    struct repeat inner = as_repeat(&work->terms, outer.body);
    if (outer.min != outer.max && (outer.min + 1) * inner.min > outer.min * inner.max + 1)
        return term;
    uint32_t flat = repeat_term(
        work, (struct repeat){inner.body, outer.min * inner.min, outer.max * inner.max});
    return flat == NO_ID ? term : shorter_term(work, flat, term);
}

/* ---- Concatenations ---- */

static bool same_factors(const word_vector *factors, size_t first, const uint32_t *others,
                         size_t count)
{
    return first + count <= factors->count &&
           memcmp(factors->items + first, others, count * sizeof *others) == 0;
}

/* Some factors from a given one on, and a term that may stand for them. */
struct run {
    uint32_t term;
    size_t end;
    int64_t saving;
};

/* The copies and repeats of the factors `period`, from `first` on, as one repeat. */
static struct run measure_run(struct workspace *work, const word_vector *factors, size_t first,
                              const word_vector *period)
{
    struct run run = {NO_ID, first, -1};
    struct repeat sum = {NO_ID, 0, 0};
    size_t pieces = 0;
    for (; run.end < factors->count; pieces++) {
        struct repeat next = {NO_ID, 1, 1};
        size_t width = period->count;
        if (!same_factors(factors, run.end, period->items, width)) {
            next = as_repeat(&work->terms, factors->items[run.end]);
            if (next.body == factors->items[run.end])
                break;
            sum.body = sum.body == NO_ID ? concat_of(work, period, 0, period->count) : sum.body;
            if (next.body != sum.body)
                break;
            width = 1;
        }
        if (sum.min + next.min > AREX_MAX_REPEAT)
            break;
        sum.min += next.min;
        sum.max += next.max;
        run.end += width;
    }
    sum.body = pieces > 1 ? concat_of(work, period, 0, period->count) : NO_ID;
    run.term = pieces > 1 ? repeat_term(work, sum) : NO_ID;
    if (run.term == NO_ID)
        return run;
    /* Plain copies stay as they are unless a count is shorter, so that unions can share them. */
    run.saving = -(int64_t)spelled_length(work, run.term) - (sum.min == sum.max);
    for (size_t i = first; i < run.end; i++)
        run.saving += spelled_length(work, factors->items[i]) +
                      (term_kind(&work->terms, factors->items[i]) == KIND_UNION ? 2 : 0);
    return run;
}

static struct run best_run(struct workspace *work, const word_vector *factors, size_t first)
{
    struct run best = {factors->items[first], first + 1, -1};
    struct repeat head = as_repeat(&work->terms, factors->items[first]);
    if (head.body != factors->items[first]) {
        word_vector period = factors_of(work, head.body);
        struct run run = period.count > 0 ? measure_run(work, factors, first, &period) : best;
        best = run.saving > best.saving ? run : best;
        VECTOR_FREE(work->budget, period);
    }
    for (size_t width = 1; width <= LONGEST_PERIOD && first + width < factors->count; width++) {
        word_vector period = {factors->items + first, width, 0};
        struct run run = measure_run(work, factors, first, &period);
        best = run.saving > best.saving ? run : best;
    }
    return best;
}

static uint32_t roll_up(struct workspace *work, uint32_t term)
{
    word_vector factors = factors_of(work, term);
    size_t count = 0;
    for (size_t first = 0; first < factors.count && !work_failed(work);) {
        struct run run = best_run(work, &factors, first);
        factors.items[count++] = run.term;
        first = run.end;
    }
    uint32_t rolled = concat_of(work, &factors, 0, count);
    VECTOR_FREE(work->budget, factors);
    return rolled;
}

/* ---- Unions. Common ends are found as common starts, with the factors turned round ---- */

static uint32_t turned(struct workspace *work, uint32_t term, bool turns)
{
    if (!turns)
        return term;
    word_vector factors = factors_of(work, term);
    uint32_t backwards = TERM_EMPTY;
    for (size_t i = 0; i < factors.count; i++)
        backwards = term_concat(&work->terms, factors.items[i], backwards);
    VECTOR_FREE(work->budget, factors);
    return backwards;
}

static uint32_t head_of(const struct terms *terms, uint32_t term)
{
    return term_kind(terms, term) == KIND_CONCAT ? term_operand(terms, term, 0) : term;
}

static bool share_a_head(const struct terms *terms, const word_vector *members)
{
    for (size_t i = 0; i < members->count; i++)
        if (members->items[i] == TERM_EMPTY ||
            head_of(terms, members->items[i]) != head_of(terms, members->items[0]))
            return false;
    return members->count > 0;
}

/* The union of members that start alike, with all that they share taken out. Spoils `members`. */
static uint32_t join_alike(struct workspace *work, word_vector *members, bool turns, unsigned depth)
{
    struct terms *terms = &work->terms;
    uint32_t shared_backwards = TERM_EMPTY;
    while (share_a_head(terms, members)) {
        shared_backwards = term_concat(terms, head_of(terms, members->items[0]), shared_backwards);
        for (size_t i = 0; i < members->count; i++)
            members->items[i] = term_kind(terms, members->items[i]) == KIND_CONCAT
                                    ? term_operand(terms, members->items[i], 1)
                                    : TERM_EMPTY;
    }
    for (size_t i = 0; i < members->count; i++)
        members->items[i] = turned(work, members->items[i], turns);
    uint32_t rest = tidy_at(work, union_of(work, members), depth + 1);
    uint32_t shared = turned(work, shared_backwards, !turns);
    return roll_up(work,
                   turns ? term_concat(terms, rest, shared) : term_concat(terms, shared, rest));
}

struct sorted_member {
    uint32_t head, turned, term;
};

/* Appends to `joined` the members from `first` to `end`, as one if that is shorter. */
static void join_group(struct workspace *work, const struct sorted_member *first,
                       const struct sorted_member *end, bool turns, unsigned depth,
                       word_vector *joined)
{
    word_vector group = {0};
    uint64_t apart = 0;
    for (const struct sorted_member *member = first; end - first > 1 && member < end; member++) {
        VECTOR_PUSH(work->budget, group, member->turned);
        apart += spelled_length(work, member->term) + 1;
    }
    uint32_t together = group.count > 1 ? join_alike(work, &group, turns, depth) : NO_ID;
    if (together != NO_ID && spelled_length(work, together) < apart)
        VECTOR_PUSH(work->budget, *joined, together);
    else
        for (const struct sorted_member *member = first; member < end; member++)
            VECTOR_PUSH(work->budget, *joined, member->term);
    VECTOR_FREE(work->budget, group);
}

static uint32_t factor_out(struct workspace *work, uint32_t term, bool turns, unsigned depth)
{
    if (term_kind(&work->terms, term) != KIND_UNION)
        return term;
    size_t count = term_operand_count(&work->terms, term);
    struct sorted_member *members = budget_alloc(work->budget, count, sizeof *members);
    if (!members)
        return term;
    for (uint32_t i = 0; i < count; i++) {
        members[i].term = term_operand(&work->terms, term, i);
        members[i].turned = turned(work, members[i].term, turns);
        members[i].head = head_of(&work->terms, members[i].turned);
    }
    sort_records((uint32_t *)members, count, 3);
    word_vector joined = {0};
    for (size_t first = 0, end = 0; first < count && !work_failed(work); first = end) {
        while (end < count && members[end].head == members[first].head)
            end++;
        join_group(work, members + first, members + end, turns, depth, &joined);
    }
    uint32_t factored = union_of(work, &joined);
    VECTOR_FREE(work->budget, joined);
    budget_free(work->budget, members);
    return factored;
}

/* Repeats of one body whose counts meet are one repeat: a|a{2,5} is a{1,5}. */
static void join_repeats(struct workspace *work, word_vector *members)
{
    enum { MOST_MEMBERS = 64 };
    for (size_t i = 0; i < members->count && members->count <= MOST_MEMBERS; i++) {
        for (size_t j = 0; j < i; j++) {
            struct repeat one = as_repeat(&work->terms, members->items[i]);
            struct repeat other = as_repeat(&work->terms, members->items[j]);
            if (one.body != other.body || one.min > other.max + 1 || other.min > one.max + 1)
                continue;
            members->items[i] =
                term_repeat(&work->terms, one.body, (uint32_t)MIN(one.min, other.min),
                            (uint32_t)MAX(one.max, other.max));
            members->items[j] = TERM_NOTHING;
        }
    }
}

/* The empty word becomes a ? round the other members. */
static uint32_t tidy_union(struct workspace *work, uint32_t term, unsigned depth)
{
    word_vector members = parts_of(work, term);
    bool is_optional = members.count > 0 && members.items[0] == TERM_EMPTY;
    if (is_optional)
        members.items[0] = TERM_NOTHING;
    join_repeats(work, &members);
    term = union_of(work, &members);
    VECTOR_FREE(work->budget, members);

    uint32_t starts_first = factor_out(work, factor_out(work, term, false, depth), true, depth);
    uint32_t ends_first = factor_out(work, factor_out(work, term, true, depth), false, depth);
    term = shorter_term(work, starts_first, ends_first);
    return is_optional ? flatten_repeat(work, term_repeat(&work->terms, term, 0, 1)) : term;
}

static uint32_t tidy_at(struct workspace *work, uint32_t term, unsigned depth)
{
    uint32_t *known = slot_of_term(work, &work->tidied, term);
    if (!known || depth >= DEEPEST)
        return term;
    if (*known != NO_ID)
        return *known;
    word_vector parts = parts_of(work, term);
    for (size_t i = 0; i < parts.count; i++)
        parts.items[i] = tidy_at(work, parts.items[i], depth + 1);
    uint32_t result = with_parts(work, term, &parts);
    VECTOR_FREE(work->budget, parts);

    enum term_kind kind = term_kind(&work->terms, result);
    if (kind == KIND_CONCAT)
        result = roll_up(work, result);
    else if (kind == KIND_UNION)
        result = tidy_union(work, result, depth);
    else if (kind == KIND_REPEAT)
        result = flatten_repeat(work, result);
    return work->tidied.items[term] = result;
}

uint32_t tidy(struct workspace *work, uint32_t term)
{
    return tidy_at(work, term, 0);
}
