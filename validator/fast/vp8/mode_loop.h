/*
 * The header of a macroblock (RFC 6386 19.3), with its trees spelt out as branches. It is plain C,
 * in a header so that it can be compiled a second time for processors with BMI2.
 *
 * No path reads more than VP8_BOOLS_PER_REFILL bools after a refill.
 */
#ifndef FAST_VP8_MODE_LOOP_H
#define FAST_VP8_MODE_LOOP_H

#include "fast/vp8/parser.h"
#include "vp8_constants.h"

/* RFC 6386 10. */
SPECIALIZED unsigned read_segment(struct vp8_bools *bools, const uint8_t *probabilities)
{
    const unsigned high = vp8_read_mask(bools, probabilities[0]) & 1;
    return 2 * high + (vp8_read_mask(bools, probabilities[1 + high]) & 1);
}

/* RFC 6386 11.2. */
SPECIALIZED enum vp8_mode read_y_mode(struct vp8_bools *bools)
{
    static const uint8_t leaves[2][2] = {{VP8_DC, VP8_VE}, {VP8_HE, VP8_TM}};
    if (!vp8_read_bool(bools, vp8_kf_ymode_probs[0]))
        return VP8_BY_SUBBLOCK;
    const unsigned high = vp8_read_mask(bools, vp8_kf_ymode_probs[1]) & 1;
    return leaves[high][vp8_read_mask(bools, vp8_kf_ymode_probs[2 + high]) & 1];
}

/* RFC 6386 11.2. */
SPECIALIZED uint32_t read_subblock_mode(struct vp8_bools *bools, const uint8_t *probabilities)
{
    vp8_refill(bools);
    if (!vp8_read_bool(bools, probabilities[0]))
        return VP8_DC;
    if (!vp8_read_bool(bools, probabilities[1]))
        return VP8_TM;
    if (!vp8_read_bool(bools, probabilities[2]))
        return VP8_VE;
    if (!vp8_read_bool(bools, probabilities[3])) {
        if (!vp8_read_bool(bools, probabilities[4]))
            return VP8_HE;
        return VP8_RD - vp8_read_mask(bools, probabilities[5]);
    }
    if (!vp8_read_bool(bools, probabilities[6]))
        return VP8_LD;
    vp8_refill(bools);
    if (!vp8_read_bool(bools, probabilities[7]))
        return VP8_VL;
    return VP8_HD - vp8_read_mask(bools, probabilities[8]);
}

/* RFC 6386 11.3. One flat loop has one end to mispredict, where a loop for each row has five. */
SPECIALIZED void read_subblock_modes(struct vp8_bools *bools, uint8_t *modes, uint8_t *above,
                                     uint8_t *left)
{
    uint32_t mode = 0;
    for (size_t i = 0; i < 16; i++) {
        const uint32_t starts_row = 0U - (i % 4 == 0);
        mode ^= (mode ^ left[i / 4]) & starts_row;
        mode = read_subblock_mode(bools, vp8_kf_bmode_probs[above[i % 4]][mode]);
        modes[i] = above[i % 4] = left[i / 4] = (uint8_t)mode;
    }
}

/* RFC 6386 11.4. */
SPECIALIZED enum vp8_mode read_chroma_mode(struct vp8_bools *bools)
{
    vp8_refill(bools);
    if (!vp8_read_bool(bools, vp8_kf_uv_mode_probs[0]))
        return VP8_DC;
    if (!vp8_read_bool(bools, vp8_kf_uv_mode_probs[1]))
        return VP8_VE;
    return vp8_read_mask(bools, vp8_kf_uv_mode_probs[2]) ? VP8_TM : VP8_HE;
}

/* Returns whether the macroblock is skipped, and so has no tokens. */
SPECIALIZED bool read_modes(struct vp8_parser *parser, struct vp8_neighbor *above)
{
    const struct vp8_header *header = &parser->header;
    struct vp8_macroblock *macroblock = &parser->macroblock;
    struct vp8_bools bools = *parser->modes;
    vp8_refill(&bools);
    macroblock->segment =
        header->has_segment_map ? read_segment(&bools, header->segment_probabilities) : 0;
    macroblock->steps = &header->segments[macroblock->segment].steps;
    const bool skipped = header->has_skip_flags && vp8_read_mask(&bools, header->skip_probability);

    const enum vp8_mode y_mode = macroblock->y_mode = read_y_mode(&bools);
    if (y_mode == VP8_BY_SUBBLOCK) {
        read_subblock_modes(&bools, macroblock->subblock_modes, above->modes, parser->left.modes);
    } else {
        memset(above->modes, (int)y_mode, sizeof above->modes);
        memset(parser->left.modes, (int)y_mode, sizeof parser->left.modes);
    }
    macroblock->chroma_mode = read_chroma_mode(&bools);
    *parser->modes = bools;
    return skipped;
}

#endif
