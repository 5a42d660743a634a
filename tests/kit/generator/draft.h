/*
 * The generator's own state: a case while it is drafted.
 *
 * The pattern is written out and recorded as a tree in one pass. The tree keeps only what is needed
 * to sample likely words. It is a guide, never an oracle: a wrong sample is just another text.
 */
#ifndef GENERATOR_DRAFT_H
#define GENERATOR_DRAFT_H

#include "generator/generator.h"

/* A code point, or a byte that stands alone. */
typedef uint32_t symbol;
#define LONE_BYTE_BASE 0x110000U
#define LONE_BYTE(byte) (LONE_BYTE_BASE + (byte))

enum {
    MAX_DEPTH = 4,
    MAX_NODES = 1024,
    MAX_PATTERN_BYTES = 16384,
    MAX_WORD_SYMBOLS = 400,   /* of a text of generate_case */
    MAX_TEXT_SYMBOLS = 80000, /* of a text of the families */
    MAX_SIZE = 1100,          /* of a pattern's string, a table or an alphabet in the families */
    MAX_SYMBOL_BYTES = 4,
    MAX_TABLES = 2,
    MAX_TABLE_RULES = 5,
    MAX_STRING_SYMBOLS = 4
};

struct alphabet {
    const symbol *symbols;
    size_t count;
};

/* The formatter would spread these braces over four lines. */
/* clang-format off */
#define ALPHABET(literal) {literal, COUNT_OF(literal) - 1}
/* clang-format on */

struct short_string {
    symbol symbols[MAX_STRING_SYMBOLS];
    size_t length;
};

/* A rule of a table, or one mapping of a homomorphism. */
struct rewrite {
    struct short_string from, to;
};

struct table_draft {
    struct rewrite rewrites[MAX_TABLE_RULES];
    struct case_rule rules[MAX_TABLE_RULES];
    char bytes[MAX_TABLE_RULES][2][MAX_STRING_SYMBOLS * MAX_SYMBOL_BYTES];
};

/* How far to edit the words under a limit, or under k. */
struct allowance {
    struct case_table prices;
    const struct rewrite *rewrites; /* one for each rule of `prices` */
    int64_t bound;
};

struct word {
    symbol symbols[MAX_TEXT_SYMBOLS];
    size_t length, room;
};

struct node;

/* Appends a likely word of `node` to the generator's word. */
typedef void sampler(struct generator *generator, const struct node *node);

struct node {
    sampler *sample;
    struct node *child, *sibling;
    symbol member;              /* of a symbol or a class */
    size_t low, high;           /* of a repeat */
    struct alphabet string;     /* of a string of symbols, in their order */
    size_t first, stride;       /* of `every` */
    struct allowance allowance; /* of a limit */
    struct rewrite mapping;     /* of a homomorphism */
};

/* What the enclosing constructs rule out at some place in the pattern. */
struct place {
    unsigned depth;
    bool edited, no_assertions, no_shufflestar;
};

/* Those that are in force where the pattern has got to. */
struct inline_flags {
    bool is_spaced;  /* x */
    bool folds_text; /* the whole pattern ignores case, so -i may not be written */
};

struct generator {
    struct dice *dice;
    unsigned features;
    enum shape shape;
    struct alphabet alphabet;
    struct oracle_case question;
    struct allowance allowance; /* of k */

    size_t fuel;   /* how many more atoms the pattern may have */
    size_t clones; /* the most copies of an operand that the limits so far could call for */
    bool has_shufflestar;
    struct inline_flags inline_flags;
    struct node nodes[MAX_NODES], *root;
    size_t node_count;
    char pattern[MAX_PATTERN_BYTES];

    struct case_table tables[MAX_TABLES];
    struct table_draft table_drafts[MAX_TABLES];

    struct word word;
    char text[MAX_TEXT_SYMBOLS * MAX_SYMBOL_BYTES];

    struct family_draft *family; /* made for the first case of a family */
};

static inline bool may_use(const struct generator *generator, unsigned features)
{
    return (generator->features & features) == features;
}

static inline bool has_flag(const struct generator *generator, enum case_flag flag)
{
    return (generator->question.flags & flag) != 0;
}

/* generator.c */
void start_case(struct generator *generator, struct dice *dice, unsigned features,
                enum shape shape);
struct case_bytes finish_text(struct generator *generator, size_t longest);

/* symbols.c */
void choose_alphabet(struct generator *generator);
symbol draw_pattern_symbol(struct generator *generator);
symbol draw_text_symbol(struct generator *generator);
symbol other_case(symbol letter);
size_t encode_symbols(const symbol *symbols, size_t count, char *bytes);

/* spelling.c */
void spell(struct generator *generator, const char *text);
void spell_number(struct generator *generator, size_t number);
void spell_symbol(struct generator *generator, symbol value);
symbol spell_class(struct generator *generator); /* returns a likely member */

/* pattern.c */
struct node *new_node(struct generator *generator, sampler *sample, struct node *child);
struct node *grow_pattern(struct generator *generator, struct place place);
struct node *grow_atom(struct generator *generator, struct place place);
struct node *grow_repeat(struct generator *generator, struct node *operand);
struct node *grow_run(struct generator *generator, size_t length);

/* prices.c */
void choose_tables(struct generator *generator);
void choose_k(struct generator *generator, size_t largest_k);
void encode_rule(struct table_draft *draft, size_t rule);
bool k_may_edit(const struct generator *generator);
struct short_string draw_short_string(struct generator *generator, size_t longest);
struct allowance table_allowance(const struct generator *generator, size_t table, int64_t bound);

/* limits.c */
struct allowance spell_limit(struct generator *generator);

/* operators.c */
struct node *grow_operator(struct generator *generator, struct place place);
struct node *grow_infix_complement(struct generator *generator, struct place place);
struct place inside_boolean(struct place place);

/* perl.c: without FEATURE_PERL_SYNTAX, wants_perl draws no dice and is false */
bool wants_perl(struct generator *generator, size_t rarity);
void spell_opening_flags(struct generator *generator);
struct node *vary_case(struct generator *generator, struct node *node);
void spell_ignored(struct generator *generator);
void spell_code_point(struct generator *generator, symbol value);
struct node *grow_perl_atom(struct generator *generator, struct place place);

/* faults.c */
void spell_fault(struct generator *generator);

/* words.c */
sampler sample_member, sample_sequence, sample_choice, sample_repeat, sample_limit, sample_noise;
void append_symbol(struct generator *generator, symbol added);
void sample_node(struct generator *generator, const struct node *node);
void word_splice(struct word *word, size_t at, size_t removed, const symbol *added, size_t count);
void word_rewrite(struct word *word, size_t from, const struct short_string *old,
                  const struct short_string *replacement, size_t most);
void edit_word(struct generator *generator, size_t from, const struct allowance *allowance);

#endif
