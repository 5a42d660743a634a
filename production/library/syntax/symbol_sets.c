/* Sets of symbols as sorted ranges: union, other cases and complement. */
#include "syntax/parser.h"

static uint32_t last_symbol(const struct parser *parser)
{
    return has_flag(parser, AREX_BYTES) ? 0xFF : LAST_SYMBOL;
}

/* Under these flags, Unicode's data speaks for ASCII alone. */
static uint32_t last_named_symbol(const struct parser *parser)
{
    return has_flag(parser, AREX_BYTES | AREX_ASCII) ? 0x7F : LAST_CODE_POINT;
}

static void push_range(struct parser *parser, uint32_t first, uint32_t last)
{
    if (first <= last)
        VECTOR_PUSH(parser->budget, parser->ranges, ((struct range){first, last}));
}

void add_range(struct parser *parser, uint32_t first, uint32_t last)
{
    push_range(parser, first, MIN(last, FIRST_SURROGATE - 1));
    push_range(parser, MAX(first, LAST_SURROGATE + 1), last);
}

/* Sorts and joins the ranges from index `base` on. */
static void normalise(struct parser *parser, size_t base)
{
    if (parser->ranges.count == base)
        return;
    struct range *ranges = parser->ranges.items;
    sort_records((uint32_t *)(ranges + base), parser->ranges.count - base, 2);
    size_t last = base;
    for (size_t i = base + 1; i < parser->ranges.count; i++) {
        if (ranges[i].first <= ranges[last].last + 1)
            ranges[last].last = MAX(ranges[last].last, ranges[i].last);
        else
            ranges[++last] = ranges[i];
    }
    parser->ranges.count = last + 1;
}

/*
 * The cases of a letter form a cycle. Each member of the set, whose ranges are from `base` to `end`,
 * adds those that follow it as far as the next member.
 */
static void add_other_cases(struct parser *parser, struct range range, size_t base, size_t end)
{
    uint32_t most = last_named_symbol(parser);
    for (size_t link = unicode_first_case_link(range.first);
         link < unicode_case_link_count && unicode_case_links[link].symbol <= MIN(range.last, most);
         link++) {
        for (uint32_t other = unicode_case_links[link].next;; other = unicode_next_case(other)) {
            if (other > most)
                continue;
            if ((other >= range.first && other <= range.last) ||
                range_overlap((struct range){other, other}, parser->ranges.items + base,
                              (uint32_t)(end - base)) == INSIDE)
                break;
            push_range(parser, other, other);
        }
    }
}

static void complement(struct parser *parser, size_t base)
{
    size_t end = parser->ranges.count;
    uint32_t next = 0;
    for (size_t i = base; i < end; i++) {
        struct range range = parser->ranges.items[i];
        if (range.first > next)
            add_range(parser, next, range.first - 1);
        next = range.last + 1;
    }
    add_range(parser, next, last_symbol(parser));
    for (size_t i = end; i < parser->ranges.count; i++)
        parser->ranges.items[base + i - end] = parser->ranges.items[i];
    parser->ranges.count -= end - base;
}

static bool ignores_case(const struct parser *parser)
{
    return has_flag(parser, AREX_ICASE) || (parser->modes & MODE_ANY_CASE);
}

static void close_set(struct parser *parser, size_t base, bool with_cases, bool negated)
{
    normalise(parser, base);
    if (with_cases) {
        for (size_t i = base, end = parser->ranges.count; i < end; i++)
            add_other_cases(parser, parser->ranges.items[i], base, end);
        normalise(parser, base);
    }
    if (negated)
        complement(parser, base);
}

void add_unicode_set(struct parser *parser, const struct unicode_set *set, bool negated)
{
    /* A bracket may name classes without end, so what it has so far is kept small. */
    normalise(parser, 0);
    size_t base = parser->ranges.count;
    for (uint32_t i = 0; i < set->range_count; i++) {
        struct range range = unicode_ranges[set->first_range + i];
        add_range(parser, range.first, MIN(range.last, last_named_symbol(parser)));
    }
    if (negated)
        close_set(parser, base, ignores_case(parser), true);
}

/* The mark is in a set just if the newline is. It is the last symbol, so it ends the last range. */
static void match_mark_as_newline(struct parser *parser)
{
    range_vector *ranges = &parser->ranges;
    if (range_overlap((struct range){'\n', '\n'}, ranges->items, (uint32_t)ranges->count) ==
        INSIDE) {
        push_range(parser, FINAL_NEWLINE, FINAL_NEWLINE);
        normalise(parser, 0);
    } else if (ranges->count > 0 && ranges->items[ranges->count - 1].last == FINAL_NEWLINE) {
        struct range last = ranges->items[--ranges->count];
        push_range(parser, last.first, last.last - 1);
    }
}

static uint32_t intern_ranges(struct parser *parser)
{
    size_t count = parser->ranges.count;
    parser->ranges.count = 0;
    return intern(parser->budget, &parser->tree->sets, (const uint32_t *)parser->ranges.items,
                  2 * count);
}

uint32_t finish_set(struct parser *parser, bool negated)
{
    close_set(parser, 0, ignores_case(parser), negated);
    if (has_flag(parser, AREX_FINAL_NEWLINE))
        match_mark_as_newline(parser);
    return intern_ranges(parser);
}

void set_line_end(struct parser *parser, uint32_t symbol)
{
    parser->tree->line_end = symbol;
    push_range(parser, symbol, symbol);
    intern_ranges(parser);
}

uint32_t set_of_symbol(struct parser *parser, uint32_t symbol)
{
    add_range(parser, symbol, symbol);
    return finish_set(parser, false);
}

uint32_t single_out(struct parser *parser, uint32_t symbol)
{
    add_range(parser, symbol, symbol);
    close_set(parser, 0, has_flag(parser, AREX_ICASE), false);
    uint32_t set = intern_ranges(parser);
    return budget_failed(parser->budget) ? 0 : interned_words(&parser->tree->sets, set)[0];
}

enum overlap range_overlap(struct range range, const struct range *set, uint32_t count)
{
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (set[middle].last < range.first)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == count || set[low].first > range.last)
        return OUTSIDE;
    return set[low].first <= range.first && set[low].last >= range.last ? INSIDE : PARTLY;
}
