/*
 * What is left of a limit, written in braces. Only the language matters, so prices are kept only
 * where they bound it.
 */
#include "algebra/spelling.h"

#include <string.h>

struct limit limit_left(const struct terms *terms, uint32_t term)
{
    struct limit limit = terms->tree->limits.items[term_number(terms, term, LIMIT_INDEX)];
    for (uint32_t counter = 0; counter < COUNTER_COUNT; counter++)
        limit.bounds[counter] = term_number(terms, term, LIMIT_LEFT + counter);
    return limit;
}

uint32_t without_spent_limits(const struct terms *terms, uint32_t term)
{
    for (; term_kind(terms, term) == KIND_LIMIT; term = term_operand(terms, term, 0)) {
        struct limit limit = limit_left(terms, term);
        if (limit_can_edit(terms->tree, &limit))
            break;
    }
    return term;
}

static void write_item(struct workspace *work, char_vector *out, size_t start, size_t counter,
                       uint32_t bound)
{
    append_string(work->budget, out, out->count > start ? "," : "");
    append_string(work->budget, out, (char[]){"idste"[counter], '\0'});
    if (bound != UNBOUNDED)
        append_number(work->budget, out, "<=", bound, "");
}

static void write_equation(struct workspace *work, char_vector *out, const struct limit *limit,
                           unsigned kinds)
{
    const char *separator = "";
    for (size_t kind = 0; kind < PRICED_KINDS; kind++) {
        if (!(kinds >> kind & 1))
            continue;
        append_number(work->budget, out, separator, limit->charges[kind],
                      (char[]){"idst"[kind], '\0'});
        separator = "+";
    }
    append_number(work->budget, out, "<=", limit->bounds[COUNT_PRICE], "");
}

static void write_bounds(struct workspace *work, char_vector *out, const struct limit *limit)
{
    enum { USUAL_KINDS = 1 << AREX_INSERTION | 1 << AREX_DELETION | 1 << AREX_SUBSTITUTION };
    uint32_t most[PRICED_KINDS];
    unsigned kinds = 0;
    uint32_t cheapest = UNBOUNDED;
    uint32_t dearest = 0;
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++) {
        most[kind] = limit_most_edits(limit, kind, 0);
        kinds |= (most[kind] > 0 ? 1U : 0) << kind;
        cheapest = most[kind] > 0 ? MIN(cheapest, limit->charges[kind]) : cheapest;
        dearest = most[kind] > 0 ? MAX(dearest, limit->charges[kind]) : dearest;
    }
    size_t start = out->count;
    uint32_t edits = limit->bounds[COUNT_EDITS];
    bool is_priced = limit->bounds[COUNT_PRICE] != UNBOUNDED && dearest > 0;
    if (is_priced && cheapest == dearest)
        edits = MIN(edits, limit->bounds[COUNT_PRICE] / dearest);
    else if (is_priced)
        write_equation(work, out, limit, kinds);

    bool is_lone = (kinds & (kinds - 1)) == 0;
    bool is_usual = kinds == USUAL_KINDS && out->count == start;
    for (size_t kind = 0; kind < AREX_SWAP; kind++)
        is_usual &= most[kind] == edits;
    bool has_equation = out->count > start;
    for (size_t kind = 0; kind < PRICED_KINDS && !is_usual; kind++) {
        uint32_t bound = is_lone || limit->bounds[kind] < edits ? most[kind] : UNBOUNDED;
        if (most[kind] > 0 && (bound != UNBOUNDED || !has_equation))
            write_item(work, out, start, kind, bound);
    }
    if (is_usual || (edits != UNBOUNDED && !is_lone))
        write_item(work, out, start, COUNT_EDITS, edits);
}

static void write_table_name(struct workspace *work, char_vector *out, uint32_t limit_index)
{
    const arex_language *language = work->language;
    uint32_t place = language->limit_places[limit_index];
    const char *name = place == 0 ? "k}" : language->source + place;
    name += strspn(name, "{@ ");
    append_string(work->budget, out, "@");
    append_chars(work->budget, out, name, strcspn(name, "<} "));
}

void spell_limit(struct workspace *work, uint32_t term, char_vector *out)
{
    struct limit limit = limit_left(&work->terms, term);
    append_string(work->budget, out, "{");
    if (limit.rule_count == 0) {
        write_bounds(work, out, &limit);
    } else {
        write_table_name(work, out, term_number(&work->terms, term, LIMIT_INDEX));
        if (limit.bounds[COUNT_PRICE] != UNBOUNDED)
            append_number(work->budget, out, "<=", limit.bounds[COUNT_PRICE], "");
    }
    if (limit.text_set != work->terms.tree->any_set) {
        append_string(work->budget, out, ":");
        spell_set(work, set_from_tree(&work->terms, limit.text_set), out);
    }
    append_string(work->budget, out, "}");
}
