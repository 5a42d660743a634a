/*
 * A match. It starts as no more than a span and a cost. Its groups are worked out when one of them
 * is first asked for, and its edits whenever they are.
 */
#include "core.h"

#include <structmember.h>

struct indices {
    Py_ssize_t start, end; /* both -1 for a group that took no part */
};

struct match {
    PyObject base;
    struct origin origin;
    struct finding finding;
    struct indices span;
    struct engine *engine;  /* of the one pattern that matched; NULL until it is needed */
    struct indices *groups; /* likewise */
};

struct origin origin_share(const struct origin *origin)
{
    struct origin shared = *origin;
    Py_INCREF(&origin->searcher->base);
    shared.subject = subject_share(&origin->subject);
    return shared;
}

void origin_clear(struct origin *origin)
{
    subject_clear(&origin->subject);
    Py_CLEAR(origin->searcher);
}

int origin_traverse(PyObject *owner, const struct origin *origin, visitproc visit, void *arg)
{
    Py_VISIT(Py_TYPE(owner));
    Py_VISIT(origin->searcher);
    Py_VISIT(origin->subject.string);
    return 0;
}

static struct indices indices_of(const struct subject *subject, size_t start, size_t end)
{
    struct indices indices = {-1, -1};
    if (start != AREX_NO_OFFSET) {
        indices.start = subject_index(subject, start);
        indices.end = subject_index(subject, end);
    }
    return indices;
}

PyObject *match_new(const struct origin *origin, struct finding finding)
{
    if (finding.match.start > finding.match.end || finding.match.end > origin->subject.length)
        return PyErr_Format(PyExc_ValueError, "the buffer changed during the search");
    struct match *match = (struct match *)PyType_GenericAlloc(origin->searcher->match_type, 0);
    if (!match)
        return NULL;
    match->origin = origin_share(origin);
    match->finding = finding;
    match->span = indices_of(&origin->subject, finding.match.start, finding.match.end);
    return &match->base;
}

/* ---- Looking inside ---- */

/* The pattern of a set is compiled alone for this. */
static struct engine *engine_of(struct match *match)
{
    if (match->engine)
        return match->engine;
    PyObject *pattern = &match->origin.searcher->base;
    pattern = match->origin.searcher->engine->set
                  ? PyObject_CallMethod(pattern, "_member", "n", (Py_ssize_t)match->finding.number)
                  : Py_NewRef(pattern);
    struct engine *engine = NULL;
    if (pattern && PyObject_TypeCheck(pattern, core.searcher_type))
        engine = searcher_engine((struct searcher *)pattern, match->origin.is_marked);
    if (engine && engine->pattern && !match->engine)
        match->engine = (struct engine *)Py_NewRef(&engine->base);
    Py_XDECREF(pattern);
    if (!match->engine && !PyErr_Occurred())
        PyErr_SetString(PyExc_TypeError, "expected a Pattern");
    return PyErr_Occurred() ? NULL : match->engine;
}

/* Whether or not it fails, end with view_close. */
static bool begin_looking(struct match *match, struct view *view, struct turn *turn)
{
    const arex_match *found = &match->finding.match;
    return subject_reopen(&match->origin.subject, view) && engine_of(match) &&
           turn_begin(turn, match->engine, found->end - found->start, match->origin.timeout);
}

/* A buffer that has changed may no longer match. */
static bool end_looking(struct turn *turn, arex_status status)
{
    return turn_end(turn, status == AREX_NO_MATCH ? AREX_ERROR_ARGUMENT : status);
}

static bool find_spans(struct match *match, arex_span *spans, size_t count)
{
    struct view view;
    struct turn turn;
    bool ok = begin_looking(match, &view, &turn);
    if (ok) {
        ok = end_looking(&turn, arex_groups(turn.scratch, view.bytes, match->origin.subject.length,
                                            &match->finding.match, spans, count));
        turn_return_scratch(&turn);
    }
    view_close(&view);
    return ok;
}

/* The match must have its engine. */
static Py_ssize_t group_count(const struct match *match)
{
    return (Py_ssize_t)arex_group_count(match->engine->pattern);
}

static const struct indices *span_of_group(struct match *match, Py_ssize_t group)
{
    if (group == 0)
        return &match->span;
    if (match->groups)
        return &match->groups[group];
    size_t count = (size_t)group_count(match);
    arex_span *spans = PyMem_Malloc(count * sizeof *spans);
    struct indices *groups = PyMem_Malloc(count * sizeof *groups);
    if (!spans || !groups)
        PyErr_NoMemory();
    bool ok = spans && groups && find_spans(match, spans, count);
    if (ok && !match->groups) { /* another thread may have been quicker */
        for (size_t i = 0; i < count; i++)
            groups[i] = indices_of(&match->origin.subject, spans[i].start, spans[i].end);
        match->groups = groups;
    } else {
        PyMem_Free(groups);
    }
    PyMem_Free(spans);
    return ok ? &match->groups[group] : NULL;
}

