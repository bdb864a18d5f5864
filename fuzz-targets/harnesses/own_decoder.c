/*
 * Someone's decoder against the reference. It must decode every clean file to the same pixels, and
 * may do as it likes with any other, short of crashing, hanging or leaking.
 */
#include <stdlib.h>

#include "fuzz-targets/own-decoder/decoder.h"
#include "fuzz-targets/support/harness.h"

static void test_decoder(const uint8_t *data, size_t size, const struct pixvet_image *expected)
{
    struct decoder_image image = {0};
    const enum decoder_answer answer = decoder_under_test(data, size, &image);
    if (expected && answer != DECODER_SKIPS) {
        require(answer == DECODER_ACCEPTS && image.rgba, "the decoder refuses a valid file");
        require(image.width == expected->width && image.height == expected->height,
                "the decoder gives %ux%u pixels, not %ux%u", image.width, image.height,
                expected->width, expected->height);
        require_same_pixels(expected, "the reference", image.rgba, "the decoder");
    }
    free(image.rgba);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    const struct pixvet_options options = fuzzing_options(&dice);
    const struct pixvet_input input = pixvet_input_memory(data, size);
    const struct pixvet_report *report;
    struct pixvet_image *image;
    pixvet_decode(&input, &options, PIXVET_STILL_IMAGE, PIXVET_DECODE_8_BITS, &image, &report);
    note_rules(report);
    if (stays_small(report, &options))
        test_decoder(data, size,
                     report->verdict == PIXVET_VALID && is_clean(report) ? image : NULL);
    pixvet_image_free(image);
    pixvet_report_free(report);
    return 0;
}
