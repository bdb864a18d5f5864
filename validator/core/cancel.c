#include "core/cancel.h"

void poll_cancel(struct session *session)
{
    const struct pixvet_options *options = &session->options;
    session->work_since_poll = 0;
    if (options->cancel && !halted(session) && options->cancel(options->cancel_user))
        session->halt = HALT_CANCELLED;
}
