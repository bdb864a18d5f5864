/* A sink that writes to a stdio stream. */
#ifndef REPORTS_STREAM_H
#define REPORTS_STREAM_H

#include <stdio.h>

#include "reports/sink.h"

struct sink stream_sink(FILE *stream);
/* Hands the stream's buffer to the system. A failure stays in the sink. */
void stream_flush(struct sink *out);
/* Flushes, and returns 0 or the errno value of the first failure. The stream stays open. */
MUST_CHECK int stream_finish(struct sink *out);
/* errno after a failed call of stdio, which need not have set it. */
int last_stream_error(void);

/* escape_plain for a message on standard error, whose failure there is nobody to tell of. */
void put_plain(FILE *stream, const char *text);

#endif
