/*
 * The matches of a plain member in a few bytes of text, without compiling it.
 *
 * This is the textbook table of edit distances, with a row for each atom. A cell holds its cost above
 * the offset where its match starts, so the least cell is the cheapest and then the leftmost. An
 * assertion is a row that reads no symbol. Only the cells that enough deletions could reach, and could
 * lead on to the last row, are filled.
 */
#include "sets/scratch.h"

enum { MOST_ROWS = LONGEST_PLAIN + 4, START_BITS = 16 };

#define DEAD ((uint64_t)1 << 60)

struct rows {
    uint32_t count, assertion_count;
    uint32_t atoms[MOST_ROWS + 1]; /* from 1 */
};

static void add_row(struct rows *rows, uint32_t atom)
{
    rows->atoms[++rows->count] = atom;
    rows->assertion_count += is_assertion(atom);
}

/* Each argument has a bit for every side that may stand there. */
static void add_assertion(struct rows *rows, unsigned befores, unsigned afters)
{
    uint32_t contexts = 0;
    for (enum side before = 0; before < SIDE_COUNT; before++)
        contexts |= befores >> before & 1 ? afters * context_bit(before, 0) : 0;
    add_row(rows, FIRST_ASSERTION + contexts);
}

static void read_rows(const struct arex_set *set, const struct member *member, struct rows *rows)
{
    enum { ANY = (1 << SIDE_COUNT) - 1, WORD = 1 << SIDE_WORD };
    unsigned flags = set->options->flags;
    unsigned line_edge = 1U << SIDE_EDGE | (flags & AREX_NEWLINE ? 1U << SIDE_NEWLINE : 0);
    unsigned words = member->word_assertions & ~set->options->withheld_word_assertions;
    rows->count = rows->assertion_count = 0;
    if (flags & AREX_WHOLE_LINES)
        add_assertion(rows, line_edge, ANY);
    if (flags & AREX_WHOLE_WORDS)
        add_assertion(rows, ANY ^ WORD, words & AREX_WORD_START ? WORD : ANY);
    const uint8_t *bytes = set->bytes.items + member->atoms;
    for (uint32_t i = 0; i < member->atom_count; i++)
        add_row(rows, take_atom(&set->tables, &bytes));
    if (flags & AREX_WHOLE_WORDS)
        add_assertion(rows, words & AREX_WORD_END ? WORD : ANY, ANY ^ WORD);
    if (flags & AREX_WHOLE_LINES)
        add_assertion(rows, ANY, line_edge);
}

/* The columns are the places between symbols. Column j follows symbols[j]. */
struct excerpt {
    uint32_t count;
    uint32_t symbols[LONGEST_PLAIN_RANGE + 1];
    uint16_t offsets[LONGEST_PLAIN_RANGE + 1];
    uint8_t sides[LONGEST_PLAIN_RANGE + 2]; /* with those of the symbols round the excerpt */
};

static void read_excerpt(const struct atom_tables *tables, const struct text *text, arex_span span,
                         bool needs_sides, struct excerpt *excerpt)
{
    uint32_t count = 0;
    excerpt->symbols[0] = NO_ID;
    excerpt->offsets[0] = 0;
    for (size_t at = span.start; at < span.end;) {
        struct symbol symbol = symbol_at(text->bytes + at, span.end - at, tables->bytes);
        at += symbol.length;
        excerpt->symbols[++count] = fold(tables, symbol.value);
        excerpt->offsets[count] = (uint16_t)(at - span.start);
        excerpt->sides[count] = (uint8_t)(needs_sides ? side_of_symbol(tables, symbol.value) : 0);
    }
    excerpt->count = count;
    excerpt->sides[0] = excerpt->sides[count + 1] = SIDE_EDGE;
    if (needs_sides && span.start > 0)
        excerpt->sides[0] = (uint8_t)side_of_symbol(
            tables, symbol_before(text->bytes, span.start, tables->bytes).value);
    if (needs_sides && span.end < text->length)
        excerpt->sides[count + 1] = (uint8_t)side_of_symbol(
            tables,
            symbol_at(text->bytes + span.end, text->length - span.end, tables->bytes).value);
}

static inline bool allows(const struct atom_tables *tables, uint32_t atom, uint32_t symbol)
{
    if (atom < FIRST_CLASS)
        return atom == symbol;
    uint32_t count;
    const struct range *ranges = class_ranges(tables, atom, &count);
    return range_overlap((struct range){symbol, symbol}, ranges, count) == INSIDE;
}

