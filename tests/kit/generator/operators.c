/* The named operators: how each is written, and how to make a likely word of it. */
#include "generator/draft.h"

/* Appends a word of `node`, and returns where it starts. */
static size_t sample_from(struct generator *generator, const struct node *node)
{
    size_t from = generator->word.length;
    sample_node(generator, node);
    return from;
}

/* Moves each symbol from `middle` on to a random place among those before it, keeping order. */
static void interleave(struct generator *generator, size_t from, size_t middle)
{
    struct word *word = &generator->word;
    for (; middle < word->length; middle++) {
        symbol moved = word->symbols[middle];
        from = dice_between(generator->dice, from, middle);
        word_splice(word, middle, 1, NULL, 0);
        word_splice(word, from++, 0, &moved, 1);
    }
}

static void sample_first(struct generator *generator, const struct node *node)
{
    sample_node(generator, node->child);
}

static void sample_complement(struct generator *generator, const struct node *node)
{
    (dice_one_in(generator->dice, 2) ? sample_first : sample_noise)(generator, node);
}

static void sample_optional(struct generator *generator, const struct node *node)
{
    if (!dice_one_in(generator->dice, 3))
        sample_first(generator, node);
}

static void sample_shuffle(struct generator *generator, const struct node *node)
{
    size_t from = sample_from(generator, node->child);
    interleave(generator, from, sample_from(generator, node->child->sibling));
}

static void sample_shufflestar(struct generator *generator, const struct node *node)
{
    size_t from = generator->word.length;
    for (size_t count = dice_below(generator->dice, 4); count > 0; count--)
        interleave(generator, from, sample_from(generator, node->child));
}

static void sample_prefix(struct generator *generator, const struct node *node)
{
    size_t from = sample_from(generator, node->child);
    generator->word.length = dice_between(generator->dice, from, generator->word.length);
}

/* Of the last operand, which suits `suffixes` and `lquot` alike. */
static void sample_suffix(struct generator *generator, const struct node *node)
{
    const struct node *last = node->child->sibling ? node->child->sibling : node->child;
    size_t from = sample_from(generator, last);
    size_t removed = dice_below(generator->dice, generator->word.length - from + 1);
    word_splice(&generator->word, from, removed, NULL, 0);
}

static void sample_reverse(struct generator *generator, const struct node *node)
{
    symbol *symbols = generator->word.symbols;
    size_t low = sample_from(generator, node->child);
    for (size_t high = generator->word.length; low + 1 < high; low++, high--) {
        symbol kept = symbols[low];
        symbols[low] = symbols[high - 1];
        symbols[high - 1] = kept;
    }
}

static void sample_image(struct generator *generator, const struct node *node)
{
    size_t from = sample_from(generator, node->child);
    word_rewrite(&generator->word, from, &node->mapping.from, &node->mapping.to, MAX_WORD_SYMBOLS);
}

static void sample_preimage(struct generator *generator, const struct node *node)
{
    size_t from = sample_from(generator, node->child);
    word_rewrite(&generator->word, from, &node->mapping.to, &node->mapping.from, 2);
}

static void sample_every(struct generator *generator, const struct node *node)
{
    struct word *word = &generator->word;
    size_t kept = sample_from(generator, node->child);
    for (size_t at = kept + node->first - 1; at < word->length; at += node->stride)
        word->symbols[kept++] = word->symbols[at];
    word->length = kept;
}

static void sample_supersequence(struct generator *generator, const struct node *node)
{
    size_t from = sample_from(generator, node->child);
    size_t middle = generator->word.length;
    sample_noise(generator, node);
    interleave(generator, from, middle);
}

static void sample_subsequence(struct generator *generator, const struct node *node)
{
    struct word *word = &generator->word;
    size_t kept = sample_from(generator, node->child);
    for (size_t at = kept; at < word->length; at++)
        if (!dice_one_in(generator->dice, 3))
            word->symbols[kept++] = word->symbols[at];
    word->length = kept;
}

static struct rewrite spell_mapping(struct generator *generator, symbol source)
{
    struct rewrite mapping = {.from = {{source}, 1}, .to = draw_short_string(generator, 3)};
    spell(generator, " ");
    spell_symbol(generator, source);
    spell(generator, "=");
    for (size_t i = 0; i < mapping.to.length; i++)
        spell_symbol(generator, mapping.to.symbols[i]);
    return mapping;
}

