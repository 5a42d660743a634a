/* The ways to write an automaton to standard output. */
#ifndef AREX_TOOL_FORMATS_H
#define AREX_TOOL_FORMATS_H

#include "request.h"

struct subject {
    const struct request *request;
    arex_automaton *automaton;
    bool is_deterministic;
};

void put_equations(const struct subject *subject);
void put_dot(const struct subject *subject);
void put_json(const struct subject *subject);
void put_c_matcher(const struct subject *subject);

/* Dies unless the name is an identifier and, if it `is_used`, one that a C matcher may take. */
void check_function_name(const char *name, bool is_used);

struct class_range {
    arex_range range;
    uint32_t class_id;
};

struct class_ranges {
    struct class_range *items;
    size_t count, capacity;
    uint32_t class_count;
};

/* The ranges of all the classes, ascending. The caller frees `items`. */
struct class_ranges list_class_ranges(const arex_automaton *automaton);

#endif
