/*
 * The table of named operators in specs/standard/meaning.md, row by row. Each is a product of its
 * operands, a complement, a union, or its operand put through a transducer.
 */
#include "automata/operators.h"

#include "automata/products.h"
#include "automata/transducers.h"

static struct nfa either(struct arena *arena, struct nfa a, struct nfa b)
{
    struct nfa result = ref_new_nfa();
    ref_splice(arena, &result, a, result.start, result.final);
    ref_splice(arena, &result, b, result.start, result.final);
    return result;
}

static struct nfa minus(struct arena *arena, const struct alphabet *alphabet, struct nfa a,
                        struct nfa b)
{
    return ref_product(arena, PRODUCT_AND, a, ref_complement(arena, b, alphabet->class_count));
}

static struct nfa through(struct arena *arena, const struct alphabet *alphabet, struct nfa a,
                          struct transducer transducer)
{
    return ref_nfa_of_clones(arena, alphabet, ref_transduce(arena, alphabet, a, transducer));
}

struct nfa ref_apply_operator(struct arena *arena, const struct alphabet *alphabet,
                              const struct named_operator *named, struct nfa a, struct nfa b)
{
    const struct nfa empty_word = {.state_count = 1};
    switch (named->kind) {
    case OPERATOR_AND:
        return ref_product(arena, PRODUCT_AND, a, b);
    case OPERATOR_NOT:
        return ref_complement(arena, a, alphabet->class_count);
    case OPERATOR_MINUS:
        return minus(arena, alphabet, a, b);
    case OPERATOR_XOR:
        return either(arena, minus(arena, alphabet, a, b), minus(arena, alphabet, b, a));
    case OPERATOR_SHUFFLE:
        return ref_product(arena, PRODUCT_SHUFFLE, a, b);
    case OPERATOR_LQUOT:
        return ref_product(arena, PRODUCT_QUOTIENT, a, b);
    case OPERATOR_RQUOT:
        return ref_reverse(ref_product(arena, PRODUCT_QUOTIENT, ref_reverse(b), ref_reverse(a)));
    case OPERATOR_REVERSE:
        return ref_reverse(a);
    case OPERATOR_TILDE:
        return either(arena, a, empty_word);
    case OPERATOR_BAR:
        return through(arena, alphabet, a, ref_nonempty_transducer(arena, alphabet));
    default:
        return through(arena, alphabet, a, ref_operator_transducer(arena, alphabet, named));
    }
}
