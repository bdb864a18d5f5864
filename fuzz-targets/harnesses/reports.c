/*
 * Every writer, and the parsers of pixvet suite. The input is the file; its last bytes are also the
 * file's name and a message. Whatever they hold must stay text and leave the structure whole.
 */
#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/support/harness.h"
#include "reports/dump.h"
#include "reports/escape.h"
#include "reports/image.h"
#include "reports/scorecard/scorecard.h"
#include "reports/writer.h"
#include "suite/command.h"
#include "suite/decoded.h"
#include "suite/manifest.h"

enum {
    NAME_SIZE = 48,
    MOST_PIXELS = 1 << 14,
    MOST_TRACED_PIXELS = 1 << 8,
    MOST_NESTING = 64
};

struct capture {
    char *text;
    size_t size;
    FILE *stream;
};

static FILE *capture_begin(struct capture *capture)
{
    capture->stream = open_memstream(&capture->text, &capture->size);
    require(capture->stream, "cannot open a stream");
    return capture->stream;
}

/* Brackets match, strings end on their line, and escapes are JSON's. */
static void require_json_shape(const char *text, const char *writer)
{
    char closers[MOST_NESTING] = "";
    size_t depth = 0;
    for (bool quoted = false; *text; text++) {
        if (*text == '"') {
            quoted = !quoted;
        } else if (*text == '\\') {
            require(quoted && *++text && strchr("\"\\nu", *text), "%s: a bad escape", writer);
        } else if (quoted) {
            require(*text != '\n', "%s: a string runs over its line", writer);
        } else if (*text == '{' || *text == '[') {
            require(depth < MOST_NESTING, "%s: nested too deeply", writer);
            closers[depth++] = *text == '{' ? '}' : ']';
        } else if (*text == '}' || *text == ']') {
            require(depth > 0 && closers[--depth] == *text, "%s: a stray bracket", writer);
        }
    }
    require(depth == 0, "%s: a bracket is left open", writer);
}

/* Angle brackets alternate, and each tag has whole pairs of quotes. */
static void require_markup_shape(const char *text, const char *writer)
{
    bool in_tag = false, quoted = false;
    for (; *text; text++) {
        quoted ^= in_tag && *text == '"';
        if (*text == '<' || *text == '>') {
            require(!quoted && in_tag == (*text == '>'), "%s: a stray angle bracket", writer);
            in_tag = !in_tag;
        }
    }
}

static void capture_end(struct capture *capture, const char *writer)
{
    require(fclose(capture->stream) == 0, "%s: cannot close the stream", writer);
    char *text = capture->text;
    text[capture->size] = '\0'; /* MSan misses the one that libc adds to an exactly full buffer. */
    for (size_t i = 0; i < capture->size; i++) {
        const uint8_t byte = (uint8_t)text[i], next = (uint8_t)text[i + 1];
        require((byte >= ' ' || byte == '\n') && byte != 0x7f && (byte != 0xc2 || next >= 0xa0),
                "%s: a control character got through", writer);
    }
    require(is_utf8(text), "%s: not UTF-8", writer);
    if (strstr(writer, "json") || strcmp(writer, "sarif") == 0 || strcmp(writer, "gitlab") == 0)
        require_json_shape(text, writer);
    if (strstr(writer, "junit"))
        require_markup_shape(text, writer);
    char *files = strcmp(writer, "html") == 0 ? strstr(text, "<main") : NULL;
    if (files) {
        *strstr(files, "</main>") = '\0';
        require_markup_shape(files, writer);
    }
    free(text);
}

static void write_report(const struct file_record *record, const char *format, struct dice *dice)
{
    const struct report_settings settings = {.format = report_format_find(format),
                                             .fail_on = (enum pixvet_severity)below(dice, 3),
                                             .quiet = one_in(dice, 4),
                                             .rule_counts = one_in(dice, 2)};
    struct capture capture;
    struct report_writer *writer = writer_begin(capture_begin(&capture), &settings);
    require(writer, "%s: cannot begin", format);
    const size_t copies = below(dice, 3);
    for (size_t i = 0; i < copies; i++)
        writer_add(writer, render_record(&settings, record));
    struct run_totals totals;
    require(writer_end(writer, &totals) == 0, "%s: the report failed", format);
    require(totals.verdicts[record->report->verdict] == copies, "%s: a wrong count", format);
    capture_end(&capture, format);
}

