/*
 * Choosing pieces, by dynamic programming over the outline.
 *
 * From a node, with n pieces still to take, every path either goes on an edge without taking any, or
 * takes its next L symbols as one. The price of a choice is how often its pieces would be found.
 */
#include "filters/pieces.h"

#define IMPOSSIBLE 1e9F
#define PRICE_OF_A_PIECE 2e-6F /* so that fewer pieces win, where all are rare */

enum { MOST_CHOICES = 20000, MOST_PATH_STEPS = 64 };

struct choice {
    float price;
    uint32_t length; /* of the piece taken here, or 0 */
    bool collected;
};

struct chooser {
    const struct outline *outline;
    bool multibyte;
    struct outline_edge *edges; /* by source, which is in `to`, with the target in `from` */
    uint32_t *first_edges;      /* of each node, and one more */
    float *frequencies;         /* of each set */
    struct choice *choices;     /* [pieces still to take][node] */
    struct piece_list *list;    /* NULL while prices are being found */
    unsigned steps;
};

static struct choice *choice_at(const struct chooser *chooser, uint32_t node, uint32_t wanted)
{
    return &chooser->choices[wanted * chooser->outline->nodes.count + node];
}

/* Paths that meet at a node share what is chosen beyond it, so each pays its part. */
static float go_on(struct chooser *chooser, uint32_t node, uint32_t wanted)
{
    struct choice *choice = choice_at(chooser, node, wanted);
    choice->collected |= chooser->list != NULL;
    const struct outline_node *shape = &chooser->outline->nodes.items[node];
    return choice->price >= IMPOSSIBLE
               ? IMPOSSIBLE
               : choice->price / (float)(shape->end_edge - shape->first_edge);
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

/* The price of growing `piece` by up to `more` symbols along every path from `node`. */
static float take(struct chooser *chooser, uint32_t node, uint32_t wanted, struct piece piece,
                  float frequency, uint32_t more)
{
    const struct outline_node *shape = &chooser->outline->nodes.items[node];
    if (++chooser->steps > MOST_PATH_STEPS)
        return IMPOSSIBLE;
    bool ends = more == 0 || shape->accepts || (piece.length > 0 && shape->loop != NO_BYTES);
    /* A symbol of several bytes is known by its last, so it can only come first. */
    for (uint32_t i = chooser->first_edges[node]; i < chooser->first_edges[node + 1]; i++)
        ends |= piece.length > 0 && chooser->multibyte && chooser->edges[i].set != NO_BYTES &&
                has_high_bytes(outline_set(chooser->outline, chooser->edges[i].set));
    if (ends) {
        if (piece.length == 0)
            return IMPOSSIBLE;
        if (chooser->list)
            collect(chooser->list, &piece, frequency);
        return frequency + PRICE_OF_A_PIECE + go_on(chooser, node, wanted - 1);
    }
    float price = 0;
    for (uint32_t i = chooser->first_edges[node]; i < chooser->first_edges[node + 1]; i++) {
        struct outline_edge edge = chooser->edges[i];
        struct piece longer = piece;
        if (edge.set == NO_BYTES) {
            price += take(chooser, edge.from, wanted, piece, frequency, more);
        } else {
            longer.sets[longer.length++] = edge.set;
            price += take(chooser, edge.from, wanted, longer,
                          frequency * chooser->frequencies[edge.set], more - 1);
        }
    }
    return price;
}

static float price_of(struct chooser *chooser, uint32_t node, uint32_t wanted, uint32_t length)
{
    chooser->steps = 0;
    if (length > 0)
        return take(chooser, node, wanted, (struct piece){0}, 1, length);
    float price = chooser->outline->nodes.items[node].accepts ? IMPOSSIBLE : 0;
    for (uint32_t i = chooser->first_edges[node]; i < chooser->first_edges[node + 1]; i++)
        price += go_on(chooser, chooser->edges[i].from, wanted);
    return price;
}

static bool choose(struct chooser *chooser, struct piece_list *list)
{
    uint32_t node_count = (uint32_t)chooser->outline->nodes.count;
    uint32_t all = chooser->outline->edits + 1;
    for (uint32_t wanted = 1; wanted <= all; wanted++) {
        for (uint32_t node = node_count; node-- > 0;) {
            struct choice best = {IMPOSSIBLE, 0, false};
            for (uint32_t length = 0; length <= LONGEST_PIECE; length++) {
                float price = price_of(chooser, node, wanted, length);
                best = price < best.price ? (struct choice){price, length, false} : best;
            }
            *choice_at(chooser, node, wanted) = best;
        }
    }
    if (choice_at(chooser, 0, all)->price >= IMPOSSIBLE)
        return false;

    chooser->list = list;
    choice_at(chooser, 0, all)->collected = true;
    for (uint32_t wanted = all; wanted > 0; wanted--)
        for (uint32_t node = 0; node < node_count; node++)
            if (choice_at(chooser, node, wanted)->collected)
                price_of(chooser, node, wanted, choice_at(chooser, node, wanted)->length);
    return list->count <= MOST_PIECES;
}

static void measure_sets(struct chooser *chooser, const float byte_frequencies[256])
{
    for (uint32_t set = 0; set < interner_count(&chooser->outline->sets); set++)
        for (unsigned byte = 0; byte < 256; byte++)
            if (byte_set_has(outline_set(chooser->outline, set), byte))
                chooser->frequencies[set] += byte_frequencies[byte];
}

static void sort_edges_by_source(struct chooser *chooser)
{
    const struct outline *outline = chooser->outline;
    for (size_t i = 0; i < outline->edges.count; i++) {
        struct outline_edge edge = outline->edges.items[i];
        chooser->edges[i] = (struct outline_edge){edge.from, edge.to, edge.set};
        chooser->first_edges[edge.from + 1]++;
    }
    sort_records((uint32_t *)chooser->edges, outline->edges.count, 3);
    for (size_t node = 0; node < outline->nodes.count; node++)
        chooser->first_edges[node + 1] += chooser->first_edges[node];
}

bool choose_pieces(struct piece_list *list, const struct outline *outline, struct budget *budget,
                   const float byte_frequencies[256], bool multibyte)
{
    size_t choice_count = ((size_t)outline->edits + 2) * outline->nodes.count;
    if (outline->edits >= MOST_PIECES || choice_count > MOST_CHOICES)
        return false;
    struct chooser chooser = {.outline = outline, .multibyte = multibyte};
    chooser.edges = budget_alloc(budget, outline->edges.count, sizeof *chooser.edges);
    chooser.first_edges = budget_alloc(budget, outline->nodes.count + 1, sizeof(uint32_t));
    chooser.frequencies = budget_alloc(budget, interner_count(&outline->sets), sizeof(float));
    chooser.choices = budget_alloc(budget, choice_count, sizeof *chooser.choices);
    bool found = !budget_failed(budget);
    if (found) {
        sort_edges_by_source(&chooser);
        measure_sets(&chooser, byte_frequencies);
        *list = (struct piece_list){0};
        found = choose(&chooser, list);
    }
    budget_free(budget, chooser.edges);
    budget_free(budget, chooser.first_edges);
    budget_free(budget, chooser.frequencies);
    budget_free(budget, chooser.choices);
    return found;
}
