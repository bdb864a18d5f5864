/* PLTE, tRNS, bKGD and hIST. */
#include "png_chunk_cases.h"

static void plte(struct family *f)
{
    const char *clause = "png3 11.2.2", *length = "png/plte-length";
    struct setting s = setting_of(f, clause, RASTER_GREY, 8);
    BREAKS("plte-grey", "PLTE in a greyscale image",
           {"PLTE", DATA("abc"), ERROR("png/plte-forbidden", AT_TYPE)});
    s = setting_of(f, clause, RASTER_GREY_ALPHA, 8);
    BREAKS("plte-grey-alpha", "PLTE in a greyscale image with alpha",
           {"PLTE", DATA("abc"), ERROR("png/plte-forbidden", AT_TYPE)});

    s = setting_of(f, clause, RASTER_RGB, 8);
    BREAKS("plte-empty", "A suggested palette without entries", {"PLTE", ERROR(length, AT_LENGTH)});
    BREAKS("plte-257", "A suggested palette of 257 entries",
           {"PLTE", filled(f->pool, 7, 771), ERROR(length, AT_LENGTH)});
    KEEPS("plte-256", "png/plte-length png/plte-forbidden", "A suggested palette of 256 entries",
          {"PLTE", .data = filled(f->pool, 7, 768)});

    s = setting_of(f, clause, RASTER_INDEXED, 1);
    BREAKS(
        "plte-3-at-depth-1", "Three entries for one-bit indices",
        {"PLTE", JOIN(plte_data(s.image), RAW("abc")), ERROR("png/plte-exceeds-depth", AT_LENGTH)});
    KEEPS("plte-2-at-depth-1", "png/plte-exceeds-depth", "Two entries for one-bit indices",
          {"PLTE", .data = plte_data(s.image)});
    s.pixels_lost = true;
    BREAKS("plte-ragged", "A palette of five bytes, which tRNS and bKGD are not measured against",
           {"PLTE", DATA("abcde"), ERROR(length, AT_LENGTH)}, {"tRNS", DATA("ab")},
           {"bKGD", DATA("\1")});
}

static void trns(struct family *f)
{
    const char *clause = "png3 11.3.1.1", *length = "png/trns-length";
    struct setting s = setting_of(f, clause, RASTER_RGBA, 8);
    BREAKS("trns-rgba", "tRNS beside an alpha channel",
           {"tRNS", NUMBERS(2, 1, 2, 3), ERROR("png/trns-forbidden", AT_TYPE)});
    s = setting_of(f, clause, RASTER_GREY_ALPHA, 8);
    BREAKS("trns-grey-alpha", "tRNS beside grey and alpha",
           {"tRNS", NUMBERS(2, 1), ERROR("png/trns-forbidden", AT_TYPE)});
    s = setting_of(f, clause, RASTER_RGB, 8);
    BREAKS("trns-rgb-short", "One sample for three",
           {"tRNS", NUMBERS(2, 1), ERROR(length, AT_LENGTH)});
    s = setting_of(f, clause, RASTER_GREY, 4);
    BREAKS("trns-grey-short", "A sample of one byte",
           {"tRNS", DATA("\1"), ERROR(length, AT_LENGTH)});

    struct raster *image = raster_new(f->pool, 4, 3, RASTER_GREY, 4);
    image->keyed = true;
    image->samples[0] = image->key[0] = 15;
    s.image = image;
    BREAKS("trns-high-bits", "A key of 31 at depth 4, which is masked to 15",
           {"tRNS", NUMBERS(2, 31), WARNING("png/trns-high-bits", 0)});
    KEEPS("trns-highest", "png/trns-high-bits png/trns-forbidden", "A key of 15 at depth 4",
          {"tRNS", .data = NUMBERS(2, 15)});

    s = setting_of(f, clause, RASTER_INDEXED, 1);
    BREAKS("trns-empty", "No alpha values", {"tRNS", WARNING("png/trns-empty", AT_LENGTH)});
    KEEPS("trns-one", "png/trns-empty", "One alpha value", {"tRNS", DATA("\xff")});
    BREAKS("trns-3-for-2", "More alpha values than entries",
           {"tRNS", DATA("\xff\xff\0"), ERROR(length, AT_LENGTH)});
    KEEPS("trns-2-for-2", length, "An alpha value for each entry", {"tRNS", DATA("\xff\xff")});
}

static void bkgd(struct family *f)
{
    const char *clause = "png3 11.3.4.1", *length = "png/bkgd-length";
    struct setting s = setting_of(f, clause, RASTER_INDEXED, 2);
    BREAKS("bkgd-indexed-long", "A colour instead of an index",
           {"bKGD", NUMBERS(2, 1, 2, 3), ERROR(length, AT_LENGTH)});
    BREAKS("bkgd-index-4", "Index 4 of 4 entries",
           {"bKGD", DATA("\4"), ERROR("png/bkgd-index", 0)});
    KEEPS("bkgd-index-3", "png/bkgd-index", "Index 3 of 4 entries", {"bKGD", DATA("\3")});

    s = setting_of(f, clause, RASTER_GREY_ALPHA, 8);
    BREAKS("bkgd-grey-long", "Three samples for grey",
           {"bKGD", NUMBERS(2, 1, 2, 3), ERROR(length, AT_LENGTH)});
    s = setting_of(f, clause, RASTER_RGBA, 8);
    BREAKS("bkgd-rgba-long", "A fourth sample",
           {"bKGD", NUMBERS(2, 1, 2, 3, 4), ERROR(length, AT_LENGTH)});
    BREAKS("bkgd-256", "Green and blue of 256 at depth 8",
           {"bKGD", NUMBERS(2, 255, 256, 256), WARNING("png/bkgd-high-bits", 2)});
    KEEPS("bkgd-255", "png/bkgd-high-bits png/bkgd-length", "White at depth 8",
          {"bKGD", .data = NUMBERS(2, 255, 255, 255)});
}

static void hist(struct family *f)
{
    struct setting s = setting_of(f, "png3 11.3.4.2", RASTER_RGB, 8);
    BREAKS("hist-alone", "hIST without PLTE",
           {"hIST", NUMBERS(2, 1), ERROR("png/hist-without-plte", AT_TYPE)});
    KEEPS("hist-suggested", "png/hist-without-plte", "hIST for a suggested palette",
          {"PLTE", DATA("abcdef")}, {"hIST", .data = NUMBERS(2, 1, 0)});

    struct raster *image = raster_new(f->pool, 3, 1, RASTER_INDEXED, 2);
    for (uint16_t i = 0; i < 3; i++)
        image->samples[i] = i + 1;
    s.image = image;
    BREAKS("hist-short", "Three frequencies for four entries",
           {"hIST", NUMBERS(2, 1, 1, 1), ERROR("png/hist-length", AT_LENGTH)});
    BREAKS("hist-zero-used", "Zero for an entry in use",
           {"hIST", NUMBERS(2, 1, 1, 1, 0), ERROR("png/hist-zero", 6)});
    KEEPS("hist-zero-unused", "png/hist-zero png/hist-length",
          "Zero for an entry that only a scanline's spare bits name",
          {"hIST", .data = NUMBERS(2, 0, 1, 256, 1)});
}

RECIPES(png_palette)
{
    plte(f);
    trns(f);
    bkgd(f);
    hist(f);
}
