/* RFC 9649 2.7.1.1 and 2.7.2: animations, and the canvas after each of their frames. */
#include "webp_parts.h"

enum {
    DISPOSE = 1,
    OVERWRITE = 2,
};

static struct buf *frame(struct family *f)
{
    return anmf(vp8l(opaque_picture(f)));
}

static struct buf *animation(struct family *f, unsigned flags, struct buf *frames)
{
    return WEBP(vp8x(f, HAS_ANIMATION | flags), anim(f), frames);
}

static struct buf *placed(uint32_t x, uint32_t y, unsigned flags, const struct picture *picture)
{
    return chunk("ANMF",
                 JOIN(anmf_data(picture->pool, x, y, picture->width, picture->height, flags),
                      vp8l(picture)));
}

/* Says that the findings of a part are in a frame. */
static struct buf *in_frame(int64_t index, struct buf *part)
{
    for (struct mark *mark = part->marks; mark; mark = mark->next)
        mark->frame = index;
    return part;
}

/* The middle one of three frames has holes, and is blended and disposed of as flags say. */
static void add_compositing_case(struct family *f, const char *name, unsigned flags)
{
    static const uint32_t holed[] = {0xffff8000, 0, 0, 0xff0080ff, 0, 0xff80ff00};
    struct picture *first = picture_solid(f->pool, 6, 5, 0xff404040);
    const struct picture *second = picture_from_argb(f->pool, 3, 2, holed);
    const struct picture *third = picture_solid(f->pool, 2, 1, 0xffffffff);

    struct picture *after_second = picture_copy(first);
    picture_paste(after_second, second, 2, 2, !(flags & OVERWRITE));
    struct picture *after_third = picture_copy(after_second);
    if (flags & DISPOSE)
        picture_clear(after_third, 2, 2, 3, 2);
    picture_paste(after_third, third, 4, 4, true);

    CASE(f, name, "rfc9649 2.7.2", "Three frames; the second has transparent pixels",
         WEBP(chunk("VP8X", vp8x_data(f->pool, HAS_ANIMATION | HAS_ALPHA, 6, 5)), anim(f),
              placed(0, 0, 0, first), placed(2, 2, flags, second), placed(4, 4, 0, third)),
         .pixels = first, .frames = {first, after_second, after_third},
         .borders = "webp/frame-outside-canvas webp/anmf-reserved");
}

static void add_canvas_cases(struct family *f)
{
    add_compositing_case(f, "blend-keep.webp", 0);
    add_compositing_case(f, "blend-dispose.webp", DISPOSE);
    add_compositing_case(f, "overwrite-keep.webp", OVERWRITE);
    add_compositing_case(f, "overwrite-dispose.webp", OVERWRITE | DISPOSE);

    const struct picture *dot = picture_solid(f->pool, 2, 1, 0xff2040c0);
    struct picture *canvas = picture_new(f->pool, WIDTH, HEIGHT, 8);
    picture_paste(canvas, dot, 2, 0, false);
    CASE(f, "canvas-uncovered.webp", "rfc9649 2.7.2", "The only frame covers part of the canvas",
         animation(f, 0, placed(2, 0, 0, dot)), .pixels = canvas, .frames = {canvas});
    CASE(f, "canvas-uncovered-flagged.webp", "rfc9649 2.7.2",
         "The Alpha flag is set for the part of the canvas that the frame leaves bare",
         animation(f, HAS_ALPHA, placed(2, 0, 0, dot)), .pixels = canvas, .frames = {canvas},
         .borders = "webp/flag-unused");

    const struct picture *black = picture_solid(f->pool, WIDTH, HEIGHT, 0xff000000);
    CASE(f, "overwrite-translucent.webp", "rfc9649 2.7.1.1",
         "A translucent frame overwrites another",
         animation(f, HAS_ALPHA,
                   JOIN(placed(0, 0, 0, black), placed(0, 0, OVERWRITE, translucent_picture(f)))),
         .pixels = black, .frames = {black, translucent_picture(f)});

    const char *outside = "webp/frame-outside-canvas";
    const struct picture *wide = picture_solid(f->pool, 3, 1, 0xff2040c0);
    CASE(f, "frame-past-right.webp", "rfc9649 2.7.2", "A frame passes the right edge by a pixel",
         animation(
             f, 0,
             JOIN(frame(f), in_frame(1, error_at(AT_DATA, 0, outside, placed(2, 0, 0, wide))))));
    CASE(f, "frame-past-bottom.webp", "rfc9649 2.7.2", "A frame passes the bottom edge by a pixel",
         animation(f, 0, in_frame(0, error_at(AT_DATA + 3, 0, outside, placed(0, 2, 0, dot)))));
    struct buf *too_wide = anmf_data(f->pool, 0, 0, WIDTH + 1, HEIGHT, 0);
    put_buf(too_wide, error_at(AT_DATA + 1, 0, "webp/frame-size-mismatch", vp8l(black)));
    CASE(f, "frame-size-past-canvas.webp", "rfc9649 2.7.1.1",
         "A frame claims to be wider than the canvas, which its bitstream fits",
         animation(f, 0, chunk("ANMF", too_wide)));
    CASE(f, "frame-size-differs.webp", "rfc9649 2.7.1.1", "A frame is larger than its bitstream",
         animation(f, 0, anmf(error_at(AT_DATA + 1, 0, "webp/frame-size-mismatch", vp8l(dot)))));
}

