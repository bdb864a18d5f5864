/* One drawn landscape, sound and damaged. These are the web page's examples. */
#include "apng_film.h"
#include "corpus/writers/text_damage.h"

enum {
    WIDTH = 192,
    HEIGHT = 128,
    HORIZON = 84,
    SUN_X = 124,
    SUN_RADIUS = 17,
    EVENING_SUN_Y = 46,
};

struct color {
    int red, green, blue;
};

static struct color between(struct color from, struct color to, int part, int whole)
{
    return (struct color){from.red + (to.red - from.red) * part / whole,
                          from.green + (to.green - from.green) * part / whole,
                          from.blue + (to.blue - from.blue) * part / whole};
}

/* Rises from 0 to half the period, and falls again. */
static int zigzag(int x, int period)
{
    return x % period < period / 2 ? x % period : period - x % period;
}

static struct color above_horizon(int x, int y, int sun_y)
{
    if (y > 80 - zigzag(x + 20, 110) / 3 - zigzag(x, 14) / 3)
        return (struct color){44, 38, 84};
    if (y > 74 - zigzag(x + 14, 124) * 2 / 3 - zigzag(x + 5, 26) / 3 && x < 118)
        return between((struct color){140, 84, 140}, (struct color){84, 56, 116}, y, HORIZON);
    if ((x - SUN_X) * (x - SUN_X) + (y - sun_y) * (y - sun_y) < SUN_RADIUS * SUN_RADIUS)
        return (struct color){255, 236, 170};
    return between((struct color){48, 84, 168}, (struct color){255, 160, 96}, y, HORIZON);
}

/* The lake mirrors the sky, darkened and rippled. */
static struct raster *landscape(struct pool *pool, int sun_y)
{
    struct raster *raster = raster_new(pool, WIDTH, HEIGHT, RASTER_RGB, 8);
    uint16_t *sample = raster->samples;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const int mirrored = HORIZON - (y - HORIZON) * 3 / 2;
            const struct color color = y < HORIZON
                                           ? above_horizon(x, y, sun_y)
                                           : between(above_horizon(x + y * 5 % 7, mirrored, sun_y),
                                                     (struct color){16, 40, 96}, 2, 5);
            *sample++ = (uint16_t)color.red;
            *sample++ = (uint16_t)color.green;
            *sample++ = (uint16_t)color.blue;
        }
    }
    return raster;
}

static struct buf *stream_of(const struct raster *raster, struct scanline_options lines)
{
    return zlib_stream(raster_scanlines(raster, &lines),
                       &(struct zlib_options){.kind = BLOCK_DYNAMIC});
}

static struct buf *sound_stream(const struct raster *raster)
{
    return stream_of(raster, (struct scanline_options){.filter = FILTERS_IN_TURN});
}

static void add_damaged(struct family *f, const struct raster *image)
{
    const struct scanline_options bad_row = {
        .filter = 2, .fault = SCANLINE_FAULT_FILTER_TYPE, .variant = 2, .fault_line = 58};
    CASE(f, "bad-filter.png", "png3 9.2", "Row 58 has filter type 7",
         png_file(image, stream_of(image, bad_row), 0));

    const struct buf *stream = sound_stream(image);
    CASE(f, "cut-off.png", "png3 5.3", "The download stopped within the image data",
         error_at(33, 0, "png/truncated",
                  first_bytes(stream->size / 2, png_file(image, stream, 0))));
    CASE(f, "text-mode.png", "png3 5.2", "A transfer in text mode gave every LF a CR",
         error_at(4, 0, "file/png-line-endings",
                  replace_text(png_file(image, stream, 0), "\n", "\r\n")));

    /* The file ends with IDAT's CRC and the 12 bytes of IEND. */
    struct buf *file = png_file(image, stream, 0);
    file->data[file->size - 16] ^= 0xff;
    expect_error_at(file, (int64_t)file->size - 16, "png/crc");
    expect_error(file, "png/data-after-iend");
    put_text(file, "<!-- served in 0.02 s -->");
    CASE(f, "repairable.png", "png3 5.3", "IDAT has a wrong CRC, and text follows IEND", file,
         .pixels = raster_picture(image));
}

static void add_lossless(struct family *f, const struct raster *image)
{
    enum {
        BLOCK_BITS = 4,
        ACROSS = WIDTH >> BLOCK_BITS,
        BLOCKS = ACROSS * (HEIGHT >> BLOCK_BITS)
    };
    /* A mode and a group for each of the sky, the hills and the lake; the sun has its own mode. */
    static const uint32_t band_modes[] = {1, 11, 7};
    uint32_t modes[BLOCKS];
    uint16_t groups[BLOCKS];
    for (int i = 0; i < BLOCKS; i++) {
        const int column = i % ACROSS, row = i / ACROSS;
        groups[i] = (uint16_t)(row > 4 ? 2 : row > (column < 7 ? 0 : 3));
        const bool has_sun = groups[i] == 0 && row > 0 && column < 9;
        modes[i] = 0xff000000 | (has_sun ? 12 : band_modes[groups[i]]) << 8;
    }
    const struct vp8l_options options = {
        .transforms = {{.kind = SUBTRACTING_GREEN},
                       {.kind = PREDICTING,
                        .size_bits = BLOCK_BITS,
                        .elements = modes,
                        .element_count = BLOCKS}},
        .transform_count = 2,
        .prefix_bits = BLOCK_BITS,
        .group_count = 3,
        .groups = groups,
    };
    const struct picture *picture = raster_picture(image);
    CASE(f, "lossless.webp", "rfc9649 3.5.1", "Four predictor modes and three prefix code groups",
         lossless_file(vp8l_stream(picture, &options)), .pixels = picture);
}

static void add_animation(struct family *f, const struct raster *first)
{
    enum {
        FRAMES = 5
    };
    struct film film = film_of((struct setting){f, .image = first}, FRAMES);
    for (int i = 0; i < FRAMES; i++) {
        const struct cel cel = {.image = i ? landscape(f->pool, EVENING_SUN_Y + 8 * i) : first};
        const struct buf *stream = stream_of(cel.image, (struct scanline_options){.filter = 1});
        struct buf *control = fctl_data(&film, cel);
        put_png_chunk(film.file, "fcTL", patched(control, 20, BYTES(f->pool, "\0\1\0\4")));
        if (i == 0)
            put_idats(film.file, stream, 0);
        else
            put_fdat(&film, stream);
        expect_shown(&film, cel);
    }
    finish(&film, "sunset", "11.3.6.2", "Five frames of a quarter of a second");
}

RECIPES(showcase)
{
    const struct raster *image = landscape(f->pool, EVENING_SUN_Y);
    add_damaged(f, image);
    add_lossless(f, image);
    add_animation(f, image);

    struct raster *interlaced = landscape(f->pool, EVENING_SUN_Y);
    interlaced->interlaced = true;
    CASE(f, "interlaced.png", "png3 8.1", "Seven passes, with each filter in turn",
         png_file(interlaced, sound_stream(interlaced), 0), .pixels = raster_picture(interlaced));
}
