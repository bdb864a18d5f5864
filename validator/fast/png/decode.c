/* Until this engine exists, it leaves every stream to the reference. */
#include "fast/fast.h"
#include "reference/reference.h"

uint32_t fast_crc(uint32_t crc, const uint8_t *bytes, size_t count)
{
    return reference_engine.crc(crc, bytes, count);
}

enum outcome fast_inflate(struct session *session, const struct inflate_job *job,
                          struct buffer *inflated)
{
    (void)session, (void)job, (void)inflated;
    return OUTCOME_LIMIT;
}

enum outcome fast_decode_png(struct session *session, const struct png_job *job,
                             struct facts *facts)
{
    (void)session, (void)job, (void)facts;
    return OUTCOME_LIMIT;
}
