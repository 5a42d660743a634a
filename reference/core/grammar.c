/*
 * The checker walks the tree and the pattern together, from the left. A leaf passes the opening
 * parentheses before it, and each is closed round the first node that ends at a ).
 *
 * A leaf must have exactly the members of its atom. Both are made of ranges, so they are compared
 * one stretch of symbols at a time, in which no range begins or ends.
 */
#include "core/grammar.h"

#ifdef __FRAMAC__
#include "proof/lemmas/parsing.acsl"
#endif

/* ---- Symbols ---- */

/*@ requires Readable(p);
    terminates \true;
    assigns \nothing;
    ensures \result == At(p, i) && ABSENT <= \result <= UINT32_MAX;
    ensures \result != ABSENT ==> 0 <= i < p.length;
*/
static int64_t at(struct source p, int64_t i)
{
    return 0 <= i && i < p.length ? (int64_t)p.symbols[i] : ABSENT;
}

/*@ terminates \true;
    assigns \nothing;
    ensures \result == Hex(c) && ABSENT <= \result < 16;
*/
static int64_t hex(int64_t c)
{
    return '0' <= c && c <= '9'   ? c - '0'
           : 'a' <= c && c <= 'f' ? c - 'a' + 10
           : 'A' <= c && c <= 'F' ? c - 'A' + 10
                                  : ABSENT;
}

/*@ terminates \true;
    assigns \nothing;
    ensures \result == Escaped(c);
*/
static int64_t escaped(int64_t c)
{
    if (('0' > c || c > '9') && ('a' > c || c > 'z') && ('A' > c || c > 'Z'))
        return c;
    return c == 'n'   ? '\n'
           : c == 't' ? '\t'
           : c == 'r' ? '\r'
           : c == 'f' ? '\f'
           : c == 'v' ? '\v'
           : c == 'a' ? '\a'
           : c == 'e' ? 0x1B
                      : ABSENT;
}

/* The one symbol that is spelt at i, which may be ABSENT. */
/*@ requires Near(p, i);
    terminates \true;
    assigns \nothing;
    ensures \result.low == \result.high == Spelt(p, i) && ABSENT <= \result.low <= UINT32_MAX;
    ensures i < \result.next == After(p, i) <= i + 4;
    ensures \result.low != ABSENT ==> \result.next <= p.length;
*/
static struct item spelt(struct source p, int64_t i)
{
    int64_t first = at(p, i), second = at(p, i + 1);
    if (first != '\\')
        return (struct item){first, first, i + 1};
    int64_t high = hex(at(p, i + 2)), low = hex(at(p, i + 3));
    int64_t byte = high == ABSENT || low == ABSENT ? ABSENT : 16 * high + low;
    int64_t symbol = second == 'x' ? byte : escaped(second);
    return (struct item){symbol, symbol, second == 'x' ? i + 4 : i + 2};
}

/* ---- Sets ---- */

/* Adds a range to the set, and shortens the stretch from c to fit. */
/*@ requires c < stretch.end && high <= UINT32_MAX;
    terminates \true;
    assigns \nothing;
    ensures c < \result.end <= stretch.end && Even(low, high, c, \result.end);
    ensures \result.in == (low <= c <= high ? 1 : stretch.in);
*/
static struct stretch with(struct stretch stretch, int64_t c, int64_t low, int64_t high)
{
    int64_t change = c < low ? low : c <= high ? high + 1 : stretch.end;
    return (struct stretch){change < stretch.end ? change : stretch.end,
                            stretch.in || (low <= c && c <= high)};
}

/* Keeps only what a text can hold, and with `as_dot` only what the dot matches. */
/*@ requires 0 <= c < stretch.end <= NO_END;
    terminates \true;
    assigns \nothing;
    ensures c < \result.end <= stretch.end && \result.in <= stretch.in;
    ensures \forall integer d; c <= d < \result.end ==>
      (\result.in != 0 <==> stretch.in != 0 && (as_dot != 0 ? InDot(p, d) : IsSymbol(p, d)));
*/
static struct stretch of_text(struct source p, struct stretch stretch, int64_t c, bool as_dot)
{
    struct stretch out = with((struct stretch){stretch.end, false}, c, 0xD800, 0xDFFF);
    out = with(out, c, p.bytes ? 0xFF + 1 : LAST_SYMBOL + 1, UINT32_MAX);
    if (as_dot && p.newline)
        out = with(out, c, '\n', '\n');
    return (struct stretch){out.end, stretch.in && !out.in};
}

