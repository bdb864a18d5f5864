/* The faults of acTL, fcTL and fdAT. */
#include "apng_film.h"

static void actl_is(struct setting s, const char *name, const char *clause, const char *description,
                    struct piece actl)
{
    struct film film = film_without_actl(s);
    put_piece(film.file, &actl);
    put_frame(&film, still(s));
    put_frame(&film, corner(s));
    finish(&film, name, clause, description);
}

static void actl_faults(struct setting s)
{
    const char *count = "apng/frame-count";
    actl_is(s, "actl-short", "11.3.6.1", "acTL has no num_plays",
            (struct piece){"acTL", NUMBERS(4, 2), ERROR("apng/actl-length", AT_LENGTH)});
    actl_is(s, "count-low", "11.3.6.1", "num_frames is 1 of 2",
            (struct piece){"acTL", NUMBERS(4, 1, 0), ERROR(count, 0)});
    actl_is(s, "count-high", "11.3.6.1", "num_frames is 3 of 2",
            (struct piece){"acTL", NUMBERS(4, 3, 0), ERROR(count, 0)});
    actl_is(s, "plays-2-31", "7.1", "num_plays is 2^31",
            (struct piece){"acTL", NUMBERS(4, 2, 0x80000000), ERROR("png/integer-range", 4)});
    s.clause = "png3 11.3.6.1";
    BREAKS("count-zero", "acTL without frames", {"acTL", NUMBERS(4, 0, 0), ERROR(count, 0)});

    struct film film = film_of(s, 1);
    put_piece(film.file,
              &(struct piece){"acTL", NUMBERS(4, 1, 0), ERROR("png/chunk-repeated", AT_TYPE)});
    put_frame(&film, still(s));
    finish(&film, "actl-twice", "5.6", "Two acTL chunks");

    film = film_without_actl(s);
    put_frame(&film, still(s));
    put_piece(film.file,
              &(struct piece){"acTL", NUMBERS(4, 1, 0), ERROR("png/chunk-order", AT_TYPE)});
    finish(&film, "actl-after-idat", "5.6", "acTL follows IDAT");
}

static struct film still_with_fctl(struct setting s)
{
    struct film film = film_without_actl(s);
    put_still(&film);
    put_piece(film.file, &(struct piece){"fcTL", fctl_data(&film, corner(s)),
                                         WARNING("apng/actl-missing", AT_TYPE)});
    return film;
}

static void frames_without_actl(struct setting s)
{
    const struct buf *stream = raster_stream(corner(s).image);
    struct film film = still_with_fctl(s);
    put_fdat(&film, stream);
    finish(&film, "actl-missing", "4.9.1", "Frame chunks in a still image");

    film = still_with_fctl(s);
    finish(&film, "actl-and-fdat-missing", "4.9.1", "A lone fcTL in a still image");

    film = still_with_fctl(s);
    film.number++;
    put_piece(film.file, &(struct piece){"fdAT", fdat_data(&film, stream, 0, stream->size),
                                         ERROR("apng/sequence-number", 0)});
    finish(&film, "actl-missing-gap", "4.9.2", "The numbers are 0 and 2, in a still image");

    film = still_with_fctl(s);
    const struct scanline_options fault = {.fault = SCANLINE_FAULT_FILTER_TYPE, .fault_line = 1};
    put_fdat(&film, zlib_stream(raster_scanlines(corner(s).image, &fault), NULL));
    finish(&film, "actl-missing-filter-type", "9.2", "A bad filter type in a still image's fdAT");
}

/* Two frames, of which the first is written. */
static struct film second_frame_open(struct setting s)
{
    struct film film = film_of(s, 2);
    put_frame(&film, still(s));
    return film;
}

static void fctl_has(struct setting s, const char *name, int offset, const struct buf *value,
                     const char *rule, const char *description)
{
    struct film film = second_frame_open(s);
    struct buf *data = patched(fctl_data(&film, corner(s)), (size_t)offset, value);
    expect_error_at(data, offset, rule)->frame = 1;
    put_png_chunk(film.file, "fcTL", data);
    put_fdat(&film, raster_stream(corner(s).image));
    finish(&film, name, strcmp(rule, "png/integer-range") ? "11.3.6.2" : "7.1", description);
}

