/* The property that a file must keep while it is shrunk. */
#ifndef CORPUS_SHRINK_PROPERTY_H
#define CORPUS_SHRINK_PROPERTY_H

#include "corpus/shrink/anatomy/chunk_file.h"

enum shrink_answer {
    SHRINK_LOST,
    SHRINK_KEPT,
    SHRINK_STOP, /* Give back the best so far. */
};

/* It is not asked twice about the same bytes, which last only for the call. */
typedef enum shrink_answer shrink_test_fn(void *user, struct byte_run candidate);

#endif
