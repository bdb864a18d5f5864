#include "suite/corpus.h"

#include <stdlib.h>
#include <string.h>

#include "common/paths.h"
#include "common/source.h"
#include "parse/glob.h"
#include "platform/files.h"
#include "suite/files.h"

char *case_name(const char *folder, const char *file)
{
    return heap_format("%s%s%s", folder, *folder ? "/" : "", file);
}

bool is_selected(const struct selection *selection, const char *folder, const char *file,
                 enum pixvet_format format)
{
    if (selection->format != PIXVET_FORMAT_UNKNOWN && format != selection->format)
        return false;
    char *name = case_name(folder, file);
    bool matches = selection->patterns.count == 0;
    for (size_t i = 0; !matches && i < selection->patterns.count; i++)
        matches = glob_matches(selection->patterns.items[i], name, false);
    free(name);
    return matches;
}

struct case_folder *corpus_add_folder(struct corpus *corpus, const char *name)
{
    corpus->folders = heap_reserve(corpus->folders, &corpus->capacity, corpus->folder_count + 1,
                                   sizeof *corpus->folders);
    struct case_folder *folder = &corpus->folders[corpus->folder_count++];
    *folder = (struct case_folder){.name = heap_string(name)};
    return folder;
}

void keep_selected(struct corpus *corpus, struct case_folder *folder,
                   const struct selection *selection)
{
    struct manifest *manifest = &folder->manifest;
    size_t kept = 0;
    for (size_t i = 0; i < manifest->count; i++)
        if (is_selected(selection, folder->name, manifest->cases[i].file,
                        manifest->cases[i].format))
            manifest->cases[kept++] = manifest->cases[i];
    manifest->count = kept;
    corpus->case_count += kept;
}

/* A directory without a manifest is passed over. */
static bool load_manifest(struct corpus *corpus, const char *name,
                          const struct selection *selection, struct problem *problem)
{
    char *within = case_name(name, MANIFEST_NAME),
         *path = heap_format("%s/%s", corpus->directory, within);
    bool ok = true;
    if (path_exists(path)) {
        struct case_folder *folder = corpus_add_folder(corpus, name);
        size_t size;
        char *text = read_whole_file(path, SUITE_MAX_FILE_SIZE, &size, problem);
        ok = (text && parse_manifest(text, size, &folder->manifest, problem)) ||
             fail_within(problem, "%s", path);
        keep_selected(corpus, folder, selection);
        free(text);
    }
    free(within);
    free(path);
    return ok;
}

/* Hidden names are passed over, and links to directories are not followed. */
static bool find_images(const struct corpus *corpus, const char *within, struct manifest *found,
                        struct problem *problem)
{
    char *directory = heap_format("%s/%s", corpus->directory, within);
    struct strings names = {0};
    bool ok = list_directory(directory, &names, problem);
    for (size_t i = 0; ok && i < names.count; i++) {
        char *file = case_name(within, names.items[i]),
             *path = heap_format("%s/%s", corpus->directory, file);
        struct file_info info;
        const bool is_shown = names.items[i][0] != '.' && link_info(path, &info);
        if (is_shown && info.kind == KIND_DIRECTORY)
            ok = find_images(corpus, file, found, problem);
        else if (is_shown && has_image_extension(file) && path_info(path, &info) &&
                 info.kind == KIND_REGULAR)
            manifest_add_unstated(found, file);
        free(file);
        free(path);
    }
    strings_free(&names);
    free(directory);
    return ok;
}

bool corpus_load(struct corpus *corpus, const char *directory, const struct selection *selection,
                 struct problem *problem)
{
    struct strings names = {0};
    *corpus = (struct corpus){.directory = directory};
    bool ok = (list_directory(directory, &names, problem) || fail_within(problem, "no corpus")) &&
              load_manifest(corpus, "", selection, problem);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = load_manifest(corpus, names.items[i], selection, problem);
    strings_free(&names);
    if (!ok || corpus->folder_count > 0)
        return ok;

    struct case_folder *folder = corpus_add_folder(corpus, "");
    ok = find_images(corpus, "", &folder->manifest, problem) &&
         (folder->manifest.count > 0 ||
          fail(problem,
               "%s is not a corpus: it has no " MANIFEST_NAME ", and no .png, .apng or .webp file",
               directory));
    keep_selected(corpus, folder, selection);
    return ok;
}

void corpus_free(struct corpus *corpus)
{
    for (size_t i = 0; i < corpus->folder_count; i++) {
        free(corpus->folders[i].name);
        manifest_free(&corpus->folders[i].manifest);
    }
    free(corpus->folders);
}

char *read_case(const struct corpus *corpus, const struct case_folder *folder,
                const struct listed_case *test, size_t *size, struct problem *problem)
{
    if (!corpus->directory) {
        *size = test->size;
        return heap_copy(test->bytes, test->size);
    }
    char *name = case_name(folder->name, test->file),
         *path = heap_format("%s/%s", corpus->directory, name);
    char *bytes = read_whole_file(path, SUITE_MAX_FILE_SIZE, size, problem);
    if (!bytes)
        fail_within(problem, "cannot read %s", path);
    free(name);
    free(path);
    return bytes;
}
