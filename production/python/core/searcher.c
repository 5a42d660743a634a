/* The searches. arex.Pattern is a subclass of this type, and so are the parts of an arex.Set. */
#include "core.h"

/* ---- Arguments ---- */

enum parameter { STRING, POS, ENDPOS, OVERLAPPED, CONCURRENT, TIMEOUT, PARAMETER_COUNT };

struct request {
    PyObject *string;
    Py_ssize_t pos, endpos;
    bool is_overlapped;
    double timeout;
};

struct arguments {
    PyObject *const *values;
    Py_ssize_t positional_count;
    PyObject *keywords; /* of the values after those, or NULL */
};

static bool sort_arguments(struct arguments arguments, bool may_overlap,
                           PyObject *given[PARAMETER_COUNT])
{
    static const char *const names[] = {"string",     "pos",        "endpos",
                                        "overlapped", "concurrent", "timeout"};
    Py_ssize_t most = may_overlap ? OVERLAPPED + 1 : ENDPOS + 1;
    if (arguments.positional_count > most)
        return PyErr_Format(PyExc_TypeError, "expected at most %zd positional arguments", most);
    for (Py_ssize_t i = 0; i < arguments.positional_count; i++)
        given[i] = arguments.values[i];
    for (Py_ssize_t i = 0; arguments.keywords && i < PyTuple_Size(arguments.keywords); i++) {
        PyObject *name = PyTuple_GetItem(arguments.keywords, i);
        enum parameter found = STRING;
        while (found < PARAMETER_COUNT && PyUnicode_CompareWithASCIIString(name, names[found]) != 0)
            found++;
        if (found == PARAMETER_COUNT || (found == OVERLAPPED && !may_overlap))
            return PyErr_Format(PyExc_TypeError, "unexpected keyword argument %R", name);
        if (given[found])
            return PyErr_Format(PyExc_TypeError, "got multiple values for argument %R", name);
        given[found] = arguments.values[arguments.positional_count + i];
    }
    return given[STRING] || PyErr_Format(PyExc_TypeError, "missing required argument 'string'");
}

static bool read_index(PyObject *given, Py_ssize_t *index)
{
    if (!given || given == Py_None)
        return true;
    *index = PyNumber_AsSsize_t(given, NULL);
    return *index != -1 || !PyErr_Occurred();
}

static bool read_timeout(PyObject *given, double *timeout)
{
    *timeout = given && given != Py_None ? PyFloat_AsDouble(given) : NO_TIMEOUT;
    if (*timeout >= 0)
        return true;
    return !PyErr_Occurred() &&
           PyErr_Format(PyExc_ValueError, "timeout must be None, or 0 or more seconds");
}

static bool read_request(struct arguments arguments, bool may_overlap, struct request *request)
{
    PyObject *given[PARAMETER_COUNT] = {0};
    if (!sort_arguments(arguments, may_overlap, given))
        return false;
    int is_overlapped = given[OVERLAPPED] ? PyObject_IsTrue(given[OVERLAPPED]) : 0;
    *request = (struct request){given[STRING], 0, PY_SSIZE_T_MAX, is_overlapped > 0, 0};
    return is_overlapped >= 0 && read_index(given[POS], &request->pos) &&
           read_index(given[ENDPOS], &request->endpos) &&
           read_timeout(given[TIMEOUT], &request->timeout);
}

/* ---- Calling libarex, perhaps without the GIL ---- */

enum search { BEST, BEST_AT, WHOLE, ALL, SPANS, BEST_OF_EACH };

struct job {
    enum search search;
    const char *text;
    size_t length;
    arex_span range;
    struct finding best;      /* of the first three searches */
    struct findings findings; /* of the others */
    bool is_out_of_memory;
};

static int collect_of_set(void *context, size_t number, const arex_match *match)
{
    struct job *job = context;
    struct findings *findings = &job->findings;
    if (job->search == SPANS && match->start == match->end)
        return 0;
    if (findings->count == findings->capacity) {
        size_t capacity = 2 * findings->capacity + 8;
        struct finding *items = capacity < SIZE_MAX / sizeof *items
                                    ? realloc(findings->items, capacity * sizeof *items)
                                    : NULL;
        job->is_out_of_memory = !items;
        if (!items)
            return 1;
        *findings = (struct findings){items, findings->count, capacity};
    }
    findings->items[findings->count++] = (struct finding){*match, number};
    return 0;
}

static int collect(void *context, const arex_match *match)
{
    return collect_of_set(context, 0, match);
}

