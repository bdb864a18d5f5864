#include "check/progress.h"

#include <inttypes.h>
#include <stdio.h>

#include "common/problem.h"
#include "platform/clock.h"

enum {
    FIRST_DELAY_MS = 300,
    INTERVAL_MS = 100,
    HINT_DELAY_MS = 3000
};

static int64_t now_ms(void)
{
    return (int64_t)(clock_seconds() * 1000);
}

void progress_start(struct progress *progress, bool at_once)
{
    *progress =
        (struct progress){.enabled = true, .due_ms = at_once ? 0 : now_ms() + FIRST_DELAY_MS};
}

void progress_plan_hint(struct progress *progress)
{
    progress->hint_due_ms = now_ms() + HINT_DELAY_MS;
}

void progress_count_file(struct progress *progress)
{
    progress->files++;
    if (progress->hint_due_ms && now_ms() >= progress->hint_due_ms) {
        progress_erase(progress);
        inform("--engine fast gives the same report sooner");
        progress->hint_due_ms = 0;
    }
    if (!progress->enabled || now_ms() < progress->due_ms)
        return;
    fprintf(stderr, "pixvet: checked %" PRIu64 " file%s\r", progress->files,
            progress->files == 1 ? "" : "s");
    fflush(stderr);
    progress->shown = true;
    progress->due_ms = now_ms() + INTERVAL_MS;
}

void progress_erase(struct progress *progress)
{
    if (!progress->shown)
        return;
    fputs("\033[K", stderr);
    fflush(stderr);
    progress->shown = false;
}
