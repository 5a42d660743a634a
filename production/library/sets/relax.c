/*
 * From a member to its needles.
 *
 * The member's tree is *spelled* as a string of atoms. A few alternatives give a spelling each, so
 * `colou?r` has two. What cannot be spelled, such as `.*`, is a gap between two runs of atoms. Every
 * edit that the member allows is then counted as so many plain edits: insertions, deletions,
 * substitutions and swaps.
 *
 * If a spelling has e edits and is cut into p pieces, one of them has at most e / p. So the pieces
 * are its needles. A short spelling with no gap is one needle as it stands.
 */
#include "sets/set.h"

enum {
    GAP = FIRST_CLASS + MOST_SET_CLASSES,
    MOST_SPELLINGS = 16, /* of a sequence. An alternation has those of all its branches */
    MOST_BRANCHES = 4096,
    MOST_OPTIONAL_ROUNDS = 3,
    LONGEST_SPELLING = 4096,
    WIDEST_TELLING_CLASS = 16 /* symbols; a larger class says little about where a match is */
};

struct spelling {
    struct arex_set *set;
    const struct tree *tree;
    const uint32_t *counts; /* of the spellings of each node */
    uint64_t inner_edits;   /* of the limits that were spelled */
    bool is_plain;
    uint32_t count;
    uint32_t atoms[LONGEST_SPELLING];
};

/* ---- Counting edits ---- */

/* How many plain edits can stand for those of a limit. A swap counts twice. */
static uint64_t edits_of_limit(const struct tree *tree, const struct limit *limit)
{
    uint64_t edits = 0;
    uint64_t weight = 1;
    uint32_t least_charge = UNBOUNDED;
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++) {
        uint32_t most = limit_most_edits(limit, kind, 0);
        edits += most;
        least_charge = most > 0 ? MIN(least_charge, limit->charges[kind]) : least_charge;
        weight = most > 0 && kind == AREX_SWAP ? 2 : weight;
    }
    for (uint32_t i = 0; i < limit->rule_count; i++) {
        const struct rule *rule = limit_rule(tree, limit, i);
        edits += limit_most_edits(limit, AREX_RULE, rule->price);
        least_charge = MIN(least_charge, rule->price);
        weight = MAX(weight, MAX(rule->from.length, rule->to.length));
    }
    if (least_charge > 0 && limit->bounds[COUNT_PRICE] != UNBOUNDED)
        edits = MIN(edits, limit->bounds[COUNT_PRICE] / least_charge);
    return MIN(edits, limit->bounds[COUNT_EDITS]) * weight;
}

static uint32_t edits_at_price(uint32_t k, uint32_t price, uint32_t weight)
{
    if (price == AREX_FORBIDDEN || price > k)
        return 0;
    return price == 0 || k == UNBOUNDED ? UNBOUNDED : k * weight / price;
}

/* Rules are measured as the parser reads them. */
static uint32_t symbols_in(const struct arex_set *set, const struct table_string *string)
{
    uint32_t count = 0;
    for (size_t at = 0; at < string->length; count++)
        at += symbol_at(string->bytes + at, string->length - at, set->tables.bytes).length;
    return count;
}

/* What k allows. It is worked out once for a run of members with the same k. */
static const struct allowance *allowance_of(struct arex_set *set, uint32_t k)
{
    struct allowance *known = &set->allowance;
    if (known->is_set && known->k == k)
        return known;
    const struct arex_table *costs = &set->options->costs;
    *known =
        (struct allowance){true, k, .growth = edits_at_price(k, costs->prices[AREX_INSERTION], 1)};
    for (size_t kind = 0; kind < PRICED_KINDS; kind++) {
        uint32_t edits = edits_at_price(k, costs->prices[kind], 1);
        known->edits = MAX(known->edits, edits);
        set->has_swaps |= edits > 0 && kind == AREX_SWAP;
        set->has_shifts |= edits > 0 && kind != AREX_SUBSTITUTION;
    }
    for (size_t i = 0; i < costs->rule_count; i++) {
        const struct table_rule *rule = &costs->rules[i];
        uint32_t from = symbols_in(set, &rule->from);
        uint32_t to = symbols_in(set, &rule->to);
        uint32_t edits = edits_at_price(k, rule->price, MAX(from, to));
        known->edits = MAX(known->edits, edits);
        if (to > from)
            known->growth = MAX(known->growth, edits_at_price(k, rule->price, to - from));
        set->has_shifts |= edits > 0 && from != to;
    }
    known->has_rules = known->edits > 0 && costs->rule_count > 0;
    return known;
}