/*@ requires ReadableTree(tree) && IsNode(tree, x) && x < tree.node_count && 0 <= c < NO_END;
    requires HasClass(tree.nodes[x].kind) || tree.nodes[x].kind == LABEL_NOTHING;
    terminates \true;
    assigns \nothing;
    ensures c < \result.end <= NO_END;
    ensures \forall integer d; c <= d < \result.end ==> (\result.in != 0 <==> InLeaf(tree, x, d));
*/
static struct stretch in_leaf(struct tree tree, uint32_t x, int64_t c)
{
    const struct node *node = &tree.nodes[x];
    struct stretch stretch = {NO_END, false};
    if (node->kind == LABEL_NOTHING)
        return stretch;
    /*@ loop invariant node->low <= r <= node->high + 1 && c < stretch.end <= NO_END;
        loop invariant 0 <= stretch.in <= 1;
        loop invariant Holds(tree.ranges, node->low, r - 1, c, stretch.end, stretch.in);
        loop assigns r, stretch;
        loop variant MAX_COUNT - r; */
    for (uint32_t r = node->low; r <= node->high; r++)
        stretch = with(stretch, c, tree.ranges[r].low, tree.ranges[r].high);
    return stretch;
}

/* ---- Atoms ---- */

/*@ requires Near(p, i);
    terminates \true;
    assigns \nothing;
    ensures \result.low == \result.high == Member(p, i) && ABSENT <= \result.low <= UINT32_MAX;
    ensures i < \result.next == After(p, i) <= i + 4;
    ensures \result.low != ABSENT ==> \result.next <= p.length;
*/
static struct item member(struct source p, int64_t i)
{
    int64_t next = at(p, i + 1);
    if (at(p, i) == '[' && (next == ':' || next == '.' || next == '='))
        return (struct item){ABSENT, ABSENT, i + 1};
    return spelt(p, i);
}

/*@ requires Inside(p, i);
    terminates \true;
    assigns \nothing;
    ensures \result.low != ABSENT ==> i < \result.next <= p.length && \result.high <= UINT32_MAX &&
      Item(p, i, \result.next, \result.low, \result.high);
*/
static struct item item_at(struct source p, int64_t i)
{
    struct item first = member(p, i);
    if (at(p, first.next) == '-' && at(p, first.next + 1) != ']') {
        struct item last = member(p, first.next + 1);
        bool ascends = first.low <= last.low && last.low < FIRST_INVALID_BYTE;
        return (struct item){ascends ? first.low : ABSENT, last.low, last.next};
    }
    return at(p, i) == '\\' && at(p, i + 1) == 'd' ? (struct item){'0', '9', i + 2} : first;
}

/* The items from i up to the closing ], which is not passed. */
/*@ requires Inside(p, i) && 0 <= c < NO_END;
    terminates \true;
    assigns \nothing;
    ensures c < \result.stretch.end <= NO_END;
    ensures \result.next != ABSENT ==> i < \result.next < p.length && At(p, \result.next) == ']' &&
      Lists(p, i, \result.next, c, \result.stretch.end, \result.stretch.in);
*/
static struct reading in_items(struct source p, int64_t i, int64_t c)
{
    struct stretch stretch = {NO_END, false};
    int64_t next = i;
    /*@ loop invariant i <= next <= p.length && c < stretch.end <= NO_END;
        loop invariant listed: Lists(p, i, next, c, stretch.end, stretch.in);
        loop assigns next, stretch;
        loop variant p.length - next; */
    while (next == i || at(p, next) != ']') {
        struct item item = item_at(p, next);
        if (item.low == ABSENT)
            return (struct reading){stretch, ABSENT};
        stretch = with(stretch, c, item.low, item.high);
        next = item.next;
    }
    return (struct reading){stretch, next};
}

