/* --timeout: the time that is left for one file. */
#ifndef PIXVET_CLI_DEADLINE_H
#define PIXVET_CLI_DEADLINE_H

#include <pixvet/pixvet.h>

/* Must not move while it is in use, since the options point at it. */
struct deadline {
    double allowed; /* In seconds; 0 for no limit. */
    double end;
};

/* Starts the clock, and makes the library heed it. */
void deadline_start(struct deadline *deadline, double seconds, struct pixvet_options *options);
double deadline_seconds_left(const struct deadline *deadline);

#endif
