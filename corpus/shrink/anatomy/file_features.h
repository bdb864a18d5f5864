/* Names for what any file uses, by which a decoder's failures are explained. */
#ifndef CORPUS_SHRINK_ANATOMY_FILE_FEATURES_H
#define CORPUS_SHRINK_ANATOMY_FILE_FEATURES_H

#include "chunk_file.h"

#include <pixvet/pixvet.h>

/*
 * Each once, with a space before and after: " png depth-16 filter-paeth ". The rules of the
 * report's findings are among them. In a large file, the coding of the first part stands for the
 * whole.
 */
const char *file_features(struct pool *pool, struct byte_run file,
                          const struct pixvet_report *report);

bool has_feature(const char *features, const char *name);

/* The clause that asks decoders to read the format at all. */
const struct pixvet_clause *general_clause(enum pixvet_format format);
/* The clause that defines a feature or a rule; the general one for a size. */
const struct pixvet_clause *feature_clause(const char *name, enum pixvet_format format);
/* How much a feature says about a cause: a way of coding more than a format, and that than a size.
 */
unsigned feature_rank(const char *name);

#endif
