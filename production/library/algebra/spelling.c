/*
 * Writing a term as a pattern, with parentheses only where an operand binds less tightly than its
 * place needs.
 *
 * The simplifier asks for lengths far more often than for texts, so one set of rules both writes
 * and measures. To measure, a term is written with its operands left out and their lengths added.
 * Operands are older than their terms, so those are always known.
 */
#include "algebra/spelling.h"

#include <stdio.h>

/* How tightly a spelling holds together. */
enum level { LEVEL_CHOICE, LEVEL_SEQUENCE, LEVEL_PIECE, LEVEL_ATOM };

struct writer {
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

static void write_term(struct writer *writer, uint32_t term);

static void put(struct writer *writer, const char *text)
{
    append_string(writer->work->budget, &writer->text, text);
}

static void open_parenthesis(struct writer *writer, const char *opening)
{
    writer->is_too_deep |= ++writer->depth >= AREX_MAX_NESTING;
    put(writer, opening);
}

static void close_parenthesis(struct writer *writer)
{
    writer->depth--;
    put(writer, ")");
}

/* ---- Levels ---- */

static enum level level_of(const struct writer *writer, uint32_t term);

static uint64_t length_at(const struct writer *writer, uint32_t term, enum level level)
{
    return writer->work->lengths.items[term] + (level_of(writer, term) < level ? 2 : 0);
}

static unsigned digit_count(uint32_t number)
{
    return number < 10 ? 1 : 1 + digit_count(number / 10);
}

/* Whether aa, aa? or aa+ is shorter than a{2}, a{1,2} or a{2,}. */
static bool unrolls(const struct writer *writer, uint32_t repeat)
{
    uint32_t body = without_spent_limits(writer->terms, term_operand(writer->terms, repeat, 0));
    uint32_t min = term_number(writer->terms, repeat, 0);
    uint32_t max = term_number(writer->terms, repeat, 1);
    enum term_kind kind = term_kind(writer->terms, body);
    if ((max == UNBOUNDED ? min : max) < 2 || (kind != KIND_SET && kind != KIND_CONCAT))
        return false;
    uint64_t bare = length_at(writer, body, LEVEL_SEQUENCE);
    uint64_t atom = length_at(writer, body, LEVEL_ATOM);
    if (max == UNBOUNDED)
        return (min - 1) * bare + 1 <= digit_count(min) + 3;
    return min * bare + (max - min) * (atom + 1) <=
           atom + digit_count(min) + 2 + (max > min ? digit_count(max) + 1 : 0);
}

static bool is_optional_union(const struct terms *terms, uint32_t term)
{
    return term_operand(terms, term, 0) == TERM_EMPTY;
}

static enum level level_of(const struct writer *writer, uint32_t term)
{
    term = without_spent_limits(writer->terms, term);
    switch (term_kind(writer->terms, term)) {
    case KIND_NOTHING:
    case KIND_CONCAT:
        return LEVEL_SEQUENCE;
    case KIND_UNION:
        return is_optional_union(writer->terms, term) ? LEVEL_PIECE : LEVEL_CHOICE;
    case KIND_REPEAT:
        return unrolls(writer, term) ? LEVEL_SEQUENCE : LEVEL_PIECE;
    case KIND_ASSERTION:
    case KIND_LIMIT:
        return LEVEL_PIECE;
    default:
        return LEVEL_ATOM;
    }
}

static void write_at(struct writer *writer, uint32_t term, enum level level)
{
    if (writer->is_measuring) {
        writer->left_out += length_at(writer, term, level);
        return;
    }
    bool encloses = level_of(writer, term) < level;
    if (encloses)
        open_parenthesis(writer, "(");
    if (!writer->is_too_deep && !work_failed(writer->work))
        write_term(writer, term);
    if (encloses)
        close_parenthesis(writer);
}

/* ---- Base syntax ---- */

static void write_set(struct writer *writer, uint32_t set)
{
    size_t start = writer->text.count;
    writer->atoms += writer->copies;
    spell_set(writer->work, set, &writer->text);
    if (writer->operators > 0 && writer->text.count == start + 1 &&
        writer->text.items[start] == ',') {
        writer->text.count--;
        put(writer, "\\,");
    }
}

static const char *assertion_spelling(uint32_t contexts, bool has_lines)
{
    bool starts_word = contexts & context_bit(SIDE_OTHER, SIDE_WORD);
    bool ends_word = contexts & context_bit(SIDE_WORD, SIDE_OTHER);
    if (contexts & context_bit(SIDE_OTHER, SIDE_OTHER))
        return "\\B";
    if (starts_word || ends_word)
        return !ends_word ? "\\<" : !starts_word ? "\\>" : "\\b";
    if (contexts & context_bit(SIDE_NEWLINE, SIDE_OTHER))
        return has_lines ? "^" : "(?m:^)";
    if (contexts & context_bit(SIDE_OTHER, SIDE_NEWLINE))
        return has_lines ? "$" : "(?m:$)";
    if (contexts & context_bit(SIDE_EDGE, SIDE_OTHER))
        return has_lines ? "\\A" : "^";
    return has_lines ? "\\z" : "$";
}

static void write_concat(struct writer *writer, uint32_t term)
{
    do {
        uint32_t head = term_operand(writer->terms, term, 0);
        if (without_spent_limits(writer->terms, head) != TERM_EMPTY)
            write_at(writer, head, LEVEL_SEQUENCE);
        term = term_operand(writer->terms, term, 1);
    } while (!writer->is_measuring && term_kind(writer->terms, term) == KIND_CONCAT);
    write_at(writer, term, LEVEL_SEQUENCE);
}

/* An empty branch is written as a ?, which every engine takes. */
static void write_union(struct writer *writer, uint32_t term)
{
    uint32_t first = is_optional_union(writer->terms, term);
    uint32_t count = term_operand_count(writer->terms, term);
    bool is_lone = count - first == 1;
    if (first > 0 && !is_lone)
        open_parenthesis(writer, "(");
    for (uint32_t i = first; i < count; i++) {
        put(writer, i > first ? "|" : "");
        write_at(writer, term_operand(writer->terms, term, i), is_lone ? LEVEL_ATOM : LEVEL_CHOICE);
    }
    if (first > 0 && !is_lone)
        close_parenthesis(writer);
    put(writer, first > 0 ? "?" : "");
}

static void write_counted(struct writer *writer, uint32_t body, uint32_t min, uint32_t max)
{
    uint64_t copies = writer->copies;
    writer->copies = MIN(copies * MAX(1, max == UNBOUNDED ? min : max), LONGEST_SPELLING);
    write_at(writer, body, LEVEL_ATOM);
    writer->copies = copies;
    if (max == 1 || (max == UNBOUNDED && min <= 1)) {
        put(writer, max == 1 ? "?" : min == 0 ? "*" : "+");
        return;
    }
    append_number(writer->work->budget, &writer->text, "{", min,
                  min == max         ? "}"
                  : max == UNBOUNDED ? ",}"
                                     : ",");
    if (min != max && max != UNBOUNDED)
        append_number(writer->work->budget, &writer->text, "", max, "}");
}

static void write_repeat(struct writer *writer, uint32_t term)
{
    uint32_t body = term_operand(writer->terms, term, 0);
    uint32_t min = term_number(writer->terms, term, 0);
    uint32_t max = term_number(writer->terms, term, 1);
    if (!unrolls(writer, term)) {
        write_counted(writer, body, min, max);
        return;
    }
    for (uint32_t i = max == UNBOUNDED; i < min; i++)
        write_at(writer, body, LEVEL_SEQUENCE);
    if (max == UNBOUNDED)
        write_counted(writer, body, 1, UNBOUNDED);
    for (uint32_t i = min; max != UNBOUNDED && i < max; i++)
        write_counted(writer, body, 0, 1);
}

/* ---- Named operators ---- */

static void open_operator(struct writer *writer, const char *head)
{
    open_parenthesis(writer, "(*");
    put(writer, head);
    writer->operators++;
}

static void close_operator(struct writer *writer)
{
    writer->operators--;
    close_parenthesis(writer);
}

/* `second` may be NO_ID. */
static void write_operator(struct writer *writer, const char *head, uint32_t first, uint32_t second)
{
    open_operator(writer, head);
    write_at(writer, first, LEVEL_CHOICE);
    if (second != NO_ID) {
        put(writer, ",");
        write_at(writer, second, LEVEL_CHOICE);
    }
    close_operator(writer);
}

/* Reversed rules have no spelling of their own, so the operand is turned to suit them. */
static void write_turned(struct writer *writer, uint32_t operand, bool is_reversed,
                         enum level level)
{
    if (is_reversed)
        write_operator(writer, "reverse:", operand, NO_ID);
    else
        write_at(writer, operand, level);
}

static void write_limited(struct writer *writer, uint32_t term)
{
    bool is_reversed = term_number(writer->terms, term, LIMIT_REVERSED) &&
                       limit_left(writer->terms, term).rule_count > 0;
    if (is_reversed)
        open_operator(writer, "reverse:");
    write_turned(writer, term_operand(writer->terms, term, 0), is_reversed, LEVEL_ATOM);
    spell_limit(writer->work, term, &writer->text);
    if (is_reversed)
        close_operator(writer);
}

static void write_homomorphism(struct writer *writer, uint32_t term)
{
    const struct tree *tree = writer->terms->tree;
    const struct node *node = &tree->nodes.items[term_number(writer->terms, term, 0)];
    bool is_reversed = term_number(writer->terms, term, 1);
    open_operator(writer, term_kind(writer->terms, term) == KIND_HOM ? "hom" : "invhom");
    for (uint32_t i = node->first_image; i < node->end_image; i++) {
        const struct image *image = &tree->images.items[i];
        put(writer, " ");
        spell_symbol(writer->work, image->source, "\\ :=", &writer->text);
        put(writer, "=");
        for (uint32_t j = 0; j < image->length; j++) {
            uint32_t index = image->first_symbol + (is_reversed ? image->length - 1 - j : j);
            spell_symbol(writer->work, tree->image_symbols.items[index], "\\ :=", &writer->text);
        }
    }
    put(writer, ":");
    write_at(writer, term_operand(writer->terms, term, 0), LEVEL_CHOICE);
    close_operator(writer);
}

static void write_shuffle(struct writer *writer, uint32_t term)
{
    uint32_t count = term_operand_count(writer->terms, term);
    uint32_t last = term_operand(writer->terms, term, count - 1);
    unsigned opened = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t operand = term_operand(writer->terms, term, i);
        for (uint32_t copy = i == count - 1; copy < term_number(writer->terms, term, i); copy++) {
            open_operator(writer, operand == writer->terms->everything ? "up:" : "shuffle:");
            opened++;
            if (operand != writer->terms->everything) {
                write_at(writer, operand, LEVEL_CHOICE);
                put(writer, ",");
            }
        }
    }
    write_at(writer, last, LEVEL_CHOICE);
    while (opened-- > 0)
        close_operator(writer);
}

