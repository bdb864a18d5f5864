/* Writing an animated PNG, and the canvases that it should give. */
#ifndef CORPUS_RECIPES_APNG_FILM_H
#define CORPUS_RECIPES_APNG_FILM_H

#include "png_chunk_cases.h"

enum {
    KEEP,
    CLEAR,
    RESTORE
};

struct cel {
    const struct raster *image;
    uint32_t x, y;
    unsigned dispose;
    bool blend;
};

struct film {
    struct setting s;
    struct buf *file;
    uint32_t number;
    struct picture *canvas;
    struct corpus_case result;
    size_t frames;
};

static inline struct film film_without_actl(struct setting s)
{
    struct film film = {s, .file = png_begin(s.f->pool)};
    film.canvas =
        picture_new(s.f->pool, s.image->width, s.image->height, s.image->depth == 16 ? 16 : 8);
    put_png_head(film.file, s.image);
    return film;
}

static inline struct film film_of(struct setting s, uint32_t frames)
{
    struct film film = film_without_actl(s);
    put_png_chunk(film.file, "acTL", NUMBERS(4, frames, 0));
    return film;
}

static inline struct buf *fctl_data(struct film *film, struct cel cel)
{
    const struct setting s = film->s;
    struct buf *data = NUMBERS(4, film->number, cel.image->width, cel.image->height, cel.x, cel.y);
    put_buf(data, NUMBERS(2, 1, 0));
    put_u8(data, cel.dispose);
    put_u8(data, cel.blend);
    film->number++;
    return data;
}

static inline struct buf *fdat_data(struct film *film, const struct buf *stream, size_t start,
                                    size_t end)
{
    struct buf *data = buf_new(stream->pool);
    put_be32(data, film->number++);
    put_slice(data, stream, start, end - start);
    return data;
}

static inline void put_fctl(struct film *film, struct cel cel)
{
    put_png_chunk(film->file, "fcTL", fctl_data(film, cel));
}

static inline void put_fdat(struct film *film, const struct buf *stream)
{
    put_png_chunk(film->file, "fdAT", fdat_data(film, stream, 0, stream->size));
}

static inline void put_still(struct film *film)
{
    put_idats(film->file, raster_stream(film->s.image), 0);
}

static inline void expect_shown(struct film *film, struct cel cel)
{
    struct picture *before = picture_copy(film->canvas);
    picture_paste(film->canvas, raster_picture(cel.image), cel.x, cel.y,
                  cel.blend && film->frames > 0);
    film->result.frames[film->frames++] = picture_copy(film->canvas);
    if (cel.dispose == CLEAR)
        picture_clear(film->canvas, cel.x, cel.y, cel.image->width, cel.image->height);
    if (cel.dispose == RESTORE)
        film->canvas = before;
}

/* A sound frame. The setting's image goes into IDAT. */
static inline void put_frame(struct film *film, struct cel cel)
{
    put_fctl(film, cel);
    if (cel.image == film->s.image)
        put_still(film);
    else
        put_fdat(film, raster_stream(cel.image));
    expect_shown(film, cel);
}

static inline void publish(struct film *film, const char *name, const char *clause,
                           const char *description)
{
    struct pool *pool = film->file->pool;
    film->result.name = pool_printf(pool, "%s.png", name);
    film->result.clause = pool_printf(pool, "png3 %s", clause);
    film->result.description = description;
    film->result.file = film->file;
    film->result.pixels = raster_picture(film->s.image);
    add_case(film->s.f, &film->result);
}

static inline void finish(struct film *film, const char *name, const char *clause,
                          const char *description)
{
    put_png_chunk(film->file, "IEND", NULL);
    publish(film, name, clause, description);
}

/* New samples in the format of `like`. Alpha is zero or full, for which blending is exact. */
static inline struct raster *patch_like(const struct raster *like, uint32_t width, uint32_t height)
{
    struct raster *patch = raster_new(like->pool, width, height, like->type, like->depth);
    const unsigned channels = raster_channels(patch), most = (1U << like->depth) - 1;
    uint16_t *samples = patch->samples;
    *patch = *like;
    patch->width = width;
    patch->height = height;
    patch->samples = samples;
    for (size_t i = 0; i < (size_t)width * height * channels; i++) {
        const bool is_alpha = channels % 2 == 0 && i % channels == channels - 1;
        samples[i] = (uint16_t)(is_alpha ? (i / channels % 3 ? most : 0)
                                         : (i * 40503 + (size_t)width * 7 + height) & most);
    }
    return patch;
}

static inline struct cel still(struct setting s)
{
    return (struct cel){.image = s.image};
}

/* It touches the right and bottom edges. */
static inline struct cel corner(struct setting s)
{
    return (struct cel){patch_like(s.image, 2, 2), .x = s.image->width - 2,
                        .y = s.image->height - 2};
}

static inline struct setting small_canvas(struct family *f)
{
    return (struct setting){f,
                            .image = patch_like(raster_new(f->pool, 1, 1, RASTER_RGBA, 8), 4, 3)};
}

#endif