static void add_flag_cases(struct family *f)
{
    const struct picture *image = opaque_picture(f);
    CASE(f, "every-chunk.webp", "rfc9649 2.7", "Every chunk of an animation, in the listed order",
         WEBP(vp8x(f, HAS_ANIMATION | HAS_ICC | HAS_EXIF), iccp(f), anim(f),
              anmf(JOIN(vp8l(image), unknown(f))), frame(f), exif(f), unknown(f)),
         .pixels = image, .frames = {image, image},
         .borders = "webp/anim-missing webp/anim-repeated webp/anim-size webp/anim-extra-fields "
                    "webp/animation-flag-missing webp/still-in-animation webp/frames-missing "
                    "webp/anmf-size webp/frame-empty webp/frame-size-mismatch webp/chunk-in-frame "
                    "webp/extra-chunk-position");
    CASE(f, "anim-in-still.webp", "rfc9649 2.7.1.1", "A still image has an ANIM chunk",
         WEBP(vp8x(f, 0), anim(f), vp8l(image)), .pixels = image, .borders = "webp/anmf-in-still");
    CASE(f, "frame-in-still.webp", "rfc9649 2.7.1.1", "A still image has an ANMF chunk",
         WEBP(vp8x(f, 0), vp8l(image),
              warning_at(0, 0, "webp/anmf-in-still",
                         anmf(vp8l(picture_solid(f->pool, WIDTH, HEIGHT, 0xff000000))))),
         .pixels = image);
    CASE(f, "flag-clear.webp", "rfc9649 2.7", "An animation lacks its flag",
         WEBP(error_at(AT_DATA, 1, "webp/animation-flag-missing", vp8x(f, 0)), anim(f), frame(f)),
         .pixels = image, .frames = {image});
    CASE(f, "flag-on-still.webp", "rfc9649 2.7.2", "A still image has the Animation flag",
         WEBP(error_at(AT_DATA, 1, "webp/frames-missing", vp8x(f, HAS_ANIMATION)), vp8l(image)),
         .pixels = image);
    CASE(f, "no-frames.webp", "rfc9649 2.7.2", "An animation ends after its ANIM chunk",
         WEBP(error_at(AT_DATA, 1, "webp/frames-missing", vp8x(f, HAS_ANIMATION)), anim(f)));
    CASE(f, "still-in-animation.webp", "rfc9649 2.7", "A bitstream stands before the first frame",
         animation(f, 0,
                   JOIN(error_at(0, 0, "webp/still-in-animation",
                                 vp8l(picture_solid(f->pool, 1, 1, 0xff000000))),
                        frame(f))),
         .pixels = image, .frames = {image});
    CASE(f, "alpha-after-frames.webp", "rfc9649 2.7", "ALPH follows the last frame",
         animation(f, 0, JOIN(frame(f), error_at(0, 0, "webp/still-in-animation", alph(f)))),
         .pixels = image, .frames = {image});
    CASE(
        f, "frame-before-alpha.webp", "rfc9649 2.7.1.1", "ANMF precedes the ALPH of a still image",
        WEBP(vp8x(f, HAS_ALPHA), warning_at(0, 0, "webp/anmf-in-still", frame(f)), alph(f), vp8(f)),
        .pixels = veiled_picture(f));
}

