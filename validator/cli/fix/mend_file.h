/* Repairing one file, and putting the result in its place. */
#ifndef PIXVET_CLI_MEND_FILE_H
#define PIXVET_CLI_MEND_FILE_H

#include <pixvet/fix.h>

#include "check/project.h"
#include "common/status.h"

struct fix_terms {
    const struct project *project;
    unsigned flags; /* For pixvet_fix. */
    bool dry_run;
    const char *output; /* NULL to work in place. */
};

struct mended_file {
    const char *path;
    const struct pixvet_fix_result *result; /* NULL if the file could not be opened. */
    bool is_written;
    uint64_t other_names;   /* The hard links that keep, or would keep, the old content. */
    struct problem problem; /* Why it could not be read or written; else empty. */
    /* By rule_index: how many findings remain after the repairs that count, and are not waived. */
    uint64_t *remaining;
    enum status status; /* As check gives it for the file that is there afterwards. */
};

/* Release the result with forget_mended_file. */
struct mended_file mend_file(const struct fix_terms *terms, const char *path);
void forget_mended_file(struct mended_file *file);

#endif
