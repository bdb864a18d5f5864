/* Sound backward references and colour caches. */
#include "vp8l_case.h"

static struct pixel_token literal(uint32_t argb)
{
    return (struct pixel_token){PIXEL_LITERAL, argb, 0};
}

static struct pixel_token copy(uint32_t length, uint32_t distance_code)
{
    return (struct pixel_token){PIXEL_COPY, distance_code, length};
}

static struct pixel_token cached(uint32_t slot)
{
    return (struct pixel_token){PIXEL_CACHED, slot, 0};
}

/* Tokens being listed. Every literal is new, so that a copy from the wrong place shows. */
struct script {
    struct pixel_token tokens[1024];
    uint32_t count, pixels;
};

static void append_literal(struct script *script)
{
    script->tokens[script->count] = literal(0xff000000 | script->count << 8);
    script->count++;
    script->pixels++;
}

static void append_copy(struct script *script, uint32_t length, uint32_t distance_code)
{
    script->tokens[script->count++] = copy(length, distance_code);
    script->pixels += length;
    append_literal(script);
}

static void add_script(struct family *f, struct script *script, uint32_t width, struct vp8l_case c)
{
    const uint32_t height = (script->pixels + width - 1) / width;
    script->tokens[script->count] = copy(width * height - script->pixels, 2);
    add_vp8l_tokens(f, width, height, script->tokens, c);
}

static void add_distance_map(struct family *f, uint32_t width, const char *description)
{
    struct script script = {.count = 0};
    while (script.pixels < 7 * width + 8)
        append_literal(&script);
    for (uint32_t code = 1; code <= 121; code++)
        append_copy(&script, 1, code);
    add_script(f, &script, width,
               (struct vp8l_case){pool_printf(f->pool, "distance-map-width-%u", width), "3.6.2.2.1",
                                  description, .borders = NULL});
}

/* 3.6.2.2: the least value of a prefix symbol. */
static uint32_t first_of_prefix(uint32_t symbol)
{
    return symbol < 4 ? symbol + 1 : ((2 + symbol % 2) << (symbol / 2 - 1)) + 1;
}

static void add_all_prefixes(struct family *f)
{
    struct dice dice = {.state = 11};
    struct script script = {.count = 0};
    while (script.pixels < 64)
        append_literal(&script);
    for (uint32_t symbol = 0; symbol < 24; symbol++) {
        append_copy(&script, first_of_prefix(symbol), 121 + roll(&dice, script.pixels));
        append_copy(&script, first_of_prefix(symbol + 1) - 1, 121 + roll(&dice, script.pixels));
    }
    struct script lengths = script;
    add_script(f, &lengths, 128,
               (struct vp8l_case){"all-lengths", "3.6.2.2",
                                  "Both ends of every length symbol, up to 4096", .borders = NULL});

    while (script.pixels < 1 << 20)
        append_copy(&script, 4096, 121 + roll(&dice, script.pixels));
    for (uint32_t symbol = 0; symbol < 40; symbol++) {
        append_copy(&script, 8, first_of_prefix(symbol));
        append_copy(&script, 8, first_of_prefix(symbol + 1) - 1);
    }
    add_script(f, &script, 1024,
               (struct vp8l_case){"all-distances", "3.6.2.2",
                                  "Both ends of every distance symbol, up to 1048576",
                                  .borders = NULL});
}

static void add_copy_bounds(struct family *f)
{
    const struct pixel_token tokens[] = {literal(0xff102030), literal(0xff405060),
                                         literal(0xff708090), copy(9, 120 + 3)};
    add_vp8l_tokens(
        f, 4, 3, tokens,
        (struct vp8l_case){"copy-start-to-end", "3.6.2.2",
                           "A copy starts at the first pixel, overlaps itself and ends at the last",
                           .borders = "vp8l/copy-before-start vp8l/copy-past-end"});

    const struct pixel_token crossing[] = {
        literal(0xff102030), literal(0xff405060), copy(3, 120 + 2), literal(0xff708090),
        copy(4, 2),          literal(0xffa0b0c0), copy(5, 1)};
    add_vp8l_tokens(f, 8, 2, crossing,
                    (struct vp8l_case){"copy-across-groups", "3.7.2.3",
                                       "Copies end inside blocks of another group",
                                       .options = {.prefix_bits = 2, .group_count = 2}});
}

