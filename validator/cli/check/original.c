#include "check/original.h"

#include <stdlib.h>

#include "common/pixels.h"
#include "parse/pam.h"

enum {
    /* A small original is decoded at once, which saves reading it twice. */
    MOST_EAGER_PIXELS = 1 << 22
};

static bool open_pam(struct original *original)
{
    struct problem *problem = &original->problem;
    char *bytes = source_bytes(&original->source, original->options.max_file_size, problem);
    const bool ok =
        bytes && parse_pam(bytes, (size_t)original->source.input.size, &original->still, problem);
    free(bytes);
    original->width = original->still.width;
    original->height = original->still.height;
    return ok;
}

static bool check_pixels_survive(const struct pixvet_report *report, struct problem *problem)
{
    const struct pixvet_finding *loss = first_loss(report);
    return !loss || fail(problem, "%s [%s]", loss->message, loss->rule->id);
}

static void describe(struct original *original, const struct pixvet_report *report)
{
    original->width = (uint32_t)report->width;
    original->height = (uint32_t)report->height;
    original->format = report->format;
    original->frame_count = report->frame_count;
}

static bool decode_original(struct original *original)
{
    const struct pixvet_input *input = &original->source.input;
    struct pixvet_options options = original->options;
    struct deadline deadline;
    deadline_start(&deadline, original->timeout, &options);
    const struct pixvet_report *report;
    enum pixvet_decode_status status =
        pixvet_decode(input, &options, PIXVET_STILL_IMAGE, 0, &original->decoded, &report);
    if (status == PIXVET_DECODED && report->frame_count > 1) {
        pixvet_report_free(report);
        status =
            pixvet_decode_frames(input, &options, 0, add_frame_digest, &original->frames, &report);
    }
    if (status == PIXVET_DECODED)
        original->still = *original->decoded;
    else if (check_pixels_survive(report, &original->problem))
        fail(&original->problem, "%s", decode_obstacle(status));
    pixvet_report_free(report);
    return status == PIXVET_DECODED;
}

bool original_load(struct original *original)
{
    monitor_enter(&original->loading);
    if (!original->still.pixels && !original->failed)
        original->failed = !decode_original(original);
    const bool loaded = !original->failed;
    monitor_leave(&original->loading);
    return loaded;
}

static bool open_image(struct original *original, const struct pixvet_options *options)
{
    const struct pixvet_report *report = check_headers(&original->source.input, options);
    describe(original, report);
    pixvet_report_free(report);
    if ((uint64_t)original->width * original->height <= MOST_EAGER_PIXELS)
        return original_load(original);

    report = pixvet_check(&original->source.input, options);
    const bool usable = check_pixels_survive(report, &original->problem);
    pixvet_report_free(report);
    return usable;
}

bool original_open(struct original *original, const char *path,
                   const struct pixvet_options *options, double timeout)
{
    *original = (struct original){.options = *options, .timeout = timeout, .loading = MONITOR_INIT};
    struct pixvet_options timed = *options;
    struct deadline deadline;
    deadline_start(&deadline, timeout, &timed);
    const struct source_terms terms = {.max_size = options->max_file_size, .deadline = &deadline};
    if (!source_open_on_terms(&original->source, path, &terms, &original->problem))
        return false;
    char start[3];
    if (original->source.input.size >= sizeof start &&
        !source_read(&original->source, start, sizeof start) && is_pam(start, sizeof start))
        return open_pam(original);
    return open_image(original, &timed);
}

void original_close(struct original *original)
{
    if (!original->decoded)
        free(original->still.pixels);
    pixvet_image_free(original->decoded);
    free(original->frames.items);
    source_close(&original->source);
}
