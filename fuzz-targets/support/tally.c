#include "fuzz-targets/support/tally.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum counter {
    VERDICTS,
    IMAGES,
    BEYOND_SMALL,
    MEGAPIXEL,
    LIMITED,
    COUNTERS
};

enum {
    SMALL_SIDE = 64,
    /* AFL++ kills its target at the end, so the log cannot wait for the exit. */
    COUNTS_BETWEEN_LOGS = 1024,
};

static uint64_t counts[COUNTERS], logged[COUNTERS];

static void log_growth(void)
{
    const char *path = getenv("PIXVET_FUZZ_TALLY");
    FILE *log = path ? fopen(path, "a") : NULL;
    if (!log)
        return;
    for (enum counter i = 0; i < COUNTERS; i++) {
        fprintf(log, "%" PRIu64 "%c", counts[i] - logged[i], i + 1 < COUNTERS ? ' ' : '\n');
        logged[i] = counts[i];
    }
    fclose(log);
}

static void sum_up(void)
{
    log_growth();
    fprintf(stderr,
            "pixvet: compared %" PRIu64 " verdicts and the pixels of %" PRIu64 " images (%" PRIu64
            " over %d both ways, %" PRIu64 " of a megapixel); %" PRIu64 " passed a limit\n",
            counts[VERDICTS], counts[IMAGES], counts[BEYOND_SMALL], SMALL_SIDE, counts[MEGAPIXEL],
            counts[LIMITED]);
}

void tally_begin(void)
{
    static bool has_begun;
    if (!has_begun)
        atexit(sum_up);
    has_begun = true;
}

static void count(enum counter counter)
{
    static uint64_t all;
    tally_begin();
    counts[counter]++;
    if (++all % COUNTS_BETWEEN_LOGS == 0)
        log_growth();
}

void tally_verdicts(void)
{
    count(VERDICTS);
}

void tally_pixels(uint32_t width, uint32_t height)
{
    count(IMAGES);
    if (width > SMALL_SIDE && height > SMALL_SIDE)
        count(BEYOND_SMALL);
    if ((uint64_t)width * height >= 1000000)
        count(MEGAPIXEL);
}

void tally_limit(void)
{
    count(LIMITED);
}
