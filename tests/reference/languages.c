/* Each operator lists the words that it makes of each word, or pair of words, of its operands. */
#include "languages.h"

#include <stdio.h>
#include <string.h>

enum { ANY = 99, ROOM = 4 * LONGEST_WORD };

static const char symbols[] = "abx";

void spell_word(int number, char *word)
{
    for (; number > 0; number = (number - 1) / 3)
        *word++ = symbols[(number - 1) % 3];
    *word = '\0';
}

int word_number(const char *word)
{
    return *word ? 3 * word_number(word + 1) + (*word == 'x' ? 3 : *word - 'a' + 1) : 0;
}

/* A word that is being made, and its cost so far. */
struct made {
    char word[ROOM];
    int length, cost;
};

static struct made with(struct made made, const char *more, size_t count)
{
    for (size_t i = 0; i < count && more[i] && made.length < ROOM - 1; i++)
        made.word[made.length++] = more[i];
    return made;
}

static void put(struct language *language, struct made made)
{
    if (made.length > LONGEST_WORD) {
        language->is_whole = false;
        return;
    }
    int *cost = &language->costs[word_number(made.word)];
    if (*cost == NONE || made.cost < *cost)
        *cost = made.cost;
}

static struct language no_words(void)
{
    struct language language = {.exact = LONGEST_WORD, .is_whole = true};
    for (int i = 0; i < WORD_COUNT; i++)
        language.costs[i] = NONE;
    return language;
}

struct language finite_language(const char *pattern, const char *words)
{
    struct language language = no_words();
    snprintf(language.pattern, sizeof language.pattern, "%s", pattern);
    for (; *words; words = strchr(words, ',') + 1)
        put(&language, with((struct made){0}, words, strcspn(words, ",")));
    return language;
}

/* ---- Limits ---- */

#define STRING(literal)                                                                            \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

static const struct arex_ref_rule overrides[] = {{STRING("a"), STRING("b"), 3},
                                                 {STRING("b"), STRING(""), AREX_REF_NULL},
                                                 {STRING(""), STRING("a"), 2},
                                                 {STRING("ab"), STRING("ba"), AREX_REF_NULL},
                                                 {STRING("b"), STRING("a"), 0},
                                                 {STRING("b"), STRING("a"), 1},
                                                 {STRING("a"), STRING("a"), AREX_REF_NULL}};
static const struct arex_ref_rule long_rules[] = {
    {STRING("ab"), STRING("b"), 1}, {STRING("a"), STRING("bba"), 1}, {STRING(""), STRING("ab"), 2}};

const struct arex_ref_table sample_tables[2] = {
    {"overrides", 1, 1, 1, 1, overrides, COUNT(overrides)},
    {"long", AREX_REF_NULL, AREX_REF_NULL, 2, AREX_REF_NULL, long_rules, COUNT(long_rules)}};

static const struct arex_ref_table plain = {"", 1, 1, 1, NONE, NULL, 0},
                                   swapping = {"", 1, 1, 1, 1, NULL, 0},
                                   weighted = {"", 2, 3, 1, NONE, NULL, 0},
                                   free_deletion = {"", 1, 0, NONE, NONE, NULL, 0},
                                   dear = {"", 300, 400, 500, NONE, NULL, 0};

enum { INS, DEL, SUB, SWAP, RULE };

struct bounds {
    int kinds[RULE + 1], edits, sum;
};

struct sample_limit {
    const char *spelling;
    const struct arex_ref_table *table;
    struct bounds bounds;
    int shrinks;         /* how much shorter it can make a word */
    const char *written; /* the class, or NULL */
};

static const struct sample_limit limits[] = {
    {"(%s){e<=1}", &plain, {{ANY, ANY, ANY}, 1, ANY}, 1, NULL},
    {"(%s){+1#1}", &plain, {{1, 0, 1}, ANY, ANY}, 0, NULL},
    {"(%s){e<3,d<=1,s,t}", &swapping, {{0, 1, ANY, ANY}, 2, ANY}, 1, NULL},
    {"(%s){2i+3d+s<=3}", &weighted, {{ANY, ANY, ANY}, ANY, 3}, 1, NULL},
    {"(%s){i+0d<=1,d<=2}", &free_deletion, {{ANY, 2}, ANY, 1}, 2, NULL},
    {"(%s){e<=1:[^b]}", &plain, {{ANY, ANY, ANY}, 1, ANY}, 1, "ax"},
    {"(%s){300i+400d+500s<800}", &dear, {{ANY, ANY, ANY}, ANY, 799}, 1, NULL},
    {"(%s){@overrides<=2}", &sample_tables[0], {{ANY, ANY, ANY, ANY, ANY}, ANY, 2}, 2, NULL},
    {"(%s){@long<=2}", &sample_tables[1], {{ANY, ANY, ANY, ANY, ANY}, ANY, 2}, 2, NULL}};

