/*
 * From what Python searches to the bytes that libarex reads, and from its offsets back.
 *
 * Buffers and ASCII strings are read where they lie, and their offsets need no change. Any other
 * str has an encoding: its UTF-8, and a place in it that is known both as an offset and as an index.
 * To convert either, the symbols from that place are counted, and the place moves along. So a pass
 * over all the matches of a text counts each symbol about once.
 *
 * A loop such as `m = pattern.search(text, m.end())` would count from the start each time. To keep
 * it linear, a search shares the encoding of the one before, if a match has kept that alive.
 */
#include "core.h"

struct place {
    size_t offset;
    Py_ssize_t index;
};

struct encoding {
    size_t users;
    PyObject *string; /* borrowed from the subjects that use it */
    PyObject *copy;   /* that holds the bytes, or NULL if they are the str's own */
    const char *bytes;
    enum reading reading;
    bool is_marked;
    struct place end, last_endpos, last;
};

static struct encoding *latest_encoding;

/* ---- Offsets and indices ---- */

static bool starts_symbol(char byte)
{
    return ((unsigned char)byte & 0xC0) != 0x80;
}

static bool counts_bytes(const struct encoding *encoding)
{
    return !encoding || encoding->end.offset == (size_t)encoding->end.index;
}

static size_t move_to_index(const struct encoding *encoding, struct place *place, Py_ssize_t index)
{
    if (index < place->index - index)
        *place = (struct place){0, 0};
    else if (encoding->end.index - index <= index - place->index)
        *place = encoding->end;
    struct place at = *place;
    while (at.index < index) /* a NUL follows the bytes */
        at.index += starts_symbol(encoding->bytes[++at.offset]);
    while (at.index > index)
        at.index -= starts_symbol(encoding->bytes[--at.offset]);
    *place = at;
    return at.offset;
}

size_t subject_offset(const struct subject *subject, Py_ssize_t index)
{
    if (counts_bytes(subject->encoding))
        return (size_t)index;
    return move_to_index(subject->encoding, &subject->encoding->last, index);
}

static Py_ssize_t count_symbols(const char *bytes, size_t start, size_t end)
{
    Py_ssize_t count = 0;
    for (size_t offset = start; offset < end; offset++)
        count += starts_symbol(bytes[offset]);
    return count;
}

Py_ssize_t subject_index(const struct subject *subject, size_t offset)
{
    if (counts_bytes(subject->encoding))
        return (Py_ssize_t)offset;
    const char *bytes = subject->encoding->bytes;
    struct place *last = &subject->encoding->last;
    last->index +=
        count_symbols(bytes, last->offset, offset) - count_symbols(bytes, offset, last->offset);
    last->offset = offset;
    return last->index;
}

/* ---- Finding the bytes ---- */

static Py_ssize_t clamp(Py_ssize_t index, Py_ssize_t length)
{
    return index < 0 ? 0 : index > length ? length : index;
}

static bool open_buffer(struct view *view, PyObject *string)
{
    if (PyObject_GetBuffer(string, &view->buffer, PyBUF_SIMPLE) < 0) {
        view->buffer.obj = NULL;
        return false;
    }
    view->bytes = view->buffer.buf;
    return true;
}

void view_close(struct view *view)
{
    if (view->buffer.obj)
        PyBuffer_Release(&view->buffer);
}

static bool refuse_type(PyObject *string, enum reading reading)
{
    if (PyUnicode_Check(string))
        return PyErr_Format(PyExc_TypeError, "cannot use a bytes pattern on a str");
    if (PyObject_CheckBuffer(string))
        return PyErr_Format(PyExc_TypeError, "cannot use a str pattern on a bytes-like object");
    return PyErr_Format(PyExc_TypeError, "expected %s to search, not %R",
                        reading == READS_STR ? "a str" : "a bytes-like object", Py_TYPE(string));
}

bool subject_begin(struct subject *subject, struct view *view, PyObject *string,
                   enum reading reading, Py_ssize_t pos, Py_ssize_t endpos)
{
    *subject = (struct subject){.string = Py_NewRef(string)};
    view->buffer.obj = NULL;
    bool is_str = PyUnicode_Check(string);
    if (reading == READS_STR ? !is_str : is_str || !PyObject_CheckBuffer(string))
        return refuse_type(string, reading);
    if (!is_str && !open_buffer(view, string))
        return false;
    Py_ssize_t length = is_str ? PyUnicode_GetLength(string) : view->buffer.len;
    subject->pos = clamp(pos, length);
    subject->endpos = clamp(endpos, length);
    subject->length = (size_t)subject->endpos;
    return length >= 0;
}

bool subject_ends_in_newline(const struct subject *subject, const struct view *view)
{
    if (subject->endpos == 0)
        return false;
    if (PyUnicode_Check(subject->string))
        return PyUnicode_ReadChar(subject->string, subject->endpos - 1) == '\n';
    return view->bytes[subject->endpos - 1] == '\n';
}

