/* A sink that collects its bytes on the heap. */
#ifndef REPORTS_MEMORY_H
#define REPORTS_MEMORY_H

#include "reports/sink.h"

struct collected {
    char *bytes; /* NULL while empty, else followed by a zero byte. Release it with free. */
    size_t size;
    size_t capacity;
};

/* Appends to *collected, which starts zeroed. It fails with ENOMEM. */
struct sink memory_sink(struct collected *collected);

/* strdup, which C11 lacks. */
char *copy_of_text(const char *text);

#endif
