#include "check/project.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/source.h"
#include "platform/directories.h"
#include "platform/path_syntax.h"

#define CONFIG_NAME ".pixvet.ini"
enum {
    LARGEST_CONFIG = 16 << 20,
    LARGEST_BASELINE = 1 << 30
};

static bool load_config(struct project *project, const char *path, struct problem *problem)
{
    strings_add(&project->files_read, heap_string(path));
    size_t size;
    char *text = read_whole_file(path, LARGEST_CONFIG, &size, problem);
    const bool ok = text && parse_config(text, size, &project->config, problem);
    free(text);
    if (!project->search.has_gitignore)
        project->search.gitignore = project->config.search.gitignore;
    if (!project->search.has_refuse_links)
        project->search.refuse_links = project->config.search.refuse_links;
    project->config_anchor = anchor_beside(project->working_directory, path);
    return ok || fail_within(problem, "%s", path);
}

/* Only these can follow their content: a copy of a file that is still there is a new file. */
static void find_orphans(struct project *project)
{
    for (size_t i = 0; i < project->baseline.count; i++) {
        struct baseline_entry *entry = &project->baseline.entries[i];
        if (is_standard_stream(entry->path))
            continue;
        char *path = path_absolute(project->baseline_anchor.directory, entry->path);
        entry->file_is_missing = is_missing(path);
        free(path);
        if (entry->file_is_missing && *entry->fingerprint.hex)
            baseline_add(&project->orphans, entry->fingerprint.hex, entry->rule, entry->count);
    }
    baseline_sort(&project->orphans);
}

static bool load_baseline(struct project *project, const char *path, struct problem *problem)
{
    strings_add(&project->files_read, heap_string(path));
    size_t size;
    char *text = read_whole_file(path, LARGEST_BASELINE, &size, problem);
    const bool ok = text && parse_baseline(text, size, &project->baseline, problem);
    free(text);
    project->baseline_anchor = anchor_beside(project->working_directory, path);
    if (ok && project->baseline.has_fingerprints)
        find_orphans(project);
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
    /* Never beside the images: a folder of uploads must not be able to waive its own findings. */
    char *found = find_upwards(project->working_directory, CONFIG_NAME);
    const bool ok = load_files(project, found, problem);
    free(found);
    return ok;
}

void project_free(struct project *project)
{
    policy_free(&project->policy);
    for (size_t i = 0; i < EXCLUDE_FORMS; i++)
        glob_set_free(&project->excludes[i]);
    strings_free(&project->files_read);
    config_free(&project->config);
    baseline_free(&project->baseline);
    baseline_free(&project->orphans);
    free(project->config_anchor.directory);
    free(project->baseline_anchor.directory);
    free(project->working_directory);
}

bool project_exclude(struct project *project, const char *glob, struct problem *problem)
{
    const enum exclude_form form = is_absolute(glob)             ? EXCLUDE_ABSOLUTE
                                   : strncmp(glob, "./", 2) == 0 ? EXCLUDE_FROM_HERE
                                                                 : EXCLUDE_ANYWHERE;
    glob_set_add(&project->excludes[form], glob, form != EXCLUDE_ANYWHERE, false);
    return check_glob(glob, problem);
}

/* Takes over located. */
static bool is_in(const struct glob_set *globs, char *located)
{
    const bool matches = glob_set_has_match(globs, located);
    free(located);
    return matches;
}

/* The directories above the working directory are left out, or "build" could exclude a checkout. */
static char *locate_for_flag(const struct project *project, enum exclude_form form,
                             const char *path)
{
    char *here = project->working_directory;
    if (form == EXCLUDE_FROM_HERE)
        return anchor_locate(&(struct anchor){here, here}, path);
    return form == EXCLUDE_ABSOLUTE ? path_absolute(here, path) : path_from(here, path);
}

bool project_excludes(const struct project *project, const char *path)
{
    for (enum exclude_form form = 0; form < EXCLUDE_FORMS; form++) {
        const struct glob_set *globs = &project->excludes[form];
        if (globs->count && is_in(globs, locate_for_flag(project, form, path)))
            return true;
    }
    const struct glob_set *globs = &project->config.excludes;
    return globs->count && is_in(globs, anchor_locate(&project->config_anchor, path));
}

static void apply_policy(const struct policy *policy, struct treatment *treatment)
{
    tuning_apply(&policy->tuning, &treatment->options);
    treatment->engine_was_chosen |= policy->tuning.has_engine;
    if (policy->tuning.timeout > 0)
        treatment->timeout = policy->tuning.timeout;
    if (policy->has_fail_on) {
        treatment->fail_on = policy->fail_on;
        treatment->fail_on_damage = policy->fail_on_damage;
    }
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
    if (path && config->headings.count) {
        char *located = anchor_locate(&project->config_anchor, path);
        const struct glob_matches matches = glob_set_match(&config->headings, located);
        for (size_t i = 0; i < matches.count; i++)
            apply_policy(&config->sections[matches.numbers[i]], &treatment);
        free(matches.numbers);
        free(located);
    }
    apply_policy(&project->policy, &treatment);
    return treatment;
}
