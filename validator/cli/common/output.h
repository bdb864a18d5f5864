/*
 * Where results go. A file is written beside its place and renamed when it is whole, so a failure
 * or an interrupt leaves what was there before.
 */
#ifndef PIXVET_CLI_OUTPUT_H
#define PIXVET_CLI_OUTPUT_H

#include <stdio.h>

#include "common/problem.h"
#include "common/status.h"

struct output {
    FILE *stream;
    const char *name; /* For messages. */
    char *temporary;  /* NULL when writing straight to a stream or device. */
    char *destination;
    int error;    /* The errno of the first failed write. */
    bool durable; /* Set it after opening to wait for the disk before the old file is given up. */
};

/* path NULL or "-" is standard output. */
bool output_open(struct output *output, const char *path, struct problem *problem);
/* Whether both lead to one place, through any links. One of them may be zeroed. */
bool outputs_collide(const struct output *a, const struct output *b);
/* Whether every write so far has succeeded. Call it on the thread that wrote, right after. */
bool output_sound(struct output *output);
/* Closes it and puts the file in place; complains of a failed write, but for a closed pipe. */
enum status output_finish(struct output *output);
/* Closes it and leaves the destination untouched. Accepts one that is zeroed or finished. */
void output_discard(struct output *output);

/* Whether a file of this name is one that is still being written. */
bool is_unfinished_output(const char *name);

/* output_finish for a subcommand that has printed to stdout. */
enum status finish_stdout(void);
/* The same after a writer of reports/, given the errno value or 0 that it returned. */
enum status finish_stdout_after(int error);

/* Fails if path names the same file as input. Either may be NULL. */
bool output_spares(const char *path, const char *input, struct problem *problem);
/* The same for text, which also must not take an image's name: "-o *.png" is an easy slip. */
bool report_spares(const char *path, const char *input, struct problem *problem);

#endif
