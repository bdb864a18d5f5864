#include "suite/subject.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/heap.h"
#include "common/paths.h"

const struct pixvet_finding *first_error(const struct pixvet_report *report)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (pixvet_report_finding(report, i)->rule->severity == PIXVET_ERROR)
            return pixvet_report_finding(report, i);
    return NULL;
}

bool report_has_rule(const struct pixvet_report *report, const struct pixvet_rule *rule)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (pixvet_report_finding(report, i)->rule == rule)
            return true;
    return false;
}

/* Only the first error counts, since a decoder that is lenient about it may read on otherwise. */
static const char *binding_clause(const struct pixvet_report *report)
{
    static const struct {
        const char *clause, *chunk, *rules;
    } orders[] = {
        {"png3 15.3.3", NULL,
         " png/apple-cgbi png/bit-depth png/color-type png/compression-method png/filter-method"
         " png/image-size png/interlace-method png/unknown-critical-chunk "},
        {"rfc1950 2.3", "IDAT",
         " zlib/adler32 zlib/compression-method zlib/header-check zlib/preset-dictionary "
         "zlib/window-size "},
        {"rfc9649 3.4", NULL, " vp8l/version "},
        {"rfc9649 3.6.2.3", NULL, " vp8l/color-cache-bits "},
    };
    const struct pixvet_finding *error = first_error(report);
    for (size_t i = 0; error && i < COUNT_OF(orders); i++)
        if (has_feature(orders[i].rules, error->rule->id) &&
            (!orders[i].chunk || (error->chunk && !strcmp(error->chunk, orders[i].chunk))))
            return orders[i].clause;
    return NULL;
}

void subject_open(struct subject *subject, const char *name, struct byte_run file,
                  uint64_t max_pixels)
{
    *subject = (struct subject){name, file, .input = pixvet_input_memory(file.bytes, file.size)};
    struct pixvet_options options;
    pixvet_options_init(&options);
    if (max_pixels)
        options.max_pixels = options.max_total_pixels = max_pixels;
    subject->report = pixvet_check(&subject->input, &options);
    /* What is no image cites the format of its name. An image is judged whatever its name. */
    if (subject->report->format == PIXVET_FORMAT_UNKNOWN) {
        pixvet_report_free(subject->report);
        subject->input.name = name;
        subject->report = pixvet_check(&subject->input, &options);
    }
    const struct pixvet_report *report = subject->report;
    const enum pixvet_format by_name =
        has_extension(name, ".webp") ? PIXVET_FORMAT_WEBP : PIXVET_FORMAT_PNG;
    const bool is_too_large = max_pixels && report->width > 0 && report->height > 0 &&
                              (uint64_t)report->width * (uint64_t)report->height > max_pixels;
    subject->format = report->format == PIXVET_FORMAT_UNKNOWN ? by_name : report->format;
    subject->verdict = report->complete && !is_too_large ? report->verdict : PIXVET_UNDECIDED;
    subject->refuse = binding_clause(report);
}

void subject_close(struct subject *subject)
{
    pixvet_report_free(subject->report);
    pool_release(&subject->pool);
}

const char *subject_features(struct subject *subject)
{
    if (!subject->features)
        subject->features = file_features(&subject->pool, subject->file, subject->report);
    return subject->features;
}

/* Adds the words for each feature that the file has. */
static void put_words(struct buf *out, const char *features, const char *const (*words)[2])
{
    for (; (*words)[0]; words++)
        if (has_feature(features, (*words)[0]))
            put_text(out, (*words)[1]);
}

char *subject_shape(struct subject *subject)
{
    static const char *const kinds[][2] = {{"depth-1", "1-bit "},
                                           {"depth-2", "2-bit "},
                                           {"depth-4", "4-bit "},
                                           {"depth-8", "8-bit "},
                                           {"depth-16", "16-bit "},
                                           {"grey", "grey "},
                                           {"grey-alpha", "grey and alpha "},
                                           {"indexed", "indexed "},
                                           {"rgb", "RGB "},
                                           {"rgba", "RGBA "},
                                           {"png", "PNG"},
                                           {"lossy", "lossy "},
                                           {"lossless", "lossless "},
                                           {"webp", "WebP"},
                                           {"interlaced", ", interlaced"},
                                           {"alpha-chunk", ", with ALPH"},
                                           {NULL, NULL}};
    const struct pixvet_report *report = subject->report;
    struct buf *out = buf_new(&subject->pool);
    if (report->width >= 0 && report->height >= 0)
        put_text(out,
                 pool_printf(out->pool, "%" PRId64 "x%" PRId64 " ", report->width, report->height));
    put_words(out, subject_features(subject), kinds);
    if (report->format == PIXVET_FORMAT_UNKNOWN)
        put_text(out, "neither PNG nor WebP");
    if (report->frame_count)
        put_text(out, pool_printf(out->pool, ", %" PRIu64 " frame%s", report->frame_count,
                                  report->frame_count == 1 ? "" : "s"));
    return heap_copy((const char *)out->data, out->size);
}