/* ---- Spelling a tree ---- */

static const struct node *node_at(const struct spelling *spelling, uint32_t id)
{
    return &spelling->tree->nodes.items[id];
}

static void append(struct spelling *spelling, uint32_t atom)
{
    spelling->is_plain &= atom != GAP && spelling->count < LONGEST_PLAIN;
    if (spelling->count < LONGEST_SPELLING)
        spelling->atoms[spelling->count++] = atom;
}

static uint32_t atom_of_set(struct spelling *spelling, uint32_t id)
{
    struct atom_tables *tables = &spelling->set->tables;
    const uint32_t *words = interned_words(&spelling->tree->sets, id);
    uint32_t length = interned_length(&spelling->tree->sets, id);
    if (length == 0)
        return GAP;
    bool is_one_symbol = true;
    for (uint32_t i = 0; i < length && is_one_symbol; i += 2)
        for (uint32_t symbol = words[i]; symbol <= words[i + 1] && is_one_symbol; symbol++)
            is_one_symbol = fold(tables, symbol) == words[0];
    if (is_one_symbol)
        return words[0];
    if (interner_count(&tables->classes) == MOST_SET_CLASSES)
        return GAP;
    uint32_t class_id = intern(&spelling->set->budget, &tables->classes, words, length);
    return class_id == NO_ID ? GAP : FIRST_CLASS + class_id;
}

/* Whether every word of the node is one of its first child, but for the edits of a limit. */
static bool spells_its_child(const struct spelling *spelling, const struct node *node)
{
    const struct tree *tree = spelling->tree;
    if (node->kind == NODE_LIMIT)
        return edits_of_limit(tree, &tree->limits.items[node->value]) < LONGEST_SPELLING;
    if (node->kind == NODE_OPERATOR)
        return node->value == OPERATOR_AND || node->value == OPERATOR_MINUS;
    return node->kind == NODE_GROUP;
}

/* 0 if the repeat cannot be spelled to its end. `inner` is the number of its child's spellings. */
static uint32_t spellings_of_repeat(const struct node *node, uint32_t inner)
{
    if (node->max - node->min > MOST_OPTIONAL_ROUNDS || (inner > 1 && node->max > 1))
        return 0;
    return inner > 1 ? (node->min == 0) + (node->max == 1 ? inner : 0) : node->max - node->min + 1;
}

/* A node that would have too many spellings has one, which is a gap. */
static uint32_t count_spellings(const struct spelling *spelling, const struct node *node)
{
    const uint32_t *counts = spelling->counts;
    if (node->kind == NODE_REPEAT) {
        uint32_t whole = spellings_of_repeat(node, counts[node->child]);
        return whole > 0 ? whole : node->min > 0 ? counts[node->child] : 1;
    }
    if (spells_its_child(spelling, node))
        return counts[node->child];
    uint32_t product = 1;
    uint32_t sum = 0;
    for (uint32_t id = node->child; id != NO_ID; id = node_at(spelling, id)->sibling) {
        product *= product * counts[id] <= MOST_SPELLINGS ? counts[id] : 1;
        sum += counts[id];
    }
    if (node->kind == NODE_CHOICE)
        return sum <= MOST_BRANCHES ? sum : 1;
    return node->kind == NODE_SEQUENCE ? product : 1;
}

static void spell(struct spelling *spelling, uint32_t id, uint32_t which);

static void spell_repeat(struct spelling *spelling, const struct node *node, uint32_t which)
{
    uint32_t inner = spelling->counts[node->child];
    bool is_whole = spellings_of_repeat(node, inner) > 0;
    uint32_t rounds = node->min + (is_whole ? which : 0);
    if (inner > 1)
        rounds = is_whole ? node->max == 1 && which < inner : node->min > 0;
    for (uint32_t i = 0; i < rounds && spelling->count < LONGEST_SPELLING; i++) {
        uint32_t before = spelling->count;
        spell(spelling, node->child, which % inner);
        if (spelling->count == before)
            break;
    }
    if (!is_whole)
        append(spelling, GAP);
}

