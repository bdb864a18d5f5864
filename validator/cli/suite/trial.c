#include "suite/trial.h"

#include <inttypes.h>
#include <stdlib.h>

#include "corpus/sha256.h"
#include "suite/decoded.h"

struct hearing {
    const struct decoder *decoder;
    struct subject *subject;
    uint64_t most_frames;
    struct trial *trial;
    struct problem *problem;
    bool is_held;
    bool was_refused;
};

static bool is_animation(const struct hearing *hearing)
{
    const struct subject *subject = hearing->subject;
    /* A broken animation may have no frame that counts. */
    return subject->report->frame_count > 0 ||
           (subject->verdict == PIXVET_INVALID &&
            has_feature(subject_features(hearing->subject), "animated"));
}

static uint64_t frames_to_ask(const struct hearing *hearing)
{
    const uint64_t count = hearing->subject->report->frame_count;
    return hearing->decoder->command.has_frame && count ? count : 1;
}

static bool is_asked(const struct hearing *hearing, uint64_t frame)
{
    const uint64_t count = frames_to_ask(hearing), half = hearing->most_frames / 2;
    return !half || count <= hearing->most_frames || frame < half ||
           (count - 1 - frame) % (count / half) == 0;
}

static bool goes_on(const struct hearing *hearing)
{
    return hearing->is_held && hearing->trial->score == SCORE_PASSED && !hearing->was_refused;
}

/* ---- One run ---- */

/* Returns whether the decoder accepted the file. */
static bool score_ending(struct hearing *hearing, const struct workspace *workspace,
                         const struct ending *ending)
{
    struct trial *trial = hearing->trial;
    char *log = workspace_read_log(workspace);
    struct log_excerpt said;
    const char *breakdown =
        find_breakdown(log, ending->signal ? ending->signal : ending->status, &said);
    const char *colon = *said.text ? ": " : "";
    const int number = crash_signal(ending);
    free(log);

    if (ending->timed_out) {
        trial->score = SCORE_HANG;
        return fail(&trial->detail, "it did not end within %g s", hearing->decoder->timeout);
    }
    if (!breakdown && !number && ending->status == 0)
        return true;
    if (breakdown)
        fail(&trial->detail, "it broke down with %s%s%s", breakdown, colon, said.text);
    else if (number)
        fail(&trial->detail, "it died of signal %d (%s)%s%s", number, signal_name(number), colon,
             said.text);
    else
        fail(&trial->detail, "it exited with status %d%s%s", ending->status, colon, said.text);
    trial->signature = signature_of(trial->detail.text);
    hearing->was_refused = !breakdown && !number;
    trial->score = !hearing->was_refused                       ? SCORE_CRASH
                   : hearing->subject->verdict == PIXVET_VALID ? SCORE_REFUSED
                                                               : SCORE_PASSED;
    return false;
}

static void score_pixels(const struct hearing *hearing, const struct workspace *workspace,
                         const struct pixvet_image *expected)
{
    struct subject *subject = hearing->subject;
    const bool is_canvas =
        subject->report->frame_count > 0 &&
        (hearing->decoder->command.has_frame || subject->format == PIXVET_FORMAT_WEBP);
    struct freedoms freedoms = {
        .composited = is_canvas,
        .frame = hearing->trial->frame,
        .lossy = subject->format == PIXVET_FORMAT_WEBP &&
                 has_feature(subject_features(subject), "lossy"),
    };
    const char *features = freedoms.lossy ? subject_features(subject) : "";
    freedoms.has_no_mixed_colors =
        !has_feature(features, "blend") ||
        (!has_feature(features, "alpha-chunk") && !has_feature(features, "lossless-alpha"));
    struct pixvet_image *planes = NULL;
    if (freedoms.lossy && !is_canvas)
        pixvet_decode(&subject->input, NULL, PIXVET_STILL_IMAGE, PIXVET_DECODE_PLANES, &planes,
                      NULL);
    freedoms.planes = planes;

    size_t size;
    char *bytes = workspace_read_output(workspace, &size, &hearing->trial->detail);
    if (!bytes || !shows_image(bytes, size, expected, freedoms, &hearing->trial->detail))
        hearing->trial->score = SCORE_WRONG_PIXELS;
    free(bytes);
    pixvet_image_free(planes);
}