static void write_reports(struct file_record record, struct dice *dice)
{
    const struct pixvet_finding extra = {.rule = pixvet_rule_find("tool/pixels-differ"),
                                         .message = record.path,
                                         .offset = (int64_t)below(dice, record.input->size + 3) - 1,
                                         .frame = PIXVET_NONE,
                                         .pass = PIXVET_NONE};
    record.report = pixvet_check(record.input, record.options);
    record.extra = one_in(dice, 2) ? &extra : NULL;
    bool *waived = exact_block(record_finding_count(&record) * sizeof *waived);
    for (size_t i = 0; i < record_finding_count(&record); i++)
        waived[i] = one_in(dice, 4);
    record.waived = waived;
    for (size_t i = 0; report_format_name(i); i++)
        write_report(&record, report_format_name(i), dice);
    free(waived);
    pixvet_report_free(record.report);
}

static void write_dump(const struct file_record *record, struct dice *dice)
{
    struct capture capture;
    struct dump dump = {.out = capture_begin(&capture), .json = one_in(dice, 2)};
    struct pixvet_options options = record_traced_options(record, dump_event, &dump);
    options.max_metadata = record->options->max_metadata;
    options.max_pixels = options.max_total_pixels = options.max_inflated = MOST_TRACED_PIXELS;
    options.trace_level += (unsigned)below(dice, 3);
    dump_begin(&dump, record->path);
    const struct pixvet_report *report = pixvet_check(record->input, &options);
    dump_end(&dump, report);
    pixvet_report_free(report);
    capture_end(&capture, dump.json ? "json dump" : "dump");
}

/* What the image writers make of the pixels must read back as the same pixels. */
static void write_images(const struct file_record *record, struct dice *dice)
{
    struct pixvet_image *image;
    pixvet_decode(record->input, record->options, PIXVET_STILL_IMAGE, 0, &image, NULL);
    if (!image)
        return;
    struct capture capture;
    struct problem problem;
    require((one_in(dice, 2) ? write_png : write_pam)(capture_begin(&capture), image) &&
                fclose(capture.stream) == 0,
            "cannot write the image");
    require(shows_image(capture.text, capture.size, image, &problem), "the image changed: %s",
            problem.text);
    free(capture.text);
    pixvet_image_free(image);
}

static void write_scorecards(const struct manifest *manifest, const char *name, struct dice *dice)
{
    struct scorecard card = {name, true, exact_block(manifest->count * sizeof *card.cases),
                             manifest->count};
    for (size_t i = 0; i < card.count; i++) {
        const struct corpus_case *test = &manifest->cases[i];
        require(!strchr(test->file, '/') && *test->file != '.', "a case leaves its directory");
        card.cases[i] = (struct scored_case){test->file,
                                             test->description,
                                             test->clause,
                                             test->verdict,
                                             (enum score)below(dice, SCORE_COUNT),
                                             name};
    }
    scorecard_sort(&card);
    struct capture capture;
    write_scorecard_text(capture_begin(&capture), &card, false);
    capture_end(&capture, "scorecard");
    write_scorecard_json(capture_begin(&capture), &card);
    capture_end(&capture, "json scorecard");
    write_scorecard_junit(capture_begin(&capture), &card);
    capture_end(&capture, "junit scorecard");
    free(card.cases);
}

static void parse_suite_inputs(const char *text, size_t size, const char *name, struct dice *dice)
{
    struct problem problem;
    struct manifest manifest;
    if (parse_manifest(text, size, &manifest, &problem))
        write_scorecards(&manifest, name, dice);
    manifest_free(&manifest);

    struct command_line command;
    if (parse_command_line(name, &command, &problem)) {
        struct strings arguments = fill_command_line(&command, "{out}", name);
        require(arguments.count == command.words.count + 1, "a file name split an argument");
        strings_free(&arguments);
    }
    strings_free(&command.words);

    /* PNG would be decoded under the default limits, which is the other targets' work. */
    if (size > 0 && text[0] == 'P') {
        uint8_t pixels[8] = {0};
        shows_image(
            text, size,
            &(struct pixvet_image){
                .width = 1, .height = 1, .depth = 16, .pixels = pixels, .size = sizeof pixels},
            &problem);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    char name[NAME_SIZE] = "";
    for (size_t i = size < NAME_SIZE ? 0 : size - NAME_SIZE + 1, length = 0; i < size; i++)
        if (data[i])
            name[length++] = (char)data[i];

    const struct pixvet_input input = pixvet_input_memory(data, size);
    struct pixvet_options options = fuzzing_options(&dice);
    options.max_pixels = options.max_total_pixels = options.max_metadata = MOST_PIXELS;
    options.max_findings = 1 + below(&dice, 5);
    const struct file_record record = {.path = name, .input = &input, .options = &options};
    write_reports(record, &dice);
    write_dump(&record, &dice);
    write_images(&record, &dice);
    parse_suite_inputs((const char *)data, size, name, &dice);
    return 0;
}
