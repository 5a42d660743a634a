/*
 * Counts one thing to about a power of two, where a narrow counter, a bit vector or a fixed array
 * gives out. The pattern allows so many, and the text has one fewer, as many or one more.
 *
 * Each form is a pair of templates. In them A, B and X stand for three symbols of the case, N for
 * the count and P for a large price. What stands between two ' is repeated as often as the pattern
 * or the text counts, and ! is a symbol that differs from round to round. Operands are tiny, and a
 * match can start in few places, so that a plain matcher keeps up.
 */
#include "generator/families/family.h"

#include <string.h>

enum { COUNTED = -2 };

#define LITERAL FEATURE_ONLY_LITERAL
#define LIMITS FEATURE_INNER_LIMITS

static const struct form {
    unsigned features; /* LITERAL is for any, and also for the profile of that name */
    const char *pattern, *text;
    size_t most;
    int64_t k;
} forms[] = {
    {LITERAL, "0A1", "0'X'A1", 1030, COUNTED},
    {LITERAL, "0'A'1", "01", 1030, COUNTED},
    {LITERAL, "'!'", "X", 300, COUNTED},
    {LITERAL, "0'A'1", "0'X'1", 130, COUNTED},
    {LITERAL, "0'!'1", "0'!'1", 1030, 1},
    {LITERAL, "0'A'1", "0'A'1", 1030, 0},
    {LITERAL, "AB", "'AX'AB", 260, 1},
    {LITERAL, "A", "'A'", 1030, 0},
    {LITERAL, "ABA", "'AB'", 260, 1},

    {0, "0A{N}1", "0'A'1", 4100, 0},
    {0, "0[AB]{N}1", "0'B'1", 260, 1},
    {0, "0(AB){N,}1", "0'AB'1", 1030, 0},
    {0, "0A{0,N}1", "0'A'1", 260, 0},
    {0, "0(A|BX){3,N}1", "0'BX'1", 70, 1},
    {0, "0(A{N}B){2}1", "0'A'B'A'B1", 130, 1},
    {0, "A.{N}B", "A'X'B", 1030, 0},
    {0, "0'A?'1", "0'A'1", 130, 0},
    {0, "0'(!)'1", "0'!'1", 300, 1},
    {0, "0'(A|B)'1", "0'B'1", 70, 1},
    {0, "'('A')'B", "AX", 240, 1},
    {0, "0'(A'')?'1", "0'A'1", 70, 0},
    {0, "0('X!|'AB)1", "0AB1", 1030, 0},
    {0, "0(A|B)*1", "0'AB'X1", 2100, 1},

    {FEATURE_WEIGHTED, "0(AB)*1", "0'BA'1", 300, COUNTED},
    {FEATURE_WEIGHTED, "0A*1", "0'X'1", 900, CASE_NULL},
    {FEATURE_WEIGHTED, "'!'", "X", 900, CASE_NULL},

    {FEATURE_ASSERTIONS, "^A{N}$", "'A'", 260, 1},
    {FEATURE_ASSERTIONS, "\\bAB\\b", "'AB 'AX", 260, 1},
    {FEATURE_ASSERTIONS, "^AB$", "'AX\n'AB", 260, 1},
    {FEATURE_ASSERTIONS, "^A$", "'X'A", 1030, COUNTED},
    {FEATURE_ASSERTIONS, "0'\\B!'", "0'!'", 130, 1},

    {LIMITS, "0(A){i<=N}1", "0'X'A1", 1030, 0},
    {LIMITS, "0(A){i<N}1", "0A'X'1", 300, 0},
    {LIMITS, "0(A*){s<=N}1", "0'X'1", 1030, 0},
    {LIMITS, "0('A'B){d<=N}1", "01", 70, 0},
    {LIMITS, "0('A'){d<=N}1", "01", 260, 0},
    {LIMITS, "0((AB)*){t<=N}1", "0'BA'1", 300, 0},
    {LIMITS, "0(A){e<=N}1", "0'X'A1", 300, 0},
    {LIMITS, "0(A*){e<=N,s,t}1", "0'X'1", 300, 0},
    {LIMITS, "0(A){+N}1", "0'X'A1", 300, 0},
    {LIMITS, "0(AB){i<=N,d<=1}1", "0'X'A1", 300, 0},
    {LIMITS, "0(AB){i<=N,s<=1,e}1", "0'X'AB1", 70, 1},
    {LIMITS, "0(A*B){i<=1,d<=1,s<=N}1", "0'X'1", 260, 0},
    {LIMITS, "0(A){1i+2d<=N}1", "0'X'A1", 300, 0},
    {LIMITS, "0(AB){Ni+Nd<=N}1", "0AXB1", 70000, 0},
    {LIMITS, "0(AB){Pi+1d<=P,d<=1}1", "0AXB1", 8, 0},
    {LIMITS, "0(A){Pi<=P}(B){Ps<=P}1", "0XAX1", 8, 0},
    {LIMITS, "0(AB){e<=N}1", "0XB1", 1030, 0},
    {LIMITS, "0((AB){s<=1})+1", "0'AX'1", 1030, 0},
    {LIMITS, "0((AB){Ps<=P})+1", "0'AX'1", 900, 0},
    {LIMITS, "0'(AB){s<=1}'1", "0'AX'1", 130, 0},
    {LIMITS, "0(AB){s<=1}1", "0'X'AX1", 300, COUNTED},
    {LIMITS, "0'('A'){i<=1}'1", "0'X'A1", 5, 0},

    {FEATURE_TABLES, "0A*1", "0'BX'1", 300, COUNTED},
    {FEATURE_TABLES, "0A1", "0BX1", 1030, 1},
    {FEATURE_TABLES, "0'A'1", "0'BX'1", 70, COUNTED},
    {FEATURE_TABLES | LIMITS, "0(A*){@t<=N}1", "0'BX'1", 260, 0},

    {FEATURE_OPERATORS, "0(*every 1 N:(A'B')*)1", "0AB1", 70, 0},
    {FEATURE_OPERATORS, "0(*every N N:'B'A)1", "0B1", 70, 0},
    {FEATURE_OPERATORS, "0(*and:.{N},A*)1", "0'A'1", 130, 1},
    {FEATURE_OPERATORS, "0(*not:A{N})1", "0'A'1", 300, 0},
    {FEATURE_OPERATORS, "0(*minus:[AB]*,.*A.{6})1", "0'AB'BB1", 300, 0},
    {FEATURE_OPERATORS, "0(*xor:A{N},(AA)*)1", "0'A'1", 300, 0},
    {FEATURE_OPERATORS, "0(*reverse:'A'B)1", "0B'A'1", 130, 1},
    {FEATURE_OPERATORS, "0(*hom A='B':A)1", "0'B'1", 300, 0},
    {FEATURE_OPERATORS, "0(*invhom X='A':A{N})1", "0X1", 130, 0},
    {FEATURE_OPERATORS, "0(*shuffle:A{N},B)1", "0B'A'1", 300, 0},
    {FEATURE_OPERATORS, "0(*lquot:A{N},'A'B)1", "0B1", 300, 0},
    {FEATURE_OPERATORS, "0(*down:'A')1", "0'A'1", 70, 0},
    {FEATURE_OPERATORS, "0'(*reverse:'AB')'1", "0BA1", 70, 0},
    {FEATURE_OPERATORS | LIMITS, "0(*and:(A*){s<=N},.*)1", "0'X'1", 300, 0},
};

