/* The cases of corpus/writers/metadata/, each in a small PNG and a small WebP. */
#ifndef CORPUS_RECIPES_METADATA_PAYLOAD_FILES_H
#define CORPUS_RECIPES_METADATA_PAYLOAD_FILES_H

#include "corpus/recipes/recipe.h"
#include "corpus/writers/metadata/payloads.h"

void add_payload_files(struct family *f, enum payload_kind kind);

#endif
