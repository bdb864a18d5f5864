/* Exif data: PNG and WebP agree on it, with JPEG's prefix or without. */
#include "fuzz-targets/harnesses/payload_twins.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct pool pool = {0};
    const struct buf *exif = buf_of(&pool, data, size);
    const struct pixvet_report *webp = check_in_webp(PAYLOAD_EXIF, exif);
    const struct pixvet_report *png = check_in_png("eXIf", exif);
    require_one_note_at_most(webp);
    require(has_finding(png, "png/exif-header") == has_finding(webp, "webp/exif-header"),
            "the formats disagree on a TIFF header");
    require_messages_in(png, webp, "png/exif-header");
    require_messages_in(webp, png, "webp/exif-header");

    if (!has_finding(webp, "webp/exif-header")) {
        struct buf *prefixed = BYTES(&pool, "Exif\0\0");
        put_buf(prefixed, exif);
        const struct pixvet_report *behind = check_in_webp(PAYLOAD_EXIF, prefixed);
        require_messages_in(webp, behind, "");
        require_messages_in(behind, webp, "webp/exif-header");
        pixvet_report_free(behind);
    }
    pixvet_report_free(png);
    pixvet_report_free(webp);
    pool_release(&pool);
    return 0;
}
