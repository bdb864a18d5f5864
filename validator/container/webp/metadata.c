/* RFC 9649 2.7.1.4 and 2.7.1.5. Other standards define these payloads. */
#include "container/webp/webp.h"
#include "metadata/exif.h"
#include "metadata/icc.h"
#include "metadata/xmp.h"

enum {
    XMP_LOOKAHEAD = 256
};

/* A payload that is cut off has been reported, and is left alone. */
static void check_whole(struct session *session, const struct riff_chunk *chunk,
                        void (*check)(struct payload *payload))
{
    struct payload payload;
    if (chunk->cut ||
        !load_payload(session, chunk->offset + CHUNK_HEADER_SIZE, chunk->size, &payload))
        return;
    check(&payload);
    unload_payload(&payload);
}

static void check_profile(struct payload *profile)
{
    if (!check_icc_signature(profile, RULE_WEBP_ICCP_PROFILE))
        return;
    check_icc_suits_color_image(profile);
    set_stand_in(profile, RULE_WEBP_ICCP_PROFILE);
    check_icc_profile(profile);
}

void check_riff_iccp(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    (void)scope;
    check_whole(webp->session, chunk, check_profile);
}

static void check_exif_data(struct payload *exif)
{
    const struct bytes data = {exif->bytes, exif->size};
    if (!has_tiff_header(exif, 0))
        report_fault(exif, RULE_WEBP_EXIF_HEADER, 0, 4,
                     data.size >= TIFF_HEADER_SIZE && HAS_AT(data, 0, "Exif\0")
                         ? "the data starts with JPEG's 'Exif' marker, not with a TIFF header"
                         : "the data does not start with a TIFF header");
    check_exif(exif);
}

void check_riff_exif(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    (void)scope;
    check_whole(webp->session, chunk, check_exif_data);
}

/* White space, a byte order mark, or the zero bytes of UTF-16 and UTF-32. */
static bool may_precede_markup(uint8_t byte)
{
    static const char bytes[] = " \t\r\n\xef\xbb\xbf\xfe\xff";
    return memchr(bytes, byte, sizeof bytes) != NULL;
}

static void check_packet(struct payload *packet)
{
    const size_t count = packet->size < XMP_LOOKAHEAD ? packet->size : XMP_LOOKAHEAD;
    size_t skipped = 0;
    while (skipped < count && may_precede_markup(packet->bytes[skipped]))
        skipped++;
    if (skipped < count ? packet->bytes[skipped] != '<' : count == packet->size)
        report_fault(packet, RULE_WEBP_XMP_CONTENT, 0, 0,
                     "the data does not start with XML markup");
    else
        check_xmp(packet, XMP_IN_BYTES);
}

void check_riff_xmp(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    (void)scope;
    check_whole(webp->session, chunk, check_packet);
}