static const char placeholders[] = "ABX";

struct filling {
    struct generator *generator;
    const symbol *letters; /* for the placeholders */
    size_t count, price;
    bool is_pattern;
};

static void emit(struct filling filling, symbol value)
{
    char bytes[MAX_SYMBOL_BYTES + 1] = {0};
    encode_symbols(&value, 1, bytes);
    if (filling.is_pattern)
        spell(filling.generator, bytes);
    else
        append_symbol(filling.generator, value);
}

static symbol symbol_of_round(const struct generator *generator, size_t round)
{
    static const symbol others[] = U"cdefghijklmnopqrstuvwyz23456789";
    size_t count = COUNT_OF(others) - 1;
    return has_wide_symbols(generator) ? 0x4E00 + 3 * (symbol)round
                                       : others[round * (1 + round / count) % count];
}

/* Up to the next ' or the end, which it returns. */
static const char *fill_part(struct filling filling, const char *at, size_t round)
{
    for (; *at && *at != '\''; at++) {
        const char *placeholder = strchr(placeholders, *at);
        if (*at == '\\') {
            emit(filling, '\\');
            emit(filling, (symbol)at[1]);
            at++;
        } else if (*at == 'N' || *at == 'P') {
            spell_number(filling.generator, *at == 'N' ? filling.count : filling.price);
        } else if (*at == '!') {
            emit(filling, symbol_of_round(filling.generator, round));
        } else {
            emit(filling, placeholder ? filling.letters[placeholder - placeholders] : (symbol)*at);
        }
    }
    return at;
}

static void fill_template(struct filling filling, const char *at)
{
    while (*(at = fill_part(filling, at, 0))) {
        for (size_t round = 0; round < filling.count; round++)
            fill_part(filling, at + 1, round);
        at = strchr(at + 1, '\'') + 1;
    }
}

