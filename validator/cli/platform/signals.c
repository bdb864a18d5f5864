#include "platform/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "platform/clock.h"
#include "platform/files.h"
#include "platform/threads.h"

enum {
    MOST_DOOMED = 512 /* Two for each thread. */
};

/* Global because the signal handler uses them. */
static _Atomic(const char *) doomed[MOST_DOOMED];
static atomic_bool holding, dying;
static atomic_int interrupt;

static void remove_doomed(void)
{
    dying = true;
    for (size_t i = 0; i < MOST_DOOMED; i++) {
        const char *path = doomed[i];
        if (path)
            remove_file(path);
    }
}

static void on_signal(int number)
{
    if (holding) {
        interrupt = number;
        return;
    }
    remove_doomed();
    signal(number, SIG_DFL);
    raise(number);
}

#ifdef _WIN32
/* Windows resets a handler as it calls it. Closing the console counts as SIGBREAK. */
static void on_console_event(int number)
{
    signal(number, on_console_event);
    on_signal(number);
}

static void install_handlers(void)
{
    atexit(remove_doomed);
    signal(SIGINT, on_console_event);
    signal(SIGBREAK, on_console_event);
}
#else
/* The signals that come from outside and end a process unless it handles them. */
static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,   SIGALRM,
                                    SIGXCPU, SIGUSR1, SIGUSR2, SIGVTALRM, SIGPROF};

/* What nohup has ignored, or a profiler handles, is left alone. */
static void install_handlers(void)
{
    atexit(remove_doomed);
    for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++) {
        struct sigaction action;
        if (sigaction(fatal_signals[i], NULL, &action) != 0 || action.sa_handler != SIG_DFL)
            continue;
        action.sa_handler = on_signal;
        action.sa_flags = SA_RESTART;
        sigaction(fatal_signals[i], &action, NULL);
    }
}
#endif

static void watch_signals(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_handlers);
}

static void replace_doomed(const char *before, const char *after)
{
    for (size_t i = 0; i < MOST_DOOMED; i++) {
        const char *expected = before;
        if (atomic_compare_exchange_strong(&doomed[i], &expected, after))
            break;
    }
    /* Another thread is ending the process: it may be reading the path, or have passed its slot. */
    while (dying)
        sleep_seconds(1);
}

void remove_on_death(const char *path)
{
    watch_signals();
    replace_doomed(NULL, path);
}

void keep_on_death(const char *path)
{
    replace_doomed(path, NULL);
}

void hold_interrupts(void)
{
    holding = true;
    watch_signals();
}

void release_interrupts(void)
{
    holding = false;
    if (interrupt)
        raise(interrupt);
}

bool was_interrupted(void)
{
    return interrupt != 0;
}
