#include "reference/vp8/modes.h"

/* RFC 6386 10, 11.2 and 11.4, a branching point to a line. */
/* clang-format off */
static const tree_index mb_segment_tree[] = {
    2,  4,
    -0, -1,
    -2, -3,
};
static const tree_index kf_ymode_tree[] = {
    -B_PRED,  2,
    4,        6,
    -DC_PRED, -V_PRED,
    -H_PRED,  -TM_PRED,
};
static const tree_index bmode_tree[] = {
    -B_DC_PRED, 2,
    -B_TM_PRED, 4,
    -B_VE_PRED, 6,
    8,          12,
    -B_HE_PRED, 10,
    -B_RD_PRED, -B_VR_PRED,
    -B_LD_PRED, 14,
    -B_VL_PRED, 16,
    -B_HD_PRED, -B_HU_PRED,
};
static const tree_index uv_mode_tree[] = {
    -DC_PRED, 2,
    -V_PRED,  4,
    -H_PRED,  -TM_PRED,
};
/* clang-format on */

static const char *const mbmode_names[] = {"DC_PRED", "V_PRED", "H_PRED", "TM_PRED", "B_PRED"};
static const char *const bmode_names[] = {"B_DC_PRED", "B_TM_PRED", "B_VE_PRED", "B_HE_PRED",
                                          "B_LD_PRED", "B_RD_PRED", "B_VR_PRED", "B_VL_PRED",
                                          "B_HD_PRED", "B_HU_PRED"};

static unsigned read_mode(struct bool_decoder *d, const char *name, const tree_index *tree,
                          const uint8_t *probs, const char *const *mode_names)
{
    const struct position at = decoder_position(d);
    const unsigned mode = treed_read(d, tree, probs, 0);
    trace_coded_name(d, PIXVET_TRACE_BLOCKS, at, name, mode_names[mode]);
    return mode;
}

/* RFC 6386 11.3: the modes above a subblock and to its left choose its probabilities. */
static void read_subblock_modes(struct bool_decoder *d, struct mode_context *above,
                                struct mode_context *left, struct macroblock *mb)
{
    for (unsigned j = 0; j < 16; j++) {
        enum intra_bmode *a = &above->modes[j % 4], *l = &left->modes[j / 4];
        mb->b_modes[j] =
            read_mode(d, "intra_b_mode", bmode_tree, vp8_kf_bmode_probs[*a][*l], bmode_names);
        *a = *l = mb->b_modes[j];
    }
}

/* RFC 6386 11.3: to its neighbours, a whole-block mode looks like its namesake in each subblock. */
static void derive_subblock_modes(enum intra_mbmode y_mode, struct mode_context *above,
                                  struct mode_context *left)
{
    static const enum intra_bmode namesakes[] = {
        [DC_PRED] = B_DC_PRED, [V_PRED] = B_VE_PRED, [H_PRED] = B_HE_PRED, [TM_PRED] = B_TM_PRED};
    for (unsigned i = 0; i < 4; i++)
        above->modes[i] = left->modes[i] = namesakes[y_mode];
}

/* RFC 6386 19.3. A field that the header has not announced is 0. */
void read_macroblock_header(struct bool_decoder *d, const struct frame_header *header,
                            struct mode_context *above, struct mode_context *left,
                            struct macroblock *mb)
{
    enter_partition(d);
    mb->at = decoder_position(d);
    if (header->segmentation.update_map) {
        mb->segment_id = treed_read(d, mb_segment_tree, header->segmentation.tree_probs, 0);
        trace_coded_number(d, PIXVET_TRACE_BLOCKS, mb->at, "segment_id", mb->segment_id);
    }
    if (header->has_skip_flags) {
        const struct position at = decoder_position(d);
        mb->mb_skip_coeff = read_bool(d, header->prob_skip_false);
        trace_coded_number(d, PIXVET_TRACE_BLOCKS, at, "mb_skip_coeff", mb->mb_skip_coeff);
    }
    mb->y_mode = read_mode(d, "intra_y_mode", kf_ymode_tree, vp8_kf_ymode_probs, mbmode_names);
    if (mb->y_mode == B_PRED)
        read_subblock_modes(d, above, left, mb);
    else
        derive_subblock_modes(mb->y_mode, above, left);
    mb->uv_mode = read_mode(d, "intra_uv_mode", uv_mode_tree, vp8_kf_uv_mode_probs, mbmode_names);
}
