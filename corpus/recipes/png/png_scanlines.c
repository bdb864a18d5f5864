/* What the inflated data holds: filters, its length, and palette indices. */
#include "corpus/recipes/recipe.h"

#include <string.h>

struct line_case {
    const char *name, *clause, *description;
    struct scanline_options lines;
    struct zlib_options zlib;
    bool interlaced;
    size_t piece;
    const char *borders;
};

static void add(struct family *f, struct raster *raster, const struct line_case *c)
{
    const enum scanline_fault fault = c->lines.fault;
    const bool lost = fault == SCANLINE_FAULT_FILTER_TYPE || fault == SCANLINE_FAULT_TRUNCATED;
    raster->interlaced = c->interlaced;
    CASE(f, pool_printf(f->pool, "%s.png", c->name), c->clause, c->description,
         png_file(raster, zlib_stream(raster_scanlines(raster, &c->lines), &c->zlib), c->piece),
         .pixels = lost ? NULL : raster_picture(raster), .borders = c->borders);
}

#define FAULT(name, line, variant_)                                                                \
    .lines = {.fault = SCANLINE_FAULT_##name, .fault_line = (line), .variant = (variant_)}

/* For a grey image of 3 x 3, whose passes 2 and 3 are empty. */
static const struct line_case cases[] = {
    {"exact-length", "png3 10.2", "The data ends with the last scanline",
     .borders = "png/pass-truncated png/surplus-data"},
    {"filter-5", "png3 9.2", "The first row has filter type 5", FAULT(FILTER_TYPE, 0, 0)},
    {"filter-255", "png3 9.2", "The last row has filter type 255, in a stored block",
     FAULT(FILTER_TYPE, 2, 250), .zlib = {.kind = BLOCK_STORED}},
    {"filter-5-pass-6", "png3 9.2", "The second row of pass 6 has filter type 5",
     FAULT(FILTER_TYPE, 4, 0), .interlaced = true},
    {"filter-5-split", "png3 9.2", "The second row has filter type 5, in a later IDAT",
     FAULT(FILTER_TYPE, 1, 0), .piece = 2},
    {"no-data", "png3 10.2", "The stream inflates to nothing", FAULT(TRUNCATED, 0, 0)},
    {"last-byte-missing", "png3 10.2", "The last row lacks a byte", FAULT(TRUNCATED, 2, 3)},
    {"last-row-missing", "png3 10.2", "The last row is absent", FAULT(TRUNCATED, 2, 0)},
    {"last-row-missing-split", "png3 10.2", "The last row is absent from a stream in several IDATs",
     FAULT(TRUNCATED, 2, 0), .piece = 3},
    {"only-filter-byte", "png3 10.2", "The last row is only its filter type, in a stored block",
     FAULT(TRUNCATED, 2, 1), .zlib = {.kind = BLOCK_STORED}},
    {"pass-4-missing", "png3 10.2", "The data ends after pass 1; passes 2 and 3 are empty",
     FAULT(TRUNCATED, 1, 0), .interlaced = true},
    {"surplus-byte", "png3 10.2", "One byte follows the last row", FAULT(SURPLUS, 0, 0)},
    {"surplus-rows", "png3 10.2", "Many rows too many, in a later IDAT", FAULT(SURPLUS, 0, 999),
     .piece = 4},
};

static void add_filters(struct family *f)
{
    static const char *const names[] = {"none", "sub", "up", "average", "paeth"};
    static const char *const clauses[] = {"png3 9.2", "png3 9.2", "png3 9.2", "png3 9.3",
                                          "png3 9.4"};
    for (unsigned type = 0; type < 5; type++) {
        const struct line_case c = {
            pool_printf(f->pool, "filter-%s", names[type]), clauses[type],
            pool_printf(f->pool, "Every row, the first too, has filter type %u", type),
            .lines = {.filter = type}, .borders = type == 4 ? "png/filter-type" : NULL};
        add(f, raster_new(f->pool, 19, 4, RASTER_RGB, 8), &c);
    }

    /* Columns of (c, a) and (b, x). The estimate is as near to c as to a, then as to b. */
    static const uint16_t ties[] = {100, 110, 100, 80, 80, 1, 110, 2};
    struct raster *raster = raster_new(f->pool, 4, 2, RASTER_GREY, 8);
    memcpy(raster->samples, ties, sizeof ties);
    add(f, raster,
        &(struct line_case){"paeth-ties", "png3 9.4",
                            "Paeth prefers left, then above, to above left",
                            .lines = {.filter = 4}});

    static const uint16_t large[] = {255, 254, 255, 253, 255, 0};
    raster = raster_new(f->pool, 3, 2, RASTER_GREY, 8);
    memcpy(raster->samples, large, sizeof large);
    add(f, raster,
        &(struct line_case){"average-overflow", "png3 9.3",
                            "The sum that Average halves needs nine bits", .lines = {.filter = 3}});
}

/* The last pixel has the last index of the palette, plus `excess`. */
static struct raster *indexed(struct family *f, unsigned depth, unsigned excess)
{
    struct raster *raster = raster_new(f->pool, 3, 3, RASTER_INDEXED, depth);
    raster->palette_size = depth == 1 ? 1 : 3;
    raster_scatter(raster, &(struct dice){.state = depth});
    raster->samples[8] = (uint16_t)(raster->palette_size - 1 + excess);
    return raster;
}

static void add_palette_indices(struct family *f)
{
    const char *clause = "png3 11.2.2";
    for (unsigned depth = 1; depth <= 8; depth *= 2) {
        add(f, indexed(f, depth, 0),
            &(struct line_case){
                pool_printf(f->pool, "index-last-%u", depth), clause,
                "The last index of a short palette is used, and any spare bits are set",
                .lines = {.padding = 0xff}, .borders = "png/palette-index"});
        add(f, indexed(f, depth, 1),
            &(struct line_case){pool_printf(f->pool, "index-past-%u", depth), clause,
                                "An index equals the palette's length", .piece = 0});
    }
    add(f, indexed(f, 8, 253),
        &(struct line_case){"index-255-filtered", clause,
                            "Index 255 appears only once Paeth is undone, in a later IDAT",
                            .lines = {.filter = 4}, .piece = 4});
    add(f, indexed(f, 4, 1),
        &(struct line_case){"index-past-pass-5", clause,
                            "An index in pass 5 equals the palette's length", .interlaced = true});
}

/* The same bad filter type is copied from row to row by one match. */
static void add_fault_in_match(struct family *f)
{
    struct buf *data = buf_new(f->pool);
    for (int64_t row = 0; row < 3; row++) {
        expect_error(data, "png/filter-type")->row = row;
        put_text(data, "\x05\x80");
    }
    CASE(f, "filter-5-in-match.png", "png3 9.2", "A match repeats a row with filter type 5 twice",
         png_file(raster_new(f->pool, 1, 3, RASTER_GREY, 8), zlib_stream(data, NULL), 0));
}

RECIPES(png_scanlines)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        add(f, raster_new(f->pool, 3, 3, RASTER_GREY, 8), &cases[i]);
    add_filters(f);
    add_palette_indices(f);
    add_fault_in_match(f);
}
