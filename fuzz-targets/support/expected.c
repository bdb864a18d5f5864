#include "fuzz-targets/support/expected.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "fuzz-targets/support/dump_check.h"
#include "fuzz-targets/support/tally.h"

static bool agrees(int64_t stated, int64_t found)
{
    return stated == UNSTATED || stated == found;
}

static bool fulfils(const struct pixvet_finding *finding, const struct mark *mark)
{
    return strcmp(finding->rule->id, mark->rule) == 0 &&
           mark->error == (finding->rule->severity == PIXVET_ERROR) &&
           agrees(mark->at, finding->offset * 8 + finding->bit) &&
           agrees(mark->frame, finding->frame) && agrees(mark->pass, finding->pass) &&
           agrees(mark->row, finding->row) && agrees(mark->column, finding->column) &&
           agrees(mark->partition, finding->partition) &&
           agrees(mark->macroblock, finding->macroblock) &&
           (!mark->image || (finding->image && strcmp(mark->image, finding->image) == 0));
}

static bool is_planted(const struct pixvet_finding *finding, const struct mark *marks)
{
    while (marks && !fulfils(finding, marks))
        marks = marks->next;
    return marks != NULL;
}

static bool is_reported(const struct mark *mark, const struct pixvet_report *report)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (fulfils(pixvet_report_finding(report, i), mark))
            return true;
    return false;
}

static void require_findings(const struct mark *marks, const struct pixvet_report *report)
{
    size_t count = 0;
    bool has_error = false;
    for (const struct mark *mark = marks; mark; mark = mark->next, count++) {
        has_error |= mark->error;
        if (!is_reported(mark, report)) {
            print_findings("the library", report);
            harness_fail("%s was planted at byte %" PRId64 " bit %d, and is not reported so",
                         mark->rule, mark->at / 8, (int)(mark->at % 8));
        }
    }
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        if (!is_planted(finding, marks)) {
            print_findings("the library", report);
            harness_fail("%s is reported, and was not planted", finding->rule->id);
        }
    }
    require(count == report->finding_count, "%zu findings were planted, and %zu are reported",
            count, report->finding_count);
    require(report->verdict == (has_error ? PIXVET_INVALID : PIXVET_VALID) && report->complete,
            "the verdict is %s", pixvet_verdict_name(report->verdict));
}

/* As a whole word or number. */
static bool says(const char *message, const char *words)
{
    for (const char *at = message; (at = strstr(at, words)); at++)
        if ((at == message || !isalnum((uint8_t)at[-1])) && !isalnum((uint8_t)at[strlen(words)]))
            return true;
    return false;
}

static void require_mentions(const struct random_file *file, const struct pixvet_report *report)
{
    for (size_t i = 0; file->rule && i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        if (strcmp(finding->rule->id, file->rule) != 0)
            continue;
        for (const char *const *words = file->mentions; *words; words++)
            require(says(finding->message, *words + (**words == '!')) == (**words != '!'),
                    "the message \"%s\" does not fit \"%s\"", finding->message, *words);
    }
}

static bool is_trusted_as_stated(const struct random_file *file, enum pixvet_pixels pixels)
{
    if (!file->still)
        return pixels == PIXVET_PIXELS_LOST;
    if (file->has_lost_frames)
        return pixels != PIXVET_PIXELS_INTACT || file->trust == RANDOM_UNSAID;
    return (pixels == PIXVET_PIXELS_INTACT && file->trust != RANDOM_SUSPECT) ||
           (pixels == PIXVET_PIXELS_SUSPECT && file->trust != RANDOM_INTACT);
}

static void require_description(const struct random_file *file, const struct pixvet_report *report)
{
    const enum pixvet_format format = file->is_png ? PIXVET_FORMAT_PNG : PIXVET_FORMAT_WEBP;
    require(report->format == (file->is_no_image ? PIXVET_FORMAT_UNKNOWN : format),
            "the format is wrong");
    require(is_trusted_as_stated(file, report->pixels), "the pixels are called %s",
            pixvet_pixels_name(report->pixels));
    require(!file->still || (report->width == file->width && report->height == file->height),
            "the canvas is said to be %" PRId64 "x%" PRId64, report->width, report->height);
    require(!file->frame_count || agrees(file->loop_count, report->loop_count),
            "the loop count is said to be %" PRId64, report->loop_count);
    if (file->rule)
        return;
    require(!report->cause, "a sound file is said to be damaged");
    require(report->frame_count == file->frame_count, "%" PRIu64 " frames are counted, not %zu",
            report->frame_count, file->frame_count);
}

static void require_picture(const struct pixvet_image *image, const struct picture *picture)
{
    require(image->width == picture->width && image->height == picture->height &&
                image->depth == picture->depth,
            "the image has the wrong size or depth");
    tally_pixels(image->width, image->height);
    require_same_pixels(image, "the library", picture->rgba, "the generator");
}

static void require_still(const struct random_file *file, const struct pixvet_input *input,
                          const struct pixvet_options *options)
{
    const struct pixvet_report *report;
    struct pixvet_image *image;
    pixvet_decode(input, options, PIXVET_STILL_IMAGE, 0, &image, &report);
    note_rules(report);
    tally_verdicts();
    require_findings(file->bytes->marks, report);
    require_mentions(file, report);
    require_description(file, report);
    require(!file->still == !image, "the pixels are %s", image ? "made up" : "withheld");
    if (image)
        require_picture(image, file->still);
    pixvet_image_free(image);
    pixvet_report_free(report);
}

