/* The first bytes of a file, which decide the walk that it gets. */
#include "container/walk.h"

#include <inttypes.h>

#include "core/file_name.h"
#include "framing/riff.h"
#include "framing/signatures.h"

enum {
    /* What a script printed before an image fits in this; a longer search finds archives. */
    LEADING_BYTES_MAX = 64 * 1024,
};

/* One to three letters of "RIFF" could be anything, so the name must promise a WebP too. */
static bool check_cut_riff(struct session *session, struct bytes head)
{
    if (head.size >= 4 || memcmp(head.data, "RIFF", head.size) != 0 ||
        format_promised_by(session->input.name) != PIXVET_FORMAT_WEBP)
        return false;
    session->report->format = PIXVET_FORMAT_WEBP;
    add_finding(session, RULE_RIFF_TRUNCATED, at_byte(0),
                "the file is cut off after %zu of the header's 12 bytes", head.size);
    return true;
}

static bool check_cut_signature(struct session *session, struct bytes head)
{
    if (head.size >= PNG_SIGNATURE_SIZE || memcmp(head.data, PNG_SIGNATURE, head.size) != 0)
        return false;
    session->report->format = PIXVET_FORMAT_PNG;
    add_finding(session, RULE_PNG_SIGNATURE, at_byte(0),
                "the file is cut off after %zu of the signature's 8 bytes", head.size);
    return true;
}

/* PNG 5.2. With IHDR in its place, the rest is worth checking. */
static bool walk_after_bad_signature(struct session *session, struct bytes head)
{
    if (!HAS_AT(head, PNG_SIGNATURE_SIZE, "\0\0\0\rIHDR"))
        return false;
    const uint8_t *signature = (const uint8_t *)PNG_SIGNATURE;
    size_t i = 0;
    while (i < PNG_SIGNATURE_SIZE - 1 && head.data[i] == signature[i])
        i++;
    add_finding(session, RULE_PNG_SIGNATURE, at_byte(i),
                "byte %zu of the signature is 0x%02x; it must be 0x%02x", i, head.data[i],
                signature[i]);
    walk_png(session, PNG_SIGNATURE_SIZE);
    return true;
}

/* Where an image starts after other bytes; 0 if none does. */
static uint64_t find_late_start(struct session *session, enum pixvet_format *format)
{
    for (uint64_t offset = 1; offset <= LEADING_BYTES_MAX && offset < session->input.size;
         offset++) {
        const struct bytes here = input_head(session, offset, RIFF_HEADER_SIZE);
        const bool png = HAS_AT(here, 0, PNG_SIGNATURE);
        if (png || (here.size == RIFF_HEADER_SIZE && starts_as_webp(here))) {
            *format = png ? PIXVET_FORMAT_PNG : PIXVET_FORMAT_WEBP;
            return offset;
        }
    }
    return 0;
}

static const char *describe_leading_bytes(struct bytes leading)
{
    if (leading.size == 3 && HAS_AT(leading, 0, "\xef\xbb\xbf"))
        return "a UTF-8 byte order mark";
    if (HAS_AT(leading, 0, "HTTP/"))
        return "HTTP headers";
    if (!looks_like_text(leading))
        return "other data";
    return memchr(leading.data, '<', leading.size) ? "HTML" : "text or white space";
}

static bool walk_after_leading_bytes(struct session *session)
{
    const uint64_t start = find_late_start(session, &session->report->format);
    if (!start)
        return false;
    const bool png = session->report->format == PIXVET_FORMAT_PNG;
    const struct bytes leading =
        input_head(session, 0, start < INPUT_VIEW_MAX ? (size_t)start : INPUT_VIEW_MAX);
    if (!leading.data)
        return true; /* the session has halted */
    add_finding(session, png ? RULE_FILE_PNG_LEADING_BYTES : RULE_FILE_WEBP_LEADING_BYTES,
                at_byte(0), "the %s starts at byte %" PRIu64 ", after %s",
                png ? "PNG signature" : "WebP header", start, describe_leading_bytes(leading));
    if (png)
        walk_png(session, start + PNG_SIGNATURE_SIZE);
    return true;
}

/* A file that is neither format cites the one that its name promises. */
static void report_no_image(struct session *session)
{
    const bool as_webp = format_promised_by(session->input.name) == PIXVET_FORMAT_WEBP;
    const struct bytes head = input_head(session, 0, RIFF_HEADER_SIZE);
    char start[4 * RIFF_HEADER_SIZE + 1];
    if (head.size == 0)
        add_finding(session, as_webp ? RULE_FILE_WEBP_EMPTY : RULE_FILE_PNG_EMPTY, at_byte(0),
                    "the file is empty");
    else
        add_finding(session, as_webp ? RULE_FILE_WEBP_UNRECOGNIZED : RULE_FILE_PNG_UNRECOGNIZED,
                    at_byte(0), "the file is neither PNG nor WebP; it starts with '%s'",
                    escape_bytes(start, sizeof start, head.data, head.size));
}

void walk_file(struct session *session)
{
    const struct bytes head = input_head(session, 0, INPUT_VIEW_MAX);
    if (HAS_AT(head, 0, PNG_SIGNATURE))
        walk_png(session, PNG_SIGNATURE_SIZE);
    else if (starts_as_webp(head))
        walk_webp(session);
    else if (head.size == 0 ||
             !(check_cut_signature(session, head) || check_cut_riff(session, head) ||
               walk_after_bad_signature(session, head) || walk_after_leading_bytes(session)))
        report_no_image(session);
}
