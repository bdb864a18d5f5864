/*
 * The reference against zlib, libpng and libwebp, to catch a misreading that both engines share.
 * What we call clean they must decode, to the same pixels. If they accept what we call invalid,
 * the error must be in the table of known differences, or it is a false alarm.
 */
#include <stdlib.h>
#include <string.h>

#include "core/lifetime.h"
#include "fuzz-targets/oracles/canvases.h"
#include "fuzz-targets/oracles/known_differences.h"
#include "fuzz-targets/oracles/whole_png.h"
#include "fuzz-targets/oracles/whole_webp.h"
#include "fuzz-targets/support/bare_stream.h"
#include "fuzz-targets/support/growth.h"
#include "fuzz-targets/support/tally.h"
#include "reference/reference.h"

/* True if both sides have a result, which must then be the same. */
static bool require_concord(const struct trial *trial, const struct pixvet_report *report,
                            const struct opinion *opinion)
{
    if (opinion->stance == ABSTAINS)
        return false;
    tally_verdicts();
    if (is_clean(report)) {
        require(opinion->stance != REJECTS, "%s rejects a clean input: %s", opinion->oracle,
                opinion->complaint);
        return true;
    }
    const struct pixvet_finding *error =
        opinion->stance == ACCEPTS ? unexplained_error(report, trial->data, trial->size) : NULL;
    if (error) {
        print_findings("the reference", report);
        harness_fail("%s accepts an input with %s, which is not a known difference",
                     opinion->oracle, error->rule->id);
    }
    return false;
}

static void compare_with_oracle(const struct trial *trial, const struct pixvet_report *report,
                                const struct pixvet_image *image)
{
    const bool is_webp = trial->data[0] == 'R';
    struct pool pool = {0};
    struct animation animation = {.pool = &pool};
    const struct opinion opinion = (is_webp ? ask_about_whole_webp : ask_about_whole_png)(
        trial->data, trial->size, &animation);
    if (require_concord(trial, report, &opinion) &&
        !(is_webp && has_frame_that_parts_decoders(trial->data, trial->size))) {
        if (opinion.bytes) {
            require(image && image->size == opinion.size, "%s gives an image of another size",
                    opinion.oracle);
            require_same_pixels(image, "the reference", opinion.bytes, opinion.oracle);
            tally_pixels(image->width, image->height);
        }
        if (animation.count > 0)
            require_same_canvases(trial, &animation);
    }
    free(opinion.bytes);
    pool_release(&pool);
}

static void compare_on_file(const struct trial *trial)
{
    const struct pixvet_input input = pixvet_input_memory(trial->data, trial->size);
    const struct pixvet_report *report;
    struct pixvet_image *image;
    pixvet_decode(&input, &trial->options, PIXVET_STILL_IMAGE, 0, &image, &report);
    note_rules(report);
    if (stays_small(report, &trial->options))
        compare_with_oracle(trial, report, image);
    else
        tally_limit();
    pixvet_image_free(image);
    pixvet_report_free(report);
}

static void compare_on_zlib(const struct trial *trial)
{
    const struct pixvet_input input = pixvet_input_memory(trial->data, trial->size);
    struct buffer inflated = {0};
    const struct job job = bare_zlib_job(trial->size, &inflated);
    struct session session;
    require(session_open(&session, &input, &trial->options), "cannot open a session");
    reference_engine.run(&session, &job, &(struct facts){0});
    const struct pixvet_report *report = session_close(&session);
    note_rules(report);
    if (report->complete) {
        const struct opinion opinion = ask_zlib(trial->data, trial->size, inflated.size + 4096);
        if (require_concord(trial, report, &opinion))
            require(opinion.size == inflated.size &&
                        (!inflated.size || memcmp(opinion.bytes, inflated.data, opinion.size) == 0),
                    "zlib inflates a clean stream to other bytes");
        free(opinion.bytes);
    } else {
        tally_limit();
    }
    release_detached(inflated.data);
    pixvet_report_free(report);
}

static void compare(struct trial *trial)
{
    const uint8_t *data = trial->data;
    if (trial->size >= 4 && (memcmp(data, "\x89PNG", 4) == 0 || memcmp(data, "RIFF", 4) == 0))
        compare_on_file(trial);
    else
        compare_on_zlib(trial);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_and_grow(compare, data, size, GROW_EITHER);
    return 0;
}
