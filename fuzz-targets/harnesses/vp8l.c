/* Reference against fast, on a bare VP8L stream: the payload of a VP8L chunk. */
#include "fuzz-targets/support/bare_stream.h"
#include "fuzz-targets/support/growth.h"
#include "fuzz-targets/support/scatter.h"
#include "fuzz-targets/support/twin.h"

static void compare_on_stream(struct trial *trial)
{
    struct dice *dice = &trial->dice;
    struct job job;
    if (!bare_vp8l_job(trial->data, trial->size, trial->options.max_pixels, &job))
        return;
    /* Without its header, the same stream can be the content of an ALPH chunk. */
    if (one_in(dice, 8)) {
        job.kind = JOB_ALPHA;
        job.alpha = (struct alpha_details){.coded = true, .filter = roll(dice, 4)};
    }
    struct scatter scatter;
    const struct pixvet_input input = perhaps_scatter(&scatter, dice, trial->data, &job.stream);

    struct twin_session twin;
    twin_open(&twin, trial, &input);
    twin.session.engine->run(&twin.session, &job, &(struct facts){0});
    twin_close(&twin);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_and_grow(compare_on_stream, data, size, GROW_VP8L);
    return 0;
}