static void spell_mappings(struct generator *generator, struct node *node)
{
    symbol first = draw_pattern_symbol(generator);
    symbol second = draw_pattern_symbol(generator);
    node->mapping = spell_mapping(generator, first);
    /* To map a symbol twice is an error, and under icase two symbols may be one. */
    if (second != first && !has_flag(generator, CASE_ICASE))
        spell_mapping(generator, second);
}

static void spell_stride(struct generator *generator, struct node *node)
{
    node->stride = dice_between(generator->dice, 1, 3);
    node->first = dice_between(generator->dice, 1, node->stride);
    spell(generator, " ");
    spell_number(generator, node->first);
    spell(generator, " ");
    spell_number(generator, node->stride);
}

/* What may stand inside an operator. */
enum family { BOOLEAN, ADMITS_SHUFFLESTAR, PLAIN };

static const struct named_operator {
    const char *name;
    size_t operand_count;
    enum family family;
    sampler *sample;
    void (*spell_arguments)(struct generator *generator, struct node *node);
} operators[] = {
    {"and", 2, BOOLEAN, sample_choice, NULL},
    {"not", 1, BOOLEAN, sample_complement, NULL},
    {"minus", 2, BOOLEAN, sample_first, NULL},
    {"xor", 2, BOOLEAN, sample_choice, NULL},
    {"shuffle", 2, ADMITS_SHUFFLESTAR, sample_shuffle, NULL},
    {"tilde", 1, ADMITS_SHUFFLESTAR, sample_optional, NULL},
    {"bar", 1, ADMITS_SHUFFLESTAR, sample_optional, NULL},
    {"lquot", 2, PLAIN, sample_suffix, NULL},
    {"rquot", 2, PLAIN, sample_prefix, NULL},
    {"prefixes", 1, PLAIN, sample_prefix, NULL},
    {"suffixes", 1, PLAIN, sample_suffix, NULL},
    {"reverse", 1, PLAIN, sample_reverse, NULL},
    {"hom", 1, PLAIN, sample_image, spell_mappings},
    {"invhom", 1, PLAIN, sample_preimage, spell_mappings},
    {"every", 1, PLAIN, sample_every, spell_stride},
    {"up", 1, PLAIN, sample_supersequence, NULL},
    {"down", 1, PLAIN, sample_subsequence, NULL},
};

static const struct named_operator shufflestar = {"shufflestar", 1, PLAIN, sample_shufflestar,
                                                  NULL};

struct place inside_boolean(struct place place)
{
    place.no_assertions |= place.edited;
    return place;
}

static struct place inside(struct place place, enum family family)
{
    if (family == BOOLEAN)
        return inside_boolean(place);
    place.no_assertions = true;
    place.no_shufflestar |= family == PLAIN;
    return place;
}

/* Two random operands seldom share a word, so the second often only has to occur. */
static struct node *grow_second_operand(struct generator *generator, struct place place)
{
    bool anywhere = dice_one_in(generator->dice, 3);
    spell(generator, anywhere ? ",.*(" : ",");
    struct node *operand = grow_pattern(generator, place);
    spell(generator, anywhere ? ").*" : "");
    return operand;
}

struct node *grow_operator(struct generator *generator, struct place place)
{
    const struct named_operator *chosen = &DICE_PICK(generator->dice, operators);
    if (!place.no_shufflestar && dice_one_in(generator->dice, 8)) {
        chosen = &shufflestar;
        generator->has_shufflestar = true;
        place.depth = MAX_DEPTH; /* matching it takes time exponential in its operand */
    }
    struct node *node = new_node(generator, chosen->sample, NULL);
    spell(generator, "(*");
    spell(generator, chosen->name);
    if (chosen->spell_arguments)
        chosen->spell_arguments(generator, node);
    spell(generator, ":");
    place = inside(place, chosen->family);
    node->child = grow_pattern(generator, place);
    if (chosen->operand_count == 2)
        node->child->sibling = grow_second_operand(generator, place);
    spell(generator, ")");
    return node;
}

struct node *grow_infix_complement(struct generator *generator, struct place place)
{
    spell(generator, "~");
    return new_node(generator, sample_complement, grow_atom(generator, inside_boolean(place)));
}