/* A case of one sound frame among other chunks. */
static void add_one_frame_case(struct family *f, const char *name, const char *clause,
                               const char *description, const struct buf *file)
{
    CASE(f, name, clause, description, file, .pixels = opaque_picture(f),
         .frames = {opaque_picture(f)});
}

static void add_anim_cases(struct family *f)
{
    struct buf *head = vp8x(f, HAS_ANIMATION);
    add_one_frame_case(
        f, "anim-missing.webp", "rfc9649 2.7.1.1", "There is no ANIM chunk",
        WEBP(error_at(AT_DATA, 1, "webp/anim-missing", vp8x(f, HAS_ANIMATION)), frame(f)));
    add_one_frame_case(f, "anim-late.webp", "rfc9649 2.7", "ANIM follows the frame",
                       WEBP(head, frame(f), error_at(0, 0, "webp/chunk-order", anim(f))));
    add_one_frame_case(
        f, "anim-twice.webp", "rfc9649 2.7", "There are two ANIM chunks",
        WEBP(head, anim(f), warning_at(0, 0, "webp/anim-repeated", anim(f)), frame(f)));
    struct buf *data = first_bytes(5, anim_data(f->pool, 0, 0));
    add_one_frame_case(
        f, "anim-5-bytes.webp", "rfc9649 2.7.1.1", "ANIM lacks its last byte",
        WEBP(head, error_at(AT_SIZE, 0, "webp/anim-size", chunk("ANIM", data)), frame(f)));
    data = JOIN(anim_data(f->pool, 0, 0), BYTES(f->pool, "\0"));
    add_one_frame_case(f, "anim-7-bytes.webp", "rfc9649 2.7.1.1", "ANIM has a byte too many",
                       WEBP(head,
                            warning_at(AT_SIZE, 0, "webp/anim-extra-fields", chunk("ANIM", data)),
                            frame(f)));
    add_one_frame_case(
        f, "background.webp", "rfc9649 2.7.1.1",
        "The background is translucent without the Alpha flag, and the loop count is the largest",
        WEBP(head, chunk("ANIM", anim_data(f->pool, 0x80ff8040, 65535)), frame(f)));
}

