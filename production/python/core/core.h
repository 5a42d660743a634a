/*
 * arex._core: the part of the Python package that runs for every search and every match.
 *
 * It uses only the stable ABI, so one wheel serves every Python from 3.11 on. All that is rare or
 * slow anyway, such as reading options and building replacements, is in the package's Python.
 *
 * Here, a function that can fail returns false or NULL, with an exception set.
 */
#ifndef AREX_PYTHON_CORE_H
#define AREX_PYTHON_CORE_H

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <arex.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

/* ---- module.c ---- */

/* Made or imported once, and kept for the life of the process. */
extern struct core_globals {
    PyTypeObject *engine_type, *searcher_type, *match_type, *iterator_type;
    PyObject *error;          /* arex.error */
    PyObject *encode_subject; /* of arex._text */
} core;

/* The last step of freeing an object of any of these types. */
void core_free_object(PyObject *object);

/* Raises the exception for a failure of libarex, and returns NULL. `error` may be NULL. */
PyObject *core_raise(arex_status status, const arex_error *error);

/* The type of a method's C function is told by its flags, so tables need this cast. */
#define AS_METHOD(function) ((PyCFunction)(void (*)(void))(function))

/* Lets annotations say Pattern[str], as they do for `re`. */
#define GENERIC_METHOD                                                                             \
    {                                                                                              \
        "__class_getitem__", Py_GenericAlias, METH_O | METH_CLASS, "See PEP 585."                  \
    }

/* ---- engine.c ---- */

enum { IDLE_SCRATCHES = 8 };

/* A compiled pattern or set. The GIL guards its scratches, of which a search borrows one. */
struct engine {
    PyObject base;
    arex_pattern *pattern; /* just one of these two is not NULL */
    arex_set *set;
    PyObject *group_names; /* a tuple, with a str or None for each group; empty for a set */
    void *idle[IDLE_SCRATCHES];
    size_t idle_count;
};

extern PyType_Spec engine_spec;

/* ---- turn.c ---- */

#define NO_TIMEOUT HUGE_VAL

/* One call of libarex with a borrowed scratch. No Python may be called between its two ends. */
struct turn {
    struct engine *engine;
    void *scratch;           /* an arex_scratch, or for a set an arex_set_scratch */
    PyThreadState *released; /* NULL while the GIL is held */
    double deadline, next_look_at_signals;
    bool has_been_polled;
};

void engine_free_scratch(const struct engine *engine, void *scratch);

bool turn_begin(struct turn *turn, struct engine *engine, size_t text_length, double timeout);

/* Takes the GIL back, and raises if `status` is a failure. The scratch stays borrowed. */
bool turn_end(struct turn *turn, arex_status status);
void turn_return_scratch(struct turn *turn);

/* ---- subject.c ---- */

/* How a pattern reads what it searches. Keep these in step with arex/_text.py. */
enum reading { READS_STR, READS_BYTES, READS_UTF8_BYTES };

/* A str, or an object with a buffer, and the part of it that is searched. */
struct subject {
    PyObject *string;
    Py_ssize_t pos, endpos;
    size_t length;             /* in libarex's bytes, up to endpos */
    struct encoding *encoding; /* NULL if offsets in bytes are Python's too, and there is no copy */
};

/* The bytes of a subject. While it is open, a buffer cannot be resized or closed. */
struct view {
    const char *bytes;
    Py_buffer buffer;
};

/* Clamps `pos` and `endpos`. Whether or not it fails, end with subject_clear and view_close. */
bool subject_begin(struct subject *subject, struct view *view, PyObject *string,
                   enum reading reading, Py_ssize_t pos, Py_ssize_t endpos);
bool subject_ends_in_newline(const struct subject *subject, const struct view *view);

/* Finds the bytes for libarex; with `is_marked`, those for AREX_FINAL_NEWLINE. */
bool subject_encode(struct subject *subject, struct view *view, enum reading reading,
                    bool is_marked);

/* Finds the same bytes again. Whether or not it fails, end with view_close. */
bool subject_reopen(const struct subject *subject, struct view *view);
void view_close(struct view *view);

struct subject subject_share(const struct subject *subject);
void subject_clear(struct subject *subject);

/* Between Python's indices and libarex's offsets. Each is quick near the one before. */
size_t subject_offset(const struct subject *subject, Py_ssize_t index);
Py_ssize_t subject_index(const struct subject *subject, size_t offset);

/* A str, or bytes. */
PyObject *subject_slice(const struct subject *subject, Py_ssize_t start, Py_ssize_t end);

/* ---- searcher.c ---- */

struct searcher {
    PyObject base;
    struct engine *engine;
    struct engine *marked_engine; /* with AREX_FINAL_NEWLINE; NULL until a text needs it */
    PyTypeObject *match_type;
    enum reading reading;
    bool has_dollar;
};

extern PyType_Spec searcher_spec;

/* A borrowed reference. It is the plain engine if the pattern cannot have a marked one. */
struct engine *searcher_engine(struct searcher *searcher, bool is_marked);

/* ---- match.c ---- */

/* What all the matches of one search have in common. It owns its references. */
struct origin {
    struct searcher *searcher;
    struct subject subject;
    bool is_marked;
    double timeout;
};

struct finding {
    arex_match match;
    size_t number; /* of the pattern in its set */
};

extern PyType_Spec match_spec;

struct origin origin_share(const struct origin *origin);
void origin_clear(struct origin *origin);
int origin_traverse(PyObject *owner, const struct origin *origin, visitproc visit, void *arg);
PyObject *match_new(const struct origin *origin, struct finding finding);

/* ---- iterator.c ---- */

struct findings {
    struct finding *items; /* from malloc, since they are collected without the GIL */
    size_t count, capacity;
};

extern PyType_Spec iterator_spec;

/* Takes the findings, even if it fails. */
PyObject *iterator_new(const struct origin *origin, struct findings findings);

#endif
