#include "reference/reference.h"

enum outcome reference_run(struct session *session, const struct job *job, struct facts *facts)
{
    switch (job->kind) {
    case JOB_INFLATE:
        job->inflate.output->size = 0;
        return reference_inflate(session, job);
    case JOB_PNG:
        return reference_decode_png(session, job, facts);
    default:
        return reference_decode_vp8l(session, job, facts);
    }
}

const struct engine reference_engine = {
    .crc = reference_crc,
    .run = reference_run,
    .locate = reference_locate,
};
