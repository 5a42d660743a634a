/*
 * Greedy shrinking: try a simpler case, keep it if it still fails, and repeat until a whole round
 * gains nothing. Strings lose runs of bytes, long runs first, as in delta debugging.
 */
#include "shrink.h"

#include <stdlib.h>
#include <string.h>

/* Below this length every run is tried; above it, only aligned halves, quarters and so on. */
#define SHORT_STRING 40

struct shrinker {
    struct decoded_case best;
    failure_test still_fails;
    void *context;
    size_t attempts_left;
    bool gained;
};

/* Copies `candidate`, which may borrow from the case that it replaces. */
static bool keep(struct shrinker *shrinker, const struct oracle_case *candidate)
{
    struct oracle_answer failure = {0};
    struct decoded_case copy = {0};
    json_t *request = case_to_json(candidate);
    bool copied = case_from_json(request, &copy, &failure);

    json_decref(request);
    decoded_case_free(copied ? &shrinker->best : &copy);
    if (copied)
        shrinker->best = copy;
    return copied;
}

static bool attempt(struct shrinker *shrinker, const struct oracle_case *candidate)
{
    if (shrinker->attempts_left == 0)
        return false;
    shrinker->attempts_left--;
    if (!shrinker->still_fails(shrinker->context, candidate) || !keep(shrinker, candidate))
        return false;
    shrinker->gained = true;
    return true;
}

enum part { TEXT, PATTERN };

static struct case_bytes *part_of(struct oracle_case *question, enum part part)
{
    return part == TEXT ? &question->text : &question->pattern;
}

/* Points `bytes` at a copy that lacks a run, and returns the copy for the caller to free. */
static char *cut(struct case_bytes *bytes, size_t start, size_t count)
{
    char *copy = exact_copy(*bytes);

    memcpy(copy + start, bytes->data + start + count, bytes->length - start - count);
    *bytes = (struct case_bytes){copy, bytes->length - count};
    return copy;
}

static bool try_cut(struct shrinker *shrinker, enum part part, size_t start, size_t count)
{
    struct oracle_case candidate = shrinker->best.question;
    char *copy = cut(part_of(&candidate, part), start, count);
    bool kept = attempt(shrinker, &candidate);

    free(copy);
    return kept;
}

static void shrink_string(struct shrinker *shrinker, enum part part)
{
    const struct case_bytes *bytes = part_of(&shrinker->best.question, part);

    for (size_t count = bytes->length; count > 0;
         count = count > SHORT_STRING ? count / 2 : count - 1) {
        for (size_t start = 0; start + count <= bytes->length && shrinker->attempts_left;)
            if (!try_cut(shrinker, part, start, count))
                start += bytes->length > SHORT_STRING ? count : 1;
    }
}

/* Cuts a run of the pattern, and with it one byte of the text or a later one of the pattern. */
static bool try_two_cuts(struct shrinker *shrinker, size_t start, size_t count, enum part other,
                         size_t at)
{
    struct oracle_case candidate = shrinker->best.question;
    char *first = cut(part_of(&candidate, other), at, 1);
    char *second = cut(&candidate.pattern, start, count);
    bool kept = attempt(shrinker, &candidate);

    free(first);
    free(second);
    return kept;
}

/* Parentheses go in pairs, and a symbol of the pattern goes with its copy in the text. */
static bool try_cut_with_partner(struct shrinker *shrinker, size_t start)
{
    struct case_bytes pattern = shrinker->best.question.pattern;
    bool opens = pattern.data[start] == '(';
    size_t count = pattern.length - start > 3 && !memcmp(pattern.data + start, "(?:", 3) ? 3 : 1;
    struct case_bytes other = opens ? pattern : shrinker->best.question.text;

    for (size_t at = opens ? start + count : 0; at < other.length; at++) {
        bool repeats = at > 0 && other.data[at] == other.data[at - 1];

        if (other.data[at] == (opens ? ')' : pattern.data[start]) && !repeats &&
            try_two_cuts(shrinker, start, count, opens ? PATTERN : TEXT, at))
            return true;
    }
    return false;
}

static void shrink_pairs(struct shrinker *shrinker)
{
    const struct case_bytes *pattern = &shrinker->best.question.pattern;

    for (size_t start = 0; start < pattern->length && shrinker->attempts_left;)
        if (!try_cut_with_partner(shrinker, start))
            start++;
}

static void shrink_settings(struct shrinker *shrinker)
{
    const struct oracle_case *best = &shrinker->best.question;
    const int64_t smaller_k[] = {0, 1, best->k / 2, best->k - 1};
    struct oracle_case candidate;

    for (unsigned bit = 0; case_flag_names[bit]; bit++) {
        candidate = *best;
        candidate.flags &= ~(1U << bit);
        if (candidate.flags != best->flags)
            attempt(shrinker, &candidate);
    }
    for (size_t i = 0; i < sizeof smaller_k / sizeof *smaller_k; i++) {
        candidate = *best;
        candidate.k = smaller_k[i];
        if (candidate.k >= 0 && (best->k == CASE_NULL || candidate.k < best->k))
            attempt(shrinker, &candidate);
    }
}

static bool try_request(struct shrinker *shrinker, json_t *request)
{
    struct oracle_answer failure = {0};
    struct decoded_case candidate = {0};
    bool kept =
        case_from_json(request, &candidate, &failure) && attempt(shrinker, &candidate.question);

    decoded_case_free(&candidate);
    return kept;
}

/* Removes each member or item of `value`, a part of `request`, that the failure does not need. */
static void prune(struct shrinker *shrinker, json_t *request, json_t *value)
{
    json_t *members = json_is_object(value) ? json_copy(value) : NULL;

    for (size_t i = json_array_size(value); i-- > 0;) {
        json_t *item = json_incref(json_array_get(value, i));

        json_array_remove(value, i);
        if (!try_request(shrinker, request))
            json_array_insert(value, i, item);
        json_decref(item);
    }
    for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at)) {
        json_object_del(value, json_object_iter_key(at));
        if (!try_request(shrinker, request)) {
            json_object_set(value, json_object_iter_key(at), json_object_iter_value(at));
            prune(shrinker, request, json_object_iter_value(at));
        }
    }
    json_decref(members);
}

static void shrink_prices(struct shrinker *shrinker)
{
    json_t *request = case_to_json(&shrinker->best.question);
    json_t *table = json_incref(json_object_get(request, "table"));

    if (table) {
        json_object_del(request, "table");
        if (!try_request(shrinker, request))
            json_object_set(request, "table", table);
    }
    prune(shrinker, request, json_object_get(request, "costs"));
    prune(shrinker, request, json_object_get(request, "tables"));
    json_decref(table);
    json_decref(request);
}

void shrink_case(const struct oracle_case *failing, failure_test still_fails, void *context,
                 size_t attempts)
{
    struct shrinker shrinker = {
        .still_fails = still_fails, .context = context, .attempts_left = attempts};

    shrinker.gained = keep(&shrinker, failing);
    while (shrinker.gained) {
        shrinker.gained = false;
        shrink_string(&shrinker, TEXT);
        shrink_settings(&shrinker);
        shrink_prices(&shrinker);
        shrink_string(&shrinker, PATTERN);
        shrink_pairs(&shrinker);
    }
    decoded_case_free(&shrinker.best);
}
