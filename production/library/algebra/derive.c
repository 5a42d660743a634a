/* The derivative of a language by a word, as patterns. */
#include "algebra/partials.h"
#include "algebra/rewriting.h"
#include "algebra/spelling.h"
#include "automata/text.h"

/* Replaces `partials` with theirs by `word`, and returns what is then behind. */
static enum side read_word(struct workspace *work, word_vector *partials, const uint8_t *word,
                           size_t length)
{
    const struct alphabet *alphabet = &work->language->alphabet;
    enum side behind = SIDE_EDGE;
    word_vector next = {0};
    for (size_t position = 0; position < length && !work_failed(work);) {
        struct symbol symbol = symbol_at(word + position, length - position, alphabet->bytes);
        uint32_t class_id = alphabet_class(alphabet, symbol.value);
        if (!work->language->is_letter[class_id])
            budget_fail(work->budget, AREX_ERROR_ARGUMENT, AREX_NO_OFFSET,
                        "the symbol at byte %zu of the word is not in the alphabet", position);
        struct reading reading = start_reading(work, partials->items, partials->count, behind);
        next.count = 0;
        read_class(&reading, class_id, &next);
        word_vector read = *partials;
        *partials = next;
        next = read;
        behind = alphabet->sides[class_id];
        position += symbol.length;
    }
    return behind;
}

/* Drops the terms with no word, and those that are the same but for limits that are spent. */
static void make_presentable(struct workspace *work, word_vector *partials, enum side behind)
{
    size_t kept = 0;
    for (size_t i = 0; i < partials->count; i++) {
        uint32_t term = standing_alone(work, (struct residual){partials->items[i], behind});
        if (term != TERM_NOTHING)
            partials->items[kept++] = without_spent_limits(&work->terms, term);
    }
    partials->count = sort_unique_records(partials->items, kept, 1);
}

static void derive(struct workspace *work, const void *argument, struct results *results)
{
    const struct text *word = argument;
    word_vector partials = {0};
    VECTOR_PUSH(work->budget, partials, root_term(work));
    enum side behind = read_word(work, &partials, word->bytes, word->length);
    make_presentable(work, &partials, behind);

    spell_result(work, union_of(work, &partials), results, work->budget);
    for (size_t i = 0; i < partials.count; i++)
        spell_result(work, partials.items[i], results, work->budget);
}

arex_status arex_language_derive(const arex_language *language, const char *word, size_t length,
                                 arex_strings **patterns, arex_error *error)
{
    if (!can_deliver(language, patterns) || (!word && length > 0))
        return report_status(AREX_ERROR_ARGUMENT, error);
    struct text text = plain_text(word, length);
    return run_job(language, derive, &text, patterns, error);
}