static void spell_sequence(struct spelling *spelling, const struct node *node, uint32_t which)
{
    uint32_t product = 1;
    for (uint32_t id = node->child; id != NO_ID; id = node_at(spelling, id)->sibling) {
        uint32_t count = spelling->counts[id];
        if (product * count > MOST_SPELLINGS) {
            append(spelling, GAP);
            continue;
        }
        spell(spelling, id, which / product % count);
        product *= count;
    }
}

static void spell(struct spelling *spelling, uint32_t id, uint32_t which)
{
    const struct node *node = node_at(spelling, id);
    spelling->is_plain &= node->kind != NODE_LIMIT && node->kind != NODE_OPERATOR;
    if (node->kind == NODE_SET) {
        append(spelling, atom_of_set(spelling, node->value));
    } else if (node->kind == NODE_ASSERTION) {
        append(spelling, FIRST_ASSERTION + node->value);
    } else if (node->kind == NODE_SEQUENCE) {
        spell_sequence(spelling, node, which);
    } else if (node->kind == NODE_REPEAT) {
        spell_repeat(spelling, node, which);
    } else if (node->kind == NODE_CHOICE && spelling->counts[id] > 1) {
        for (id = node->child; which >= spelling->counts[id]; id = node_at(spelling, id)->sibling)
            which -= spelling->counts[id];
        spell(spelling, id, which);
    } else if (spells_its_child(spelling, node)) {
        if (node->kind == NODE_LIMIT) {
            const struct limit *limit = &spelling->tree->limits.items[node->value];
            spelling->inner_edits += edits_of_limit(spelling->tree, limit);
            spelling->set->has_shifts |= limit->prices[AREX_INSERTION] != AREX_FORBIDDEN ||
                                         limit->prices[AREX_DELETION] != AREX_FORBIDDEN ||
                                         limit->rule_count > 0;
        }
        spell(spelling, node->child, which);
    } else {
        append(spelling, GAP);
    }
}

/* ---- Needles ---- */

/* The offset of the atoms in set->bytes, or NO_ID if too little memory is left for the filters. */
static uint32_t store_atoms(struct arex_set *set, const uint32_t *atoms, uint32_t count)
{
    size_t start = set->bytes.count;
    size_t needed = start + (size_t)MAX_ATOM_BYTES * count;
    if (needed > set->bytes.capacity) {
        size_t size = needed + needed / 32;
        size_t capacity = 0; /* so that the vector does not double */
        if (size > UINT32_MAX || !set_has_room(set, size - set->bytes.capacity) ||
            !vector_grow(&set->budget, &set->bytes.items, &capacity, size, 1))
            return NO_ID;
        set->bytes.capacity = capacity;
    }
    uint8_t *end = set->bytes.items + start;
    for (uint32_t i = 0; i < count; i++)
        end = put_atom(end, atoms[i]);
    set->bytes.count = (size_t)(end - set->bytes.items);
    return (uint32_t)start;
}

static bool add_needle(struct arex_set *set, struct needle needle, uint32_t length, uint64_t edits)
{
    size_t growth = set->needles.count == set->needles.capacity ? set->needles.capacity : 0;
    if (needle.atoms == NO_ID || edits >= length || edits > MOST_NEEDLE_EDITS ||
        set->needles.count == MOST_NEEDLES || !set_has_room(set, growth * sizeof needle))
        return false;
    needle.length = (uint8_t)length;
    needle.edits = (uint8_t)edits;
    VECTOR_PUSH(&set->budget, set->needles, needle);
    return true;
}

static bool is_wide_class(const struct atom_tables *tables, uint32_t atom)
{
    uint32_t count = 0;
    uint32_t size = 0;
    const struct range *ranges = atom >= FIRST_CLASS ? class_ranges(tables, atom, &count) : NULL;
    for (uint32_t i = 0; i < count && size <= WIDEST_TELLING_CLASS; i++)
        size += ranges[i].last - ranges[i].first + 1;
    return size > WIDEST_TELLING_CLASS;
}

