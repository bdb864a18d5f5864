#include "platform/memory.h"

#include <stdlib.h>

#ifndef _WIN32
#include <sys/resource.h>
#endif
#if defined(__GLIBC__) || defined(_WIN32)
#include <malloc.h>
#elif defined(__APPLE__)
#include <malloc/malloc.h>
#endif

uint64_t address_space_limit(void)
{
    uint64_t least = UINT64_MAX;
#ifndef _WIN32
    struct rlimit space, data;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
        least = (uint64_t)space.rlim_cur;
    if (getrlimit(RLIMIT_DATA, &data) == 0 && data.rlim_cur != RLIM_INFINITY &&
        (uint64_t)data.rlim_cur < least)
        least = (uint64_t)data.rlim_cur;
#endif
    return least;
}

/*
 * Left alone, glibc raises both thresholds to fit the largest block that was ever freed, and then
 * keeps up to 64 MiB for each thread. It also reserves that much address space for each.
 */
void limit_kept_memory(size_t bytes)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, (int)bytes);
    mallopt(M_TRIM_THRESHOLD, (int)bytes);
    if (address_space_limit() != UINT64_MAX)
        mallopt(M_ARENA_MAX, 1);
#else
    (void)bytes;
#endif
}

void return_freed_memory(void)
{
#if defined(__GLIBC__)
    malloc_trim(0);
#elif defined(__APPLE__)
    malloc_zone_pressure_relief(NULL, 0);
#elif defined(_WIN32)
    _heapmin();
#endif
}
