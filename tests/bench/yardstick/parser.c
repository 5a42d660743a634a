/*
 * Reads the syntax that the benchmarks use: brackets with ranges, \d \s \w, groups, repeats,
 * assertions, and limits such as {e<=2}, {s<=2,i<=1} and {2i+2d+s<=3}.
 */
#include "syntax.h"

#include "common/files.h"
#include "common/message.h"
#include "common/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *next; /* in the pattern that is being read, which ends with NUL */

__attribute__((noreturn)) static void refuse(void)
{
    die("cannot read the pattern at '%.20s'", next);
}

static bool take(const char *token)
{
    if (*next != *token || strncmp(next, token, strlen(token)) != 0)
        return false;
    next += strlen(token);
    return true;
}

static uint32_t take_code_point(void)
{
    if (!*next)
        refuse();
    struct utf8_symbol first = utf8_first(next, strnlen(next, UTF8_MAX_LENGTH));
    next += first.length;
    return first.code_point;
}

static uint32_t take_number(uint32_t otherwise)
{
    if (!isdigit((unsigned char)*next))
        return otherwise;
    char *end;
    unsigned long number = strtoul(next, &end, 10);
    if (number > MOST_COST)
        refuse();
    next = end;
    return (uint32_t)number;
}

/* ---- Nodes ---- */

static struct node *new_node(enum node_kind kind, struct node *child)
{
    struct node *node = zeroed(1, sizeof *node);
    node->kind = kind;
    node->child = child;
    for (; child; child = child->sibling)
        node->holds_limit |= child->holds_limit;
    return node;
}

struct node *with_limit(struct node *operand, struct limit limit)
{
    if (operand->holds_limit)
        die("a limit inside a limit, or under k, is not supported");
    struct node *node = new_node(NODE_LIMIT, operand);
    node->limit = limit;
    node->holds_limit = true;
    return node;
}

/* `[` and `]` say that no word symbol stands before, or after. The other names are the escapes'. */
static struct node *assertion(char name)
{
    static const char names[] = "^$<>bB[]";
    struct node *node = new_node(NODE_ASSERTION, NULL);
    for (unsigned before = 0; before < SIDES; before++) {
        for (unsigned after = 0; after < SIDES; after++) {
            bool left = before == SIDE_WORD;
            bool right = after == SIDE_WORD;
            bool holds[] = {before == SIDE_EDGE, after == SIDE_EDGE, !left && right, left && !right,
                            left != right,       left == right,      !left,          !right};
            node->contexts |= holds[strchr(names, name) - names] ? CONTEXT(before, after) : 0;
        }
    }
    return node;
}

/* ---- Sets ---- */

static void add_range(struct set *set, uint32_t first, uint32_t last)
{
    for (uint32_t code_point = first; code_point <= last; code_point++)
        set_add(set, named_symbol(code_point));
}

static void take_member(struct set *set, bool in_bracket)
{
    if (take("\\w")) {
        set->has_words = true;
    } else if (take("\\d")) {
        add_range(set, '0', '9');
    } else if (take("\\s")) {
        add_range(set, '\t', '\r');
        add_range(set, ' ', ' ');
    } else {
        if ((take("\\") && isalnum((unsigned char)*next)) || (in_bracket && take("[:")))
            refuse();
        uint32_t first = take_code_point();
        bool is_range = in_bracket && *next == '-' && next[1] != ']' && take("-");
        add_range(set, first, is_range ? take_code_point() : first);
    }
}

static struct node *take_set(void)
{
    struct node *node = new_node(NODE_SET, NULL);
    if (take(".")) {
        node->set.is_negated = true;
    } else if (take("[")) {
        node->set.is_negated = take("^");
        do
            take_member(&node->set, true);
        while (!take("]"));
    } else {
        take_member(&node->set, false);
    }
    return node;
}

/* ---- Limits ---- */

static int take_kind(void)
{
    static const char names[] = {[AREX_INSERTION] = 'i',
                                 [AREX_DELETION] = 'd',
                                 [AREX_SUBSTITUTION] = 's',
                                 [AREX_SWAP] = 't'};
    const char *name = memchr(names, *next, sizeof names);
    if (!name)
        refuse();
    next++;
    return (int)(name - names);
}

/* The total must bound every kind that is allowed, so an equation stands alone. */
static struct limit take_limit(void)
{
    struct limit limit = {{NEVER, NEVER, NEVER, NEVER}, {NEVER, NEVER, NEVER, NEVER}, MOST_COST};
    bool names_a_kind = false;
    if (isdigit((unsigned char)*next) || next[1] == '+') {
        do {
            uint32_t price = take_number(1);
            limit.prices[take_kind()] = price;
        } while (take("+"));
        limit.total = take("<=") ? take_number(0) : MOST_COST;
        return limit;
    }
    do {
        if (take("e<=")) {
            limit.total = take_number(0);
        } else {
            int kind = take_kind();
            limit.prices[kind] = 1;
            limit.most[kind] = take("<=") ? take_number(0) : NEVER;
            names_a_kind = true;
        }
    } while (take(","));
    for (int kind = 0; kind < AREX_SWAP && !names_a_kind; kind++)
        limit.prices[kind] = 1;
    return limit;
}

