/*
 * One set of rules both writes and measures. To measure, a term is written with its operands left
 * out and their lengths added. Operands are older than their terms, so those are always known.
 */
#include "algebra/spelling.h"

#include <stdio.h>

/* How tightly a spelling holds together. */
enum level { LEVEL_CHOICE, LEVEL_SEQUENCE, LEVEL_PIECE, LEVEL_ATOM };

struct pen {
    struct workspace *work;
    struct terms *terms;
    char_vector text;
    bool is_measuring;
    uint64_t left_out;      /* bytes of operands, when measuring */
    unsigned operators;     /* round this place; inside one, a comma needs a backslash */
    unsigned depth;         /* of parentheses */
    uint64_t copies, atoms; /* of this place, and of all so far, with repeats written out */
    bool is_too_deep;
};

static void write_term(struct pen *pen, uint32_t term);

static void put(struct pen *pen, const char *text)
{
    append_string(pen->work->budget, &pen->text, text);
}

static void open_parenthesis(struct pen *pen, const char *opening)
{
    pen->is_too_deep |= ++pen->depth >= AREX_MAX_NESTING;
    put(pen, opening);
}

static void close_parenthesis(struct pen *pen)
{
    pen->depth--;
    put(pen, ")");
}

/* ---- Levels ---- */

static enum level level_of(const struct pen *pen, uint32_t term);

static uint64_t length_at(const struct pen *pen, uint32_t term, enum level level)
{
    return pen->work->lengths.items[term] + (level_of(pen, term) < level ? 2 : 0);
}

static unsigned digit_count(uint32_t number)
{
    return number < 10 ? 1 : 1 + digit_count(number / 10);
}

/* Whether aa, aa? or aa+ is shorter than a{2}, a{1,2} or a{2,}. */
static bool unrolls(const struct pen *pen, uint32_t repeat)
{
    uint32_t body = without_spent_limits(pen->terms, term_operand(pen->terms, repeat, 0));
    uint32_t min = term_number(pen->terms, repeat, 0);
    uint32_t max = term_number(pen->terms, repeat, 1);
    enum term_kind kind = term_kind(pen->terms, body);
    if ((max == UNBOUNDED ? min : max) < 2 || (kind != KIND_SET && kind != KIND_CONCAT))
        return false;
    uint64_t bare = length_at(pen, body, LEVEL_SEQUENCE);
    uint64_t atom = length_at(pen, body, LEVEL_ATOM);
    if (max == UNBOUNDED)
        return (min - 1) * bare + 1 <= digit_count(min) + 3;
    return min * bare + (max - min) * (atom + 1) <=
           atom + digit_count(min) + 2 + (max > min ? digit_count(max) + 1 : 0);
}

static bool is_optional_union(const struct terms *terms, uint32_t term)
{
    return term_operand(terms, term, 0) == TERM_EMPTY;
}

static enum level level_of(const struct pen *pen, uint32_t term)
{
    term = without_spent_limits(pen->terms, term);
    switch (term_kind(pen->terms, term)) {
    case KIND_NOTHING:
    case KIND_CONCAT:
        return LEVEL_SEQUENCE;
    case KIND_UNION:
        return is_optional_union(pen->terms, term) ? LEVEL_PIECE : LEVEL_CHOICE;
    case KIND_REPEAT:
        return unrolls(pen, term) ? LEVEL_SEQUENCE : LEVEL_PIECE;
    case KIND_GUARD:
    case KIND_LIMIT:
        return LEVEL_PIECE;
    default:
        return LEVEL_ATOM;
    }
}

static void write_at(struct pen *pen, uint32_t term, enum level level)
{
    if (pen->is_measuring) {
        pen->left_out += length_at(pen, term, level);
        return;
    }
    bool encloses = level_of(pen, term) < level;
    if (encloses)
        open_parenthesis(pen, "(");
    if (!pen->is_too_deep && !work_failed(pen->work))
        write_term(pen, term);
    if (encloses)
        close_parenthesis(pen);
}

/* ---- Base syntax ---- */

