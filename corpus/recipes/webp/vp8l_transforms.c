/* Sound uses of the four transforms. */
#include "vp8l_case.h"

#include <string.h>

#define ONLY(...) .options = {.transform_count = 1, .transforms = {{__VA_ARGS__}}}
#define BLOCKS(type, bits, pixels, count)                                                          \
    ONLY(.kind = (type), .size_bits = (bits), .elements = (pixels), .element_count = (count))

/* Reads the digits of number, in base 4, as transforms. Returns their initials, or NULL. */
static const char *choose_order(struct family *f, struct vp8l_case *c, unsigned number)
{
    static const char *const names[] = {"predictor", "colour", "green", "indexing"};
    const char *letters = "", *list = "";
    for (unsigned i = 0, taken = 0; i < c->options.transform_count; i++, number /= 4) {
        const unsigned kind = number % 4;
        if (taken >> kind & 1)
            return NULL;
        taken |= 1U << kind;
        c->options.transforms[i].kind = (enum transform_kind)kind;
        letters = pool_printf(f->pool, "%s%c", letters, *names[kind]);
        list = pool_printf(f->pool, "%s%s%s", list, i ? ", " : "", names[kind]);
    }
    c->description = pool_printf(f->pool, "Transforms in stream order: %s", *list ? list : "none");
    return *letters ? letters : "none";
}

static void add_orders(struct family *f, unsigned count)
{
    for (unsigned number = 0; number < 1U << 2 * count; number++) {
        struct dice dice = {.state = number};
        struct vp8l_case c = {.section = "3.5",
                              .options = {.transform_count = count, .dice = &dice}};
        const char *letters = choose_order(f, &c, number);
        if (!letters)
            continue;
        c.name = pool_printf(f->pool, "order-%s", letters);
        c.borders = count == TRANSFORM_KINDS ? "vp8l/transform-repeated" : NULL;
        /* Four colours bundle if indexing comes first, and 15 pixels do wherever it comes. */
        const bool indexed_late = strchr(letters + 1, 'i');
        add_vp8l(f, indexed_late ? fixed_noise(f, 5, 3, 0, false) : fixed_noise(f, 19, 5, 4, false),
                 c);
    }
}

static void add_predictors(struct family *f)
{
    uint32_t modes[14];
    for (uint32_t mode = 0; mode < 14; mode++) {
        modes[mode] = 0xff000000 | mode << 8;
        add_vp8l(f, fixed_noise(f, 6, 4, 0, false),
                 (struct vp8l_case){pool_printf(f->pool, "predictor-%u", mode), "3.5.1",
                                    pool_printf(f->pool, "Every block uses mode %u", mode),
                                    BLOCKS(PREDICTING, 2, &modes[mode], 1),
                                    .borders = mode == 13 ? "vp8l/predictor-mode" : NULL});
    }
    add_vp8l(f, fixed_noise(f, 14 * 16 - 1, 3, 0, false),
             (struct vp8l_case){"predictor-all", "3.5.1", "Each mode in a block 16 pixels wide",
                                BLOCKS(PREDICTING, 4, modes, 14)});
    add_vp8l(f, fixed_noise(f, 1, 6, 0, false),
             (struct vp8l_case){"predictor-one-column", "3.5.1",
                                "In a single column the mode never applies",
                                BLOCKS(PREDICTING, 2, &modes[3], 1)});
    add_vp8l(f, fixed_noise(f, 4, 3, 0, false),
             (struct vp8l_case){"predictor-other-channels", "3.5.1",
                                "Only the green of the predictor image counts",
                                BLOCKS(PREDICTING, 2, (const uint32_t[]){0x12ff05ee}, 1)});
}

/* 2 x 2 pixels: TL, T, L, and the one that the mode predicts. */
static void add_corner(struct family *f, const char *name, const char *description, uint32_t mode,
                       const uint32_t argb[4])
{
    const uint32_t element = 0xff000000 | mode << 8;
    add_vp8l(f, picture_from_argb(f->pool, 2, 2, argb),
             (struct vp8l_case){name, "3.5.1", description, BLOCKS(PREDICTING, 2, &element, 1)});
}

static void add_predictor_corners(struct family *f)
{
    add_corner(f, "select-tie", "L and T are equally near, and Select gives T", 11,
               (const uint32_t[]){0xff646464, 0xff6e6464, 0xff646e64, 0xff6e6464});
    add_corner(f, "top-right-at-edge",
               "In the last column, TR is the first pixel of the current row", 3,
               (const uint32_t[]){0xff102030, 0xff405060, 0xff708090, 0xff708090});
    add_corner(f, "residual-wraps", "Each channel of the sum wraps, with no carry into the next", 1,
               (const uint32_t[]){0xffffffff, 0x01010101, 0xf0f0f0f0, 0x10101010});
    add_corner(f, "half-rounds-to-zero", "Mode 13 halves -3 to -1, and clamps both ways", 13,
               (const uint32_t[]){0xff0d00ff, 0xff0aff00, 0xff0aff00, 0xff09ff00});
}

