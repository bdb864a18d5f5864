/*
 * Every report writer. The input is the file; its last bytes are also the file's name and a
 * message. Whatever they hold must stay text and leave the structure whole.
 */
#include <stdlib.h>

#include "fuzz-targets/support/capture.h"
#include "fuzz-targets/support/harness.h"
#include "reports/dump.h"
#include "reports/formats/format.h"
#include "reports/writer.h"

enum {
    MOST_LINES = 33, /* 30, and one for each limit that can be met beside them. */
    MOST_PIXELS = 1 << 14,
    MOST_TRACED_PIXELS = 1 << 8,
};

static void write_report(const struct file_record *record, const char *format, struct dice *dice)
{
    const struct report_settings settings = {.format = report_format_find(format),
                                             .fail_on = (enum pixvet_severity)below(dice, 4),
                                             .fail_on_damage = one_in(dice, 2),
                                             .verbose = one_in(dice, 2),
                                             .group_by_rule = one_in(dice, 4),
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

/* Folding keeps a file short, and neither loses nor invents a finding. */
static void check_outline(const struct file_record *record, struct dice *dice)
{
    const struct report_settings settings = {.format = report_format_find("text"),
                                             .verbose = one_in(dice, 2)};
    uint64_t findings = record_finding_count(record);
    for (struct omission omission = {0}; record_next_omission(record, &omission);)
        findings += omission.count;
    struct outline outline;
    require(outline_record(&outline, &settings, record), "no outline");
    require(outline.entries.findings + outline.echoes.findings + outline.waived == findings,
            "the outline does not add up");
    /* A cause goes untold only if the findings that it explains are waived. */
    bool has_waived = false;
    for (size_t i = 0; i < record_finding_count(record); i++)
        has_waived |= record_waived(record, i);
    require(has_waived || outline.cause == record->report->cause, "the cause is not told");
    outline_free(&outline);

    struct rendered_record *rendered = render_record(&settings, record);
    size_t lines = 0;
    for (size_t i = 0; i < rendered->text.size; i++)
        lines += rendered->text.bytes[i] == '\n';
    require(settings.verbose || lines <= MOST_LINES, "a file takes %zu lines", lines);
    rendered_record_free(rendered);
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
    check_outline(&record, dice);
    free(waived);
    pixvet_report_free(record.report);
}

static void write_dump(const struct file_record *record, struct dice *dice)
{
    struct capture capture;
    struct dump dump = {.out = capture_begin(&capture),
                        .json = one_in(dice, 2),
                        .max_findings = record->options->max_findings};
    struct pixvet_options options = record_traced_options(record, dump_event, &dump);
    options.max_metadata = record->options->max_metadata;
    options.max_findings = dump.max_findings;
    options.max_pixels = options.max_total_pixels = options.max_inflated = MOST_TRACED_PIXELS;
    options.trace_level += (unsigned)below(dice, 3);
    dump_begin(&dump, record->path);
    const struct pixvet_report *report = pixvet_check(record->input, &options);
    require(dump_end(&dump, report) == 0, "the dump failed");
    pixvet_report_free(report);
    capture_end(&capture, dump.json ? "json dump" : "dump");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    char name[HOSTILE_NAME_SIZE];
    hostile_name(data, size, name);

    const struct pixvet_input input = pixvet_input_memory(data, size);
    struct pixvet_options options = fuzzing_options(&dice);
    options.max_pixels = options.max_total_pixels = options.max_metadata = MOST_PIXELS;
    options.max_findings = 1 + below(&dice, 5);
    const struct file_record record = {.path = name, .input = &input, .options = &options};
    write_reports(record, &dice);
    write_dump(&record, &dice);
    return 0;
}
