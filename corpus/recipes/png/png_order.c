/* The number and order of chunks. */
#include "png_chunk_cases.h"

static const struct buf *sound_data(struct setting s, const char *type)
{
    const struct piece samples[] = {
        {"IHDR", .data = ihdr_data(s.image)},
        {"PLTE", .data = plte_data(s.image)},
        {"IDAT", .data = raster_stream(s.image)},
        {"tRNS", DATA("\xff")},
        {"cHRM", .data = SRGB_CHRM},
        {"gAMA", .data = NUMBERS(4, 45455)},
        {"iCCP", .data = named_stream(sound_profile(s.f->pool, "RGB "))},
        {"sBIT", DATA("\5\6\5")},
        {"sRGB", DATA("\0")},
        {"cICP", DATA("\1\x0d\0\1")},
        {"mDCV", .data = filled(s.f->pool, 0, 24)},
        {"cLLI", .data = NUMBERS(4, 0, 0)},
        {"bKGD", DATA("\1")},
        {"hIST", .data = NUMBERS(2, 1, 1, 1, 1)},
        {"pHYs", DATA("\0\0\0\1\0\0\0\1\0")},
        {"sPLT", DATA("Sample\0\x08")},
        {"eXIf", .data = sound_exif(s.f->pool)},
        {"tIME", DATA("\x07\xe8\1\1\0\0\0")},
        {"tEXt", DATA("Title\0Sample")},
        {"zTXt", .data = named_stream(RAW("text"))},
        {"iTXt", DATA("Title\0\0\0\0\0Sample")},
        {"oFFs", .data = filled(s.f->pool, 0, 9)},
        {"sCAL", DATA("\1"
                      "1\0"
                      "1")},
        {"pCAL", DATA("K\0\0\0\0\0\0\0\0\1\0\2\0"
                      "0\0"
                      "1")},
        {"gIFg", .data = filled(s.f->pool, 0, 4)},
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        if (!strcmp(samples[i].type, type))
            return samples[i].data;
    return NULL;
}

/*
 * A file from a list of types. "!" puts a finding on the next chunk's type, and "^" on the start of
 * that chunk. "-" before a type leaves the chunk empty; "<" and ">" give it half of its data.
 */
static struct buf *laid_out(struct setting s, const char *layout, const char *rule)
{
    struct buf *file = png_begin(s.f->pool);
    for (; *layout; layout += strspn(layout + 4, " ") + 4) {
        if (strchr("!^", *layout)) {
            const int64_t at = (int64_t)file->size + (*layout++ == '!' ? 4 : 0);
            (strstr(rule, "extension") ? expect_warning_at : expect_error_at)(file, at, rule);
        }
        const int part = strchr("-<>", *layout) ? *layout++ : 0;
        const char *type = pool_printf(s.f->pool, "%.4s", layout);
        const struct buf *whole = sound_data(s, type);
        struct buf *data = buf_new(s.f->pool);
        if (whole && part != '-') {
            const size_t start = part == '>' ? whole->size / 2 : 0;
            put_slice(data, whole, start, (part == '<' ? whole->size / 2 : whole->size) - start);
        }
        put_png_chunk(file, type, data);
    }
    return file;
}

static void breaks(struct setting s, const char *name, const char *rule, const char *layout)
{
    add_file(&s, name, NULL, pool_printf(s.f->pool, "A fault at the mark in: %s", layout),
             laid_out(s, layout, rule));
}

static void keeps(struct setting s, const char *name, const char *borders, const char *layout)
{
    add_file(&s, name, borders, pool_printf(s.f->pool, "A legal order: %s", layout),
             laid_out(s, layout, NULL));
}

/* A case for each of the types. Each "#" in the layout stands for that type. */
static void each_breaks(struct setting s, const char *types, const char *fault, const char *rule,
                        const char *layout)
{
    for (; *types; types += strspn(types + 4, " ") + 4) {
        struct buf *text = buf_new(s.f->pool);
        for (const char *c = layout; *c; c++)
            put_bytes(text, *c == '#' ? types : c, *c == '#' ? 4 : 1);
        put_u8(text, 0);
        breaks(s, pool_printf(s.f->pool, "%.4s-%s", types, fault), rule, (const char *)text->data);
    }
}

static void ancillary_chunks(struct setting s)
{
    const char *order = "png/chunk-order", *repeated = "png/chunk-repeated";
    each_breaks(s, "cHRM gAMA iCCP sBIT sRGB cICP cLLI", "after-plte", order,
                "IHDR PLTE !# IDAT IEND");
    each_breaks(s, "tRNS bKGD hIST", "before-plte", order, "IHDR !# PLTE IDAT IEND");
    each_breaks(s, "tRNS bKGD hIST pHYs sPLT", "after-idat", order, "IHDR PLTE IDAT !# IEND");
    each_breaks(s, "cHRM gAMA iCCP sBIT sRGB cICP cLLI pHYs eXIf", "twice", repeated,
                "IHDR # !# PLTE IDAT IEND");
    each_breaks(s, "tRNS bKGD hIST", "twice", repeated, "IHDR PLTE # !# IDAT IEND");
    breaks(s, "mDCV-after-plte", order, "IHDR cICP PLTE !mDCV IDAT IEND");
    breaks(s, "mDCV-twice", repeated, "IHDR cICP mDCV !mDCV PLTE IDAT IEND");
    breaks(s, "tIME-twice", repeated, "IHDR tIME PLTE IDAT !tIME IEND");
    breaks(s, "eXIf-after-idat", "png/exif-after-idat", "IHDR PLTE IDAT !eXIf IEND");
    keeps(s, "earliest",
          "png/chunk-order png/chunk-repeated png/ihdr-not-first png/ihdr-missing png/plte-missing "
          "png/idat-missing",
          "IHDR tEXt zTXt iTXt tIME eXIf sPLT pHYs mDCV cLLI cICP iCCP sBIT gAMA cHRM PLTE hIST "
          "bKGD tRNS IDAT IEND");
    keeps(s, "latest", "png/chunk-order png/exif-after-idat",
          "IHDR cHRM gAMA sBIT sRGB cICP mDCV cLLI PLTE tRNS bKGD hIST pHYs sPLT eXIf IDAT tIME "
          "tEXt tEXt zTXt zTXt iTXt iTXt IEND");

    s.image = raster_new(s.f->pool, 4, 3, RASTER_RGB, 8);
    breaks(s, "gAMA-after-idat", order, "IHDR IDAT !gAMA IEND");
}

static void critical_chunks(struct setting s)
{
    breaks(s, "IHDR-second", "png/ihdr-not-first", "gAMA !IHDR PLTE IDAT IEND");
    breaks(s, "IHDR-twice", "png/chunk-repeated", "IHDR !IHDR PLTE IDAT IEND");
    breaks(s, "PLTE-twice", "png/chunk-repeated", "IHDR PLTE !PLTE IDAT IEND");
    breaks(s, "PLTE-after-idat", "png/chunk-order", "IHDR tRNS bKGD hIST IDAT !PLTE IEND");

    s.clause = "png3 11.2.3";
    breaks(s, "IDAT-split", "png/idat-not-consecutive", "IHDR PLTE <IDAT tEXt !>IDAT IEND");
    breaks(s, "IDAT-empty-apart", "png/idat-not-consecutive", "IHDR PLTE IDAT tEXt !-IDAT IEND");
    keeps(s, "IDAT-consecutive", "png/idat-not-consecutive",
          "IHDR PLTE -IDAT <IDAT -IDAT >IDAT -IDAT tEXt IEND");

    s.pixels_lost = true;
    s.clause = "png3 11.2";
    breaks(s, "IHDR-missing", "png/ihdr-missing", "^PLTE IDAT IEND");
    breaks(s, "IDAT-missing", "png/idat-missing", "IHDR PLTE ^IEND");
    s.clause = "png3 11.2.2";
    breaks(s, "PLTE-missing", "png/plte-missing", "IHDR tRNS bKGD hIST ^IDAT IEND");
}

static void extensions(struct setting s)
{
    const char *rule = "png/extension-order";
    s.clause = "png3 15.3.1";
    each_breaks(s, "oFFs pCAL sCAL", "after-idat", rule, "IHDR PLTE IDAT !# IEND");
    each_breaks(s, "oFFs pCAL sCAL", "twice", rule, "IHDR # PLTE !# IDAT IEND");
    breaks(s, "dSIG-unpaired", rule, "IHDR !dSIG PLTE IDAT IEND");
    breaks(s, "dSIG-inside", rule, "IHDR !dSIG PLTE IDAT dSIG tEXt IEND");
    keeps(s, "extensions", rule,
          "IHDR dSIG dSIG gIFg PLTE oFFs pCAL sCAL IDAT gIFg fRAc fRAc dSIG dSIG IEND");
}

RECIPES(png_order)
{
    const struct setting s = setting_of(f, "png3 5.6", RASTER_INDEXED, 2);
    critical_chunks(s);
    ancillary_chunks(s);
    extensions(s);
}
