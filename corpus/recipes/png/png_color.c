/* The colour space chunks. */
#include "png_chunk_cases.h"

static void chrm_and_gama(struct setting s)
{
    const char *implausible = "png/chrm-implausible";
    s.clause = "png3 11.3.2.1";
    BREAKS("chrm-short", "cHRM has 31 bytes",
           {"cHRM", filled(s.f->pool, 0, 31), ERROR("png/chrm-length", AT_LENGTH)});
    BREAKS("chrm-zeros", "Every value is 0",
           {"cHRM", filled(s.f->pool, 0, 32), WARNING(implausible, 4)});
    BREAKS("chrm-above-one", "Red's x and y add up to more than 1",
           {"cHRM", patched(SRGB_CHRM, 12, NUMBERS(4, 36001)), WARNING(implausible, 8)});
    BREAKS("chrm-collinear", "Blue lies between red and green",
           {"cHRM", patched(SRGB_CHRM, 24, NUMBERS(4, 47000, 46500)), WARNING(implausible, 8)});
    KEEPS("chrm-xyz", "png/chrm-length png/chrm-implausible", "The primaries of CIE XYZ",
          {"cHRM", .data = NUMBERS(4, 33333, 33333, 100000, 0, 0, 100000, 0, 0)});

    s.clause = "png3 7.1";
    BREAKS(
        "chrm-negative", "Blue's y is negative",
        {"cHRM", patched(SRGB_CHRM, 28, NUMBERS(4, 0xffffe1ec)), ERROR("png/integer-range", 28)});
    BREAKS("gama-2-31", "A gamma of 2^31",
           {"gAMA", NUMBERS(4, 0x80000000), ERROR("png/integer-range", 0)});
    KEEPS("gama-most", "png/integer-range", "A gamma of 2^31 - 1",
          {"gAMA", .data = NUMBERS(4, 0x7fffffff)});
    s.clause = "png3 11.3.2.2";
    BREAKS("gama-long", "gAMA has 5 bytes",
           {"gAMA", DATA("\0\0\xb1\x8f\0"), ERROR("png/gama-length", AT_LENGTH)});
    KEEPS("gama-1", "png/gama-zero png/gama-length", "The least gamma",
          {"gAMA", .data = NUMBERS(4, 1)});
    s.clause = "png3 13.13";
    BREAKS("gama-0", "A gamma of 0", {"gAMA", NUMBERS(4, 0), WARNING("png/gama-zero", 0)});
}

static void iccp(struct setting s)
{
    struct pool *pool = s.f->pool;
    const struct buf *stream = zlib_stream(sound_profile(pool, "RGB "), NULL);
    const char *space = "png/iccp-color-space";
    s.clause = "png3 11.3.2.3";
    BREAKS("iccp-name-alone", "No method and no profile",
           {"iCCP", DATA("Sample\0"), ERROR("png/iccp-layout", AT_LENGTH)});
    BREAKS("iccp-name-space", "The name ends in a space",
           {"iCCP", JOIN(RAW("Sample \0\0"), stream), ERROR("png/iccp-name", 6)});
    BREAKS("iccp-method-1", "Compression method 1",
           {"iCCP", JOIN(RAW("Sample\0\1"), stream), ERROR("png/iccp-compression-method", 7)});
    BREAKS("iccp-grey-on-rgb", "A grey profile on a colour image",
           {"iCCP", .data = named_stream(error_at(16, 0, space, sound_profile(pool, "GRAY")))});
    BREAKS("iccp-cmyk", "A CMYK profile",
           {"iCCP", .data = named_stream(error_at(16, 0, space, sound_profile(pool, "CMYK")))});
    KEEPS("iccp-rgb",
          "png/iccp-layout png/iccp-name png/iccp-compression-method png/iccp-not-a-profile "
          "png/iccp-profile png/srgb-with-iccp",
          "An RGB profile on a colour image",
          {"iCCP", .data = named_stream(sound_profile(pool, "RGB "))});

    s.image = raster_new(pool, 4, 3, RASTER_GREY_ALPHA, 8);
    BREAKS("iccp-rgb-on-grey", "An RGB profile on a grey image",
           {"iCCP", .data = named_stream(error_at(16, 0, space, sound_profile(pool, "RGB ")))});
    KEEPS("iccp-grey", space, "A grey profile on a grey image",
          {"iCCP", .data = named_stream(sound_profile(pool, "GRAY"))});
}

