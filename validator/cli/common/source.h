/* An open file, as input for the library. It is read with pread, never mapped: it may shrink. */
#ifndef PIXVET_CLI_SOURCE_H
#define PIXVET_CLI_SOURCE_H

#include <pixvet/pixvet.h>
#include <stdio.h>

#include "common/problem.h"

/* Must not move while it is open, since input points at it. */
struct source {
    struct pixvet_input input;
    int descriptor; /* -1 if the bytes are in memory, and once it is closed. */
    uint64_t start;
    char *memory;
    FILE *spool; /* Holds a stream that is too long for memory. */
};

/*
 * "-" is standard input. A pipe is spooled, up to one byte past max_size. path must outlive the
 * source. The problem does not repeat the path. After a failure the source is closed.
 */
bool source_open(struct source *source, const char *path, uint64_t max_size,
                 struct problem *problem);
/* May be repeated. */
void source_close(struct source *source);

/* Copies the first count bytes, which it must have. Returns NULL, or the cause of a failure. */
const char *source_read(struct source *source, void *buffer, size_t count);

/* Both give a whole file, for the caller to free, or NULL on failure. */
char *source_bytes(struct source *source, uint64_t max_size, struct problem *problem);
char *read_whole_file(const char *path, uint64_t max_size, size_t *size, struct problem *problem);

#endif
