/* As RFC 6386 14 has it, coefficients and the results of a first pass wrap to 16 bits. */
#include "fast/vp8/reconstruct.h"

#include "fast/vp8/predict.h"

SPECIALIZED void dequantize(const struct vp8_macroblock *macroblock, size_t block,
                            enum vp8_block_type type, int16_t coefficients[16])
{
    const int16_t *steps = macroblock->steps->of_type[type];
    UNROLLED(16)
    for (size_t i = 0; i < 16; i++)
        coefficients[i] =
            (int16_t)(macroblock->levels[vp8_scan_positions[i]][block] * steps[i != 0]);
}

/* Four numbers, `step` apart. */
SPECIALIZED void invert_walsh(const int16_t *in, size_t step, int32_t out[4])
{
    const int32_t a = in[0] + in[3 * step], b = in[step] + in[2 * step];
    const int32_t c = in[step] - in[2 * step], d = in[0] - in[3 * step];
    out[0] = a + b, out[1] = c + d, out[2] = a - b, out[3] = d - c;
}

SPECIALIZED void invert_cosine(const int16_t *in, size_t step, int32_t out[4])
{
    const int32_t a = in[0] + in[2 * step], b = in[0] - in[2 * step];
    const int32_t second = in[step], fourth = in[3 * step];
    const int32_t c = (second * VP8_SINE >> 16) - fourth - (fourth * VP8_COSINE_EXCESS >> 16);
    const int32_t d = second + (second * VP8_COSINE_EXCESS >> 16) + (fourth * VP8_SINE >> 16);
    out[0] = a + d, out[1] = b + c, out[2] = b - c, out[3] = a - d;
}

/* Both transforms go down the columns and then along the rows, in place. */
SPECIALIZED void invert(int16_t block[16], bool walsh)
{
    int32_t line[4];
    UNROLLED(4)
    for (size_t x = 0; x < 4; x++) {
        walsh ? invert_walsh(block + x, 4, line) : invert_cosine(block + x, 4, line);
        for (size_t y = 0; y < 4; y++)
            block[4 * y + x] = (int16_t)line[y];
    }
    UNROLLED(4)
    for (size_t y = 0; y < 4; y++) {
        walsh ? invert_walsh(block + 4 * y, 1, line) : invert_cosine(block + 4 * y, 1, line);
        for (size_t x = 0; x < 4; x++)
            block[4 * y + x] = (int16_t)((line[x] + (walsh ? 3 : 4)) >> 3);
    }
}

void vp8_invert_y2(const struct vp8_macroblock *macroblock, int16_t firsts[16])
{
    int16_t block[16];
    dequantize(macroblock, VP8_Y2_BLOCK, VP8_Y2, block);
    invert(block, true);
    memcpy(firsts, block, sizeof block);
}

/* `first` is the block's first coefficient if Y2 gives it. Returns whether a pixel was clamped. */
static bool add_residue(const struct vp8_macroblock *macroblock, size_t block, int16_t first,
                        uint8_t *pixels, size_t stride)
{
    int16_t residue[16];
    if (macroblock->coded & VP8_BLOCK(block)) {
        dequantize(macroblock, block, block < VP8_FIRST_CHROMA_BLOCK ? VP8_Y_ALONE : VP8_CHROMA,
                   residue);
        residue[0] = (int16_t)(residue[0] + first); /* one of the two is 0 */
        invert(residue, false);
    } else if ((first + 4) >> 3) {
        for (size_t i = 0; i < 16; i++)
            residue[i] = (int16_t)((first + 4) >> 3);
    } else {
        return false;
    }
    int all_bits = 0;
    for (size_t y = 0; y < 4; y++, pixels += stride) {
        for (size_t x = 0; x < 4; x++) {
            const int sum = pixels[x] + residue[4 * y + x];
            all_bits |= sum;
            pixels[x] = vp8_clamp_pixel(sum);
        }
    }
    return all_bits & ~255;
}

/* RFC 6386 12.3. The last column of subblocks takes its upper right from above the macroblock. */
static bool reconstruct_subblocks(const struct vp8_macroblock *macroblock,
                                  const struct vp8_site *site)
{
    const size_t stride = site->pixels.stride;
    bool clamped = false;
    for (size_t block = 0; block < 16; block++) {
        const size_t x = block % 4 * 4, y = block / 4 * 4;
        uint8_t *pixels = site->pixels.y + y * stride + x;
        const uint8_t *above = y ? pixels - stride : site->above.y + x;
        uint8_t edge[16];
        for (size_t i = 0; i < 4; i++)
            edge[VP8_EDGE_LEFT + i] = (pixels - 1)[i * stride];
        edge[VP8_EDGE_CORNER] = above[-1];
        memcpy(edge + VP8_EDGE_ABOVE, above, 4);
        memcpy(edge + VP8_EDGE_ABOVE + 4, x == 12 ? site->above.y + 16 : above + 4, 4);
        vp8_predict_subblock(macroblock->subblock_modes[block], edge, pixels, stride);
        clamped |= add_residue(macroblock, block, 0, pixels, stride);
    }
    return clamped;
}

static bool reconstruct_whole_y(const struct vp8_macroblock *macroblock,
                                const struct vp8_site *site)
{
    const size_t stride = site->pixels.stride;
    vp8_predict_block(macroblock->y_mode, site, site->above.y, site->pixels.y, 16);
    if (!(macroblock->coded & VP8_Y_BLOCKS))
        return false;
    int16_t firsts[16];
    vp8_invert_y2(macroblock, firsts);
    bool clamped = false;
    for (size_t block = 0; block < 16; block++)
        clamped |= add_residue(macroblock, block, firsts[block],
                               site->pixels.y + block / 4 * 4 * stride + block % 4 * 4, stride);
    return clamped;
}

static bool reconstruct_chroma(const struct vp8_macroblock *macroblock, const struct vp8_site *site,
                               size_t plane)
{
    const size_t stride = site->pixels.stride, offset = plane * (stride / 2);
    uint8_t *pixels = site->pixels.chroma + offset;
    vp8_predict_block(macroblock->chroma_mode, site, site->above.chroma + offset, pixels, 8);
    bool clamped = false;
    for (size_t i = 0; i < 4 && macroblock->coded & VP8_CHROMA_BLOCKS; i++)
        clamped |= add_residue(macroblock, VP8_FIRST_CHROMA_BLOCK + 4 * plane + i, 0,
                               pixels + i / 2 * 4 * stride + i % 2 * 4, stride);
    return clamped;
}

bool vp8_reconstruct_portably(struct vp8_macroblock *macroblock, const struct vp8_site *site)
{
    bool clamped = macroblock->y_mode == VP8_BY_SUBBLOCK ? reconstruct_subblocks(macroblock, site)
                                                         : reconstruct_whole_y(macroblock, site);
    for (size_t plane = 0; plane < 2; plane++)
        clamped |= reconstruct_chroma(macroblock, site, plane);
    if (macroblock->coded)
        memset(macroblock->levels, 0, sizeof macroblock->levels);
    return clamped;
}
