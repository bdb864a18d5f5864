/* make-corpus DIRECTORY [FAMILY...]: writes the files and manifests of all or some families. */
#include "corpus/recipes/recipe.h"
#include "digest/sha256.h"
#include "output.h"

#include <inttypes.h>
#include <string.h>

/* meson.build defines FAMILIES as FAMILY(name) for each recipe file. */
#define FAMILY(name) void recipes_##name(struct family *f);
FAMILIES
#undef FAMILY

static const struct {
    const char *name;
    void (*write)(struct family *f);
} families[] = {
#define FAMILY(name) {#name, recipes_##name},
    FAMILIES};

static const char manifest_head[] =
    "# pixvet corpus manifest 1\n"
    "file\tformat\tverdict\tspec\tsection\trefuse\twidth\theight\tdepth\tpixels\tframes\tfindings\t"
    "borders\tdescription\n";

static const char *verdict_of(const struct buf *file)
{
    const char *verdict = "valid";
    for (const struct mark *mark = file->marks; mark; mark = mark->next) {
        if (mark->error)
            return "invalid";
        if (!strcmp(mark->rule, "tool/lossy-unchecked"))
            verdict = "partial";
    }
    return verdict;
}

static void put_column(struct buf *out, const char *text)
{
    put_text(out, text ? text : "-");
    put_u8(out, '\t');
}

static void put_digest(struct buf *out, const struct picture *picture)
{
    const struct digest digest = sha256(picture->rgba, picture->size);
    put_text(out, digest.hex);
}

static void put_pixel_columns(struct buf *out, const struct corpus_case *c)
{
    const struct picture *any = c->pixels ? c->pixels : c->frames[0];
    put_column(out, any ? pool_printf(out->pool, "%" PRIu32 "\t%" PRIu32 "\t%u", any->width,
                                      any->height, any->depth)
                        : "-\t-\t-");
    if (c->pixels)
        put_digest(out, c->pixels);
    put_column(out, c->pixels ? "" : NULL);
    for (unsigned i = 0; i < MAX_CASE_FRAMES && c->frames[i]; i++) {
        put_text(out, i ? " " : "");
        put_digest(out, c->frames[i]);
    }
    put_column(out, c->frames[0] ? "" : NULL);
}

static void put_context(struct buf *out, const char *key, int64_t value)
{
    if (value != UNSTATED)
        put_text(out, pool_printf(out->pool, ",%s=%" PRId64, key, value));
}

static void put_findings_column(struct buf *out, const struct buf *file)
{
    for (const struct mark *mark = file->marks; mark; mark = mark->next) {
        put_text(out, mark->rule);
        put_context(out, "offset", mark->at == UNSTATED ? UNSTATED : mark->at / 8);
        put_context(out, "bit", mark->at == UNSTATED ? UNSTATED : mark->at % 8);
        if (mark->image)
            put_text(out, pool_printf(out->pool, ",image=%s", mark->image));
        put_context(out, "frame", mark->frame);
        put_context(out, "pass", mark->pass);
        put_context(out, "row", mark->row);
        put_context(out, "column", mark->column);
        put_text(out, mark->next ? " " : "");
    }
    put_column(out, file->marks ? "" : NULL);
}

void add_case(struct family *family, const struct corpus_case *added)
{
    struct buf *out = family->manifest;
    const char *extension = strrchr(added->name, '.'), *space = strchr(added->clause, ' ');
    if (!extension || !space || strpbrk(added->description, "\t\n"))
        give_up(added->name, "needs an extension, a clause like \"png3 5.2\" and a one-line text");
    const char *format = strcmp(extension, ".webp") ? "png" : "webp";
    put_column(out, added->name);
    put_column(out, added->format ? added->format : format);
    put_column(out, verdict_of(added->file));
    put_column(out, pool_printf(out->pool, "%.*s", (int)(space - added->clause), added->clause));
    put_column(out, space + 1);
    put_column(out, added->refuse);
    put_pixel_columns(out, added);
    put_findings_column(out, added->file);
    put_column(out, added->borders);
    put_text(out, added->description);
    put_u8(out, '\n');
    save_file(pool_printf(out->pool, "%s/%s", family->directory, added->name), added->file);
}

static void write_family(const char *root, const char *name)
{
    size_t index = 0;
    while (strcmp(families[index].name, name) != 0)
        if (++index == COUNT_OF(families))
            give_up(name, "no such family");
    struct pool pool = {0};
    struct family family = {&pool, pool_printf(&pool, "%s/%s", root, name), buf_new(&pool)};
    make_directory(family.directory);
    put_text(family.manifest, manifest_head);
    families[index].write(&family);
    save_file(pool_printf(&pool, "%s/manifest.tsv", family.directory), family.manifest);
    pool_release(&pool);
}

int main(int argc, char **argv)
{
    if (argc < 2 || argv[1][0] == '-')
        give_up("usage", "make-corpus DIRECTORY [FAMILY...]");
    make_directory(argv[1]);
    for (int i = 2; i < argc; i++)
        write_family(argv[1], argv[i]);
    for (size_t i = 0; argc == 2 && i < COUNT_OF(families); i++)
        write_family(argv[1], families[i].name);
    return 0;
}
