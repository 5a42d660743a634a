/*
 * `all` takes matches by cost, and those of one cost from left to right. So it needs the cheapest,
 * longest match from each start, which is what the matcher gives if everything is turned round.
 * One pass over those takes every match of the least cost. What is left are the gaps between them,
 * each of which is searched in the same way, and holds only dearer matches.
 */
#include "all.h"

#include "core/answer.h"
#include "core/matcher.h"

struct gap {
    uint32_t first, last;
};

/* The text is backwards, so positions count from its end, and a match's end is its leftmost. */
struct search {
    struct arena *arena;
    struct clones clones;
    struct text text;
    int64_t ceiling, *columns, *ranks;
    struct match *taken; /* by end, less 1 */
    struct gap *gaps;
    size_t gap_count;
};

/* The clones turned round, and twice over: a path is in the second copy once it has read a symbol. */
static struct clones backwards_and_not_empty(struct arena *arena, struct clones clones)
{
    struct clones result = clones;
    int32_t second = clones.state_count;
    result.arcs = ref_allocate(arena, (size_t)clones.arc_count, 2 * sizeof *result.arcs);
    result.arc_count = 0;
    result.state_count = 2 * second;
    result.start = clones.final;
    result.final = second + clones.start;
    for (int32_t a = clones.arc_count - 1; a >= 0; a--) {
        for (int32_t copy = 0; copy <= second; copy += second) {
            struct arc arc = clones.arcs[a];
            bool reads = arc.label == LABEL_SYMBOL || arc.label == LABEL_ANY;
            arc.from = copy + clones.arcs[a].to;
            arc.to = (reads ? second : copy) + clones.arcs[a].from;
            result.arcs[result.arc_count++] = arc;
        }
    }
    return result;
}

static const uint32_t *backwards(struct arena *arena, const uint32_t *items, size_t count)
{
    uint32_t *copy = ref_allocate(arena, count, sizeof *copy);
    for (size_t i = 0; i < count; i++)
        copy[i] = items[count - 1 - i];
    return copy;
}

static void add_gap(struct search *search, uint32_t first, uint32_t last)
{
    if (first < last)
        REF_APPEND(search->arena, search->gaps, search->gap_count, (struct gap){first, last});
}

/* Takes the cheapest matches in a gap. Returns false if they cost too much to report. */
static bool take_cheapest(struct search *search, struct gap gap)
{
    struct text part = {search->text.symbols + gap.first, search->text.contexts + gap.first,
                        gap.last - gap.first};
    ref_match(search->clones, part, false, search->columns,
              search->columns + search->clones.state_count, search->ranks);
    struct match best;
    int64_t found = ref_list(ASK_BEST, search->ranks, part.length, search->ceiling, &best);
    if (found != 1)
        return found != OVERPRICED;
    for (uint32_t end = gap.last; end > gap.first;) {
        uint64_t rank = (uint64_t)search->ranks[end - gap.first];
        if (rank / RANKS_PER_COST != best.cost) {
            end--;
            continue;
        }
        uint32_t start = gap.first + (uint32_t)(rank % RANKS_PER_COST);
        search->taken[end - 1] = (struct match){start, end, best.cost};
        add_gap(search, end, gap.last);
        gap.last = end = start;
    }
    add_gap(search, gap.first, gap.last);
    return true;
}

int64_t ref_all(struct arena *arena, struct automaton automaton, struct text text,
                struct match *matches)
{
    uint32_t length = text.length;
    struct clones clones = backwards_and_not_empty(arena, automaton.clones);
    struct search search = {
        .arena = arena,
        .clones = clones,
        .text = {backwards(arena, text.symbols, length),
                 backwards(arena, text.contexts, length + 1), length},
        .ceiling = automaton.ceiling,
        .columns = ref_allocate(arena, (size_t)clones.state_count, 2 * sizeof(int64_t)),
        .ranks = ref_allocate(arena, length + 1, sizeof(int64_t)),
        .taken = ref_allocate(arena, length, sizeof(struct match))};
    add_gap(&search, 0, length);
    while (search.gap_count > 0)
        if (!take_cheapest(&search, search.gaps[--search.gap_count]))
            return OVERPRICED;

    int64_t count = 0;
    for (uint32_t end = length; end > 0; end--) {
        struct match taken = search.taken[end - 1];
        if (taken.end == end)
            matches[count++] = (struct match){length - end, length - taken.start, taken.cost};
    }
    return count;
}
