/*
 * Two short cases that differ in one thing, to be asked one after the other. A port that keeps what
 * it compiled, or what it answered, under a key that leaves that thing out gives the second case
 * the answer of the first. The thing is chosen beforehand, so that the case can depend on it.
 */
#include "generator/families/family.h"

static void change_k(struct generator *generator)
{
    int64_t *k = &generator->question.k;
    if (*k == 0 && may_use(generator, FEATURE_WEIGHTED) && dice_one_in(generator->dice, 2))
        *k = CASE_NULL;
    else
        *k = *k > 0 ? *k - 1 : 1;
}

/* Each keeps its length, and all but one of its bytes. */
static void change_a_letter(struct dice *dice, char *bytes, size_t length)
{
    size_t first = dice_below(dice, length);
    for (size_t i = 0; i < length; i++) {
        char *byte = &bytes[(first + i) % length];
        if (*byte >= 'a' && *byte <= 'z') {
            *byte = (char)(dice_one_in(dice, 2) ? *byte ^ 0x20 : 'q');
            return;
        }
    }
}

static void change_text(struct generator *generator)
{
    change_a_letter(generator->dice, generator->text, generator->question.text.length);
}

static void change_pattern(struct generator *generator)
{
    if (is_only_literal(generator) || has_flag(generator, CASE_LITERAL))
        change_a_letter(generator->dice, generator->pattern, generator->question.pattern.length);
    else
        generator->question.flags |= CASE_LITERAL;
}

static void change_amount(int64_t *price)
{
    *price = *price == CASE_NULL ? 1 : *price == 1 ? CASE_NULL : *price + 1;
}

static void change_a_price(struct generator *generator)
{
    struct oracle_case *question = &generator->question;
    struct case_table *table = question->costs.name ? &generator->tables[0] : &question->costs;
    int64_t *prices[] = {&table->ins, &table->del, &table->sub, &table->swap};
    change_amount(DICE_PICK(generator->dice, prices));
    refresh_costs(generator);
}

/* The table keeps its name, its size and its default prices. */
static void change_the_rules(struct generator *generator)
{
    size_t table = dice_below(generator->dice, generator->question.table_count);
    bool changes_prices = dice_one_in(generator->dice, 2);
    for (size_t i = 0; i < generator->tables[table].rule_count; i++) {
        struct case_rule *rule = &generator->table_drafts[table].rules[i];
        if (changes_prices)
            change_amount(&rule->price);
        else
            *rule = (struct case_rule){rule->to, rule->from, rule->price};
    }
}

static void change_the_table_of_k(struct generator *generator)
{
    struct oracle_case *question = &generator->question;
    if (question->costs.name && question->table_count == 1)
        question->costs = UNIT_PRICES;
    else
        question->costs = question->tables[question->table_count - 1];
}

static const struct change {
    unsigned features;
    enum case_flag flag; /* which one twin has and the other lacks, if there is no function */
    void (*make)(struct generator *generator);
} changes[] = {{.make = change_k},
               {.make = change_text},
               {.make = change_pattern},
               {.flag = CASE_ICASE},
               {.flag = CASE_NEWLINE},
               {FEATURE_ASSERTIONS, .flag = CASE_NEWLINE},
               {FEATURE_UNICODE, .flag = CASE_BYTES},
               {FEATURE_OPERATORS, .flag = CASE_INFIX},
               {FEATURE_WEIGHTED, .make = change_a_price},
               {FEATURE_WEIGHTED, .make = change_a_price},
               {FEATURE_TABLES, .make = change_a_price},
               {FEATURE_TABLES, .make = change_the_rules},
               {FEATURE_TABLES, .make = change_the_rules},
               {FEATURE_TABLES, .make = change_the_table_of_k}};

static const struct change *draw_change(struct generator *generator)
{
    const struct change *fitting[COUNT_OF(changes)] = {changes};
    size_t count = 0;
    for (const struct change *change = changes; change < changes + COUNT_OF(changes); change++)
        if (may_use(generator, change->features) && !(is_only_literal(generator) && change->flag))
            fitting[count++] = change;
    return fitting[dice_below(generator->dice, count)];
}

void make_twin(struct generator *generator, bool is_second)
{
    struct dice *dice = generator->dice;
    const struct change *change = draw_change(generator);

    choose_family_flags(generator);
    generator->question.flags |= change->flag;
    if (change->flag == CASE_BYTES) /* the pattern is then split one way, and the other */
        generator->question.flags ^= CASE_BYTES;
    draft_phrase(generator, dice_between(dice, 2, 10));
    write_haystack(generator, false);
    finish_text(generator, MAX_TEXT_SYMBOLS);
    if (dice_one_in(dice, 2) == is_second)
        return;
    generator->question.flags ^= change->flag;
    if (change->make)
        change->make(generator);
}
