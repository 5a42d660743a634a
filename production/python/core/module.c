/* The module object, and what all its types share. */
#include "core.h"

struct core_globals core;

void core_free_object(PyObject *object)
{
    PyTypeObject *type = Py_TYPE(object);
    ((freefunc)PyType_GetSlot(type, Py_tp_free))(object);
    Py_DECREF(type);
}

PyObject *core_raise(arex_status status, const arex_error *error)
{
    const char *message = error ? error->message : arex_status_text(status);
    if (status == AREX_ERROR_MEMORY)
        return PyErr_NoMemory();
    if (status == AREX_ERROR_ARGUMENT)
        return PyErr_Format(PyExc_ValueError, "%s", message);
    const char *kind = status == AREX_ERROR_SYNTAX  ? "syntax"
                       : status == AREX_ERROR_LIMIT ? "limit"
                                                    : "unsupported";
    PyObject *position = error && error->offset != AREX_NO_OFFSET ? PyLong_FromSize_t(error->offset)
                                                                  : Py_NewRef(Py_None);
    PyObject *exception = PyObject_CallFunction(
        core.error, "NONs", PyUnicode_FromFormat("%s", message), Py_None, position, kind);
    if (exception)
        PyErr_SetObject(core.error, exception);
    Py_XDECREF(exception);
    return NULL;
}

static bool import_from(PyObject **found, const char *module_name, const char *name)
{
    PyObject *module = PyImport_ImportModule(module_name);
    *found = module ? PyObject_GetAttrString(module, name) : NULL;
    Py_XDECREF(module);
    return *found != NULL;
}

static bool add_type(PyObject *module, PyTypeObject **type, PyType_Spec *spec)
{
    *type = (PyTypeObject *)PyType_FromSpec(spec);
    return *type && PyModule_AddType(module, *type) == 0;
}

static bool add_constants(PyObject *module)
{
    static const struct {
        const char *name;
        long value;
    } constants[] = {{"ICASE", AREX_ICASE},
                     {"BYTES", AREX_BYTES},
                     {"LITERAL", AREX_LITERAL},
                     {"INFIX", AREX_INFIX},
                     {"NEWLINE", AREX_NEWLINE},
                     {"WHOLE_WORDS", AREX_WHOLE_WORDS},
                     {"WHOLE_LINES", AREX_WHOLE_LINES},
                     {"ASCII", AREX_ASCII},
                     {"FINAL_NEWLINE", AREX_FINAL_NEWLINE},
                     {"MAX_PRICE", AREX_MAX_PRICE},
                     {"MAX_RULES", AREX_MAX_RULES},
                     {"MAX_RULE_SYMBOLS", AREX_MAX_RULE_SYMBOLS},
                     {"DEFAULT_MEMORY_LIMIT", AREX_DEFAULT_MEMORY_LIMIT}};
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++)
        if (PyModule_AddIntConstant(module, constants[i].name, constants[i].value) < 0)
            return false;
    return PyModule_AddStringConstant(module, "VERSION", arex_version()) == 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): Python looks for this name.
PyMODINIT_FUNC PyInit__core(void)
{
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "arex._core",
                                     .m_doc = "The searches of libarex.", .m_size = -1};
    PyObject *module = PyModule_Create(&definition);
    if (module && import_from(&core.error, "arex._error", "error") &&
        import_from(&core.encode_subject, "arex._text", "encode_subject") &&
        add_type(module, &core.engine_type, &engine_spec) &&
        add_type(module, &core.searcher_type, &searcher_spec) &&
        add_type(module, &core.match_type, &match_spec) &&
        add_type(module, &core.iterator_type, &iterator_spec) && add_constants(module))
        return module;
    Py_XDECREF(module);
    return NULL;
}
