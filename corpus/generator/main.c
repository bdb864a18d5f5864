/* make-corpus DIRECTORY [FAMILY...]: writes the named families, or all that are stored. */
#include "corpus/cases/families.h"
#include "output.h"

#include <string.h>

struct family_folder {
    const char *path;
    struct buf *manifest;
};

static void save_case(void *user, const struct corpus_case *made)
{
    const struct family_folder *folder = user;
    put_manifest_row(folder->manifest, made);
    save_file(pool_printf(folder->manifest->pool, "%s/%s", folder->path, made->name), made->file);
}

static void write_family(const char *root, const struct family_recipes *recipes)
{
    struct pool pool = {0};
    struct family_folder folder = {pool_printf(&pool, "%s/%s", root, recipes->name),
                                   buf_new(&pool)};
    make_directory(folder.path);
    put_manifest_head(folder.manifest, false);
    recipes->run(&(struct family){&pool, save_case, NULL, &folder});
    save_file(pool_printf(&pool, "%s/manifest.tsv", folder.path), folder.manifest);
    pool_release(&pool);
}

static const struct family_recipes *find_family(const char *name)
{
    const struct family_recipes *recipes = corpus_families;
    while (recipes->name && strcmp(recipes->name, name) != 0)
        recipes++;
    if (!recipes->name)
        give_up(name, "no such family");
    return recipes;
}

int main(int argc, char **argv)
{
    if (argc < 2 || argv[1][0] == '-')
        give_up("usage", "make-corpus DIRECTORY [FAMILY...]");
    make_directory(argv[1]);
    for (int i = 2; i < argc; i++)
        write_family(argv[1], find_family(argv[i]));
    for (const struct family_recipes *each = corpus_families; argc == 2 && each->name; each++)
        if (each->is_stored)
            write_family(argv[1], each);
    return 0;
}
