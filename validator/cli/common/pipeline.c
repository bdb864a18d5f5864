#include "common/pipeline.h"

#include "platform/threads.h"

/* How far the others may run ahead of a slow job. */
enum {
    MOST_WAITING = 1024,
    MOST_WAITING_BYTES = 16 << 20
};

struct pipeline {
    const struct stages *stages;

    /* Taking can block on a pipe, and finished jobs must get out meanwhile: hence two locks. */
    struct monitor taking;
    size_t taken;
    bool exhausted;
    size_t helpers_wanted;
    size_t helper_count;
    struct thread helpers[MOST_THREADS];

    struct monitor delivering;
    size_t delivered;
    bool stopped;
    size_t waiting_bytes;
    struct slot {
        void *job;
        size_t bytes;
    } waiting[MOST_WAITING];
};

static void *work_until_done(void *user);

static bool wait_for_room(struct pipeline *pipeline)
{
    monitor_enter(&pipeline->delivering);
    while (pipeline->taken - pipeline->delivered == MOST_WAITING ||
           pipeline->waiting_bytes > MOST_WAITING_BYTES)
        monitor_wait(&pipeline->delivering);
    const bool stopped = pipeline->stopped;
    monitor_leave(&pipeline->delivering);
    return !stopped;
}

/* Each job starts at most one thread, so a short run does not pay for many. */
static void add_helper(struct pipeline *pipeline)
{
    struct thread *helper = &pipeline->helpers[pipeline->helper_count];
    if (pipeline->helper_count < pipeline->helpers_wanted &&
        thread_start(helper, work_until_done, pipeline))
        pipeline->helper_count++;
}

static void *take(struct pipeline *pipeline, size_t *number)
{
    void *job = NULL;
    monitor_enter(&pipeline->taking);
    if (!pipeline->exhausted && wait_for_room(pipeline))
        job = pipeline->stages->take(pipeline->stages->user);
    if (job) {
        *number = pipeline->taken++;
        add_helper(pipeline);
    } else {
        pipeline->exhausted = true;
    }
    monitor_leave(&pipeline->taking);
    return job;
}

static void hand_in(struct pipeline *pipeline, size_t number, struct slot finished)
{
    monitor_enter(&pipeline->delivering);
    pipeline->waiting[number % MOST_WAITING] = finished;
    pipeline->waiting_bytes += finished.bytes;
    for (struct slot *next; (next = &pipeline->waiting[pipeline->delivered % MOST_WAITING])->job;) {
        if (!pipeline->stages->deliver(pipeline->stages->user, next->job))
            pipeline->stopped = true;
        next->job = NULL;
        pipeline->waiting_bytes -= next->bytes;
        pipeline->delivered++;
    }
    monitor_wake_all(&pipeline->delivering);
    monitor_leave(&pipeline->delivering);
}

static void *work_until_done(void *user)
{
    struct pipeline *pipeline = user;
    size_t number = 0;
    for (void *job; (job = take(pipeline, &number));) {
        const size_t bytes = pipeline->stages->work(pipeline->stages->user, job);
        hand_in(pipeline, number, (struct slot){job, bytes});
    }
    return NULL;
}

void run_pipeline(const struct stages *stages, size_t threads)
{
    if (threads == 0)
        threads = processor_count();
    struct pipeline pipeline = {.stages = stages,
                                .helpers_wanted =
                                    (threads < MOST_THREADS ? threads : MOST_THREADS) - 1,
                                .taking = MONITOR_INIT,
                                .delivering = MONITOR_INIT};
    work_until_done(&pipeline);
    /* No helper is added once the jobs are exhausted. */
    for (size_t i = 0; i < pipeline.helper_count; i++)
        thread_join(&pipeline.helpers[i]);
}