static void write_pair(struct writer *writer, uint32_t term)
{
    const struct terms *terms = writer->terms;
    enum term_kind kind = term_kind(terms, term);
    uint32_t left = term_operand(terms, term, 0);
    uint32_t right = term_operand(terms, term, 1);
    if (kind == KIND_AND && term_kind(terms, right) == KIND_NOT)
        write_operator(writer, "minus:", left, term_operand(terms, right, 0));
    else if (kind == KIND_LQUOT && left == terms->everything)
        write_operator(writer, "suffixes:", right, NO_ID);
    else if (kind == KIND_RQUOT && right == terms->everything)
        write_operator(writer, "prefixes:", left, NO_ID);
    else
        write_operator(writer,
                       kind == KIND_AND     ? "and:"
                       : kind == KIND_LQUOT ? "lquot:"
                                            : "rquot:",
                       left, right);
}

static void write_every(struct writer *writer, uint32_t term)
{
    char head[sizeof "every 4294967295 4294967295:"];
    snprintf(head, sizeof head, "every %u %u:", (unsigned)term_number(writer->terms, term, 1) + 1,
             (unsigned)term_number(writer->terms, term, 0));
    write_operator(writer, head, term_operand(writer->terms, term, 0), NO_ID);
}

static void write_term(struct writer *writer, uint32_t term)
{
    term = without_spent_limits(writer->terms, term);
    switch (term_kind(writer->terms, term)) {
    case KIND_NOTHING:
        put(writer, writer->work->is_plain ? "a^" : "[^\\s\\S]");
        break;
    case KIND_EMPTY:
        put(writer, "()");
        break;
    case KIND_SET:
        write_set(writer, term_number(writer->terms, term, 0));
        break;
    case KIND_ASSERTION:
        writer->atoms += writer->copies;
        put(writer, assertion_spelling(term_number(writer->terms, term, 0),
                                       writer->terms->tree->flags & AREX_NEWLINE));
        break;
    case KIND_CONCAT:
        write_concat(writer, term);
        break;
    case KIND_UNION:
        write_union(writer, term);
        break;
    case KIND_REPEAT:
        write_repeat(writer, term);
        break;
    case KIND_LIMIT:
        write_limited(writer, term);
        break;
    case KIND_AND:
    case KIND_LQUOT:
    case KIND_RQUOT:
        write_pair(writer, term);
        break;
    case KIND_NOT:
        write_operator(writer, "not:", term_operand(writer->terms, term, 0), NO_ID);
        break;
    case KIND_SHUFFLE:
        write_shuffle(writer, term);
        break;
    case KIND_SHUFFLESTAR:
        write_operator(writer, "shufflestar:", term_operand(writer->terms, term, 0), NO_ID);
        break;
    case KIND_HOM:
    case KIND_INVHOM:
        write_homomorphism(writer, term);
        break;
    case KIND_EVERY:
        write_every(writer, term);
        break;
    case KIND_DOWN:
        write_operator(writer, "down:", term_operand(writer->terms, term, 0), NO_ID);
        break;
    }
}

