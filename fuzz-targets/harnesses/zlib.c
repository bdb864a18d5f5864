/* Reference against fast, on a bare zlib stream. */
#include "fuzz-targets/support/bare_stream.h"
#include "fuzz-targets/support/growth.h"
#include "fuzz-targets/support/scatter.h"
#include "fuzz-targets/support/twin.h"

static void compare_on_stream(struct trial *trial)
{
    struct dice *dice = &trial->dice;
    struct buffer inflated = {0};
    struct job job = bare_zlib_job(trial->size, &inflated);
    struct scatter scatter;
    const struct pixvet_input input = perhaps_scatter(&scatter, dice, trial->data, &job.stream);

    struct twin_session twin;
    struct session *session = &twin.session;
    twin_open(&twin, trial, &input);
    const enum outcome outcome = session->engine->run(session, &job, &(struct facts){0});
    if (pixels_survive(outcome) && inflated.size > 0 && one_in(dice, 8))
        require(session->engine->locate(session, &job, below(dice, inflated.size)).bits >= 0 ||
                    halted(session),
                "an inflated byte has no place in the stream");
    release(session, inflated.data);
    twin_close(&twin);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_and_grow(compare_on_stream, data, size, GROW_ZLIB);
    return 0;
}
