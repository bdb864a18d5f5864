#include "api/engines.h"
#include "fast/fast.h"
#include "reference/reference.h"

/* What a run of the fast engine may change in the session. */
struct checkpoint {
    struct usage usage;
    enum halt halt;
};

static struct checkpoint take_checkpoint(const struct session *session)
{
    return (struct checkpoint){session->usage, session->halt};
}

/* A lack of memory is forgotten, as the reference needs other amounts; a read failure is not. */
static void roll_back(struct session *session, const struct checkpoint *checkpoint)
{
    session->usage = checkpoint->usage;
    if (session->halt != HALT_UNREADABLE)
        session->halt = checkpoint->halt;
}

static enum outcome rerun_inflate(struct session *session, const struct inflate_job *job,
                                  struct buffer *inflated)
{
    const struct checkpoint start = take_checkpoint(session);
    if (fast_inflate(session, job, inflated) == OUTCOME_CLEAN)
        return OUTCOME_CLEAN;
    roll_back(session, &start);
    inflated->size = 0;
    return reference_inflate(session, job, inflated);
}

static enum outcome rerun_png(struct session *session, const struct png_job *job,
                              struct facts *facts)
{
    const struct checkpoint start = take_checkpoint(session);
    if (fast_decode_png(session, job, facts) == OUTCOME_CLEAN)
        return OUTCOME_CLEAN;
    roll_back(session, &start);
    *facts = (struct facts){0};
    return reference_decode_png(session, job, facts);
}

static enum outcome rerun_vp8l(struct session *session, const struct vp8l_job *job,
                               struct facts *facts)
{
    const struct checkpoint start = take_checkpoint(session);
    if (fast_decode_vp8l(session, job, facts) == OUTCOME_CLEAN)
        return OUTCOME_CLEAN;
    roll_back(session, &start);
    *facts = (struct facts){0};
    return reference_decode_vp8l(session, job, facts);
}

const struct engine rerunning_engine = {
    .crc = fast_crc,
    .inflate = rerun_inflate,
    .decode_png = rerun_png,
    .decode_vp8l = rerun_vp8l,
    .locate = reference_locate,
};
