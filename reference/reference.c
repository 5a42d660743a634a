/* The entry points, where failures land, and what a pattern keeps from one search to the next. */
#include "pattern.h"

#include "core/tree.h"
#include "syntax/confirm.h"
#include "syntax/flatten.h"

#include <stdlib.h>

const struct alphabet *ref_alphabet_of(struct arex_ref_pattern *pattern)
{
    if (!pattern->alphabet.class_count)
        pattern->alphabet = ref_alphabet(&pattern->lasting, &pattern->syntax);
    return &pattern->alphabet;
}

void ref_recompile(struct arex_ref_pattern *pattern, uint32_t largest_bound,
                   const struct text *text)
{
    pattern->automaton = (struct automaton){0};
    ref_clear(&pattern->compiled);
    pattern->compiler = (struct compiler){.arena = &pattern->compiled,
                                          .alphabet = ref_alphabet_of(pattern),
                                          .text = text,
                                          .largest_bound = largest_bound,
                                          .exact_up_to = UNBOUNDED};
    pattern->automaton = ref_compile(&pattern->compiler, &pattern->syntax);
}

static int64_t or_infinite(uint32_t amount)
{
    return amount == UNBOUNDED ? INFINITE : (int64_t)amount;
}

static void prepare(struct arex_ref_pattern *pattern, struct arex_ref_bytes source)
{
    const struct limit *caller = &pattern->syntax.caller;
    bool swaps = ref_edit_fits(caller, EDIT_SWAP, caller->prices[EDIT_SWAP]);
    pattern->is_proved = !pattern->syntax.has_extensions && !caller->rule_count;
    pattern->is_base = pattern->is_proved && !swaps;
    if (pattern->is_proved) {
        pattern->tree = ref_tree_of_symbols(&pattern->lasting, pattern->syntax.root).tree;
        pattern->edits =
            (struct edits){.ins = or_infinite(caller->prices[EDIT_INS]),
                           .del = or_infinite(caller->prices[EDIT_DEL]),
                           .sub = or_infinite(caller->prices[EDIT_SUB]),
                           .swap = swaps ? (int64_t)caller->prices[EDIT_SWAP] : INFINITE,
                           .k = or_infinite(caller->bounds[COUNT_COST])};
        if (!ref_is_tree(pattern->tree))
            ref_fail(&pattern->lasting, AREX_REF_INTERNAL, AREX_REF_NULL, "the tree is malformed");
        ref_confirm_parse(&pattern->lasting, source, &pattern->syntax, pattern->tree);
    } else if (!pattern->syntax.needs_text) {
        ref_recompile(pattern, LARGEST_USUAL_BOUND, NULL);
    }
}

bool arex_ref_search(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                     struct arex_ref_bytes text, struct arex_ref_matches *matches,
                     struct arex_ref_error *error)
{
    pattern->trap.error = error;
    if (setjmp(pattern->trap.landing))
        return false;
    if ((unsigned)op > AREX_REF_ALL)
        ref_fail(&pattern->per_search, AREX_REF_REQUEST, AREX_REF_NULL, "the op is unknown");
    *matches = ref_search(pattern, op, text);
    return true;
}

static bool compile(struct arex_ref_pattern *pattern, struct arex_ref_bytes source,
                    const struct arex_ref_options *options)
{
    if (setjmp(pattern->trap.landing))
        return false;
    pattern->syntax = ref_parse(&pattern->lasting, source, options);
    prepare(pattern, source);
    return true;
}

struct arex_ref_pattern *arex_ref_compile(struct arex_ref_bytes source,
                                          const struct arex_ref_options *options,
                                          struct arex_ref_error *error)
{
    struct arex_ref_pattern *pattern = calloc(1, sizeof *pattern);
    if (!pattern) {
        *error = (struct arex_ref_error){AREX_REF_OVER_BUDGET, AREX_REF_NULL,
                                         "the reference ran out of memory"};
        return NULL;
    }
    pattern->trap.error = error;
    pattern->lasting.trap = pattern->compiled.trap = pattern->per_search.trap = &pattern->trap;
    if (compile(pattern, source, options))
        return pattern;
    arex_ref_free(pattern);
    return NULL;
}

void arex_ref_free(struct arex_ref_pattern *pattern)
{
    if (!pattern)
        return;
    ref_clear(&pattern->lasting);
    ref_clear(&pattern->per_search);
    ref_clear(&pattern->compiled);
    free(pattern);
}
