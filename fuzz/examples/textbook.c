/*
 * Sellers's algorithm, which finds a plain string with up to k edits, joined to arex-fuzz.
 *
 * After each symbol of the text, cell i of the column holds the best way to have matched the first
 * i symbols of the pattern: the least cost, and at that cost the leftmost start.
 */
#include <arex_fuzz.h>

#include <stdlib.h>
#include <string.h>

struct cell {
    int64_t cost, start;
};

static struct cell plus(struct cell cell, int64_t cost)
{
    cell.cost += cost;
    return cell;
}

static bool is_better(struct cell one, struct cell other)
{
    return one.cost != other.cost ? one.cost < other.cost : one.start < other.start;
}

static struct cell better_of(struct cell one, struct cell other)
{
    return is_better(other, one) ? other : one;
}

/* Moves the column over the symbol of the text that ends at `end`. */
static void advance(struct cell *column, struct arex_ref_bytes pattern, char symbol, int64_t end)
{
    struct cell diagonal = column[0];
    column[0].start = end;
    for (size_t i = 1; i <= pattern.length; i++) {
        struct cell kept_or_substituted = plus(diagonal, pattern.data[i - 1] != symbol);
        struct cell inserted = plus(column[i], 1), deleted = plus(column[i - 1], 1);
        diagonal = column[i];
        column[i] = better_of(kept_or_substituted, better_of(inserted, deleted));
    }
}

void arex_fuzz_matcher(const struct arex_fuzz_case *question, struct arex_fuzz_answer *answer)
{
    if (!arex_fuzz_claim(answer, "best,spans", "literal"))
        return;

    size_t last = question->pattern.length;
    struct cell *column = (struct cell *)calloc(last + 1, sizeof *column);
    if (!column) {
        arex_fuzz_decline(answer);
        return;
    }
    for (size_t i = 0; i <= last; i++)
        column[i].cost = (int64_t)i;

    bool wants_spans = strcmp(question->op, "spans") == 0;
    struct cell best = column[last];
    int64_t best_end = 0;
    for (int64_t end = 0; end <= (int64_t)question->text.length; end++) {
        if (end > 0)
            advance(column, question->pattern, question->text.data[end - 1], end);
        if (wants_spans && column[last].cost <= question->options->k)
            arex_fuzz_add_match(answer, column[last].start, end, column[last].cost);
        /* Of two matches with one cost and start, the longer is best. */
        if (!is_better(best, column[last])) {
            best = column[last];
            best_end = end;
        }
    }
    if (!wants_spans && best.cost <= question->options->k)
        arex_fuzz_add_match(answer, best.start, best_end, best.cost);
    free(column);
}
