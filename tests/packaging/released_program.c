/*
 * A program as a user of release 0.1.0 wrote it. It is compiled against that release's header, and
 * prints what today's shared library tells it about a file.
 */
#include <pixvet/pixvet.h>
#include <stdio.h>
#include <string.h>

/* The library must not take the bytes after the old struct for newer options. */
struct guarded_options {
    struct pixvet_options options;
    unsigned char beyond[64];
};

static void count_chunk(void *count, const struct pixvet_trace_event *event)
{
    *(int *)count += event->kind == PIXVET_TRACE_CHUNK;
}

static void print_report(const struct pixvet_report *report)
{
    printf("%s %s %dx%d\n", pixvet_verdict_name(report->verdict),
           pixvet_format_name(report->format), (int)report->width, (int)report->height);
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        printf("%s %s %d %s\n", pixvet_severity_name(finding->rule->severity), finding->rule->id,
               (int)finding->offset, finding->rule->clause ? finding->rule->clause->section : "-");
    }
    pixvet_report_free(report);
}

int main(void)
{
    static uint8_t file[4096];
    const struct pixvet_input input = pixvet_input_memory(file, fread(file, 1, sizeof file, stdin));
    struct guarded_options guarded;
    memset(&guarded, 0xff, sizeof guarded);
    pixvet_options_init(&guarded.options);

    int chunks = 0;
    guarded.options.trace = count_chunk;
    guarded.options.trace_user = &chunks;
    print_report(pixvet_check(&input, &guarded.options));
    printf("%d chunks\n", chunks);

    guarded.options.trace = NULL;
    guarded.options.engine = PIXVET_ENGINE_FAST;
    struct pixvet_image *image;
    if (pixvet_decode(&input, &guarded.options, PIXVET_STILL_IMAGE, 0, &image, NULL) ==
        PIXVET_DECODED) {
        for (size_t i = 0; i < image->size; i++)
            printf("%02x", image->pixels[i]);
        putchar('\n');
    }
    pixvet_image_free(image);

    guarded.options.max_pixels = 1;
    print_report(pixvet_check(&input, &guarded.options));
    return guarded.beyond[0] == 0xff && pixvet_rule_find("tool/lossy-unchecked") ? 0 : 1;
}
