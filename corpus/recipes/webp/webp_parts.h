/* The parts that the recipes for the WebP container put together. Each call makes a new one. */
#ifndef CORPUS_RECIPES_WEBP_PARTS_H
#define CORPUS_RECIPES_WEBP_PARTS_H

#include "corpus/recipes/recipe.h"
#include "corpus/writers/alph_writer.h"
#include "corpus/writers/metadata/payloads.h"
#include "corpus/writers/vp8/writer.h"

/* The size of the usual image. */
enum {
    WIDTH = 4,
    HEIGHT = 2,
};

/* A file of these chunks. */
#define WEBP(...) riff_file(JOIN(__VA_ARGS__))

static inline struct buf *chunk(const char *fourcc, const struct buf *data)
{
    struct buf *out = buf_new(data->pool);
    put_riff_chunk(out, fourcc, data);
    return out;
}

static inline struct picture *opaque_picture(struct family *f)
{
    static const uint32_t argb[] = {0xffc00000, 0xff00c000, 0xff0000c0, 0xffffffff,
                                    0xff000000, 0xffc0c000, 0xff00c0c0, 0xffc000c0};
    return picture_from_argb(f->pool, WIDTH, HEIGHT, argb);
}

static inline struct picture *translucent_picture(struct family *f)
{
    struct picture *picture = opaque_picture(f);
    picture->rgba[picture->size - 1] = 254;
    return picture;
}

static inline struct buf *vp8l(const struct picture *picture)
{
    return chunk("VP8L", vp8l_stream(picture, NULL));
}

/* A key frame of the usual size, in which no two pixels are alike. */
static inline struct keyframe *lossy_frame(struct family *f)
{
    struct keyframe *frame = keyframe_new(f->pool, WIDTH, HEIGHT);
    frame->macroblocks[0].blocks[0] = (struct keyframe_block){.values = {0, 40, -25}};
    frame->macroblocks[0].blocks[AT_U_BLOCKS] = (struct keyframe_block){.values = {-60, 30}};
    return frame;
}

static inline struct buf *vp8(struct family *f)
{
    return chunk("VP8 ", keyframe_data(lossy_frame(f)));
}

static inline struct picture *lossy_picture(struct family *f)
{
    return keyframe_write(lossy_frame(f)).picture;
}

/* What alph and vp8 show together. */
static inline struct picture *veiled_picture(struct family *f)
{
    return picture_with_alpha(lossy_picture(f), picture_solid(f->pool, WIDTH, HEIGHT, 0x80000000));
}

static inline struct buf *vp8x(struct family *f, unsigned flags)
{
    return chunk("VP8X", vp8x_data(f->pool, flags, WIDTH, HEIGHT));
}

static inline struct buf *anim(struct family *f)
{
    return chunk("ANIM", anim_data(f->pool, 0, 0));
}

/* A frame of the usual size. */
static inline struct buf *anmf(struct buf *chunks)
{
    return chunk("ANMF", JOIN(anmf_data(chunks->pool, 0, 0, WIDTH, HEIGHT, 0), chunks));
}

/* A header byte, and a raw plane of count bytes. */
static inline struct buf *raw_alph(struct family *f, unsigned header, size_t count)
{
    struct buf *data = buf_new(f->pool);
    put_u8(data, header);
    put_fill(data, 0x80, count);
    return chunk("ALPH", data);
}

static inline struct buf *alph(struct family *f)
{
    return raw_alph(f, 0, (size_t)WIDTH * HEIGHT);
}

static inline struct buf *iccp(struct family *f)
{
    return chunk("ICCP", sound_profile(f->pool, "RGB "));
}

static inline struct buf *exif(struct family *f)
{
    return chunk("EXIF", sound_exif(f->pool));
}

/* Its size is odd, so it ends with a padding byte. */
static inline struct buf *xmp(struct family *f)
{
    return chunk("XMP ", sound_xmp(f->pool));
}

static inline struct buf *unknown(struct family *f)
{
    return chunk("note", BYTES(f->pool, "hi"));
}

#endif
