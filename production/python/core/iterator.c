/* The result of finditer. The search is over, and each Match is made when it is asked for. */
#include "core.h"

struct iterator {
    PyObject base;
    struct origin origin;
    struct findings findings;
    size_t next;
};

PyObject *iterator_new(const struct origin *origin, struct findings findings)
{
    struct iterator *iterator = (struct iterator *)PyType_GenericAlloc(core.iterator_type, 0);
    if (!iterator) {
        free(findings.items);
        return NULL;
    }
    iterator->origin = origin_share(origin);
    iterator->findings = findings;
    return &iterator->base;
}

static PyObject *iterator_next(struct iterator *iterator)
{
    /* list() of many matches runs no Python that would notice Ctrl-C. */
    if (PyErr_CheckSignals() < 0 || iterator->next == iterator->findings.count)
        return NULL;
    return match_new(&iterator->origin, iterator->findings.items[iterator->next++]);
}

static int iterator_traverse(struct iterator *iterator, visitproc visit, void *arg)
{
    return origin_traverse(&iterator->base, &iterator->origin, visit, arg);
}

static void iterator_dealloc(struct iterator *iterator)
{
    PyObject_GC_UnTrack(iterator);
    origin_clear(&iterator->origin);
    free(iterator->findings.items);
    core_free_object(&iterator->base);
}

static PyType_Slot slots[] = {
    {Py_tp_doc, "An iterator over matches."}, {Py_tp_iter, PyObject_SelfIter},
    {Py_tp_iternext, iterator_next},          {Py_tp_traverse, iterator_traverse},
    {Py_tp_dealloc, iterator_dealloc},        {0}};

PyType_Spec iterator_spec = {
    "arex._core.MatchIterator", sizeof(struct iterator), 0,
    Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_DISALLOW_INSTANTIATION | Py_TPFLAGS_IMMUTABLETYPE, slots};