/* ---- Patterns ---- */

static struct node *take_choice(void);

static struct node *take_atom(void)
{
    if (take("(?:") || take("(")) {
        struct node *group = take_choice();
        if (!take(")"))
            refuse();
        return group;
    }
    if (take("^") || take("$") || take("\\<") || take("\\>") || take("\\b") || take("\\B"))
        return assertion(next[-1]);
    if (strchr("*+?{", *next))
        refuse();
    return take_set();
}

static struct node *repeated(struct node *operand, uint32_t least, uint32_t most)
{
    struct node *node = new_node(NODE_REPEAT, operand);
    node->repeat.least = least;
    node->repeat.most = most;
    return node;
}

static struct node *take_braces(struct node *operand)
{
    struct node *node;
    if (next[strspn(next, "0123456789,")] == '}') {
        uint32_t least = take_number(0);
        node = repeated(operand, least, take(",") ? take_number(NEVER) : least);
    } else {
        node = with_limit(operand, take_limit());
    }
    if (!take("}"))
        refuse();
    return node;
}

static struct node *take_piece(void)
{
    for (struct node *node = take_atom();;) {
        if (take("*") || take("+") || take("?"))
            node = repeated(node, next[-1] == '+', next[-1] == '?' ? 1 : NEVER);
        else if (take("{"))
            node = take_braces(node);
        else
            return node;
        if (node->kind == NODE_REPEAT)
            take("?"); /* laziness changes no match */
    }
}

static struct node *take_choice(void)
{
    struct node *branches = NULL;
    do {
        struct node *pieces = NULL;
        for (struct node **last = &pieces; *next && !strchr("|)", *next); last = &(*last)->sibling)
            *last = take_piece();
        struct node *branch = new_node(NODE_SEQUENCE, pieces);
        branch->sibling = branches;
        branches = branch;
    } while (take("|"));
    return branches->sibling ? new_node(NODE_CHOICE, branches) : branches;
}

/* ---- Whole words ---- */

enum { MAY_BE_EMPTY = 1, OTHER_FIRST = 2, OTHER_LAST = 4 };

static bool has_other_than_words(const struct set *set)
{
    for (int symbol = 0; symbol < SYMBOLS; symbol++)
        if (side_of[symbol] != SIDE_WORD && set_has(set, (uint8_t)symbol))
            return true;
    return false;
}

/* Whether a word of the node may be empty, or begin or end with what is no word symbol. */
static unsigned edges_of(const struct node *node)
{
    if (node->kind == NODE_SET)
        return has_other_than_words(&node->set) ? OTHER_FIRST | OTHER_LAST : 0;
    unsigned edges = node->kind == NODE_CHOICE ? 0 : MAY_BE_EMPTY;
    for (const struct node *child = node->child; child; child = child->sibling) {
        unsigned more = edges_of(child);
        if (node->kind == NODE_CHOICE)
            edges |= more;
        else
            edges = (edges & more & MAY_BE_EMPTY) |
                    ((edges & MAY_BE_EMPTY ? edges | more : edges) & OTHER_FIRST) |
                    ((more & MAY_BE_EMPTY ? edges | more : more) & OTHER_LAST);
    }
    return edges | (node->kind == NODE_REPEAT && node->repeat.least == 0 ? MAY_BE_EMPTY : 0);
}

static struct node *between(char opening, struct node *node, char closing)
{
    struct node *first = assertion(opening);
    first->sibling = node;
    node->sibling = assertion(closing);
    return new_node(NODE_SEQUENCE, first);
}

struct node *parse_patterns(const struct search *search)
{
    struct bytes source = {0};
    for (size_t i = 0; i < search->patterns.count; i++) {
        const struct argument *given = &search->patterns.items[i];
        struct bytes file = {0};
        if (given->role == PATTERN_FILE)
            file = read_small_file(given->text, NULL, false);
        const char *text = given->role == PATTERN_FILE ? bytes_string(&file) : given->text;
        bytes_append(&source, "|", i > 0);
        for (; *text && strcmp(text, "\n") != 0; text++) {
            bytes_append(&source, "\\",
                         (search->flags & AREX_LITERAL) && ispunct((unsigned char)*text) &&
                             !strchr("<>", *text));
            bytes_append(&source, *text == '\n' ? "|" : text, 1);
        }
        bytes_free(&file);
    }
    next = bytes_string(&source);
    struct node *root = take_choice();
    if (*next)
        refuse();
    bytes_free(&source);
    if (search->flags & AREX_WHOLE_WORDS) {
        unsigned edges = edges_of(root);
        root = between(edges & OTHER_FIRST ? '[' : '<', root, edges & OTHER_LAST ? ']' : '>');
    }
    return search->flags & AREX_WHOLE_LINES ? between('^', root, '$') : root;
}
