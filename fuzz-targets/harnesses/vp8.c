/* Reference against fast, on a bare key frame: the payload of a 'VP8 ' chunk. */
#include "fuzz-targets/support/bare_stream.h"
#include "fuzz-targets/support/growth.h"
#include "fuzz-targets/support/twin.h"

struct failing_reader {
    struct pixvet_input source;
    size_t reads_left;
};

static const char *read_until_failure(void *user, uint64_t offset, void *buffer, size_t count)
{
    struct failing_reader *reader = user;
    if (reader->reads_left == 0)
        return PLANNED_READ_FAILURE;
    reader->reads_left--;
    return reader->source.read_at(reader->source.user, offset, buffer, count);
}

static void compare_on_frame(struct trial *trial)
{
    struct dice *dice = &trial->dice;
    struct job job;
    if (!bare_vp8_job(trial->data, trial->size, trial->options.max_pixels, &job))
        return;
    job.stream.cut_short = one_in(dice, 16);

    /* Through a callback each partition is read in pieces, and any of those reads may fail. */
    struct pixvet_input in_memory = pixvet_input_memory(trial->data, trial->size);
    struct failing_reader reader = {through_reader(&in_memory), SIZE_MAX};
    if (one_in(dice, 8))
        reader.reads_left = below(dice, 24);
    const struct pixvet_input input =
        one_in(dice, 2) ? in_memory : pixvet_input_reader(trial->size, read_until_failure, &reader);

    struct twin_session twin;
    twin_open(&twin, trial, &input);
    twin.session.engine->run(&twin.session, &job, &(struct facts){0});
    twin_close(&twin);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_and_grow(compare_on_frame, data, size, GROW_VP8);
    return 0;
}