static void sbit(struct family *f)
{
    const char *clause = "png3 11.3.2.4", *value = "png/sbit-value";
    struct setting s = setting_of(f, clause, RASTER_RGBA, 8);
    BREAKS("sbit-short", "No value for alpha",
           {"sBIT", DATA("\x08\x08\x08"), ERROR("png/sbit-length", AT_LENGTH)});
    BREAKS("sbit-0", "Zero bits of alpha", {"sBIT", DATA("\x08\x08\x08\0"), ERROR(value, 3)});
    s = setting_of(f, clause, RASTER_GREY, 4);
    BREAKS("sbit-5-of-4", "Five bits at depth 4", {"sBIT", DATA("\5"), ERROR(value, 0)});
    s = setting_of(f, clause, RASTER_GREY_ALPHA, 16);
    KEEPS("sbit-1-and-16", "png/sbit-value png/sbit-length", "The least and the most at depth 16",
          {"sBIT", DATA("\1\x10")});
    s = setting_of(f, clause, RASTER_INDEXED, 2);
    BREAKS("sbit-palette-9", "Nine bits in a palette",
           {"sBIT", DATA("\x08\x09\x08"), ERROR(value, 1)});
    KEEPS("sbit-palette-8", value, "Eight bits in the palette of a two-bit image",
          {"sBIT", DATA("\x08\x08\x08")});
}

static void srgb(struct setting s)
{
    s.clause = "png3 11.3.2.5";
    BREAKS("srgb-empty", "sRGB has no data", {"sRGB", ERROR("png/srgb-length", AT_LENGTH)});
    BREAKS("srgb-intent-4", "Rendering intent 4",
           {"sRGB", DATA("\4"), ERROR("png/srgb-intent", 0)});
    BREAKS("srgb-gama", "A gamma of 45454 before sRGB",
           {"gAMA", NUMBERS(4, 45454), ERROR("png/srgb-gama-mismatch", 0)}, {"sRGB", DATA("\0")});
    BREAKS("srgb-chrm", "Blue's y is 5999 after sRGB", {"sRGB", DATA("\0")},
           {"cHRM", patched(SRGB_CHRM, 28, NUMBERS(4, 5999)), ERROR("png/srgb-chrm-mismatch", 28)});
    KEEPS("srgb-with-fallbacks",
          "png/srgb-length png/srgb-intent png/srgb-gama-mismatch png/srgb-chrm-mismatch",
          "Intent 3, with the gamma and chromaticities of sRGB", {"sRGB", DATA("\3")},
          {"gAMA", .data = NUMBERS(4, 45455)}, {"cHRM", .data = SRGB_CHRM});
    s.clause = "png3 5.6";
    BREAKS("srgb-and-iccp", "Two profiles",
           {"sRGB", DATA("\0"), WARNING("png/srgb-with-iccp", AT_TYPE)},
           {"iCCP", .data = named_stream(sound_profile(s.f->pool, "RGB "))});
}

