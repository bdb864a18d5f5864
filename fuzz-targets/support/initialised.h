/* Unless told otherwise, MSan takes what uninstrumented code has written for uninitialised. */
#ifndef FUZZ_SUPPORT_INITIALISED_H
#define FUZZ_SUPPORT_INITIALISED_H

#include <stddef.h>

/* NOLINTNEXTLINE(bugprone-reserved-identifier): only MSan's runtime defines it. */
__attribute__((weak)) void __msan_unpoison(const volatile void *bytes, size_t count);

static inline void mark_initialised(const void *bytes, size_t count)
{
    if (__msan_unpoison)
        __msan_unpoison(bytes, count);
}

#endif
