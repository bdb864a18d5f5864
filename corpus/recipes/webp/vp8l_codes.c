/* Sound prefix codes of every shape, and meta prefix codes. */
#include "vp8l_case.h"

#define CODING(...) .options = {.coding = {{__VA_ARGS__}}}

/* For an opaque image of two colours, without copies. */
static const struct vp8l_case two_color_cases[] = {
    {"simple", "3.7.2.1.1", "Simple codes of two symbols, of one, and an unused one",
     CODING(.no_copies = true), .borders = "vp8l/code-empty"},
    {"simple-reversed", "3.7.2.1.1",
     "Simple codes list the larger symbol first, or one symbol twice",
     CODING(.no_copies = true, .simple = SIMPLE_REVERSED)},
    {"normal-lone-leaf", "3.7.2.1",
     "Normal codes of one leaf, sent with length 1 and read with no bits",
     CODING(.no_copies = true, .simple = SIMPLE_NEVER),
     .borders = "vp8l/lone-leaf-length vp8l/code-incomplete vp8l/code-empty"},
    {"max-symbol-2", "3.7.2.1.2", "The distance code has the least max_symbol",
     CODING(.no_copies = true, .simple = SIMPLE_NEVER, .max_symbol = MAX_SYMBOL_TIGHT)},
};

static const struct vp8l_case noise_cases[] = {
    {"normal", "3.7.2.1.2", "Normal codes whose last run of zeros ends with the alphabet",
     .borders = "vp8l/repeat-overrun"},
    {"no-repeats", "3.7.2.1.2", "Every code length is sent by itself",
     CODING(.repeats = REPEATS_NONE)},
    {"deep", "3.7.2.1.2", "Codes of 15 bits, sent with codes of 7", CODING(.shape = SHAPE_DEEP),
     .borders = "vp8l/code-incomplete vp8l/code-oversubscribed"},
    {"full", "3.7.2.1.2", "Every symbol has a code; symbol 16 comes first and repeats 8",
     CODING(.shape = SHAPE_FULL)},
    {"full-with-cache", "3.7.2.1.2", "All 2328 green symbols have codes",
     CODING(.shape = SHAPE_FULL, .cache_bits = 11)},
    {"max-symbol-counts-tokens", "3.7.2.1.2",
     "max_symbol ends the lengths early, and counts a run once",
     CODING(.max_symbol = MAX_SYMBOL_TIGHT)},
    {"max-symbol-alphabet", "3.7.2.1.2", "max_symbol is the size of each alphabet: 282, 256 or 40",
     CODING(.max_symbol = MAX_SYMBOL_ALPHABET, .simple = SIMPLE_NEVER, .cache_bits = 1),
     .borders = "vp8l/max-symbol"},
};

static void add_special_lengths(struct family *f)
{
    uint32_t argb[256];
    for (uint32_t i = 0; i < 256; i++)
        argb[i] = 0xff000000 | i << 16;
    const struct picture *reds = picture_from_argb(f->pool, 16, 16, argb);
    add_vp8l(f, reds,
             (struct vp8l_case){"lone-length-symbol", "3.7.2.1.2",
                                "The code length code has only the symbol 8, which takes no bits",
                                CODING(.repeats = REPEATS_NONE),
                                .borders = "vp8l/lone-length-code-leaf"});
    add_vp8l(f, reds,
             (struct vp8l_case){"lone-repeat-symbol", "3.7.2.1.2",
                                "The code length code has only the symbol 16, which repeats 8",
                                .borders = NULL});
    for (uint32_t i = 0; i < 8; i++)
        argb[i] = 0xff000000 | (i < 4 ? i : i + 6) << 8;
    add_vp8l(f, picture_from_argb(f->pool, 8, 1, argb),
             (struct vp8l_case){"repeat-after-zeros", "3.7.2.1.2",
                                "After a run of zeros, symbol 16 repeats the length before them",
                                .borders = NULL});
    add_vp8l(f, picture_solid(f->pool, 9, 7, 0x80c04020),
             (struct vp8l_case){"zero-bit-pixels", "3.7.2.1",
                                "Every code has one leaf, so the pixels take no bits",
                                CODING(.no_copies = true)});
}

static void add_meta_codes(struct family *f)
{
    for (unsigned bits = 2; bits <= 9; bits++) {
        const uint32_t side = (1U << bits) + 1;
        add_vp8l(
            f, fixed_noise(f, side, bits < 5 ? side : 2, 3, true),
            (struct vp8l_case){pool_printf(f->pool, "prefix-bits-%u", bits), "3.7.2.2.1",
                               pool_printf(f->pool, "Two groups, in blocks of %u pixels", side - 1),
                               .options = {.prefix_bits = bits, .group_count = 2}});
    }
    const struct picture *picture = fixed_noise(f, 9, 5, 6, true);
    add_vp8l(f, picture,
             (struct vp8l_case){"one-group", "3.7.2.2", "An entropy image that names only group 0",
                                .options = {.prefix_bits = 2}});
    add_vp8l(f, picture,
             (struct vp8l_case){"group-256", "3.7.2.2.2",
                                "Group numbers reach into red, and most groups are unused",
                                .options = {.prefix_bits = 2,
                                            .groups = (const uint16_t[]){256, 0, 255, 1, 256, 3}}});
    add_vp8l(f, picture,
             (struct vp8l_case){
                 "cache-then-meta", "3.8.3", "The cache info comes before the entropy image",
                 .options = {.prefix_bits = 2, .group_count = 3, .coding = {{.cache_bits = 4}}}});
}

/* Every choice is rolled: transforms, caches, groups, tokens and the shape of each code. */
static void add_rolled(struct family *f)
{
    for (unsigned seed = 1; seed <= 8; seed++) {
        struct dice dice = {.state = seed};
        struct vp8l_case c = {pool_printf(f->pool, "mixed-%u", seed), "3.8",
                              "Random transforms, caches, groups and code shapes",
                              .options = vp8l_any_options(&dice)};
        c.options.coding[AS_ARGB].roll_codes = true;
        add_vp8l(f, picture_noise(f->pool, 9 + seed, 9, 3 * seed, seed % 2, &dice), c);
    }
}

RECIPES(vp8l_codes)
{
    for (size_t i = 0; i < COUNT_OF(two_color_cases); i++)
        add_vp8l(f, fixed_noise(f, 5, 2, 2, true), two_color_cases[i]);
    for (size_t i = 0; i < COUNT_OF(noise_cases); i++)
        add_vp8l(f, fixed_noise(f, 7, 4, 9, false), noise_cases[i]);
    add_special_lengths(f);
    add_meta_codes(f);
    add_rolled(f);
}
