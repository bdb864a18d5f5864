/*
 * Decodes a file that is overwritten with another of its size, before each read in turn, and at
 * last not at all. Prints the last finding of each run, or else the verdict.
 */
#include <pixvet/pixvet.h>
#include <string.h>

#include "tests/support/load.h"
#include "tests/support/testing.h"

struct changing_file {
    const uint8_t *before, *after;
    size_t size;
    unsigned reads, reads_before_change;
};

static const char *read_changing(void *user, uint64_t offset, void *buffer, size_t count)
{
    struct changing_file *file = user;
    EXPECT(offset <= file->size && count <= file->size - offset, "a read passes the file's end");
    const bool changed = file->reads++ >= file->reads_before_change;
    memcpy(buffer, (changed ? file->after : file->before) + offset, count);
    return NULL;
}

static void decode(struct changing_file *file, enum pixvet_engine engine)
{
    const struct pixvet_input input = pixvet_input_reader(file->size, read_changing, file);
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = engine;

    const struct pixvet_report *report;
    struct pixvet_image *image = NULL;
    pixvet_decode(&input, &options, PIXVET_STILL_IMAGE, 0, &image, &report);
    const size_t count = report->finding_count;
    puts(count ? pixvet_report_finding(report, count - 1)->message
               : pixvet_verdict_name(report->verdict));
    pixvet_image_free(image);
    pixvet_report_free(report);
}

int main(int argc, char **argv)
{
    EXPECT(argc == 4, "usage: decode-changing reference|fast BEFORE AFTER");
    const enum pixvet_engine engine =
        strcmp(argv[1], "fast") == 0 ? PIXVET_ENGINE_FAST : PIXVET_ENGINE_REFERENCE;
    size_t size, size_after;
    uint8_t *before = load_file(argv[2], &size), *after = load_file(argv[3], &size_after);
    EXPECT(size == size_after, "the files differ in size");

    struct changing_file file = {before, after, .size = size};
    do {
        file.reads = 0;
        decode(&file, engine);
    } while (file.reads_before_change++ < file.reads);
    free(before);
    free(after);
    return 0;
}
