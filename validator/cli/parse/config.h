/* The configuration file, .pixvet.ini. */
#ifndef PIXVET_CLI_CONFIG_H
#define PIXVET_CLI_CONFIG_H

#include "common/heap.h"
#include "parse/policy.h"

struct section {
    char *glob;
    struct policy policy;
};

/* Starts zeroed. */
struct config {
    struct policy policy; /* For every file. */
    struct strings excludes;
    char *baseline; /* Or NULL. */
    struct section *sections;
    size_t section_count;
    size_t section_capacity;
};

/* Call config_free afterwards, also on failure. */
bool parse_config(const char *text, size_t size, struct config *config, struct problem *problem);
void config_free(struct config *config);

#endif