static void cicp(struct setting s)
{
    const char *reserved = "png/cicp-reserved";
    s.clause = "png3 11.3.2.6";
    BREAKS("cicp-short", "cICP has 3 bytes",
           {"cICP", DATA("\1\1\0"), ERROR("png/cicp-length", AT_LENGTH)});
    BREAKS("cicp-matrix-1", "The BT.709 matrix",
           {"cICP", DATA("\1\1\1\1"), ERROR("png/cicp-matrix", 2)});
    BREAKS("cicp-range-2", "A flag of 2",
           {"cICP", DATA("\1\1\0\2"), ERROR("png/cicp-range-flag", 3)});
    BREAKS("cicp-primaries-13", "Reserved primaries",
           {"cICP", DATA("\x0d\1\0\1"), WARNING(reserved, 0)});
    BREAKS("cicp-transfer-19", "A reserved transfer function",
           {"cICP", DATA("\1\x13\0\0"), WARNING(reserved, 1)});
    KEEPS("cicp-highest", "png/cicp-length png/cicp-matrix png/cicp-range-flag png/cicp-reserved",
          "The highest code points in use", {"cICP", DATA("\x16\x12\0\1")});
}

/* BT.2020 primaries, D65, and 4000 down to 0.0005 cd/m2. */
static struct buf *mastering_display(struct setting s)
{
    return JOIN(NUMBERS(2, 35400, 14600, 8500, 39850, 6550, 2300, 15635, 16450),
                NUMBERS(4, 40000000, 5));
}

static void mdcv_and_clli(struct setting s)
{
    const struct piece pq = {"cICP", DATA("\x09\x10\0\1")};
    const char *order = "png/mdcv-primary-order", *implausible = "png/mdcv-implausible";
    s.clause = "png3 11.3.2.7";
    BREAKS("mdcv-long", "mDCV has 25 bytes", pq,
           {"mDCV", JOIN(mastering_display(s), RAW("\0")), ERROR("png/mdcv-length", AT_LENGTH)});
    BREAKS("mdcv-alone", "mDCV without cICP",
           {"mDCV", mastering_display(s), ERROR("png/mdcv-without-cicp", AT_TYPE)});
    BREAKS("mdcv-gbr", "Green, blue, red", pq,
           {"mDCV",
            patched(mastering_display(s), 0, NUMBERS(2, 8500, 39850, 6550, 2300, 35400, 14600)),
            ERROR(order, 0)});
    BREAKS("mdcv-rbg", "Red, blue, green", pq,
           {"mDCV", patched(mastering_display(s), 4, NUMBERS(2, 6550, 2300, 8500, 39850)),
            ERROR(order, 4)});
    BREAKS("mdcv-above-one", "Red's x and y add up to more than 1", pq,
           {"mDCV", patched(mastering_display(s), 2, NUMBERS(2, 14601)), WARNING(implausible, 0)});
    BREAKS("mdcv-luminances-swapped", "The minimum comes first", pq,
           {"mDCV", patched(mastering_display(s), 16, NUMBERS(4, 5, 40000000)),
            WARNING(implausible, 20)});
    KEEPS("mdcv-before-cicp",
          "png/mdcv-length png/mdcv-without-cicp png/mdcv-primary-order png/mdcv-implausible",
          "A BT.2020 display, then cICP", {"mDCV", .data = mastering_display(s)}, pq);

    s.clause = "png3 11.3.2.8";
    BREAKS("clli-short", "Two-byte values",
           {"cLLI", NUMBERS(2, 1000, 250), ERROR("png/clli-length", AT_LENGTH)});
    BREAKS("clli-average-above", "MaxFALL is above MaxCLL",
           {"cLLI", NUMBERS(4, 1000, 1001), WARNING("png/clli-implausible", 4)});
    KEEPS("clli-equal", "png/clli-length png/clli-implausible", "MaxFALL equals MaxCLL",
          {"cLLI", .data = NUMBERS(4, 1000, 1000)});
    KEEPS("clli-unknown-peak", "png/clli-implausible", "MaxCLL is unknown",
          {"cLLI", .data = NUMBERS(4, 0, 1000)});
}

RECIPES(png_color)
{
    const struct setting s = setting_of(f, NULL, RASTER_RGB, 8);
    chrm_and_gama(s);
    iccp(s);
    sbit(f);
    srgb(s);
    cicp(s);
    mdcv_and_clli(s);
}
