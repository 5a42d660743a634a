/* Compiling. The package's Python has already checked the options and put them in plain tuples. */
#include "core.h"

#include <structmember.h>

enum { FEW_PATTERNS = 100 }; /* a set of fewer compiles too quickly to give up the GIL for */

static bool succeeded(arex_status status)
{
    if (status != AREX_OK)
        core_raise(status, NULL);
    return status == AREX_OK;
}

/* PyArg_ParseTuple takes anything but a tuple for a fault in the extension. */
#define UNPACK(object, format, ...)                                                                \
    (is_tuple(object) && PyArg_ParseTuple(object, format, __VA_ARGS__))

static bool is_tuple(PyObject *object)
{
    if (!PyTuple_Check(object))
        PyErr_SetString(PyExc_TypeError, "expected a tuple");
    return PyTuple_Check(object);
}

/* ---- Options ---- */

/* A table is (insertion, deletion, substitution, swap, rules), and a rule is (from, to, price). */
static bool fill_table(arex_table *table, PyObject *description)
{
    unsigned prices[AREX_RULE];
    PyObject *rules;
    bool ok = UNPACK(description, "IIIIO!", &prices[0], &prices[1], &prices[2], &prices[3],
                     &PyTuple_Type, &rules);
    for (arex_edit_kind kind = AREX_INSERTION; ok && kind < AREX_RULE; kind++)
        ok = succeeded(arex_table_set_price(table, kind, prices[kind]));
    for (Py_ssize_t i = 0; ok && i < PyTuple_Size(rules); i++) {
        const char *from, *to;
        Py_ssize_t from_length, to_length;
        unsigned price;
        ok = UNPACK(PyTuple_GetItem(rules, i), "y#y#I", &from, &from_length, &to, &to_length,
                    &price) &&
             succeeded(arex_table_add_rule(table, from, (size_t)from_length, to, (size_t)to_length,
                                           price));
    }
    return ok;
}

/* With no name, it is the table of k. */
static bool add_table(arex_options *options, const char *name, PyObject *description)
{
    arex_table *table = arex_table_new();
    bool ok = succeeded(table ? AREX_OK : AREX_ERROR_MEMORY) && fill_table(table, description) &&
              succeeded(name ? arex_options_add_table(options, name, table)
                             : arex_options_set_table(options, table));
    arex_table_free(table);
    return ok;
}

static bool add_tables(arex_options *options, PyObject *tables)
{
    bool ok = true;
    for (Py_ssize_t i = 0; ok && i < PyTuple_Size(tables); i++) {
        const char *name;
        PyObject *description;
        ok = UNPACK(PyTuple_GetItem(tables, i), "zO", &name, &description) &&
             add_table(options, name, description);
    }
    return ok;
}

/* ---- Patterns and sets ---- */

/* An entry is (source, k). The source lasts as long as the entry. */
static bool read_entry(PyObject *entry, const char **source, size_t *length, uint32_t *k)
{
    PyObject *bytes;
    if (!UNPACK(entry, "SI", &bytes, k))
        return false;
    *source = PyBytes_AsString(bytes);
    *length = (size_t)PyBytes_Size(bytes);
    return true;
}

static bool compile_pattern(struct engine *engine, PyObject *entry, arex_options *options)
{
    const char *source;
    size_t length;
    uint32_t k;
    arex_error error;
    if (!read_entry(entry, &source, &length, &k) || !succeeded(arex_options_set_k(options, k)))
        return false;
    if (arex_compile(&engine->pattern, source, length, options, &error) != AREX_OK)
        return core_raise(error.status, &error);
    return true;
}

/* The exception gets the attribute `index`, if one pattern is at fault. */
static void raise_for_member(const arex_error *error, size_t faulty)
{
    PyObject *type, *exception, *traceback;
    PyObject *index = faulty == AREX_NO_PATTERN ? Py_NewRef(Py_None) : PyLong_FromSize_t(faulty);
    if (!index)
        return;
    core_raise(error->status, error);
    PyErr_Fetch(&type, &exception, &traceback);
    if (type == core.error && PyObject_SetAttrString(exception, "index", index) < 0)
        PyErr_Clear();
    PyErr_Restore(type, exception, traceback);
    Py_DECREF(index);
}

