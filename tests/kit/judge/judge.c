/*
 * Any cheapest edit script is right, so a script is checked by the five steps of
 * specs/standard/submatches.md. Wherever a step needs the meaning of a pattern, or of case, it asks the
 * reference. A script may come from anyone: no number in it is trusted before it is checked.
 */
#include "judge.h"

#include "common/message.h"
#include "common/utf8.h"
#include "engines/engines.h"
#include "protocol/profile.h"

#include <stdlib.h>
#include <string.h>

#define NO_VERDICT (-2) /* as a cost: the reference could not say */

static const char reference_failed[] = "the reference failed";

struct replay {
    const struct oracle_case *question;
    struct answer_row match;
    struct case_bytes matched;
    const struct answer_script *script;
    bool *reference_failed; /* on any question that the replay put to it */
};

void ask_judge(const struct oracle_case *question, struct oracle_answer *expected)
{
    struct oracle_case asked = *question;

    asked.op = asked.op == CASE_ALIGN ? CASE_BEST : asked.op;
    ask_reference(&asked, expected);
}

/* The cost of the whole text with k = 0, or CASE_NULL, or NO_VERDICT. */
static int64_t exact_cost(const struct replay *replay, struct oracle_case question,
                          struct case_bytes text)
{
    struct oracle_answer answer = {0};

    question.op = CASE_MATCH;
    question.text = text;
    question.k = 0;
    question.costs = UNIT_PRICES;
    ask_reference(&question, &answer);

    *replay->reference_failed |= answer.status == ANSWER_INTERNAL;

    int64_t cost = answer.status == ANSWER_OVER_BUDGET ? NO_VERDICT
                   : answer.row_count                  ? answer.rows[0].cost
                                                       : CASE_NULL;
    answer_free(&answer);
    return cost;
}

static bool same_bytes(struct case_bytes one, struct case_bytes other)
{
    return one.length == other.length &&
           (one.length == 0 || memcmp(one.data, other.data, one.length) == 0);
}

static bool same_symbols(const struct replay *replay, struct case_bytes one,
                         struct case_bytes other)
{
    struct oracle_case literal = {.pattern = one, .flags = replay->question->flags | CASE_LITERAL};

    return same_bytes(one, other) ||
           (literal.flags & CASE_ICASE && exact_cost(replay, literal, other) == 0);
}

static struct case_bytes slice(struct case_bytes bytes, size_t start, size_t end)
{
    return (struct case_bytes){bytes.data + start, end - start};
}

static size_t symbol_width(const struct replay *replay, struct case_bytes bytes)
{
    return replay->question->flags & CASE_BYTES ? 1 : utf8_first(bytes.data, bytes.length).length;
}

static size_t symbol_count(const struct replay *replay, struct case_bytes bytes)
{
    size_t count = 0;

    for (; bytes.length > 0; count++)
        bytes = slice(bytes, symbol_width(replay, bytes), bytes.length);
    return count;
}

/* Whether its symbols stay the same beside any others: stray bytes could join into one. */
static bool is_stable(const struct replay *replay, struct case_bytes bytes)
{
    return replay->question->flags & CASE_BYTES ||
           utf8_valid_length(bytes.data, bytes.length) == bytes.length;
}

/* Step 1. */
static const char *check_totals(const struct replay *replay)
{
    const struct answer_script *script = replay->script;
    int64_t counts[EDIT_KIND_COUNT] = {0}, left = replay->match.cost - script->operator_cost;

    for (size_t i = 0; i < script->edit_count && left >= 0; i++) {
        counts[script->edits[i].kind]++;
        left -= script->edits[i].cost;
    }
    if (left != 0)
        return "the costs in the script do not add up to that of the match";
    return memcmp(counts, script->counts, sizeof counts) != 0 ? "counts does not count the edits"
                                                              : NULL;
}

/* `to` is split, not `from`, in which two stray bytes of the text may have become one symbol. */
static bool is_swap(const struct replay *replay, struct case_bytes from, struct case_bytes to)
{
    if (symbol_count(replay, to) != 2)
        return symbol_count(replay, from) == 2 && from.length == 2 && to.length == 2 &&
               from.data[0] == to.data[1] && from.data[1] == to.data[0];

    size_t first = symbol_width(replay, to);
    for (size_t cut = 1; cut < from.length; cut++)
        if (same_symbols(replay, slice(from, 0, cut), slice(to, first, to.length)) &&
            same_symbols(replay, slice(from, cut, from.length), slice(to, 0, first)))
            return true;
    return false;
}

