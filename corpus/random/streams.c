#include "corpus/random/streams.h"

#include <string.h>

enum {
    SHORTEST_MATCH = 3,
    LONGEST_MATCH = 258,
    /* A block that is cut between given tokens must still fit the length of a stored block. */
    LONGEST_TOKEN_BLOCK = 65535 - LONGEST_MATCH,
    MOST_BLOCKS = 48,

    VP8L_NEIGHBORS = 120,
    VP8L_LONGEST_COPY = 4096,
    VP8L_FARTHEST_COPY = (1 << 20) - VP8L_NEIGHBORS,
};

static const struct lz_token *periodic_tokens(const struct buf *data, size_t period)
{
    struct lz_token *tokens = pool_take(data->pool, data->size, sizeof *tokens), *next = tokens;
    for (size_t at = 0; at < data->size; next++) {
        uint32_t length = 0;
        while (at >= period && length < LONGEST_MATCH && at + length < data->size &&
               data->data[at + length] == data->data[at + length - period])
            length++;
        if (length < SHORTEST_MATCH)
            length = 0;
        *next = (struct lz_token){data->data[at], length, length ? (uint32_t)period : 0};
        at += length ? length : 1;
    }
    return tokens;
}

static struct zlib_options sound_zlib_options(struct draft *draft, size_t size)
{
    static const char *const kinds[] = {
        [BLOCK_FIXED] = "deflate-fixed",
        [BLOCK_STORED] = "deflate-stored",
        [BLOCK_DYNAMIC] = "deflate-dynamic",
        [BLOCK_ANY] = "deflate-mixed",
    };
    struct dice *dice = draft->dice;
    struct zlib_options options = zlib_any_options(dice);
    options.dice = draft->bulk;
    options.kind = (enum block_kind)SWARM_CHOOSE(draft->swarm, kinds);
    if (options.kind == BLOCK_ANY)
        swarm_note_all(
            draft->swarm,
            "deflate-fixed deflate-stored deflate-dynamic deflate-odd-codes deflate-blocks");
    if (options.window_bits < 15 && !swarm_uses(draft->swarm, "zlib-small-window"))
        options.window_bits = 15;
    if (options.kind == BLOCK_DYNAMIC && swarm_uses(draft->swarm, "deflate-odd-codes")) {
        options.shape = (enum tree_shape)roll(dice, SHAPE_COUNT);
        options.repeats = (enum repeat_style)roll(dice, REPEATS_COUNT);
    }
    if (size > 1 && chance(dice, 2) && swarm_uses(draft->swarm, "deflate-blocks")) {
        const size_t shortest = size / (chance(dice, 16) ? MOST_BLOCKS : 4);
        options.block_size =
            shortest + roll_near_power(dice, (uint32_t)(size - 1 - shortest) + !shortest);
    }
    return options;
}

struct buf *random_zlib(struct draft *draft, const struct buf *data, size_t period,
                        enum zlib_fault fault)
{
    struct zlib_options options = sound_zlib_options(draft, data->size);
    if (period && fault == ZLIB_SOUND) {
        options.tokens = periodic_tokens(data, period);
        while (zlib_window(&options) < period)
            options.window_bits++;
        if (!options.block_size || options.block_size > LONGEST_TOKEN_BLOCK)
            options.block_size = LONGEST_TOKEN_BLOCK;
    }
    if (fault != ZLIB_SOUND) {
        options.variant = roll(draft->dice, 256);
        options.fault_block = roll_between(draft->dice, 0, MOST_BLOCKS);
    }
    if (fault == ZLIB_FAULT_BEYOND_WINDOW)
        options.window_bits = 8 + roll(draft->dice, 2);
    if (fault == ZLIB_FAULT_CUT) {
        struct dice rehearsal = *draft->bulk;
        struct zlib_options whole = options;
        whole.dice = &rehearsal;
        options.variant =
            roll_between(draft->dice, 1, (uint32_t)zlib_stream(data, &whole)->size - 1);
    }
    options.fault = fault;
    return zlib_stream(data, &options);
}

static void choose_transforms(struct draft *draft, struct vp8l_options *options)
{
    static const char *const names[] = {
        [PREDICTING] = "vp8l-predictor",
        [CROSS_COLOR] = "vp8l-cross-color",
        [SUBTRACTING_GREEN] = "vp8l-subtract-green",
        [INDEXING] = "vp8l-color-indexing",
    };
    const unsigned rolled = options->transform_count;
    options->transform_count = 0;
    for (unsigned i = 0; i < rolled; i++)
        if (swarm_uses(draft->swarm, names[options->transforms[i].kind]))
            options->transforms[options->transform_count++] = options->transforms[i];
}

