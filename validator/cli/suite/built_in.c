#include "suite/built_in.h"

#include <stdlib.h>
#include <string.h>

#include "common/paths.h"
#include "corpus/cases/families.h"
#include "parse/glob.h"

struct maker {
    const struct selection *selection;
    struct case_folder *folder;
    struct problem *problem;
    bool ok;
};

/* Whether a pattern could select a case of a family, which so need not be made to find out. */
static bool may_select(const char *pattern, const char *family)
{
    struct strings names = split_names(pattern);
    const char *first = names.count ? names.items[0] : "*";
    const bool may_be_file = names.count < 2 && strpbrk(first, ".*?[\\");
    const bool may = may_be_file || glob_matches(first, family, false);
    strings_free(&names);
    return may;
}

static bool wants_family(const struct selection *selection, const char *family)
{
    for (size_t i = 0; i < selection->patterns.count; i++)
        if (may_select(selection->patterns.items[i], family))
            return true;
    return selection->patterns.count == 0;
}

static bool wants_case(void *user, const char *name)
{
    const struct maker *maker = user;
    return is_selected(maker->selection, maker->folder->name, name,
                       has_extension(name, ".webp") ? PIXVET_FORMAT_WEBP : PIXVET_FORMAT_PNG);
}

/* The case goes through its line of a manifest, so that it is just what --export writes. */
static void take_case(void *user, const struct corpus_case *made)
{
    struct maker *maker = user;
    struct manifest *manifest = &maker->folder->manifest;
    if (!maker->ok || !is_selected(&(struct selection){.patterns = maker->selection->patterns},
                                   maker->folder->name, made->name, PIXVET_FORMAT_UNKNOWN))
        return;
    struct buf *row = buf_new(made->file->pool);
    put_manifest_row(row, made);
    row->data[row->size - 1] = '\0';
    maker->ok = manifest_add_line(manifest, (const char *)row->data, maker->problem);
    if (maker->ok) {
        char *bytes = heap_copy((const char *)made->file->data, made->file->size);
        strings_add(&manifest->storage, bytes);
        manifest->cases[manifest->count - 1].bytes = bytes;
        manifest->cases[manifest->count - 1].size = made->file->size;
    }
}

bool corpus_make(struct corpus *corpus, const struct selection *selection, struct problem *problem)
{
    *corpus = (struct corpus){0};
    struct maker maker = {selection, NULL, problem, true};
    for (const struct family_recipes *recipes = corpus_families; maker.ok && recipes->name;
         recipes++) {
        if (!wants_family(selection, recipes->name))
            continue;
        struct pool pool = {0};
        struct buf *head = buf_new(&pool);
        put_manifest_head(head, false);
        maker.folder = corpus_add_folder(corpus, recipes->name);
        maker.ok =
            parse_manifest((const char *)head->data, head->size, &maker.folder->manifest, problem);
        recipes->run(&(struct family){&pool, take_case, wants_case, &maker});
        keep_selected(corpus, maker.folder, selection);
        pool_release(&pool);
    }
    return maker.ok;
}
