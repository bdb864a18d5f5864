/* An ICC profile: PNG and WebP agree on it, and Little CMS opens any that draws no warning. */
#include <lcms2.h>

#include "fuzz-targets/harnesses/payload_twins.h"

static bool is_iccmax(const uint8_t *data)
{
    return data[8] == 5;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct pool pool = {0};
    const struct buf *profile = buf_of(&pool, data, size);
    const struct pixvet_report *webp = check_in_webp(PAYLOAD_ICC, profile);
    require_one_note_at_most(webp);

    /* The note on iccMAX says that its content is not checked. */
    if (is_clean(webp) && !is_iccmax(data)) {
        cmsHPROFILE opened = cmsOpenProfileFromMem(data, (cmsUInt32Number)size);
        require(opened, "Little CMS refuses a profile that draws no warning");
        cmsCloseProfile(opened);
    }

    /* The formats differ on other colour spaces. Compressing is slow, so most inputs skip it. */
    struct dice dice = dice_from(data, size);
    if ((size < 20 || memcmp(data + 16, "RGB ", 4) == 0) && one_in(&dice, 4)) {
        struct buf *chunk = BYTES(&pool, "Sample\0\0");
        put_buf(chunk, zlib_stream(profile, &(struct zlib_options){.kind = BLOCK_STORED}));
        const struct pixvet_report *png = check_in_png("iCCP", chunk);
        require_messages_in(png, webp, "");
        require_messages_in(webp, png, "");
        pixvet_report_free(png);
    }
    pixvet_report_free(webp);
    pool_release(&pool);
    return 0;
}
