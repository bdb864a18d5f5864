#include "check/inputs.h"

enum {
    FILES_FROM,
    NUL_SEPARATED,
    IMAGES_ONLY,
    ALL_FILES,
    EXCLUDE,
    GITIGNORE,
    NO_GITIGNORE,
    SYMLINKS
};
static const struct flag input_table[] = {
    [FILES_FROM] = {"files-from", 0, "FILE", "also take the paths listed in FILE, or in -"},
    [NUL_SEPARATED] = {"null", '0', NULL, "the paths in that list end in NUL bytes"},
    [IMAGES_ONLY] = {"images-only", 0, NULL, "pass over missing files and other names"},
    [ALL_FILES] = {"all-files", 0, NULL, "judge every file of a directory, by content"},
    [EXCLUDE] = {"exclude", 0, "GLOB", "skip matching paths; may be repeated"},
    [GITIGNORE] = {"gitignore", 0, NULL, "in directories, skip what Git ignores"},
    [NO_GITIGNORE] = {"no-gitignore", 0, NULL, "do not, even if it is configured"},
    [SYMLINKS] = {"symlinks", 0, SYMLINK_CHOICES,
                  "what to do with symbolic links (default follow)"},
    {0},
};

static bool set_input_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct inputs *inputs = target;
    switch (index) {
    case FILES_FROM:
        if (inputs->files_from)
            return fail(problem, "only one list can be given");
        inputs->files_from = value;
        return true;
    case NUL_SEPARATED:
        inputs->nul_separated = true;
        return true;
    case EXCLUDE:
        return project_exclude(inputs->project, value, problem);
    case IMAGES_ONLY:
        inputs->images_only = true;
        return true;
    case ALL_FILES:
        inputs->all_files = true;
        return true;
    case GITIGNORE:
    case NO_GITIGNORE:
        inputs->project->search.has_gitignore = true;
        inputs->project->search.gitignore = index == GITIGNORE;
        return true;
    default:
        return search_set_symlinks(&inputs->project->search, value, problem);
    }
}

struct flag_group input_flags(struct inputs *inputs)
{
    return (struct flag_group){"Input", input_table, set_input_flag, inputs};
}

bool check_inputs(const struct inputs *inputs, const char *command, struct problem *problem)
{
    if (inputs->operands.count == 0 && !inputs->files_from)
        return fail(problem, "%s needs a file, a directory, - or --files-from", command);
    return !(inputs->images_only && inputs->all_files) ||
           fail(problem, "--images-only cannot go with --all-files");
}
