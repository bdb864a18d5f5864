/* RFC 9649 2.7: the VP8X chunk, and its flags against what the file holds. */
#include <inttypes.h>

#include "container/webp/webp.h"

enum {
    VP8X_SIZE = 10,
    FLAGS_AND_RESERVED_SIZE = 4,
};

/* The RFC's figure counts bits from the most significant; these count from the least. */
enum flag_bit {
    ANIMATION_BIT = 1,
    XMP_BIT,
    EXIF_BIT,
    ALPHA_BIT,
    ICC_BIT,
};

static struct field flag_of(struct field flags, enum flag_bit bit)
{
    return (struct field){flags.value >> bit & 1, {flags.at.bits + bit, 1}};
}

static bool is_possible_canvas(struct dimensions canvas)
{
    return pixel_count(canvas) <= UINT32_MAX;
}

void adopt_vp8x(struct webp *webp, struct riff_list chunks)
{
    struct session *session = webp->session;
    struct riff_chunk chunk;
    chunks.offset = webp->file.survey.first[KIND_VP8X];
    if (!is_extended(webp) || !next_riff_chunk(session, &chunks, &chunk))
        return;
    struct cursor in = riff_payload(session, &chunk);
    if (bytes_left(&in) < VP8X_SIZE)
        return;
    const struct field flags = read_little_endian(&in, NULL, FLAGS_AND_RESERVED_SIZE);
    struct dimensions canvas;
    canvas.width = read_little_endian(&in, NULL, 3).value + 1;
    canvas.height = read_little_endian(&in, NULL, 3).value + 1;
    if (halted(session))
        return;

    webp->features = (struct features){
        .known = true,
        .icc = flag_of(flags, ICC_BIT),
        .alpha = flag_of(flags, ALPHA_BIT),
        .exif = flag_of(flags, EXIF_BIT),
        .xmp = flag_of(flags, XMP_BIT),
        .animation = flag_of(flags, ANIMATION_BIT),
    };
    session->report->width = canvas.width;
    session->report->height = canvas.height;
    webp->file.shown = is_possible_canvas(canvas) && !is_animated(webp);
    if (is_possible_canvas(canvas))
        webp->file.declared_size = canvas;
}

static void read_flags(struct cursor *in)
{
    const struct field flags = read_little_endian(in, NULL, 1);
    check_reserved_field(in->session, RULE_WEBP_VP8X_RESERVED,
                         bit_field(in, flags, "reserved", 0, 1));
    bit_field(in, flags, "animation", ANIMATION_BIT, 1);
    bit_field(in, flags, "xmp_metadata", XMP_BIT, 1);
    bit_field(in, flags, "exif_metadata", EXIF_BIT, 1);
    bit_field(in, flags, "alpha", ALPHA_BIT, 1);
    bit_field(in, flags, "icc_profile", ICC_BIT, 1);
    check_reserved_field(in->session, RULE_WEBP_VP8X_RESERVED,
                         bit_field(in, flags, "reserved", 6, 2));
    check_reserved_field(in->session, RULE_WEBP_VP8X_RESERVED,
                         read_little_endian(in, "reserved", 3));
}

void check_vp8x(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    (void)scope;
    struct session *session = webp->session;
    if (!check_exact_fields(webp, chunk, VP8X_SIZE, RULE_WEBP_VP8X_SIZE,
                            RULE_WEBP_VP8X_EXTRA_FIELDS))
        return;

    struct cursor in = riff_payload(session, chunk);
    read_flags(&in);
    const struct field width = read_little_endian(&in, "canvas_width_minus_one", 3);
    const struct field height = read_little_endian(&in, "canvas_height_minus_one", 3);
    const struct dimensions canvas = {width.value + 1, height.value + 1};
    if (!is_possible_canvas(canvas))
        add_finding(session, RULE_WEBP_CANVAS_AREA, width.at,
                    "the canvas is %" PRIu32 "x%" PRIu32 "; it may have at most 2^32 - 1 pixels",
                    canvas.width, canvas.height);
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