/* Leaves out the assertions, and makes gaps of wide classes. */
static void keep_telling_atoms(struct spelling *spelling)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < spelling->count; i++) {
        uint32_t atom = spelling->atoms[i];
        if (!is_assertion(atom))
            spelling->atoms[kept++] =
                atom == GAP || is_wide_class(&spelling->set->tables, atom) ? GAP : atom;
    }
    spelling->count = kept;
}

/*
 * Finds up to `most` pieces, from the end, since lists share beginnings more often. One swap must not
 * spoil two pieces, so then an atom or a gap's neighbour is left out between them.
 */
static uint32_t find_pieces(const struct spelling *spelling, uint32_t length, uint64_t most,
                            uint32_t starts[LONGEST_SPELLING])
{
    uint32_t found = 0;
    uint32_t run = 0;
    uint32_t spacing = 0;
    for (uint32_t at = spelling->count; at-- > 0 && found < most;) {
        run = spelling->atoms[at] == GAP ? 0 : run + 1;
        if (run == length + spacing) {
            starts[found++] = at;
            run = 0;
            spacing = spelling->set->has_swaps;
        }
    }
    return found;
}

/*
 * The length of the most telling pieces. If they have to be stored, they are made no longer than is of
 * use, which lets a million members fit.
 */
static uint32_t choose_piece_length(const struct spelling *spelling, uint64_t edits, bool is_stored)
{
    enum { ATOMS_PER_EDIT = 2 }; /* roughly how many more make up for what one edit lets through */
    const int64_t enough = is_stored ? LONGEST_NEEDLE : 20;
    uint32_t starts[LONGEST_SPELLING];
    uint32_t longest_run = 0;
    for (uint32_t at = 0, run = 0; at < spelling->count; at++) {
        run = spelling->atoms[at] == GAP ? 0 : run + 1;
        longest_run = MAX(longest_run, run);
    }
    uint32_t best_length = 0;
    int64_t best_worth = INT64_MIN;
    for (uint32_t length = MIN(longest_run, LONGEST_NEEDLE); length >= MAX(best_worth, 1);
         length--) {
        uint32_t count = find_pieces(spelling, length, edits + 1, starts);
        if (count == 0)
            continue;
        int64_t worth = MIN(length - ATOMS_PER_EDIT * (int64_t)(edits / count), enough);
        if (worth >= best_worth) {
            best_worth = worth;
            best_length = length;
        }
    }
    return best_length;
}

/* The offset of an atom in a stored string, where assertions do not count. */
static uint32_t offset_of_atom(const struct arex_set *set, uint32_t string, uint32_t index)
{
    const uint8_t *bytes = set->bytes.items + string;
    while (index > 0)
        index -= !is_assertion(take_atom(&set->tables, &bytes));
    return (uint32_t)(bytes - set->bytes.items);
}

/* `stored` is the offset of the spelling in set->bytes, or NO_ID. */
static bool cut_into_needles(struct spelling *spelling, uint32_t number, uint64_t edits,
                             uint32_t stored)
{
    struct arex_set *set = spelling->set;
    uint32_t starts[LONGEST_SPELLING];
    uint32_t length = choose_piece_length(spelling, edits, stored != NO_ID);
    uint32_t count = length > 0 ? find_pieces(spelling, length, edits + 1, starts) : 0;
    while (count > 1 && edits / (count - 1) == edits / count)
        count--;
    bool added = count > 0;
    for (uint32_t i = 0; i < count && added; i++) {
        uint32_t atoms = stored != NO_ID ? offset_of_atom(set, stored, starts[i])
                                         : store_atoms(set, spelling->atoms + starts[i], length);
        added = add_needle(set, (struct needle){number, .atoms = atoms}, length, edits / count);
    }
    return added;
}

static bool is_word_atom(const struct atom_tables *tables, uint32_t atom)
{
    if (atom < FIRST_CLASS)
        return side_of_symbol(tables, atom) == SIDE_WORD;
    uint32_t count;
    const struct range *ranges = class_ranges(tables, atom, &count);
    for (uint32_t i = 0; i < count; i++)
        if (!has_only_word_symbols_in(tables, ranges[i]))
            return false;
    return true;
}

