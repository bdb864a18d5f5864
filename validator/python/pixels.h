/* The base class of pixvet.Image: it owns a decoded image, and lends it out as a buffer. */
#ifndef PYTHON_PIXELS_H
#define PYTHON_PIXELS_H

#include "call.h"

/* A new reference to the class; NULL with an exception. */
PyObject *make_pixels_class(PyObject *module);

/* Whether this is that class, or derives from it. */
bool is_pixels_class(PyTypeObject *type);

/* An instance of a subclass. It takes the image over, even if it fails. */
PyObject *wrap_image(PyTypeObject *subclass, struct pixvet_image *image);

#endif
