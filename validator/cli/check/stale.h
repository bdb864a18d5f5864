/* Names the entries of a baseline that a run has shown to be no longer needed. */
#ifndef PIXVET_CLI_STALE_H
#define PIXVET_CLI_STALE_H

#include "check/waivers.h"

/* On standard error. log is that of the whole run, and searched holds its named directories. */
void tell_stale_entries(const struct project *project, struct waiver_log *log,
                        const struct strings *searched, bool verbose);

#endif