struct table {
    const struct atom_tables *tables;
    struct rows rows;
    struct excerpt excerpt;
    uint64_t prices[PRICED_KINDS]; /* in the units of a cell */
    uint64_t *now, *last, *before_last;
};

static void fill_column(const struct table *table, uint32_t column, uint32_t low, uint32_t high)
{
    const struct excerpt *excerpt = &table->excerpt;
    const uint32_t *atoms = table->rows.atoms;
    const uint64_t *last = table->last;
    const uint64_t insertion = table->prices[AREX_INSERTION];
    const uint64_t deletion = table->prices[AREX_DELETION];
    const uint64_t substitution = table->prices[AREX_SUBSTITUTION];
    const uint64_t swap = column >= 2 ? table->prices[AREX_SWAP] : DEAD;
    uint32_t symbol = excerpt->symbols[column];
    uint32_t context = context_bit(excerpt->sides[column], excerpt->sides[column + 1]);
    uint64_t above = DEAD;
    if (low == 0)
        table->now[low++] = above = MIN(excerpt->offsets[column], last[0] + insertion);
    for (uint32_t row = low; row <= high; row++) {
        uint64_t cell = MIN(last[row] + insertion, DEAD);
        if (is_assertion(atoms[row])) {
            cell = MIN(cell, atoms[row] & context ? above : DEAD);
        } else {
            uint64_t price = allows(table->tables, atoms[row], symbol) ? 0 : substitution;
            cell = MIN(cell, last[row - 1] + price);
            cell = MIN(cell, above + deletion);
        }
        if (swap < DEAD && row >= 2 && allows(table->tables, atoms[row - 1], symbol) &&
            allows(table->tables, atoms[row], excerpt->symbols[column - 1]))
            cell = MIN(cell, table->before_last[row - 2] + swap);
        table->now[row] = above = cell;
    }
    table->now[high + 1] = DEAD;
}

size_t plain_spans(struct arex_set_scratch *scratch, const struct text *text, struct window window,
                   arex_match spans[LONGEST_PLAIN_RANGE + 1])
{
    enum { CYCLES_PER_CELL = 5 };
    const struct arex_set *set = scratch->set;
    const struct member *member = &set->members[window.number];
    const uint32_t *prices = set->options->costs.prices;
    uint32_t deletions = member->atom_count;
    if (prices[AREX_DELETION] == AREX_FORBIDDEN)
        deletions = 0;
    else if (prices[AREX_DELETION] > 0)
        deletions = MIN(deletions, member->k / prices[AREX_DELETION]);

    uint64_t cells[3][MOST_ROWS + 2];
    struct table table;
    read_rows(set, member, &table.rows);
    uint32_t rows = table.rows.count;
    uint32_t slack = deletions + table.rows.assertion_count;
    if (window.span.end - window.span.start + slack < rows)
        return 0;
    read_excerpt(&set->tables, text, window.span, table.rows.assertion_count > 0, &table.excerpt);
    uint32_t columns = table.excerpt.count;
    table.tables = &set->tables;
    for (size_t kind = 0; kind < PRICED_KINDS; kind++)
        table.prices[kind] = prices[kind] == AREX_FORBIDDEN || prices[kind] > member->k
                                 ? DEAD
                                 : (uint64_t)prices[kind] << START_BITS;
    table.now = cells[0];
    table.last = cells[1];
    table.before_last = cells[2];
    for (uint32_t row = 0; row <= MIN(slack, rows); row++)
        table.last[row] = DEAD;

    size_t count = 0;
    for (uint32_t column = 0; column <= columns && columns + slack >= rows; column++) {
        uint32_t high = MIN(column + slack, rows);
        fill_column(&table, column, rows - MIN(columns - column + slack, rows), high);
        uint64_t cell = high == rows ? table.now[rows] : DEAD;
        if (cell >> START_BITS <= member->k)
            spans[count++] = (arex_match){window.span.start + (uint16_t)cell,
                                          window.span.start + table.excerpt.offsets[column],
                                          (uint32_t)(cell >> START_BITS)};
        uint64_t *spare = table.before_last;
        table.before_last = table.last;
        table.last = table.now;
        table.now = spare;
    }
    budget_spend(&scratch->budget, (uint64_t)CYCLES_PER_CELL * (rows + 1) * (columns + 1));
    return count;
}
