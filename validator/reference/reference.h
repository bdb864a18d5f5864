/* The reference engine: the judge. It follows the specifications line by line, a bit at a time. */
#ifndef REFERENCE_REFERENCE_H
#define REFERENCE_REFERENCE_H

#include "core/engine.h"

extern const struct engine reference_engine;

#endif
