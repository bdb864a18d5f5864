#include "pixels.h"

#include <string.h>

struct pixels {
    PyObject head;
    struct pixvet_image *image;
    Py_ssize_t shape[3], strides[3];
};

/* The library's 16-bit samples are big-endian, but arrays of those are refused in many places. */
static void use_native_byte_order(struct pixvet_image *image)
{
    for (size_t i = 0; i < image->size; i += 2) {
        const uint16_t sample = (uint16_t)(image->pixels[i] << 8 | image->pixels[i + 1]);
        memcpy(image->pixels + i, &sample, sizeof sample);
    }
}

PyObject *wrap_image(PyTypeObject *subclass, struct pixvet_image *image)
{
    struct pixels *self = (struct pixels *)PyType_GenericAlloc(subclass, 0);
    if (!self) {
        pixvet_image_free(image);
        return NULL;
    }
    if (image->depth == 16) {
        PyThreadState *thread = PyEval_SaveThread();
        use_native_byte_order(image);
        PyEval_RestoreThread(thread);
    }
    const Py_ssize_t width = (Py_ssize_t)image->width, sample = (Py_ssize_t)image->depth / 8;
    const Py_ssize_t shape[3] = {(Py_ssize_t)image->height, width, 4};
    const Py_ssize_t strides[3] = {width * 4 * sample, 4 * sample, sample};
    self->image = image;
    memcpy(self->shape, shape, sizeof shape);
    memcpy(self->strides, strides, sizeof strides);
    return &self->head;
}

static int get_buffer(PyObject *object, Py_buffer *view, int flags)
{
    struct pixels *self = (struct pixels *)object;
    const struct pixvet_image *image = self->image;
    if (!image || (flags & PyBUF_F_CONTIGUOUS) == PyBUF_F_CONTIGUOUS) {
        view->obj = NULL;
        PyErr_SetString(PyExc_BufferError, image ? "the pixels are in rows, not in columns"
                                                 : "only pixvet.decode makes images");
        return -1;
    }
    /* Plain bytes, unless the caller asks for a shape. */
    if (PyBuffer_FillInfo(view, object, image->pixels, (Py_ssize_t)image->size, 0, flags) != 0)
        return -1;
    if (flags & PyBUF_ND) {
        view->ndim = 3;
        view->itemsize = self->strides[2];
        view->shape = self->shape;
        view->strides = view->strides ? self->strides : NULL;
        view->format = view->format && image->depth == 16 ? "H" : view->format;
    }
    return 0;
}

bool is_pixels_class(PyTypeObject *type)
{
    return PyType_GetSlot(type, Py_bf_getbuffer) == (void *)get_buffer;
}

static void destroy(PyObject *object)
{
    PyTypeObject *type = Py_TYPE(object);
    const freefunc free_object = (freefunc)PyType_GetSlot(type, Py_tp_free);
    pixvet_image_free(((struct pixels *)object)->image);
    free_object(object);
    Py_DECREF(type);
}

PyObject *make_pixels_class(PyObject *module)
{
    static PyType_Slot slots[] = {
        {Py_bf_getbuffer, get_buffer},
        {Py_tp_dealloc, destroy},
        {0, NULL},
    };
    static PyType_Spec spec = {
        .name = "pixvet._native.Pixels",
        .basicsize = sizeof(struct pixels),
        .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE | Py_TPFLAGS_DISALLOW_INSTANTIATION,
        .slots = slots,
    };
    return PyType_FromModuleAndSpec(module, &spec, NULL);
}
