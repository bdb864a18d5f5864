/* The coded part of a key frame's header (RFC 6386 9.2 to 9.11, in the order and names of 19.2). */
#ifndef REFERENCE_VP8_HEADER_H
#define REFERENCE_VP8_HEADER_H

#include "reference/vp8/bool_decoder.h"
#include "vp8_constants.h"

enum {
    MB_SEGMENTS = 4,
    LF_DELTAS = 4,
};

/* 9.3. Without segmentation, or without its data, all is 0, which overrides nothing. */
struct segmentation {
    bool update_map;      /* each macroblock names its segment */
    bool absolute_values; /* a segment's values replace the frame's; otherwise they are added */
    int quantizer[MB_SEGMENTS];
    int loop_filter_level[MB_SEGMENTS];
    uint8_t tree_probs[MB_SEGMENTS - 1];
};

/* 9.4. */
struct loop_filter_header {
    bool simple;
    int level, sharpness;
    int ref_frame_deltas[LF_DELTAS]; /* the first is for intra macroblocks, as all of ours are */
    int mb_mode_deltas[LF_DELTAS];   /* the first is for B_PRED, and the rest for inter modes */
};

/* 9.6. */
struct quant_indices {
    int y_ac_qi;
    int y_dc_delta, y2_dc_delta, y2_ac_delta, uv_dc_delta, uv_ac_delta;
};

struct frame_header {
    bool promises_no_clamping; /* clamping_type */
    struct segmentation segmentation;
    struct loop_filter_header loop_filter;
    unsigned token_partitions;
    struct quant_indices quant;
    uint8_t coeff_probs[VP8_BLOCK_TYPES][VP8_BANDS][VP8_CONTEXTS][VP8_TOKEN_NODES];
    bool has_skip_flags; /* mb_no_skip_coeff, whose name suggests the opposite */
    uint8_t prob_skip_false;
};

/* Reads it from the start of the first partition. False if the frame has stopped. */
bool read_key_frame_header(struct bool_decoder *d, struct frame_header *header);

/* 9.3: the quantizer index or the filter level of a segment, which may be out of range. */
static inline int segment_value(const struct segmentation *segmentation, int of_frame,
                                int of_segment)
{
    return segmentation->absolute_values ? of_segment : of_frame + of_segment;
}

#endif
