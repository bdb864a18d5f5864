/* eXIf (PNG 11.3.4.5). */
#include "metadata/exif.h"

#include "container/png/png.h"

void check_eXIf(struct png_walk *walk, struct cursor *in)
{
    if (bytes_left(in) < TIFF_HEADER_SIZE) {
        report_early_end(walk, RULE_PNG_EXIF_HEADER, "the end of the 8-byte TIFF header");
        return;
    }
    struct payload exif;
    if (!load_payload(in->session, in->offset, bytes_left(in), &exif))
        return;
    const struct bytes start = {exif.bytes, 4};
    char quoted[CHUNK_NAME_SIZE];
    if (!has_tiff_header(&exif, 0))
        report_fault(&exif, RULE_PNG_EXIF_HEADER, 0, start.size,
                     "the data starts with '%s'%s, not with II or MM and the number 42",
                     escape_bytes(quoted, sizeof quoted, start.data, start.size),
                     HAS_AT(start, 0, "Exif") ? " as in JPEG" : "");
    set_stand_in(&exif, RULE_PNG_EXIF_STRUCTURE);
    check_exif(&exif);
    unload_payload(&exif);
}
