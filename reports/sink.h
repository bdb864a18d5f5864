/*
 * Where every writer puts its bytes. A sink remembers its first failure and drops all that follows,
 * so a writer checks nothing as it goes, and whoever made the sink asks once, at the end.
 *
 * stream.h and memory.h have the usual sinks.
 */
#ifndef REPORTS_SINK_H
#define REPORTS_SINK_H

#include <stdbool.h>
#include <stddef.h>

#include "validator/core/compiler.h"

/* Takes all the bytes and returns 0, or returns an errno value. */
typedef int sink_fn(void *target, const char *bytes, size_t count);

struct sink {
    sink_fn *take;
    void *target;
    int error; /* The first failure, or 0. */
};

void sink_write(struct sink *out, const void *bytes, size_t count);
void sink_text(struct sink *out, const char *text);
void sink_char(struct sink *out, char character);
/* For our own short phrases: a result of 1024 bytes or more fails the sink. Returns its length. */
PRINTF_LIKE(2, 3) int sink_printf(struct sink *out, const char *format, ...);
/* Records a failure, unless error is 0 or there was one before. */
void sink_fail(struct sink *out, int error);

#endif
