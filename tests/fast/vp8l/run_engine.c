#include "run_engine.h"

#include <string.h>

#include "core/lifetime.h"
#include "fast/fast.h"
#include "tests/support/segments.h"

static enum outcome run_engine(const struct run *run, uint8_t *pixels, struct facts *facts)
{
    struct pixvet_options options = default_options;
    options.simd = run->simd;
    options.max_memory = run->max_memory;
    const struct pixvet_input input = {
        .struct_size = sizeof input, .memory = run->stream->data, .size = run->stream->size};
    struct session session;
    EXPECT(session_open(&session, &input, &options), "no memory");
    const uint64_t held = session.memory_held;
    const struct job job = {
        .kind = JOB_VP8L,
        .stream = {.next_segment = next_random_segment, .segment_kind = run->largest_piece + 1},
        .width = run->picture->width,
        .height = run->picture->height,
        .vp8l.wants_transparency = true,
        .canvas = {.pixels = pixels, .depth = 8},
    };
    const enum outcome outcome = fast_decode_vp8l(&session, &job, facts);
    EXPECT(session.memory_held == held, "a leak");
    pixvet_report_free(session_close(&session));
    return outcome;
}

static bool has_transparency(const struct picture *picture)
{
    for (size_t i = 3; i < picture->size; i += 4)
        if (picture->rgba[i] != 255)
            return true;
    return false;
}

void expect_outcome(const struct run *run, enum outcome expected, const char *label)
{
    uint8_t *pixels = malloc(run->picture->size);
    EXPECT(pixels, "no memory");
    for (int decodes = 0; decodes <= 1; decodes++) {
        struct facts facts = {0};
        const enum outcome outcome = run_engine(run, decodes ? pixels : NULL, &facts);
        EXPECT(outcome == expected, "%s, decodes %d: %d, not %d", label, decodes, outcome,
               expected);
        if (pixels_survive(outcome))
            EXPECT(facts.any_transparency == has_transparency(run->picture), "%s, decodes %d",
                   label, decodes);
    }
    if (pixels_survive(expected))
        EXPECT(memcmp(pixels, run->picture->rgba, run->picture->size) == 0, "%s", label);
    free(pixels);
}