/* `expected` is NULL if only the verdict counts. */
static void ask(struct hearing *hearing, uint64_t frame, const struct pixvet_image *expected)
{
    const struct subject *subject = hearing->subject;
    struct workspace workspace;
    struct ending ending;
    hearing->trial->frame = frame;
    hearing->is_held = workspace_open(&workspace, subject->name, subject->format, subject->file,
                                      hearing->problem) &&
                       run_decoder(hearing->decoder, &workspace, frame, &ending, hearing->problem);
    if (hearing->is_held && score_ending(hearing, &workspace, &ending) && expected)
        score_pixels(hearing, &workspace, expected);
    if (hearing->trial->score != SCORE_PASSED && hearing->decoder->command.has_frame &&
        subject->report->frame_count)
        fail_within(&hearing->trial->detail, "frame %" PRIu64, frame);
    workspace_close(&workspace);
}

/* ---- A valid file, for its pixels ---- */

/* A manifest has only hashes, so the reference supplies the pixels and the hash vouches. */
static void ask_for_image(struct hearing *hearing, uint64_t frame, const struct pixvet_image *image,
                          const char *stated)
{
    const struct digest digest = stated ? sha256(image->pixels, image->size) : (struct digest){""};
    if (stated && strncmp(stated, digest.hex, strlen(digest.hex)) != 0)
        hearing->is_held =
            fail(hearing->problem, "the file does not have the pixels that its manifest states");
    else
        ask(hearing, frame, image);
}

static void ask_for_canvas(void *user, int64_t frame, const struct pixvet_image *canvas)
{
    struct hearing *hearing = user;
    const char *hashes = hearing->subject->stated_frames;
    const uint64_t at = (uint64_t)frame * sizeof(struct digest); /* A space follows each. */
    if (goes_on(hearing) && is_asked(hearing, (uint64_t)frame))
        ask_for_image(hearing, (uint64_t)frame, canvas,
                      hashes && at < strlen(hashes) ? hashes + at : NULL);
}

static void skip(struct trial *trial, const char *reason)
{
    trial->score = SCORE_SKIPPED;
    fail(&trial->detail, "%s", reason);
}

static void ask_for_pixels(struct hearing *hearing)
{
    const struct subject *subject = hearing->subject;
    struct pixvet_image *image = NULL;
    enum pixvet_decode_status status;
    if (hearing->decoder->command.has_frame && subject->report->frame_count)
        status = pixvet_decode_frames(&subject->input, NULL, 0, ask_for_canvas, hearing, NULL);
    else
        status = pixvet_decode(&subject->input, NULL, PIXVET_STILL_IMAGE, 0, &image, NULL);
    if (image)
        ask_for_image(hearing, 0, image, subject->stated_pixels);
    else if (status == PIXVET_DECODE_DAMAGED && subject->stated_pixels)
        hearing->is_held =
            fail(hearing->problem, "the file does not have the pixels that its manifest states");
    else if (status != PIXVET_DECODED && goes_on(hearing))
        skip(hearing->trial, "the reference gives no pixels for it");
    pixvet_image_free(image);
}

/* After these warnings the common decoders give different pictures, and none is clearly wrong. */
static bool has_disputed_pixels(const struct pixvet_report *report)
{
    static const char *const rules[] = {"vp8/color-space", "vp8/dequantized-overflow",
                                        "vp8/filter-level-clamp", "vp8/segment-data-missing"};
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (report_has_rule(report, pixvet_rule_find(rules[i])))
            return true;
    return false;
}

/* ---- An invalid file that was accepted ---- */

