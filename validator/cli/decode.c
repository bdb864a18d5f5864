/* pixvet decode: writes the pixels of one image. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "common/paths.h"
#include "common/pixels.h"
#include "common/source.h"
#include "common/terminal.h"
#include "common/tuning.h"
#include "parse/values.h"
#include "reports/image.h"
#include "reports/writer.h"

enum {
    FLAG_OUTPUT,
    FLAG_FRAME,
    FLAG_SALVAGE,
    FLAG_COLOR
};
static const struct flag flags[] = {
    [FLAG_OUTPUT] = {"output", 'o', "FILE", "a .png, .pam or .yuv file, or - for PAM"},
    [FLAG_FRAME] = {"frame", 0, "N", "the canvas after frame N, counted from 0"},
    [FLAG_SALVAGE] = {"salvage", 0, NULL, "write what can be had of a damaged image"},
    [FLAG_COLOR] = COLOR_FLAG,
    {0},
};

struct request {
    const char *input;
    const char *output;
    int64_t frame;
    bool salvage;
    enum when color;
    struct tuning tuning;
};

/* Such as /dev/stdout or /dev/fd/3; an extension would promise some format. */
static bool names_device(const char *path)
{
    return strncmp(path, "/dev/", 5) == 0 && !strchr(path, '.');
}

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct request *request = target;
    uint64_t frame;
    switch (index) {
    case FLAG_OUTPUT:
        request->output = value;
        return is_standard_stream(value) || has_extension(value, ".png") ||
               has_extension(value, ".pam") || has_extension(value, ".yuv") ||
               names_device(value) ||
               fail(problem, "'%s' must end in .png, .pam or .yuv, or be -", value);
    case FLAG_FRAME:
        if (!parse_number(value, 0, UINT32_MAX, &frame, problem))
            return false;
        request->frame = (int64_t)frame;
        return true;
    case FLAG_SALVAGE:
        request->salvage = true;
        return true;
    default:
        return parse_when(value, &request->color, problem);
    }
}

/* On standard error, since the pixels may go to standard output. */
static void print_findings(const struct request *request, const struct file_record *record)
{
    const struct report_settings settings = {.format = report_format_find("text"),
                                             .fail_on = PIXVET_WARNING,
                                             .color = use_color(request->color, stderr),
                                             .quiet = true};
    struct report_writer *writer = writer_begin(stderr, &settings);
    if (!writer)
        return;
    writer_add(writer, render_record(&settings, record));
    writer_end(writer, &(struct run_totals){0});
}

static bool write_planes(FILE *stream, const struct pixvet_image *image)
{
    return fwrite(image->pixels, 1, image->size, stream) == image->size;
}

static enum status write_image(const char *path, const struct pixvet_image *image)
{
    struct output output;
    struct problem problem;
    if (!output_open(&output, path, &problem))
        return complain("%s", problem.text);
    if (!(image->planes                 ? write_planes
          : has_extension(path, ".png") ? write_png
                                        : write_pam)(output.stream, image))
        output.error = errno;
    return output_finish(&output);
}

static enum status refuse(const struct request *request, enum pixvet_decode_status outcome,
                          const struct pixvet_report *report)
{
    if (outcome == PIXVET_DECODE_NO_FRAME)
        return complain("%s has no frame %" PRId64 "; its last is frame %" PRIu64, request->input,
                        request->frame, report->frame_count ? report->frame_count - 1 : 0);
    const bool may_be_salvaged = outcome == PIXVET_DECODE_DAMAGED && report->width > 0;
    complain("cannot decode %s: %s%s", request->input, decode_obstacle(outcome),
             !may_be_salvaged    ? ""
             : !request->salvage ? "; --salvage writes what can be had"
             : report->complete  ? ", and nothing can be salvaged"
                                 : ", and the salvage could not finish");
    return outcome == PIXVET_DECODE_DAMAGED ? STATUS_FAILED : STATUS_TROUBLE;
}

static enum status deliver(const struct request *request, enum pixvet_decode_status outcome,
                           const struct pixvet_image *image, const struct pixvet_report *report)
{
    if (!image)
        return refuse(request, outcome, report);
    if (outcome != PIXVET_DECODED)
        inform("warning: %s is damaged; what could not be decoded is left blank", request->input);
    else if (report->pixels == PIXVET_PIXELS_SUSPECT)
        inform("warning: the pixels of %s are suspect: they are probably not those that were saved",
               request->input);
    return write_image(request->output, image);
}

static enum status decode(const struct request *request)
{
    struct pixvet_options options = tuned_options(&request->tuning);
    struct source source;
    struct problem problem;
    if (!output_spares(request->output, request->input, &problem))
        return complain("%s", problem.text);
    struct deadline deadline;
    if (!source_open_image(&source, request->input, request->tuning.timeout, &deadline, &options))
        return STATUS_TROUBLE;

    const unsigned wishes =
        (request->salvage ? (unsigned)PIXVET_DECODE_SALVAGE : 0) |
        (has_extension(request->output, ".yuv") ? (unsigned)PIXVET_DECODE_PLANES : 0);
    struct pixvet_image *image;
    struct file_record record = {.path = request->input, .input = &source.input};
    const enum pixvet_decode_status outcome =
        pixvet_decode(&source.input, &options, request->frame, wishes, &image, &record.report);
    print_findings(request, &record);
    source_close(&source);

    const enum status status =
        worse(deliver(request, outcome, image, record.report), status_of_report(record.report));
    pixvet_image_free(image);
    pixvet_report_free(record.report);
    return status;
}

enum status decode_main(int argc, char **argv)
{
    struct request request = {.frame = PIXVET_STILL_IMAGE};
    const struct flag_group groups[] = {{"Options", flags, set_flag, &request},
                                        engine_flags(&request.tuning),
                                        limit_flags(&request.tuning),
                                        timeout_flags(&request.tuning),
                                        {0}};
    const struct syntax syntax = {
        "decode",
        "FILE",
        "Checks FILE and writes its pixels to the file given with -o: RGBA with 8 bits a\n"
        "sample (16 for a 16-bit PNG), no gamma and no premultiplying. An invalid file is\n"
        "written only if its pixels survive. A .yuv file gets the Y, U and V planes of a\n"
        "lossy image.\n",
        groups,
        1,
        1};
    struct operands operands;
    enum status status;
    if (!parse_arguments(&syntax, argc, argv, &operands, &status))
        return status;
    if (!request.output)
        return usage_error("decode", "decode needs -o OUT.png, -o OUT.pam or -o -");
    if (is_standard_stream(request.output) && is_terminal(stdout))
        return complain("will not write pixels to a terminal; use a pipe, or -o OUT.png");
    request.input = operands.items[0];
    return decode(&request);
}
