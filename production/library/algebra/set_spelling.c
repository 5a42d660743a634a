/*
 * A set is written as a list of its members, or negated as a list of the others, whichever is
 * shorter. Long lists are mostly Unicode's named sets, so those are looked for first. Brackets
 * keep to the order that POSIX needs, with no escape that other engines would read differently
 * where one can be done without.
 */
#include "algebra/spelling.h"

#include <stdio.h>
#include <string.h>

#include "unicode/unicode.h"

/* With fewer ranges than this to its credit, a named set is not worth its obscurity. */
enum { FEWEST_NAMED_RANGES = 4, MOST_NAMES = 16, LETTERS_PER_RANGE = 3 };
enum { MOST_FOLDED_MEMBERS = 256 };

static bool has_flag(const struct workspace *work, unsigned flag)
{
    return (work->language->tree.flags & flag) != 0;
}

static void put(struct workspace *work, char_vector *out, const char *text)
{
    append_string(work->budget, out, text);
}

/* ---- Ranges ---- */

/* Code points and invalid bytes never share a range. */
static void push_range(struct workspace *work, range_list *ranges, arex_range range)
{
    size_t count = ranges->count;
    if (count > 0 && ranges->items[count - 1].last + 1 == range.first &&
        range.first != FIRST_INVALID_BYTE)
        ranges->items[count - 1].last = range.last;
    else
        VECTOR_PUSH(work->budget, *ranges, range);
}

static void list_ranges(struct workspace *work, uint32_t set, bool members, range_list *ranges)
{
    const struct alphabet *alphabet = &work->language->alphabet;
    ranges->count = 0;
    for (uint32_t i = 0; i < alphabet->interval_count; i++) {
        uint32_t class_id = alphabet->interval_classes[i];
        if (class_id == NO_ID || set_has(&work->terms, set, class_id) != members)
            continue;
        arex_range range = {alphabet->interval_starts[i], alphabet->interval_starts[i + 1] - 1};
        if (range.first <= LAST_CODE_POINT)
            push_range(work, ranges, (arex_range){range.first, MIN(range.last, LAST_CODE_POINT)});
        if (range.last > LAST_CODE_POINT)
            push_range(work, ranges,
                       (arex_range){MAX(range.first, FIRST_INVALID_BYTE), range.last});
    }
}

void list_set_ranges(struct workspace *work, uint32_t set, range_list *ranges)
{
    list_ranges(work, set, true, ranges);
}

static enum overlap overlap_of(arex_range range, const struct unicode_set *named)
{
    return range_overlap((struct range){range.first, range.last},
                         unicode_ranges + named->first_range, named->range_count);
}

/* ---- Symbols ---- */

static bool is_visible(const struct workspace *work, uint32_t symbol)
{
    if (symbol < 0x80 || has_flag(work, AREX_BYTES))
        return symbol >= ' ' && symbol <= '~';
    for (const char *category = "lnps"; *category; category++)
        if (overlap_of((arex_range){symbol, symbol}, unicode_find(UNICODE_CATEGORY, category, 1)))
            return true;
    return false;
}

/* An invalid byte has no escape. The backslash keeps it from joining the one before. */
void spell_symbol(struct workspace *work, uint32_t symbol, const char *specials, char_vector *out)
{
    char text[sizeof "\\x{FFFFFFFF}"] = "";
    if (symbol >= FIRST_INVALID_BYTE || is_visible(work, symbol)) {
        if (symbol >= FIRST_INVALID_BYTE || (symbol < 0x80 && strchr(specials, (int)symbol)))
            put(work, out, "\\");
        symbol_encode(symbol, false, (uint8_t *)text);
    } else if (symbol == '\n' || symbol == '\t' || symbol == '\r') {
        put(work, out, symbol == '\n' ? "\\n" : symbol == '\t' ? "\\t" : "\\r");
    } else {
        snprintf(text, sizeof text, symbol <= 0xFF ? "\\x%02X" : "\\x{%X}", (unsigned)symbol);
    }
    put(work, out, text);
}

/* Under icase one case stands for all: the lower in ASCII, and elsewhere the last. */
static bool stands_for_its_cases(const struct workspace *work, uint32_t symbol)
{
    if (symbol < 0x80 || has_flag(work, AREX_BYTES))
        return symbol < 'A' || symbol > 'Z';
    for (uint32_t other = unicode_next_case(symbol); other != symbol;
         other = unicode_next_case(other))
        if (other < 0x80 || other > symbol)
            return false;
    return true;
}

static void drop_other_cases(struct workspace *work, range_list *ranges)
{
    size_t members = 0;
    for (size_t i = 0; i < ranges->count; i++)
        members += ranges->items[i].last - ranges->items[i].first + 1;
    if (members > MOST_FOLDED_MEMBERS)
        return;
    range_list kept = {0};
    for (size_t i = 0; i < ranges->count; i++)
        for (uint32_t symbol = ranges->items[i].first; symbol <= ranges->items[i].last; symbol++)
            if (stands_for_its_cases(work, symbol))
                push_range(work, &kept, (arex_range){symbol, symbol});
    VECTOR_FREE(work->budget, *ranges);
    *ranges = kept;
}

