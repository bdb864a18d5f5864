/* The part of a command line that says which files to take. check and fix share it. */
#ifndef PIXVET_CLI_INPUTS_H
#define PIXVET_CLI_INPUTS_H

#include "check/project.h"

/* Start with the project, which takes the options that a configuration may also give. */
struct inputs {
    struct project *project;
    struct operands operands;
    const char *files_from; /* Or NULL. */
    bool nul_separated;
    bool images_only; /* Named files are passed over if they are missing or have other names. */
    bool all_files;   /* A search takes files of any name. */
};

struct flag_group input_flags(struct inputs *inputs);
/* Fails if nothing is named, or if options contradict each other. */
bool check_inputs(const struct inputs *inputs, const char *command, struct problem *problem);

#endif
