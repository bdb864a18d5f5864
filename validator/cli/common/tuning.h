/* The options that are passed on to the library: the engine and the limits. */
#ifndef PIXVET_CLI_TUNING_H
#define PIXVET_CLI_TUNING_H

#include <pixvet/pixvet.h>

#include "parse/flags.h"

enum {
    LIMIT_COUNT = 9
};

/* Holds only what was asked for, so that several can be laid over each other. Starts zeroed. */
struct tuning {
    bool has_engine;
    bool has_limit[LIMIT_COUNT];
    enum pixvet_engine engine;
    enum pixvet_simd simd;
    uint64_t limits[LIMIT_COUNT];
    double timeout; /* In seconds, or 0. It takes a struct deadline to apply it. */
};

struct flag_group engine_flags(struct tuning *tuning);
struct flag_group limit_flags(struct tuning *tuning);
struct flag_group timeout_flags(struct tuning *tuning);

bool tuning_set_engine(struct tuning *tuning, const char *name, struct problem *problem);
void tuning_apply(const struct tuning *tuning, struct pixvet_options *options);
/* The defaults with one tuning applied. */
struct pixvet_options tuned_options(const struct tuning *tuning);

#endif
