/*
 * Tells which profiles a case needs from one pass over its pattern. This is no parser: it only
 * has to spot each feature's opening characters, and to pass over escapes and brackets.
 */
#include "profile.h"

#include <string.h>

#define DIGITS "0123456789"

const char *const profile_names[] = {"core",         "weighted", "unicode",     "assertions",
                                     "inner-limits", "tables",   "operators",   "policies",
                                     "errors",       "literal",  "perl-syntax", NULL};

unsigned profile_named(const char *name)
{
    for (enum profile profile = PROFILE_CORE; profile < PROFILE_COUNT; profile++)
        if (strcmp(name, profile_names[profile]) == 0)
            return PROFILE_BIT(profile);
    return 0;
}

enum profile main_profile(unsigned profiles)
{
    enum profile profile = PROFILE_CORE;

    while (profiles >> (profile + 1))
        profile++;
    return profile;
}

static unsigned when(bool condition, enum profile profile)
{
    return condition ? PROFILE_BIT(profile) : 0;
}

static bool is_among(struct case_bytes pattern, size_t at, const char *characters)
{
    return at < pattern.length && pattern.data[at] && strchr(characters, pattern.data[at]);
}

/* The offset of the first character from `at` on that is not one of these. */
static size_t past(struct case_bytes pattern, size_t at, const char *characters)
{
    while (is_among(pattern, at, characters))
        at++;
    return at;
}

static bool has_at(struct case_bytes pattern, size_t at, const char *token)
{
    return at + strlen(token) <= pattern.length && !memcmp(pattern.data + at, token, strlen(token));
}

/* Moves `*at` to the last character of the next `token`, or to the end. */
static void skip_to(struct case_bytes pattern, size_t *at, const char *token)
{
    while (*at < pattern.length && !has_at(pattern, *at, token))
        ++*at;
    *at += strlen(token) - 1;
}

/* Whether the digits of \u or \U name a symbol past ASCII. */
static bool is_past_ascii(struct case_bytes pattern, size_t letter)
{
    size_t last_two = letter + (is_among(pattern, letter, "u") ? 3 : 7);

    return past(pattern, letter + 1, "0") < last_two || !is_among(pattern, last_two, "01234567");
}

/* `*at` is on the backslash, and moves to the last character that could be taken for syntax. */
static unsigned scan_escape(struct case_bytes pattern, size_t *at, bool in_bracket)
{
    size_t letter = ++*at;
    bool braced = is_among(pattern, letter, "pPx") && is_among(pattern, letter + 1, "{");
    bool high_byte =
        is_among(pattern, letter, "x") && is_among(pattern, letter + 1, "89abcdefABCDEF");

    if (is_among(pattern, letter, "uU"))
        return PROFILE_BIT(PROFILE_PERL_SYNTAX) |
               when(is_past_ascii(pattern, letter), PROFILE_UNICODE);
    if (braced)
        skip_to(pattern, at, "}");
    if (!in_bracket && is_among(pattern, letter, "Q"))
        skip_to(pattern, at, "\\E");
    return when(braced || high_byte || is_among(pattern, letter, "pP"), PROFILE_UNICODE) |
           when(!in_bracket && is_among(pattern, letter, "bB<>AzZmM"), PROFILE_ASSERTIONS) |
           when(!in_bracket && is_among(pattern, letter, "QZmM"), PROFILE_PERL_SYNTAX);
}

/* Moves `*at` from the `[` of [:name:], [.x.] or [=x=] to its `]`. */
static void skip_named_class(struct case_bytes pattern, size_t *at)
{
    *at += 3;
    while (*at < pattern.length &&
           !(is_among(pattern, *at, "]") && is_among(pattern, *at - 1, ":.=")))
        ++*at;
}

/* Moves `*at` from the opening bracket to the closing one. */
static unsigned scan_bracket(struct case_bytes pattern, size_t *at)
{
    unsigned needed = 0;

    *at += is_among(pattern, *at + 1, "^") ? 2 : 1;
    *at += is_among(pattern, *at, "]");
    for (; *at < pattern.length && !is_among(pattern, *at, "]"); ++*at) {
        bool ends_in_backslash = is_among(pattern, *at + 1, "]") &&
                                 !memchr(pattern.data + *at + 2, ']', pattern.length - *at - 2);

        if (is_among(pattern, *at, "\\") && !ends_in_backslash)
            needed |= scan_escape(pattern, at, true);
        else if (is_among(pattern, *at, "[") && is_among(pattern, *at + 1, ":.="))
            skip_named_class(pattern, at);
    }
    return needed;
}

/* Looks for an equation with no comma before it. */
static unsigned scan_limit(struct case_bytes pattern, size_t at)
{
    bool after_kind = false, found = false;

    for (at++; at < pattern.length && !is_among(pattern, at, "{}:@"); at++) {
        size_t next = past(pattern, at + 1, " ");
        bool price_may_follow = is_among(pattern, at, after_kind ? ",+" : ",");

        if (is_among(pattern, at, " "))
            continue;
        after_kind = is_among(pattern, at, "idst");
        found |= !price_may_follow && next > at + 1 && is_among(pattern, next, DIGITS) &&
                 is_among(pattern, past(pattern, next, DIGITS), "idst");
    }
    return when(found, PROFILE_PERL_SYNTAX);
}