/*@ requires Inside(p, i) && i < p.length && At(p, i) == '[' && 0 <= c < NO_END;
    terminates \true;
    assigns \nothing;
    ensures IsReading(p, i, c, \result);
    ensures \result.next != ABSENT ==> \forall integer d; c <= d < \result.stretch.end ==>
      Class(p, i, \result.next, d, \result.stretch.in);
*/
static struct reading in_bracket(struct source p, int64_t i, int64_t c)
{
    bool negated = at(p, i + 1) == '^';
    int64_t first = negated ? i + 2 : i + 1;
    struct reading items = in_items(p, first, c);
    if (items.next == ABSENT)
        return items;
    struct stretch chosen = {items.stretch.end, negated ? !items.stretch.in : items.stretch.in};
    return (struct reading){of_text(p, chosen, c, negated), items.next + 1};
}

/*@ requires Inside(p, i) && 0 <= c < NO_END;
    terminates \true;
    assigns \nothing;
    ensures IsReading(p, i, c, \result);
    ensures \result.next != ABSENT ==> \forall integer d; c <= d < \result.stretch.end ==>
      Class(p, i, \result.next, d, \result.stretch.in);
*/
static struct reading in_class_at(struct source p, int64_t i, int64_t c)
{
    int64_t first = at(p, i), second = at(p, i + 1);
    struct stretch none = {NO_END, false}, digits = with(none, c, '0', '9');
    if (first == '[')
        return in_bracket(p, i, c);
    if (first == '.')
        return (struct reading){of_text(p, (struct stretch){NO_END, true}, c, true), i + 1};
    if (first == '\\' && second == 'd')
        return (struct reading){digits, i + 2};
    if (first == '\\' && second == 'D')
        return (struct reading){of_text(p, (struct stretch){digits.end, !digits.in}, c, false),
                                i + 2};
    struct item symbol = spelt(p, i);
    if (symbol.low == ABSENT || first == '(' || first == ')' || first == '|' || first == '*' ||
        first == '+' || first == '?' || first == '{')
        return (struct reading){none, ABSENT};
    return (struct reading){with(none, c, symbol.low, symbol.low), symbol.next};
}

/*@ requires Inside(p, i);
    terminates \true;
    assigns \nothing;
    ensures \result == AssertionAt(p, i);
    ensures \result != ABSENT ==> After(p, i) <= p.length;
*/
static int64_t assertion_at(struct source p, int64_t i)
{
    int64_t c = at(p, i), next = at(p, i + 1);
    bool names_one =
        next == 'A' || next == 'z' || next == '<' || next == '>' || next == 'b' || next == 'B';
    return c == '^' || c == '$' ? c : c == '\\' && names_one ? next : ABSENT;
}

/*@ terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> IsTrueBetween(p, which, before, after);
*/
static bool is_true_between(struct source p, int64_t which, int64_t before, int64_t after)
{
    int64_t side = which == '^' || which == 'A' ? before : after;
    if (which == '^' || which == '$')
        return side == SIDE_EDGE || (p.newline && side == SIDE_NEWLINE);
    if (which == 'A' || which == 'z')
        return side == SIDE_EDGE;
    bool begins = before != SIDE_WORD && after == SIDE_WORD;
    bool ends = before == SIDE_WORD && after != SIDE_WORD;
    return which == '<'   ? begins
           : which == '>' ? ends
           : which == 'B' ? !begins && !ends
                          : begins || ends;
}

/*@ requires Inside(p, i) && 0 <= c < NO_END;
    terminates \true;
    assigns \nothing;
    ensures IsReading(p, i, c, \result);
    ensures \result.next != ABSENT ==>
      AllAre(p, i, \result.next, c, \result.stretch.end, \result.stretch.in);
*/
static struct reading in_atom(struct source p, int64_t i, int64_t c)
{
    int64_t which = assertion_at(p, i);
    if (which == ABSENT)
        return in_class_at(p, i, c);
    struct stretch stretch = {NO_END, false};
    if (c < (int64_t)SIDE_COUNT * SIDE_COUNT)
        stretch =
            (struct stretch){c + 1, is_true_between(p, which, c / SIDE_COUNT, c % SIDE_COUNT)};
    return (struct reading){stretch, spelt(p, i).next};
}

