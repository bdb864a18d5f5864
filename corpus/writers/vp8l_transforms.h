/* RFC 9649 3.5: the forward transforms. */
#ifndef CORPUS_WRITERS_VP8L_TRANSFORMS_H
#define CORPUS_WRITERS_VP8L_TRANSFORMS_H

#include "vp8l_options.h"
#include "vp8l_plane.h"

/* Writes a transform from its presence bit on, and returns the image that it leaves. */
struct plane put_transform(struct buf *out, struct plane image, const struct transform_plan *plan,
                           bool repeated, const struct vp8l_options *options);

#endif
