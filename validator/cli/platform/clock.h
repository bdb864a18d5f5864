/* Time that passes evenly, whatever happens to the date. */
#ifndef PIXVET_CLI_PLATFORM_CLOCK_H
#define PIXVET_CLI_PLATFORM_CLOCK_H

/* Since some moment in the past. */
double clock_seconds(void);
/* A signal may end it early. */
void sleep_seconds(double seconds);

#endif
