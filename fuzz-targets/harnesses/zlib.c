/* Reference against fast, on a bare zlib stream. */
#include "fuzz-targets/support/bare_stream.h"
#include "fuzz-targets/support/scatter.h"
#include "fuzz-targets/support/twin.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    struct inflate_job job = bare_zlib_job(size);
    struct scatter scatter;
    const struct pixvet_input input = perhaps_scatter(&scatter, &dice, data, &job.stream);

    struct twin_session twin;
    struct session *session = &twin.session;
    twin_open(&twin, &dice, &input);
    struct buffer inflated = {0};
    const enum outcome outcome = session->engine->inflate(session, &job, &inflated);
    if (pixels_survive(outcome) && inflated.size > 0 && one_in(&dice, 8))
        require(session->engine->locate(session, &job, below(&dice, inflated.size)).bits >= 0 ||
                    halted(session),
                "an inflated byte has no place in the stream");
    release(session, inflated.data);
    twin_close(&twin);
    return 0;
}
