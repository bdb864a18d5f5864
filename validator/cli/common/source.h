/* An open file, as input for the library. It is read with pread, never mapped: it may shrink. */
#ifndef PIXVET_CLI_SOURCE_H
#define PIXVET_CLI_SOURCE_H

#include <pixvet/pixvet.h>
#include <stdio.h>

#include "common/deadline.h"
#include "common/problem.h"

/* Must not move while it is open, since input points at it. */
struct source {
    struct pixvet_input input;
    int descriptor; /* -1 if the bytes are in memory, and once it is closed. */
    uint64_t start;
    char *memory; /* NULL for a regular file. */
    FILE *spool;  /* Holds a stream that is too long for memory. */
    int error;    /* The errno value if opening failed before any byte was taken; else 0. */
};

/*
 * "-" is standard input. A pipe is spooled, up to one byte past max_size. path must outlive the
 * source. The problem does not repeat the path. After a failure the source is closed.
 */
bool source_open(struct source *source, const char *path, uint64_t max_size,
                 struct problem *problem);

/* What is optional is off when zeroed. */
struct source_terms {
    uint64_t max_size;
    bool refuse_links;
    bool expects_image; /* Only the start is taken of a pipe that is neither PNG nor WebP. */
    const struct deadline *deadline; /* For the end of a pipe. */
};

bool source_open_on_terms(struct source *source, const char *path, const struct source_terms *terms,
                          struct problem *problem);
/* For a subcommand that reads one image: starts its time, and complains of a failure. */
bool source_open_image(struct source *source, const char *path, double timeout,
                       struct deadline *deadline, struct pixvet_options *options);
/* May be repeated. */
void source_close(struct source *source);

/* Copies the first count bytes, which it must have. Returns NULL, or the cause of a failure. */
const char *source_read(struct source *source, void *buffer, size_t count);

/* The same for any range within any input. */
const char *read_input(const struct pixvet_input *input, uint64_t offset, void *buffer,
                       size_t count);

/* A check that decodes nothing, and tells the format, the size and the number of frames. */
const struct pixvet_report *check_headers(const struct pixvet_input *input,
                                          const struct pixvet_options *options);

/* Both give a whole file, for the caller to free, or NULL on failure. */
char *source_bytes(struct source *source, uint64_t max_size, struct problem *problem);
char *read_whole_file(const char *path, uint64_t max_size, size_t *size, struct problem *problem);

#endif
