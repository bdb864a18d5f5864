/* IHDR and IEND. */
#include "png_chunk_cases.h"

static void field_is(struct setting s, const char *field, int offset, unsigned value)
{
    struct buf *data = ihdr_data(s.image);
    data->data[offset] = (uint8_t)value;
    BREAKS(pool_printf(s.f->pool, "%s-%u", field, value),
           pool_printf(s.f->pool, "IHDR's %s is %u", field, value),
           {"IHDR", data, ERROR(pool_printf(s.f->pool, "png/%s", field), offset)});
}

static void depth_for_type(struct setting s, enum raster_type type, unsigned depth)
{
    s.image = raster_new(s.f->pool, 4, 3, type, 8);
    struct buf *data = ihdr_data(s.image);
    data->data[8] = (uint8_t)depth;
    BREAKS(pool_printf(s.f->pool, "type-%u-depth-%u", type, depth),
           "A bit depth that only other colour types allow",
           {"IHDR", data, ERROR("png/bit-depth", 8)});
}

static void illegal_fields(struct setting s)
{
    static const unsigned depths[] = {0, 3, 12, 32, 128}, types[] = {1, 5, 7, 128};
    s.refuse = "png3 15.3.3";
    for (size_t i = 0; i < COUNT_OF(depths); i++)
        field_is(s, "bit-depth", 8, depths[i]);
    for (size_t i = 0; i < COUNT_OF(types); i++)
        field_is(s, "color-type", 9, types[i]);
    field_is(s, "compression-method", 10, 1);
    field_is(s, "filter-method", 11, 1);
    field_is(s, "filter-method", 11, 64);
    field_is(s, "interlace-method", 12, 2);
    depth_for_type(s, RASTER_RGB, 4);
    depth_for_type(s, RASTER_INDEXED, 16);
    depth_for_type(s, RASTER_GREY_ALPHA, 4);
    depth_for_type(s, RASTER_RGBA, 1);

    const char *size = "png/image-size";
    BREAKS("width-0", "The width is 0",
           {"IHDR", patched(ihdr_data(s.image), 0, NUMBERS(4, 0)), ERROR(size, 0)});
    BREAKS("height-0", "The height is 0",
           {"IHDR", patched(ihdr_data(s.image), 4, NUMBERS(4, 0)), ERROR(size, 4)});
    BREAKS("width-2-31", "The width is 2^31",
           {"IHDR", patched(ihdr_data(s.image), 0, NUMBERS(4, 0x80000000)), ERROR(size, 0)});
    BREAKS("height-2-31", "The height is 2^31",
           {"IHDR", patched(ihdr_data(s.image), 4, NUMBERS(4, 0x80000000)), ERROR(size, 4)});
}

RECIPES(png_header)
{
    struct setting s = setting_of(f, "png3 11.2.4", RASTER_GREY, 8);
    BREAKS("iend-with-data", "IEND holds a byte",
           {"IEND", DATA("\0"), ERROR("png/iend-length", AT_LENGTH)});

    s.clause = "png3 11.2.1";
    s.pixels_lost = true;
    illegal_fields(s);
    struct buf *short_header = ihdr_data(s.image);
    buf_truncate(short_header, 12);
    BREAKS("ihdr-short", "IHDR has 12 bytes",
           {"IHDR", short_header, ERROR("png/ihdr-length", AT_LENGTH)});
    BREAKS("ihdr-long", "IHDR has 14 bytes",
           {"IHDR", JOIN(ihdr_data(s.image), RAW("\0")), ERROR("png/ihdr-length", AT_LENGTH)});

    struct raster *image = raster_new(f->pool, 1, 1, RASTER_RGBA, 16);
    image->interlaced = true;
    CASE(f, "extremes.png", s.clause, "The least size, and the most of every other field",
         png_file(image, raster_stream(image), 0), .pixels = raster_picture(image),
         .borders = "png/ihdr-length png/image-size png/bit-depth png/color-type "
                    "png/compression-method png/filter-method png/interlace-method "
                    "png/iend-length");
}
