/* The passes of the shrinker, in the order of a round. */
#ifndef CORPUS_SHRINK_PASSES_H
#define CORPUS_SHRINK_PASSES_H

#include "search.h"

/* Drops chunks and frames, joins split data, and mends faults that are not needed. */
void shrink_chunks(struct search *search);
/* Crops the canvas, and simplifies each image and its coding. The images must have been drafted. */
void shrink_images(struct search *search);
/* Drops and zeroes bytes within chunks, and after them. */
void shrink_chunk_data(struct search *search);

/* For shrink_images: the header, macroblocks and values of one key frame. */
void shrink_keyframe(struct search *search, size_t chunk);

#endif