uint32_t spelled_length(struct workspace *work, uint32_t term)
{
    if (term < work->lengths.count)
        return work->lengths.items[term];
    struct writer writer = {.work = work, .terms = &work->terms, .is_measuring = true};
    while (work->lengths.count <= term && !work_failed(work)) {
        writer.text.count = 0;
        writer.left_out = 0;
        write_term(&writer, (uint32_t)work->lengths.count);
        uint64_t length = MIN(writer.text.count + writer.left_out, LONGEST_SPELLING);
        VECTOR_PUSH(work->budget, work->lengths, (uint32_t)length);
    }
    VECTOR_FREE(work->budget, writer.text);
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
    struct writer writer = {.work = work, .terms = &work->terms, .copies = 1};
    uint32_t length = spelled_length(work, term);
    if (work->language->tree.opens_with_icase && !work->is_plain)
        put(&writer, "(?i)");
    if (length <= AREX_MAX_PATTERN_BYTES && !work_failed(work))
        write_term(&writer, term);
    if (MAX(length, writer.text.count) > AREX_MAX_PATTERN_BYTES)
        refuse_as_too_long(refusal);
    else if (writer.is_too_deep)
        budget_fail(refusal, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the result nests deeper than the limit of %d for a pattern", AREX_MAX_NESTING);
    else if (writer.atoms > AREX_MAX_EXPANDED_SIZE)
        budget_fail(refusal, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "with its repeats written out, the result is above the limit of %d symbols",
                    AREX_MAX_EXPANDED_SIZE);
    else
        results_add(results, work->budget, writer.text.items, writer.text.count);
    VECTOR_FREE(work->budget, writer.text);
}