/* Of the groups with that name, the one that took part. */
static const struct indices *span_of_name(struct match *match, PyObject *name)
{
    const struct indices *span = NULL;
    for (Py_ssize_t group = 1; group < group_count(match) && !(span && span->start >= 0); group++) {
        PyObject *own_name = PyTuple_GetItem(match->engine->group_names, group);
        if (own_name == Py_None || PyUnicode_Compare(own_name, name) != 0)
            continue;
        span = span_of_group(match, group);
        if (!span)
            return NULL;
    }
    return span;
}

static const struct indices *span_of_key(struct match *match, PyObject *key)
{
    Py_ssize_t group = PyIndex_Check(key) ? PyNumber_AsSsize_t(key, NULL) : -1;
    const struct indices *span = NULL;
    if (group == 0)
        return &match->span;
    if (PyErr_Occurred() || !engine_of(match))
        return NULL;
    if (group > 0 && group < group_count(match))
        span = span_of_group(match, group);
    else if (PyUnicode_Check(key))
        span = span_of_name(match, key);
    if (!span && !PyErr_Occurred())
        PyErr_SetString(PyExc_IndexError, "no such group");
    return span;
}

static PyObject *text_of(const struct match *match, const struct indices *span, PyObject *if_unset)
{
    if (!span)
        return NULL;
    return span->start < 0 ? Py_NewRef(if_unset)
                           : subject_slice(&match->origin.subject, span->start, span->end);
}

/* ---- Methods for groups ---- */

static PyObject *match_subscript(struct match *match, PyObject *key)
{
    return text_of(match, span_of_key(match, key), Py_None);
}

/* Takes the reference to `item`. If that is NULL, the tuple is dropped. */
static void put_item(PyObject **tuple, Py_ssize_t index, PyObject *item)
{
    if (!item || PyTuple_SetItem(*tuple, index, item) < 0)
        Py_CLEAR(*tuple);
}

typedef PyObject *describer(const struct match *match, const struct indices *span);

/* No key stands for group 0, and several give a tuple. */
static PyObject *describe_groups(struct match *match, PyObject *const *keys, Py_ssize_t count,
                                 describer *describe)
{
    if (count < 2) {
        const struct indices *span = count ? span_of_key(match, keys[0]) : &match->span;
        return span ? describe(match, span) : NULL;
    }
    PyObject *items = PyTuple_New(count);
    for (Py_ssize_t i = 0; items && i < count; i++)
        put_item(&items, i, describe_groups(match, &keys[i], 1, describe));
    return items;
}

#define GROUP_METHOD(name, description)                                                            \
    static PyObject *name##_of_span(const struct match *match, const struct indices *span)         \
    {                                                                                              \
        (void)match;                                                                               \
        return description;                                                                        \
    }                                                                                              \
    static PyObject *name(struct match *match, PyObject *const *keys, Py_ssize_t count)            \
    {                                                                                              \
        return describe_groups(match, keys, count, name##_of_span);                                \
    }

GROUP_METHOD(match_group, text_of(match, span, Py_None))
GROUP_METHOD(match_span, Py_BuildValue("nn", span->start, span->end))
GROUP_METHOD(match_start, PyLong_FromSsize_t(span->start))
GROUP_METHOD(match_end, PyLong_FromSsize_t(span->end))

static PyObject *read_default(struct match *match, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"default", NULL};
    PyObject *given = Py_None;
    bool ok =
        PyArg_ParseTupleAndKeywords(arguments, keywords, "|O", names, &given) && engine_of(match);
    return ok ? given : NULL;
}

static PyObject *match_groups(struct match *match, PyObject *arguments, PyObject *keywords)
{
    PyObject *if_unset = read_default(match, arguments, keywords);
    PyObject *texts = if_unset ? PyTuple_New(group_count(match) - 1) : NULL;
    for (Py_ssize_t group = 1; texts && group < group_count(match); group++)
        put_item(&texts, group - 1, text_of(match, span_of_group(match, group), if_unset));
    return texts;
}