static bool compile_set(struct engine *engine, PyObject *entries, const arex_options *options)
{
    size_t count = (size_t)PyTuple_Size(entries);
    const char **sources = PyMem_Calloc(count, sizeof *sources);
    size_t *lengths = PyMem_Calloc(count, sizeof *lengths);
    uint32_t *ks = PyMem_Calloc(count, sizeof *ks);
    bool ok = succeeded(sources && lengths && ks ? AREX_OK : AREX_ERROR_MEMORY);
    for (size_t i = 0; ok && i < count; i++)
        ok = read_entry(PyTuple_GetItem(entries, (Py_ssize_t)i), &sources[i], &lengths[i], &ks[i]);
    if (ok) {
        arex_error error;
        size_t faulty;
        PyThreadState *released = count > FEW_PATTERNS ? PyEval_SaveThread() : NULL;
        ok = arex_set_compile(&engine->set, sources, lengths, ks, count, options, &faulty,
                              &error) == AREX_OK;
        if (released)
            PyEval_RestoreThread(released);
        if (!ok)
            raise_for_member(&error, faulty);
    }
    PyMem_Free((void *)sources);
    PyMem_Free(lengths);
    PyMem_Free(ks);
    return ok;
}

static bool list_group_names(struct engine *engine)
{
    size_t count = arex_group_count(engine->pattern);
    engine->group_names = PyTuple_New((Py_ssize_t)count);
    for (size_t group = 0; engine->group_names && group < count; group++) {
        const char *text = arex_group_name(engine->pattern, group);
        PyObject *name = text ? PyUnicode_FromString(text) : Py_NewRef(Py_None);
        if (!name || PyTuple_SetItem(engine->group_names, (Py_ssize_t)group, name) < 0)
            return false;
    }
    return engine->group_names != NULL;
}

/* ---- The type ---- */

static PyObject *engine_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"entries", "is_set", "flags", "tables", "memory_limit", NULL};
    PyObject *entries, *tables;
    int is_set;
    unsigned flags;
    Py_ssize_t memory_limit;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O!pIO!n", names, &PyTuple_Type, &entries,
                                     &is_set, &flags, &PyTuple_Type, &tables, &memory_limit))
        return NULL;
    if (!is_set && PyTuple_Size(entries) != 1)
        return PyErr_Format(PyExc_ValueError, "only a set has other than one entry");
    struct engine *engine = (struct engine *)PyType_GenericAlloc(type, 0);
    if (!engine)
        return NULL;
    arex_options *options = arex_options_new();
    bool ok = succeeded(options ? arex_options_set_flags(options, flags) : AREX_ERROR_MEMORY) &&
              succeeded(arex_options_set_memory_limit(options, (size_t)memory_limit)) &&
              add_tables(options, tables) &&
              (is_set ? compile_set(engine, entries, options)
                      : compile_pattern(engine, PyTuple_GetItem(entries, 0), options)) &&
              list_group_names(engine);
    arex_options_free(options);
    if (!ok)
        Py_CLEAR(engine);
    return (PyObject *)engine;
}

static void engine_dealloc(struct engine *engine)
{
    for (size_t i = 0; i < engine->idle_count; i++)
        engine_free_scratch(engine, engine->idle[i]);
    arex_pattern_free(engine->pattern);
    arex_set_free(engine->set);
    Py_XDECREF(engine->group_names);
    core_free_object(&engine->base);
}

static PyMemberDef members[] = {{"group_names", T_OBJECT_EX, offsetof(struct engine, group_names),
                                 READONLY, "The name of each group, or None."},
                                {0}};

static PyType_Slot slots[] = {{Py_tp_doc, "A compiled pattern, or a compiled set of them."},
                              {Py_tp_new, engine_new},
                              {Py_tp_dealloc, engine_dealloc},
                              {Py_tp_members, members},
                              {0}};

PyType_Spec engine_spec = {"arex._core.Engine", sizeof(struct engine), 0, Py_TPFLAGS_IMMUTABLETYPE,
                           slots};
