/* pixvet._native: the library's entry points. _native.pyi has their signatures. */
#include "pixels.h"

#include <pixvet/fix.h>

static PyObject *check(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *source, *settings;
    struct call call;
    if (!PyArg_ParseTuple(arguments, "OO", &source, &settings) ||
        !begin_call(&call, source, settings))
        return NULL;
    const struct pixvet_report *report = pixvet_check(&call.input, &call.options);
    PyObject *json = end_call(&call) ? report_as_json(report, call.input.name) : NULL;
    pixvet_report_free(report);
    return json;
}

static PyObject *decode(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *source, *settings, *class;
    long long frame;
    unsigned flags;
    struct call call;
    if (!PyArg_ParseTuple(arguments, "OOLIO!", &source, &settings, &frame, &flags, &PyType_Type,
                          &class))
        return NULL;
    if (!is_pixels_class((PyTypeObject *)class))
        return PyErr_Format(PyExc_TypeError, "the class of an image must derive from Pixels");
    if (!begin_call(&call, source, settings))
        return NULL;

    struct pixvet_image *image;
    const struct pixvet_report *report;
    const enum pixvet_decode_status status =
        pixvet_decode(&call.input, &call.options, frame, flags, &image, &report);
    PyObject *json = end_call(&call) ? report_as_json(report, call.input.name) : NULL;
    pixvet_report_free(report);
    if (!json || !image) {
        pixvet_image_free(image);
        return json ? Py_BuildValue("iNOII", (int)status, json, Py_None, 0U, 0U) : NULL;
    }
    const unsigned numerator = image->duration_numerator, denominator = image->duration_denominator;
    return Py_BuildValue("iNNII", (int)status, json, wrap_image((PyTypeObject *)class, image),
                         numerator, denominator);
}

static PyObject *describe_change(const struct pixvet_change *change)
{
    PyObject *offset =
        change->offset < 0 ? Py_NewRef(Py_None) : PyLong_FromLongLong(change->offset);
    return Py_BuildValue("{sssssOsNsKsL}", "rule", change->rule->id, "description",
                         change->description, "unsafe", change->unsafe ? Py_True : Py_False,
                         "offset", offset, "count", (unsigned long long)change->count,
                         "size_change", (long long)change->size_change);
}

static PyObject *describe_fix(const struct pixvet_fix_result *result, const char *path)
{
    PyObject *changes = PyList_New((Py_ssize_t)result->change_count);
    for (size_t i = 0; changes && i < result->change_count; i++) {
        PyObject *change = describe_change(pixvet_fix_change(result, i));
        if (!change || PyList_SetItem(changes, (Py_ssize_t)i, change) != 0)
            Py_CLEAR(changes);
    }
    PyObject *before = changes ? report_as_json(result->before, path) : NULL;
    PyObject *after = before ? report_as_json(result->after, path) : NULL;
    /* It takes over the objects marked N, and passes on the exception if one of them is NULL. */
    return Py_BuildValue("ssy#NNN", pixvet_fix_outcome_name(result->outcome), result->reason,
                         (const char *)result->data, (Py_ssize_t)result->size, changes, before,
                         after);
}

static PyObject *fix(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *source, *settings;
    unsigned flags;
    struct call call;
    if (!PyArg_ParseTuple(arguments, "OOI", &source, &settings, &flags) ||
        !begin_call(&call, source, settings))
        return NULL;
    const struct pixvet_fix_result *result =
        pixvet_fix(&call.input, &call.options, flags, NULL, NULL);
    PyObject *description = end_call(&call) ? describe_fix(result, call.input.name) : NULL;
    pixvet_fix_free(result);
    return description;
}

static PyObject *unreadable(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *path, *cause;
    if (!PyArg_ParseTuple(arguments, "yy", &path, &cause))
        return NULL;
    const struct pixvet_report *report = pixvet_report_unreadable(cause);
    PyObject *json = report_as_json(report, path);
    pixvet_report_free(report);
    return json;
}

static int fill_module(PyObject *module)
{
    static const struct {
        const char *name;
        long value;
    } constants[] = {
        {"STILL_IMAGE", PIXVET_STILL_IMAGE},           {"DECODE_8_BITS", PIXVET_DECODE_8_BITS},
        {"DECODE_SALVAGE", PIXVET_DECODE_SALVAGE},     {"DECODE_DAMAGED", PIXVET_DECODE_DAMAGED},
        {"DECODE_NO_FRAME", PIXVET_DECODE_NO_FRAME},   {"FIX_UNSAFE", PIXVET_FIX_UNSAFE},
        {"ENGINE_REFERENCE", PIXVET_ENGINE_REFERENCE}, {"ENGINE_FAST", PIXVET_ENGINE_FAST},
        {"ENGINE_BOTH", PIXVET_ENGINE_BOTH},
    };
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++)
        if (PyModule_AddIntConstant(module, constants[i].name, constants[i].value) != 0)
            return -1;

    struct pixvet_options defaults;
    pixvet_options_init(&defaults);
    PyObject *max_file_size = PyLong_FromUnsignedLongLong(defaults.max_file_size);
    PyObject *class = max_file_size ? make_pixels_class(module) : NULL;
    const bool added = class && PyModule_AddObjectRef(module, "Pixels", class) == 0 &&
                       PyModule_AddObjectRef(module, "MAX_FILE_SIZE", max_file_size) == 0;
    Py_XDECREF(class);
    Py_XDECREF(max_file_size);
    return added ? PyModule_AddStringConstant(module, "VERSION", pixvet_version()) : -1;
}

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void)
{
    static PyMethodDef functions[] = {
        {"check", check, METH_VARARGS, NULL},
        {"decode", decode, METH_VARARGS, NULL},
        {"fix", fix, METH_VARARGS, NULL},
        {"unreadable", unreadable, METH_VARARGS, NULL},
        {NULL, NULL, 0, NULL},
    };
    static PyModuleDef_Slot slots[] = {{Py_mod_exec, fill_module}, {0, NULL}};
    static PyModuleDef definition = {
        .m_base = PyModuleDef_HEAD_INIT,
        .m_name = "pixvet._native",
        .m_methods = functions,
        .m_slots = slots,
    };
    return PyModuleDef_Init(&definition);
}
