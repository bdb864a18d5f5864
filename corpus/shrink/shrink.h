/* Makes a file smaller while it keeps some property. docs/codecs.md tells what is tried. */
#ifndef CORPUS_SHRINK_SHRINK_H
#define CORPUS_SHRINK_SHRINK_H

#include "corpus/shrink/anatomy/chunk_file.h"

enum shrink_answer {
    SHRINK_LOST,
    SHRINK_KEPT,
    SHRINK_STOP, /* Give back the best so far. */
};

/* It is not asked twice about the same bytes, which last only for the call. */
typedef enum shrink_answer shrink_test_fn(void *user, struct byte_run candidate);

/* The smallest file for which the test said "kept"; or the original, which it is not asked about.
 */
struct byte_run shrink_file(struct pool *pool, struct byte_run original, shrink_test_fn *test,
                            void *user);

#endif
