/* RFC 9649 3.6: pixels as literals, copies and cache indices. */
#ifndef CORPUS_WRITERS_VP8L_PIXELS_H
#define CORPUS_WRITERS_VP8L_PIXELS_H

#include "picture.h"
#include "vp8l_options.h"
#include "vp8l_plane.h"

/* 3.8.3: an image from its color-cache-info on. */
void put_coded_image(struct buf *out, struct plane image, enum coded_role role,
                     const struct vp8l_options *options);
/* The picture that coding->tokens spell. */
struct picture *vp8l_expand(struct pool *pool, uint32_t width, uint32_t height,
                            const struct pixel_coding *coding);

#endif