static PyObject *match_groupdict(struct match *match, PyObject *arguments, PyObject *keywords)
{
    PyObject *if_unset = read_default(match, arguments, keywords);
    PyObject *texts = if_unset ? PyDict_New() : NULL;
    for (Py_ssize_t group = 1; texts && group < group_count(match); group++) {
        PyObject *name = PyTuple_GetItem(match->engine->group_names, group);
        if (name == Py_None)
            continue;
        const struct indices *span = span_of_group(match, group);
        if (span && span->start < 0 && PyDict_GetItem(texts, name))
            continue;
        PyObject *text = text_of(match, span, if_unset);
        if (!text || PyDict_SetItem(texts, name, text) < 0)
            Py_CLEAR(texts);
        Py_XDECREF(text);
    }
    return texts;
}

/* ---- Edits ---- */

static PyObject *describe_edit(const struct subject *subject, const arex_edit *edit)
{
    struct indices span = indices_of(subject, edit->start, edit->end);
    return Py_BuildValue("snnNNI", arex_edit_kind_name(edit->kind), span.start, span.end,
                         PyBytes_FromStringAndSize(edit->from, (Py_ssize_t)edit->from_length),
                         PyBytes_FromStringAndSize(edit->to, (Py_ssize_t)edit->to_length),
                         (unsigned)edit->cost);
}

static PyObject *describe_script(const struct match *match, const arex_script *script)
{
    size_t count = 0, length;
    const char *word = arex_script_word(script, &length);
    while (arex_script_edit(script, count))
        count++;
    PyObject *edits = PyTuple_New((Py_ssize_t)count);
    for (size_t i = 0; edits && i < count; i++)
        put_item(&edits, (Py_ssize_t)i,
                 describe_edit(&match->origin.subject, arex_script_edit(script, i)));
    return edits ? Py_BuildValue("Ny#N", edits, word, (Py_ssize_t)length,
                                 PyBool_FromLong(match->origin.is_marked))
                 : NULL;
}

/* Takes one symbol from a string of an edit, and gives its length. At the end that is 0. */
static size_t take_symbol(const char **string, size_t *left, bool is_utf8)
{
    size_t length = *left > 0;
    while (is_utf8 && length < *left && (unsigned char)**string >= 0xC0 &&
           ((unsigned char)(*string)[length] & 0xC0) == 0x80)
        length++;
    *string += length;
    *left -= length;
    return length;
}

enum change { SUBSTITUTED, INSERTED, DELETED, NO_CHANGE };

/* The two strings of an edit are set side by side, so that a swap or a rule is several changes. */
static enum change take_change(const struct match *match, arex_edit *edit)
{
    bool is_utf8 = match->origin.searcher->reading != READS_BYTES || match->origin.is_marked;
    size_t wanted = take_symbol(&edit->from, &edit->from_length, is_utf8);
    size_t found = take_symbol(&edit->to, &edit->to_length, is_utf8);
    edit->start = found < edit->end - edit->start ? edit->start + found : edit->end;
    return wanted && found ? SUBSTITUTED : found ? INSERTED : wanted ? DELETED : NO_CHANGE;
}

static bool add_changes(const struct match *match, arex_edit edit, PyObject *lists)
{
    for (;;) {
        Py_ssize_t at = subject_index(&match->origin.subject, edit.start);
        enum change change = take_change(match, &edit);
        if (change == NO_CHANGE)
            return true;
        PyObject *list = PyTuple_GetItem(lists, change);
        PyObject *position = PyLong_FromSsize_t(change == DELETED ? at + PyList_Size(list) : at);
        bool ok = position && PyList_Append(list, position) == 0;
        Py_XDECREF(position);
        if (!ok)
            return false;
    }
}

static PyObject *describe_changes(const struct match *match, const arex_script *script)
{
    PyObject *lists = Py_BuildValue("[][][]");
    const arex_edit *edit;
    for (size_t i = 0; lists && (edit = arex_script_edit(script, i)); i++)
        if (!add_changes(match, *edit, lists))
            Py_CLEAR(lists);
    return lists;
}

static PyObject *describe_counts(const struct match *match, const arex_script *script)
{
    Py_ssize_t counts[NO_CHANGE] = {0};
    const arex_edit *edit;
    for (size_t i = 0; (edit = arex_script_edit(script, i)); i++) {
        arex_edit rest = *edit;
        for (enum change change; (change = take_change(match, &rest)) != NO_CHANGE;)
            counts[change]++;
    }
    return Py_BuildValue("nnn", counts[SUBSTITUTED], counts[INSERTED], counts[DELETED]);
}

static PyObject *align(struct match *match,
                       PyObject *describe(const struct match *, const arex_script *))
{
    struct view view;
    struct turn turn;
    const arex_script *script;
    PyObject *description = NULL;
    if (begin_looking(match, &view, &turn)) {
        if (end_looking(&turn, arex_align(turn.scratch, view.bytes, match->origin.subject.length,
                                          &match->finding.match, &script)))
            description = describe(match, script);
        turn_return_scratch(&turn);
    }
    view_close(&view);
    return description;
}

