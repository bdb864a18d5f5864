#include "fast/vp8/predict.h"

/* clang-format off */
enum { L0 = VP8_EDGE_LEFT, L1, L2, L3, PC = VP8_EDGE_CORNER };
enum { A0 = VP8_EDGE_ABOVE, A1, A2, A3, A4, A5, A6, A7 };
/* clang-format on */

const uint8_t vp8_subblock_taps[VP8_BY_SUBBLOCK][3][16] = {
    [VP8_TM] = {{L0, L0, L0, L0, L1, L1, L1, L1, L2, L2, L2, L2, L3, L3, L3, L3},
                {PC, PC, PC, PC, PC, PC, PC, PC, PC, PC, PC, PC, PC, PC, PC, PC},
                {A0, A1, A2, A3, A0, A1, A2, A3, A0, A1, A2, A3, A0, A1, A2, A3}},
    [VP8_VE] = {{PC, A0, A1, A2, PC, A0, A1, A2, PC, A0, A1, A2, PC, A0, A1, A2},
                {A0, A1, A2, A3, A0, A1, A2, A3, A0, A1, A2, A3, A0, A1, A2, A3},
                {A1, A2, A3, A4, A1, A2, A3, A4, A1, A2, A3, A4, A1, A2, A3, A4}},
    [VP8_HE] = {{L1, L1, L1, L1, L2, L2, L2, L2, L3, L3, L3, L3, L3, L3, L3, L3},
                {L0, L0, L0, L0, L1, L1, L1, L1, L2, L2, L2, L2, L3, L3, L3, L3},
                {PC, PC, PC, PC, L0, L0, L0, L0, L1, L1, L1, L1, L2, L2, L2, L2}},
    [VP8_LD] = {{A0, A1, A2, A3, A1, A2, A3, A4, A2, A3, A4, A5, A3, A4, A5, A6},
                {A1, A2, A3, A4, A2, A3, A4, A5, A3, A4, A5, A6, A4, A5, A6, A7},
                {A2, A3, A4, A5, A3, A4, A5, A6, A4, A5, A6, A7, A5, A6, A7, A7}},
    [VP8_RD] = {{L0, PC, A0, A1, L1, L0, PC, A0, L2, L1, L0, PC, L3, L2, L1, L0},
                {PC, A0, A1, A2, L0, PC, A0, A1, L1, L0, PC, A0, L2, L1, L0, PC},
                {A0, A1, A2, A3, PC, A0, A1, A2, L0, PC, A0, A1, L1, L0, PC, A0}},
    [VP8_VR] = {{PC, A0, A1, A2, L0, PC, A0, A1, L1, PC, A0, A1, L2, L0, PC, A0},
                {A0, A1, A2, A3, PC, A0, A1, A2, L0, A0, A1, A2, L1, PC, A0, A1},
                {PC, A0, A1, A2, A0, A1, A2, A3, PC, PC, A0, A1, L0, A0, A1, A2}},
    [VP8_VL] = {{A0, A1, A2, A3, A0, A1, A2, A3, A1, A2, A3, A4, A1, A2, A3, A5},
                {A1, A2, A3, A4, A1, A2, A3, A4, A2, A3, A4, A5, A2, A3, A4, A6},
                {A0, A1, A2, A3, A2, A3, A4, A5, A1, A2, A3, A6, A3, A4, A5, A7}},
    [VP8_HD] = {{L0, L0, PC, A0, L1, L1, L0, L0, L2, L2, L1, L1, L3, L3, L2, L2},
                {PC, PC, A0, A1, L0, L0, PC, PC, L1, L1, L0, L0, L2, L2, L1, L1},
                {L0, A0, A1, A2, L1, PC, L0, A0, L2, L0, L1, PC, L3, L1, L2, L0}},
    [VP8_HU] = {{L1, L2, L2, L3, L2, L3, L3, L3, L3, L3, L3, L3, L3, L3, L3, L3},
                {L0, L1, L1, L2, L1, L2, L2, L3, L2, L3, L3, L3, L3, L3, L3, L3},
                {L1, L0, L2, L1, L2, L1, L3, L2, L3, L2, L3, L3, L3, L3, L3, L3}},
};

/* With a constant mode the taps fold away, and so do the sums that pixels share. */
SPECIALIZED void predict_by_taps(enum vp8_mode mode, const uint8_t *restrict edge,
                                 uint8_t *restrict pixels, size_t stride)
{
    const uint8_t(*taps)[16] = vp8_subblock_taps[mode];
    UNROLLED(16)
    for (size_t i = 0; i < 16; i++) {
        const int a = edge[taps[0][i]], b = edge[taps[1][i]], c = edge[taps[2][i]];
        pixels[i / 4 * stride + i % 4] =
            mode == VP8_TM ? vp8_clamp_pixel(a + c - b) : (uint8_t)((a + 2 * b + c + 2) >> 2);
    }
}

static void predict_subblock_mean(const uint8_t *edge, uint8_t *pixels, size_t stride)
{
    int sum = 4;
    for (size_t i = 0; i < 4; i++)
        sum += edge[VP8_EDGE_LEFT + i] + edge[VP8_EDGE_ABOVE + i];
    for (size_t y = 0; y < 4; y++)
        memset(pixels + y * stride, sum >> 3, 4);
}

void vp8_predict_subblock(enum vp8_mode mode, const uint8_t edge[16], uint8_t *pixels,
                          size_t stride)
{
#define BY_TAPS(constant)                                                                          \
    case constant:                                                                                 \
        predict_by_taps(constant, edge, pixels, stride);                                           \
        break
    switch (mode) {
        BY_TAPS(VP8_TM);
        BY_TAPS(VP8_VE);
        BY_TAPS(VP8_HE);
        BY_TAPS(VP8_LD);
        BY_TAPS(VP8_RD);
        BY_TAPS(VP8_VR);
        BY_TAPS(VP8_VL);
        BY_TAPS(VP8_HD);
        BY_TAPS(VP8_HU);
    default:
        predict_subblock_mean(edge, pixels, stride);
    }
#undef BY_TAPS
}

SPECIALIZED void predict_block(enum vp8_mode mode, const struct vp8_site *site,
                               const uint8_t *restrict above, uint8_t *restrict pixels, size_t side)
{
    const size_t stride = site->pixels.stride;
    uint32_t above_sum = 0, left_sum = 0;
    for (size_t i = 0; mode == VP8_DC && i < side; i++) {
        above_sum += above[i];
        left_sum += (pixels - 1)[i * stride];
    }
    const uint8_t mean = vp8_block_mean(site, above_sum, left_sum, side);
    for (size_t y = 0; y < side; y++, pixels += stride) {
        if (mode == VP8_VE) {
            memcpy(pixels, above, side);
        } else if (mode == VP8_TM) {
            const int rise = pixels[-1] - above[-1];
            for (size_t x = 0; x < side; x++)
                pixels[x] = vp8_clamp_pixel(above[x] + rise);
        } else {
            memset(pixels, mode == VP8_DC ? mean : pixels[-1], side);
        }
    }
}

void vp8_predict_block(enum vp8_mode mode, const struct vp8_site *site, const uint8_t *above,
                       uint8_t *pixels, size_t side)
{
    if (side == 16)
        predict_block(mode, site, above, pixels, 16);
    else
        predict_block(mode, site, above, pixels, 8);
}
