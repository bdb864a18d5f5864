/* Makes a file smaller while it keeps some property. docs/codecs.md tells what is tried. */
#ifndef CORPUS_SHRINK_SHRINK_H
#define CORPUS_SHRINK_SHRINK_H

#include "corpus/shrink/property.h"

/* The smallest file for which the test said "kept"; or the original, which it is not asked about.
 */
struct byte_run shrink_file(struct pool *pool, struct byte_run original, shrink_test_fn *test,
                            void *user);

#endif
