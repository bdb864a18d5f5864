/* The configuration file, .pixvet.ini. */
#ifndef PIXVET_CLI_CONFIG_H
#define PIXVET_CLI_CONFIG_H

#include "parse/glob_set.h"
#include "parse/policy.h"

#define SYMLINK_CHOICES "follow|refuse"

/* How directories are searched. Starts zeroed; has_... says what was asked for. */
struct search {
    bool has_gitignore;
    bool gitignore;
    bool has_refuse_links;
    bool refuse_links;
};

bool search_set_symlinks(struct search *search, const char *choice, struct problem *problem);

/* Starts zeroed. */
struct config {
    struct policy policy; /* For every file. */
    struct glob_set excludes;
    struct search search;
    char *baseline; /* Or NULL. */
    struct glob_set headings;
    struct policy *sections; /* One for each heading. */
    size_t section_capacity;
};

/* Call config_free afterwards, also on failure. */
bool parse_config(const char *text, size_t size, struct config *config, struct problem *problem);
void config_free(struct config *config);

#endif
