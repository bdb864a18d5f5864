/* RFC 9649 2.7.1.4 and 2.7.1.5. Other standards define these payloads; only their start is read. */
#include <string.h>

#include "container/icc.h"
#include "container/webp/webp.h"

enum {
    TIFF_HEADER_SIZE = 8,
    XMP_LOOKAHEAD = 256,
};

/* Up to wanted bytes from the start of a payload. NULL if it is cut off, or after a halt. */
static const uint8_t *payload_start(struct session *session, const struct riff_chunk *chunk,
                                    size_t wanted, size_t *count)
{
    *count = chunk->size < wanted ? chunk->size : wanted;
    if (chunk->cut)
        return NULL;
    return *count ? input_view(session, chunk->offset + CHUNK_HEADER_SIZE, *count)
                  : (const uint8_t *)"";
}

void check_riff_iccp(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    (void)scope;
    size_t count;
    const uint8_t *bytes = payload_start(webp->session, chunk, INPUT_VIEW_MAX, &count);
    struct icc_fault fault;
    if (bytes && !(icc_has_header(bytes, chunk->size, &fault) &&
                   icc_is_sound(bytes, count, chunk->size, &fault)))
        add_finding(webp->session, RULE_WEBP_ICCP_PROFILE,
                    at_byte(chunk->offset + CHUNK_HEADER_SIZE + fault.index), "%s", fault.message);
}

void check_riff_exif(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    (void)scope;
    size_t count;
    const uint8_t *bytes = payload_start(webp->session, chunk, TIFF_HEADER_SIZE, &count);
    if (!bytes)
        return;
    const bool whole = count == TIFF_HEADER_SIZE;
    if (whole && (memcmp(bytes, "II*\0", 4) == 0 || memcmp(bytes, "MM\0*", 4) == 0))
        return;
    add_finding(webp->session, RULE_WEBP_EXIF_HEADER, at_byte(chunk->offset + CHUNK_HEADER_SIZE),
                whole && memcmp(bytes, "Exif\0", 5) == 0
                    ? "the data starts with JPEG's 'Exif' marker, not with a TIFF header"
                    : "the data does not start with a TIFF header");
}

/* White space, a byte order mark, or the zero bytes of UTF-16 and UTF-32. */
static bool may_precede_markup(uint8_t byte)
{
    static const char bytes[] = " \t\r\n\xef\xbb\xbf\xfe\xff";
    return memchr(bytes, byte, sizeof bytes) != NULL;
}

void check_riff_xmp(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    (void)scope;
    size_t count, skipped = 0;
    const uint8_t *bytes = payload_start(webp->session, chunk, XMP_LOOKAHEAD, &count);
    if (!bytes)
        return;
    while (skipped < count && may_precede_markup(bytes[skipped]))
        skipped++;
    if (skipped < count ? bytes[skipped] != '<' : count == chunk->size)
        add_finding(webp->session, RULE_WEBP_XMP_CONTENT,
                    at_byte(chunk->offset + CHUNK_HEADER_SIZE),
                    "the data does not start with XML markup");
}
