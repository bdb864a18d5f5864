#include "manifest.h"

#include "corpus/sha256.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

void put_manifest_head(struct buf *out, bool with_features)
{
    put_text(out,
             "# pixvet corpus manifest 1\n"
             "file\tformat\tverdict\tspec\tsection\trefuse\twidth\theight\tdepth\tpixels\tframes\t"
             "findings\tborders\tdescription");
    put_text(out, with_features ? "\tfeatures\n" : "\n");
}

static const char *verdict_of(const struct buf *file)
{
    for (const struct mark *mark = file->marks; mark; mark = mark->next)
        if (mark->error)
            return "invalid";
    return "valid";
}

static void put_column(struct buf *out, const char *text)
{
    put_text(out, text ? text : "-");
    put_u8(out, '\t');
}

static const char *digest_of(struct pool *pool, const uint8_t *bytes, size_t size)
{
    const struct digest digest = sha256(bytes, size);
    return pool_printf(pool, "%s", digest.hex);
}

static void put_pixel_columns(struct buf *out, const struct corpus_case *c)
{
    const struct picture *const *frames = c->many_frames ? c->many_frames : c->frames;
    const struct picture *any = c->pixels ? c->pixels : frames[0];
    put_column(out, any ? pool_printf(out->pool, "%" PRIu32 "\t%" PRIu32 "\t%u", any->width,
                                      any->height, any->depth)
                        : "-\t-\t-");
    put_column(out, c->pixels ? digest_of(out->pool, c->pixels->rgba, c->pixels->size) : NULL);
    for (size_t i = 0; (c->many_frames || i < MAX_CASE_FRAMES) && frames[i]; i++) {
        put_text(out, i ? " " : "");
        put_text(out, digest_of(out->pool, frames[i]->rgba, frames[i]->size));
    }
    put_column(out, frames[0] ? "" : NULL);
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
        put_context(out, "partition", mark->partition);
        put_context(out, "macroblock", mark->macroblock);
        put_text(out, mark->next ? " " : "");
    }
    put_column(out, file->marks ? "" : NULL);
}

void put_manifest_row(struct buf *out, const struct corpus_case *row)
{
    const char *extension = strrchr(row->name, '.'), *space = strchr(row->clause, ' ');
    assert(extension && space && !strpbrk(row->description, "\t\n"));
    const char *format = strcmp(extension, ".webp") ? "png" : "webp";
    put_column(out, row->name);
    put_column(out, row->format ? row->format : format);
    put_column(out, verdict_of(row->file));
    put_column(out, pool_printf(out->pool, "%.*s", (int)(space - row->clause), row->clause));
    put_column(out, space + 1);
    put_column(out, row->refuse);
    put_pixel_columns(out, row);
    put_findings_column(out, row->file);
    put_column(out, row->borders);
    put_text(out, row->description);
    if (row->features)
        put_text(out, pool_printf(out->pool, "\t%s", *row->features ? row->features : "-"));
    put_u8(out, '\n');
}
