/* The portable kernels, but for unfiltering, and the choice among the versions. */
#include "fast/png/kernels.h"

#include "fast/cpu.h"
#include "fast/png/adler.h"
#include "fast/words.h"

#define TARGET

/* Each load ends where the next store begins, or earlier, so it sees only finished bytes. */
SPECIALIZED void copy_match(uint8_t *out, size_t distance, size_t length)
{
    const uint8_t *from = out - distance, *end = out + length;
    if (distance >= 16) {
        do {
            memcpy(out, from, 16);
            memcpy(out + 16, from + 16, 16);
            out += 32, from += 32;
        } while (out < end);
    } else if (distance >= 8) {
        do {
            memcpy(out, from, 8);
            memcpy(out + 8, from + 8, 8);
            out += 16, from += 16;
        } while (out < end);
    } else {
        /* Fills a word with the period, and steps by the whole periods that a word holds. */
        static const struct {
            uint64_t spread;
            size_t step;
        } periods[8] = {{0, 0},
                        {0x0101010101010101, 8},
                        {0x0001000100010001, 8},
                        {0x0001000001000001, 6},
                        {0x0000000100000001, 8},
                        {0x0000010000000001, 5},
                        {0x0001000000000001, 6},
                        {0x0100000000000001, 7}};
        const uint64_t period = load_le64(out - 8) >> (64 - 8 * distance);
        const uint64_t word = period * periods[distance].spread;
        const size_t step = periods[distance].step;
        do {
            for (unsigned i = 0; i < 4; i++, out += step)
                store_le(out, word, 8);
        } while (out < end);
    }
}

#include "fast/png/symbol_loop.h"

static void expand_grey(uint8_t *restrict out, const uint8_t *restrict in, size_t width)
{
    for (size_t x = 0; x < width; x++)
        store_le(out + 4 * x, in[x] * 0x010101U | 0xff000000U, 4);
}

static void expand_grey_alpha(uint8_t *restrict out, const uint8_t *restrict in, size_t width)
{
    for (size_t x = 0; x < width; x++)
        store_le(out + 4 * x, in[2 * x] * 0x010101U | (uint32_t)in[2 * x + 1] << 24, 4);
}

/* A sample is 257 * high + (low - high), so the nearest multiple of 257 is at most a step away. */
static void narrow_rgba16(uint8_t *restrict out, const uint8_t *restrict in, size_t width)
{
    for (size_t i = 0; i < 4 * width; i++) {
        const int high = in[2 * i], low = in[2 * i + 1];
        out[i] = (uint8_t)(high + (low - high > 128) - (high - low > 128));
    }
}

const struct png_kernels fast_png_portable = {
    .decode_symbols = decode_symbols,
    .copy_match = copy_match,
    .adler = fast_adler,
    .unfilter = fast_unfilter_band,
    .expand_grey = expand_grey,
    .expand_grey_alpha = expand_grey_alpha,
    .narrow_rgba16 = narrow_rgba16,
};

const struct png_kernels *fast_png_kernels(enum pixvet_simd wanted)
{
    switch (usable_simd(wanted)) {
#if defined(FAST_HAS_X86)
    case PIXVET_SIMD_SSE41:
        return &fast_png_sse41;
    case PIXVET_SIMD_AVX2:
        return &fast_png_avx2;
#elif defined(FAST_HAS_NEON)
    case PIXVET_SIMD_NEON:
        return &fast_png_neon;
#endif
    default:
        return &fast_png_portable;
    }
}
