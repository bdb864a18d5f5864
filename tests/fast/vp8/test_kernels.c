/*
 * Every SIMD kernel against the portable one, at all widths and alignments. Whole buffers are
 * compared, which shows a stray store, and they end where the contracts say, for ASan.
 */
#include "fast/vp8/kernels.h"
#include "tests/fast/levels.h"

enum {
    ALIGNMENTS = 32,
    WIDEST = 70,
    MOST_COLUMNS = 7,
};

static const struct vp8_kernels *const portable = &vp8_portable_kernels;

/* Noise around one value, since the filters leave steep edges alone. Often it touches 0 or 255. */
static uint8_t *smooth_block(size_t size)
{
    uint8_t *block = tight_block(size);
    const int spread = 1 << random_below(9), base = (int)random_below(320) - 32 - spread / 2;
    for (size_t i = 0; i < size; i++)
        block[i] = (uint8_t)clamp_byte(base + (int)random_below((size_t)spread));
    return block;
}

static void roll_block(struct vp8_macroblock *macroblock, size_t block, size_t first, int amplitude)
{
    macroblock->coded |= VP8_BLOCK(block);
    for (size_t count = random_below(17); count; count--)
        macroblock->levels[first + random_below(16 - first)][block] =
            (int16_t)((int)random_below(2 * (size_t)amplitude + 1) - amplitude);
}

/* The amplitudes reach from one step to the largest token, past every bound of the transforms. */
static struct vp8_macroblock roll_macroblock(struct vp8_steps *steps)
{
    struct vp8_macroblock macroblock = {.steps = steps};
    for (size_t i = 0; i < 8; i++)
        steps->of_type[i / 2][i % 2] = (int16_t)(4 + random_below(154));
    memcpy(steps->of_type[VP8_Y_AFTER_Y2], steps->of_type[VP8_Y_ALONE], sizeof *steps->of_type);
    const bool by_subblock = random_below(2);
    macroblock.y_mode = by_subblock ? VP8_BY_SUBBLOCK : random_below(4);
    macroblock.chroma_mode = random_below(4);
    for (size_t i = 0; i < 16; i++)
        macroblock.subblock_modes[i] = (uint8_t)random_below(VP8_BY_SUBBLOCK);
    const int amplitude = 1 + (int)random_below(2114U >> random_below(11));
    const size_t rarity = (size_t)1 << random_below(7);
    for (size_t block = 0; block < (by_subblock ? VP8_Y2_BLOCK : VP8_Y2_BLOCK + 1U); block++)
        if (random_below(rarity) == 0)
            roll_block(&macroblock, block, !by_subblock && block < 16, amplitude);
    return macroblock;
}

static void try_reconstruction(const struct vp8_kernels *kernels, size_t alignment)
{
    const size_t stride = 64, size = alignment + 26 * stride, lead = alignment + 8;
    struct vp8_steps steps;
    const struct vp8_macroblock rolled = roll_macroblock(&steps);
    const uint32_t edges = random_below(4);
    uint8_t *results[2] = {smooth_block(size)};
    results[1] = exact_copy(results[0], size);
    for (size_t i = 0; i < 2; i++) {
        uint8_t *at = results[i] + lead;
        const struct vp8_site site = {{at + 2 * stride, at + 18 * stride, stride},
                                      {at, at + stride, stride},
                                      edges & 1,
                                      edges & 2};
        struct vp8_macroblock macroblock = rolled;
        (i ? kernels : portable)->reconstruct(&macroblock, &site);
        static const struct vp8_macroblock cleared;
        EXPECT(!memcmp(macroblock.levels, cleared.levels, sizeof cleared.levels),
               "levels are left");
    }
    EXPECT(!memcmp(results[0], results[1], size), "modes %d and %d", rolled.y_mode,
           rolled.chroma_mode);
    free(results[0]);
    free(results[1]);
}

