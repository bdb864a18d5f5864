#include "check/walk.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "check/ignore_scope.h"
#include "check/listing.h"
#include "platform/files.h"
#include "platform/path_syntax.h"

struct level {
    struct level *outer;
    struct listing listing;
    struct ignore_scope *ignores; /* NULL without --gitignore. */
};

struct entrance {
    struct walk *walk;
    const char *path;
    int error;
};

static bool read_level(void *user, bool last_attempt)
{
    (void)last_attempt;
    struct entrance *entrance = user;
    struct level *level = entrance->walk->level;
    if (entrance->walk->inputs.project->search.gitignore && !level->ignores) {
        level->ignores = level->outer ? ignore_scope_enter(level->outer->ignores, entrance->path)
                                      : ignore_scope_open(entrance->path);
        if (!level->ignores) {
            entrance->error = errno;
            return false;
        }
    }
    entrance->error = listing_read(&level->listing, entrance->path);
    return !is_shortage(entrance->error);
}

/* Returns 0 or an errno value. */
static int enter(struct walk *walk, const char *path)
{
    if (!walk->level)
        strings_add(&walk->searched, heap_string(path));
    const char *slash = *last_name(path) ? "/" : "";
    struct level *level = heap_array(1, sizeof *level);
    level->outer = walk->level;
    level->listing = (struct listing){
        .prefix = strcmp(path, ".") == 0 ? heap_string("") : heap_format("%s%s", path, slash),
        .all_files = walk->inputs.all_files,
        .all_links = walk->inputs.project->search.refuse_links,
    };
    walk->level = level;
    struct entrance entrance = {walk, path, 0};
    attempt_in_crowd(walk->crowd, read_level, &entrance);
    return entrance.error;
}

static void leave(struct walk *walk)
{
    struct level *level = walk->level;
    walk->level = level->outer;
    listing_free(&level->listing);
    ignore_scope_close(level->ignores);
    free(level);
}

/* Only an operand can mean standard input. */
static char *file_path(const char *prefix, const char *name)
{
    return heap_format("%s%s", !*prefix && is_standard_stream(name) ? "./" : prefix, name);
}

static char *next_found(struct walk *walk, bool *searchable)
{
    while (walk->level) {
        struct level *level = walk->level;
        const char *name = listing_next(&level->listing, searchable);
        if (!name)
            leave(walk);
        else if (level->ignores && is_ignored_by_git(level->ignores, name, *searchable))
            walk->found_any = true;
        else
            return file_path(level->listing.prefix, name);
    }
    return NULL;
}

/* Git lists paths from the top of the repository, wherever it is run. NULL if that is no help. */
static char *from_repository_top(const struct walk *walk, const char *name)
{
    const char *here = walk->inputs.project->working_directory;
    char *top = is_absolute(name) ? NULL : repository_top(here);
    char *absolute = top ? heap_format("%s/%s", top, name) : NULL;
    char *path = absolute && !is_missing(absolute) ? path_from(here, absolute) : NULL;
    free(absolute);
    free(top);
    return path;
}

/* A line of a list may be read in several ways. The first that names something counts. */
static char *listed_path(const struct walk *walk, const char *name)
{
    char *unquoted = walk->list->nul_separated ? NULL : without_git_quotes(name);
    const char *const readings[] = {name, unquoted, walk->list->untrimmed};
    const size_t count = sizeof readings / sizeof *readings;
    const bool in_doubt =
        unquoted || walk->inputs.images_only || strcmp(name, walk->list->untrimmed) != 0;
    char *path = NULL;
    for (size_t i = 0; in_doubt && !path && i < count; i++)
        path = readings[i] && !is_missing(readings[i]) ? file_path("", readings[i]) : NULL;
    for (size_t i = 0; walk->inputs.images_only && !path && i < count; i++)
        path = readings[i] ? from_repository_top(walk, readings[i]) : NULL;
    if (!path)
        path = file_path("", unquoted ? unquoted : name);
    free(unquoted);
    return path;
}

static char *next_named(struct walk *walk)
{
    if (walk->inputs.operands.count > 0) {
        walk->inputs.operands.count--;
        return with_slashes(heap_string(*walk->inputs.operands.items++));
    }
    const char *name = walk->list ? file_list_next(walk->list, &walk->list_problem) : NULL;
    return name ? with_slashes(listed_path(walk, name)) : NULL;
}

static bool is_searchable(const struct walk *walk, const char *path)
{
    struct file_info info;
    return !is_standard_stream(path) &&
           (walk->inputs.project->search.refuse_links ? link_info : path_info)(path, &info) &&
           info.kind == KIND_DIRECTORY;
}

static char *next_candidate(struct walk *walk, bool *searchable)
{
    char *path = next_found(walk, searchable);
    if (path)
        return path;
    for (; (path = next_named(walk)); free(path)) {
        *searchable = is_searchable(walk, path);
        if (!walk->inputs.images_only || *searchable || is_standard_stream(path) ||
            (has_image_extension(path) && !is_missing(path)))
            return path;
    }
    return NULL;
}

bool walk_open(struct walk *walk, const struct inputs *inputs, struct problem *problem)
{
    *walk = (struct walk){.inputs = *inputs};
    const char *path = inputs->files_from;
    if (!path)
        return true;
    FILE *stream = is_standard_stream(path) ? stdin : open_stream(path, "rb");
    if (!stream)
        return fail(problem, "cannot read the list %s: %s", path, strerror(errno));
    walk->list = heap_array(1, sizeof *walk->list);
    walk->list->stream = stream;
    walk->list->nul_separated = inputs->nul_separated;
    return true;
}

char *walk_next(struct walk *walk, int *error)
{
    *error = 0;
    bool searchable;
    for (char *path; (path = next_candidate(walk, &searchable)); free(path)) {
        const bool excluded =
            !is_standard_stream(path) && project_excludes(walk->inputs.project, path);
        if (!excluded && searchable && (*error = enter(walk, path)) == 0)
            continue;
        walk->found_any = true;
        if (!excluded)
            return path;
    }
    return NULL;
}

bool check_list_was_read(const struct walk *walk, struct problem *problem)
{
    return !walk->list || !walk->list->failed ||
           fail(problem, "cannot read the list %s: %s", walk->inputs.files_from,
                walk->list_problem.text);
}

bool check_file_was_found(const struct walk *walk, struct problem *problem)
{
    return walk->found_any || walk->inputs.images_only ||
           fail(problem, "found no %sfile", walk->inputs.all_files ? "" : ".png, .apng or .webp ");
}

void walk_close(struct walk *walk)
{
    while (walk->level)
        leave(walk);
    strings_free(&walk->searched);
    if (walk->list && walk->list->stream != stdin)
        fclose(walk->list->stream);
    free(walk->list);
}
