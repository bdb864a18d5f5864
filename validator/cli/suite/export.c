#include "suite/export.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "suite/files.h"

static bool create_within(const char *directory, const char *name, const char *bytes, size_t size,
                          struct problem *problem)
{
    char *path = heap_format("%s/%s", directory, name);
    const bool ok = create_file(path, bytes, size, problem);
    free(path);
    return ok;
}

static bool export_manifest(const struct manifest *manifest, const char *directory,
                            struct problem *problem)
{
    char *text = heap_format(MANIFEST_VERSION_LINE "\n%s\n", manifest->heading);
    size_t size = strlen(text), capacity = size + 1;
    for (size_t i = 0; i < manifest->count; i++) {
        const char *line = manifest->cases[i].line;
        text = heap_reserve(text, &capacity, size + strlen(line) + sizeof "\n", 1);
        size += (size_t)snprintf(text + size, capacity - size, "%s\n", line);
    }
    const bool ok = create_within(directory, MANIFEST_NAME, text, size, problem);
    free(text);
    return ok;
}

/* The manifest comes last, so that a family that was cut short is not taken for a whole one. */
static bool export_family(const struct corpus *corpus, const struct case_folder *family,
                          const char *root, struct problem *problem)
{
    char *directory = heap_format("%s/%s", root, family->name);
    bool ok = !*family->name || make_empty_directory(directory, problem);
    for (size_t i = 0; ok && i < family->manifest.count; i++) {
        const struct listed_case *test = &family->manifest.cases[i];
        size_t size;
        char *bytes = read_case(corpus, family, test, &size, problem);
        ok = bytes && create_within(directory, test->file, bytes, size, problem);
        free(bytes);
    }
    ok = ok && export_manifest(&family->manifest, directory, problem);
    free(directory);
    return ok;
}

bool export_corpus(const struct corpus *corpus, const char *directory, struct problem *problem)
{
    if (!corpus->folders[0].manifest.heading)
        return fail(problem, "%s has no manifest, so there is nothing to export",
                    corpus->directory);
    bool ok = make_empty_directory(directory, problem);
    for (size_t i = 0; ok && i < corpus->folder_count; i++)
        if (corpus->folders[i].manifest.count > 0)
            ok = export_family(corpus, &corpus->folders[i], directory, problem);
    return ok;
}