/* These bound only the sum, so the caller's k can stand for them. */
static const struct sample_limit callers[] = {
    {"%s", &plain, {{ANY, ANY, ANY}, ANY, 1}, 1, NULL},
    {"%s", &swapping, {{ANY, ANY, ANY, ANY}, ANY, 1}, 1, NULL},
    {"%s", &dear, {{ANY, ANY, ANY}, ANY, 700}, 1, NULL},
    {"%s", &sample_tables[0], {{ANY, ANY, ANY, ANY, ANY}, ANY, 1}, 1, NULL},
    {"%s", &sample_tables[1], {{ANY, ANY, ANY, ANY, ANY}, ANY, 2}, 2, NULL}};

const size_t caller_count = COUNT(callers);

struct alignment {
    struct language *result;
    const struct sample_limit *limit;
    const char *rest; /* of the operand's word */
    struct made made;
    struct bounds left;
};

static void align(struct alignment at);

static void edit(const struct alignment *before, int kind, const char *from, const char *to,
                 int64_t price)
{
    const struct arex_ref_table *table = before->limit->table;
    if (price == NONE || price > before->left.sum || !before->left.edits ||
        !before->left.kinds[kind] || strncmp(before->rest, from, strlen(from)) != 0)
        return;
    for (size_t i = 0; kind != RULE && i < table->rule_count; i++)
        if (!strcmp(table->rules[i].from.data, from) && !strcmp(table->rules[i].to.data, to))
            return;
    struct alignment at = *before;
    at.left.sum -= (int)price;
    at.left.edits--;
    at.left.kinds[kind]--;
    at.rest += strlen(from);
    at.made = with(at.made, to, ROOM);
    at.made.cost += (int)price;
    align(at);
}

static void align(struct alignment at)
{
    const struct arex_ref_table *table = at.limit->table;
    const char first[] = {at.rest[0], '\0'};
    if (!*first || at.made.length > LONGEST_WORD)
        put(at.result, at.made);
    if (at.made.length > LONGEST_WORD)
        return;
    for (const char *symbol = at.limit->written ? at.limit->written : symbols; *symbol; symbol++) {
        edit(&at, INS, "", (char[]){*symbol, '\0'}, table->ins);
        if (*first)
            edit(&at, SUB, first, (char[]){*symbol, '\0'}, table->sub);
    }
    for (size_t i = 0; i < table->rule_count; i++)
        edit(&at, RULE, table->rules[i].from.data, table->rules[i].to.data, table->rules[i].price);
    if (!*first)
        return;
    edit(&at, DEL, first, "", table->del);
    if (at.rest[1])
        edit(&at, SWAP, (char[]){at.rest[0], at.rest[1], '\0'},
             (char[]){at.rest[1], at.rest[0], '\0'}, table->swap);
    at.made = with(at.made, at.rest++, 1);
    align(at);
}

/* ---- Unary operators ---- */

static void prefixes(struct language *result, const char *u, struct made made)
{
    for (size_t length = 0; length <= strlen(u); length++)
        put(result, with(made, u, length));
}

static void suffixes(struct language *result, const char *u, struct made made)
{
    for (size_t skipped = 0; skipped <= strlen(u); skipped++)
        put(result, with(made, u + skipped, ROOM));
}

static void reverse(struct language *result, const char *u, struct made made)
{
    for (size_t i = strlen(u); i-- > 0;)
        made = with(made, u + i, 1);
    put(result, made);
}

static struct made image(const char *u, struct made made)
{
    for (; *u; u++)
        made = with(made, *u == 'a' ? "bb" : *u == 'b' ? "" : "x", ROOM);
    return made;
}

static void hom(struct language *result, const char *u, struct made made)
{
    put(result, image(u, made));
}

