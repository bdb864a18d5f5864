#include "tracing.h"

struct follower {
    pixvet_trace_fn *follow;
    void *user;
    uint64_t events_left;
};

static void pass_on(void *user, const struct pixvet_trace_event *event)
{
    struct follower *follower = user;
    if (follower->events_left) {
        follower->events_left--;
        follower->follow(follower->user, event);
    }
}

static bool has_seen_enough(void *user)
{
    return !((const struct follower *)user)->events_left;
}

void trace_file(struct byte_run file, enum pixvet_trace_level level, uint64_t most_events,
                pixvet_trace_fn *follow, void *user)
{
    struct follower follower = {follow, user, most_events};
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.max_pixels = options.max_total_pixels = ANATOMY_MAX_PIXELS;
    options.trace = pass_on;
    options.trace_level = level;
    options.cancel = has_seen_enough;
    options.trace_user = options.cancel_user = &follower;
    pixvet_report_free(pixvet_check(&input, &options));
}