/* Distance symbol 39 starts at 786433, and all the other copies use symbol 1. */
static void add_last_simple_distance(struct family *f)
{
    struct script script = {.count = 0};
    append_literal(&script);
    while (script.pixels < 786433)
        append_copy(&script, 4096, 2);
    append_copy(&script, 1, 786433);
    add_script(f, &script, 1024,
               (struct vp8l_case){"simple-distance-39", "3.7.2.1.1",
                                  "A simple distance code has the last symbol of its alphabet",
                                  .borders = "vp8l/simple-symbol-range"});
}

static void add_cache_size(struct family *f, enum coded_role role, unsigned bits)
{
    const char *image = coded_role_names[role];
    struct dice dice = {.state = bits};
    struct vp8l_case c = {pool_printf(f->pool, "cache-bits-%u-%s", bits, image), "3.6.2.3",
                          pool_printf(f->pool, "The %s image has %u cache bits", image, bits),
                          .options = options_with_role(role),
                          .borders = bits == 1 || bits == 11 ? "vp8l/color-cache-bits" : NULL};
    /* Subresolution images repeat their pixels too, and so hit their caches. */
    c.options.transforms[0].elements = (const uint32_t[]){0xff000100, 0xff000700, 0xff000100};
    c.options.transforms[0].element_count = 3;
    c.options.transforms[0].table_size = 16;
    c.options.coding[role] = (struct pixel_coding){.cache_bits = bits, .no_copies = true};
    c.options.dice = &dice;
    add_vp8l(f, fixed_noise(f, 13, 5, 7, false), c);
}

/* With one cache bit, the colours 0, 0xff000000 and 0xff000001 have slot 0. */
static void add_cache_corners(struct family *f)
{
    const struct vp8l_options one_bit = {.coding = {{.cache_bits = 1}}};
    const struct pixel_token unwritten[] = {cached(1), literal(0xff000000), cached(0)};
    add_vp8l_tokens(f, 3, 1, unwritten,
                    (struct vp8l_case){"cache-starts-zero", "3.6.2.3",
                                       "A slot that was never written gives transparent black",
                                       .options = one_bit});
    const struct pixel_token reinserted[] = {literal(0xff000000), cached(1), cached(0)};
    add_vp8l_tokens(f, 3, 1, reinserted,
                    (struct vp8l_case){"cache-hit-inserted", "3.6.2.3",
                                       "A pixel from the cache is inserted again, in another slot",
                                       .options = one_bit});
    const struct pixel_token copied[] = {literal(0xff000000), literal(0xff000001), copy(1, 120 + 2),
                                         cached(0)};
    add_vp8l_tokens(f, 4, 1, copied,
                    (struct vp8l_case){"cache-after-copy", "3.6.2.3",
                                       "A copied pixel takes its slot back", .options = one_bit});
}

static void add_largest_sides(struct family *f)
{
    add_vp8l(f, picture_solid(f->pool, 16384, 1, 0xff336699),
             (struct vp8l_case){"width-16384", "3.4", "The largest width", .borders = NULL});
    add_vp8l(f, picture_solid(f->pool, 1, 16384, 0x80336699),
             (struct vp8l_case){"height-16384", "3.4",
                                "The largest height, with the alpha hint set", .borders = NULL});
}

RECIPES(vp8l_pixels)
{
    add_distance_map(f, 20, "Distance codes 1 to 121, where all 120 neighbours differ");
    add_distance_map(f, 3, "Distance codes 1 to 121, where some fall below 1 and are raised to it");
    add_distance_map(f, 1, "Distance codes 1 to 121 in a single column");
    add_all_prefixes(f);
    add_copy_bounds(f);
    add_last_simple_distance(f);
    for (unsigned bits = 1; bits <= 11; bits++)
        add_cache_size(f, AS_ARGB, bits);
    for (enum coded_role role = AS_PREDICTOR; role < CODED_ROLES; role++) {
        add_cache_size(f, role, 1);
        add_cache_size(f, role, 11);
    }
    add_cache_corners(f);
    add_largest_sides(f);
}