static struct vp8_strength roll_strength(void)
{
    if (random_below(6) == 0)
        return (struct vp8_strength){0};
    const uint32_t interior = 1 + random_below(63), inner = 2 + random_below(125) + interior;
    struct vp8_strength strength = {.interior_limit = (uint8_t)interior};
    strength.left_limit = (uint8_t)(random_below(8) ? inner + 4 : 0);
    strength.top_limit = (uint8_t)(random_below(8) ? inner + 4 : 0);
    strength.inner_limit = (uint8_t)(random_below(2) ? inner : 0);
    strength.hev_threshold = (uint8_t)random_below(3);
    return strength;
}

static size_t bands_changed;

static void try_filter(const struct vp8_kernels *kernels, size_t columns, size_t alignment)
{
    const size_t stride = 16 * columns + (size_t)2 * VP8_MARGIN;
    const size_t y_rows = 4 + 16 * VP8_BAND_ROWS, chroma_rows = 4 + 8 * VP8_BAND_ROWS;
    const size_t size = alignment + (y_rows + chroma_rows) * stride + VP8_MARGIN;
    struct vp8_strength strengths[VP8_BAND_ROWS][MOST_COLUMNS + 2 * VP8_FILTER_LAG] = {0};
    struct vp8_filter_job job = {.columns = columns, .simple = random_below(4) == 0};
    for (size_t row = 0; row < VP8_BAND_ROWS; row++) {
        job.strengths[row] = strengths[row] + VP8_FILTER_LAG;
        for (size_t column = 0; column < columns; column++)
            strengths[row][VP8_FILTER_LAG + column] = roll_strength();
    }
    uint8_t *before = smooth_block(size), *results[2];
    for (size_t i = 0; i < 2; i++) {
        results[i] = exact_copy(before, size);
        uint8_t *at = results[i] + alignment + 4 * stride;
        job.pixels =
            (struct vp8_planes){at + VP8_MARGIN, at + y_rows * stride + VP8_MARGIN / 2, stride};
        (i ? kernels : portable)->filter(&job);
    }
    EXPECT(!memcmp(results[0], results[1], size), "%zu columns, simple %d", columns, job.simple);
    bands_changed += memcmp(before, results[0], size) != 0;
    free(before);
    free(results[0]);
    free(results[1]);
}

static void try_color(const struct vp8_kernels *kernels, size_t width, size_t alignment)
{
    const size_t stride = 1 + width + 16, guard = alignment % 2 * 64;
    const size_t size = alignment + 8 * width + guard;
    uint8_t *samples = random_block(6 * stride), *alpha = random_block(2 * width);
    uint8_t *results[2] = {random_block(size)};
    results[1] = exact_copy(results[0], size);
    const bool has_alpha = random_below(2);
    for (size_t i = 0; i < 2; i++) {
        struct vp8_row_pair rows = {.width = width};
        for (size_t row = 0; row < 2; row++) {
            rows.y[row] = samples + row * stride;
            rows.u[row] = samples + (2 + row) * stride + 1;
            rows.v[row] = samples + (4 + row) * stride + 1;
            rows.alpha[row] = has_alpha ? alpha + row * width : NULL;
            rows.rgba[row] = results[i] + alignment + row * 4 * width;
        }
        (i ? kernels : portable)->to_rgba(&rows);
    }
    EXPECT(!memcmp(results[0], results[1], size), "width %zu, alpha %d", width, has_alpha);
    free(samples);
    free(alpha);
    free(results[0]);
    free(results[1]);
}

int main(void)
{
    for (enum pixvet_simd level = PIXVET_SIMD_AUTO; next_level(&level);) {
        const struct vp8_kernels *kernels = vp8_kernels_for(level);
        EXPECT((kernels == portable) == (level == PIXVET_SIMD_NONE), "level %d", level);
        bands_changed = 0;
        for (size_t alignment = 0; kernels != portable && alignment < ALIGNMENTS; alignment++) {
            for (size_t trial = 0; trial < 600; trial++)
                try_reconstruction(kernels, alignment);
            for (size_t trial = 0; trial < (size_t)4 * MOST_COLUMNS; trial++)
                try_filter(kernels, 1 + trial % MOST_COLUMNS, alignment);
            for (size_t width = 1; width <= WIDEST; width++)
                try_color(kernels, width, alignment);
        }
        EXPECT(kernels == portable || bands_changed > 400, "%zu bands changed", bands_changed);
        printf("level %d agrees\n", level);
    }
    return 0;
}
