/*
 * Generated streams, sound and faulty, that arrive in pieces. They are larger than the corpus
 * files, since waves, tables of pairs and the reader's reloads start only at some size.
 */
#include <string.h>

#include "run_engine.h"

enum {
    ROUNDS = 1500
};

/* The writer marks the fault that it planted, if it could. */
static enum outcome marked_outcome(const struct buf *stream)
{
    enum outcome outcome = OUTCOME_CLEAN;
    for (const struct mark *mark = stream->marks; mark; mark = mark->next) {
        if (strcmp(mark->rule, "vp8l/trailing-data") != 0 && !strstr(mark->rule, "vp8l/lone-"))
            return OUTCOME_FAILED;
        outcome = OUTCOME_IRREGULAR;
    }
    return outcome;
}

/* Few values in each channel keep the codes short. One pixel may be nearly opaque. */
static struct picture *plain_picture(struct pool *pool, uint32_t width, uint32_t height,
                                     struct dice *dice)
{
    static const uint32_t masks[] = {0, 0x00000300, 0x00030703, 0x00071f07, 0x01030303, 0x00ff0f0f};
    const uint32_t mask = masks[roll(dice, COUNT_OF(masks))], count = width * height;
    uint32_t *argb = pool_take(pool, count, sizeof *argb);
    for (uint32_t i = 0; i < count; i++)
        argb[i] = ~(roll_32_bits(dice) & mask);
    if (roll(dice, 3) == 0)
        argb[roll(dice, count)] ^= 0x01000000;
    return picture_from_argb(pool, width, height, argb);
}

/* Unlike an encoder's, these tokens hit unwritten cache slots, and use any distance code. */
static struct picture *spelled_picture(struct pool *pool, uint32_t width, uint32_t height,
                                       struct pixel_coding *coding, struct dice *dice)
{
    const uint32_t count = width * height, cache_bits = 1 + roll(dice, 5);
    struct pixel_token *tokens = pool_take(pool, count, sizeof *tokens), *next = tokens;
    for (uint32_t at = 0; at < count; at += next->length, next++) {
        const uint32_t kind = roll(dice, 16), value = roll_32_bits(dice);
        const uint32_t length = 1 + roll(dice, roll(dice, 16) ? 4 : 200);
        if (kind == 0 && at > 7 * width + 8 && length <= count - at)
            *next = (struct pixel_token){PIXEL_COPY, 1 + value % 128, length};
        else if (kind < 8)
            *next = (struct pixel_token){PIXEL_CACHED, value >> (32 - cache_bits), 1};
        else
            *next = (struct pixel_token){PIXEL_LITERAL, ~(value & 0x00010701), 1};
    }
    *coding = (struct pixel_coding){.cache_bits = cache_bits, .tokens = tokens};
    return vp8l_expand(pool, width, height, coding);
}

static struct picture *any_picture(struct pool *pool, struct vp8l_options *options,
                                   struct dice *dice)
{
    const uint32_t width = 1 + roll(dice, 150), height = 1 + roll(dice, 70);
    if (options->fault == VP8L_SOUND && roll(dice, 4) == 0) {
        options->transform_count = 0;
        return spelled_picture(pool, width, height, &options->coding[AS_ARGB], dice);
    }
    if (roll(dice, 2))
        return plain_picture(pool, width, height, dice);
    const unsigned color_count = roll(dice, 2) ? 0 : 1 + roll(dice, 20);
    return picture_noise(pool, width, height, color_count, roll(dice, 2), dice);
}

static void plant_fault(struct vp8l_options *options, struct dice *dice)
{
    options->fault = roll(dice, VP8L_FAULT_COUNT);
    options->variant = roll(dice, 30000);
    options->fault_role = roll(dice, 2) ? AS_ARGB : roll(dice, CODED_ROLES);
    options->fault_group = roll(dice, 6);
    options->fault_book = roll(dice, BOOKS_IN_GROUP);
}

int main(void)
{
    unsigned seen[OUTCOME_LIMIT] = {0};
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct pool pool = {0};
        struct dice dice = {.state = round};
        struct vp8l_options options = vp8l_any_options(&dice);
        options.headerless = true;
        if (round % 3 == 0)
            plant_fault(&options, &dice);

        struct run run = {.picture = any_picture(&pool, &options, &dice), .max_memory = 1 << 24};
        run.stream = vp8l_stream(run.picture, &options);
        run.largest_piece = 1U << roll(&dice, 17);
        const enum outcome expected = marked_outcome(run.stream);
        for (run.simd = PIXVET_SIMD_NONE; run.simd <= PIXVET_SIMD_NEON; run.simd++)
            if (pixvet_simd_available(run.simd))
                expect_outcome(&run, expected,
                               pool_printf(&pool, "round %u, level %d", round, run.simd));
        seen[expected]++;
        pool_release(&pool);
    }
    EXPECT(seen[OUTCOME_CLEAN] && seen[OUTCOME_IRREGULAR] && seen[OUTCOME_FAILED], "all outcomes");
    return 0;
}
