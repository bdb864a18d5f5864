/* Whole key frames against the pixels that the corpus writer states, at the engine's thresholds. */
#include "core/lifetime.h"
#include "corpus/writers/vp8/random_frame.h"
#include "corpus/writers/vp8/writer.h"
#include "fast/vp8/partition.h"
#include "tests/fast/levels.h"
#include "tests/fast/run_job.h"

static struct dice dice = {.state = 1};

static struct job job_of(const struct keyframe *frame, const struct buf *data)
{
    const uint8_t *tag = data->data;
    return (struct job){.kind = JOB_VP8,
                        .stream.offset = KEYFRAME_PLAIN_BYTES,
                        .width = frame->width,
                        .height = frame->height,
                        .canvas.depth = 8,
                        .vp8.first_partition_size =
                            (uint32_t)(tag[0] | tag[1] << 8 | tag[2] << 16) >> 5};
}

static void expect_canvas(struct job job, const struct buf *data, enum pixvet_simd level,
                          enum outcome expected, const uint8_t *pixels)
{
    const struct pixvet_options options = options_at(level);
    const size_t size = (size_t)canvas_size(&job);
    job.canvas.pixels = pixels ? tight_block(size) : NULL;
    const enum outcome outcome = run_job(job, data->data, data->size, &options);
    EXPECT(outcome == expected, "%ux%u at level %d: outcome %d, not %d", job.width, job.height,
           level, outcome, expected);
    EXPECT(!pixels || !memcmp(job.canvas.pixels, pixels, size), "%ux%u at level %d, planes %d",
           job.width, job.height, level, job.canvas.planes);
    free(job.canvas.pixels);
}

/* Checks, decodes to planes, and decodes to RGBA. Returns the size of the frame. */
static size_t expect_frame(const struct keyframe *frame, enum outcome expected)
{
    const struct coded_keyframe coded = keyframe_write(frame);
    EXPECT(pixels_survive(expected) == (coded.picture != NULL), "the writer disagrees");
    const size_t count = (size_t)frame->width * frame->height;
    uint8_t *alpha = coded.picture && random_below(2) ? random_block(count) : NULL;
    for (size_t i = 0; alpha && i < count; i++)
        coded.picture->rgba[4 * i + 3] = alpha[i];
    for (enum pixvet_simd level = PIXVET_SIMD_AUTO; next_level(&level);) {
        struct job job = job_of(frame, coded.data);
        expect_canvas(job, coded.data, level, expected, NULL);
        if (!coded.picture)
            continue;
        job.vp8.alpha = alpha;
        expect_canvas(job, coded.data, level, expected, coded.picture->rgba);
        job.canvas.planes = true;
        expect_canvas(job, coded.data, level, expected, coded.planes->data);
    }
    free(alpha);
    return coded.data->size;
}

/* Around a macroblock, a band and its waiting rows, the filter's lag, and a step of colours. */
static void test_sizes(void)
{
    static const uint32_t heights[] = {1,  2,  3,  15, 16, 17, 24, 25, 26,
                                       31, 32, 33, 34, 57, 64, 65, 98};
    static const uint32_t widths[] = {1, 2, 7, 8, 9, 15, 16, 17, 18, 31, 32, 33, 49, 64, 83};
    for (size_t i = 0; i < COUNT_OF(widths) * COUNT_OF(heights); i++) {
        struct pool pool = {0};
        expect_frame(keyframe_any(&pool, widths[i % COUNT_OF(widths)],
                                  heights[i / COUNT_OF(widths)], true, &dice),
                     OUTCOME_CLEAN);
        pool_release(&pool);
    }
}

/* The faults that are left out lie in the ten plain bytes, which are the walk's. */
static void test_faults(void)
{
    for (enum keyframe_fault fault = KEYFRAME_FAULT_TOKEN_PARTITIONS; fault < KEYFRAME_FAULT_COUNT;
         fault++) {
        for (size_t trial = 0; fault != KEYFRAME_FAULT_HIDDEN && trial < 30; trial++) {
            struct pool pool = {0};
            const uint32_t width = 1 + random_below(40), height = 1 + random_below(50);
            struct keyframe *frame = keyframe_any(&pool, width, height, true, &dice);
            keyframe_plant(frame, fault, &dice);
            expect_frame(frame, fault < KEYFRAME_FAULT_CLAMPING_NEEDED ? OUTCOME_FAILED
                                                                       : OUTCOME_IRREGULAR);
            pool_release(&pool);
        }
    }
}

/* Every token is the largest, at the worst odds: this is what the look-ahead must cover. */
static struct keyframe *costly_frame(struct pool *pool, uint32_t columns, uint32_t rows)
{
    struct keyframe *frame = keyframe_new(pool, 16 * columns, 16 * rows);
    for (size_t i = 0; i < KEYFRAME_TOKEN_PROBABILITIES; i++)
        frame->token_probabilities[i] = option_of(255);
    for (size_t i = 0; i < keyframe_macroblock_count(frame); i++) {
        frame->macroblocks[i].skipped = false;
        for (size_t token = 0; token < (size_t)16 * KEYFRAME_BLOCKS; token++)
            if (token % 16 || token / 16 >= AT_U_BLOCKS)
                frame->macroblocks[i].blocks[token / 16].values[token % 16] = -2048;
    }
    return frame;
}

static void test_long_token_partitions(void)
{
    struct pool pool = {0};
    for (uint32_t columns = 1; columns <= 13; columns++) {
        struct keyframe *frame = costly_frame(&pool, columns, 2);
        frame->log2_partitions = columns % 2;
        const size_t each = expect_frame(frame, OUTCOME_CLEAN) / keyframe_macroblock_count(frame);
        EXPECT(each > VP8_LONGEST_MACROBLOCK / 2, "only %zu bytes a macroblock", each);
        frame->finishes[1] = (struct partition_finish){FINISH_TOO_LONG, VP8_BUFFERED};
        expect_frame(frame, OUTCOME_IRREGULAR);
        frame->finishes[1] = (struct partition_finish){FINISH_CUT, 700 * (columns - 1)};
        expect_frame(frame, OUTCOME_FAILED);
    }
    pool_release(&pool);
}

static void test_a_long_first_partition(void)
{
    struct pool pool = {0};
    struct keyframe *frame = keyframe_new(&pool, 1000, 900);
    for (size_t i = 0; i < keyframe_macroblock_count(frame); i++) {
        frame->macroblocks[i].luma_mode = WHOLE_SPLIT;
        for (size_t block = 0; block < 16; block++)
            frame->macroblocks[i].split_modes[block] = (uint8_t)(SPLIT_HE + random_below(7));
    }
    const struct buf *data = keyframe_data(frame);
    EXPECT(job_of(frame, data).vp8.first_partition_size > VP8_BUFFERED, "it is too short");
    expect_frame(frame, OUTCOME_CLEAN);

    struct pixvet_options options = default_options;
    options.max_memory = 256 << 10; /* the planes alone would take five times as much */
    EXPECT(run_job(job_of(frame, data), data->data, data->size, &options) == OUTCOME_CLEAN,
           "checking holds the image");
    pool_release(&pool);
}

int main(void)
{
    test_sizes();
    test_faults();
    test_long_token_partitions();
    test_a_long_first_partition();
    return 0;
}
