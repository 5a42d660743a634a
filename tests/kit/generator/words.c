/* Samples words of a pattern, and edits them about as far as a bound allows. */
#include "generator/draft.h"

#include <string.h>

enum { MOST_EDITS = 24 };

/* A word that is full takes no more. */
void word_splice(struct word *word, size_t at, size_t removed, const symbol *added, size_t count)
{
    if (word->length - removed + count > word->room)
        return;
    symbol *place = word->symbols + at;
    memmove(place + count, place + removed, (word->length - at - removed) * sizeof *place);
    for (size_t i = 0; i < count; i++)
        place[i] = added[i];
    word->length = word->length - removed + count;
}

/* Replaces the first `most` occurrences of `old` at or after `from`. */
void word_rewrite(struct word *word, size_t from, const struct short_string *old,
                  const struct short_string *replacement, size_t most)
{
    while (most > 0 && from + old->length <= word->length) {
        if (memcmp(word->symbols + from, old->symbols, old->length * sizeof(symbol)) != 0) {
            from++;
            continue;
        }
        word_splice(word, from, old->length, replacement->symbols, replacement->length);
        from += replacement->length;
        most--;
    }
}

/* Edits gather at the ends of a word, where matchers most often slip. */
static size_t draw_position(struct dice *dice, size_t from, size_t to)
{
    if (dice_one_in(dice, 5))
        return dice_one_in(dice, 2) ? to : from;
    return dice_between(dice, from, to);
}

static void apply_edit(struct generator *generator, size_t from, size_t kind)
{
    struct word *word = &generator->word;
    size_t taken = kind == EDIT_INS ? 0 : kind == EDIT_SWAP ? 2 : 1;
    if (word->length - from < taken)
        return;
    size_t at = draw_position(generator->dice, from, word->length - taken);
    symbol output[2] = {draw_text_symbol(generator), 0};
    if (kind == EDIT_SWAP) {
        output[0] = word->symbols[at + 1];
        output[1] = word->symbols[at];
    }
    word_splice(word, at, taken, output, kind == EDIT_INS ? 1 : kind == EDIT_DEL ? 0 : taken);
}

/* Makes one edit if the kind drawn is allowed, and now and then if not. Returns its price. */
static int64_t try_edit(struct generator *generator, size_t from, const struct allowance *allowance)
{
    const struct case_table *table = &allowance->prices;
    size_t choice = dice_below(generator->dice, EDIT_RULE + table->rule_count);
    if (choice >= EDIT_RULE) {
        const struct rewrite *rewrite = &allowance->rewrites[choice - EDIT_RULE];
        size_t at = dice_between(generator->dice, from, generator->word.length);
        word_rewrite(&generator->word, at - (at - from) / 2, &rewrite->from, &rewrite->to, 1);
        return table->rules[choice - EDIT_RULE].price;
    }
    const int64_t prices[] = {table->ins, table->del, table->sub, table->swap};
    if (prices[choice] == CASE_NULL && !dice_one_in(generator->dice, 12))
        return CASE_NULL;
    apply_edit(generator, from, choice);
    return prices[choice] == CASE_NULL ? 1 : prices[choice];
}

void edit_word(struct generator *generator, size_t from, const struct allowance *allowance)
{
    static const int64_t offsets[] = {0, 0, 1, -1, 0, -2};
    int64_t left = allowance->bound + DICE_PICK(generator->dice, offsets);
    if (left <= 0 && dice_one_in(generator->dice, 6))
        left = 1; /* free edits fit a bound of 0 */
    for (size_t tries = 0; left > 0 && tries < MOST_EDITS; tries++) {
        int64_t price = try_edit(generator, from, allowance);
        if (price != CASE_NULL)
            left -= price > 0 ? price : dice_one_in(generator->dice, 2);
    }
}

void sample_node(struct generator *generator, const struct node *node)
{
    node->sample(generator, node);
}

void append_symbol(struct generator *generator, symbol added)
{
    word_splice(&generator->word, generator->word.length, 0, &added, 1);
}

void sample_member(struct generator *generator, const struct node *node)
{
    bool flip = has_flag(generator, CASE_ICASE) && dice_one_in(generator->dice, 3);
    append_symbol(generator, flip ? other_case(node->member) : node->member);
}

void sample_sequence(struct generator *generator, const struct node *node)
{
    for (const struct node *part = node->child; part; part = part->sibling)
        sample_node(generator, part);
}

void sample_choice(struct generator *generator, const struct node *node)
{
    const struct node *chosen = node->child;
    size_t seen = 1;
    for (const struct node *branch = chosen->sibling; branch; branch = branch->sibling)
        if (dice_one_in(generator->dice, ++seen))
            chosen = branch;
    sample_node(generator, chosen);
}

void sample_repeat(struct generator *generator, const struct node *node)
{
    size_t rounds = dice_between(generator->dice, node->low, node->high);
    for (; rounds > 0 && generator->word.length < generator->word.room; rounds--)
        sample_node(generator, node->child);
}

void sample_limit(struct generator *generator, const struct node *node)
{
    size_t from = generator->word.length;
    sample_node(generator, node->child);
    edit_word(generator, from, &node->allowance);
}

/* Sequences that a careless decoder takes for one symbol: overlong, surrogate, too large, cut. */
static void append_ill_formed(struct generator *generator)
{
    static const char *const sequences[] = {"\xC0\x80",         "\xE0\x9F\xBF",     "\xED\xA0\x80",
                                            "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF0\x9F\x98"};
    for (const char *byte = DICE_PICK(generator->dice, sequences); *byte; byte++)
        append_symbol(generator, LONE_BYTE((unsigned char)*byte));
}

void sample_noise(struct generator *generator, const struct node *node)
{
    (void)node;
    if (may_use(generator, FEATURE_UNICODE) && dice_one_in(generator->dice, 16))
        append_ill_formed(generator);
    for (size_t count = dice_below(generator->dice, 5); count > 0; count--)
        append_symbol(generator, draw_text_symbol(generator));
}
