/* Each transform on all triples of bytes, against the formulas of RFC 9649 3.5, at every level. */
#include "fast/vp8l/predictor.h"
#include "tests/fast/levels.h"

enum {
    WIDTH = 65536 / 4 / (VP8L_BAND_ROWS / 2) * 2,
    BAND_PIXELS = VP8L_BAND_ROWS * WIDTH,
};

static int mean(int a, int b)
{
    return (a + b) / 2;
}

/* One channel of each mode that treats the channels alike and apart. */
static int predict(enum vp8l_mode mode, int l, int t, int tl, int tr)
{
    switch (mode) {
    case VP8L_MODE_L:
        return l;
    case VP8L_MODE_T:
        return t;
    case VP8L_MODE_TR:
        return tr;
    case VP8L_MODE_TL:
        return tl;
    case VP8L_MODE_MEAN_L_TR_T:
        return mean(mean(l, tr), t);
    case VP8L_MODE_MEAN_L_TL:
        return mean(l, tl);
    case VP8L_MODE_MEAN_L_T:
        return mean(l, t);
    case VP8L_MODE_MEAN_TL_T:
        return mean(tl, t);
    case VP8L_MODE_MEAN_T_TR:
        return mean(t, tr);
    case VP8L_MODE_MEAN_OF_FOUR:
        return mean(mean(l, tl), mean(t, tr));
    case VP8L_MODE_CLAMP_FULL:
        return clamp_byte(l + t - tl);
    default:
        return clamp_byte(mean(l, t) + (mean(l, t) - tl) / 2);
    }
}

/* A row of zeros, and then the band. */
static uint32_t image[WIDTH + BAND_PIXELS], residuals[BAND_PIXELS], actual[BAND_PIXELS];

/* Rows of (corner, T) and of (L, 0) alternate, and meet every L and T between two corners. */
static void lay_out_triples(uint8_t corner)
{
    uint8_t *band = (uint8_t *)(image + WIDTH);
    for (size_t pair = 0; pair < 65536; pair++) {
        const size_t cell = pair / 4, cells_in_row = WIDTH / 2;
        uint8_t *at =
            band + 4 * (cell / cells_in_row * 2 * WIDTH + cell % cells_in_row * 2) + pair % 4;
        at[0] = corner;
        at[4] = (uint8_t)pair;
        at[(size_t)4 * WIDTH] = (uint8_t)(pair >> 8);
    }
}

static void test_predictor(enum vp8l_mode mode)
{
    const uint8_t *band = (const uint8_t *)(image + WIDTH), *top = (const uint8_t *)image;
    for (size_t i = 0; i < sizeof residuals; i++) {
        const int prediction =
            i / 4 % WIDTH ? predict(mode, band[i - 4], top[i], top[i - 4], top[i + 4]) : top[i];
        ((uint8_t *)residuals)[i] = (uint8_t)(band[i] - prediction);
    }
    uint32_t entries[WIDTH >> 9];
    struct vp8l_tiles modes = {.entries = entries, .width = WIDTH >> 9, .height = 1, .bits = 9};
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        entries[i] = mode;
    for (enum pixvet_simd level = PIXVET_SIMD_AUTO; next_level(&level);) {
        /* As a wave where there is one, and row by row. */
        struct vp8l_kernels kernels = *vp8l_kernels_for(level);
        for (size_t ways = kernels.wave_rows ? 2 : 1; ways--; kernels.wave_rows = 0) {
            uint32_t above[WIDTH + 1] = {0};
            memcpy(actual, residuals, sizeof actual);
            vp8l_undo_predictor(&kernels,
                                &(struct vp8l_band){actual, WIDTH, VP8L_BAND_ROWS, VP8L_BAND_ROWS},
                                &modes, above);
            EXPECT(!memcmp(actual, band, sizeof actual), "mode %d at level %d", mode, level);
        }
    }
}

static uint32_t delta(uint32_t factor, uint32_t channel)
{
    return (uint32_t)((int8_t)factor * (int8_t)channel >> 5);
}

/* RFC 9649 3.5.2 and 3.5.3: every green and red. Each of the three factors takes every value. */
static void test_color(uint32_t factor, const struct vp8l_kernels *kernels)
{
    const uint32_t element = factor | (~factor & 255) << 8 | (factor * 37 & 255) << 16;
    for (uint32_t i = 0; i < 65536; i++)
        residuals[i] = actual[i] = i << 8 | ((i * 5 + factor) & 255) | factor << 24;
    kernels->undo_color(element, actual, 65536, 1, 65536);
    kernels->add_green(residuals, 65536);
    for (uint32_t i = 0; i < 65536; i++) {
        const uint32_t green = i & 255, kept = factor << 24 | green << 8, blue = i * 5 + factor;
        const uint32_t red = ((i >> 8) + delta(element, green)) & 255;
        const uint32_t new_blue = blue + delta(element >> 8, green) + delta(element >> 16, red);
        EXPECT(actual[i] == (kept | red << 16 | (new_blue & 255)), "factor %u, pixel %u", factor,
               i);
        EXPECT(residuals[i] == (kept | (((i >> 8) + green) & 255) << 16 | ((blue + green) & 255)),
               "pixel %u", i);
    }
}

int main(int argc, char **argv)
{
    (void)argv;
    for (unsigned byte = 0; byte < 256; byte += exhaustion_step(argc)) {
        lay_out_triples((uint8_t)byte);
        for (enum vp8l_mode mode = VP8L_MODE_L; mode < VP8L_MODES; mode++)
            if (mode != VP8L_MODE_SELECT)
                test_predictor(mode);
        for (enum pixvet_simd level = PIXVET_SIMD_AUTO; next_level(&level);) {
            test_color(byte, vp8l_kernels_for(level));
        }
    }
    return 0;
}
