/*
 * A tree of shortest texts reaches every state, and a set of suffixes tells any two states apart.
 * With M extra states allowed, each text up to M letters beyond the tree is tried with every
 * suffix, which finds all the states of the automaton under test and names them. Each text one
 * letter longer then needs only the suffixes that single out the state in which it should end.
 */
#include "wp_method.h"

#include "support/program.h"

#include <stdlib.h>
#include <string.h>

#define NONE UINT32_MAX

enum { MOST_SYMBOL_BYTES = 4 };

/* Suffix 0 is empty. Each other is a letter and an earlier suffix. */
struct suffix {
    uint32_t letter, rest;
    bool *accepted;   /* by state */
    bool *identifies; /* by state: it parts that state from one that no earlier suffix does */
};

struct state {
    uint32_t parent, letter; /* its last edge in the tree; NONE if no text reaches it */
    uint32_t peer;           /* the first state that no suffix so far tells it from */
};

struct method {
    struct reference_letter_dfa dfa;
    struct state *states;
    uint32_t *reached, reached_count; /* the states of the tree, breadth first */
    struct suffix *suffixes;
    uint32_t suffix_count, extra_states;
    char *text;
    size_t most_texts;
    json_t *texts;
};

static uint32_t next_state(const struct method *method, uint32_t state, uint32_t letter)
{
    return method->dfa.next[(size_t)state * method->dfa.letter_count + letter];
}

static void grow_tree(struct method *method)
{
    for (uint32_t state = 0; state < method->dfa.state_count; state++)
        method->states[state] = (struct state){NONE, NONE, method->dfa.start};
    method->states[method->dfa.start].parent = method->dfa.start;
    method->reached[method->reached_count++] = method->dfa.start;
    for (uint32_t i = 0; i < method->reached_count; i++) {
        for (uint32_t letter = 0; letter < method->dfa.letter_count; letter++) {
            uint32_t target = next_state(method, method->reached[i], letter);

            if (method->states[target].parent != NONE)
                continue;
            method->states[target].parent = method->reached[i];
            method->states[target].letter = letter;
            method->reached[method->reached_count++] = target;
        }
    }
}

/* Parts each state from its peer if the suffix tells them apart. */
static void split_by(struct method *method, const struct suffix *suffix)
{
    /* By peer: the first state to part from it, plus one. */
    uint32_t *heirs = zeroed(method->dfa.state_count, sizeof *heirs);

    for (uint32_t i = 0; i < method->reached_count; i++) {
        uint32_t state = method->reached[i], peer = method->states[state].peer;

        if (suffix->accepted[state] != suffix->accepted[peer] && !heirs[peer])
            heirs[peer] = state + 1;
    }
    for (uint32_t i = 0; i < method->reached_count; i++) {
        uint32_t state = method->reached[i], peer = method->states[state].peer;

        suffix->identifies[state] = heirs[peer] != 0;
        if (suffix->accepted[state] != suffix->accepted[peer])
            method->states[state].peer = heirs[peer] - 1;
    }
    free(heirs);
}

static void add_suffix(struct method *method, uint32_t letter, uint32_t rest)
{
    struct suffix suffix = {letter, rest, zeroed(method->dfa.state_count, sizeof(bool)),
                            zeroed(method->dfa.state_count, sizeof(bool))};

    for (uint32_t state = 0; state < method->dfa.state_count; state++)
        suffix.accepted[state] =
            letter == NONE ? method->dfa.accepts[state]
                           : method->suffixes[rest].accepted[next_state(method, state, letter)];
    method->suffixes[method->suffix_count++] = suffix;
    split_by(method, &suffix);
}

/* Adds a suffix if the letter leads a state and its peer to states that are already told apart. */
static void try_to_part(struct method *method, uint32_t state, uint32_t letter)
{
    uint32_t one = next_state(method, state, letter), rest = 0;
    uint32_t other = next_state(method, method->states[state].peer, letter);

    if (method->states[one].peer == method->states[other].peer)
        return;
    while (method->suffixes[rest].accepted[one] == method->suffixes[rest].accepted[other])
        rest++;
    add_suffix(method, letter, rest);
}

static void find_suffixes(struct method *method)
{
    add_suffix(method, NONE, NONE);
    for (uint32_t known = 0; known < method->suffix_count;) {
        known = method->suffix_count;
        for (uint32_t i = 0; i < method->reached_count; i++)
            for (uint32_t letter = 0; letter < method->dfa.letter_count; letter++)
                try_to_part(method, method->reached[i], letter);
    }
}

/* Returns the new length of the text. */
static size_t append(const struct method *method, size_t length, uint32_t letter)
{
    struct arex_ref_bytes spelling = method->dfa.spellings[letter];

    memcpy(method->text + length, spelling.data, spelling.length);
    return length + spelling.length;
}

static void add_text(struct method *method, size_t length, uint32_t suffix)
{
    for (; suffix > 0; suffix = method->suffixes[suffix].rest)
        length = append(method, length, method->suffixes[suffix].letter);
    json_object_setn_new_nocheck(method->texts, method->text, length, json_null());
    if (json_object_size(method->texts) > method->most_texts)
        die("the suite would have more than %zu vectors; raise --max-vectors, or use fewer "
            "--extra-states or a smaller --alphabet",
            method->most_texts);
}

/* The text so far leads to `state`, and has gone `beyond` letters past the tree. */
static void add_texts(struct method *method, size_t length, uint32_t state, uint32_t beyond)
{
    bool is_last = beyond > method->extra_states;

    for (uint32_t suffix = 0; suffix < method->suffix_count; suffix++)
        if (!is_last || suffix == 0 || method->suffixes[suffix].identifies[state])
            add_text(method, length, suffix);
    for (uint32_t letter = 0; !is_last && letter < method->dfa.letter_count; letter++) {
        uint32_t target = next_state(method, state, letter);
        bool in_tree = beyond == 0 && method->states[target].parent == state &&
                       method->states[target].letter == letter;

        add_texts(method, append(method, length, letter), target, beyond + !in_tree);
    }
}

struct suite wp_suite(const struct reference_verdict *verdict, uint32_t extra_states,
                      size_t most_texts)
{
    size_t states = verdict->dfa.state_count;
    struct method method = {.dfa = verdict->dfa,
                            .states = zeroed(states, sizeof(struct state)),
                            .reached = zeroed(states, sizeof(uint32_t)),
                            .suffixes = zeroed(states, sizeof(struct suffix)),
                            .extra_states = extra_states,
                            .text = zeroed(2 * states + extra_states, MOST_SYMBOL_BYTES),
                            .most_texts = most_texts,
                            .texts = json_object()};
    struct suite suite = {.texts = method.texts};

    grow_tree(&method);
    find_suffixes(&method);
    add_texts(&method, 0, method.dfa.start, 0);
    for (uint32_t i = 0; i < method.reached_count; i++)
        suite.state_count += method.states[method.reached[i]].peer == method.reached[i];

    for (uint32_t i = 0; i < method.suffix_count; i++) {
        free(method.suffixes[i].accepted);
        free(method.suffixes[i].identifies);
    }
    free(method.suffixes);
    free(method.states);
    free(method.reached);
    free(method.text);
    return suite;
}
