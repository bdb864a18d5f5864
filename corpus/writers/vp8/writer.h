/* Key frames to bytes and pixels, and back from bytes. */
#ifndef CORPUS_WRITERS_VP8_FRAME_WRITER_H
#define CORPUS_WRITERS_VP8_FRAME_WRITER_H

#include "corpus/writers/picture.h"
#include "keyframe.h"

struct coded_keyframe {
    struct buf *data; /* Of a 'VP8 ' chunk, with a mark for each finding. */
    /* Both are NULL if the pixels are lost. */
    struct buf *planes;      /* Y, U and V, cropped. */
    struct picture *picture; /* Opaque, and converted as libwebp does by default. */
};

struct coded_keyframe keyframe_write(const struct keyframe *frame);
/* The data alone, which is quicker. It lacks the mark for a clamp that was promised away. */
struct buf *keyframe_data(const struct keyframe *frame);

/*
 * The fields of a chunk's data, whatever rules it breaks; missing bytes read as zeros. NULL if it
 * is no key frame, or has no pixels or over max_macroblocks macroblocks.
 */
struct keyframe *keyframe_read(struct pool *pool, const uint8_t *data, size_t size,
                               size_t max_macroblocks);

#endif
