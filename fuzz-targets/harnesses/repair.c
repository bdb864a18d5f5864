/* pixvet_fix: no pixel changes unless it is restored, no finding is added, and once is enough. */
#include <pixvet/fix.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/support/harness.h"

enum {
    FRAMES_COMPARED = 4
};

static uint64_t times_found(const struct pixvet_report *report, const struct pixvet_rule *rule)
{
    uint64_t count = pixvet_report_omitted(report, rule);
    for (size_t i = 0; i < report->finding_count; i++)
        count += pixvet_report_finding(report, i)->rule == rule;
    return count;
}

static bool is_the_waived_rule(void *user, const struct pixvet_rule *rule)
{
    return rule == *(const struct pixvet_rule **)user;
}

/* It compares whole canvases through the public API, where the library compares hashes of frames.
 */
static void require_same_images(const struct pixvet_input *old, const struct pixvet_input *repaired,
                                const struct pixvet_options *options, uint64_t frame_count)
{
    for (int64_t frame = PIXVET_STILL_IMAGE;
         frame < (int64_t)frame_count && frame < FRAMES_COMPARED; frame++) {
        struct pixvet_image *expected, *actual = NULL;
        if (pixvet_decode(old, options, frame, 0, &expected, NULL) == PIXVET_DECODED &&
            pixvet_decode(repaired, options, frame, 0, &actual, NULL) != PIXVET_DECODE_UNDECIDED) {
            require(actual && actual->size == expected->size && actual->width == expected->width,
                    "a repair lost an image");
            require_same_pixels(expected, "the original", actual->pixels, "the repaired file");
        }
        pixvet_image_free(expected);
        pixvet_image_free(actual);
    }
}

/* Returns whether any of them restores. */
static bool require_honest_changes(const struct pixvet_fix_result *result, size_t old_size,
                                   unsigned flags, const struct pixvet_rule *waived)
{
    bool restores = false;
    int64_t size = (int64_t)old_size;
    for (size_t i = 0; i < result->change_count; i++) {
        const struct pixvet_change *change = pixvet_fix_change(result, i);
        require(!change->unsafe || flags & PIXVET_FIX_UNSAFE, "an unsafe repair was made unasked");
        require(change->rule != waived, "a waived finding was repaired");
        for (const char *text = change->description; *text; text++)
            require(*text >= ' ' && *text <= '~', "a description is not printable ASCII");
        restores |= change->restores;
        size += change->size_change;
    }
    require(result->change_count > 0 && size == (int64_t)result->size,
            "the changes do not add up to the new size");
    return restores;
}

static void require_no_new_finding(const struct pixvet_fix_result *result)
{
    for (size_t i = 0; i < result->after->finding_count; i++) {
        const struct pixvet_rule *rule = pixvet_report_finding(result->after, i)->rule;
        require(times_found(result->after, rule) <= times_found(result->before, rule),
                "a repair added %s", rule->id);
    }
}

static const struct pixvet_rule *any_rule_found(const struct pixvet_input *input,
                                                const struct pixvet_options *options,
                                                struct dice *dice)
{
    const struct pixvet_report *report = pixvet_check(input, options);
    const struct pixvet_rule *rule =
        report->finding_count
            ? pixvet_report_finding(report, below(dice, report->finding_count))->rule
            : NULL;
    pixvet_report_free(report);
    return rule;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    struct pixvet_options options = fuzzing_options(&dice);
    options.engine = PIXVET_ENGINE_FAST;
    struct pixvet_input in_memory = pixvet_input_memory(data, size);
    const struct pixvet_input input = one_in(&dice, 4) ? through_reader(&in_memory) : in_memory;
    const unsigned flags = one_in(&dice, 8)   ? PIXVET_FIX_RESEAL
                           : one_in(&dice, 4) ? 0
                                              : PIXVET_FIX_UNSAFE;
    const struct pixvet_rule *waived =
        one_in(&dice, 8) ? any_rule_found(&input, &options, &dice) : NULL;
    if (one_in(&dice, 16))
        options.max_memory = below(&dice, 1 << 20);

    const struct pixvet_fix_result *result =
        pixvet_fix(&input, &options, flags, is_the_waived_rule, &waived);
    note_rules(result->before);
    require((result->data != NULL) == (result->outcome == PIXVET_FIX_REPAIRED),
            "the outcome belies the bytes");
    require((result->reason != NULL) == (result->outcome >= PIXVET_FIX_DAMAGED),
            "the outcome belies the reason");
    const bool restores = result->data && require_honest_changes(result, size, flags, waived);
    if (result->data && flags != PIXVET_FIX_RESEAL) {
        const struct pixvet_input repaired = pixvet_input_memory(result->data, result->size);
        require(result->after->pixels == PIXVET_PIXELS_INTACT, "a damaged file was written");
        if (!restores) {
            require(result->before->pixels == PIXVET_PIXELS_INTACT, "a repair hid damage");
            require_no_new_finding(result);
        }
        if (result->before->pixels == PIXVET_PIXELS_INTACT)
            require_same_images(&input, &repaired, &options, result->before->frame_count);
        const struct pixvet_fix_result *again =
            pixvet_fix(&repaired, &options, flags, is_the_waived_rule, &waived);
        require(!again->data, "a second run made a repair for %s",
                pixvet_fix_change(again, 0)->rule->id);
        pixvet_fix_free(again);
    }
    pixvet_fix_free(result);
    return 0;
}
