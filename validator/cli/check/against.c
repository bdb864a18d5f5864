#include "check/against.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "parse/pam.h"

static bool load_pam(struct original *original, struct problem *problem)
{
    char *bytes = source_bytes(&original->source, original->options.max_file_size, problem);
    const bool ok =
        bytes && parse_pam(bytes, (size_t)original->source.input.size, &original->still, problem);
    free(bytes);
    return ok;
}

static bool load_image(struct original *original, struct problem *problem)
{
    const struct pixvet_input *input = &original->source.input;
    enum pixvet_decode_status status = pixvet_decode(input, &original->options, PIXVET_STILL_IMAGE,
                                                     0, &original->decoded, &original->report);
    if (status == PIXVET_DECODED && original->report->frame_count > 1) {
        pixvet_report_free(original->report);
        status = pixvet_decode_frames(input, &original->options, 0, add_frame_digest,
                                      &original->frames, &original->report);
    }
    if (status == PIXVET_DECODED) {
        original->still = *original->decoded;
        return true;
    }
    for (size_t i = 0; i < original->report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(original->report, i);
        if (!finding->rule->pixels_survive)
            return fail(problem, "%s [%s]", finding->message, finding->rule->id);
    }
    return fail(problem, "%s", decode_obstacle(status));
}

bool original_open(struct original *original, const char *path,
                   const struct pixvet_options *options, struct problem *problem)
{
    *original = (struct original){.options = *options};
    if (!source_open(&original->source, path, options->max_file_size, problem))
        return false;
    char start[3];
    if (original->source.input.size >= sizeof start &&
        !source_read(&original->source, start, sizeof start) && is_pam(start, sizeof start))
        return load_pam(original, problem);
    return load_image(original, problem);
}

void original_close(struct original *original)
{
    if (!original->decoded)
        free(original->still.pixels);
    pixvet_image_free(original->decoded);
    pixvet_report_free(original->report);
    free(original->frames.items);
    source_close(&original->source);
}

struct comparison {
    const struct original *original;
    const struct pixvet_input *input;
    const struct pixvet_options *options;
    const struct pixvet_report *report;
    struct mismatch *mismatch;
};

/* The text, row and column are in the difference already. */
static void note_mismatch(struct mismatch *mismatch, int64_t frame)
{
    mismatch->finding = (struct pixvet_finding){.rule = pixvet_rule_find("tool/pixels-differ"),
                                                .message = mismatch->difference.text,
                                                .offset = PIXVET_NONE,
                                                .bit = PIXVET_NONE,
                                                .frame = frame,
                                                .pass = PIXVET_NONE,
                                                .row = mismatch->difference.row,
                                                .column = mismatch->difference.column};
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
    const bool same_size =
        ours->width == original->report->width && ours->height == original->report->height;
    const int64_t frame = same_size ? first_differing_frame(&frames, &original->frames) : 0;
    if (ours->complete && frame != PIXVET_NONE)
        compare_frame(comparison, frame);
    else if (ours->complete && (status != PIXVET_DECODED || frames.count != original->frames.count))
        note_obstacle(comparison->mismatch,
                      frames.count < ours->frame_count ? (int64_t)frames.count : PIXVET_NONE,
                      "the file", status);
    free(frames.items);
}

static uint64_t picture_count(const struct pixvet_report *report)
{
    return report && report->frame_count ? report->frame_count : 1;
}

static void compare_all(struct comparison *comparison)
{
    const struct pixvet_report *theirs = comparison->original->report;
    struct difference *difference = &comparison->mismatch->difference;
    struct pixvet_image *still = decode_frame(comparison, PIXVET_STILL_IMAGE);
    if (!still)
        return;
    const uint64_t count = picture_count(comparison->report);
    if (count != picture_count(theirs)) {
        pixvet_image_free(still);
        snprintf(difference->text, sizeof difference->text,
                 "the number of frames is %" PRIu64 ", not %" PRIu64, count, picture_count(theirs));
        note_mismatch(comparison->mismatch, PIXVET_NONE);
        return;
    }

    /* The still image of an APNG need not be a frame, and then only a PNG has its counterpart. */
    const bool theirs_is_animated = theirs && theirs->frame_count;
    const bool animated = theirs_is_animated || comparison->report->frame_count;
    if (animated && (!theirs || theirs->format != comparison->report->format))
        pixvet_image_free(still);
    else if (!compare(comparison, still, &comparison->original->still, PIXVET_NONE))
        return;
    if (count > 1)
        compare_animation(comparison);
    else if (theirs_is_animated)
        compare_frame(comparison, 0);
    else if (animated)
        compare_frame_with(comparison, &comparison->original->still, 0);
}

const struct pixvet_report *check_against(const struct original *original,
                                          const struct pixvet_input *input,
                                          const struct pixvet_options *options,
                                          struct mismatch *mismatch)
{
    *mismatch = (struct mismatch){.difference = {.row = PIXVET_NONE, .column = PIXVET_NONE}};
    struct comparison comparison = {original, input, options, NULL, mismatch};
    compare_all(&comparison);
    return comparison.report;
}