static void write_set(struct pen *pen, uint32_t set)
{
    size_t start = pen->text.count;
    pen->atoms += pen->copies;
    spell_set(pen->work, set, &pen->text);
    if (pen->operators > 0 && pen->text.count == start + 1 && pen->text.items[start] == ',') {
        pen->text.count--;
        put(pen, "\\,");
    }
}

static const char *guard_spelling(uint32_t guard, bool has_lines)
{
    bool starts_word = guard & context_bit(SIDE_OTHER, SIDE_WORD);
    bool ends_word = guard & context_bit(SIDE_WORD, SIDE_OTHER);
    if (guard & context_bit(SIDE_OTHER, SIDE_OTHER))
        return "\\B";
    if (starts_word || ends_word)
        return !ends_word ? "\\<" : !starts_word ? "\\>" : "\\b";
    if (guard & context_bit(SIDE_EDGE, SIDE_OTHER))
        return !has_lines || (guard & context_bit(SIDE_NEWLINE, SIDE_OTHER)) ? "^" : "\\A";
    return !has_lines || (guard & context_bit(SIDE_OTHER, SIDE_NEWLINE)) ? "$" : "\\z";
}

static void write_concat(struct pen *pen, uint32_t term)
{
    do {
        uint32_t head = term_operand(pen->terms, term, 0);
        if (without_spent_limits(pen->terms, head) != TERM_EMPTY)
            write_at(pen, head, LEVEL_SEQUENCE);
        term = term_operand(pen->terms, term, 1);
    } while (!pen->is_measuring && term_kind(pen->terms, term) == KIND_CONCAT);
    write_at(pen, term, LEVEL_SEQUENCE);
}

/* An empty branch is written as a ?, which every engine takes. */
static void write_union(struct pen *pen, uint32_t term)
{
    uint32_t first = is_optional_union(pen->terms, term);
    uint32_t count = term_operand_count(pen->terms, term);
    bool is_lone = count - first == 1;
    if (first > 0 && !is_lone)
        open_parenthesis(pen, "(");
    for (uint32_t i = first; i < count; i++) {
        put(pen, i > first ? "|" : "");
        write_at(pen, term_operand(pen->terms, term, i), is_lone ? LEVEL_ATOM : LEVEL_CHOICE);
    }
    if (first > 0 && !is_lone)
        close_parenthesis(pen);
    put(pen, first > 0 ? "?" : "");
}

static void write_counted(struct pen *pen, uint32_t body, uint32_t min, uint32_t max)
{
    uint64_t copies = pen->copies;
    pen->copies = MIN(copies * MAX(1, max == UNBOUNDED ? min : max), LONGEST_SPELLING);
    write_at(pen, body, LEVEL_ATOM);
    pen->copies = copies;
    if (max == 1 || (max == UNBOUNDED && min <= 1)) {
        put(pen, max == 1 ? "?" : min == 0 ? "*" : "+");
        return;
    }
    append_number(pen->work->budget, &pen->text, "{", min,
                  min == max         ? "}"
                  : max == UNBOUNDED ? ",}"
                                     : ",");
    if (min != max && max != UNBOUNDED)
        append_number(pen->work->budget, &pen->text, "", max, "}");
}

static void write_repeat(struct pen *pen, uint32_t term)
{
    uint32_t body = term_operand(pen->terms, term, 0);
    uint32_t min = term_number(pen->terms, term, 0);
    uint32_t max = term_number(pen->terms, term, 1);
    if (!unrolls(pen, term)) {
        write_counted(pen, body, min, max);
        return;
    }
    for (uint32_t i = max == UNBOUNDED; i < min; i++)
        write_at(pen, body, LEVEL_SEQUENCE);
    if (max == UNBOUNDED)
        write_counted(pen, body, 1, UNBOUNDED);
    for (uint32_t i = min; max != UNBOUNDED && i < max; i++)
        write_counted(pen, body, 0, 1);
}

/* ---- Named operators ---- */

static void open_operator(struct pen *pen, const char *head)
{
    open_parenthesis(pen, "(*");
    put(pen, head);
    pen->operators++;
}

static void close_operator(struct pen *pen)
{
    pen->operators--;
    close_parenthesis(pen);
}

