/* Threads and locks. Every system has POSIX threads; on Windows they come with mingw-w64. */
#ifndef PIXVET_CLI_PLATFORM_THREADS_H
#define PIXVET_CLI_PLATFORM_THREADS_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* A lock and one condition to wait for under it. Starts as MONITOR_INIT, and must not move then. */
struct monitor {
    pthread_mutex_t lock;
    pthread_cond_t changed;
};
#define MONITOR_INIT                                                                               \
    {                                                                                              \
        PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER                                        \
    }

void monitor_enter(struct monitor *monitor);
void monitor_leave(struct monitor *monitor);
/* Both only between enter and leave. A wait may end for no reason, so test in a loop. */
void monitor_wait(struct monitor *monitor);
void monitor_wake_all(struct monitor *monitor);

struct thread {
    pthread_t handle;
};

/* False if the system refuses. */
bool thread_start(struct thread *thread, void *(*run)(void *user), void *user);
void thread_join(struct thread *thread);

/* How many processors this process may use; at least 1. */
size_t processor_count(void);

#endif