static arex_status search_pattern(arex_scratch *scratch, struct job *job)
{
    arex_match *best = &job->best.match;
    switch (job->search) {
    case BEST:
        return arex_best_in(scratch, job->text, job->length, job->range, best);
    case BEST_AT:
        return arex_best_at(scratch, job->text, job->length, job->range, best);
    case WHOLE:
        *best = (arex_match){job->range.start, job->range.end, 0};
        return arex_whole_in(scratch, job->text, job->length, job->range, &best->cost);
    case SPANS:
        return arex_spans_in(scratch, job->text, job->length, job->range, collect, job);
    default:
        return arex_all_in(scratch, job->text, job->length, job->range, collect, job);
    }
}

static int in_text_order(const void *left, const void *right)
{
    const struct finding *one = left, *other = right;
    if (one->match.start != other->match.start)
        return one->match.start < other->match.start ? -1 : 1;
    if (one->match.end != other->match.end)
        return one->match.end < other->match.end ? -1 : 1;
    return (one->number > other->number) - (one->number < other->number);
}

static arex_status search_set(arex_set_scratch *scratch, struct job *job)
{
    if (job->search == BEST)
        return arex_set_best(scratch, job->text, job->length, &job->best.number, &job->best.match);
    arex_status status = (job->search == ALL     ? arex_set_all_of_each
                          : job->search == SPANS ? arex_set_spans_of_each
                                                 : arex_set_best_of_each)(
        scratch, job->text, job->length, collect_of_set, job);
    if (status == AREX_OK && job->findings.count > 1)
        qsort(job->findings.items, job->findings.count, sizeof(struct finding), in_text_order);
    return status;
}

/* ---- One search, from its arguments to its result ---- */

struct engine *searcher_engine(struct searcher *searcher, bool is_marked)
{
    if (!is_marked)
        return searcher->engine;
    if (searcher->marked_engine)
        return searcher->marked_engine;
    PyObject *made = PyObject_CallMethod(&searcher->base, "_compile_marked", NULL);
    if (made == Py_None)
        searcher->has_dollar = false;
    else if (made && !Py_IS_TYPE(made, core.engine_type))
        PyErr_SetString(PyExc_TypeError, "expected an Engine");
    else if (made && !searcher->marked_engine) /* another thread may have been quicker */
        searcher->marked_engine = (struct engine *)Py_NewRef(made);
    Py_XDECREF(made);
    return made == Py_None ? searcher->engine : PyErr_Occurred() ? NULL : searcher->marked_engine;
}

static struct engine *prepare(struct origin *origin, struct view *view,
                              const struct request *request)
{
    struct searcher *searcher = origin->searcher;
    struct subject *subject = &origin->subject;
    if (!subject_begin(subject, view, request->string, searcher->reading, request->pos,
                       request->endpos))
        return NULL;
    struct engine *engine =
        searcher_engine(searcher, searcher->has_dollar && subject_ends_in_newline(subject, view));
    origin->is_marked = engine != searcher->engine;
    return engine && subject_encode(subject, view, searcher->reading, origin->is_marked) ? engine
                                                                                         : NULL;
}

static PyObject *result_of(struct job *job, const struct origin *origin, arex_status status)
{
    if (job->is_out_of_memory)
        return PyErr_NoMemory();
    if (job->search < ALL)
        return status == AREX_OK ? match_new(origin, job->best) : Py_NewRef(Py_None);
    struct findings findings = job->findings;
    job->findings.items = NULL;
    return iterator_new(origin, findings);
}

static PyObject *run(struct engine *engine, const struct origin *origin, struct job *job)
{
    const struct subject *subject = &origin->subject;
    struct turn turn;
    if (subject->pos > subject->endpos)
        return result_of(job, origin, AREX_NO_MATCH);
    job->length = subject->length;
    job->range = (arex_span){subject_offset(subject, subject->pos), subject->length};
    if (!turn_begin(&turn, engine, job->range.end - job->range.start, origin->timeout))
        return NULL;
    arex_status status =
        engine->set ? search_set(turn.scratch, job) : search_pattern(turn.scratch, job);
    bool ok = turn_end(&turn, status);
    turn_return_scratch(&turn);
    return ok ? result_of(job, origin, status) : NULL;
}

static PyObject *search_with(struct searcher *searcher, enum search search,
                             struct arguments arguments)
{
    struct request request;
    if (!read_request(arguments, search == ALL, &request))
        return NULL;
    struct origin origin = {.searcher = searcher, .timeout = request.timeout};
    struct view view;
    struct engine *engine = prepare(&origin, &view, &request);
    PyObject *result = NULL;
    if (engine) {
        struct job job = {.search = request.is_overlapped ? SPANS : search, .text = view.bytes};
        result = run(engine, &origin, &job);
        free(job.findings.items);
    }
    view_close(&view);
    subject_clear(&origin.subject);
    return result;
}

