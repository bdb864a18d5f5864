/* Keeping the process's resident size close to what it has allocated. */
#ifndef PIXVET_CLI_PLATFORM_MEMORY_H
#define PIXVET_CLI_PLATFORM_MEMORY_H

#include <stddef.h>
#include <stdint.h>

/* What "ulimit -v" or "ulimit -d" allows; UINT64_MAX if there is no such limit. */
uint64_t address_space_limit(void);

/*
 * Asks the C library to keep about this many freed bytes for each thread, and no more. Call it
 * before any thread is started.
 */
void limit_kept_memory(size_t bytes);
/* Gives back to the system whatever freed memory it can. This is slow. */
void return_freed_memory(void);

#endif
