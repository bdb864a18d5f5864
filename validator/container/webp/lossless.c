/* RFC 9649 3.4: the five bytes that open a VP8L chunk. An engine reads the rest. */
#include <inttypes.h>

#include "container/webp/webp.h"
#include "core/trace.h"

enum {
    ALPHA_BIT = 2 * WEBP_SIDE_BITS,
    VERSION_BIT = ALPHA_BIT + 1,
};

struct vp8l_header {
    struct dimensions size;
    struct position size_at;
    struct field alpha_is_used;
};

/* False if the rest is not a bitstream that the RFC defines. */
static bool read_header(struct cursor *in, struct vp8l_header *header)
{
    const struct field signature = read_little_endian(in, "signature", 1);
    if (signature.value != VP8L_SIGNATURE) {
        add_finding(in->session, RULE_VP8L_SIGNATURE, signature.at,
                    "the signature is 0x%02" PRIx32 "; it must be 0x2f", signature.value);
        return false;
    }
    const struct field bits = read_little_endian(in, NULL, 4);
    header->size_at = bits.at;
    header->size.width = bit_field(in, bits, "image_width_minus_one", 0, WEBP_SIDE_BITS).value + 1;
    header->size.height =
        bit_field(in, bits, "image_height_minus_one", WEBP_SIDE_BITS, WEBP_SIDE_BITS).value + 1;
    header->alpha_is_used = bit_field(in, bits, "alpha_is_used", ALPHA_BIT, 1);
    const struct field version = bit_field(in, bits, "version_number", VERSION_BIT, 3);
    if (version.value != 0)
        add_finding(in->session, RULE_VP8L_VERSION, version.at,
                    "version_number is %" PRIu32 "; it must be 0", version.value);
    return version.value == 0;
}

static void check_alpha_hint(struct session *session, struct field hint, bool any_transparency)
{
    if ((hint.value != 0) != any_transparency)
        add_finding(session, RULE_VP8L_ALPHA_HINT, hint.at, "alpha_is_used is %" PRIu32 ", but %s",
                    hint.value,
                    any_transparency ? "some pixels are not opaque" : "every pixel is opaque");
}

/* True if the image is known to be opaque, and says so. */
static bool check_image(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    struct cursor in = riff_payload(session, chunk);
    struct vp8l_header header;
    if (!check_fields_present(webp, chunk, VP8L_HEADER_SIZE, RULE_VP8L_HEADER_TRUNCATED))
        return false;
    trace_begin(session, PIXVET_TRACE_CHUNKS, RFC9649_3_4, at_byte(in.offset), "image header");
    const bool defined = read_header(&in, &header);
    trace_end(session, PIXVET_TRACE_CHUNKS);
    if (!defined)
        return false;
    const bool offered = place_image(webp, scope, chunk, header.size, header.size_at);
    if (!may_decode(webp, header.size))
        return false;

    const struct job job = {
        .kind = JOB_VP8L,
        /* If the size in this header is the wrong one, the bits run out for that reason alone. */
        .stream = {.cut_short = chunk->offset == scope->survey.bitstream && sizes_disagree(scope)},
        .width = header.size.width,
        .height = header.size.height,
        .vp8l.wants_transparency = true, /* the hint can be wrong either way */
        .canvas = offered ? begin_frame(session, &scope->frame) : (struct canvas){0},
    };
    struct facts facts = {0};
    const enum outcome outcome = decode_rest(webp, &in, chunk, job, &facts);
    if (offered)
        end_frame(session, &scope->frame, outcome);
    if (!pixels_survive(outcome))
        return false;
    check_alpha_hint(session, header.alpha_is_used, facts.any_transparency);
    webp->has_alpha |= facts.any_transparency;
    return !facts.any_transparency && !header.alpha_is_used.value;
}

void check_vp8l(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    if (!check_image(webp, scope, chunk))
        webp->may_have_alpha = true;
}