struct viewer {
    const struct random_file *file;
    size_t shown;
};

static void view_frame(void *user, int64_t index, const struct pixvet_image *canvas)
{
    struct viewer *viewer = user;
    require(index == (int64_t)viewer->shown, "frame %" PRId64 " is shown out of turn", index);
    if (viewer->shown++ >= viewer->file->frame_count)
        return;
    const struct random_frame *frame = &viewer->file->frames[index];
    require_picture(canvas, frame->canvas);
    /* PNG 11.3.6.2: a denominator of 0 means 100. */
    require(canvas->duration_numerator == frame->delay_numerator &&
                canvas->duration_denominator ==
                    (frame->delay_denominator ? frame->delay_denominator : 100),
            "frame %" PRId64 " has the wrong duration", index);
}

static void require_frames(const struct random_file *file, const struct pixvet_input *input,
                           const struct pixvet_options *options)
{
    struct viewer viewer = {file, 0};
    const struct pixvet_report *report;
    const bool is_decoded =
        pixvet_decode_frames(input, options, 0, view_frame, &viewer, &report) == PIXVET_DECODED;
    require_findings(file->bytes->marks, report);
    require(is_decoded || file->has_lost_frames, "the frames are withheld");
    /* A fault that costs the whole file may come after frames that were shown in good faith. */
    require(viewer.shown == file->frame_count ||
                (!is_decoded && !file->still && viewer.shown > file->frame_count),
            "%zu frames are shown, not %zu", viewer.shown, file->frame_count);
    pixvet_report_free(report);
}

static void require_salvage(const struct random_file *file, const struct pixvet_input *input)
{
    struct pixvet_image *image;
    pixvet_decode(input, NULL, PIXVET_STILL_IMAGE, PIXVET_DECODE_SALVAGE, &image, NULL);
    require(image, "nothing is salvaged");
    require_picture(image, file->salvage);
    pixvet_image_free(image);
}

static void require_planes(const struct random_file *file, const struct pixvet_input *input,
                           const struct pixvet_options *options)
{
    struct pixvet_image *image;
    pixvet_decode(input, options, PIXVET_STILL_IMAGE, PIXVET_DECODE_PLANES, &image, NULL);
    require(image && image->size == file->planes->size &&
                memcmp(image->pixels, file->planes->data, image->size) == 0,
            "the planes are not those of the generator");
    pixvet_image_free(image);
}

static void require_refusal(const struct pixvet_input *input, const struct pixvet_options *options,
                            const char *rule)
{
    const struct pixvet_report *report;
    struct pixvet_image *image;
    pixvet_decode(input, options, PIXVET_STILL_IMAGE, 0, &image, &report);
    require(!image && report->finding_count == 1 && has_finding(report, rule),
            "%s does not stop the file", rule);
    pixvet_report_free(report);
}

/* The file is checked at exactly the limits that it needs, and refused one pixel below them. */
static void require_limits(const struct random_file *file, const struct pixvet_input *input,
                           struct pixvet_options options)
{
    options.max_pixels = file->largest_image;
    options.max_total_pixels = file->total_pixels;
    const struct pixvet_report *report = pixvet_check(input, &options);
    require_findings(NULL, report);
    pixvet_report_free(report);
    if (file->largest_image == 1)
        return;
    options.max_pixels = (uint64_t)file->width * file->height;
    options.max_total_pixels--;
    require_refusal(input, &options, "tool/limit-total-pixels");
    /* An image that is refused by itself does not count towards the total. */
    options.max_pixels = options.max_total_pixels = file->largest_image - 1;
    if (!file->frame_count)
        require_refusal(input, &options, "tool/limit-pixels");
}

void require_expected(const struct random_file *file, enum pixvet_engine engine)
{
    struct pixvet_input in_memory = pixvet_input_memory(file->bytes->data, file->bytes->size);
    struct pixvet_input in_pieces = through_reader(&in_memory);
    in_memory.name = in_pieces.name = file->is_png ? "generated.png" : "generated.webp";
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = engine;
    options.max_findings = UINT32_MAX;
    require_still(file, &in_memory, &options);
    if (file->frame_count || (file->has_lost_frames && !file->still))
        require_frames(file, &in_pieces, &options);
    if (file->salvage)
        require_salvage(file, &in_memory);

    /* Each of the further ways to read a file gets its share of the files. */
    struct dice dice = dice_from(file->bytes->data, file->bytes->size);
    const size_t way = below(&dice, 3);
    if (way == 0) {
        const struct pixvet_report *report =
            check_with_true_dump(&in_pieces, file->bytes, !file->rule);
        require_findings(file->bytes->marks, report);
        pixvet_report_free(report);
    } else if (way == 1 && !file->rule) {
        require_limits(file, &in_pieces, options);
    } else if (file->planes) {
        require_planes(file, &in_pieces, &options);
    } else {
        const struct pixvet_report *report = pixvet_check(&in_pieces, &options);
        require_findings(file->bytes->marks, report);
        pixvet_report_free(report);
    }
}
