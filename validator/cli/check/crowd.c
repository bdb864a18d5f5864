#include "check/crowd.h"

#include <errno.h>

#include "platform/memory.h"

/* Nobody joins while a loner waits, or it might wait until the end of the run. */
static void join(struct crowd *crowd, bool alone)
{
    monitor_enter(&crowd->monitor);
    crowd->loners += alone;
    while (alone ? crowd->working > 0 : crowd->loners > 0)
        monitor_wait(&crowd->monitor);
    crowd->working++;
    monitor_leave(&crowd->monitor);
}

static void leave(struct crowd *crowd, bool alone)
{
    monitor_enter(&crowd->monitor);
    crowd->loners -= alone;
    crowd->working--;
    monitor_wake_all(&crowd->monitor);
    monitor_leave(&crowd->monitor);
}

void attempt_in_crowd(struct crowd *crowd, attempt_fn *attempt, void *user)
{
    if (!crowd) {
        attempt(user, true);
        return;
    }
    join(crowd, false);
    const bool done = attempt(user, false);
    leave(crowd, false);
    if (done)
        return;
    join(crowd, true);
    return_freed_memory();
    attempt(user, true);
    leave(crowd, true);
}

bool is_shortage(int error)
{
    return error == ENOMEM || error == EMFILE || error == ENFILE;
}