/* ---- Named sets ---- */

struct naming {
    const struct unicode_set *named;
    enum overlap part; /* INSIDE for the set, and OUTSIDE for its complement */
};

static size_t count_overlaps(const range_list *ranges, struct naming naming)
{
    size_t count = 0;
    for (size_t i = 0; i < ranges->count; i++)
        count += overlap_of(ranges->items[i], naming.named) == naming.part;
    return count;
}

static bool avoids(struct naming naming, const range_list *others)
{
    for (size_t i = 0; i < others->count; i++)
        if (overlap_of(others->items[i], naming.named) !=
            (naming.part == INSIDE ? OUTSIDE : INSIDE))
            return false;
    return true;
}

/* The letter of \w or \s, or 0. */
static char escape_letter(const struct unicode_set *named)
{
    return (char)(strcmp(named->name, ":word") == 0    ? 'w'
                  : strcmp(named->name, ":space") == 0 ? 's'
                                                       : 0);
}

/* The named set that lies outside `others` and saves the most. Under icase a complement shrinks. */
static struct naming best_naming(const struct workspace *work, const range_list *listed,
                                 const range_list *others)
{
    struct naming best = {NULL, INSIDE};
    size_t best_saving = 0;
    for (size_t i = 0; i < 2 * unicode_set_count; i++) {
        struct naming naming = {&unicode_sets[i / 2], i % 2 ? OUTSIDE : INSIDE};
        bool is_escape = escape_letter(naming.named) != 0;
        bool is_posix = naming.named->name[0] == UNICODE_POSIX && !is_escape;
        if ((naming.part == OUTSIDE && (is_posix || has_flag(work, AREX_ICASE))) ||
            !avoids(naming, others))
            continue;
        size_t count = count_overlaps(listed, naming);
        size_t saving = count * LETTERS_PER_RANGE + UNICODE_NAME_SIZE -
                        (is_escape ? 0 : strlen(naming.named->name));
        if (count >= FEWEST_NAMED_RANGES && saving > best_saving) {
            best = naming;
            best_saving = saving;
        }
    }
    return best;
}

static void spell_naming(struct workspace *work, struct naming naming, char_vector *out)
{
    enum { TO_UPPER = 'A' - 'a' };
    char text[UNICODE_NAME_SIZE + sizeof "\\p{}"];
    const char *name = naming.named->name + 1;
    int shift = naming.part == OUTSIDE ? TO_UPPER : 0;
    if (escape_letter(naming.named))
        snprintf(text, sizeof text, "\\%c", escape_letter(naming.named) + shift);
    else if (naming.named->name[0] == UNICODE_POSIX)
        snprintf(text, sizeof text, "[:%s:]", name);
    else
        snprintf(text, sizeof text, "\\%c{%c%s}", 'p' + shift, name[0] + TO_UPPER, name + 1);
    put(work, out, text);
}

/* Whether the named sets hold all of a range between them. The last is the likeliest to. */
static bool are_enough(const struct naming *namings, size_t count, arex_range range)
{
    if (overlap_of(range, namings[count - 1].named) == namings[count - 1].part)
        return true;
    for (uint32_t symbol = range.first; symbol <= range.last; symbol++) {
        size_t i = 0;
        while (i < count &&
               overlap_of((arex_range){symbol, symbol}, namings[i].named) != namings[i].part)
            i++;
        if (i == count)
            return false;
    }
    return true;
}

/* Writes named sets, takes their ranges out of `listed`, and returns how many it wrote. */
static size_t spell_named_sets(struct workspace *work, range_list *listed, const range_list *others,
                               char_vector *out)
{
    struct naming namings[MOST_NAMES];
    size_t count = 0;
    while (count < MOST_NAMES && listed->count >= FEWEST_NAMED_RANGES &&
           !has_flag(work, AREX_BYTES)) {
        namings[count] = best_naming(work, listed, others);
        if (!namings[count].named)
            break;
        spell_naming(work, namings[count++], out);
        size_t kept = 0;
        for (size_t i = 0; i < listed->count; i++)
            if (!are_enough(namings, count, listed->items[i]))
                listed->items[kept++] = listed->items[i];
        listed->count = kept;
    }
    return count;
}

/* ---- Brackets ---- */

/* These are ordinary only in certain places: `]` first, and the others last, in this order. */
static const char awkward[] = "]\\[^-";

static bool set_aside(uint32_t symbol, unsigned *aside)
{
    const char *found = symbol > 0 && symbol < 0x80 ? strchr(awkward, (int)symbol) : NULL;
    *aside |= found ? 1U << (found - awkward) : 0;
    return found != NULL;
}

