/* Counts and sizes past 8 and 16 bits. These files are made when they are needed. */
#include "apng_film.h"

struct large_image {
    const char *name, *clause, *description;
    uint32_t width, height;
    struct raster_format format;
    bool interlaced;
    enum block_kind kind;
    size_t piece;
};

static const struct large_image images[] = {
    {"rows-257.png", "11.2.1", "257 rows", 3, 257, .format = {RASTER_RGB, 8}},
    {"rows-257-interlaced.png",
     "8.1",
     "The last pass has 257 rows",
     3,
     514,
     {RASTER_GREY, 4},
     .interlaced = true},
    {"rows-65537.png", "11.2.1", "65,537 rows", 1, 65537, .format = {RASTER_GREY, 8}},
    {"columns-257.png", "11.2.1", "257 columns", 257, 3, .format = {RASTER_INDEXED, 2}},
    {"columns-65537.png", "11.2.1", "65,537 columns", 65537, 2, .format = {RASTER_GREY, 1}},
    {"row-of-65544-bytes.png",
     "7.2",
     "A scanline is longer than the window, and than a stored block",
     8193,
     2,
     {RASTER_RGBA, 16},
     .kind = BLOCK_STORED},
    {"pixels-70000.png",
     "10.1",
     "The window fills and slides several times",
     280,
     250,
     {RASTER_RGB, 8},
     .kind = BLOCK_DYNAMIC},
    {"pixels-over-a-million.png",
     "11.2.1",
     "Over 2^20 pixels",
     1025,
     1024,
     {RASTER_GREY, 1},
     .kind = BLOCK_DYNAMIC},
    {"idats-over-256.png",
     "11.2.3",
     "Over 256 IDAT chunks of one byte",
     12,
     12,
     {RASTER_RGB, 8},
     .piece = 1,
     .kind = BLOCK_STORED},
    {"idats-over-1024.png",
     "11.2.3",
     "Over 1,024 IDAT chunks of three bytes",
     60,
     60,
     {RASTER_GREY, 8},
     .piece = 3,
     .kind = BLOCK_STORED},
    {"idats-over-65536.png",
     "11.2.3",
     "Over 65,536 IDAT chunks of one byte",
     256,
     256,
     {RASTER_GREY, 8},
     .piece = 1,
     .kind = BLOCK_STORED},
};

static void add_image(struct family *f, const struct large_image *image)
{
    struct pool pool = {0};
    struct raster *raster =
        raster_new(&pool, image->width, image->height, image->format.type, image->format.depth);
    raster->interlaced = image->interlaced;
    const struct buf *lines =
        raster_scanlines(raster, &(struct scanline_options){.filter = FILTERS_IN_TURN});
    CASE(f, image->name, pool_printf(&pool, "png3 %s", image->clause), image->description,
         png_file(raster, zlib_stream(lines, &(struct zlib_options){.kind = image->kind}),
                  image->piece),
         .pixels = raster_picture(raster));
    pool_release(&pool);
}

static void add_padded(struct family *f, const char *name, const char *description, size_t count,
                       size_t size)
{
    const struct raster *raster = raster_new(f->pool, 4, 3, RASTER_RGB, 8);
    const struct buf *text = JOIN(BYTES(f->pool, "Comment\0"), filled(f->pool, 'x', size));
    struct buf *file = png_begin(f->pool);
    put_png_head(file, raster);
    for (size_t i = 0; i < count; i++)
        put_png_chunk(file, "tEXt", text);
    put_idats(file, raster_stream(raster), 0);
    put_png_chunk(file, "IEND", NULL);
    CASE(f, name, "png3 5.3", description, file, .pixels = raster_picture(raster));
}

/* Each frame sets one more pixel. */
static void add_long_film(struct family *f)
{
    enum {
        SIDE = 17,
        FRAMES = 258
    };
    const struct setting s = {
        f, .image = patch_like(raster_new(f->pool, 1, 1, RASTER_RGB, 8), SIDE, SIDE)};
    const struct picture **canvases = pool_take(f->pool, FRAMES + 1, sizeof(struct picture *));
    struct film film = film_of(s, FRAMES);
    for (uint32_t i = 0; i < FRAMES; i++) {
        put_frame(&film, i ? (struct cel){patch_like(s.image, 1, 1), .x = i % SIDE, .y = i / SIDE}
                           : still(s));
        canvases[i] = film.result.frames[0];
        film.frames = 0;
    }
    film.result.many_frames = canvases;
    finish(&film, "frames-258", "4.9.2", "258 frames, with sequence numbers past 512");
}

/* The rounding of a blend is open, so no canvas is stated, and the reference's serve. */
static void add_translucent_film(struct family *f, unsigned depth)
{
    const struct setting s = {f, .image = raster_new(f->pool, 8, 8, RASTER_RGBA, depth)};
    struct raster *veil = raster_new(f->pool, 8, 8, RASTER_RGBA, depth);
    raster_scatter(veil, &(struct dice){.state = 6});
    struct film film = film_of(s, 2);
    put_frame(&film, still(s));
    put_frame(&film, (struct cel){veil, .blend = true});
    film.result.frames[0] = NULL;
    finish(&film, pool_printf(f->pool, "blend-translucent-%u", depth), "11.3.6.2",
           "A translucent frame is blended over a translucent canvas");
}

RECIPES(png_large)
{
    for (size_t i = 0; i < COUNT_OF(images); i++)
        if (is_wanted(f, images[i].name))
            add_image(f, &images[i]);
    add_padded(f, "chunks-300.png", "300 chunks precede the image", 300, 1);
    add_padded(f, "chunk-of-70000-bytes.png", "A chunk of 70,000 bytes precedes the image", 1,
               70000);
    if (is_wanted(f, "frames-258.png"))
        add_long_film(f);
    add_translucent_film(f, 8);
    add_translucent_film(f, 16);
}
