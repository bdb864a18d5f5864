/* RFC 9649 2.7: the VP8X chunk, and its flags against what the file holds. */
#include <inttypes.h>

#include "container/webp/webp.h"

enum {
    VP8X_SIZE = 10
};

static void check_reserved(struct session *session, struct field reserved)
{
    if (reserved.value != 0)
        add_finding(session, RULE_WEBP_VP8X_RESERVED, reserved.at,
                    "a reserved field is %" PRIu32 "; it must be 0", reserved.value);
}

/* The RFC's figure counts bits from the most significant; positions count from the least. */
static struct features read_features(struct cursor *in)
{
    const struct field flags = read_little_endian(in, NULL, 1);
    struct features features = {.known = true};
    check_reserved(in->session, bit_field(in, flags, "reserved", 0, 1));
    features.animation = bit_field(in, flags, "animation", 1, 1);
    features.xmp = bit_field(in, flags, "xmp_metadata", 2, 1);
    features.exif = bit_field(in, flags, "exif_metadata", 3, 1);
    features.alpha = bit_field(in, flags, "alpha", 4, 1);
    features.icc = bit_field(in, flags, "icc_profile", 5, 1);
    check_reserved(in->session, bit_field(in, flags, "reserved", 6, 2));
    check_reserved(in->session, read_little_endian(in, "reserved", 3));
    return features;
}

void check_vp8x(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    if (!has_fields(webp, chunk, VP8X_SIZE, RULE_WEBP_VP8X_SIZE))
        return;
    if (chunk->size > VP8X_SIZE && !chunk->overruns)
        add_finding(session, RULE_WEBP_VP8X_EXTRA_FIELDS, riff_size_field(chunk),
                    "Chunk Size is %" PRIu32 "; the known fields take %d bytes", chunk->size,
                    VP8X_SIZE);

    struct cursor in = riff_payload(session, chunk);
    const struct features features = read_features(&in);
    const struct field width = read_little_endian(&in, "canvas_width_minus_one", 3);
    const struct field height = read_little_endian(&in, "canvas_height_minus_one", 3);
    const struct dimensions canvas = {width.value + 1, height.value + 1};
    const bool possible = pixel_count(canvas) <= UINT32_MAX;
    if (!possible)
        add_finding(session, RULE_WEBP_CANVAS_AREA, width.at,
                    "the canvas is %" PRIu32 "x%" PRIu32 "; it may have at most 2^32 - 1 pixels",
                    canvas.width, canvas.height);

    if (chunk->offset != scope->survey.first[KIND_VP8X] || halted(session))
        return;
    webp->features = features;
    scope->shown = !is_animated(webp);
    /* An image that came too early has set the size, and its pixels may have been handed over. */
    if (session->report->width != PIXVET_NONE)
        return;
    session->report->width = canvas.width;
    session->report->height = canvas.height;
    if (possible)
        webp->canvas = scope->declared_size = canvas;
}

static void check_flag(struct webp *webp, struct field flag, const char *name, bool present,
                       bool absent, const char *content)
{
    if (present && !flag.value)
        add_finding(webp->session, RULE_WEBP_FLAG_MISSING, flag.at,
                    "the %s flag is clear, but the file has %s", name, content);
    if (absent && flag.value)
        add_finding(webp->session, RULE_WEBP_FLAG_UNUSED, flag.at,
                    "the %s flag is set, but the file does not have %s", name, content);
}

static void check_chunk_flag(struct webp *webp, struct field flag, const char *name,
                             enum riff_kind kind, const char *content)
{
    const struct survey *survey = &webp->file.survey;
    check_flag(webp, flag, name, survey->first[kind] != 0, !survey->first[kind] && survey->whole,
               content);
}

void check_feature_flags(struct webp *webp)
{
    const struct features *features = &webp->features;
    const struct survey *survey = &webp->file.survey;
    if (!features->known)
        return;
    set_chunk_context(webp->session, (const uint8_t *)riff_kind_name(KIND_VP8X));
    check_chunk_flag(webp, features->icc, "ICC profile", KIND_ICCP, "an ICCP chunk");
    check_chunk_flag(webp, features->exif, "Exif metadata", KIND_EXIF, "an EXIF chunk");
    check_chunk_flag(webp, features->xmp, "XMP metadata", KIND_XMP, "an XMP chunk");
    const bool opaque =
        !webp->has_alpha && !webp->may_have_alpha && survey->whole && survey->image_start;
    check_flag(webp, features->alpha, "Alpha", webp->has_alpha, opaque, "transparency information");
    set_chunk_context(webp->session, NULL);
}
