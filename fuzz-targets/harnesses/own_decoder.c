/*
 * Someone's decoder against the reference. It must decode every clean file to the same pixels, with
 * the freedoms that pixvet suite grants. With any other file it may do as it likes, short of
 * crashing, hanging or leaking.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "corpus/likeness.h"
#include "fuzz-targets/own-decoder/decoder.h"
#include "fuzz-targets/support/harness.h"
#include "fuzz-targets/support/plain_chunks.h"
#include "fuzz-targets/support/tally.h"

#pragma weak decoder_frame_under_test

enum {
    DEFAULT_MAX_PIXELS = 1 << 22,
    /* A decoder starts afresh for each frame, so of a long animation only these and the last. */
    FIRST_FRAMES = 8,
};

struct subject {
    struct pixvet_input input;
    struct pixvet_options options;
    uint64_t frame_count;
    bool is_lossy;
};

static uint64_t max_pixels(void)
{
    const char *text = getenv("PIXVET_FUZZ_MAX_PIXELS");
    if (!text)
        return DEFAULT_MAX_PIXELS;
    char *end;
    const unsigned long long pixels = strtoull(text, &end, 10);
    if (*end || pixels < 1 || pixels > UINT32_MAX) {
        fprintf(stderr, "PIXVET_FUZZ_MAX_PIXELS is '%s', not a number from 1 to 2^32 - 1\n", text);
        _Exit(2); /* exit would be taken for a crash on this input */
    }
    return pixels;
}

static struct subject subject_of(const uint8_t *data, size_t size)
{
    struct subject subject = {.input = pixvet_input_memory(data, size)};
    pixvet_options_init(&subject.options);
    subject.options.max_pixels = max_pixels();
    subject.options.max_total_pixels = 4 * subject.options.max_pixels;
    subject.options.max_inflated = 40 * subject.options.max_pixels;
    subject.options.max_total_metadata = 1 << 24;
    subject.options.max_findings = 1;
    struct plain_chunk chunk = {.end = FIRST_RIFF_CHUNK};
    while (size > 0 && data[0] == 'R' && step_into_frames(data, size, &chunk))
        subject.is_lossy |= has_type(&chunk, "VP8 ");
    return subject;
}

static void judge(const char *what, enum decoder_answer answer, const struct decoder_image *image,
                  const struct pixvet_image *expected, const struct freedoms *freedoms)
{
    if (answer == DECODER_SKIPS)
        return;
    require(answer == DECODER_ACCEPTS && image->rgba, "the decoder refuses %s of a valid file",
            what);
    require(image->width == expected->width && image->height == expected->height,
            "the decoder gives %s with %" PRIu32 "x%" PRIu32 " pixels, not %" PRIu32 "x%" PRIu32,
            what, image->width, image->height, expected->width, expected->height);
    const struct pixvet_image actual = {.width = image->width,
                                        .height = image->height,
                                        .depth = 8,
                                        .pixels = image->rgba,
                                        .size = (size_t)4 * image->width * image->height};
    struct unlikeness why;
    require(looks_like(&actual, expected, freedoms, &why), "in %s, %s", what, why.text);
    tally_verdicts();
    tally_pixels(image->width, image->height);
}

/* expected is NULL if the decoder is free. */
static void test_still(const struct subject *subject, const struct pixvet_image *expected)
{
    const bool is_canvas =
        subject->frame_count > 0 && *(const uint8_t *)subject->input.memory == 'R';
    struct pixvet_image *planes = NULL;
    if (expected && subject->is_lossy && !is_canvas)
        pixvet_decode(&subject->input, &subject->options, PIXVET_STILL_IMAGE, PIXVET_DECODE_PLANES,
                      &planes, NULL);
    struct decoder_image image = {0};
    const enum decoder_answer answer =
        decoder_under_test(subject->input.memory, (size_t)subject->input.size, &image);
    const struct freedoms freedoms = {
        .composited = is_canvas, .lossy = subject->is_lossy, .planes = planes};
    if (expected)
        judge("the still image", answer, &image, expected, &freedoms);
    free(image.rgba);
    pixvet_image_free(planes);
}

static void test_frame(const struct subject *subject, uint64_t frame,
                       const struct pixvet_image *expected)
{
    struct decoder_image image = {0};
    const enum decoder_answer answer = decoder_frame_under_test(
        subject->input.memory, (size_t)subject->input.size, (uint32_t)frame, &image);
    char what[32];
    snprintf(what, sizeof what, "frame %" PRIu64, frame);
    const struct freedoms freedoms = {
        .composited = true, .frame = frame, .lossy = subject->is_lossy};
    if (expected)
        judge(what, answer, &image, expected, &freedoms);
    free(image.rgba);
}

static void test_shown_frame(void *user, int64_t frame, const struct pixvet_image *canvas)
{
    const struct subject *subject = user;
    if (frame < FIRST_FRAMES || (uint64_t)frame + 1 == subject->frame_count)
        test_frame(subject, (uint64_t)frame, canvas);
}

static void test_frames(struct subject *subject, bool is_sound)
{
    if (!is_sound)
        test_frame(subject, subject->frame_count - 1, NULL);
    else if (pixvet_decode_frames(&subject->input, &subject->options, 0, test_shown_frame, subject,
                                  NULL) != PIXVET_DECODED)
        tally_limit();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct subject subject = subject_of(data, size);
    const struct pixvet_report *report;
    struct pixvet_image *image;
    pixvet_decode(&subject.input, &subject.options, PIXVET_STILL_IMAGE, 0, &image, &report);
    note_rules(report);
    tally_begin();
    if (stays_small(report, &subject.options)) {
        subject.frame_count = report->frame_count;
        test_still(&subject, is_clean(report) ? image : NULL);
        if (decoder_frame_under_test && report->frame_count > 0)
            test_frames(&subject, is_clean(report));
    } else {
        tally_limit();
    }
    pixvet_image_free(image);
    pixvet_report_free(report);
    return 0;
}
