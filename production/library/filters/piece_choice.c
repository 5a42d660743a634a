/*
 * Choosing pieces, by dynamic programming over the relaxed automaton.
 *
 * Every path from the start to a match must hold k+1 pieces that do not overlap. At a node, with n
 * pieces still to take, there is a choice: go on along each edge without taking one, or take the
 * next L symbols of each path as a piece and go on with n - 1. The score of a choice is how often
 * its pieces would be found in the text, and the lowest wins.
 */
#include "filters/pieces.h"

#define IMPOSSIBLE 1e9F        /* far above any sum of frequencies; test for it with >= */
#define SCORE_OF_A_PIECE 2e-6F /* so that fewer pieces win, where all are rare */

/* These keep the choosing to milliseconds: cells of the table, and edges followed for one piece. */
enum { MOST_CHOICES = 20000, MOST_PATH_STEPS = 64 };

struct choice {
    float score;
    uint32_t length; /* of the piece taken here, or 0 */
    bool collected;
};

struct chooser {
    const struct relaxed *relaxed;
    bool multibyte;
    float *frequencies;      /* of each set */
    struct choice *choices;  /* [pieces still to take][node] */
    struct piece_list *list; /* NULL while scores are being found */
    unsigned steps;
};

static struct choice *choice_at(const struct chooser *chooser, uint32_t node, uint32_t wanted)
{
    return &chooser->choices[wanted * chooser->relaxed->nodes.count + node];
}

/* Paths that meet at a node share what is chosen beyond it, so each pays its part. */
static float go_on(struct chooser *chooser, uint32_t node, uint32_t wanted)
{
    struct choice *choice = choice_at(chooser, node, wanted);
    choice->collected |= chooser->list != NULL;
    const struct relaxed_node *here = &chooser->relaxed->nodes.items[node];
    return choice->score >= IMPOSSIBLE ? IMPOSSIBLE
                                       : choice->score / (float)(here->end_edge - here->first_edge);
}

static bool has_high_bytes(const struct byte_set *set)
{
    return set->words[4] | set->words[5] | set->words[6] | set->words[7];
}

static void collect(struct piece_list *list, const struct piece *piece, float frequency)
{
    if (list->count < MOST_PIECES)
        list->pieces[list->count] = *piece;
    list->count++;
    list->frequency += frequency;
}

/* The score of growing `piece` by up to `more` symbols along every path from `node`. */
static float take(struct chooser *chooser, uint32_t node, uint32_t wanted, struct piece piece,
                  float frequency, uint32_t more)
{
    const struct relaxed_node *here = &chooser->relaxed->nodes.items[node];
    const struct relaxed_edge *exits = chooser->relaxed->exits;
    if (++chooser->steps > MOST_PATH_STEPS)
        return IMPOSSIBLE;
    bool ends = more == 0 || here->accepts || (piece.length > 0 && here->loop != NO_BYTES);
    /* A symbol of several bytes is known by its last, so it can only come first. */
    for (uint32_t i = here->first_exit; i < here->end_exit; i++)
        ends |= piece.length > 0 && chooser->multibyte && exits[i].set != NO_BYTES &&
                has_high_bytes(relaxed_set(chooser->relaxed, exits[i].set));
    if (ends) {
        if (piece.length == 0)
            return IMPOSSIBLE;
        if (chooser->list)
            collect(chooser->list, &piece, frequency);
        return frequency + SCORE_OF_A_PIECE + go_on(chooser, node, wanted - 1);
    }
    float score = 0;
    for (uint32_t i = here->first_exit; i < here->end_exit; i++) {
        struct relaxed_edge edge = exits[i];
        struct piece longer = piece;
        if (edge.set == NO_BYTES) {
            score += take(chooser, edge.to, wanted, piece, frequency, more);
        } else {
            longer.sets[longer.length++] = edge.set;
            score += take(chooser, edge.to, wanted, longer,
                          frequency * chooser->frequencies[edge.set], more - 1);
        }
    }
    return score;
}

static float score_of(struct chooser *chooser, uint32_t node, uint32_t wanted, uint32_t length)
{
    chooser->steps = 0;
    if (length > 0)
        return take(chooser, node, wanted, (struct piece){0}, 1, length);
    const struct relaxed_node *here = &chooser->relaxed->nodes.items[node];
    float score = here->accepts ? IMPOSSIBLE : 0;
    for (uint32_t i = here->first_exit; i < here->end_exit; i++)
        score += go_on(chooser, chooser->relaxed->exits[i].to, wanted);
    return score;
}

static bool choose(struct chooser *chooser, struct piece_list *list)
{
    uint32_t node_count = (uint32_t)chooser->relaxed->nodes.count;
    uint32_t all = chooser->relaxed->edits + 1;
    for (uint32_t wanted = 1; wanted <= all; wanted++) {
        for (uint32_t node = node_count; node-- > 0;) {
            struct choice best = {IMPOSSIBLE, 0, false};
            for (uint32_t length = 0; length <= LONGEST_PIECE; length++) {
                float score = score_of(chooser, node, wanted, length);
                best = score < best.score ? (struct choice){score, length, false} : best;
            }
            *choice_at(chooser, node, wanted) = best;
        }
    }
    if (choice_at(chooser, 0, all)->score >= IMPOSSIBLE)
        return false;

    chooser->list = list;
    choice_at(chooser, 0, all)->collected = true;
    for (uint32_t wanted = all; wanted > 0; wanted--)
        for (uint32_t node = 0; node < node_count; node++)
            if (choice_at(chooser, node, wanted)->collected)
                score_of(chooser, node, wanted, choice_at(chooser, node, wanted)->length);
    return list->count <= MOST_PIECES;
}

static void measure_sets(struct chooser *chooser, const float byte_frequencies[256])
{
    for (uint32_t set = 0; set < interner_count(&chooser->relaxed->sets); set++)
        for (unsigned byte = 0; byte < 256; byte++)
            if (byte_set_has(relaxed_set(chooser->relaxed, set), byte))
                chooser->frequencies[set] += byte_frequencies[byte];
}

bool choose_pieces(struct piece_list *list, const struct relaxed *relaxed, struct budget *budget,
                   const float byte_frequencies[256], bool multibyte)
{
    size_t choice_count = ((size_t)relaxed->edits + 2) * relaxed->nodes.count;
    if (relaxed->edits >= MOST_PIECES || choice_count > MOST_CHOICES)
        return false;
    struct chooser chooser = {.relaxed = relaxed, .multibyte = multibyte};
    chooser.frequencies = budget_alloc(budget, interner_count(&relaxed->sets), sizeof(float));
    chooser.choices = budget_alloc(budget, choice_count, sizeof *chooser.choices);
    bool found = !budget_failed(budget);
    if (found) {
        measure_sets(&chooser, byte_frequencies);
        *list = (struct piece_list){0};
        found = choose(&chooser, list);
    }
    budget_free(budget, chooser.frequencies);
    budget_free(budget, chooser.choices);
    return found;
}
