/* Reference against fast, on a bare zlib stream. */
#include "fuzz-targets/support/bare_stream.h"
#include "fuzz-targets/support/scatter.h"
#include "fuzz-targets/support/twin.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    struct buffer inflated = {0};
    struct job job = bare_zlib_job(size, &inflated);
    struct scatter scatter;
    const struct pixvet_input input = perhaps_scatter(&scatter, &dice, data, &job.stream);

    struct twin_session twin;
    struct session *session = &twin.session;
    twin_open(&twin, &dice, &input);
    const enum outcome outcome = session->engine->run(session, &job, &(struct facts){0});
    if (pixels_survive(outcome) && inflated.size > 0 && one_in(&dice, 8))
        require(session->engine->locate(session, &job, below(&dice, inflated.size)).bits >= 0 ||
                    halted(session),
                "an inflated byte has no place in the stream");
    release(session, inflated.data);
    twin_close(&twin);
    return 0;
}
