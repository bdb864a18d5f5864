/* Runs the fast engine alone on a job whose stream is all of some bytes. */
#ifndef TESTS_FAST_RUN_JOB_H
#define TESTS_FAST_RUN_JOB_H

#include "core/lifetime.h"
#include "fast/fast.h"
#include "tests/support/testing.h"

static inline const char *read_from_memory(void *bytes, uint64_t offset, void *out, size_t count)
{
    memcpy(out, (const uint8_t *)bytes + offset, count);
    return NULL;
}

/* Half the time the bytes come through a callback, and so in windows. */
static inline enum outcome run_job(struct job job, const uint8_t *bytes, size_t size,
                                   const struct pixvet_options *options)
{
    uint8_t *copy = exact_copy(bytes, size);
    struct pixvet_input input = pixvet_input_memory(copy, size);
    if (random_below(2)) {
        input.read_at = read_from_memory;
        input.user = copy;
    }
    struct session session;
    EXPECT(session_open(&session, &input, options), "no memory");
    input_view(&session, 0, size != 0); /* the window is the session's, and no leak */
    const uint64_t held = session.memory_held;
    job.stream.remaining = size - job.stream.offset;
    const enum outcome outcome = fast_run(&session, &job, &(struct facts){0});
    EXPECT(session.memory_held == held, "a leak");
    pixvet_report_free(session_close(&session));
    free(copy);
    return outcome;
}

static inline struct pixvet_options options_at(enum pixvet_simd level)
{
    struct pixvet_options options = default_options;
    options.simd = level;
    return options;
}

#endif
