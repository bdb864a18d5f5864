/*
 * The tokens of a macroblock (RFC 6386 13), where most of the time goes. It is plain C, in a header
 * so that it can be compiled a second time for processors with BMI2.
 *
 * It is safe because:
 * - no path reads more than VP8_BOOLS_PER_REFILL bools after a refill;
 * - the caller's top-up covers the longest macroblock;
 * - a block ends when its position reaches 16, so probabilities and levels are indexed below that;
 * - a block has two neighbours, so its context is at most 2.
 */
#ifndef FAST_VP8_TOKEN_LOOP_H
#define FAST_VP8_TOKEN_LOOP_H

#include "fast/vp8/mode_loop.h"

enum {
    LARGEST_LEVEL = 2048,
    FIRST_LARGE_CATEGORY = 2, /* dct_cat3 */
};

/* One block in the order of the stream. */
struct block_plan {
    uint64_t member;    /* of a set of blocks */
    uint64_t followers; /* the blocks to its right and below it in the same macroblock */
    uint16_t start;     /* of its first position in token_probabilities */
    uint8_t number, shift;
};

/* A block in a square of them that has this side. */
#define PLAN(number, side, type, first)                                                            \
    {                                                                                              \
        VP8_BLOCK(number),                                                                         \
            ((number) % (side) < (side)-1 ? VP8_BLOCK((number) + 1) : 0) |                         \
                ((number) / (side) % (side) < (side)-1 ? VP8_BLOCK((number) + (side)) : 0),        \
            (type)*VP8_TYPE_STRIDE + (first)*VP8_POSITION_STRIDE, number, 2 * (number)             \
    }
#define PLAN_4(n, ...)                                                                             \
    PLAN(n, __VA_ARGS__), PLAN((n) + 1, __VA_ARGS__), PLAN((n) + 2, __VA_ARGS__),                  \
        PLAN((n) + 3, __VA_ARGS__)
#define PLAN_24(type, first)                                                                       \
    PLAN_4(0, 4, type, first), PLAN_4(4, 4, type, first), PLAN_4(8, 4, type, first),               \
        PLAN_4(12, 4, type, first), PLAN_4(16, 2, VP8_CHROMA, 0), PLAN_4(20, 2, VP8_CHROMA, 0)
static const struct block_plan plans_with_y2[25] = {PLAN(VP8_Y2_BLOCK, 1, VP8_Y2, 0),
                                                    PLAN_24(VP8_Y_AFTER_Y2, 1)};
static const struct block_plan plans_without_y2[24] = {PLAN_24(VP8_Y_ALONE, 0)};

SPECIALIZED int32_t read_sign(struct vp8_bools *bools, uint32_t magnitude)
{
    const uint32_t negative = vp8_read_even_mask(bools);
    return (int32_t)((magnitude ^ negative) - negative);
}

/* dct_cat3 to dct_cat6. Only the last can pass the stated range, or 16 bits once dequantised. */
SPECIALIZED int32_t read_large_level(struct vp8_parser *parser, struct vp8_bools *bools,
                                     const uint8_t *probabilities, size_t at)
{
    const unsigned high = vp8_read_mask(bools, probabilities[8]) & 1;
    const unsigned low = vp8_read_mask(bools, probabilities[9 + high]) & 1;
    const struct vp8_dct_category *category =
        &vp8_dct_categories[FIRST_LARGE_CATEGORY + 2 * high + low];
    uint32_t extra = 0;
    for (unsigned i = 0; i < category->extra_bits; i++) {
        vp8_refill(bools);
        extra = 2 * extra - vp8_read_mask(bools, category->probs[i]);
    }
    const int32_t level = read_sign(bools, category->base + extra);
    const int32_t product =
        level * parser->macroblock.steps->of_type[at / VP8_TYPE_STRIDE][at % VP8_TYPE_STRIDE != 0];
    if (RARELY(category->base + extra > LARGEST_LEVEL || product != (int16_t)product))
        parser->irregular = true;
    return level;
}

/* RFC 6386 13.2: the rest of a token that is known to be 2 or more. */
SPECIALIZED int32_t read_level_above_one(struct vp8_parser *parser, struct vp8_bools *bools,
                                         const uint8_t *probabilities, size_t at)
{
    vp8_refill(bools);
    if (!vp8_read_bool(bools, probabilities[3])) {
        if (!vp8_read_bool(bools, probabilities[4]))
            return read_sign(bools, 2);
        return read_sign(bools, 3 - vp8_read_mask(bools, probabilities[5]));
    }
    if (vp8_read_bool(bools, probabilities[6]))
        return read_large_level(parser, bools, probabilities, at);
    if (!vp8_read_bool(bools, probabilities[7]))
        return read_sign(bools, 5 - vp8_read_mask(bools, vp8_dct_categories[0].probs[0]));
    const uint32_t base = 7 - 2 * vp8_read_mask(bools, vp8_dct_categories[1].probs[0]);
    return read_sign(bools, base - vp8_read_mask(bools, vp8_dct_categories[1].probs[1]));
}

