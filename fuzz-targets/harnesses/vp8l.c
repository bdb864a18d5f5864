/* Reference against fast, on a bare VP8L stream: the payload of a VP8L chunk. */
#include "fuzz-targets/support/bare_stream.h"
#include "fuzz-targets/support/scatter.h"
#include "fuzz-targets/support/twin.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct job job;
    if (!bare_vp8l_job(data, size, UINT64_MAX, &job))
        return 0;
    struct dice dice = dice_from(data, size);
    struct scatter scatter;
    const struct pixvet_input input = perhaps_scatter(&scatter, &dice, data, &job.stream);

    struct twin_session twin;
    struct session *session = &twin.session;
    twin_open(&twin, &dice, &input);
    if ((uint64_t)job.width * job.height <= session->options.max_pixels)
        session->engine->run(session, &job, &(struct facts){0});
    twin_close(&twin);
    return 0;
}