static struct case_bytes store_string(char *bytes, const symbol *symbols, size_t count)
{
    return (struct case_bytes){bytes, encode_symbols(symbols, count, bytes)};
}

/* Only the last of `count` rules, from A to BX, is of any use. */
static void draft_table(struct filling filling, size_t count)
{
    struct generator *generator = filling.generator;
    struct family_draft *draft = generator->family;

    for (size_t i = 0; i < count; i++) {
        symbol useless[] = {'A' + (symbol)(i % 26), '2' + (symbol)(i / 26 % 8),
                            '2' + (symbol)(i / 208)};
        bool is_last = i + 1 == count;
        char(*bytes)[MAX_STRING_SYMBOLS * MAX_SYMBOL_BYTES] = draft->rule_bytes[i];
        draft->rules[i] = (struct case_rule){
            store_string(bytes[0], filling.letters, 1),
            store_string(bytes[1], is_last ? filling.letters + 1 : useless, is_last ? 2 : 3), 1};
    }
    generator->tables[0] =
        (struct case_table){"t", CASE_NULL, CASE_NULL, CASE_NULL, CASE_NULL, draft->rules, count};
    generator->question.tables = generator->tables;
    generator->question.table_count = 1;
    generator->question.costs = generator->tables[0];
}

/* Every edit costs alike, and so much that the sum is large. */
static void draft_prices(struct filling filling, bool has_swaps)
{
    struct oracle_case *question = &filling.generator->question;
    int64_t price = (int64_t)filling.price;

    if (question->k > 0 && price > MOST_AMOUNT / question->k)
        price = MOST_AMOUNT / question->k;
    question->costs = (struct case_table){
        .ins = price, .del = price, .sub = price, .swap = has_swaps ? price : CASE_NULL};
    question->k *= question->k > 0 ? price : 1;
}

/* Mostly one that uses the last of the case's features. */
static const struct form *draw_form(struct generator *generator)
{
    unsigned last = generator->features & ~(unsigned)FEATURE_UNICODE;
    while (last & (last - 1))
        last &= last - 1;
    if (last == FEATURE_WEIGHTED && !dice_one_in(generator->dice, 3))
        last = 0;
    const struct form *fitting[COUNT_OF(forms)] = {forms};
    size_t count = 0;
    for (const struct form *form = forms; form < forms + COUNT_OF(forms); form++)
        if (may_use(generator, form->features & ~LITERAL) && (form->features & last) == last)
            fitting[count++] = form;
    return fitting[dice_below(generator->dice, count)];
}

static size_t most_affordable(const struct generator *generator, const struct form *form)
{
    enum case_op op = generator->question.op;
    bool is_long_and_edited = form->k != 0 && strchr(form->pattern, '\'');

    if (op == CASE_KINDS)
        return 10;
    if (is_long_and_edited && looks_inside(generator))
        return 70;
    if (is_long_and_edited && may_use(generator, FEATURE_WEIGHTED) && strchr(form->text, '\''))
        return 70;
    return op == CASE_ALL || looks_inside(generator) ? 260 : SIZE_MAX;
}

void draft_counter_case(struct generator *generator)
{
    static const size_t prices[] = {1, 3, 127, 255, 256, 32767, 65535, 65537, 999999};
    struct dice *dice = generator->dice;
    struct oracle_case *question = &generator->question;
    const struct form *form = draw_form(generator);
    size_t most = least_of(form->most, most_affordable(generator, form));
    size_t allowed = draw_size(dice, 8, 73, most), found = allowed + dice_below(dice, 2);
    struct filling filling = {generator, may_use(generator, FEATURE_UNICODE) ? U"é語𐐨" : U"abx",
                              allowed, DICE_PICK(dice, prices), true};

    found -= dice_one_in(dice, 6);
    if (!is_only_literal(generator) && dice_one_in(dice, 6))
        question->flags |= CASE_ICASE;
    if (may_use(generator, FEATURE_ASSERTIONS))
        question->flags |= CASE_NEWLINE;
    question->k =
        form->k != COUNTED ? form->k : (int64_t)(strchr(form->text, '\'') ? allowed : found - 1);
    if (form->features & FEATURE_TABLES)
        draft_table(filling, form->k == 1 ? allowed : 2);
    else if (may_use(generator, FEATURE_WEIGHTED))
        draft_prices(filling, !strchr(form->pattern, '!'));
    fill_template(filling, form->pattern);
    filling.count = found;
    filling.is_pattern = false;
    fill_template(filling, form->text);
    if (has_flag(generator, CASE_ICASE))
        recase_word(generator, 0);
}
