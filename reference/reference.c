/* The entry points: where failures land, and where automata are built as searches need them. */
#include "pattern.h"

#include "automata/nfa.h"
#include "automata/transducers.h"

#include <stdlib.h>

enum { LARGEST_QUICK_BOUND = 8 };

struct plan *ref_plan(struct reference_pattern *pattern, enum plan_kind kind,
                      const struct text *text)
{
    struct plan *plan = &pattern->plans[kind];
    if (plan->automaton.clones.arcs && !pattern->syntax.needs_text)
        return plan;
    ref_clear(&plan->arena);
    *plan = (struct plan){.arena.trap = &pattern->trap};
    struct compiler compiler = {.arena = &plan->arena,
                                .alphabet = &pattern->alphabet,
                                .text = text,
                                .largest_bound =
                                    kind == PLAN_QUICK ? LARGEST_QUICK_BOUND : UNBOUNDED,
                                .exact_up_to = UNBOUNDED};
    plan->automaton = ref_compile(&compiler, &pattern->syntax);
    plan->exact_up_to = compiler.exact_up_to;
    return plan;
}

static struct automaton automaton_for(struct plan *plan, const struct alphabet *alphabet,
                                      enum reference_op op)
{
    if (op != REFERENCE_ALL)
        return plan->automaton;
    if (!plan->nonempty.arcs)
        plan->nonempty =
            ref_clones_of(&plan->arena, ref_nfa_of_clones(&plan->arena, plan->automaton.clones),
                          ref_nonempty_transducer(&plan->arena, alphabet));
    return (struct automaton){plan->nonempty, plan->automaton.ceiling};
}

static int64_t highest_cost(struct reference_matches matches)
{
    int64_t highest = 0;
    for (size_t i = 0; i < matches.count; i++)
        if (matches.items[i].cost > highest)
            highest = matches.items[i].cost;
    return highest;
}

static struct reference_matches search(struct reference_pattern *pattern, enum reference_op op,
                                       struct reference_bytes bytes)
{
    struct arena *arena = &pattern->per_search;
    ref_clear(arena);
    struct decoded_text input = ref_decode(arena, pattern->syntax.flags, &pattern->alphabet, bytes);
    struct reference_matches matches;
    for (enum plan_kind kind = PLAN_QUICK; kind < PLAN_KINDS; kind++) {
        struct plan *plan = ref_plan(pattern, kind, &input.text);
        matches = ref_search(arena, automaton_for(plan, &pattern->alphabet, op), op, input.text);
        if (highest_cost(matches) <= plan->exact_up_to)
            break;
    }
    if (highest_cost(matches) >= TOO_COSTLY)
        ref_fail(arena, REFERENCE_LIMIT, REFERENCE_NULL, "a match may cost at most %d",
                 TOO_COSTLY - 1);
    for (size_t i = 0; i < matches.count; i++) {
        matches.items[i].start = (int64_t)input.offsets[matches.items[i].start];
        matches.items[i].end = (int64_t)input.offsets[matches.items[i].end];
    }
    return matches;
}

bool reference_search(struct reference_pattern *pattern, enum reference_op op,
                      struct reference_bytes text, struct reference_matches *matches,
                      struct reference_error *error)
{
    pattern->trap.error = error;
    if (setjmp(pattern->trap.landing))
        return false;
    *matches = search(pattern, op, text);
    return true;
}

static bool compile(struct reference_pattern *pattern, struct reference_bytes source,
                    const struct reference_options *options)
{
    if (setjmp(pattern->trap.landing))
        return false;
    pattern->syntax = ref_parse(&pattern->lasting, source, options);
    pattern->alphabet = ref_alphabet(&pattern->lasting, &pattern->syntax);
    if (!pattern->syntax.needs_text)
        ref_plan(pattern, PLAN_QUICK, NULL);
    return true;
}

struct reference_pattern *reference_compile(struct reference_bytes source,
                                            const struct reference_options *options,
                                            struct reference_error *error)
{
    struct reference_pattern *pattern = calloc(1, sizeof *pattern);
    if (!pattern) {
        *error = (struct reference_error){REFERENCE_OVER_BUDGET, REFERENCE_NULL,
                                          "the reference ran out of memory"};
        return NULL;
    }
    pattern->trap.error = error;
    pattern->lasting.trap = pattern->per_search.trap = &pattern->trap;
    if (compile(pattern, source, options))
        return pattern;
    reference_free(pattern);
    return NULL;
}

void reference_free(struct reference_pattern *pattern)
{
    if (!pattern)
        return;
    ref_clear(&pattern->lasting);
    ref_clear(&pattern->per_search);
    for (enum plan_kind kind = PLAN_QUICK; kind < PLAN_KINDS; kind++)
        ref_clear(&pattern->plans[kind].arena);
    free(pattern);
}
