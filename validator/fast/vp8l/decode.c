/* Until this engine exists, it leaves every stream to the reference. */
#include "fast/fast.h"

enum outcome fast_decode_vp8l(struct session *session, const struct vp8l_job *job,
                              struct facts *facts)
{
    (void)session, (void)job, (void)facts;
    return OUTCOME_LIMIT;
}