/* `second` may be NO_ID. */
static void write_operator(struct pen *pen, const char *head, uint32_t first, uint32_t second)
{
    open_operator(pen, head);
    write_at(pen, first, LEVEL_CHOICE);
    if (second != NO_ID) {
        put(pen, ",");
        write_at(pen, second, LEVEL_CHOICE);
    }
    close_operator(pen);
}

/* Reversed rules have no spelling of their own, so the operand is turned to suit them. */
static void write_turned(struct pen *pen, uint32_t operand, bool is_reversed, enum level level)
{
    if (is_reversed)
        write_operator(pen, "reverse:", operand, NO_ID);
    else
        write_at(pen, operand, level);
}

static void write_limited(struct pen *pen, uint32_t term)
{
    bool is_reversed = term_number(pen->terms, term, LIMIT_REVERSED) &&
                       limit_left(pen->terms, term).rule_count > 0;
    if (is_reversed)
        open_operator(pen, "reverse:");
    write_turned(pen, term_operand(pen->terms, term, 0), is_reversed, LEVEL_ATOM);
    spell_limit(pen->work, term, &pen->text);
    if (is_reversed)
        close_operator(pen);
}

static void write_homomorphism(struct pen *pen, uint32_t term)
{
    const struct tree *tree = pen->terms->tree;
    const struct node *node = &tree->nodes.items[term_number(pen->terms, term, 0)];
    bool is_reversed = term_number(pen->terms, term, 1);
    open_operator(pen, term_kind(pen->terms, term) == KIND_HOM ? "hom" : "invhom");
    for (uint32_t i = node->first_image; i < node->end_image; i++) {
        const struct image *image = &tree->images.items[i];
        put(pen, " ");
        spell_symbol(pen->work, image->source, "\\ :=", &pen->text);
        put(pen, "=");
        for (uint32_t j = 0; j < image->length; j++) {
            uint32_t index = image->first_symbol + (is_reversed ? image->length - 1 - j : j);
            spell_symbol(pen->work, tree->image_symbols.items[index], "\\ :=", &pen->text);
        }
    }
    put(pen, ":");
    write_at(pen, term_operand(pen->terms, term, 0), LEVEL_CHOICE);
    close_operator(pen);
}

static void write_shuffle(struct pen *pen, uint32_t term)
{
    uint32_t count = term_operand_count(pen->terms, term);
    uint32_t last = term_operand(pen->terms, term, count - 1);
    unsigned opened = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t operand = term_operand(pen->terms, term, i);
        for (uint32_t copy = i == count - 1; copy < term_number(pen->terms, term, i); copy++) {
            open_operator(pen, operand == pen->terms->everything ? "up:" : "shuffle:");
            opened++;
            if (operand != pen->terms->everything) {
                write_at(pen, operand, LEVEL_CHOICE);
                put(pen, ",");
            }
        }
    }
    write_at(pen, last, LEVEL_CHOICE);
    while (opened-- > 0)
        close_operator(pen);
}

static void write_pair(struct pen *pen, uint32_t term)
{
    const struct terms *terms = pen->terms;
    enum term_kind kind = term_kind(terms, term);
    uint32_t left = term_operand(terms, term, 0);
    uint32_t right = term_operand(terms, term, 1);
    if (kind == KIND_AND && term_kind(terms, right) == KIND_NOT)
        write_operator(pen, "minus:", left, term_operand(terms, right, 0));
    else if (kind == KIND_LQUOT && left == terms->everything)
        write_operator(pen, "suffixes:", right, NO_ID);
    else if (kind == KIND_RQUOT && right == terms->everything)
        write_operator(pen, "prefixes:", left, NO_ID);
    else
        write_operator(pen,
                       kind == KIND_AND     ? "and:"
                       : kind == KIND_LQUOT ? "lquot:"
                                            : "rquot:",
                       left, right);
}

static void write_every(struct pen *pen, uint32_t term)
{
    char head[sizeof "every 4294967295 4294967295:"];
    snprintf(head, sizeof head, "every %u %u:", (unsigned)term_number(pen->terms, term, 1) + 1,
             (unsigned)term_number(pen->terms, term, 0));
    write_operator(pen, head, term_operand(pen->terms, term, 0), NO_ID);
}

