#include "check/stale.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_NAMED = 10
};

/* Both are seen from the baseline. The directory may end in a slash, or be empty. */
static bool lies_within(const char *path, const char *directory)
{
    while (strncmp(path, "../", 3) == 0 && strncmp(directory, "../", 3) == 0)
        path += 3, directory += 3;
    /* What is left of a directory above the baseline is only climbs, or nothing. */
    if (!*directory || strcmp(directory + strlen(directory) - 1, "/") == 0)
        return !leads_outside(path);
    const size_t length = strlen(directory);
    return strncmp(path, directory, length) == 0 && path[length] == '/';
}

/* A file that is missing from elsewhere may just have moved within a part that was not checked. */
static bool is_gone(const struct baseline_entry *entry, const struct waiver_log *log,
                    const struct strings *roots)
{
    if (!entry->file_is_missing ||
        baseline_find(&log->followed, entry->fingerprint.hex, entry->rule))
        return false;
    for (size_t i = 0; i < roots->count; i++) {
        if (lies_within(entry->path, roots->items[i]))
            return true;
    }
    return false;
}

static void name_entry(const struct baseline_entry *entry, const struct baseline_entry *found)
{
    if (!found)
        inform("  %s %s: the file is gone", entry->path, entry->rule->id);
    else if (found->count == 0)
        inform("  %s %s: no such finding is left", entry->path, entry->rule->id);
    else
        inform("  %s %s: only %" PRIu64 " of %" PRIu64 " left", entry->path, entry->rule->id,
               found->count, entry->count);
}

void tell_stale_entries(const struct project *project, struct waiver_log *log,
                        const struct strings *searched, bool verbose)
{
    const struct baseline *baseline = &project->baseline;
    if (!baseline->has_fingerprints)
        return;
    baseline_sort(&log->found);
    baseline_sort(&log->followed);
    struct strings roots = {0};
    for (size_t i = 0; i < searched->count; i++)
        strings_add(&roots, anchor_locate(&project->baseline_anchor, searched->items[i]));

    size_t stale = 0;
    for (size_t i = 0; i < baseline->count; i++) {
        const struct baseline_entry *entry = &baseline->entries[i];
        const struct baseline_entry *found = baseline_find(&log->found, entry->path, entry->rule);
        if (found ? found->count >= entry->count : !is_gone(entry, log, &roots))
            continue;
        if (stale++ == 0)
            inform(
                "these entries of the baseline are no longer needed; --write-baseline renews it");
        if (verbose || stale <= MOST_NAMED)
            name_entry(entry, found);
    }
    if (!verbose && stale > MOST_NAMED)
        inform("  and %zu more, which --verbose names", stale - MOST_NAMED);
    strings_free(&roots);
}
