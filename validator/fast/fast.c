#include "fast/fast.h"

enum outcome fast_run(struct session *session, const struct job *job, struct facts *facts)
{
    switch (job->kind) {
    case JOB_INFLATE:
        job->inflate.output->size = 0;
        return fast_inflate(session, job);
    case JOB_PNG:
        return fast_decode_png(session, job, facts);
    case JOB_ALPHA:
        return fast_decode_alpha(session, job, facts);
    case JOB_VP8:
        return fast_decode_vp8(session, job);
    default:
        return fast_decode_vp8l(session, job, facts);
    }
}

const struct engine fast_engine = {
    .crc = fast_crc,
    .run = fast_run,
};
