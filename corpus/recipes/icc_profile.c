#include "icc_profile.h"

struct buf *icc_profile(struct pool *pool, const char *color_space)
{
    enum {
        SIZE = 132,
        SIGNATURE_AT = 36,
        ILLUMINANT_AT = 68
    };
    struct buf *profile = buf_new(pool);
    put_be32(profile, SIZE);
    put_be32(profile, 0);
    put_be32(profile, 0x04300000); /* Version 4.3. */
    put_text(profile, "mntr");
    put_text(profile, color_space);
    put_text(profile, "XYZ ");
    put_fill(profile, 0, SIGNATURE_AT - profile->size);
    put_text(profile, "acsp");
    put_fill(profile, 0, ILLUMINANT_AT - profile->size);
    put_be32(profile, 0xf6d6); /* D50. */
    put_be32(profile, 0x10000);
    put_be32(profile, 0xd32d);
    put_fill(profile, 0, SIZE - profile->size);
    return profile;
}
