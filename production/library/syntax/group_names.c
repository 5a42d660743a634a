/*
 * The names of groups.
 *
 * Groups may share a name if no match can enter two of them, that is, if they stand in different
 * branches of some alternation. Groups are numbered in the order in which they open, so the earlier
 * branches of an alternation hold one range of numbers. It is enough to look for the name's last
 * bearer in those ranges, since that one was checked against the bearer before it.
 */
#include <string.h>

#include "syntax/parser.h"

static bool is_name_symbol(const struct parser *parser, uint32_t symbol)
{
    const struct unicode_set *words = unicode_find(UNICODE_POSIX, "word", strlen("word"));
    return (symbol < 0x80 || !has_flag(parser, AREX_BYTES)) &&
           range_overlap((struct range){symbol, symbol}, unicode_ranges + words->first_range,
                         words->range_count) == INSIDE;
}

/* The words of a name are its bytes and at least one NUL, so they can be read as a C string. */
static uint32_t intern_name(struct parser *parser, size_t start, size_t length)
{
    size_t word_count = length / sizeof(uint32_t) + 1;
    uint32_t *words = budget_alloc(parser->budget, word_count, sizeof *words);
    if (!words)
        return NO_ID;
    memcpy(words, parser->source + start, length);
    uint32_t name = intern(parser->budget, &parser->tree->names, words, word_count);
    budget_free(parser->budget, words);
    return name;
}

static bool is_in_an_earlier_branch(const struct parser *parser, uint32_t group)
{
    for (const struct alternation *open = parser->alternation; open; open = open->outer)
        if (group >= open->first_group && group < open->first_group_of_branch)
            return true;
    return false;
}

void parse_group_name(struct parser *parser, uint32_t group)
{
    struct tree *tree = parser->tree;
    size_t start = parser->position;
    bool is_valid = !is_digit(peek(parser));
    while (is_valid && peek(parser) != '>' && peek(parser) != END_OF_PATTERN)
        is_valid = is_name_symbol(parser, take_symbol(parser));
    size_t length = parser->position - start;
    if (!is_valid || length == 0 || !take(parser, '>'))
        SYNTAX_ERROR(parser, start,
                     "a group's name is letters, digits and _, with no digit first, and ends in >");
    uint32_t name = budget_failed(parser->budget) ? NO_ID : intern_name(parser, start, length);
    if (name == NO_ID)
        return;

    if (name == parser->last_bearers.count)
        VECTOR_PUSH(parser->budget, parser->last_bearers, group);
    else if (is_in_an_earlier_branch(parser, parser->last_bearers.items[name]))
        parser->last_bearers.items[name] = group;
    else
        SYNTAX_ERROR(parser, start,
                     "an earlier group has this name; only different branches may share one");
    while (tree->group_names.count <= group && !budget_failed(parser->budget)) {
        uint32_t entry = tree->group_names.count == group ? name : NO_ID;
        VECTOR_PUSH(parser->budget, tree->group_names, entry);
    }
}

const char *tree_group_name(const struct tree *tree, size_t group)
{
    if (group >= tree->group_names.count || tree->group_names.items[group] == NO_ID)
        return NULL;
    return (const char *)interned_words(&tree->names, tree->group_names.items[group]);
}