/* Returns the number of atoms that are not assertions. */
static uint32_t make_plain(struct spelling *spelling, struct member *member)
{
    const struct atom_tables *tables = &spelling->set->tables;
    uint32_t first = '_';
    uint32_t last = '_';
    uint32_t symbols = 0;
    for (uint32_t i = 0; i < spelling->count; i++) {
        if (is_assertion(spelling->atoms[i]))
            continue;
        last = spelling->atoms[i];
        first = symbols++ == 0 ? last : first;
    }
    member->is_plain = true;
    member->atom_count = (uint16_t)spelling->count;
    member->word_assertions = (uint8_t)((is_word_atom(tables, first) ? AREX_WORD_START : 0) |
                                        (is_word_atom(tables, last) ? AREX_WORD_END : 0));
    return symbols;
}

static bool add_needles(struct spelling *spelling, uint32_t number, uint32_t stored)
{
    struct arex_set *set = spelling->set;
    struct member *member = &set->members[number];
    const struct allowance *allowance = allowance_of(set, member->k);
    /* A swap of symbols that an inner limit has edited is no longer one plain edit. */
    uint64_t edits = spelling->inner_edits +
                     (uint64_t)allowance->edits * (spelling->inner_edits && set->has_swaps ? 2 : 1);
    if (spelling->is_plain && stored == NO_ID)
        stored = store_atoms(set, spelling->atoms, spelling->count);
    if (spelling->is_plain && stored != NO_ID) {
        member->atoms = stored;
        bool has_edges = set_has_edges(set);
        uint32_t length = make_plain(spelling, member) + 2 * has_edges;
        member->is_plain = !allowance->has_rules;
        if (length <= LONGEST_NEEDLE)
            return add_needle(
                set,
                (struct needle){number, member->atoms, .is_whole = true, .has_edges = has_edges},
                length, edits);
    }
    keep_telling_atoms(spelling);
    return cut_into_needles(spelling, number, edits, stored);
}

static void start_spelling(struct spelling *spelling, struct arex_set *set, bool may_be_plain)
{
    /* Field by field, since clearing the atoms would take longer than all the rest. */
    spelling->set = set;
    spelling->inner_edits = 0;
    spelling->is_plain = may_be_plain;
    spelling->count = 0;
}

static void set_longest(struct arex_set *set, struct member *member, uint64_t unedited)
{
    member->longest = (uint32_t)MIN(unedited + allowance_of(set, member->k)->growth, UNBOUNDED);
    set->longest = MAX(set->longest, member->longest);
}

void relax_literal(struct arex_set *set, uint32_t number)
{
    struct member *member = &set->members[number];
    const uint8_t *source = set->bytes.items + member->source;
    struct spelling spelling;
    start_spelling(&spelling, set, true);
    uint32_t symbols = 0;
    uint32_t every_bit = 0;
    for (uint32_t at = 0; at < member->length; symbols++) {
        struct symbol symbol = symbol_at(source + at, member->length - at, set->tables.bytes);
        append(&spelling, fold(&set->tables, symbol.value));
        every_bit |= symbol.value;
        at += symbol.length;
    }
    set_longest(set, member, symbols);
    size_t old_count = set->needles.count;
    if (!add_needles(&spelling, number, every_bit < 0x80 ? member->source : NO_ID))
        set->needles.count = old_count;
}

void relax_tree(struct arex_set *set, uint32_t number, const struct tree *tree, uint32_t *counts)
{
    struct spelling spelling;
    spelling.tree = tree;
    spelling.counts = counts;
    for (size_t id = 0; id < tree->nodes.count; id++)
        counts[id] = count_spellings(&spelling, &tree->nodes.items[id]);
    set_longest(set, &set->members[number], tree->nodes.items[tree->root].longest);
    size_t old_count = set->needles.count;
    for (uint32_t which = 0; which < counts[tree->root]; which++) {
        start_spelling(&spelling, set, counts[tree->root] == 1);
        spell(&spelling, tree->root, which);
        if (!add_needles(&spelling, number, NO_ID)) {
            set->needles.count = old_count;
            return;
        }
    }
}
