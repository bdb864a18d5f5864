/* RFC 6386 9.5 and section 7: the partitions, and how they begin and end. */
#include "vp8_case.h"

/* One macroblock wide. */
static struct keyframe *partitioned(struct family *f, uint32_t rows, unsigned log2_partitions)
{
    struct keyframe *frame = mixed_frame(f, 1, rows);
    frame->log2_partitions = log2_partitions;
    return frame;
}

static struct keyframe *finished(struct keyframe *frame, unsigned partition, enum finish_kind kind,
                                 unsigned amount)
{
    frame->finishes[partition] = (struct partition_finish){kind, amount};
    return frame;
}

static struct keyframe *with_row_skipped(struct keyframe *frame, size_t row)
{
    frame->has_skip_flags = frame->macroblocks[row].skipped = true;
    frame->skip_probability = 128;
    return frame;
}

/* Varies the frame until a partition can lose a byte of its flush and keep all that it needs. */
static struct keyframe *with_short_flush(struct keyframe *frame, unsigned partition)
{
    finished(frame, partition, FINISH_BARE, 0);
    for (unsigned turn = 0; !keyframe_data(frame)->marks; turn++) {
        frame->macroblocks[0].blocks[0].values[1] = (int16_t)(turn % 50);
        frame->token_probabilities[turn * 11 % KEYFRAME_TOKEN_PROBABILITIES] = option_of(99);
    }
    return frame;
}

static void add_count_cases(struct family *f)
{
    for (unsigned log2 = 0; log2 < 4; log2++) {
        struct keyframe *frame = mixed_frame(f, 2, (1U << log2) + 2);
        frame->log2_partitions = log2;
        VP8(frame, pool_printf(f->pool, "count-%u", 1U << log2), "9.5",
            "The rows take turns among the partitions, and come round again",
            .borders = "vp8/token-partitions");
    }
    VP8(partitioned(f, 2, 3), "more-than-rows", "9.5", "Six of eight partitions have no row");
    VP8(with_row_skipped(partitioned(f, 2, 1), 1), "row-skipped", "9.5",
        "No bool is read from the second partition, though it has a row");
}

static void add_end_cases(struct family *f, unsigned partition, const char *which)
{
#define NAMED(text) pool_printf(f->pool, "%s-" text, which)
#define ENDING(kind, amount) finished(partitioned(f, 4, 1), partition, kind, amount)
    VP8(ENDING(FINISH_SHORTEST, 0), NAMED("shortest"), "7.3", "The shortest that a flush leaves",
        .borders = "vp8/partition-short vp8/partition-length");
    VP8(ENDING(FINISH_LONGEST, 0), NAMED("longest"), "7.3", "The longest that a flush leaves",
        .borders = "vp8/partition-length vp8/partition-end");
    VP8(ENDING(FINISH_TOO_LONG, 0), NAMED("too-long"), "7.3", "A byte longer than any flush leaves",
        .breaks = "vp8/partition-length");
    VP8(with_short_flush(partitioned(f, 4, 1), partition), NAMED("unflushed"), "7.3",
        "A byte shorter than any flush leaves, yet every bool can be read",
        .breaks = "vp8/partition-length");
    VP8(ENDING(FINISH_CUT, 0), NAMED("cut"), "9.5", "It lacks the last byte that its bools need",
        .breaks = "vp8/partition-short");
    VP8(ENDING(FINISH_CUT, 8), NAMED("cut-early"), "9.5", "It lacks nine bytes that its bools need",
        .breaks = "vp8/partition-short");
    VP8(ENDING(FINISH_EMPTY, 0), NAMED("empty"), "9.5", "It has no bytes",
        .breaks = "vp8/partition-short");
    VP8(ENDING(FINISH_HIGH, 0), NAMED("ends-high"), "7.2",
        "It ends 1 above the bottom of its interval", .breaks = "vp8/partition-end");
    VP8(ENDING(FINISH_STRAY_BIT, 0), NAMED("stray-bit"), "7.2",
        "Its last bit, which no bool needs, is set", .breaks = "vp8/partition-end");
    VP8(ENDING(FINISH_OPENS_FF, 0), NAMED("opens-ff"), "7.2", "Its first byte is 0xff",
        .breaks = "vp8/partition-start");
}

/* The first bool of its tokens is as unlikely as can be, and is set. */
static struct keyframe *opening_with_fe(struct family *f)
{
    struct keyframe *frame = keyframe_new(f->pool, 16, 16);
    frame->macroblocks[0].blocks[AT_Y2_BLOCK].values[0] = 1;
    frame->token_probabilities[(size_t)8 * 3 * 11] =
        option_of(255); /* End-of-block, at the start of Y2. */
    return frame;
}

static void add_unused_cases(struct family *f)
{
    VP8(finished(partitioned(f, 1, 2), 2, FINISH_EMPTY, 0), "unused-empty", "7.3",
        "A partition without a row is empty", .breaks = "vp8/partition-length");
    VP8(finished(partitioned(f, 1, 2), 4, FINISH_EMPTY, 0), "unused-last-empty", "9.5",
        "The last partition has no row, and is empty", .breaks = "vp8/partition-short");
    VP8(finished(with_row_skipped(partitioned(f, 2, 2), 1), 2, FINISH_EMPTY, 0),
        "row-skipped-empty", "9.5", "A partition with a row of skipped macroblocks is empty",
        .breaks = "vp8/partition-short");
    VP8(finished(partitioned(f, 1, 2), 2, FINISH_SHORTEST, 0), "unused-1-byte", "7.3",
        "A partition without a row has one byte", .borders = "vp8/partition-length");
    VP8(finished(partitioned(f, 1, 2), 2, FINISH_OPENS_FF, 0), "unused-opens-ff", "7.2",
        "A partition from which no bool is read opens with 0xff", .breaks = "vp8/partition-end");
    VP8(opening_with_fe(f), "opens-fe", "7.2",
        "A partition opens with 0xfe, the most that can be written",
        .borders = "vp8/partition-start");
}

RECIPES(vp8_partitions)
{
    add_count_cases(f);
    add_end_cases(f, 0, "first");
    add_end_cases(f, 1, "inner");
    add_end_cases(f, 2, "last");
    add_unused_cases(f);
}
