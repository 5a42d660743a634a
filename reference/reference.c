/* The entry points, where failures land, and what a pattern keeps from one search to the next. */
#include "pattern.h"

#include "core/tree.h"
#include "syntax/flatten.h"

#include <stdlib.h>

const struct alphabet *ref_alphabet_of(struct reference_pattern *pattern)
{
    if (!pattern->alphabet.class_count)
        pattern->alphabet = ref_alphabet(&pattern->lasting, &pattern->syntax);
    return &pattern->alphabet;
}

void ref_recompile(struct reference_pattern *pattern, uint32_t largest_bound,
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

static void prepare(struct reference_pattern *pattern)
{
    const struct limit *caller = &pattern->syntax.caller;
    pattern->is_base = !pattern->syntax.has_extensions && !caller->rule_count &&
                       !ref_edit_fits(caller, EDIT_SWAP, caller->prices[EDIT_SWAP]);
    if (pattern->is_base) {
        pattern->tree = ref_tree_of_symbols(&pattern->lasting, pattern->syntax.root).tree;
        pattern->edits = (struct edits){
            or_infinite(caller->prices[EDIT_INS]), or_infinite(caller->prices[EDIT_DEL]),
            or_infinite(caller->prices[EDIT_SUB]), or_infinite(caller->bounds[COUNT_COST])};
        if (!ref_is_tree(pattern->tree))
            ref_fail(&pattern->lasting, REFERENCE_INTERNAL, REFERENCE_NULL,
                     "the tree is malformed");
    } else if (!pattern->syntax.needs_text) {
        ref_recompile(pattern, LARGEST_USUAL_BOUND, NULL);
    }
}

bool reference_search(struct reference_pattern *pattern, enum reference_op op,
                      struct reference_bytes text, struct reference_matches *matches,
                      struct reference_error *error)
{
    pattern->trap.error = error;
    if (setjmp(pattern->trap.landing))
        return false;
    if ((unsigned)op > AREX_REF_ALL)
        ref_fail(&pattern->per_search, AREX_REF_REQUEST, AREX_REF_NULL, "the op is unknown");
    *matches = ref_search(pattern, op, text);
    return true;
}

static bool compile(struct reference_pattern *pattern, struct reference_bytes source,
                    const struct reference_options *options)
{
    if (setjmp(pattern->trap.landing))
        return false;
    pattern->syntax = ref_parse(&pattern->lasting, source, options);
    prepare(pattern);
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
    pattern->lasting.trap = pattern->compiled.trap = pattern->per_search.trap = &pattern->trap;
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
    ref_clear(&pattern->compiled);
    free(pattern);
}
