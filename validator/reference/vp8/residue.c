#include "reference/vp8/residue.h"

#include "reference/vp8/plane.h"

/* RFC 6386 14.1, 14.3 and 14.4 keep their results in 16 signed bits. What does not fit wraps. */
static int16_t in_16_bits(int32_t value)
{
    const int32_t low_bits = value & 0xffff;
    return (int16_t)(low_bits <= INT16_MAX ? low_bits : low_bits - 0x10000);
}

/* ---- RFC 6386 14.1, dequantization ---- */

struct factors {
    int dc, ac;
};

/* An index is clamped once, after the segment's value and the delta have both been added. */
static struct factors look_up_factors(int dc_index, int ac_index)
{
    return (struct factors){vp8_dc_qlookup[clamp_to(0, VP8_QUANTIZER_INDICES - 1, dc_index)],
                            vp8_ac_qlookup[clamp_to(0, VP8_QUANTIZER_INDICES - 1, ac_index)]};
}

/* The scaling and the bounds for Y2 and chroma are given only in 20.4. */
static struct factors factors_of_block(const struct quant_indices *quant, int q, unsigned block)
{
    struct factors factors;
    if (block == Y2_BLOCK) {
        factors = look_up_factors(q + quant->y2_dc_delta, q + quant->y2_ac_delta);
        factors.dc *= 2;
        factors.ac = factors.ac * 155 / 100;
        if (factors.ac < 8)
            factors.ac = 8;
    } else if (block >= FIRST_U_BLOCK) {
        factors = look_up_factors(q + quant->uv_dc_delta, q + quant->uv_ac_delta);
        if (factors.dc > 132)
            factors.dc = 132;
    } else {
        factors = look_up_factors(q + quant->y_dc_delta, q);
    }
    return factors;
}

static void dequantize_block(struct bit_reader *frame, struct factors factors, struct block *block)
{
    for (unsigned i = 0; i < VP8_COEFFICIENTS; i++) {
        const int coefficient = block->values[i], factor = i == 0 ? factors.dc : factors.ac;
        block->values[i] = in_16_bits(coefficient * factor);
        if (block->values[i] != coefficient * factor)
            remark_once(frame, RULE_VP8_DEQUANTIZED_OVERFLOW, block->at,
                        "the coefficient %d times its factor %d does not fit 16 signed bits",
                        coefficient, factor);
    }
}

void dequantize_macroblock(struct bit_reader *frame, const struct frame_header *header,
                           struct macroblock *mb)
{
    const int q = segment_value(&header->segmentation, header->quant.y_ac_qi,
                                header->segmentation.quantizer[mb->segment_id]);
    for (unsigned i = 0; i < MB_BLOCKS; i++)
        if (mb->blocks[i].has_tokens)
            dequantize_block(frame, factors_of_block(&header->quant, q, i), &mb->blocks[i]);
}

/* ---- RFC 6386 14.2 to 14.4, the inverse transforms. Shifts to the right round down. ---- */

/* A transform of four values. */
typedef void transform_1d(const int32_t in[4], int32_t out[4]);

/* 14.3. */
static void inverse_wht(const int32_t in[4], int32_t out[4])
{
    const int32_t a1 = in[0] + in[3], b1 = in[1] + in[2];
    const int32_t c1 = in[1] - in[2], d1 = in[0] - in[3];
    out[0] = a1 + b1;
    out[1] = c1 + d1;
    out[2] = a1 - b1;
    out[3] = d1 - c1;
}

/* 14.4: x times sqrt(2) cos(pi / 8). The factor is above 1, so only its fraction is multiplied. */
static int32_t times_cospi8sqrt2(int32_t x)
{
    return x + (x * 20091 >> 16);
}

/* 14.4: x times sqrt(2) sin(pi / 8). */
static int32_t times_sinpi8sqrt2(int32_t x)
{
    return x * 35468 >> 16;
}

/* 14.4. */
static void inverse_dct(const int32_t in[4], int32_t out[4])
{
    const int32_t a1 = in[0] + in[2], b1 = in[0] - in[2];
    const int32_t c1 = times_sinpi8sqrt2(in[1]) - times_cospi8sqrt2(in[3]);
    const int32_t d1 = times_cospi8sqrt2(in[1]) + times_sinpi8sqrt2(in[3]);
    out[0] = a1 + d1;
    out[1] = b1 + c1;
    out[2] = b1 - c1;
    out[3] = a1 - d1;
}

/* Both go down the columns, then along the rows, and divide by 8 with a rounding of their own. */
static inline void transform_2d(transform_1d *transform, int rounding, int16_t *v)
{
    int32_t out[4];
    for (size_t column = 0; column < 4; column++) {
        transform((int32_t[]){v[column], v[4 + column], v[8 + column], v[12 + column]}, out);
        for (size_t row = 0; row < 4; row++)
            v[4 * row + column] = in_16_bits(out[row]);
    }
    for (size_t row = 0; row < 4; row++) {
        transform((int32_t[]){v[4 * row], v[4 * row + 1], v[4 * row + 2], v[4 * row + 3]}, out);
        for (size_t column = 0; column < 4; column++)
            v[4 * row + column] = in_16_bits((out[column] + rounding) >> 3);
    }
}

/* 14.2: Y2 comes first, since it yields the DC coefficient of each Y block. */
void invert_macroblock_transforms(struct macroblock *mb)
{
    if (has_y2(mb)) {
        int16_t *y2 = mb->blocks[Y2_BLOCK].values;
        transform_2d(inverse_wht, 3, y2);
        for (unsigned i = 0; i < 16; i++)
            mb->blocks[FIRST_Y_BLOCK + i].values[0] = y2[i];
    }
    for (unsigned i = 0; i < Y2_BLOCK; i++)
        transform_2d(inverse_dct, 4, mb->blocks[i].values);
}