static bool can_share_latest(const struct subject *subject, enum reading reading, bool is_marked)
{
    const struct encoding *latest = latest_encoding;
    return latest && latest->string == subject->string && latest->reading == reading &&
           latest->is_marked == is_marked && (!is_marked || latest->end.index == subject->endpos) &&
           (reading == READS_STR || PyBytes_Check(subject->string));
}

/* What the offsets of this file rely on, checked since the copy was made by code in Python. */
static bool is_fit_copy(const struct encoding *made)
{
    if (!counts_bytes(made) && (!starts_symbol(made->bytes[0]) ||
                                count_symbols(made->bytes, 0, made->end.offset) != made->end.index))
        return PyErr_Format(PyExc_ValueError, "the text changed while it was being read");
    return true;
}

/* Leaves `made` with no bytes if the subject needs no encoding. */
static bool encode(struct encoding *made, const struct subject *subject, struct view *view)
{
    Py_ssize_t length;
    if (made->reading == READS_STR && !made->is_marked) {
        made->end.index = PyUnicode_GetLength(subject->string);
        view->bytes = PyUnicode_AsUTF8AndSize(subject->string, &length);
        if (view->bytes) {
            made->bytes = length == made->end.index ? NULL : view->bytes;
            made->end.offset = (size_t)length;
            return true;
        }
        if (!PyErr_ExceptionMatches(PyExc_UnicodeEncodeError)) /* of a lone surrogate */
            return false;
        PyErr_Clear();
    }
    char *bytes;
    made->copy = PyObject_CallFunction(core.encode_subject, "Onii", subject->string,
                                       made->end.index, (int)made->reading, (int)made->is_marked);
    if (!made->copy || PyBytes_AsStringAndSize(made->copy, &bytes, &length) < 0)
        return false;
    made->bytes = bytes;
    made->end.offset = (size_t)length;
    return is_fit_copy(made);
}

bool subject_encode(struct subject *subject, struct view *view, enum reading reading,
                    bool is_marked)
{
    /* libarex would lose its place if another thread moved the edges of symbols during a search. */
    bool symbols_may_move = reading == READS_UTF8_BYTES &&
                            (!view->buffer.readonly || PyMemoryView_Check(subject->string));
    if (reading != READS_STR && !is_marked && !symbols_may_move)
        return true;
    if (!can_share_latest(subject, reading, is_marked)) {
        struct encoding made = {.string = subject->string,
                                .reading = reading,
                                .is_marked = is_marked,
                                .end.index = subject->endpos};
        bool ok = encode(&made, subject, view);
        if (ok && !made.bytes)
            return true;
        struct encoding *kept = ok ? PyMem_Malloc(sizeof *kept) : NULL;
        if (!kept) {
            Py_XDECREF(made.copy);
            return ok && PyErr_NoMemory();
        }
        *kept = made;
        latest_encoding = kept;
    }
    struct encoding *encoding = subject->encoding = latest_encoding;
    encoding->users++;
    view->bytes = encoding->bytes;
    if (!counts_bytes(encoding))
        subject->length = move_to_index(encoding, &encoding->last_endpos, subject->endpos);
    return true;
}

bool subject_reopen(const struct subject *subject, struct view *view)
{
    view->buffer.obj = NULL;
    if (subject->encoding)
        view->bytes = subject->encoding->bytes;
    else if (PyUnicode_Check(subject->string))
        view->bytes = PyUnicode_AsUTF8AndSize(subject->string, NULL);
    else if (!open_buffer(view, subject->string))
        return false;
    else if (view->buffer.len < subject->endpos)
        return PyErr_Format(PyExc_ValueError, "the buffer has shrunk since the search");
    return !PyErr_Occurred();
}

PyObject *subject_slice(const struct subject *subject, Py_ssize_t start, Py_ssize_t end)
{
    struct view view;
    if (PyUnicode_Check(subject->string))
        return PyUnicode_Substring(subject->string, start, end);
    if (!open_buffer(&view, subject->string))
        return NULL;
    start = clamp(start, view.buffer.len);
    PyObject *slice = PyBytes_FromStringAndSize(view.bytes ? view.bytes + start : "",
                                                clamp(end, view.buffer.len) - start);
    view_close(&view);
    return slice;
}

/* ---- References ---- */

struct subject subject_share(const struct subject *subject)
{
    Py_INCREF(subject->string);
    if (subject->encoding)
        subject->encoding->users++;
    return *subject;
}

void subject_clear(struct subject *subject)
{
    struct encoding *encoding = subject->encoding;
    subject->encoding = NULL;
    if (encoding && --encoding->users == 0) {
        latest_encoding = latest_encoding == encoding ? NULL : latest_encoding;
        Py_XDECREF(encoding->copy);
        PyMem_Free(encoding);
    }
    Py_CLEAR(subject->string);
}
