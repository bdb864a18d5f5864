/* What happens when the user or the system ends the command. */
#ifndef PIXVET_CLI_PLATFORM_SIGNALS_H
#define PIXVET_CLI_PLATFORM_SIGNALS_H

#include <stdbool.h>

/*
 * Between the two calls, the file is removed if the command exits or a signal ends it. The path is
 * not copied, and both calls must get the same pointer. Any thread may call them.
 */
void remove_on_death(const char *path);
void keep_on_death(const char *path);

/*
 * Between these two, an interrupt is only noted, so that the caller can clean up.
 * release_interrupts then delivers it. Call them while no other thread runs.
 */
void hold_interrupts(void);
void release_interrupts(void);
/* Whether an interrupt is being held. Any thread may ask. */
bool was_interrupted(void);

#endif
