/* Exit statuses. A run ends with the highest that applies. */
#ifndef PIXVET_CLI_STATUS_H
#define PIXVET_CLI_STATUS_H

#include <pixvet/pixvet.h>

enum status {
    STATUS_PASSED = 0,
    STATUS_FAILED = 1,  /* A finding that --fail-on selects. */
    STATUS_TROUBLE = 2, /* Bad usage, no file, a failed write, or a check that is not complete. */
};

static inline enum status worse(enum status a, enum status b)
{
    return a > b ? a : b;
}

/* For the subcommands that have no waivers. */
static inline enum status status_of_report(const struct pixvet_report *report)
{
    if (!report->complete)
        return STATUS_TROUBLE;
    return report->verdict == PIXVET_INVALID ? STATUS_FAILED : STATUS_PASSED;
}

#endif
