/* RFC 9649 3.7.2: simple and normal prefix codes. */
#ifndef CORPUS_WRITERS_VP8L_CODES_H
#define CORPUS_WRITERS_VP8L_CODES_H

#include "vp8l_options.h"

/* 3.7.2.1: gives the used symbols of book their codes, and writes these. */
void put_codebook(struct buf *out, struct codebook *book, struct pixel_coding coding,
                  enum vp8l_fault fault, const struct vp8l_options *options);

#endif
