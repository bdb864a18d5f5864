/* Watches the heap of the whole process, so that every library is measured in the same way. */
#ifndef TESTS_BENCH_HEAP_H
#define TESTS_BENCH_HEAP_H

#include <stddef.h>

/* Keeps freed memory in the process, so that timings do not include the kernel's page faults. */
void heap_retain_pages(void);

void heap_start_watching(void);

/* The most that was held at once since the start, not counting what was held before. */
size_t heap_stop_watching(void);

#endif
