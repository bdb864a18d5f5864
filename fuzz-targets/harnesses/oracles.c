/*
 * The reference against zlib, libpng and libwebp, to catch a misreading that both engines share.
 * What we call clean they must decode, to the same pixels. If they accept what we call invalid,
 * the error must be in the table of known differences, or it is a false alarm.
 */
#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/oracles/oracles.h"
#include "fuzz-targets/support/bare_stream.h"
#include "fuzz-targets/support/harness.h"
#include "reference/reference.h"

/* True if both sides have a result, which must then be the same. */
static bool require_concord(const struct pixvet_report *report, const struct opinion *opinion)
{
    if (is_clean(report)) {
        require(opinion->stance != REJECTS, "%s rejects a clean input: %s", opinion->oracle,
                opinion->complaint);
        return opinion->stance != ABSTAINS && opinion->bytes;
    }
    const struct pixvet_finding *error = unexplained_error(report);
    if (error && opinion->stance == ACCEPTS) {
        print_findings("the reference", report);
        harness_fail("%s accepts an input with %s, which is not a known difference",
                     opinion->oracle, error->rule->id);
    }
    return false;
}

static void compare_on_file(const uint8_t *data, size_t size, const struct pixvet_options *options)
{
    const struct pixvet_input input = pixvet_input_memory(data, size);
    const struct pixvet_report *report;
    struct pixvet_image *image;
    pixvet_decode(&input, options, PIXVET_STILL_IMAGE, 0, &image, &report);
    note_rules(report);
    if (stays_small(report, options) && !has_finding(report, "tool/lossy-unchecked")) {
        const struct opinion opinion = (data[0] == 'R' ? ask_libwebp : ask_libpng)(data, size);
        if (require_concord(report, &opinion)) {
            require(image && image->size == opinion.size, "%s gives an image of another size",
                    opinion.oracle);
            require_same_pixels(image, "the reference", opinion.bytes, opinion.oracle);
        }
        free(opinion.bytes);
    }
    pixvet_image_free(image);
    pixvet_report_free(report);
}

static void compare_on_zlib(const uint8_t *data, size_t size, const struct pixvet_options *options)
{
    const struct pixvet_input input = pixvet_input_memory(data, size);
    struct buffer inflated = {0};
    const struct job job = bare_zlib_job(size, &inflated);
    struct session session;
    require(session_open(&session, &input, options), "cannot open a session");
    reference_engine.run(&session, &job, &(struct facts){0});
    const struct pixvet_report *report = session_close(&session);
    note_rules(report);
    if (report->complete) {
        const struct opinion opinion = ask_zlib(data, size, inflated.size + 4096);
        if (require_concord(report, &opinion))
            require(opinion.size == inflated.size &&
                        (!inflated.size || memcmp(opinion.bytes, inflated.data, opinion.size) == 0),
                    "zlib inflates a clean stream to other bytes");
        free(opinion.bytes);
    }
    release_detached(inflated.data);
    pixvet_report_free(report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    const struct pixvet_options options = fuzzing_options(&dice);
    if (size >= 4 && (memcmp(data, "\x89PNG", 4) == 0 || memcmp(data, "RIFF", 4) == 0))
        compare_on_file(data, size, &options);
    else
        compare_on_zlib(data, size, &options);
    return 0;
}