static void static_fctl_has(struct setting s, const char *name, int offset, uint32_t value)
{
    struct film film = film_of(s, 1);
    struct buf *data = patched(fctl_data(&film, still(s)), (size_t)offset, NUMBERS(4, value));
    put_png_chunk(film.file, "fcTL", error_at(offset, 0, "apng/static-frame-region", data));
    put_still(&film);
    finish(&film, name, "11.3.6.2", "The frame of the IDAT image is not the canvas");
}

static void fctl_faults(struct setting s)
{
    const char *size = "apng/frame-size", *region = "apng/frame-region";
    fctl_has(s, "width-0", 4, NUMBERS(4, 0), size, "A frame without columns");
    fctl_has(s, "height-0", 8, NUMBERS(4, 0), size, "A frame without rows");
    fctl_has(s, "too-wide", 4, NUMBERS(4, 0x7fffffff), region, "A frame far wider than the canvas");
    fctl_has(s, "too-far-right", 12, NUMBERS(4, 3), region, "A frame one pixel too far right");
    fctl_has(s, "too-far-down", 16, NUMBERS(4, 2), region, "A frame one pixel too far down");
    fctl_has(s, "offset-wraps", 12, NUMBERS(4, 0xffffffff), "png/integer-range",
             "Offset plus width wraps around in 32 bits");
    fctl_has(s, "dispose-3", 24, RAW("\3"), "apng/dispose-op", "dispose_op is 3");
    fctl_has(s, "blend-2", 25, RAW("\2"), "apng/blend-op", "blend_op is 2");
    static_fctl_has(s, "static-narrow", 4, 3);
    static_fctl_has(s, "static-offset", 16, 1);

    struct film film = second_frame_open(s);
    put_piece(film.file, &(struct piece){"fcTL", JOIN(fctl_data(&film, corner(s)), RAW("\0")),
                                         ERROR("apng/fctl-length", AT_LENGTH)});
    put_fdat(&film, raster_stream(corner(s).image));
    finish(&film, "fctl-long", "11.3.6.2", "fcTL has 27 bytes");

    film = film_of(s, 2);
    put_fctl(&film, still(s));
    put_piece(film.file, &(struct piece){"fcTL", fctl_data(&film, corner(s)),
                                         ERROR("apng/fctl-before-idat", AT_TYPE)});
    put_still(&film);
    finish(&film, "two-fctls-first", "5.6", "Two fcTL chunks precede IDAT");

    film = film_of(s, 1);
    put_frame(&film, still(s));
    expect_error_at(film.file, (int64_t)film.file->size + 4, "apng/fctl-missing");
    put_fdat(&film, raster_stream(s.image));
    put_fdat(&film, RAW(""));
    finish(&film, "fctl-missing", "11.3.6.2", "Two fdATs follow IDAT directly");
}

static void fdat_faults(struct setting s)
{
    const struct buf *stream = raster_stream(corner(s).image);
    struct film film = second_frame_open(s);
    put_piece(film.file, &(struct piece){"fcTL", fctl_data(&film, corner(s)),
                                         ERROR("apng/fdat-missing", AT_TYPE)});
    finish(&film, "fdat-missing", "11.3.6.3", "The last frame has no data");

    film = second_frame_open(s);
    put_fctl(&film, corner(s));
    put_piece(film.file,
              &(struct piece){"fdAT", DATA("\0\0\0"), ERROR("apng/fdat-length", AT_LENGTH)});
    put_fdat(&film, stream);
    finish(&film, "fdat-short", "11.3.6.3", "An fdAT of three bytes");

    film = film_of(s, 1);
    put_fctl(&film, still(s));
    expect_error_at(film.file, (int64_t)film.file->size + 4, "png/chunk-order");
    put_fdat(&film, stream);
    put_still(&film);
    finish(&film, "fdat-before-idat", "5.6", "An fdAT precedes IDAT");

    film = second_frame_open(s);
    put_fctl(&film, corner(s));
    struct buf *rows = raster_scanlines(
        corner(s).image,
        &(struct scanline_options){.fault = SCANLINE_FAULT_FILTER_TYPE, .fault_line = 1});
    rows->marks->frame = 1;
    put_fdat(&film, zlib_stream(rows, NULL));
    finish(&film, "frame-filter-type", "9.2", "A bad filter type in the second frame");

    film = second_frame_open(s);
    put_fctl(&film, corner(s));
    expect_error(film.file, "png/truncated");
    put_fdat(&film, stream);
    buf_truncate(film.file, film.file->size - 12);
    publish(&film, "cut-in-frame", "5.3", "The file ends within the second frame");
}

