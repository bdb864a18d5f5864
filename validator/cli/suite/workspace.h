/* A temporary directory for one run of a decoder, which so never touches the corpus itself. */
#ifndef PIXVET_CLI_SUITE_WORKSPACE_H
#define PIXVET_CLI_SUITE_WORKSPACE_H

#include "suite/manifest.h"

struct workspace {
    char *directory;
    char *input;  /* {in}: a copy of the file. */
    char *output; /* {out} */
    char *log;
};

/* Close it, even after a failure. */
bool workspace_open(struct workspace *workspace, const struct corpus_case *test, const char *bytes,
                    size_t size, struct problem *problem);
void workspace_close(struct workspace *workspace);

/* The file at {out}, with any suffix, for the caller to free; NULL on failure. */
char *workspace_read_output(const struct workspace *workspace, size_t *size,
                            struct problem *problem);
/* The start of the log as one line, without the directory's name; for the caller to free. */
char *workspace_read_log(const struct workspace *workspace);

#endif
