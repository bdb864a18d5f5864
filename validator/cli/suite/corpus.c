#include "suite/corpus.h"

#include <stdlib.h>

#include "common/source.h"
#include "parse/glob.h"
#include "platform/files.h"
#include "suite/files.h"

static bool is_selected(const struct selection *selection, const struct family *family,
                        const struct corpus_case *test)
{
    if (selection->format != PIXVET_FORMAT_UNKNOWN && test->format != selection->format)
        return false;
    char *name = case_name(family, test);
    bool matches = selection->patterns.count == 0;
    for (size_t i = 0; !matches && i < selection->patterns.count; i++)
        matches = glob_matches(selection->patterns.items[i], name, false);
    free(name);
    return matches;
}

static bool load_family(struct family *family, const char *path, const struct selection *selection,
                        struct problem *problem)
{
    struct manifest *manifest = &family->manifest;
    size_t size;
    char *text = read_whole_file(path, SUITE_MAX_FILE_SIZE, &size, problem);
    const bool ok = text && parse_manifest(text, size, manifest, problem);
    free(text);
    if (!ok)
        return fail_within(problem, "%s", path);
    size_t kept = 0;
    for (size_t i = 0; i < manifest->count; i++)
        if (is_selected(selection, family, &manifest->cases[i]))
            manifest->cases[kept++] = manifest->cases[i];
    manifest->count = kept;
    return true;
}

bool corpus_load(struct corpus *corpus, const char *directory, const struct selection *selection,
                 struct problem *problem)
{
    struct strings names = {0};
    *corpus = (struct corpus){.directory = directory};
    bool ok = list_directory(directory, &names, problem) ||
              fail_within(problem, "no corpus (name one with --corpus)");
    corpus->families = heap_array(names.count + 1, sizeof *corpus->families);
    for (size_t i = 0; ok && i < names.count; i++) {
        char *path = heap_format("%s/%s/" MANIFEST_NAME, directory, names.items[i]);
        if (path_exists(path)) {
            struct family *family = &corpus->families[corpus->family_count++];
            family->name = heap_string(names.items[i]);
            ok = load_family(family, path, selection, problem);
            corpus->case_count += family->manifest.count;
        }
        free(path);
    }
    strings_free(&names);
    if (ok && corpus->family_count == 0)
        return fail(problem, "%s is not a corpus: it has no FAMILY/" MANIFEST_NAME, directory);
    return ok && (corpus->case_count > 0 || fail(problem, "no case of the corpus is selected"));
}

void corpus_free(struct corpus *corpus)
{
    for (size_t i = 0; i < corpus->family_count; i++) {
        free(corpus->families[i].name);
        manifest_free(&corpus->families[i].manifest);
    }
    free(corpus->families);
}

char *case_name(const struct family *family, const struct corpus_case *test)
{
    return heap_format("%s/%s", family->name, test->file);
}

char *read_case(const struct corpus *corpus, const struct family *family,
                const struct corpus_case *test, size_t *size, struct problem *problem)
{
    char *path = heap_format("%s/%s/%s", corpus->directory, family->name, test->file);
    char *bytes = read_whole_file(path, SUITE_MAX_FILE_SIZE, size, problem);
    if (!bytes)
        fail_within(problem, "cannot read %s", path);
    free(path);
    return bytes;
}
