#include "api/engines.h"
#include "core/checkpoint.h"
#include "fast/fast.h"
#include "reference/reference.h"

static enum outcome run_fast_then_reference(struct session *session, const struct job *job,
                                            struct facts *facts)
{
    const struct checkpoint start = take_checkpoint(session);
    const enum outcome outcome = fast_run(session, job, facts);
    if (outcome == OUTCOME_CLEAN)
        return OUTCOME_CLEAN;
    roll_back(session, &start);

    /* If the stream is merely irregular, its pixels and facts are at hand. Only words are not. */
    struct job rerun = *job;
    if (outcome == OUTCOME_IRREGULAR) {
        rerun.canvas = (struct canvas){0};
        if (job->kind == JOB_PNG)
            rerun.png.wants_indices_used = false;
        else if (job->kind == JOB_VP8L)
            rerun.vp8l.wants_transparency = false;
    } else {
        *facts = (struct facts){0};
    }
    return reference_run(session, &rerun, facts);
}

const struct engine rerunning_engine = {
    .crc = fast_crc,
    .run = run_fast_then_reference,
    .locate = reference_locate,
};
