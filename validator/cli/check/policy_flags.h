/* The options that say what fails a run. check and fix share them. */
#ifndef PIXVET_CLI_POLICY_FLAGS_H
#define PIXVET_CLI_POLICY_FLAGS_H

#include "check/project.h"

struct flag_group policy_flags(struct project *project);

#endif
