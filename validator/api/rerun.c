#include "api/engines.h"
#include "core/checkpoint.h"
#include "fast/fast.h"
#include "reference/reference.h"

static enum outcome run_fast_then_reference(struct session *session, const struct job *job,
                                            struct facts *facts)
{
    const struct checkpoint start = take_checkpoint(session);
    if (fast_run(session, job, facts) == OUTCOME_CLEAN)
        return OUTCOME_CLEAN;
    roll_back(session, &start);
    *facts = (struct facts){0};
    return reference_run(session, job, facts);
}

const struct engine rerunning_engine = {
    .crc = fast_crc,
    .run = run_fast_then_reference,
    .locate = reference_locate,
};
