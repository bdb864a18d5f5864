#include "reference/reference.h"

enum outcome reference_run(struct session *session, const struct job *job, struct facts *facts)
{
    switch (job->kind) {
    case JOB_INFLATE:
        job->inflate.output->size = 0;
        return reference_inflate(session, job);
    case JOB_PNG:
        return reference_decode_png(session, job, facts);
    case JOB_ALPHA:
        return reference_decode_alpha(session, job, facts);
    case JOB_VP8:
        return reference_decode_vp8(session, job);
    default:
        return reference_decode_vp8l(session, job, facts);
    }
}

const struct engine reference_engine = {
    .crc = reference_crc,
    .run = reference_run,
    .locate = reference_locate,
};