static void invhom(struct language *result, const char *u, struct made made)
{
    if (!*u || made.length > LONGEST_WORD)
        put(result, made);
    for (const char *symbol = symbols; *symbol && made.length <= LONGEST_WORD; symbol++) {
        struct made part = image((char[]){*symbol, '\0'}, (struct made){0});
        if (!strncmp(u, part.word, (size_t)part.length))
            invhom(result, u + part.length, with(made, symbol, 1));
    }
}

static void every_second(struct language *result, const char *u, struct made made)
{
    for (size_t i = 1; i < strlen(u); i += 2)
        made = with(made, u + i, 1);
    put(result, made);
}

static void down(struct language *result, const char *u, struct made made)
{
    put(result, made);
    for (; *u; u++)
        down(result, u + 1, with(made, u, 1));
}

static void up(struct language *result, const char *u, struct made made)
{
    if (!*u || made.length > LONGEST_WORD)
        put(result, made);
    for (const char *symbol = symbols; *symbol; symbol++)
        if (made.length + (int)strlen(u) <= LONGEST_WORD)
            up(result, u + (*symbol == *u), with(made, symbol, 1));
}

static void bar(struct language *result, const char *u, struct made made)
{
    if (*u)
        put(result, with(made, u, ROOM));
}

static const struct {
    const char *spelling;
    void (*make)(struct language *result, const char *u, struct made made);
    int shrinks;
} unaries[] = {{"(*prefixes:%s)", prefixes, ANY},
               {"(*suffixes:%s)", suffixes, ANY},
               {"(*reverse:%s)", reverse, 0},
               {"(*hom a=bb b=:%s)", hom, ANY},
               {"(*invhom a=bb b=:%s)", invhom, LONGEST_WORD / 2},
               {"(*every 2 2:%s)", every_second, ANY},
               {"(*down:%s)", down, ANY},
               {"(*up:%s)", up, 0},
               {"(*bar:%s)", bar, 0}};

/* ---- Binary operators ---- */

static void concatenate(struct language *result, const char *u, const char *v, struct made made)
{
    put(result, with(with(made, u, ROOM), v, ROOM));
}

static void shuffle(struct language *result, const char *u, const char *v, struct made made)
{
    if (!*u || !*v || (size_t)made.length + strlen(u) + strlen(v) > LONGEST_WORD) {
        concatenate(result, u, v, made);
        return;
    }
    shuffle(result, u + 1, v, with(made, u, 1));
    shuffle(result, u, v + 1, with(made, v, 1));
}

static void lquot(struct language *result, const char *u, const char *v, struct made made)
{
    if (!strncmp(u, v, strlen(u)))
        put(result, with(made, v + strlen(u), ROOM));
}

static void rquot(struct language *result, const char *u, const char *v, struct made made)
{
    if (strlen(v) <= strlen(u) && !strcmp(u + strlen(u) - strlen(v), v))
        put(result, with(made, u, strlen(u) - strlen(v)));
}

static int either(int a, int b)
{
    return a == NONE || (b != NONE && b < a) ? b : a;
}

static int both(int a, int b)
{
    return a == NONE || b == NONE ? NONE : a + b;
}

static int only_first(int a, int b)
{
    return b == NONE ? a : NONE;
}

static int only_one(int a, int b)
{
    return either(only_first(a, b), only_first(b, a));
}

enum { CONCATENATE, SHUFFLE, CHOOSE };

static const struct {
    const char *spelling;
    void (*make)(struct language *result, const char *u, const char *v, struct made made);
    int (*word_by_word)(int a, int b);
    int shrinks;
} binaries[] = {{"(%s)(%s)", concatenate, NULL, 0},
                {"(*shuffle:%s,%s)", shuffle, NULL, 0},
                {"%s|%s", NULL, either, 0},
                {"(*and:%s,%s)", NULL, both, 0},
                {"(*minus:%s,%s)", NULL, only_first, 0},
                {"(*xor:%s,%s)", NULL, only_one, 0},
                {"(*lquot:%s,%s)", lquot, NULL, ANY},
                {"(*rquot:%s,%s)", rquot, NULL, ANY}};

const size_t binary_count = COUNT(binaries);

/* Words beyond an operand's table may yield words that are `shrinks` symbols shorter. */
static void depend_on(struct language *result, const struct language *operand, int shrinks)
{
    if (operand->is_whole)
        return;
    result->is_whole = false;
    if (operand->exact - shrinks < result->exact)
        result->exact = operand->exact - shrinks;
}

