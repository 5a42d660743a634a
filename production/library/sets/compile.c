/*
 * Compiling a set. Each member is read once, to find its faults and its needles, and only its source
 * is kept. One with no special symbol, as most lines of a long list are, is not even parsed.
 */
#include <stdlib.h>
#include <string.h>

#include "base/cpu.h"
#include "sets/set.h"

struct list {
    const char *const *sources;
    const size_t *lengths;
    const uint32_t *ks; /* may be NULL */
    size_t count;
    bool are_branches;
};

static void copy_options(struct arex_set *set, const struct arex_options *options)
{
    set->options = arex_options_new();
    bool copied = set->options && arex_options_set_table(set->options, &options->costs) == AREX_OK;
    for (size_t i = 0; copied && i < options->table_count; i++)
        copied = arex_options_add_table(set->options, options->tables[i].name,
                                        &options->tables[i].table) == AREX_OK;
    if (!copied) {
        budget_fail(&set->budget, AREX_ERROR_MEMORY, AREX_NO_OFFSET, "out of memory");
        return;
    }
    set->options->flags = options->flags;
    set->options->k = options->k;
    set->options->settings = options->settings;
    if (options->settings.simd == AREX_SIMD_AUTO)
        set->options->settings.simd = cpu_best_simd();
}

/* Refuses a list that is too large before any of it is read. */
static void make_room(struct arex_set *set, const struct list *list)
{
    struct budget *budget = &set->budget;
    if (list->count > AREX_MAX_SET_PATTERNS) {
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the set has more than the limit of %d patterns", AREX_MAX_SET_PATTERNS);
        return;
    }
    uint64_t bytes = 0;
    for (size_t i = 0; i < list->count; i++)
        bytes += MIN(list->lengths[i], AREX_MAX_SET_BYTES + 1);
    if (bytes > AREX_MAX_SET_BYTES) {
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the patterns are past the limit of %d bytes in all", AREX_MAX_SET_BYTES);
        return;
    }
    set->members = budget_alloc(budget, list->count, sizeof *set->members);
    if (set->members && VECTOR_RESERVE(budget, set->bytes, (size_t)bytes + 1) &&
        VECTOR_RESERVE(budget, set->needles, list->count))
        set->bytes.count = (size_t)bytes;
}

static bool is_literal(const struct arex_set *set, const uint8_t *source, size_t length)
{
    static const bool is_special[256] = {
        ['\\'] = true, ['.'] = true, ['['] = true, ['('] = true, [')'] = true,
        ['{'] = true,  ['*'] = true, ['+'] = true, ['?'] = true, ['|'] = true,
        ['^'] = true,  ['$'] = true, ['&'] = true, ['~'] = true};
    bool has_special = false;
    for (size_t i = 0; i < length && !(set->options->flags & AREX_LITERAL); i++)
        has_special |= is_special[source[i]];
    bool has_mark = set->tables.mark != NO_ID && memchr(source, AREX_FINAL_NEWLINE_MARK, length);
    return !has_special && !has_mark && length <= AREX_MAX_PATTERN_BYTES;
}

/* Finds the faults that only k brings out, and the word assertions of any pattern. */
static void compile_in_full(struct arex_set *set, struct member *member)
{
    struct arex_options options = *set->options;
    options.k = member->k;
    arex_pattern *pattern;
    arex_error error;
    if (arex_compile(&pattern, (const char *)set->bytes.items + member->source, member->length,
                     &options, &error) != AREX_OK)
        budget_fail(&set->budget, error.status, error.offset, "%s", error.message);
    member->word_assertions = (uint8_t)arex_word_assertions(pattern);
    arex_pattern_free(pattern);
}

/* Says whether the member has a part that a limit may refuse to stand round. */
static bool parse_member(struct arex_set *set, uint32_t number)
{
    const struct member *member = &set->members[number];
    struct arex_options bare = *set->options;
    bare.flags &= ~(unsigned)(AREX_WHOLE_WORDS | AREX_WHOLE_LINES);
    bare.k = 0;
    bare.costs = default_options.costs;
    struct budget budget;
    budget_init(&budget, set->budget.size);
    struct tree tree = {0};
    tree_parse(&tree, &budget, set->bytes.items + member->source, member->length, &bare, false);
    uint32_t *counts = budget_alloc(&budget, tree.nodes.count, sizeof *counts);
    bool is_delicate = false;
    if (budget_failed(&budget)) {
        set->budget.error = budget.error;
    } else {
        set->group_count += tree.group_count - 1;
        is_delicate =
            tree.nodes.items[tree.root].holds & (HOLDS_BOOLEAN_ASSERTION | HOLDS_SHUFFLESTAR);
        relax_tree(set, number, &tree, counts);
    }
    budget_free_all(&budget);
    return is_delicate;
}

