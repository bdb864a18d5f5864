/* The constant tables of RFC 6386. Both engines read them; the corpus has its own. */
#ifndef SPEC_TABLES_VP8_CONSTANTS_H
#define SPEC_TABLES_VP8_CONSTANTS_H

#include <stdint.h>

enum {
    VP8_SUBBLOCK_MODES = 10,
    VP8_BLOCK_TYPES = 4,
    VP8_BANDS = 8,
    VP8_CONTEXTS = 3,
    VP8_TOKEN_NODES = 11, /* the branching points of the tree of 12 tokens */
    VP8_COEFFICIENTS = 16,
    VP8_DCT_CATEGORIES = 6,
    VP8_MAX_EXTRA_BITS = 11,
    VP8_QUANTIZER_INDICES = 128,
};

/* 11.2 and 11.4. */
extern const uint8_t vp8_kf_ymode_probs[4];
extern const uint8_t vp8_kf_uv_mode_probs[3];

/*
 * 11.5, by the mode above and then the mode to the left. Modes are in the order of 11.2: DC, TM,
 * VE, HE, LD, RD, VR, VL, HD, HU.
 */
extern const uint8_t vp8_kf_bmode_probs[VP8_SUBBLOCK_MODES][VP8_SUBBLOCK_MODES]
                                       [VP8_SUBBLOCK_MODES - 1];

/* 13.2: dct_cat1 to dct_cat6. The extra bits come highest first, and are added to the base. */
struct vp8_dct_category {
    uint8_t base, extra_bits;
    uint8_t probs[VP8_MAX_EXTRA_BITS];
};
extern const struct vp8_dct_category vp8_dct_categories[VP8_DCT_CATEGORIES];

/* 13.3 and 20.16, by a token's position in its block: its band, and its place in raster order. */
extern const uint8_t vp8_coeff_bands[VP8_COEFFICIENTS];
extern const uint8_t vp8_zigzag[VP8_COEFFICIENTS];

/* 13.4 and 13.5. */
extern const uint8_t vp8_coeff_update_probs[VP8_BLOCK_TYPES][VP8_BANDS][VP8_CONTEXTS]
                                           [VP8_TOKEN_NODES];
extern const uint8_t vp8_default_coeff_probs[VP8_BLOCK_TYPES][VP8_BANDS][VP8_CONTEXTS]
                                            [VP8_TOKEN_NODES];

/* 14.1. */
extern const uint16_t vp8_dc_qlookup[VP8_QUANTIZER_INDICES];
extern const uint16_t vp8_ac_qlookup[VP8_QUANTIZER_INDICES];

#endif
