/* What the families share, beyond the generator's draft. */
#ifndef GENERATOR_FAMILIES_FAMILY_H
#define GENERATOR_FAMILIES_FAMILY_H

#include "generator/draft.h"
#include "generator/families.h"

enum { MOST_AMOUNT = 1000000 }; /* of k, a price or a bound */

/* How much work a case is for a plain matcher, so that its text can be kept short enough. */
struct effort {
    size_t size;     /* symbols and classes in the pattern */
    size_t branches; /* how many of them can start a match */
    size_t edits;    /* how many edits one match may take, or about its length if any number */
    bool lingers;    /* a match may stay under way for any length of text */
    bool is_opaque;  /* it may match anywhere for reasons that these numbers do not show */
};

struct family_draft {
    symbol alphabet[MAX_SIZE];
    symbol strings[4 * MAX_SIZE]; /* of the pattern's nodes */
    size_t strings_used;
    struct case_rule rules[MAX_SIZE];
    char rule_bytes[MAX_SIZE][2][MAX_STRING_SYMBOLS * MAX_SYMBOL_BYTES];

    struct effort effort;
    symbol quiet;      /* in few alphabets */
    size_t gap_length; /* in the text, of a `.*` or its kin */
};

static inline bool is_only_literal(const struct generator *generator)
{
    return may_use(generator, FEATURE_ONLY_LITERAL);
}

/* Does the text hold code points past ASCII, as symbols? */
static inline bool has_wide_symbols(const struct generator *generator)
{
    return may_use(generator, FEATURE_UNICODE) && !has_flag(generator, CASE_BYTES);
}

/* The reference takes far longer over these ops than over a search. */
static inline bool looks_inside(const struct generator *generator)
{
    return generator->question.op >= CASE_GROUPS;
}

static inline size_t least_of(size_t one, size_t other)
{
    return one < other ? one : other;
}

/* families.c */

/*
 * A size that is mostly next to a power of two. From `least`, which is one, it doubles as long as a
 * chance of `percent` comes up, and never passes `most`.
 */
size_t draw_size(struct dice *dice, size_t least, size_t percent, size_t most);
void choose_family_flags(struct generator *generator);
void choose_family_alphabet(struct generator *generator);

/* With no escape that it does not need. Not for the inside of a named operator. */
void spell_plainly(struct generator *generator, symbol value);
void spell_in_bracket(struct generator *generator, symbol value);

/* unicode.c */
struct symbol_range {
    symbol low, high;
};

struct named_set {
    const char *kind, *names[3];
    size_t name_count;
    const struct symbol_range *ranges;
    size_t range_count;
};

/* `kind` is that of corpus/unicode.json. */
const struct named_set *draw_named_set(struct dice *dice, const char *kind);
const struct named_set *set_named(const char *name);
symbol draw_cased_symbol(struct dice *dice);
bool is_code_point(symbol value);

/* The next of the symbols that fold as this one does, round and round. */
symbol next_case(symbol value);

/* phrase.c */
struct alphabet draw_string(struct generator *generator, size_t length);
struct node *grow_string(struct generator *generator, struct alphabet string);
void draft_phrase(struct generator *generator, size_t length); /* all but the text */

/* amounts.c */
void choose_phrase_tables(struct generator *generator);
void choose_phrase_k(struct generator *generator, size_t length);
void aim_rules(struct generator *generator);
void magnify_prices(struct generator *generator);
void refresh_costs(struct generator *generator); /* after a change to the table of k */

/* damage.c: each changes the word from `from` on. */
void damage_word(struct generator *generator, size_t from, const struct allowance *allowance,
                 int64_t amount);
void spoil_word(struct generator *generator, size_t from, const struct allowance *allowance);
int64_t draw_near(struct dice *dice, int64_t bound);
void recase_word(struct generator *generator, size_t from);

/* haystack.c */
void write_haystack(struct generator *generator, bool is_long);
void write_needle_text(struct generator *generator);

/* The other families. Each leaves its text in the word. */
void draft_needle_case(struct generator *generator);
void draft_class_case(struct generator *generator);
void draft_counter_case(struct generator *generator);

/* twins.c: this one finishes the text itself. */
void make_twin(struct generator *generator, bool is_second);

#endif
