/* Sound animations: their structures, and compositing. */
#include "apng_film.h"

static void every_operation(struct family *f, const char *name, const struct raster *format)
{
    const struct setting s = {f, .image = patch_like(format, 9, 6)};
    struct film film = film_of(s, 8);
    put_frame(&film, still(s));
    for (unsigned i = 0; i < 7; i++)
        put_frame(&film, (struct cel){patch_like(format, 2 + i % 4, 1 + (i + 1) % 3), i * 3 % 5,
                                      i % 4, i % 3, i % 2 == 0});
    finish(&film, name, "11.3.6.2", "Every pair of dispose_op and blend_op");
}

static void compositing(struct family *f)
{
    every_operation(f, "operations-rgba8", raster_new(f->pool, 1, 1, RASTER_RGBA, 8));
    every_operation(f, "operations-grey-alpha16", raster_new(f->pool, 1, 1, RASTER_GREY_ALPHA, 16));
    struct raster *format = raster_new(f->pool, 1, 1, RASTER_INDEXED, 2);
    format->interlaced = true;
    format->alpha_count = 1;
    format->palette[0][3] = 0;
    every_operation(f, "operations-indexed-interlaced", format);
    format = raster_new(f->pool, 1, 1, RASTER_GREY, 2);
    format->keyed = true;
    format->key[0] = 1;
    every_operation(f, "operations-keyed", format);
}

static void sound_structures(struct setting s)
{
    struct film film = film_of(s, 1);
    put_frame(&film, still(s));
    film.result.borders = "apng/actl-missing apng/actl-length apng/frame-count apng/fctl-length "
                          "apng/fctl-before-idat apng/static-frame-region apng/fdat-missing";
    finish(&film, "one-frame", "11.3.6.1", "The IDAT image is the only frame");

    film = film_of(s, 2);
    put_still(&film);
    put_frame(&film, corner(s));
    put_frame(&film, (struct cel){patch_like(s.image, 1, 1), .dispose = RESTORE, .blend = true});
    film.result.borders = "apng/fctl-missing apng/frame-size apng/frame-region apng/dispose-op "
                          "apng/blend-op";
    finish(&film, "hidden-still", "4.9.1", "The IDAT image is no frame, and the first is small");

    film = film_of(s, 1);
    put_frame(&film, (struct cel){s.image, .blend = true});
    finish(&film, "first-frame-over", "11.3.6.2", "Blending the first frame equals copying it");

    film = film_without_actl(s);
    const struct cel first = {s.image, .dispose = RESTORE};
    put_fctl(&film, first);
    put_png_chunk(film.file, "acTL", NUMBERS(4, 2, 0x7fffffff));
    put_still(&film);
    expect_shown(&film, first);
    put_frame(&film, corner(s));
    finish(&film, "fctl-before-actl", "5.6", "fcTL precedes acTL, and restores the empty canvas");

    film = film_of(s, 2);
    const struct buf *stream = raster_stream(corner(s).image);
    put_frame(&film, still(s));
    put_fctl(&film, corner(s));
    put_png_chunk(film.file, "fdAT", fdat_data(&film, stream, 0, 0));
    put_png_chunk(film.file, "fdAT", fdat_data(&film, stream, 0, 1));
    put_png_chunk(film.file, "tEXt", RAW("Comment\0between"));
    put_png_chunk(film.file, "fdAT", fdat_data(&film, stream, 1, stream->size));
    put_png_chunk(film.file, "fdAT", NUMBERS(4, film.number));
    expect_shown(&film, corner(s));
    film.result.borders = "apng/fdat-length apng/sequence-number";
    finish(&film, "split-frame", "11.3.6.3",
           "A frame in four fdATs, two of them empty, and a tEXt");
}

RECIPES(apng_frames)
{
    compositing(f);
    sound_structures(small_canvas(f));
}
