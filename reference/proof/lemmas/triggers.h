/*
 * A lemma is used where the prover meets all its terms that are marked ON. Between them they must
 * hold every variable and every memory of the lemma, as plain arguments: no constant.
 */
#pragma once
/* clang-format off */

#define ON(...) (TRIGGER: __VA_ARGS__)

/* WP substitutes a plain equation away, and a trigger would lose its variable. */
//@ predicate Same(integer a, integer b) = a == b;

/* A hypothesis that is always true. It hands the prover a step that it would not think of. */
//@ predicate IsBit(integer n) = n == 0 || n == 1;
#define VIA(...) (((__VA_ARGS__) <==> IsBit(1)) || ((__VA_ARGS__) <==> IsBit(2)))
