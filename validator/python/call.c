#include "call.h"

#include <pixvet/json.h>
#include <stddef.h>
#include <string.h>
#include <time.h>

#define LIMIT(member)                                                                              \
    {                                                                                              \
#member, offsetof(struct pixvet_options, member)                                           \
    }
static const struct {
    const char *name;
    size_t offset;
} limits[] = {
    LIMIT(max_file_size),      LIMIT(max_pixels),   LIMIT(max_total_pixels),
    LIMIT(max_prefix_groups),  LIMIT(max_inflated), LIMIT(max_metadata),
    LIMIT(max_total_metadata), LIMIT(max_memory),   LIMIT(max_findings),
};

static bool take_limits(struct pixvet_options *options, PyObject *given)
{
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        PyObject *number = PyDict_GetItemString(given, limits[i].name);
        if (!number)
            continue;
        const uint64_t value = PyLong_AsUnsignedLongLong(number);
        if (PyErr_Occurred())
            return false;
        memcpy((char *)options + limits[i].offset, &value, sizeof value);
    }
    return true;
}

static bool copy_from_source(struct call *call, uint64_t offset, void *buffer, size_t count)
{
    PyObject *bytes =
        PyObject_CallFunction(call->read_at, "Kn", (unsigned long long)offset, (Py_ssize_t)count);
    char *data;
    Py_ssize_t size = 0;
    if (bytes && PyBytes_AsStringAndSize(bytes, &data, &size) == 0) {
        if ((size_t)size == count)
            memcpy(buffer, data, count);
        else
            PyErr_SetString(PyExc_OSError, "the file changed its size while it was being read");
    }
    Py_XDECREF(bytes);
    return !PyErr_Occurred();
}

static const char *read_source(void *user, uint64_t offset, void *buffer, size_t count)
{
    struct call *call = user;
    if (!call->raised) {
        PyEval_RestoreThread(call->thread);
        call->raised = !copy_from_source(call, offset, buffer, count);
        call->thread = PyEval_SaveThread();
    }
    return call->raised ? "an exception was raised" : NULL;
}

static double seconds_now(void)
{
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/*
 * Signal handlers and the timeout's clock need the GIL, and the wait for it can take milliseconds,
 * so they get a turn only now and then. The clock here only paces that: it may be set back.
 */
static bool should_cancel(void *user)
{
    struct call *call = user;
    const double waited = seconds_now() - call->last_question;
    if (call->raised || (waited >= 0 && waited < call->seconds_between_questions))
        return call->raised;

    PyEval_RestoreThread(call->thread);
    bool too_late = false;
    if (PyErr_CheckSignals() == 0 && call->is_too_late != Py_None) {
        PyObject *answer = PyObject_CallNoArgs(call->is_too_late);
        too_late = answer == Py_True;
        Py_XDECREF(answer);
    }
    call->raised = PyErr_Occurred() != NULL;
    call->thread = PyEval_SaveThread();
    call->last_question = seconds_now();
    return too_late || call->raised;
}

bool begin_call(struct call *call, PyObject *source, PyObject *settings)
{
    PyObject *content, *given_limits;
    unsigned long long size;
    const char *name;
    int engine;
    *call = (struct call){.last_question = seconds_now()};
    pixvet_options_init(&call->options);
    if (!PyArg_ParseTuple(source, "OKy", &content, &size, &name) ||
        !PyArg_ParseTuple(settings, "iO!Od", &engine, &PyDict_Type, &given_limits,
                          &call->is_too_late, &call->seconds_between_questions) ||
        !take_limits(&call->options, given_limits))
        return false;
    call->options.engine = (enum pixvet_engine)engine;
    call->options.cancel = should_cancel;
    call->options.cancel_user = call;

    if (PyCallable_Check(content)) {
        call->read_at = content;
        call->input = pixvet_input_reader(size, read_source, call);
    } else if (PyObject_GetBuffer(content, &call->bytes, PyBUF_SIMPLE) == 0) {
        call->input = pixvet_input_memory(call->bytes.buf, (size_t)call->bytes.len);
    } else {
        return false;
    }
    call->input.name = name;
    call->thread = PyEval_SaveThread();
    return true;
}

bool end_call(struct call *call)
{
    PyEval_RestoreThread(call->thread);
    PyBuffer_Release(&call->bytes);
    return !call->raised;
}

PyObject *report_as_json(const struct pixvet_report *report, const char *path)
{
    const size_t length = pixvet_report_json(report, path, NULL, 0);
    /* A bytes object has room for a zero after its last byte. */
    PyObject *text = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)length);
    if (text)
        pixvet_report_json(report, path, PyBytes_AsString(text), length + 1);
    return text;
}