static void add_frame_data_cases(struct family *f)
{
    const struct picture *image = opaque_picture(f);
    const char *clause = "rfc9649 2.7.1.1", *position = "webp/extra-chunk-position";
    struct buf *data = first_bytes(15, anmf_data(f->pool, 0, 0, WIDTH, HEIGHT, 0));
    CASE(f, "anmf-15-bytes.webp", clause, "ANMF lacks the last byte of its fields",
         animation(f, 0, error_at(AT_SIZE, 0, "webp/anmf-size", chunk("ANMF", data))));
    CASE(f, "frame-empty.webp", clause, "The second frame has its fields and nothing else",
         animation(f, 0,
                   JOIN(frame(f),
                        in_frame(1, error_at(0, 0, "webp/frame-empty", anmf(buf_new(f->pool)))))));
    add_one_frame_case(
        f, "anmf-reserved.webp", clause, "The lowest reserved bit of ANMF is set",
        animation(f, 0, error_at(AT_DATA + 15, 2, "webp/anmf-reserved", placed(0, 0, 4, image))));
    add_one_frame_case(
        f, "exif-in-frame.webp", clause, "EXIF is inside a frame",
        animation(f, 0, anmf(JOIN(vp8l(image), error_at(0, 0, "webp/chunk-in-frame", exif(f))))));
    add_one_frame_case(
        f, "frame-in-frame.webp", clause, "ANMF is inside a frame",
        animation(f, 0, anmf(JOIN(vp8l(image), error_at(0, 0, "webp/chunk-in-frame", frame(f))))));
    add_one_frame_case(
        f, "two-bitstreams.webp", "rfc9649 2.7.2", "A frame has two VP8L chunks",
        animation(
            f, 0,
            anmf(JOIN(vp8l(image), error_at(0, 0, "webp/frame-bitstream-repeated", vp8l(image))))));
    add_one_frame_case(
        f, "unknown-before-bitstream.webp", "rfc9649 2.7.1.6", "An unknown chunk opens a frame",
        animation(f, 0, anmf(JOIN(warning_at(0, 0, position, unknown(f)), vp8l(image)))));
    CASE(f, "unknown-between-frames.webp", "rfc9649 2.7.1.6", "An unknown chunk parts two frames",
         animation(f, 0, JOIN(frame(f), warning_at(0, 0, position, unknown(f)), frame(f))),
         .pixels = image, .frames = {image, image});
    CASE(f, "exif-between-frames.webp", "rfc9649 2.7", "EXIF parts two frames",
         animation(f, HAS_EXIF, JOIN(frame(f), exif(f), frame(f))), .pixels = image,
         .frames = {image, image});

    const struct picture *veiled = veiled_picture(f);
    CASE(f, "lossy-frames.webp", clause, "Two lossy frames, one with alpha, and a lossless one",
         animation(f, HAS_ALPHA, JOIN(anmf(JOIN(alph(f), vp8(f))), anmf(vp8(f)), frame(f))),
         .pixels = veiled, .frames = {veiled, lossy_picture(f), image},
         .borders = "webp/frame-alph-repeated webp/frame-bitstream-repeated");
    CASE(
        f, "two-alphas.webp", "rfc9649 2.7.2", "A frame has two ALPH chunks",
        animation(f, HAS_ALPHA,
                  anmf(JOIN(alph(f), error_at(0, 0, "webp/frame-alph-repeated", alph(f)), vp8(f)))),
        .pixels = veiled, .frames = {veiled});
    const struct vp8l_options faulty = {.fault = VP8L_FAULT_CACHE_BITS};
    CASE(f, "two-faulty-frames.webp", "rfc9649 3.6.2.3", "Frames 0 and 2 have illegal cache sizes",
         animation(f, 0,
                   JOIN(in_frame(0, anmf(chunk("VP8L", vp8l_stream(image, &faulty)))), frame(f),
                        in_frame(2, anmf(chunk("VP8L", vp8l_stream(image, &faulty)))))),
         .refuse = "rfc9649 3.6.2.3");
}

static void add_lossy_cases(struct family *f)
{
    static const uint32_t holes[] = {0xff000000, 0, 0xff000000, 0, 0, 0xff000000, 0, 0xff000000};
    const struct picture *mask = picture_from_argb(f->pool, WIDTH, HEIGHT, holes);
    struct picture *first = picture_solid(f->pool, 6, 5, 0xff404040), *second = picture_copy(first);
    picture_paste(second, picture_with_alpha(lossy_picture(f), mask), 2, 2, true);
    struct picture *third = picture_copy(second);
    picture_clear(third, 2, 2, WIDTH, HEIGHT);
    picture_paste(third, lossy_picture(f), 0, 0, true);
    CASE(f, "lossy-blend-dispose.webp", "rfc9649 2.7.2",
         "A lossy frame with holes is blended and disposed of, and the next has no alpha",
         WEBP(chunk("VP8X", vp8x_data(f->pool, HAS_ANIMATION | HAS_ALPHA, 6, 5)), anim(f),
              placed(0, 0, 0, first),
              chunk("ANMF", JOIN(anmf_data(f->pool, 2, 2, WIDTH, HEIGHT, DISPOSE),
                                 chunk("ALPH", alph_data(mask, (struct alph_options){0})), vp8(f))),
              anmf(vp8(f))),
         .pixels = first, .frames = {first, second, third});

    struct keyframe *cut = lossy_frame(f);
    cut->finishes[1].kind = FINISH_CUT;
    CASE(f, "lossy-frame-cut.webp", "rfc6386 9.5", "The tokens of the second frame end early",
         animation(f, 0, JOIN(frame(f), in_frame(1, anmf(chunk("VP8 ", keyframe_data(cut)))))),
         .pixels = opaque_picture(f), .frames = {opaque_picture(f)});
}

RECIPES(webp_animation)
{
    add_lossy_cases(f);
    add_canvas_cases(f);
    add_flag_cases(f);
    add_anim_cases(f);
    add_frame_data_cases(f);
}