static void choose_codings(struct draft *draft, struct vp8l_options *options)
{
    for (unsigned role = 0; role < CODED_ROLES; role++) {
        struct pixel_coding *coding = &options->coding[role];
        if (coding->cache_bits && !swarm_uses(draft->swarm, "vp8l-color-cache"))
            coding->cache_bits = 0;
        coding->no_copies = coding->no_copies || !swarm_uses(draft->swarm, "vp8l-copies");
        coding->roll_codes = coding->roll_codes && swarm_uses(draft->swarm, "vp8l-odd-codes");
    }
}

struct vp8l_options random_vp8l_options(struct draft *draft, size_t pixels, enum vp8l_fault fault)
{
    struct dice *dice = draft->dice;
    struct vp8l_options options = vp8l_any_options(dice);
    options.dice = draft->bulk;
    choose_transforms(draft, &options);
    choose_codings(draft, &options);
    if (options.prefix_bits && !swarm_uses(draft->swarm, "vp8l-groups"))
        options.prefix_bits = 0;
    /* Past 256, a group's number needs the red channel too. */
    if (options.prefix_bits && pixels > 256 &&
        swarm_seldom_uses(draft->swarm, "vp8l-many-groups", 32))
        options.group_count = roll_between(dice, 255, 300);
    options.fault = fault;
    if (fault != VP8L_SOUND) {
        options.variant =
            chance(dice, 2) ? roll(dice, 200) : roll_near_power(dice, (uint32_t)pixels);
        options.fault_role = chance(dice, 2) ? (enum coded_role)roll(dice, CODED_ROLES) : AS_ARGB;
        options.fault_group = roll(dice, 6);
        options.fault_book =
            fault == VP8L_FAULT_SIMPLE_SYMBOL ? DISTANCE_BOOK : roll(dice, BOOKS_IN_GROUP);
    }
    return options;
}

struct buf *vp8l_of_copies(struct draft *draft, struct image *image, bool is_opaque)
{
    struct dice *dice = draft->bulk;
    const uint32_t pixels = image->width * image->height;
    struct pixel_token *tokens = pool_take(draft->pool, pixels, sizeof *tokens), *next = tokens;
    const uint32_t literal_odds = 2 + roll(dice, 16);
    for (uint32_t at = 0; at < pixels; next++) {
        if (at == 0 || !chance(dice, literal_odds)) {
            const uint32_t argb = roll_32_bits(dice);
            *next = (struct pixel_token){PIXEL_LITERAL, is_opaque ? argb | 0xff000000 : argb, 0};
            at++;
            continue;
        }
        const uint32_t distance = roll_between(dice, 1, least_of(at, VP8L_FARTHEST_COPY));
        const uint32_t longest = least_of(least_of(pixels - at, pixels / 8 + 1), VP8L_LONGEST_COPY);
        *next = (struct pixel_token){PIXEL_COPY, distance + VP8L_NEIGHBORS,
                                     roll_between(dice, 1, longest)};
        at += next->length;
    }
    swarm_note_all(draft->swarm, "vp8l-copies vp8l-odd-codes");
    struct vp8l_options options = {.dice = dice};
    options.coding[AS_ARGB] = (struct pixel_coding){.roll_codes = true, .tokens = tokens};
    image->picture =
        vp8l_expand(draft->pool, image->width, image->height, &options.coding[AS_ARGB]);
    return vp8l_stream(image->picture, &options);
}

unsigned choose_stream_fault(const struct draft *draft)
{
    const uint32_t least = draft->fault->field.least, most = draft->fault->field.most;
    return least + roll(draft->dice, most - least + 1);
}

bool stream_survives(const struct buf *stream)
{
    /* The errors that leave the meaning of a stream plain. No warning obscures it. */
    static const char *const harmless[] = {
        "deflate/too-many-length-codes",
        "png/palette-index",
        "vp8/clamping-needed",
        "png/surplus-data",
        "vp8l/lone-leaf-length",
        "zlib/adler32",
        "zlib/adler32-missing",
        "zlib/distance-beyond-window",
        "zlib/header-check",
        "zlib/window-size",
    };
    for (const struct mark *mark = stream->marks; mark; mark = mark->next) {
        bool is_harmless = !mark->error;
        for (size_t i = 0; i < COUNT_OF(harmless); i++)
            is_harmless |= strcmp(mark->rule, harmless[i]) == 0;
        if (!is_harmless)
            return false;
    }
    return true;
}