static unsigned scan_brace(struct case_bytes pattern, size_t at)
{
    size_t end = past(pattern, at + 1, DIGITS ",");

    if (end == pattern.length || is_among(pattern, end, "}"))
        return 0;
    return PROFILE_BIT(PROFILE_INNER_LIMITS) | scan_limit(pattern, at);
}

/* Looks for a space before the colon. */
static unsigned scan_operator(struct case_bytes pattern, size_t at)
{
    bool takes_arguments = has_at(pattern, at, "(*hom") || has_at(pattern, at, "(*invhom") ||
                           has_at(pattern, at, "(*every");

    while (takes_arguments && at < pattern.length && !is_among(pattern, at, ":") &&
           !has_at(pattern, at, " :"))
        at += is_among(pattern, at, "\\") ? 2 : 1;
    return PROFILE_BIT(PROFILE_OPERATORS) | when(has_at(pattern, at, " :"), PROFILE_PERL_SYNTAX);
}

/* `*at` is on the parenthesis, and moves to the end of a comment. */
static unsigned scan_parenthesis(struct case_bytes pattern, size_t *at)
{
    size_t inside = *at + 2, flags_end = past(pattern, inside, "imsxbe-");

    if (has_at(pattern, *at, "(*"))
        return scan_operator(pattern, *at);
    if (!has_at(pattern, *at, "(?"))
        return 0;

    bool is_comment = is_among(pattern, inside, "#");
    bool is_named = has_at(pattern, inside, "P<") ||
                    (is_among(pattern, inside, "<") && !is_among(pattern, inside + 1, "=!"));
    /* Other flags after the start are refused in every profile. */
    bool may_stand_alone = *at == 0 || past(pattern, inside, "be") == flags_end;
    bool sets_flags =
        flags_end > inside && is_among(pattern, flags_end, may_stand_alone ? ":)" : ":");

    if (is_comment)
        skip_to(pattern, at, ")");
    return when(is_comment || is_named || sets_flags, PROFILE_PERL_SYNTAX);
}

static unsigned scan_pattern(struct case_bytes pattern)
{
    unsigned needed = 0;

    for (size_t at = 0; at < pattern.length; at++) {
        if (is_among(pattern, at, "\\"))
            needed |= scan_escape(pattern, &at, false);
        else if (is_among(pattern, at, "["))
            needed |= scan_bracket(pattern, &at);
        else if (is_among(pattern, at, "{"))
            needed |= scan_brace(pattern, at);
        else if (is_among(pattern, at, "("))
            needed |= scan_parenthesis(pattern, &at);
        else if (is_among(pattern, at, "<") && (needed & PROFILE_BIT(PROFILE_INNER_LIMITS)))
            needed |=
                when(has_at(pattern, past(pattern, at + 1, " 0"), "1000001"), PROFILE_PERL_SYNTAX);
        else
            needed |= when(is_among(pattern, at, "^$"), PROFILE_ASSERTIONS);
    }
    return needed;
}

static unsigned scan_bytes(struct case_bytes bytes)
{
    for (size_t at = 0; at < bytes.length; at++)
        if ((unsigned char)bytes.data[at] >= 0x80)
            return PROFILE_BIT(PROFILE_UNICODE);
    return 0;
}

static unsigned scan_table(const struct case_table *table)
{
    unsigned needed = PROFILE_BIT(PROFILE_TABLES);

    for (size_t i = 0; i < table->rule_count; i++)
        needed |= scan_bytes(table->rules[i].from) | scan_bytes(table->rules[i].to);
    return needed;
}

static unsigned scan_costs(const struct case_table *costs)
{
    struct case_table plain = UNIT_PRICES;

    if (costs->name || costs->rule_count)
        return scan_table(costs);
    return when(costs->ins != plain.ins || costs->del != plain.del || costs->sub != plain.sub ||
                    costs->swap != plain.swap,
                PROFILE_WEIGHTED);
}

unsigned profiles_needed(const struct oracle_case *question, enum answer_status status)
{
    unsigned needed = scan_bytes(question->pattern) | scan_bytes(question->text) |
                      scan_costs(&question->costs) |
                      when(question->k == CASE_NULL, PROFILE_WEIGHTED) |
                      when(question->flags & CASE_BYTES, PROFILE_UNICODE) |
                      when(question->flags & CASE_INFIX, PROFILE_OPERATORS) |
                      when(question->policy != CASE_POSIX, PROFILE_POLICIES) |
                      when(status != ANSWER_OK, PROFILE_ERRORS);

    if (!(question->flags & CASE_LITERAL))
        needed |= scan_pattern(question->pattern);
    for (size_t i = 0; i < question->table_count; i++)
        needed |= scan_table(&question->tables[i]);
    return needed ? needed : PROFILE_BIT(PROFILE_CORE);
}

bool is_literal_case(const struct oracle_case *question)
{
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ";

    for (size_t at = 0; at < question->pattern.length; at++)
        if (!is_among(question->pattern, at, allowed))
            return false;
    return question->flags == 0;
}
