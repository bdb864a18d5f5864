/* What the command line, the configuration and the baseline together say about a path. */
#ifndef PIXVET_CLI_PROJECT_H
#define PIXVET_CLI_PROJECT_H

#include "common/paths.h"
#include "parse/baseline.h"
#include "parse/config.h"

/* How a glob of --exclude starts: with a name, with "./" or at the root. */
enum exclude_form {
    EXCLUDE_ANYWHERE,
    EXCLUDE_FROM_HERE,
    EXCLUDE_ABSOLUTE,
    EXCLUDE_FORMS
};

/* Starts zeroed. Once loaded, any thread may consult it. */
struct project {
    /* From the command line. */
    struct policy policy;
    struct glob_set excludes[EXCLUDE_FORMS];
    struct search search;    /* Loading fills in the rest from the configuration. */
    const char *config_path; /* NULL: the nearest .pixvet.ini. */
    bool no_config;
    const char *baseline_path; /* NULL: the one that the configuration names. */
    bool no_baseline;

    char *working_directory;
    struct strings files_read; /* The configuration and the baseline. */
    struct config config;
    struct anchor config_anchor;
    struct baseline baseline;
    struct anchor baseline_anchor;
    struct baseline orphans; /* Its entries whose files are missing, filed by fingerprint. */
};

/* Call project_free afterwards, also on failure. */
bool project_load(struct project *project, struct problem *problem);
void project_free(struct project *project);

/* Adds a glob of --exclude. */
bool project_exclude(struct project *project, const char *glob, struct problem *problem);
bool project_excludes(const struct project *project, const char *path);

/* The defaults, then the configuration, its matching sections in order, and the command line. */
struct treatment {
    struct pixvet_options options;
    double timeout;
    bool engine_was_chosen;
    enum pixvet_severity fail_on;
    bool fail_on_damage;
    bool *ignored; /* By rule_index, or NULL. For the caller to free. */
};

/* With a NULL path, no section matches. */
struct treatment project_treatment(const struct project *project, const char *path);

#endif