static PyObject *match_align(struct match *match, PyObject *Py_UNUSED(nothing))
{
    return align(match, describe_script);
}

static PyObject *match_fuzzy_changes(PyObject *match, void *Py_UNUSED(closure))
{
    return align((struct match *)match, describe_changes);
}

static PyObject *match_fuzzy_counts(PyObject *match, void *Py_UNUSED(closure))
{
    return align((struct match *)match, describe_counts);
}

/* ---- The type ---- */

static int match_traverse(struct match *match, visitproc visit, void *arg)
{
    return origin_traverse(&match->base, &match->origin, visit, arg);
}

static void match_dealloc(struct match *match)
{
    PyObject_GC_UnTrack(match);
    origin_clear(&match->origin);
    Py_XDECREF((PyObject *)match->engine);
    PyMem_Free(match->groups);
    core_free_object(&match->base);
}

static PyMethodDef methods[] = {
    {"group", AS_METHOD(match_group), METH_FASTCALL,
     "group($self, /, *groups)\n--\n\n"
     "Return the text of a group, given by number or name, or None if it took no part.\n\n"
     "Group 0, the default, is the whole match. For several groups, return a tuple."},
    {"groups", AS_METHOD(match_groups), METH_VARARGS | METH_KEYWORDS,
     "groups($self, /, default=None)\n--\n\n"
     "Return the texts of the groups from 1 on, with default for those that took no part."},
    {"groupdict", AS_METHOD(match_groupdict), METH_VARARGS | METH_KEYWORDS,
     "groupdict($self, /, default=None)\n--\n\n"
     "Return the texts of the named groups, with default for those that took no part."},
    {"span", AS_METHOD(match_span), METH_FASTCALL,
     "span($self, /, *groups)\n--\n\n"
     "Return the start and the end of a group, or (-1, -1) if it took no part."},
    {"start", AS_METHOD(match_start), METH_FASTCALL,
     "start($self, /, *groups)\n--\n\nReturn the index at which a group starts, or -1."},
    {"end", AS_METHOD(match_end), METH_FASTCALL,
     "end($self, /, *groups)\n--\n\nReturn the index just past a group, or -1."},
    {"_align", AS_METHOD(match_align), METH_NOARGS,
     "_align($self, /)\n--\n\n"
     "Return the edits and the word as libarex spells them, and whether the text was marked."},
    GENERIC_METHOD,
    {0}};

#define MEMBER(name, type, field, doc)                                                             \
    {                                                                                              \
        name, type, offsetof(struct match, field), READONLY, doc                                   \
    }

static PyMemberDef members[] = {
    MEMBER("cost", T_UINT, finding.match.cost, "The sum of the prices of the match's edits."),
    MEMBER("string", T_OBJECT_EX, origin.subject.string, "What was searched."),
    MEMBER("pos", T_PYSSIZET, origin.subject.pos, "Where the search began."),
    MEMBER("endpos", T_PYSSIZET, origin.subject.endpos, "Where the text was taken to end."),
    MEMBER("_searcher", T_OBJECT_EX, origin.searcher, NULL),
    MEMBER("_number", T_PYSSIZET, finding.number, NULL),
    {0}};

static PyGetSetDef properties[] = {
    {"fuzzy_counts", match_fuzzy_counts,
     .doc = "How many substitutions, insertions and deletions there are, as in `regex`."},
    {"fuzzy_changes", match_fuzzy_changes,
     .doc =
         "The positions of the substitutions, the insertions and the deletions, as in `regex`.\n\n"
         "A deletion's position is the one that it would have if those before it were put back.\n"
         "A swap or a rule is told as substitutions, and then insertions or deletions for the "
         "rest."},
    {0}};

static PyType_Slot slots[] = {{Py_tp_doc, "The span, cost and groups of a match."},
                              {Py_tp_traverse, match_traverse},
                              {Py_tp_dealloc, match_dealloc},
                              {Py_mp_subscript, match_subscript},
                              {Py_tp_methods, methods},
                              {Py_tp_members, members},
                              {Py_tp_getset, properties},
                              {0}};

PyType_Spec match_spec = {"arex._core.Match", sizeof(struct match), 0,
                          Py_TPFLAGS_BASETYPE | Py_TPFLAGS_HAVE_GC |
                              Py_TPFLAGS_DISALLOW_INSTANTIATION | Py_TPFLAGS_IMMUTABLETYPE,
                          slots};