/* This and the next return the position after what they read, or ABSENT. */
/*@ requires IsPlace(p, tree, x, i);
    terminates \true;
    assigns \nothing;
    ensures \result != ABSENT ==> i <= \result <= p.length && Leaf(p, tree, x, i, \result);
*/
static int64_t leaf_end(struct source p, struct tree tree, uint32_t x, int64_t i)
{
    //@ assert IsNode(tree, x);
    uint32_t kind = assertion_at(p, i) == ABSENT ? LABEL_SYMBOL : LABEL_ASSERTION;
    int64_t end = in_atom(p, i, 0).next;
    if (end == ABSENT || (tree.nodes[x].kind != kind && tree.nodes[x].kind != LABEL_NOTHING))
        return ABSENT;
    /*@ loop invariant 0 <= c <= NO_END;
        loop invariant agrees: \forall integer d; 0 <= d < c ==> AgreesOn(p, tree, x, i, end, d);
        loop assigns c;
        loop variant NO_END - c; */
    for (int64_t c = 0; c < NO_END;) {
        struct reading said = in_atom(p, i, c);
        struct stretch held = in_leaf(tree, x, c);
        if (said.next != end || said.stretch.in != held.in)
            return ABSENT;
        c = said.stretch.end < held.end ? said.stretch.end : held.end;
    }
    return end;
}

/* ---- Repeats ---- */

/* The digits at i, or as many as keep it small. */
/*@ requires Inside(p, i);
    terminates \true;
    assigns \nothing;
    ensures i <= \result.next <= p.length && 0 <= \result.low < MAX_COUNT;
    ensures Numeral(p, i, \result.next, \result.low);
*/
static struct item numeral(struct source p, int64_t i)
{
    int64_t n = 0, next = i;
    /*@ loop invariant i <= next <= p.length && 0 <= n < MAX_COUNT && Numeral(p, i, next, n);
        loop assigns n, next;
        loop variant p.length - next; */
    for (; n < MAX_COUNT / 10; next++) {
        int64_t digit = at(p, next) - '0';
        if (digit < 0 || digit > 9)
            break;
        n = 10 * n + digit;
    }
    return (struct item){n, n, next};
}

/* This and the next give the least and the most rounds. */
/*@ requires Inside(p, i);
    terminates \true;
    assigns \nothing;
    ensures i <= \result.next <= p.length;
    ensures \result.next > i ==> Counts(p, i, \result.next, \result.low, \result.high);
*/
static struct item counts(struct source p, int64_t i)
{
    struct item min = numeral(p, i);
    if (at(p, min.next) != ',')
        return (struct item){min.low, min.low, min.next};
    struct item max = numeral(p, min.next + 1);
    return (struct item){min.low, max.next == min.next + 1 ? UNBOUNDED : max.low, max.next};
}

/*@ requires Inside(p, i);
    terminates \true;
    assigns \nothing;
    ensures \result.next != ABSENT ==> i < \result.next <= p.length &&
      Rounds(p, i, \result.next, \result.low, \result.high);
*/
static struct item rounds(struct source p, int64_t i)
{
    int64_t sign = at(p, i);
    if (sign == '*' || sign == '+' || sign == '?')
        return (struct item){sign == '+' ? 1 : 0, sign == '?' ? 1 : UNBOUNDED, i + 1};
    if (sign != '{')
        return (struct item){0, 0, ABSENT};
    struct item read = counts(p, i + 1);
    bool is_closed = read.next > i + 1 && at(p, read.next) == '}';
    return (struct item){read.low, read.high, is_closed ? read.next + 1 : ABSENT};
}

