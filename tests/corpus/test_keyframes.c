/* test-keyframes [COUNT]: the key-frame writer against libwebp, both engines and its own reader. */
#include <pixvet/pixvet.h>
#include <webp/decode.h>

#include "corpus/writers/alph_writer.h"
#include "corpus/writers/riff_writer.h"
#include "corpus/writers/vp8/random_frame.h"
#include "corpus/writers/vp8/writer.h"
#include "tests/support/testing.h"

static const char *const rules[KEYFRAME_FAULT_COUNT] = {
    [KEYFRAME_FAULT_VERSION] = "vp8/version",
    [KEYFRAME_FAULT_FIRST_PARTITION] = "vp8/first-partition",
    [KEYFRAME_FAULT_TOKEN_PARTITIONS] = "vp8/token-partitions",
    [KEYFRAME_FAULT_PARTITION_CUT] = "vp8/partition-short",
    [KEYFRAME_FAULT_PARTITION_EMPTY] = "vp8/partition-short",
    [KEYFRAME_FAULT_PARTITION_START] = "vp8/partition-start",
    [KEYFRAME_FAULT_CLAMPING_NEEDED] = "vp8/clamping-needed",
    [KEYFRAME_FAULT_HIDDEN] = "vp8/hidden-frame",
    [KEYFRAME_FAULT_COLOR_SPACE] = "vp8/color-space",
    [KEYFRAME_FAULT_SEGMENT_DATA_MISSING] = "vp8/segment-data-missing",
    [KEYFRAME_FAULT_FILTER_LEVEL_CLAMP] = "vp8/filter-level-clamp",
    [KEYFRAME_FAULT_COEFFICIENT_RANGE] = "vp8/coefficient-range",
    [KEYFRAME_FAULT_DEQUANTIZED_OVERFLOW] = "vp8/dequantized-overflow",
    [KEYFRAME_FAULT_PARTITION_LENGTH] = "vp8/partition-length",
    [KEYFRAME_FAULT_PARTITION_END] = "vp8/partition-end",
};

static struct keyframe *any_frame(struct pool *pool, bool with_rulings, struct dice *dice)
{
    const uint32_t width = 1 + roll(dice, 50), height = 1 + roll(dice, roll(dice, 8) ? 50 : 150);
    return keyframe_any(pool, width, height, with_rulings, dice);
}

static void expect_libwebp_to_agree(unsigned seed, struct pool *pool, struct dice *dice)
{
    const struct keyframe *frame = any_frame(pool, false, dice);
    const struct coded_keyframe coded = keyframe_write(frame);
    EXPECT(!coded.data->marks, "seed %u has %s", seed, coded.data->marks->rule);

    const struct picture *alpha = picture_noise(pool, frame->width, frame->height, 9, false, dice);
    const struct vp8l_options coding = vp8l_any_options(dice);
    const struct alph_options options = {seed % 4, 0, seed & 4 ? &coding : NULL, dice};
    struct buf *chunks = buf_new(pool);
    put_riff_chunk(chunks, "VP8X", vp8x_data(pool, HAS_ALPHA, frame->width, frame->height));
    put_riff_chunk(chunks, "ALPH", alph_data(alpha, options));
    put_riff_chunk(chunks, "VP8 ", coded.data);
    const struct buf *file = riff_file(chunks);
    const struct picture *expected = picture_with_alpha(coded.picture, alpha);

    uint8_t *rgba = WebPDecodeRGBA(file->data, file->size, NULL, NULL);
    EXPECT(rgba && !memcmp(rgba, expected->rgba, expected->size), "seed %u", seed);
    WebPFree(rgba);
}

static void expect_pixvet_to_agree(unsigned seed, struct coded_keyframe coded)
{
    struct buf *chunks = buf_new(coded.data->pool);
    put_riff_chunk(chunks, "VP8 ", coded.data);
    const struct buf *file = riff_file(chunks);
    const struct pixvet_input input = pixvet_input_memory(file->data, file->size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = seed / KEYFRAME_FAULT_COUNT % 2 ? PIXVET_ENGINE_BOTH : PIXVET_ENGINE_REFERENCE;
    const struct pixvet_report *report;
    struct pixvet_image *image;
    pixvet_decode(&input, &options, PIXVET_STILL_IMAGE, PIXVET_DECODE_PLANES, &image, &report);

    const struct mark *mark = file->marks;
    const struct pixvet_finding *found = pixvet_report_finding(report, 0);
    EXPECT(report->finding_count == (mark != NULL), "seed %u: %s", seed,
           found ? found->message : "none");
    if (mark)
        EXPECT(!strcmp(found->rule->id, mark->rule) && found->offset * 8 + found->bit == mark->at &&
                   found->partition == mark->partition && found->macroblock == mark->macroblock,
               "seed %u: %s", seed, found->message);
    EXPECT(!image == !coded.planes, "seed %u", seed);
    if (image)
        EXPECT(image->size == coded.planes->size &&
                   !memcmp(image->pixels, coded.planes->data, image->size),
               "seed %u", seed);
    pixvet_image_free(image);
    pixvet_report_free(report);
}

static void expect_a_round_trip(unsigned seed, struct pool *pool, struct dice *dice)
{
    struct keyframe *frame = any_frame(pool, true, dice);
    const struct coded_keyframe coded = keyframe_write(frame);
    const struct buf *data = coded.data;
    expect_pixvet_to_agree(seed, coded);
    struct keyframe *read = keyframe_read(pool, data->data, data->size, 100);
    EXPECT(read && !data->marks, "seed %u", seed);
    memcpy(read->finishes, frame->finishes, sizeof read->finishes);
    const struct buf *again = keyframe_data(read);
    EXPECT(again->size == data->size && !memcmp(again->data, data->data, data->size), "seed %u",
           seed);
}

static void expect_one_finding(unsigned seed, struct pool *pool, struct dice *dice)
{
    const enum keyframe_fault fault = 1 + seed % (KEYFRAME_FAULT_COUNT - 1);
    struct keyframe *frame = any_frame(pool, true, dice);
    keyframe_plant(frame, fault, dice);
    const struct coded_keyframe coded = keyframe_write(frame);
    const struct mark *mark = coded.data->marks;
    EXPECT(mark && !mark->next && !strcmp(mark->rule, rules[fault]), "seed %u, %s: %s", seed,
           rules[fault], mark ? coded.data->last_mark->rule : "nothing");
    EXPECT(mark->error == (fault < KEYFRAME_FIRST_WARNING), "seed %u", seed);
    EXPECT(!coded.picture == (fault < KEYFRAME_FAULT_CLAMPING_NEEDED), "seed %u", seed);

    expect_pixvet_to_agree(seed, coded);

    /* Bare data has no pad byte for libwebp to read on into. It does not look for a first 0xff. */
    if (!coded.picture && fault != KEYFRAME_FAULT_PARTITION_START)
        EXPECT(!WebPDecodeRGBA(coded.data->data, coded.data->size, NULL, NULL), "seed %u", seed);
}

int main(int argc, char **argv)
{
    const unsigned count = argc > 1 ? (unsigned)atoi(argv[1]) : 300;
    for (unsigned seed = 0; seed < count; seed++) {
        struct pool pool = {0};
        struct dice dice = {.state = seed};
        expect_libwebp_to_agree(seed, &pool, &dice);
        expect_a_round_trip(seed, &pool, &dice);
        expect_one_finding(seed, &pool, &dice);
        pool_release(&pool);
    }
    return 0;
}
