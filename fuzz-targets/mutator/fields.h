/*
 * Edits of a coded stream's fields: code lengths, block headers, transforms and symbols. They lie
 * at any bit, so the reference engine's trace is used to find them.
 */
#ifndef FUZZ_MUTATOR_FIELDS_H
#define FUZZ_MUTATOR_FIELDS_H

#include "fuzz-targets/mutator/mutation.h"

enum stream_kind {
    ZLIB_STREAM,
    VP8L_STREAM, /* with its header */
};

/* Changes a field's value; or swaps, repeats or removes fields or whole structures. */
void edit_fields(struct dice *dice, enum stream_kind kind, struct blob *stream);

/* The bit after the last pixel if spare bits follow it, else 0. */
size_t vp8l_end_bit(struct span stream);

#endif