/* ---- The type ---- */

#define SEARCH_METHOD(name, search)                                                                \
    static PyObject *name(struct searcher *searcher, PyObject *const *values, Py_ssize_t count,    \
                          PyObject *keywords)                                                      \
    {                                                                                              \
        return search_with(searcher, search, (struct arguments){values, count, keywords});         \
    }

SEARCH_METHOD(searcher_search, BEST)
SEARCH_METHOD(searcher_match, BEST_AT)
SEARCH_METHOD(searcher_fullmatch, WHOLE)
SEARCH_METHOD(searcher_finditer, ALL)
SEARCH_METHOD(searcher_best_of_each, BEST_OF_EACH)

static PyObject *searcher_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"engine", "match_type", "reading", "has_dollar", NULL};
    PyObject *engine, *match_type;
    int reading, has_dollar;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O!O!ip", names, core.engine_type,
                                     &engine, &PyType_Type, &match_type, &reading, &has_dollar))
        return NULL;
    if (!PyType_IsSubtype((PyTypeObject *)match_type, core.match_type) || reading < READS_STR ||
        reading > READS_UTF8_BYTES)
        return PyErr_Format(PyExc_TypeError, "expected a subclass of Match, and a reading");
    struct searcher *searcher = (struct searcher *)PyType_GenericAlloc(type, 0);
    if (searcher) {
        searcher->engine = (struct engine *)Py_NewRef(engine);
        searcher->match_type = (PyTypeObject *)Py_NewRef(match_type);
        searcher->reading = (enum reading)reading;
        searcher->has_dollar = has_dollar;
    }
    return (PyObject *)searcher;
}

static void searcher_dealloc(struct searcher *searcher)
{
    Py_XDECREF((PyObject *)searcher->engine);
    Py_XDECREF((PyObject *)searcher->marked_engine);
    Py_XDECREF((PyObject *)searcher->match_type);
    core_free_object(&searcher->base);
}

#define SIGNATURE(name, more)                                                                      \
    name "($self, /, string, pos=None, endpos=None, " more                                         \
         "*, concurrent=None, timeout=None)\n--\n\n"

static PyMethodDef methods[] = {
    {"search", AS_METHOD(searcher_search), METH_FASTCALL | METH_KEYWORDS,
     SIGNATURE(
         "search",
         "") "Return the cheapest match, then the leftmost, then the longest; or None.\n\n"
             "Only string[pos:endpos] can match, but assertions see what comes before pos.\n"
             "After timeout seconds, TimeoutError is raised. concurrent has no effect, since\n"
             "every long search lets other threads run."},
    {"match", AS_METHOD(searcher_match), METH_FASTCALL | METH_KEYWORDS,
     SIGNATURE("match",
               "") "Return the cheapest, then longest, match that starts at pos; or None."},
    {"fullmatch", AS_METHOD(searcher_fullmatch), METH_FASTCALL | METH_KEYWORDS,
     SIGNATURE("fullmatch", "") "Return the cheapest match of all of string[pos:endpos], or None."},
    {"finditer", AS_METHOD(searcher_finditer), METH_FASTCALL | METH_KEYWORDS,
     SIGNATURE("finditer", "overlapped=False, ") "Return an iterator over matches that are not "
                                                 "empty, in the order of the text.\n\n"
                                                 "Where matches overlap, the one that search() "
                                                 "prefers is kept. With overlapped,\n"
                                                 "there is one for every place where a match ends: "
                                                 "the cheapest, then longest."},
    {"_best_of_each", AS_METHOD(searcher_best_of_each), METH_FASTCALL | METH_KEYWORDS,
     SIGNATURE("_best_of_each", "") "Of a set: iterate over the best match of each pattern."},
    GENERIC_METHOD,
    {0}};

static PyType_Slot slots[] = {{Py_tp_doc, "The searches of a pattern, or of a set."},
                              {Py_tp_new, searcher_new},
                              {Py_tp_dealloc, searcher_dealloc},
                              {Py_tp_methods, methods},
                              {0}};

PyType_Spec searcher_spec = {"arex._core.Searcher", sizeof(struct searcher), 0,
                             Py_TPFLAGS_BASETYPE | Py_TPFLAGS_IMMUTABLETYPE, slots};
