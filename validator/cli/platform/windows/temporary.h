/* Names in the temporary directory. */
#ifndef PIXVET_CLI_PLATFORM_WINDOWS_TEMPORARY_H
#define PIXVET_CLI_PLATFORM_WINDOWS_TEMPORARY_H

#include <stdatomic.h>
#include <windows.h>

#include "common/heap.h"
#include "platform/directories.h"

/* No running process has made it before. For the caller to free. */
static inline char *temporary_path(const char *kind)
{
    static atomic_uint made;
    return heap_format("%s/pixvet-%s-%lx-%lx-%x", temporary_directory(), kind,
                       GetCurrentProcessId(), GetTickCount(), made++);
}

#endif
