/* Faults within ICC profiles, Exif data and XMP packets, which their own writers plant. */
#include "corpus/random/embedded.h"
#include "corpus/random/png/ancillary.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/text.h"

static bool add_faulty_payload(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_png_payload(draft, (enum payload_kind)choose_stream_fault(draft), true);
}

static bool embed_wrong_color_space(struct draft *draft, struct chunk *chunk)
{
    enum {
        AT_COLOR_SPACE = 16
    };
    struct payload_request request = draft_payload_request(draft);
    struct text_fields fields = random_text_fields(draft, "iCCP");
    request.grey = !request.grey;
    fields.content = quiet_payload(PAYLOAD_ICC, &request);
    expect_fault(draft, fields.content, AT_COLOR_SPACE);
    chunk->data = text_chunk_data(draft, &fields);
    return true;
}

#define IN_PROFILE                                                                                 \
    add_faulty_payload, NULL, .features = "!iCCP !sRGB", ONE_OF(PAYLOAD_ICC, PAYLOAD_ICC)
#define IN_EXIF add_faulty_payload, NULL, .features = "!eXIf", ONE_OF(PAYLOAD_EXIF, PAYLOAD_EXIF)
#define IN_XMP add_faulty_payload, NULL, .features = "!xmp", ONE_OF(PAYLOAD_XMP, PAYLOAD_XMP)

static const struct fault rows[] = {
    AN_ERROR("png/iccp-color-space", embed_wrong_color_space, "iCCP"),
    AN_ERROR("png/iccp-not-a-profile", IN_PROFILE),
    AN_ERROR("png/exif-header", IN_EXIF),
    A_WARNING(NULL, IN_PROFILE, .shares = 8),
    A_WARNING(NULL, IN_EXIF, .shares = 6),
    A_WARNING(NULL, IN_XMP, .shares = 6),
};

FAULT_TABLE(png_payload_faults, rows);
