#include "check/against.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

struct comparison {
    struct original *original;
    const struct pixvet_input *input;
    const struct pixvet_options *options;
    const struct pixvet_report *report;
    struct mismatch *mismatch;
};

/* The text, row and column are in the difference already. */
static void note_mismatch(struct mismatch *mismatch, int64_t frame)
{
    const struct pixvet_rule *rule = pixvet_rule_find("tool/pixels-differ");
    mismatch->finding = (struct pixvet_finding){.rule = rule,
                                                .remedy = rule->remedy,
                                                .message = mismatch->difference.text,
                                                .offset = PIXVET_NONE,
                                                .bit = PIXVET_NONE,
                                                .frame = frame,
                                                .pass = PIXVET_NONE,
                                                .row = mismatch->difference.row,
                                                .column = mismatch->difference.column,
                                                .length = PIXVET_NONE,
                                                .partition = PIXVET_NONE,
                                                .macroblock = PIXVET_NONE};
}

static void note_obstacle(struct mismatch *mismatch, int64_t frame, const char *whose,
                          enum pixvet_decode_status status)
{
    snprintf(mismatch->difference.text, sizeof mismatch->difference.text,
             "%s cannot be compared: %s", whose, decode_obstacle(status));
    note_mismatch(mismatch, frame);
}

/* Keeps the latest report, since a limit may be met at any frame. NULL ends the comparison. */
static struct pixvet_image *decode_frame(struct comparison *comparison, int64_t frame)
{
    struct pixvet_image *image;
    pixvet_report_free(comparison->report);
    const enum pixvet_decode_status status = pixvet_decode(comparison->input, comparison->options,
                                                           frame, 0, &image, &comparison->report);
    if (!image && comparison->report->complete)
        note_obstacle(comparison->mismatch, frame, "the file", status);
    return image;
}

/* Takes over actual. */
static bool compare(struct comparison *comparison, struct pixvet_image *actual,
                    const struct pixvet_image *expected, int64_t frame)
{
    const bool same = same_pixels(actual, expected, &comparison->mismatch->difference);
    pixvet_image_free(actual);
    if (!same)
        note_mismatch(comparison->mismatch, frame);
    return same;
}

static void compare_frame_with(struct comparison *comparison, const struct pixvet_image *expected,
                               int64_t frame)
{
    struct pixvet_image *actual = decode_frame(comparison, frame);
    if (actual)
        compare(comparison, actual, expected, frame);
}

static void compare_frame(struct comparison *comparison, int64_t frame)
{
    const struct original *original = comparison->original;
    struct pixvet_options options = original->options;
    options.allocate = comparison->options->allocate;
    options.release = comparison->options->release;
    options.allocator_user = comparison->options->allocator_user;
    options.cancel = comparison->options->cancel;
    options.cancel_user = comparison->options->cancel_user;

    struct pixvet_image *expected;
    const enum pixvet_decode_status status =
        pixvet_decode(&original->source.input, &options, frame, 0, &expected, NULL);
    if (!expected) {
        note_obstacle(comparison->mismatch, frame, "the original", status);
        return;
    }
    compare_frame_with(comparison, expected, frame);
    pixvet_image_free(expected);
}

/* One pass finds the frame that differs, and only that one is decoded again to say how. */
static void compare_animation(struct comparison *comparison)
{
    const struct original *original = comparison->original;
    struct frame_digests frames = {0};
    pixvet_report_free(comparison->report);
    const enum pixvet_decode_status status = pixvet_decode_frames(
        comparison->input, comparison->options, 0, add_frame_digest, &frames, &comparison->report);
    const struct pixvet_report *ours = comparison->report;
    const int64_t frame = first_differing_frame(&frames, &original->frames);
    if (ours->complete && frame != PIXVET_NONE)
        compare_frame(comparison, frame);
    else if (ours->complete && (status != PIXVET_DECODED || frames.count != original->frames.count))
        note_obstacle(comparison->mismatch,
                      frames.count < ours->frame_count ? (int64_t)frames.count : PIXVET_NONE,
                      "the file", status);
    free(frames.items);
}

static uint64_t picture_count(uint64_t frame_count)
{
    return frame_count ? frame_count : 1;
}

/* Words the difference if the headers alone show one. */
static bool check_shape(const struct pixvet_report *ours, const struct original *original,
                        struct difference *difference)
{
    const uint64_t count = picture_count(ours->frame_count);
    if (count == picture_count(original->frame_count))
        return same_size((uint32_t)ours->width, (uint32_t)ours->height, original->width,
                         original->height, difference);
    snprintf(difference->text, sizeof difference->text,
             "the number of frames is %" PRIu64 ", not %" PRIu64, count,
             picture_count(original->frame_count));
    return false;
}

/* Settles the comparison without holding any pixels, if the two cannot be the same. */
static bool refute_by_shape(struct comparison *comparison)
{
    struct mismatch *mismatch = comparison->mismatch;
    const struct pixvet_report *headers = check_headers(comparison->input, comparison->options);
    const bool same_shape = check_shape(headers, comparison->original, &mismatch->difference);
    pixvet_report_free(headers);
    if (same_shape && original_load(comparison->original))
        return false;

    comparison->report = pixvet_check(comparison->input, comparison->options);
    if (same_shape)
        note_obstacle(mismatch, PIXVET_NONE, "the original", PIXVET_DECODE_UNDECIDED);
    else if (comparison->report->complete && first_loss(comparison->report))
        note_obstacle(mismatch, PIXVET_NONE, "the file", PIXVET_DECODE_DAMAGED);
    else if (comparison->report->complete)
        note_mismatch(mismatch, PIXVET_NONE);
    return true;
}

static void compare_pixels(struct comparison *comparison)
{
    const struct original *theirs = comparison->original;
    struct pixvet_image *still = decode_frame(comparison, PIXVET_STILL_IMAGE);
    if (!still)
        return;
    const uint64_t count = picture_count(comparison->report->frame_count);

    /* The still image of an APNG need not be a frame, and then only a PNG has its counterpart. */
    const bool theirs_is_animated = theirs->frame_count > 0;
    const bool animated = theirs_is_animated || comparison->report->frame_count;
    if (animated && theirs->format != comparison->report->format)
        pixvet_image_free(still);
    else if (!compare(comparison, still, &theirs->still, PIXVET_NONE))
        return;
    if (count > 1)
        compare_animation(comparison);
    else if (theirs_is_animated)
        compare_frame(comparison, 0);
    else if (animated)
        compare_frame_with(comparison, &comparison->original->still, 0);
}

const struct pixvet_report *check_against(struct original *original,
                                          const struct pixvet_input *input,
                                          const struct pixvet_options *options,
                                          struct mismatch *mismatch)
{
    *mismatch = (struct mismatch){.difference = {.row = PIXVET_NONE, .column = PIXVET_NONE}};
    struct comparison comparison = {original, input, options, NULL, mismatch};
    if (!refute_by_shape(&comparison))
        compare_pixels(&comparison);
    return comparison.report;
}
