/* One call of the library from Python: its input and options, and the time without the GIL. */
#ifndef PYTHON_CALL_H
#define PYTHON_CALL_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <pixvet/pixvet.h>

struct call {
    struct pixvet_input input;
    struct pixvet_options options;

    Py_buffer bytes;       /* of a source in memory; else its obj is NULL */
    PyObject *read_at;     /* of any other source; borrowed */
    PyObject *is_too_late; /* None without a timeout; borrowed */
    double seconds_between_questions, last_question;

    PyThreadState *thread; /* while the GIL is released */
    bool raised;           /* a callback or a signal handler has left an exception */
};

/*
 * Takes a Source and a Settings tuple, as _sources.py and _options.py define them, and releases the
 * GIL. False, with an exception and the GIL, if they are of no use.
 */
bool begin_call(struct call *call, PyObject *source, PyObject *settings);

/* Takes the GIL back. False if an exception was raised meanwhile, which is still set. */
bool end_call(struct call *call);

/* The report as JSON text; NULL with an exception. */
PyObject *report_as_json(const struct pixvet_report *report, const char *path);

#endif