static bool has_its_shape(const struct replay *replay, const struct answer_edit *edit)
{
    size_t from = symbol_count(replay, edit->from), to = symbol_count(replay, edit->to);

    if (from > AREX_MAX_RULE_SYMBOLS || to > AREX_MAX_RULE_SYMBOLS ||
        same_symbols(replay, edit->from, edit->to))
        return false;
    switch (edit->kind) {
    case EDIT_INS:
        return from == 0 && to == 1;
    case EDIT_DEL:
        return from == 1 && to == 0;
    case EDIT_SUB:
        return from == 1 && to == 1;
    case EDIT_SWAP:
        return is_swap(replay, edit->from, edit->to);
    default:
        return true;
    }
}

/* Step 2. */
static const char *check_places(const struct replay *replay)
{
    int64_t last_start = replay->match.start;

    for (size_t i = 0; i < replay->script->edit_count; i++) {
        const struct answer_edit *edit = &replay->script->edits[i];

        if (!has_its_shape(replay, edit))
            return "an edit lacks the shape of its kind";
        if (edit->start < last_start || edit->end < edit->start || edit->end > replay->match.end)
            return "an edit is out of order, or outside the match";
        if (edit->depth > AREX_MAX_NESTING)
            return "an edit is deeper than limits can nest";
        if (edit->depth == 0 &&
            (edit->at != edit->start - replay->match.start ||
             !same_bytes(edit->to,
                         slice(replay->question->text, (size_t)edit->start, (size_t)edit->end))))
            return "an edit of depth 0 is not the text at its span";
        last_start = edit->start;
    }
    return NULL;
}

static char *append(char *end, struct case_bytes bytes)
{
    return bytes.length ? (char *)memcpy(end, bytes.data, bytes.length) + bytes.length : end;
}

/* Writes `layer` to `out` with the edits of a depth undone, and points `layer` there. */
static bool undo(const struct answer_script *script, int64_t depth, bool only_of_k,
                 struct case_bytes *layer, char *out)
{
    char *end = out;
    size_t done = 0;

    for (size_t i = 0; i < script->edit_count; i++) {
        const struct answer_edit *edit = &script->edits[i];
        size_t at = (size_t)edit->at;

        if (edit->depth != depth || (only_of_k && edit->limit_offset != CASE_NULL))
            continue;
        if (at < done || at > layer->length || edit->to.length > layer->length - at ||
            !same_bytes(edit->to, slice(*layer, at, at + edit->to.length)))
            return false;
        end = append(append(end, slice(*layer, done, at)), edit->from);
        done = at + edit->to.length;
    }
    end = append(end, slice(*layer, done, layer->length));
    *layer = (struct case_bytes){out, (size_t)(end - out)};
    return true;
}

static size_t longest_layer(const struct replay *replay)
{
    size_t length = replay->matched.length;

    for (size_t i = 0; i < replay->script->edit_count; i++)
        length += replay->script->edits[i].from.length;
    return length;
}

/* Step 3. `room` holds two layers. */
static const char *check_layers(const struct replay *replay, char *room)
{
    const struct answer_script *script = replay->script;
    struct case_bytes layer = replay->matched;
    int64_t deepest = 0;

    for (size_t i = 0; i < script->edit_count; i++)
        deepest = script->edits[i].depth > deepest ? script->edits[i].depth : deepest;
    for (int64_t depth = 0; depth <= deepest; depth++)
        if (!undo(script, depth, false, &layer, depth % 2 ? room + longest_layer(replay) : room))
            return "an edit overlaps another, or its `to` does not stand at its `at`";
    return same_bytes(layer, script->word) ? NULL : "undoing the edits does not give the word";
}

