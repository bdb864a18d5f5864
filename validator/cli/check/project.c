#include "check/project.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/source.h"
#include "parse/glob.h"
#include "platform/directories.h"

#define CONFIG_NAME ".pixvet.ini"
enum {
    LARGEST_CONFIG = 16 << 20,
    LARGEST_BASELINE = 1 << 30
};

static bool holds(const char *directory, size_t length, const char *name)
{
    char *path = heap_format("%.*s/%s", (int)length, directory, name);
    const bool exists = path_exists(path);
    free(path);
    return exists;
}

/*
 * Looks from the working directory up to the top of the repository. Never beside the images: a
 * folder of uploads must not be able to waive its own findings.
 */
static char *find_config(const char *directory)
{
    for (size_t length = strlen(directory);;) {
        if (holds(directory, length, CONFIG_NAME))
            return heap_format("%.*s/" CONFIG_NAME, (int)length, directory);
        if (length <= 1 || holds(directory, length, ".git"))
            return NULL;
        while (length && directory[--length] != '/')
            continue;
    }
}

static bool load_config(struct project *project, const char *path, struct problem *problem)
{
    strings_add(&project->files_read, heap_string(path));
    size_t size;
    char *text = read_whole_file(path, LARGEST_CONFIG, &size, problem);
    const bool ok = text && parse_config(text, size, &project->config, problem);
    free(text);
    project->config_anchor = anchor_beside(project->working_directory, path);
    return ok || fail_within(problem, "%s", path);
}

static bool load_baseline(struct project *project, const char *path, struct problem *problem)
{
    strings_add(&project->files_read, heap_string(path));
    size_t size;
    char *text = read_whole_file(path, LARGEST_BASELINE, &size, problem);
    const bool ok = text && parse_baseline(text, size, &project->baseline, problem);
    free(text);
    project->baseline_anchor = anchor_beside(project->working_directory, path);
    return ok || fail_within(problem, "baseline %s", path);
}

static bool load_files(struct project *project, const char *config, struct problem *problem)
{
    if (config && !load_config(project, config, problem))
        return false;
    if (project->no_baseline)
        return true;
    if (project->baseline_path)
        return load_baseline(project, project->baseline_path, problem);
    if (!config || !project->config.baseline)
        return true;
    char *baseline = path_beside(config, project->config.baseline);
    const bool ok = load_baseline(project, baseline, problem);
    free(baseline);
    return ok;
}

bool project_load(struct project *project, struct problem *problem)
{
    project->working_directory = working_directory_path();
    if (!project->working_directory)
        return fail(problem, "cannot find the working directory: %s", strerror(errno));
    if (project->no_config || project->config_path)
        return load_files(project, project->no_config ? NULL : project->config_path, problem);
    char *found = find_config(project->working_directory);
    const bool ok = load_files(project, found, problem);
    free(found);
    return ok;
}

void project_free(struct project *project)
{
    policy_free(&project->policy);
    strings_free(&project->excludes);
    strings_free(&project->files_read);
    config_free(&project->config);
    baseline_free(&project->baseline);
    free(project->config_anchor.directory);
    free(project->baseline_anchor.directory);
    free(project->working_directory);
}

static bool config_glob_matches(const char *glob, const char *located)
{
    return glob_matches(glob, located, glob_has_directory(glob));
}

/* The directories above the working directory are left out, or "build" could exclude a checkout. */
static bool flag_glob_matches(const struct project *project, const char *glob, const char *path)
{
    const struct anchor here = {project->working_directory, project->working_directory};
    const bool absolute = *glob == '/', from_here = strncmp(glob, "./", 2) == 0;
    char *located = absolute    ? path_absolute(project->working_directory, path)
                    : from_here ? anchor_locate(&here, path)
                                : path_from(project->working_directory, path);
    const bool matches = glob_matches(glob, located, absolute || from_here);
    free(located);
    return matches;
}

bool project_excludes(const struct project *project, const char *path)
{
    for (size_t i = 0; i < project->excludes.count; i++) {
        if (flag_glob_matches(project, project->excludes.items[i], path))
            return true;
    }
    const struct strings *globs = &project->config.excludes;
    if (globs->count == 0)
        return false;
    char *located = anchor_locate(&project->config_anchor, path);
    bool excluded = false;
    for (size_t i = 0; i < globs->count && !excluded; i++)
        excluded = config_glob_matches(globs->items[i], located);
    free(located);
    return excluded;
}

static void apply_policy(const struct policy *policy, struct treatment *treatment)
{
    tuning_apply(&policy->tuning, &treatment->options);
    if (policy->has_fail_on)
        treatment->fail_on = policy->fail_on;
    if (!policy->ignored)
        return;
    const size_t count = pixvet_rule_count();
    if (!treatment->ignored)
        treatment->ignored = heap_array(count, sizeof(bool));
    for (size_t i = 0; i < count; i++)
        treatment->ignored[i] |= policy->ignored[i];
}

struct treatment project_treatment(const struct project *project, const char *path)
{
    const struct config *config = &project->config;
    struct treatment treatment = {.fail_on = PIXVET_ERROR};
    pixvet_options_init(&treatment.options);
    apply_policy(&config->policy, &treatment);
    if (path && config->section_count) {
        char *located = anchor_locate(&project->config_anchor, path);
        for (size_t i = 0; i < config->section_count; i++) {
            if (config_glob_matches(config->sections[i].glob, located))
                apply_policy(&config->sections[i].policy, &treatment);
        }
        free(located);
    }
    apply_policy(&project->policy, &treatment);
    return treatment;
}
