/*
 * The input is the corpus writers' choices. They make a valid file whose pixels are known, or plant
 * one violation whose rule and place are known, so the answer does not come from either engine.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "corpus/writers/riff_writer.h"
#include "fuzz-targets/support/generate.h"
#include "fuzz-targets/support/twin.h"

static bool fulfils(const struct pixvet_finding *finding, const struct mark *mark)
{
    return strcmp(finding->rule->id, mark->rule) == 0 &&
           (mark->at == UNSTATED || mark->at == finding->offset * 8 + finding->bit);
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
    for (const struct mark *mark = marks; mark; mark = mark->next) {
        if (!is_reported(mark, report)) {
            print_findings("the reference", report);
            harness_fail("%s was planted at byte %" PRId64 " bit %d, and is not reported there",
                         mark->rule, mark->at / 8, (int)(mark->at % 8));
        }
    }
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        if (!is_planted(finding, marks)) {
            print_findings("the reference", report);
            harness_fail("%s is reported, and was not planted", finding->rule->id);
        }
    }
}

static void require_expected(const struct sample *sample)
{
    const struct pixvet_input input = pixvet_input_memory(sample->bytes->data, sample->bytes->size);
    const struct pixvet_report *report;
    struct pixvet_image *image;
    pixvet_decode(&input, NULL, PIXVET_STILL_IMAGE, 0, &image, &report);
    note_rules(report);
    require_findings(sample->bytes->marks, report);

    bool survive = true;
    for (size_t i = 0; i < report->finding_count; i++)
        survive &= pixvet_report_finding(report, i)->rule->pixels_survive;
    require(survive == (image != NULL), "pixels are %s", survive ? "withheld" : "made up");
    if (image) {
        require(image->size == sample->pixels->size, "the image has the wrong size");
        require_same_pixels(image, "the reference", sample->pixels->rgba, "the writer");
    }
    pixvet_image_free(image);
    pixvet_report_free(report);
}

/* The input is not the file, so a failure's reader needs a way to get at that. */
static void save_if_asked(const struct buf *bytes)
{
    const char *path = getenv("PIXVET_FUZZ_SAVE");
    if (!path)
        return;
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes->data, 1, bytes->size, file) == bytes->size && fclose(file) == 0,
            "cannot write %s", path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct pool pool = {0};
    struct dice dice = {.bytes = data, .size = size};
    const bool png = one_in(&dice, 2), plant = one_in(&dice, 2);
    struct sample sample = (png ? generate_png : generate_vp8l)(&pool, plant, &dice);
    if (!png)
        sample.bytes = lossless_file(sample.bytes);
    save_if_asked(sample.bytes);
    require_expected(&sample);
    compare_engines_on_file(sample.bytes->data, sample.bytes->size);
    pool_release(&pool);
    return 0;
}