static bool has_price_of_k(const struct replay *replay, const struct answer_edit *edit)
{
    const struct case_table *costs = &replay->question->costs;
    const int64_t defaults[EDIT_KIND_COUNT] = {costs->ins, costs->del, costs->sub, costs->swap,
                                               CASE_NULL};
    int64_t cheapest = CASE_NULL;
    bool ruled = false;

    for (size_t i = 0; i < costs->rule_count; i++) {
        const struct case_rule *rule = &costs->rules[i];

        if (!same_symbols(replay, rule->from, edit->from) ||
            !same_symbols(replay, rule->to, edit->to))
            continue;
        ruled = true;
        if (rule->price != CASE_NULL && (cheapest == CASE_NULL || rule->price < cheapest))
            cheapest = rule->price;
    }
    return ruled ? edit->kind == EDIT_RULE && edit->cost == cheapest
                 : edit->cost == defaults[edit->kind];
}

/* Step 4. Also gives what the edits of k cost. */
static const char *check_prices(const struct replay *replay, int64_t *spent)
{
    for (size_t i = 0; i < replay->script->edit_count; i++) {
        const struct answer_edit *edit = &replay->script->edits[i];

        if (edit->limit_offset != CASE_NULL)
            continue;
        if (edit->depth != 0 || !has_price_of_k(replay, edit))
            return "an edit of k has a depth, a kind or a price that the request does not give it";
        *spent += edit->cost;
    }
    return replay->question->k != CASE_NULL && *spent > replay->question->k
               ? "the edits of k cost more than k"
               : NULL;
}

static bool can_match_again(const struct replay *replay)
{
    for (size_t i = 0; i < replay->script->edit_count; i++)
        if (!is_stable(replay, replay->script->edits[i].from))
            return false;
    return is_stable(replay, replay->matched) &&
           !(profiles_needed(replay->question, ANSWER_OK) & PROFILE_BIT(PROFILE_ASSERTIONS));
}

/* Step 5. */
static const char *check_words(const struct replay *replay, int64_t spent, char *room)
{
    struct case_bytes before_k = replay->matched;

    if (!can_match_again(replay))
        return NULL;
    undo(replay->script, 0, true, &before_k, room);

    int64_t cost = exact_cost(replay, *replay->question, before_k);
    if (cost != NO_VERDICT && cost != replay->match.cost - spent)
        return "with the edits of k undone, the pattern does not give the rest of the cost";
    cost = exact_cost(replay, *replay->question, replay->script->word);
    return cost == CASE_NULL || cost > replay->script->operator_cost
               ? "the word is not a word of the pattern"
               : NULL;
}

static const char *check_script(const struct replay *replay)
{
    char *room = must_have(malloc(2 * longest_layer(replay) + 1));
    const char *fault = check_totals(replay);
    int64_t spent = 0;

    fault = fault ? fault : check_places(replay);
    fault = fault ? fault : check_layers(replay, room);
    fault = fault ? fault : check_prices(replay, &spent);
    fault = fault ? fault : check_words(replay, spent, room);
    free(room);
    return *replay->reference_failed ? reference_failed : fault;
}

static const char *symptom(enum case_op op, const struct oracle_answer *expected,
                           const struct oracle_answer *got)
{
    if (expected->status >= ANSWER_INTERNAL)
        return reference_failed;
    if (got->status == ANSWER_INTERNAL)
        return "fails internally";
    if (got->status != ANSWER_OK)
        return expected->status == ANSWER_OK ? "refuses a good request" : "another kind of error";
    if (expected->status != ANSWER_OK)
        return "takes a bad request";
    if (op == CASE_GROUPS && expected->row_count && got->row_count)
        return "other groups";
    if (got->row_count != expected->row_count)
        return got->row_count < expected->row_count ? "misses a match" : "gives a false match";

    size_t row = equal_row_count(expected, got);
    const struct answer_row *right = &expected->rows[row], *given = &got->rows[row];
    if (given->kinds != right->kinds)
        return "other kinds";
    if (given->cost == right->cost)
        return "another span";
    return given->cost > right->cost ? "too high a cost" : "too low a cost";
}

const char *judge_answer(const struct oracle_case *question, const struct oracle_answer *expected,
                         const struct oracle_answer *got)
{
    if (!answers_agree(expected, got))
        return symptom(question->op, expected, got);
    if (question->op != CASE_ALIGN || got->row_count == 0)
        return NULL;
    if (!got->script)
        return "the result has no edits";

    struct answer_row match = got->rows[0];
    if (match.start < 0 || match.start > match.end || (size_t)match.end > question->text.length)
        return "the match is outside the text";
    return check_script(&(struct replay){
        question, match, slice(question->text, (size_t)match.start, (size_t)match.end), got->script,
        &(bool){false}});
}