static bool has_lost_pixels(const struct hearing *hearing)
{
    const struct subject *subject = hearing->subject;
    if (!decoder_gives_pixels(hearing->decoder) && !hearing->decoder->command.has_frame)
        return subject->report->pixels == PIXVET_PIXELS_LOST;
    const bool by_frame = hearing->decoder->command.has_frame && subject->report->frame_count;
    struct pixvet_image *image;
    const enum pixvet_decode_status status = pixvet_decode(
        &subject->input, NULL, by_frame ? (int64_t)hearing->trial->frame : PIXVET_STILL_IMAGE, 0,
        &image, NULL);
    pixvet_image_free(image);
    return status == PIXVET_DECODE_DAMAGED;
}

/* Whether the fault lies in an image that the decoder had no need to read. */
static bool is_fault_unasked(const struct hearing *hearing)
{
    const struct pixvet_finding *error = first_error(hearing->subject->report);
    if (!error || !hearing->subject->report->frame_count)
        return false;
    if (hearing->decoder->command.has_frame)
        return error->frame == PIXVET_NONE && error->chunk && !strcmp(error->chunk, "IDAT");
    return decoder_gives_pixels(hearing->decoder) && error->frame > 0;
}

static void score_acceptance(const struct hearing *hearing)
{
    const struct subject *subject = hearing->subject;
    const struct pixvet_finding *error = first_error(subject->report);
    const char *rule = error ? error->rule->id : "by its manifest";
    struct trial *trial = hearing->trial;
    trial->signature = excerpt_of_log(rule, strlen(rule));
    trial->score = SCORE_ACCEPTED;
    if (subject->refuse && !is_fault_unasked(hearing)) {
        fail(&trial->detail, "it accepted an invalid file (%s), which %s orders decoders to refuse",
             rule, subject->refuse);
    } else if (hearing->decoder->must_refuse && has_lost_pixels(hearing)) {
        fail(&trial->detail, "it accepted a file whose pixels are lost (%s)", rule);
    } else {
        fail(&trial->detail, "it accepted an invalid file (%s)", rule);
        trial->score = hearing->decoder->strict ? SCORE_ACCEPTED : SCORE_LENIENT;
    }
}

/* ---- The whole ---- */

/* A decoder that was asked for no frame gets neither credit nor blame for an animation. */
static bool shows_nothing(const struct hearing *hearing)
{
    const enum score score = hearing->trial->score;
    if (hearing->decoder->command.has_frame || !decoder_gives_pixels(hearing->decoder) ||
        !is_animation(hearing))
        return false;
    /* An APNG is also a still image, which every decoder has to read. */
    return score == SCORE_PASSED || score == SCORE_LENIENT ||
           (score == SCORE_REFUSED && hearing->subject->format == PIXVET_FORMAT_WEBP);
}

static const char *reason_not_to_run(const struct hearing *hearing)
{
    struct subject *subject = hearing->subject;
    if (subject->verdict == PIXVET_PARTIAL)
        return "it holds lossy data, for which this corpus does not vouch";
    if (subject->verdict == PIXVET_UNDECIDED)
        return "the reference cannot check it to its end";
    if (hearing->decoder->only_planes &&
        (!has_feature(subject_features(subject), "lossy") || is_animation(hearing)))
        return "it has no planes";
    return NULL;
}

bool run_trial(const struct decoder *decoder, struct subject *subject, uint64_t most_frames,
               struct trial *trial, struct problem *problem)
{
    struct hearing hearing = {decoder, subject, most_frames, trial, problem, .is_held = true};
    *trial = (struct trial){.score = SCORE_PASSED};
    const char *reason = reason_not_to_run(&hearing);
    if (reason) {
        skip(trial, reason);
        return true;
    }
    if (subject->verdict == PIXVET_VALID && decoder_gives_pixels(decoder) &&
        !has_disputed_pixels(subject->report))
        ask_for_pixels(&hearing);
    else
        for (uint64_t frame = 0; frame < frames_to_ask(&hearing) && goes_on(&hearing); frame++)
            if (is_asked(&hearing, frame))
                ask(&hearing, frame, NULL);
    if (goes_on(&hearing) && subject->verdict == PIXVET_INVALID)
        score_acceptance(&hearing);
    if (shows_nothing(&hearing))
        skip(trial, "it is an animation, and the command has no {frame}");
    return hearing.is_held;
}
