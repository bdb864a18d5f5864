/* A temporary directory for one run of a decoder, which so never touches the corpus itself. */
#ifndef PIXVET_CLI_SUITE_WORKSPACE_H
#define PIXVET_CLI_SUITE_WORKSPACE_H

#include <pixvet/pixvet.h>

#include "common/problem.h"
#include "corpus/shrink/anatomy/chunk_file.h"

struct workspace {
    char *directory;
    char *input;  /* {in}: a copy of the file. */
    char *output; /* {out} */
    char *log;
};

/* The copy gets the name, with the format's extension. Close it, even after a failure. */
bool workspace_open(struct workspace *workspace, const char *name, enum pixvet_format format,
                    struct byte_run file, struct problem *problem);
void workspace_close(struct workspace *workspace);

/* The file at {out}, with any suffix, for the caller to free; NULL on failure. */
char *workspace_read_output(const struct workspace *workspace, size_t *size,
                            struct problem *problem);
/* What the decoder printed, without the directory's name, or the two ends of that. Free it. */
char *workspace_read_log(const struct workspace *workspace);

#endif
