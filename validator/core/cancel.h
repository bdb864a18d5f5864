/* Letting the caller end a check that takes too long. */
#ifndef CORE_CANCEL_H
#define CORE_CANCEL_H

#include "core/session.h"

enum {
    /* Well under a millisecond of the fast engine, and a few of the reference at its slowest. */
    WORK_BETWEEN_POLLS = 64 * 1024
};

/* Asks the caller now, and halts the session if it says so. */
void poll_cancel(struct session *session);

/*
 * Call it in every loop whose length the file decides, with the work done since the last call:
 * roughly the bytes, pixels or symbols handled. False once the session has halted, for any reason.
 */
static inline bool may_go_on(struct session *session, uint64_t work)
{
    session->work_since_poll += work;
    if (RARELY(session->work_since_poll >= WORK_BETWEEN_POLLS))
        poll_cancel(session);
    return !halted(session);
}

#endif
