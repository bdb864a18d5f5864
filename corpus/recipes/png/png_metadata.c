/* pHYs, sPLT, eXIf and tIME. */
#include "png_chunk_cases.h"

static void phys(struct setting s)
{
    s.clause = "png3 11.3.4.3";
    BREAKS("phys-short", "No unit",
           {"pHYs", NUMBERS(4, 1, 1), ERROR("png/phys-length", AT_LENGTH)});
    BREAKS("phys-unit-2", "Unit 2",
           {"pHYs", DATA("\0\0\0\1\0\0\0\1\2"), ERROR("png/phys-unit", 8)});
    BREAKS("phys-zero", "No pixels per unit in y",
           {"pHYs", DATA("\0\0\0\1\0\0\0\0\1"), WARNING("png/phys-zero", 4)});
    KEEPS("phys-extremes", "png/phys-length png/phys-unit png/phys-zero",
          "The least and the most pixels per metre", {"pHYs", DATA("\0\0\0\1\x7f\xff\xff\xff\1")});
    s.clause = "png3 7.1";
    BREAKS("phys-2-31", "2^31 pixels per unit",
           {"pHYs", DATA("\x80\0\0\0\0\0\0\1\1"), ERROR("png/integer-range", 0)});
}

static void splt(struct setting s)
{
    const char *layout = "png/splt-layout", *repeated = "png/splt-name-repeated";
    s.clause = "png3 11.3.4.4";
    BREAKS("splt-no-depth", "A name alone", {"sPLT", DATA("p\0"), ERROR(layout, AT_LENGTH)});
    BREAKS("splt-ragged", "Ten bytes at depth 8, and six at depth 16",
           {"sPLT", DATA("p\0\x08RRGGBBAA\0\0"), ERROR(layout, AT_LENGTH)},
           {"sPLT", DATA("q\0\x10RGBA\0\0"), ERROR(layout, AT_LENGTH)});
    BREAKS("splt-no-name", "An empty name", {"sPLT", DATA("\0\x08"), ERROR("png/splt-name", 0)});
    BREAKS("splt-depth-4", "Sample depth 4", {"sPLT", DATA("p\0\4"), ERROR("png/splt-depth", 2)});
    BREAKS("splt-rising", "The frequency rises",
           {"sPLT", DATA("p\0\x08RGBA\0\xffRGBA\1\0"), ERROR("png/splt-order", 13)});
    BREAKS("splt-same-name", "Two of five names occur again", {"sPLT", DATA("a\0\x08")},
           {"sPLT", DATA("ab\0\x08")}, {"sPLT", DATA("b\0\x08")},
           {"sPLT", DATA("ab\0\x10"), ERROR(repeated, 0)},
           {"sPLT", DATA("a\0\x08"), ERROR(repeated, 0)});
    KEEPS("splt-several",
          "png/splt-layout png/splt-name png/splt-name-repeated png/splt-depth png/splt-order",
          "Names that differ in case or length; tied frequencies; no entries",
          {"sPLT", DATA("p\0\x08RGBA\xff\xffRGBA\xff\xffRGBA\0\0")},
          {"sPLT", DATA("P\0\x10RRGGBBAA\1\0RRGGBBAA\0\xff")}, {"sPLT", DATA("pp\0\x08")});
}

static void exif(struct setting s)
{
    s.clause = "png3 11.3.4.5";
    BREAKS("exif-short", "Half a TIFF header",
           {"eXIf", DATA("MM\0*"), ERROR("png/exif-header", AT_LENGTH)});
}

static void time_is(struct setting s, const char *name, int index, unsigned value)
{
    struct buf *data = RAW("\x07\xe8\1\1\0\0\0");
    data->data[index] = (uint8_t)value;
    BREAKS(pool_printf(s.f->pool, "time-%s-%u", name, value),
           pool_printf(s.f->pool, "The %s is %u", name, value),
           {"tIME", data, ERROR("png/time-range", index)});
}

static void times(struct setting s)
{
    const char *implausible = "png/time-implausible";
    s.clause = "png3 11.3.5.1";
    BREAKS("time-short", "No second",
           {"tIME", DATA("\x07\xe8\1\1\0\0"), ERROR("png/time-length", AT_LENGTH)});
    time_is(s, "month", 2, 0);
    time_is(s, "month", 2, 13);
    time_is(s, "day", 3, 0);
    time_is(s, "day", 3, 32);
    time_is(s, "hour", 4, 24);
    time_is(s, "minute", 5, 60);
    time_is(s, "second", 6, 61);
    BREAKS("time-year-95", "A two-digit year",
           {"tIME", DATA("\0\x5f\1\1\0\0\0"), WARNING(implausible, 0)});
    BREAKS("time-april-31", "31 April",
           {"tIME", DATA("\x07\xe8\4\x1f\0\0\0"), WARNING(implausible, 3)});
    BREAKS("time-1900-02-29", "29 February 1900",
           {"tIME", DATA("\x07\x6c\2\x1d\0\0\0"), WARNING(implausible, 3)});
    KEEPS("time-2000-02-29", implausible, "29 February 2000",
          {"tIME", DATA("\x07\xd0\2\x1d\0\0\0")});
    KEEPS("time-leap-second", "png/time-length png/time-range", "The last second of 1972",
          {"tIME", DATA("\x07\xb4\x0c\x1f\x17\x3b\x3c")});
}

RECIPES(png_metadata)
{
    const struct setting s = setting_of(f, NULL, RASTER_GREY, 8);
    phys(s);
    splt(s);
    exif(s);
    times(s);
}
