/*
 * Libraries that are loaded when a file or an option first needs them. To load each one at the
 * start would add a twentieth to the time of a fast search, and most searches need none.
 */
#ifndef AREX_PROGRAMS_SHARED_LIBRARY_H
#define AREX_PROGRAMS_SHARED_LIBRARY_H

#include <stdbool.h>

/* A member of a struct, which points to the library's function of the same name. */
#define POINTER_TO(function) __typeof__(function) *function /* NOLINT(bugprone-macro-parentheses) */

struct import {
    const char *name;
    void *pointer; /* where its address goes */
};

/* clang-format off */
#define IMPORT(pointers, function) {#function, &(pointers).function}
/* clang-format on */

struct shared_library {
    const char *file;
    const struct import *imports; /* ends with a row of zeros */
    bool is_tried;
    bool is_loaded;
};

/* Returns whether all the imports can be called. One thread at a time may call it. */
bool load_library(struct shared_library *library);

#endif
