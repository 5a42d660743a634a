#include "algebra.h"

#include "base/symbol.h"

#include <stdlib.h>
#include <string.h>

arex_language *language_of(const char *pattern, uint32_t k, const char *alphabet)
{
    arex_options *options = arex_options_new();
    arex_options_set_k(options, k);
    arex_options_set_alphabet(options, alphabet, alphabet ? strlen(alphabet) : 0);
    arex_language *language;
    arex_error error;
    arex_status status = arex_language_new(&language, pattern, strlen(pattern), options, &error);
    arex_options_free(options);
    cr_assert_eq(status, AREX_OK, "%s: %s", pattern, error.message);
    return language;
}

arex_automaton *automaton_of(const arex_language *language, arex_construction construction)
{
    arex_automaton *automaton;
    arex_error error;
    arex_status status = arex_automaton_new(&automaton, language, construction, &error);
    cr_assert_eq(status, AREX_OK, "%s", error.message);
    return automaton;
}

uint32_t state_count_of(const char *pattern, const char *alphabet, arex_construction construction)
{
    arex_language *language = language_of(pattern, 0, alphabet);
    arex_automaton *automaton = automaton_of(language, construction);
    uint32_t count = arex_automaton_state_count(automaton);
    arex_automaton_free(automaton);
    arex_language_free(language);
    return count;
}

struct case_bytes string_at(const arex_strings *strings, size_t index)
{
    struct case_bytes string;
    string.data = arex_strings_at(strings, index, &string.length);
    return string;
}

bool are_equal(const arex_language *one, const arex_language *other)
{
    arex_strings *text;
    arex_error error;
    arex_status status = arex_language_difference(one, other, AREX_ONLY_FIRST | AREX_ONLY_SECOND,
                                                  &text, NULL, &error);
    cr_assert_geq(status, AREX_OK, "%s", error.message);
    arex_strings_free(text);
    return status == AREX_NO_MATCH;
}

uint32_t take_class(const arex_automaton *automaton, struct case_bytes text, size_t *position,
                    bool bytes)
{
    struct symbol symbol =
        symbol_at((const uint8_t *)text.data + *position, text.length - *position, bytes);
    *position += symbol.length;
    size_t count;
    const arex_range *ranges;
    for (uint32_t id = 0; (ranges = arex_automaton_class(automaton, id, &count)); id++)
        for (size_t i = 0; i < count; i++)
            if (ranges[i].first <= symbol.value && symbol.value <= ranges[i].last)
                return id;
    return AREX_NO_STATE;
}

bool automaton_takes(const arex_automaton *automaton, struct case_bytes text, bool bytes)
{
    uint32_t count = arex_automaton_state_count(automaton);
    bool *sets = calloc(2 * (size_t)count + 1, sizeof *sets);
    if (!sets)
        abort();
    bool *next = sets + count;
    sets[0] = true;
    for (size_t position = 0; position < text.length;) {
        uint32_t class_id = take_class(automaton, text, &position, bytes);
        for (uint32_t state = 0; state < count; state++)
            for (uint32_t choice = 0, target;
                 sets[state] && (target = arex_automaton_next(automaton, state, class_id,
                                                              choice)) != AREX_NO_STATE;
                 choice++)
                next[target] = true;
        memcpy(sets, next, count);
        memset(next, 0, count);
    }
    bool takes = false;
    for (uint32_t state = 0; state < count; state++)
        takes |= sets[state] && arex_automaton_accepts(automaton, state);
    free(sets);
    return takes;
}