static void spell_pattern(struct language *result, const char *spelling, const char *a,
                          const char *b)
{
    if (snprintf(result->pattern, sizeof result->pattern, spelling, a, b) >= LONGEST_PATTERN)
        result->pattern[0] =
            '\0'; /* only the rounds of a repeat, which get no name, are this long */
}

struct language apply_binary(size_t which, const struct language *a, const struct language *b)
{
    struct language result = no_words();
    spell_pattern(&result, binaries[which].spelling, a->pattern, b->pattern);
    depend_on(&result, a, binaries[which].shrinks);
    depend_on(&result, b, binaries[which].shrinks);
    for (int i = 0; i < WORD_COUNT && result.exact >= 0; i++) {
        if (binaries[which].word_by_word) {
            result.costs[i] = binaries[which].word_by_word(a->costs[i], b->costs[i]);
            continue;
        }
        char u[ROOM], v[ROOM];
        spell_word(i, u);
        for (int j = 0; j < WORD_COUNT && a->costs[i] != NONE; j++) {
            if (b->costs[j] == NONE)
                continue;
            spell_word(j, v);
            binaries[which].make(&result, u, v, (struct made){.cost = a->costs[i] + b->costs[j]});
            if (which <= SHUFFLE && strlen(u) + strlen(v) > LONGEST_WORD)
                break;
        }
    }
    return result;
}

/* ---- Applying the unary operators ---- */

static struct language limited(const struct sample_limit *limit, const struct language *a)
{
    struct language result = no_words();
    spell_pattern(&result, limit->spelling, a->pattern, "");
    depend_on(&result, a, limit->shrinks);
    for (int i = 0; i < WORD_COUNT && result.exact >= 0; i++) {
        char u[ROOM];
        spell_word(i, u);
        if (a->costs[i] != NONE)
            align((struct alignment){&result, limit, u, {.cost = a->costs[i]}, limit->bounds});
    }
    return result;
}

struct language apply_caller(size_t which, const struct language *a,
                             struct arex_ref_options *options)
{
    options->k = callers[which].bounds.sum;
    options->costs = *callers[which].table;
    return limited(&callers[which], a);
}

/* Repeats, and the like: from `least` to `most` words of the operand, joined in one way. */
static const struct {
    const char *spelling;
    size_t join;
    int least, most;
} repeats[] = {{"(%s)*", CONCATENATE, 0, ANY},     {"(%s)+", CONCATENATE, 1, ANY},
               {"(%s){2,}", CONCATENATE, 2, ANY},  {"(%s){1,2}?", CONCATENATE, 1, 2},
               {"(*tilde:%s)", CONCATENATE, 0, 1}, {"(*shufflestar:%s)", SHUFFLE, 0, ANY}};

const size_t unary_count = COUNT(unaries) + COUNT(limits) + COUNT(repeats) + 1;

static struct language repeated(size_t which, const struct language *a)
{
    struct language result = no_words(), power = finite_language("", ",");
    for (int rounds = 0; rounds <= repeats[which].most && rounds <= LONGEST_WORD; rounds++) {
        if (rounds >= repeats[which].least)
            result = apply_binary(CHOOSE, &result, &power);
        power = apply_binary(repeats[which].join, &power, a);
    }
    result.is_whole &= repeats[which].most != ANY;
    spell_pattern(&result, repeats[which].spelling, a->pattern, "");
    return result;
}

static struct language complement(const struct language *a)
{
    struct language result = {.exact = a->exact};
    spell_pattern(&result, "(*not:%s)", a->pattern, "");
    for (int i = 0; i < WORD_COUNT; i++)
        result.costs[i] = a->costs[i] == NONE ? 0 : NONE;
    return result;
}

struct language apply_unary(size_t which, const struct language *a)
{
    if (which < COUNT(limits))
        return limited(&limits[which], a);
    which -= COUNT(limits);
    if (which < COUNT(repeats))
        return repeated(which, a);
    which -= COUNT(repeats);
    if (which == COUNT(unaries))
        return complement(a);

    struct language result = no_words();
    spell_pattern(&result, unaries[which].spelling, a->pattern, "");
    depend_on(&result, a, unaries[which].shrinks);
    for (int i = 0; i < WORD_COUNT && result.exact >= 0; i++) {
        char u[ROOM];
        spell_word(i, u);
        if (a->costs[i] != NONE)
            unaries[which].make(&result, u, (struct made){.cost = a->costs[i]});
    }
    return result;
}
