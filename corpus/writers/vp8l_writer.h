/* Lossless WebP bitstreams (RFC 9649 section 3), sound or with one planted fault. */
#ifndef CORPUS_WRITERS_VP8L_WRITER_H
#define CORPUS_WRITERS_VP8L_WRITER_H

#include "picture.h"
#include "vp8l_options.h"
#include "vp8l_pixels.h"

/* The data of a VP8L chunk for an 8-bit picture, with a true alpha hint. options may be NULL. */
struct buf *vp8l_stream(const struct picture *picture, const struct vp8l_options *options);
/* 3.4: the five bytes of the header. */
void put_vp8l_header(struct buf *out, uint32_t width, uint32_t height, bool alpha_is_used);

#endif