static void sequence_faults(struct setting s)
{
    const char *rule = "apng/sequence-number";
    const struct buf *stream = raster_stream(corner(s).image);
    struct film film = film_of(s, 2);
    film.number = 1;
    expect_error_at(film.file, (int64_t)film.file->size + 8, rule);
    put_frame(&film, still(s));
    put_frame(&film, corner(s));
    finish(&film, "numbers-from-1", "4.9.2", "The sequence starts at 1");

    film = second_frame_open(s);
    put_piece(film.file,
              &(struct piece){"fcTL", patched(fctl_data(&film, corner(s)), 0, NUMBERS(4, 0)),
                              ERROR(rule, 0)});
    put_fdat(&film, stream);
    finish(&film, "number-repeated", "4.9.2", "The numbers are 0, 0 and 2");

    film = second_frame_open(s);
    put_fctl(&film, corner(s));
    put_png_chunk(film.file, "fdAT", fdat_data(&film, stream, 0, 4));
    film.number++;
    put_piece(film.file,
              &(struct piece){"fdAT", fdat_data(&film, stream, 8, stream->size), ERROR(rule, 0)});
    finish(&film, "middle-fdat-lost", "4.9.2", "The second of a frame's three fdATs is gone");

    film = film_of(s, 3);
    put_frame(&film, still(s));
    put_fctl(&film, corner(s));
    put_png_chunk(film.file, "fdAT", fdat_data(&film, stream, 0, 4));
    film.number++;
    put_piece(film.file, &(struct piece){"fcTL", fctl_data(&film, corner(s)), ERROR(rule, 0)});
    put_fdat(&film, stream);
    finish(&film, "last-fdat-lost", "4.9.2", "The last of a frame's two fdATs is gone");
}

static void swapped_chunks(struct setting s)
{
    const char *rule = "apng/sequence-number";
    const struct buf *stream = raster_stream(corner(s).image);
    struct film film = second_frame_open(s);
    put_fctl(&film, corner(s));
    const struct buf *earlier = fdat_data(&film, stream, 0, 4);
    put_piece(film.file,
              &(struct piece){"fdAT", fdat_data(&film, stream, 4, stream->size), ERROR(rule, 0)});
    put_png_chunk(film.file, "fdAT", earlier);
    finish(&film, "fdats-swapped", "4.9.2", "A frame's two fdATs have changed places");

    film = film_of(s, 3);
    put_frame(&film, still(s));
    put_fctl(&film, corner(s));
    put_fdat(&film, stream);
    earlier = fctl_data(&film, corner(s));
    put_piece(film.file,
              &(struct piece){"fdAT", fdat_data(&film, stream, 0, stream->size), ERROR(rule, 0)});
    put_png_chunk(film.file, "fcTL", earlier);
    finish(&film, "fctl-after-its-fdat", "4.9.2", "The last fcTL and fdAT have changed places");
}

RECIPES(apng_faults)
{
    const struct setting s = small_canvas(f);
    actl_faults(s);
    frames_without_actl(s);
    fctl_faults(s);
    fdat_faults(s);
    sequence_faults(s);
    swapped_chunks(s);
}
