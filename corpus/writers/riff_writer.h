/* The WebP container (RFC 9649 section 2). */
#ifndef CORPUS_WRITERS_RIFF_WRITER_H
#define CORPUS_WRITERS_RIFF_WRITER_H

#include "buf.h"

/* Bytes of a chunk, counted from its FourCC. */
enum {
    AT_SIZE = 4,
    AT_DATA = 8,
};

/* 2.7: the flags of VP8X. */
enum {
    HAS_ANIMATION = 1 << 1,
    HAS_XMP = 1 << 2,
    HAS_EXIF = 1 << 3,
    HAS_ALPHA = 1 << 4,
    HAS_ICC = 1 << 5,
};

/* With a pad byte if needed. data may be NULL. Returns the chunk's offset in out. */
int64_t put_riff_chunk(struct buf *out, const char *fourcc, const struct buf *data);
/* The 12 bytes of the file header, and the chunks. */
struct buf *riff_file(const struct buf *chunks);
/* A simple file of one VP8L chunk. */
struct buf *lossless_file(const struct buf *stream);
/* Overwrites the size of a chunk, or of a file. */
struct buf *with_size(size_t size, struct buf *part);

struct buf *vp8x_data(struct pool *pool, unsigned flags, uint32_t width, uint32_t height);
struct buf *anim_data(struct pool *pool, uint32_t background, unsigned loop_count);
/* The 16 bytes that start ANMF, for even x and y; add the frame's chunks to them. */
struct buf *anmf_data(struct pool *pool, uint32_t x, uint32_t y, uint32_t width, uint32_t height,
                      unsigned flags);

#endif
