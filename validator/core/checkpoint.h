/* Coming back to an earlier state of the session. */
#ifndef CORE_CHECKPOINT_H
#define CORE_CHECKPOINT_H

#include "core/session.h"

struct checkpoint {
    struct context context;
    struct usage usage;
    enum halt halt;
    uint64_t findings_made, pixel_losses;
    bool muted;
    int trace_level;
};

struct checkpoint take_checkpoint(const struct session *session);

/* The same, and findings and the trace are silent until it is resumed or rolled back. */
struct checkpoint take_silent_checkpoint(struct session *session);

/* Goes back to the context and the voice of the checkpoint. What was done since still counts. */
void resume(struct session *session, const struct checkpoint *checkpoint);

/*
 * Also takes back the charges and the silent findings, so that work done twice counts once. A lack
 * of memory is forgotten, since another way may need less. A read failure or a cancellation is not.
 */
void roll_back(struct session *session, const struct checkpoint *checkpoint);

static inline bool has_findings_since(const struct session *session,
                                      const struct checkpoint *checkpoint)
{
    return session->findings_made > checkpoint->findings_made;
}

#endif
