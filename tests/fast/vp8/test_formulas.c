/* Each kernel of at most three bytes, on all its inputs, against the formula that defines it. */
#include "fast/vp8/kernels.h"
#include "tests/fast/levels.h"
#include "vp8_constants.h"

/* RFC 6386 7.3, from every state that this range leaves. */
static void test_bools(uint32_t range)
{
    unsigned doublings = 0;
    while (range << doublings < 128)
        doublings++;
    for (uint32_t probability = 0; probability < 256; probability++) {
        const uint32_t whole = range << doublings, split = 1 + ((whole - 1) * probability >> 8);
        for (uint64_t value = 0; value < whole; value++) {
            const bool bit = value >= split;
            const uint64_t rest = UINT64_C(0xfe) << 48;
            struct vp8_bools read[3] = {{(value << 56 | rest) >> doublings, range, 56, NULL}};
            read[1] = read[2] = read[0];
            const bool is_even = probability == 128;
            EXPECT(!is_even || vp8_read_even_mask(&read[2]) == 0U - bit, "range %u", range);
            EXPECT(vp8_read_bool(&read[0], probability) == bit &&
                       vp8_read_mask(&read[1], probability) == 0U - bit,
                   "range %u, probability %u", range, probability);
            for (size_t i = 0; i < 2U + is_even; i++)
                EXPECT(read[i].range == (bit ? whole - split : split) &&
                           read[i].value == ((value - (bit ? split : 0)) << 56 | rest) &&
                           read[i].count == 56 - doublings && read[i].range != VP8_FIRST_RANGE,
                       "range %u, probability %u", range, probability);
        }
    }
}

/* The header's loop refills once for eleven flags on this ground. */
static void test_that_unset_update_flags_are_cheap(void)
{
    const uint8_t *probabilities = (const uint8_t *)vp8_coeff_update_probs;
    for (size_t i = 0; i < sizeof vp8_coeff_update_probs; i++)
        EXPECT(probabilities[i] > 128, "flag %zu", i);
}

enum {
    STRIDE = 64
};

/* A macroblock without residue. Row 0 is above Y, row 1 above chroma, and each starts at byte 8. */
static uint8_t scene[26][STRIDE];

static void predict(const struct vp8_kernels *kernels, enum vp8_mode mode, enum vp8_mode subblocks)
{
    static const struct vp8_steps steps;
    static struct vp8_macroblock macroblock = {.steps = &steps};
    uint8_t *at = (uint8_t *)scene + 8;
    macroblock.y_mode = mode;
    memset(macroblock.subblock_modes, (int)subblocks, 16);
    const struct vp8_site site = {{at + (size_t)2 * STRIDE, at + (size_t)18 * STRIDE, STRIDE},
                                  {at, at + STRIDE, STRIDE},
                                  true,
                                  true};
    kernels->reconstruct(&macroblock, &site);
}

/* RFC 6386 12.2: every pixel to the left and above, for one corner. */
static void test_true_motion(const struct vp8_kernels *kernels, uint8_t corner)
{
    scene[0][7] = corner;
    for (size_t square = 0; square < 256; square++) {
        for (size_t i = 0; i < 16; i++) {
            scene[0][8 + i] = (uint8_t)(square % 16 * 16 + i);
            scene[2 + i][7] = (uint8_t)(square / 16 * 16 + i);
        }
        predict(kernels, VP8_TM, VP8_DC);
        for (size_t y = 2; y < 18; y++)
            for (size_t x = 8; x < 24; x++)
                EXPECT(scene[y][x] == clamp_byte(scene[y][7] + scene[0][x] - corner), "corner %d",
                       corner);
    }
}

/* RFC 6386 12.3. The row a, b, c0, b, a, b, c1, ... puts b between a and four values of c. */
static void test_smoothing(const struct vp8_kernels *kernels, uint8_t b)
{
    uint8_t *above = scene[0] + 7;
    for (size_t pair = 0; pair < 65536; pair += 4) {
        for (size_t i = 0; i < 18; i++)
            above[i] = i % 2 ? b : (uint8_t)(i % 4 ? pair + i / 4 : pair >> 8);
        predict(kernels, VP8_BY_SUBBLOCK, VP8_VE);
        for (size_t x = 0; x < 16; x++)
            EXPECT(scene[2][8 + x] == (above[x] + 2 * above[x + 1] + above[x + 2] + 2) >> 2,
                   "around %d", b);
    }
}

/* The arithmetic of `dwebp -pam`: every Y and V, for one U. */
static void test_color(const struct vp8_kernels *kernels, uint8_t u)
{
    uint8_t ys[256 + 16], us[96], vs[96], rgba[256][4];
    for (size_t i = 0; i < sizeof ys; i++)
        ys[i] = (uint8_t)i;
    memset(us, u, sizeof us);
    const struct vp8_row_pair rows = {{ys, ys + 128},
                                      {us + 1, us + 1},
                                      {vs + 1, vs + 1},
                                      {0},
                                      {rgba[0], (uint8_t *)rgba + 512},
                                      128};
    for (int v = 0; v < 256; v++) {
        memset(vs, v, sizeof vs);
        kernels->to_rgba(&rows);
        for (int y = 0; y < 256; y++) {
            const int luma = y * 19077 >> 8;
            const int red = luma + (v * 26149 >> 8) - 14234, blue = luma + (u * 33050 >> 8) - 17685;
            const int green = luma - (u * 6419 >> 8) - (v * 13320 >> 8) + 8708;
            EXPECT(rgba[y][0] == clamp_byte(red >> 6) && rgba[y][1] == clamp_byte(green >> 6) &&
                       rgba[y][2] == clamp_byte(blue >> 6) && rgba[y][3] == 255,
                   "Y %d, U %d, V %d", y, u, v);
        }
    }
}

int main(int argc, char **argv)
{
    (void)argv;
    test_that_unset_update_flags_are_cheap();
    for (unsigned byte = 0; byte < 256; byte += exhaustion_step(argc)) {
        test_bools(byte ? byte : 1);
        for (enum pixvet_simd level = PIXVET_SIMD_AUTO; next_level(&level);) {
            test_true_motion(vp8_kernels_for(level), (uint8_t)byte);
            test_smoothing(vp8_kernels_for(level), (uint8_t)byte);
            test_color(vp8_kernels_for(level), (uint8_t)byte);
        }
    }
    return 0;
}