static void add_color_transforms(struct family *f)
{
    static const uint32_t small[] = {0xff102030, 0xff7f4000};
    static const uint32_t extremes[] = {0xff80807f, 0xff7fff80, 0xffff7fff, 0xff01817f};
    const struct picture *picture = picture_from_argb(f->pool, 2, 1, small);
    add_vp8l(f, picture,
             (struct vp8l_case){"color-adds-deltas", "3.5.2",
                                "All values are positive, and the decoder adds the deltas",
                                BLOCKS(CROSS_COLOR, 2, (const uint32_t[]){0xff000810}, 1)});
    add_vp8l(f, picture,
             (struct vp8l_case){"color-restored-red", "3.5.2",
                                "red_to_blue applies to red after that is restored",
                                BLOCKS(CROSS_COLOR, 2, (const uint32_t[]){0xff200008}, 1)});
    add_vp8l(f, fixed_noise(f, 16, 2, 0, false),
             (struct vp8l_case){"color-signed", "3.5.2",
                                "Factors and channels from 128 up are negative",
                                BLOCKS(CROSS_COLOR, 2, extremes, COUNT_OF(extremes))});
}

/* Two colours, over two blocks each way for the small sizes and two across for the rest. */
static void add_block_sizes(struct family *f)
{
    static const uint32_t modes[] = {0xff000100, 0xff000200}, factors[] = {0xff112233, 0xffc0d0e0};
    for (unsigned bits = 2; bits <= 9; bits++) {
        const uint32_t side = (1U << bits) + 1;
        add_vp8l(f, fixed_noise(f, side, bits < 5 ? side : 2, 2, true),
                 (struct vp8l_case){
                     pool_printf(f->pool, "size-bits-%u", bits), "3.5.1",
                     pool_printf(f->pool, "Predictor and colour blocks of %u pixels", side - 1),
                     .options = {.transform_count = 2,
                                 .transforms = {{.kind = PREDICTING,
                                                 .size_bits = bits,
                                                 .elements = modes,
                                                 .element_count = 2},
                                                {.kind = CROSS_COLOR,
                                                 .size_bits = bits,
                                                 .elements = factors,
                                                 .element_count = 2}}}});
    }
}

static void add_color_tables(struct family *f)
{
    static const unsigned sizes[] = {1, 2, 3, 4, 5, 16, 17, 256};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const unsigned size = sizes[i];
        add_vp8l(f, fixed_noise(f, 19, size < 256 ? 3 : 21, size, false),
                 (struct vp8l_case){
                     pool_printf(f->pool, "table-size-%u", size), "3.5.4",
                     pool_printf(f->pool, "A colour table of %u, in rows of 19 pixels", size),
                     ONLY(INDEXING, .table_size = size)});
    }
    static const uint32_t argb[] = {0xff0000ff, 0, 0xff00ff00, 0xffff0000};
    const struct picture *picture = picture_from_argb(f->pool, 4, 1, argb);
    add_vp8l(f, picture,
             (struct vp8l_case){"index-past-table", "3.5.4",
                                "Index 3 of a table of 3 is transparent black",
                                ONLY(INDEXING, .index_past_table = true)});
    add_vp8l(f, picture,
             (struct vp8l_case){"index-past-table-17", "3.5.4",
                                "Index 17 of a table of 17 is transparent black",
                                ONLY(INDEXING, .table_size = 17, .index_past_table = true)});

    /* Rows 5 to 9 repeat rows 0 to 4, so that there are copies. */
    struct picture *twice = picture_new(f->pool, 37, 10, 8);
    picture_paste(twice, fixed_noise(f, 37, 5, 4, true), 0, 0, false);
    picture_paste(twice, fixed_noise(f, 37, 5, 4, true), 0, 5, false);
    add_vp8l(
        f, twice,
        (struct vp8l_case){
            "bundled-width", "3.5.4",
            "The narrower width sizes the predictor image, the entropy image and the distance map",
            .options = {.transform_count = 2,
                        .transforms = {{.kind = INDEXING}, {.kind = PREDICTING}},
                        .prefix_bits = 2,
                        .group_count = 2}});
}

RECIPES(vp8l_transforms)
{
    for (unsigned count = 0; count <= TRANSFORM_KINDS; count++)
        add_orders(f, count);
    add_predictors(f);
    add_predictor_corners(f);
    add_color_transforms(f);
    add_block_sizes(f);
    add_color_tables(f);
}
