/* Counts and sizes past 8 and 16 bits. These files are made when they are needed. */
#include "corpus/writers/vp8/random_frame.h"
#include "webp_parts.h"

static const struct large_lossless {
    const char *name, *clause, *description;
    uint32_t width, height;
    struct vp8l_options options;
} lossless_images[] = {
    {"lossless-rows-257.webp",
     "3.4",
     "257 rows",
     3,
     257,
     {.transforms = {{.kind = PREDICTING}}, .transform_count = 1}},
    {"lossless-widest.webp",
     "3.4",
     "16,384 columns",
     16384,
     2,
     {.transforms = {{CROSS_COLOR, .size_bits = 9}, {.kind = PREDICTING}}, .transform_count = 2}},
    {"lossless-pixels-70000.webp",
     "3.6.2.2",
     "Copies reach back over 65,535 pixels",
     280,
     250,
     {.coding[AS_ARGB].cache_bits = 11}},
    {"lossless-groups-300.webp",
     "3.7.2.2",
     "300 groups of codes, whose numbers need red as well as green",
     80,
     80,
     {.prefix_bits = 2, .group_count = 300}},
};

static void add_lossless(struct family *f, const struct large_lossless *image)
{
    struct pool pool = {0};
    struct dice dice = {.state = 11};
    struct vp8l_options options = image->options;
    options.dice = &dice;
    const struct picture *picture =
        picture_noise(&pool, image->width, image->height, 0, false, &dice);
    CASE(f, image->name, pool_printf(&pool, "rfc9649 %s", image->clause), image->description,
         lossless_file(vp8l_stream(picture, &options)), .pixels = picture);
    pool_release(&pool);
}

static void add_lossy(struct family *f, const char *name, const char *description, uint32_t width,
                      uint32_t height, unsigned amplitude)
{
    if (!is_wanted(f, name))
        return;
    struct pool pool = {0};
    struct dice dice = {.state = 12};
    struct keyframe *frame = keyframe_new(&pool, width, height);
    frame->log2_partitions = 1;
    frame->filter_level = 20;
    for (size_t i = 0; i < keyframe_macroblock_count(frame); i++)
        keyframe_scatter(frame, &frame->macroblocks[i], amplitude, &dice);
    const struct coded_keyframe coded = keyframe_write(frame);
    const struct picture *alpha = picture_noise(&pool, width, height, 4, false, &dice);
    CASE(f, name, "rfc6386 9.5", description,
         WEBP(chunk("VP8X", vp8x_data(&pool, HAS_ALPHA, width, height)),
              chunk("ALPH", alph_data(alpha, (struct alph_options){.filter = 3})),
              chunk("VP8 ", coded.data)),
         .pixels = picture_with_alpha(coded.picture, alpha));
    pool_release(&pool);
}

static struct buf *frame_at(uint32_t x, uint32_t y, const struct picture *picture)
{
    return chunk("ANMF", JOIN(anmf_data(picture->pool, x, y, picture->width, picture->height, 0),
                              vp8l(picture)));
}

/* Each frame sets one more pixel, as far out as an offset of 514. */
static void add_long_animation(struct family *f)
{
    enum {
        FRAMES = 258
    };
    const struct picture **canvases = pool_take(f->pool, FRAMES + 1, sizeof(struct picture *));
    struct picture *canvas = picture_new(f->pool, 2 * FRAMES, 1, 8);
    struct buf *chunks =
        JOIN(chunk("VP8X", vp8x_data(f->pool, HAS_ANIMATION, canvas->width, 1)), anim(f));
    for (uint32_t i = 0; i < FRAMES; i++) {
        const struct picture *dot = picture_solid(f->pool, 1, 1, 0xff000000 | i * 0x10305);
        put_buf(chunks, frame_at(2 * i, 0, dot));
        picture_paste(canvas, dot, 2 * i, 0, false);
        canvases[i] = picture_copy(canvas);
    }
    CASE(f, "frames-258.webp", "rfc9649 2.7.1.1", "258 frames, at offsets up to 514",
         riff_file(chunks), .pixels = canvases[0], .many_frames = canvases);
}

/* The rounding of a blend is open, so no canvas is stated, and the reference's serve. */
static void add_translucent_animation(struct family *f)
{
    struct dice dice = {.state = 13};
    const struct picture *first = picture_noise(f->pool, 8, 8, 0, false, &dice);
    const struct picture *second = picture_noise(f->pool, 8, 8, 0, false, &dice);
    CASE(f, "blend-translucent.webp", "rfc9649 2.7.1.1",
         "A translucent frame is blended over a translucent canvas",
         WEBP(chunk("VP8X", vp8x_data(f->pool, HAS_ANIMATION | HAS_ALPHA, 8, 8)), anim(f),
              frame_at(0, 0, first), frame_at(0, 0, second)));
}

RECIPES(webp_large)
{
    for (size_t i = 0; i < COUNT_OF(lossless_images); i++)
        if (is_wanted(f, lossless_images[i].name))
            add_lossless(f, &lossless_images[i]);
    add_lossy(f, "lossy-rows-4113.webp", "258 rows of macroblocks, with alpha", 9, 4113, 30);
    add_lossy(f, "lossy-partition-of-64k.webp",
              "A partition's size needs its third byte, as does that of ALPH", 656, 528, 2000);
    if (is_wanted(f, "frames-258.webp"))
        add_long_animation(f);
    add_translucent_animation(f);
}