static void write_term(struct pen *pen, uint32_t term)
{
    term = without_spent_limits(pen->terms, term);
    switch (term_kind(pen->terms, term)) {
    case KIND_NOTHING:
        put(pen, pen->work->is_plain ? "a^" : "[^\\s\\S]");
        break;
    case KIND_EMPTY:
        put(pen, "()");
        break;
    case KIND_SET:
        write_set(pen, term_number(pen->terms, term, 0));
        break;
    case KIND_GUARD:
        pen->atoms += pen->copies;
        put(pen, guard_spelling(term_number(pen->terms, term, 0),
                                pen->terms->tree->flags & AREX_NEWLINE));
        break;
    case KIND_CONCAT:
        write_concat(pen, term);
        break;
    case KIND_UNION:
        write_union(pen, term);
        break;
    case KIND_REPEAT:
        write_repeat(pen, term);
        break;
    case KIND_LIMIT:
        write_limited(pen, term);
        break;
    case KIND_AND:
    case KIND_LQUOT:
    case KIND_RQUOT:
        write_pair(pen, term);
        break;
    case KIND_NOT:
        write_operator(pen, "not:", term_operand(pen->terms, term, 0), NO_ID);
        break;
    case KIND_SHUFFLE:
        write_shuffle(pen, term);
        break;
    case KIND_SHUFFLESTAR:
        write_operator(pen, "shufflestar:", term_operand(pen->terms, term, 0), NO_ID);
        break;
    case KIND_HOM:
    case KIND_INVHOM:
        write_homomorphism(pen, term);
        break;
    case KIND_EVERY:
        write_every(pen, term);
        break;
    case KIND_DOWN:
        write_operator(pen, "down:", term_operand(pen->terms, term, 0), NO_ID);
        break;
    }
}

uint32_t spelled_length(struct workspace *work, uint32_t term)
{
    if (term < work->lengths.count)
        return work->lengths.items[term];
    struct pen pen = {.work = work, .terms = &work->terms, .is_measuring = true};
    while (work->lengths.count <= term && !work_failed(work)) {
        pen.text.count = 0;
        pen.left_out = 0;
        write_term(&pen, (uint32_t)work->lengths.count);
        uint64_t length = MIN(pen.text.count + pen.left_out, LONGEST_SPELLING);
        VECTOR_PUSH(work->budget, work->lengths, (uint32_t)length);
    }
    VECTOR_FREE(work->budget, pen.text);
    return work_failed(work) ? LONGEST_SPELLING : work->lengths.items[term];
}

uint32_t shorter_term(struct workspace *work, uint32_t one, uint32_t other)
{
    return spelled_length(work, other) < spelled_length(work, one) ? other : one;
}

void refuse_as_too_long(struct budget *refusal)
{
    budget_fail(refusal, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                "the result is longer than the limit of %d bytes for a pattern",
                AREX_MAX_PATTERN_BYTES);
}

void spell_result(struct workspace *work, uint32_t term, struct results *results,
                  struct budget *refusal)
{
    struct pen pen = {.work = work, .terms = &work->terms, .copies = 1};
    uint32_t length = spelled_length(work, term);
    if (length <= AREX_MAX_PATTERN_BYTES && !work_failed(work))
        write_term(&pen, term);
    if (MAX(length, pen.text.count) > AREX_MAX_PATTERN_BYTES)
        refuse_as_too_long(refusal);
    else if (pen.is_too_deep)
        budget_fail(refusal, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the result nests deeper than the limit of %d for a pattern", AREX_MAX_NESTING);
    else if (pen.atoms > AREX_MAX_EXPANDED_SIZE)
        budget_fail(refusal, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "with its repeats written out, the result is above the limit of %d symbols",
                    AREX_MAX_EXPANDED_SIZE);
    else
        results_add(results, work->budget, pen.text.items, pen.text.count);
    VECTOR_FREE(work->budget, pen.text);
}