/* A block whose first token is not its end. `at` is that of its position in the probabilities. */
SPECIALIZED void read_block(struct vp8_parser *parser, struct vp8_bools *bools,
                            const uint8_t *probabilities, const struct block_plan *plan)
{
    const uint8_t *const table = parser->header.token_probabilities;
    size_t at = plan->start;
    do {
        while (!vp8_read_bool(bools, probabilities[1])) {
            at += VP8_POSITION_STRIDE;
            if (RARELY(at % VP8_TYPE_STRIDE == 0))
                return;
            probabilities = table + at;
            vp8_refill(bools);
        }
        int16_t *level =
            &parser->macroblock.levels[at % VP8_TYPE_STRIDE / VP8_POSITION_STRIDE][plan->number];
        if (!vp8_read_bool(bools, probabilities[2])) {
            *level = (int16_t)read_sign(bools, 1);
            probabilities = table + at + VP8_POSITION_STRIDE + VP8_CONTEXT_STRIDE;
        } else {
            *level = (int16_t)read_level_above_one(parser, bools, probabilities, at);
            probabilities = table + at + VP8_POSITION_STRIDE + (size_t)2 * VP8_CONTEXT_STRIDE;
        }
        at += VP8_POSITION_STRIDE;
        if (RARELY(at % VP8_TYPE_STRIDE == 0))
            return;
        vp8_refill(bools);
    } while (vp8_read_bool(bools, probabilities[0]));
}

/* `contexts` counts, for each block, its neighbours with tokens. Returns the blocks with tokens. */
SPECIALIZED uint64_t read_blocks(struct vp8_parser *parser, uint64_t contexts, bool has_y2)
{
    const struct block_plan *plan = has_y2 ? plans_with_y2 : plans_without_y2;
    const struct block_plan *const end = plan + 24 + has_y2;
    struct vp8_bools bools = *parser->tokens;
    uint64_t coded = 0;
    for (; plan < end; plan++) {
        const uint8_t *probabilities = parser->header.token_probabilities + plan->start +
                                       (contexts >> plan->shift & 3) * VP8_CONTEXT_STRIDE;
        vp8_refill(&bools);
        if (!vp8_read_bool(&bools, probabilities[0]))
            continue;
        contexts += plan->followers;
        coded |= plan->member;
        read_block(parser, &bools, probabilities, plan);
    }
    *parser->tokens = bools;
    return coded;
}

/* Fills parser->macroblock. Both partitions have been topped up. */
SPECIALIZED void read_macroblock(struct vp8_parser *parser, struct vp8_neighbor *above)
{
    const uint64_t y2 = VP8_BLOCK(VP8_Y2_BLOCK);
    const uint64_t y_left = VP8_BLOCK(0) | VP8_BLOCK(4) | VP8_BLOCK(8) | VP8_BLOCK(12);
    const uint64_t y_top = VP8_BLOCK(0) | VP8_BLOCK(1) | VP8_BLOCK(2) | VP8_BLOCK(3);
    const uint64_t chroma_left = VP8_BLOCK(16) | VP8_BLOCK(18) | VP8_BLOCK(20) | VP8_BLOCK(22);
    const uint64_t chroma_top = VP8_BLOCK(16) | VP8_BLOCK(17) | VP8_BLOCK(20) | VP8_BLOCK(21);

    const bool skipped = read_modes(parser, above);
    const bool has_y2 = parser->macroblock.y_mode != VP8_BY_SUBBLOCK;
    struct vp8_neighbor *left = &parser->left;
    const uint64_t coded = skipped ? 0 : read_blocks(parser, left->coded + above->coded, has_y2);
    parser->macroblock.coded = coded;

    /* RFC 6386 13.3: a macroblock without Y2 passes on the one that it was given. */
    const uint64_t passed_on = has_y2 ? 0 : y2;
    left->coded = (coded >> 2 * 3 & y_left) | (coded >> 2 * 1 & chroma_left) | (coded & y2) |
                  (left->coded & passed_on);
    above->coded = (coded >> 2 * 12 & y_top) | (coded >> 2 * 2 & chroma_top) | (coded & y2) |
                   (above->coded & passed_on);
}

#endif
