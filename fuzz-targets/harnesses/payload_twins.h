/* For the icc, exif and xmp targets: one payload in a PNG and in a WebP must draw the same words.
 */
#ifndef FUZZ_HARNESSES_PAYLOAD_TWINS_H
#define FUZZ_HARNESSES_PAYLOAD_TWINS_H

#include <stdlib.h>
#include <string.h>

#include "corpus/writers/metadata/payloads.h"
#include "corpus/writers/png_writer.h"
#include "corpus/writers/riff_writer.h"
#include "corpus/writers/zlib_writer.h"
#include "fuzz-targets/support/harness.h"

static inline void ignore_event(void *user, const struct pixvet_trace_event *event)
{
    (void)user;
    (void)event;
}

static inline const struct pixvet_report *check_twin(const struct buf *file, bool traced)
{
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = PIXVET_ENGINE_FAST;
    options.trace = traced ? ignore_event : NULL;
    const struct pixvet_input input = pixvet_input_memory(file->data, file->size);
    const struct pixvet_report *report = pixvet_check(&input, &options);
    require(report->complete, "a payload's check was not finished");
    note_rules(report);
    return report;
}

/* This one is traced, and must be valid whatever the payload. */
static inline const struct pixvet_report *check_in_webp(enum payload_kind kind,
                                                        const struct buf *payload)
{
    static const char *const fourccs[] = {"ICCP", "EXIF", "XMP "};
    static const unsigned flags[] = {HAS_ICC, HAS_EXIF, HAS_XMP};
    struct buf *chunks = buf_new(payload->pool);
    put_riff_chunk(chunks, "VP8X", vp8x_data(payload->pool, flags[kind], 1, 1));
    put_riff_chunk(chunks, fourccs[kind], payload);
    /* One opaque black pixel, in five simple codes. */
    put_riff_chunk(chunks, "VP8L", BYTES(payload->pool, "\x2f\0\0\0\0\x88\x88\xfe\x07"));
    const struct pixvet_report *report = check_twin(riff_file(chunks), true);
    require(report->verdict == PIXVET_VALID, "a payload makes a WebP invalid");
    return report;
}

static inline const struct pixvet_report *check_in_png(const char *type, const struct buf *data)
{
    const struct raster *image = raster_new(data->pool, 1, 1, RASTER_RGB, 8);
    struct buf *file = png_begin(data->pool);
    put_png_head(file, image);
    put_png_chunk(file, type, data);
    put_idats(file, raster_stream(image), 0);
    put_png_chunk(file, "IEND", NULL);
    return check_twin(file, false);
}

/* Each message of one report is in the other, but for those of a rule that is left out. */
static inline void require_messages_in(const struct pixvet_report *from,
                                       const struct pixvet_report *in, const char *left_out)
{
    for (size_t i = 0; i < from->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(from, i);
        size_t j = 0;
        while (j < in->finding_count &&
               strcmp(pixvet_report_finding(in, j)->message, finding->message) != 0)
            j++;
        require(j < in->finding_count || strcmp(finding->rule->id, left_out) == 0,
                "only one of two twins has %s: %s", finding->rule->id, finding->message);
    }
}

static inline void require_one_note_at_most(const struct pixvet_report *report)
{
    size_t notes = 0;
    for (size_t i = 0; i < report->finding_count; i++)
        notes += pixvet_report_finding(report, i)->rule->severity == PIXVET_NOTE;
    require(notes <= 1, "a payload has %zu notes", notes);
}

#endif