static void add_member(struct arex_set *set, const struct list *list, uint32_t offset)
{
    uint32_t number = set->count;
    struct member *member = &set->members[number];
    *member = (struct member){offset, (uint32_t)list->lengths[number],
                              .k = list->ks ? list->ks[number] : set->options->k,
                              .groups_before = set->group_count};
    if (!list->sources[number] && member->length > 0) {
        budget_fail(&set->budget, AREX_ERROR_ARGUMENT, AREX_NO_OFFSET, "invalid argument");
        return;
    }
    if (member->k > AREX_MAX_PRICE && member->k != AREX_UNBOUNDED) {
        budget_fail(&set->budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET, "k is above the limit of %d",
                    AREX_MAX_PRICE);
        return;
    }
    if (member->length > 0)
        memcpy(set->bytes.items + offset, list->sources[number], member->length);
    bool is_delicate = false;
    if (is_literal(set, set->bytes.items + offset, member->length))
        relax_literal(set, number);
    else
        is_delicate = parse_member(set, number);
    bool shares_edges = list->are_branches && (set->options->flags & AREX_WHOLE_WORDS);
    if (!budget_failed(&set->budget) && (is_delicate || (shares_edges && !member->is_plain)))
        compile_in_full(set, member);
    if (shares_edges)
        set->options->withheld_word_assertions |= ~(unsigned)member->word_assertions;
}

static arex_status compile(arex_set **set, const struct list *list, const arex_options *options,
                           size_t *faulty, arex_error *error)
{
    if (faulty)
        *faulty = AREX_NO_PATTERN;
    if (set)
        *set = NULL;
    if (!set || (list->count > 0 && (!list->sources || !list->lengths)))
        return report_status(AREX_ERROR_ARGUMENT, error);
    arex_set *made = calloc(1, sizeof *made);
    if (!made)
        return report_status(AREX_ERROR_MEMORY, error);
    options = options ? options : &default_options;
    struct budget *budget = &made->budget;
    budget_init(budget, options->settings.memory_limit);
    atom_tables_init(&made->tables, options->flags);
    copy_options(made, options);
    make_room(made, list);
    if (!budget_failed(budget)) /* a fault of the options shows with the empty pattern */
        compile_in_full(made, &(struct member){0});
    for (uint32_t offset = 0; made->count < list->count && !budget_failed(budget);) {
        add_member(made, list, offset);
        if (budget_failed(budget) && faulty)
            *faulty = made->count;
        offset += made->members[made->count++].length;
    }
    if (!budget_failed(budget))
        plan_filters(made);
    arex_status status = report_outcome(budget, error);
    if (status == AREX_OK)
        *set = made;
    else
        arex_set_free(made);
    return status;
}

arex_status arex_set_compile(arex_set **set, const char *const *sources, const size_t *lengths,
                             const uint32_t *ks, size_t count, const arex_options *options,
                             size_t *faulty, arex_error *error)
{
    return compile(set, &(struct list){sources, lengths, ks, count, false}, options, faulty, error);
}

arex_status arex_set_compile_branches(arex_set **set, const char *const *sources,
                                      const size_t *lengths, size_t count,
                                      const arex_options *options, size_t *faulty,
                                      arex_error *error)
{
    return compile(set, &(struct list){sources, lengths, NULL, count, true}, options, faulty,
                   error);
}

void arex_set_free(arex_set *set)
{
    if (!set)
        return;
    arex_options_free(set->options);
    budget_free_all(&set->budget);
    free(set);
}

size_t arex_set_count(const arex_set *set)
{
    return set ? set->count : 0;
}

size_t arex_set_groups_before(const arex_set *set, size_t number)
{
    return !set ? 0 : number < set->count ? set->members[number].groups_before : set->group_count;
}

uint32_t arex_set_longest_match(const arex_set *set)
{
    return set ? set->longest : 0;
}