/*@ requires Inside(p, i);
    terminates \true;
    assigns \nothing;
    ensures \result != ABSENT ==> i < \result <= p.length && Repeat(p, i, \result, min, max);
*/
static int64_t repeat_end(struct source p, int64_t i, uint32_t min, uint32_t max)
{
    struct item read = rounds(p, i);
    if (read.next == ABSENT || read.low != min || read.high != max)
        return ABSENT;
    return at(p, read.next) == '?' ? read.next + 1 : read.next;
}

/* ---- Patterns ---- */

/* The length of the ( or (?: at i, or 0. */
/*@ requires Near(p, i);
    terminates \true;
    assigns \nothing;
    ensures \result == 0 || (0 < \result <= p.length - i && Opens(p, i, i + \result));
*/
static int64_t opener(struct source p, int64_t i)
{
    return at(p, i) != '(' ? 0 : at(p, i + 1) != '?' ? 1 : at(p, i + 2) == ':' ? 3 : 0;
}

/* Closes round a node as many as it can of the parentheses that have opened since `from`. */
/*@ requires Inside(p, from) && Placed(p, tree, x, from, place);
    terminates \true;
    assigns \nothing;
    ensures Placed(p, tree, x, from, \result);
*/
static struct place enclosed(struct source p, int64_t from, struct place place)
/*@ ghost (struct tree tree, uint32_t x) */
{
    /*@ loop invariant Placed(p, tree, x, from, place);
        loop assigns place;
        loop variant place.start; */
    while (place.end != ABSENT && at(p, place.end) == ')') {
        int64_t start = at(p, place.start - 1) == ':' ? place.start - 3 : place.start - 1;
        if (start < from || start + opener(p, start) != place.start)
            break;
        place = (struct place){start, place.end + 1, AS_PIECE};
    }
    return place;
}

/*@ requires IsPlace(p, tree, x, from);
    terminates \true;
    assigns \nothing;
    ensures Placed(p, tree, x, from, \result);
*/
static struct place place_leaf(struct source p, struct tree tree, uint32_t x, int64_t from)
{
    int64_t start = from;
    /*@ loop invariant from <= start <= p.length;
        loop assigns start;
        loop variant p.length - start; */
    for (;;) {
        int64_t length = opener(p, start);
        if (length == 0)
            break;
        start += length;
    }
    if (tree.nodes[x].kind == LABEL_EMPTY)
        return (struct place){start, start, AS_SEQUENCE};
    return (struct place){start, leaf_end(p, tree, x, start), AS_PIECE};
}

/* Node x starts at `from`, or after parentheses that open there and that it does not close. */
/*@ requires IsPlace(p, tree, x, from);
    terminates \true;
    decreases x;
    assigns \nothing;
    ensures Placed(p, tree, x, from, \result);
*/
static struct place place_of(struct source p, struct tree tree, uint32_t x, int64_t from)
{
    //@ assert IsNode(tree, x);
    const struct node *node = &tree.nodes[x];
    const struct place nowhere = {0, ABSENT, AS_PIECE};
    if (node->kind < NODE_SEQUENCE)
        return enclosed(p, from, place_leaf(p, tree, x, from)) /*@ ghost (tree, x) */;
    struct place left = place_of(p, tree, node->left, from), whole = left;
    if (left.end == ABSENT)
        return nowhere;
    if (node->kind == NODE_REPEAT) {
        whole.end = left.as == AS_PIECE ? repeat_end(p, left.end, node->min, node->max) : ABSENT;
    } else {
        whole.as = node->kind == NODE_CHOICE ? AS_CHOICE : AS_SEQUENCE;
        if (whole.as == AS_CHOICE && at(p, left.end) != '|')
            return nowhere;
        int64_t cut = whole.as == AS_CHOICE ? left.end + 1 : left.end;
        struct place right = place_of(p, tree, node->right, cut);
        bool fits = right.start == cut && left.as <= whole.as && right.as <= whole.as;
        whole.end = fits ? right.end : ABSENT;
    }
    return enclosed(p, from, whole) /*@ ghost (tree, x) */;
}

bool ref_is_parse(struct source p, struct tree tree)
{
    struct place whole = place_of(p, tree, tree.root, 0);
    return whole.start == 0 && whole.end == p.length;
}
