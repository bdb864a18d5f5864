#include "core/checkpoint.h"

struct checkpoint take_checkpoint(const struct session *session)
{
    return (struct checkpoint){
        .context = session->context,
        .usage = session->usage,
        .halt = session->halt,
        .findings_made = session->findings_made,
        .pixel_losses = session->pixel_losses,
        .muted = session->muted,
        .trace_level = session->trace.level,
    };
}

struct checkpoint take_silent_checkpoint(struct session *session)
{
    const struct checkpoint checkpoint = take_checkpoint(session);
    session->muted = true;
    session->trace.level = 0;
    return checkpoint;
}

void resume(struct session *session, const struct checkpoint *checkpoint)
{
    session->context = checkpoint->context;
    session->muted = checkpoint->muted;
    session->trace.level = checkpoint->trace_level;
}

void roll_back(struct session *session, const struct checkpoint *checkpoint)
{
    resume(session, checkpoint);
    session->usage = checkpoint->usage;
    session->findings_made = checkpoint->findings_made;
    session->pixel_losses = checkpoint->pixel_losses;
    if (session->halt == HALT_MEMORY_LIMIT || session->halt == HALT_OUT_OF_MEMORY)
        session->halt = checkpoint->halt;
}