static void spell_range(struct workspace *work, arex_range range, unsigned *aside, char_vector *out)
{
    if (range.first == FIRST_INVALID_BYTE && range.last == LAST_SYMBOL) {
        put(work, out, "\\P{Any}");
        return;
    }
    while (range.first <= range.last && set_aside(range.first, aside))
        range.first++;
    while (range.first <= range.last && set_aside(range.last, aside))
        range.last--;
    if (range.first + 2 < range.last && range.last < FIRST_INVALID_BYTE) {
        spell_symbol(work, range.first, "", out);
        put(work, out, "-");
        range.first = range.last;
    }
    for (uint32_t symbol = range.first; symbol <= range.last; symbol++)
        if (!set_aside(symbol, aside))
            spell_symbol(work, symbol, "", out);
}

static void close_bracket(struct workspace *work, const char_vector *members, unsigned aside,
                          bool negated, char_vector *out)
{
    enum { CLOSER = 1, CARET = 8, HYPHEN = 16 };
    put(work, out, negated ? "[^" : "[");
    put(work, out, aside & CLOSER ? "]" : "");
    append_chars(work->budget, out, members->items, members->count);
    if (!negated && members->count == 0 && aside == (CARET | HYPHEN))
        put(work, out, "-^");
    else
        for (size_t i = 1; awkward[i]; i++)
            if (aside >> i & 1)
                spell_symbol(work, (uint32_t)awkward[i], "\\", out);
    put(work, out, "]");
}

static bool is_only(const range_list *ranges, uint32_t first, uint32_t last)
{
    return ranges->count == 1 && ranges->items[0].first == first && ranges->items[0].last == last;
}

static void spell_lists(struct workspace *work, range_list *listed, const range_list *others,
                        bool negated, char_vector *out)
{
    char_vector members = {0};
    size_t named = spell_named_sets(work, listed, others, &members);
    if (named == 1 && listed->count == 0 && !negated && members.count > 0 &&
        members.items[0] == '\\') {
        append_chars(work->budget, out, members.items, members.count);
    } else {
        unsigned aside = 0;
        for (size_t i = 0; i < listed->count; i++)
            spell_range(work, listed->items[i], &aside, &members);
        close_bracket(work, &members, aside, negated, out);
    }
    VECTOR_FREE(work->budget, members);
}

/* Under the flag newline a negated list leaves the newline out by itself. */
static void spell_one_way(struct workspace *work, uint32_t set, bool negated, char_vector *out)
{
    range_list listed = {0};
    range_list others = {0};
    if (negated && has_flag(work, AREX_NEWLINE) && !work->is_plain)
        set = set_union(&work->terms, set,
                        set_of_class(&work->terms, alphabet_class(work->terms.alphabet, '\n')));
    list_ranges(work, set, !negated, &listed);
    list_ranges(work, set, negated, &others);
    if (has_flag(work, AREX_ICASE) && !work->is_plain)
        drop_other_cases(work, &listed);

    if (listed.count == 0)
        put(work, out, negated ? "." : "[^\\s\\S]");
    else if (others.count == 0)
        put(work, out, negated ? "[^\\s\\S]" : "[\\s\\S]");
    else if (is_only(&listed, '0', '9') && !work->is_plain)
        put(work, out, !negated ? "\\d" : has_flag(work, AREX_NEWLINE) ? "[^\\d]" : "\\D");
    else if (!negated && is_only(&listed, listed.items[0].first, listed.items[0].first))
        spell_symbol(work, listed.items[0].first,
                     has_flag(work, AREX_INFIX) ? "\\.[()*+?{}|^$&~" : "\\.[()*+?{}|^$", out);
    else
        spell_lists(work, &listed, &others, negated, out);
    VECTOR_FREE(work->budget, listed);
    VECTOR_FREE(work->budget, others);
}

static arex_span add_spelling(struct workspace *work, uint32_t set)
{
    char_vector *text = &work->set_text;
    size_t start = text->count;
    spell_one_way(work, set, false, text);
    size_t middle = text->count;
    bool can_negate = !has_flag(work, AREX_NEWLINE) ||
                      !set_has(&work->terms, set, alphabet_class(work->terms.alphabet, '\n'));
    if (can_negate && middle - start > 1)
        spell_one_way(work, set, true, text);
    if (text->count > middle && text->count - middle < middle - start) {
        memmove(text->items + start, text->items + middle, text->count - middle);
        middle = start + text->count - middle;
    }
    text->count = middle;
    return (arex_span){start, middle};
}

void spell_set(struct workspace *work, uint32_t set, char_vector *out)
{
    while (work->set_spans.count <= set && !work_failed(work))
        VECTOR_PUSH(work->budget, work->set_spans, ((arex_span){0, 0}));
    if (!work_failed(work) && work->set_spans.items[set].end == 0)
        work->set_spans.items[set] = add_spelling(work, set);
    if (work_failed(work))
        return;
    arex_span span = work->set_spans.items[set];
    append_chars(work->budget, out, work->set_text.items + span.start, span.end - span.start);
}
