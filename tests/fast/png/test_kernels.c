/*
 * Every version of every kernel against the portable one, and that against the specification's own
 * formulas, over all small widths and all alignments. Buffers end where the kernels' contracts say,
 * for ASan, and whole buffers are compared, which shows a stray store without it.
 */
#include <string.h>

#include "fast/cpu.h"
#include "fast/png/kernels.h"
#include "tests/support/testing.h"

enum {
    ALIGNMENTS = 32,
    MAX_WIDTH = 72,
};

static const struct png_kernels *versions[PIXVET_SIMD_NEON]; /* the portable one first */
static size_t version_count;

/* PNG 9.2 and 9.4. */
static int predict(enum row_filter filter, int a, int b, int c)
{
    const int p = a + b - c, pa = abs(p - a), pb = abs(p - b), pc = abs(p - c);
    const int paeth = pa <= pb && pa <= pc ? a : pb <= pc ? b : c;
    return (int[]){0, a, b, (a + b) / 2, paeth}[filter];
}

/* Filters the rows that the band's output holds, so that unfiltering must give them back. */
static void filter_band(const struct band *band, uint8_t *filtered, const uint8_t *filters)
{
    const size_t size = band->pixel_size, wide = unfiltered_size(size);
    EXPECT(wide >= size && wide > 0, "pixels of %zu bytes", size);
    for (size_t y = 0; y < band->rows; y++) {
        uint8_t *row = band->out + y * band->out_stride;
        const uint8_t *above = y ? row - band->out_stride : band->above;
        *filtered++ = filters[y];
        for (size_t i = 0; i < band->width * wide; i++) {
            const int a = i < wide ? 0 : row[i - wide], c = i < wide ? 0 : above[i - wide];
            if (i % wide < size)
                *filtered++ = (uint8_t)(row[i] - predict(filters[y], a, above[i], c));
            else
                row[i] = 255;
        }
    }
}

/* The band's output lies at the end of `expected`, and holds the true pixels. */
static void expect_unfiltered(struct band band, const uint8_t *filters, const uint8_t *expected,
                              size_t out_size)
{
    const size_t lead = ROW_MARGIN + random_below(ALIGNMENTS),
                 offset = (size_t)(band.out - expected);
    uint8_t *filtered =
        random_block(lead + band.rows * (band.width * band.pixel_size + 1) + ROW_MARGIN);
    filter_band(&band, filtered + lead, filters);
    band.filtered = filtered + lead;
    for (size_t v = 0; v < version_count; v++) {
        uint8_t *out = exact_copy(expected, out_size);
        band.out = out + offset;
        for (size_t y = 0; y < band.rows; y++)
            memset(band.out + y * band.out_stride, 0xa5,
                   band.width * unfiltered_size(band.pixel_size));
        versions[v]->unfilter(&band);
        EXPECT(memcmp(out, expected, out_size) == 0,
               "version %zu, %zu rows of %zu pixels of %zu bytes", v, band.rows, band.width,
               band.pixel_size);
        free(out);
    }
    free(filtered);
}

/* Mostly copies of the pixel to the left or above, which is where the kernels take shortcuts. */
static void flatten(const struct band *band, uint8_t *above)
{
    const size_t wide = unfiltered_size(band->pixel_size), rarity = (size_t)8 << random_below(10);
    const bool stripes = random_below(2);
    for (size_t i = wide; !stripes && i < band->width * wide; i++)
        if (random_below(rarity))
            above[i] = above[i - wide];
    for (size_t y = 0; y < band->rows; y++) {
        uint8_t *row = band->out + y * band->out_stride;
        for (size_t i = 0; i < band->width * wide; i++)
            if (random_below(rarity))
                row[i] = (y ? row - band->out_stride : above)[i];
    }
}

static void try_band(size_t pixel_size, size_t width, size_t alignment)
{
    const size_t row_size = width * unfiltered_size(pixel_size);
    struct band band = {.rows = 1 + random_below(2 * BAND_ROWS + 2),
                        .width = width,
                        .pixel_size = pixel_size,
                        .out_stride = row_size + random_below(2) * (size_t)random_below(40)};
    const size_t out_size = alignment + (band.rows - 1) * band.out_stride + row_size;
    uint8_t *expected = random_block(out_size), *above = random_block(row_size);
    band.out = expected + alignment;
    band.above = above;
    if (random_below(2))
        flatten(&band, above);

    uint8_t filters[2 * BAND_ROWS + 2];
    const uint32_t favourite = random_below(5), others = random_below(5);
    for (size_t y = 0; y < band.rows; y++)
        filters[y] = (uint8_t)(random_below(4) < others ? random_below(5) : favourite);
    expect_unfiltered(band, filters, expected, out_size);
    free(expected);
    free(above);
}

static void test_unfiltering(void)
{
    static const size_t pixel_sizes[] = {1, 2, 3, 4, 6, 8};
    for (size_t i = 0; i < COUNT_OF(pixel_sizes); i++) {
        for (size_t alignment = 0; alignment < ALIGNMENTS; alignment++) {
            for (size_t width = 1; width <= MAX_WIDTH; width++)
                try_band(pixel_sizes[i], width, alignment);
            try_band(pixel_sizes[i], 240 + alignment, alignment);
        }
    }
}

/* For one c: rows of (c, b) pairs and of (a, anything) pairs alternate, and meet every (a, b). */
static void test_triples(enum row_filter filter, uint8_t c)
{
    enum {
        PAIRS = 65536 / (BAND_ROWS / 2) / 4,
        ROW_SIZE = PAIRS * 2 * 4,
        OUT_SIZE = BAND_ROWS * ROW_SIZE
    };
    uint8_t *expected = random_block(OUT_SIZE), *above = random_block(ROW_SIZE);
    for (size_t ab = 0; ab < 65536; ab++) {
        uint8_t *corner = expected + ab / 4 / PAIRS * 2 * ROW_SIZE + ab / 4 % PAIRS * 8 + ab % 4;
        corner[0] = c;
        corner[4] = (uint8_t)ab;
        corner[ROW_SIZE] = (uint8_t)(ab >> 8);
    }
    uint8_t filters[BAND_ROWS];
    memset(filters, (int)filter, sizeof filters);
    const struct band band = {.rows = BAND_ROWS,
                              .width = ROW_SIZE / 4,
                              .pixel_size = 4,
                              .above = above,
                              .out = expected,
                              .out_stride = ROW_SIZE};
    expect_unfiltered(band, filters, expected, OUT_SIZE);
    free(expected);
    free(above);
}

static void test_match_copies(void)
{
    enum {
        LOADED_BEFORE = 16,
        EXCESS = 64
    };
    for (size_t distance = 1; distance <= 70; distance++) {
        for (size_t length = 3; length <= 258; length++) {
            const size_t before =
                (distance > LOADED_BEFORE ? distance : LOADED_BEFORE) + length % ALIGNMENTS;
            uint8_t *expected = random_block(before + length + EXCESS);
            for (size_t i = before; i < before + length; i++)
                expected[i] = expected[i - distance];
            for (size_t v = 0; v < version_count; v++) {
                uint8_t *out = exact_copy(expected, before + length + EXCESS);
                memset(out + before, 0xa5, length);
                versions[v]->copy_match(out + before, distance, length);
                EXPECT(memcmp(out, expected, before + length) == 0,
                       "version %zu, distance %zu, length %zu", v, distance, length);
                free(out);
            }
            free(expected);
        }
    }
}

/* Sample i of the RGBA8 that pixels of this size become: grey, grey with alpha, or RGBA16. */
static uint8_t expanded_sample(const uint8_t *in, size_t size, size_t i)
{
    if (size == 8)
        return (uint8_t)(((in[2 * i] << 8 | in[2 * i + 1]) * 255 + 32767) / 65535);
    return i % 4 < 3 ? in[i / 4 * size] : size == 2 ? in[i / 4 * size + 1] : 255;
}

static void expect_expanded(const uint8_t *in, size_t size, size_t width, size_t alignment)
{
    const size_t end = alignment + 4 * width, guard = alignment % 2 * 64;
    uint8_t *expected = random_block(end + guard);
    for (size_t i = 0; i < 4 * width; i++)
        expected[alignment + i] = expanded_sample(in, size, i);
    for (size_t v = 0; v < version_count; v++) {
        const struct png_kernels *kernels = versions[v];
        uint8_t *out = exact_copy(expected, end + guard);
        memset(out + alignment, 0xa5, 4 * width);
        expand_fn *expand = size == 1   ? kernels->expand_grey
                            : size == 2 ? kernels->expand_grey_alpha
                                        : kernels->narrow_rgba16;
        expand(out + alignment, in, width);
        EXPECT(memcmp(out, expected, end + guard) == 0, "version %zu, %zu pixels of %zu bytes", v,
               width, size);
        free(out);
    }
    free(expected);
}

static void test_expansion(void)
{
    static const size_t pixel_sizes[] = {1, 2, 8};
    for (size_t i = 0; i < COUNT_OF(pixel_sizes); i++) {
        for (size_t alignment = 0; alignment < ALIGNMENTS; alignment++) {
            for (size_t width = 0; width <= MAX_WIDTH; width++) {
                const size_t lead = random_below(ALIGNMENTS);
                uint8_t *in = random_block(lead + width * pixel_sizes[i]);
                expect_expanded(in + lead, pixel_sizes[i], width, alignment);
                free(in);
            }
        }
    }
    static uint8_t every_sample[65536 * 2];
    for (size_t i = 0; i < sizeof every_sample; i++)
        every_sample[i] = (uint8_t)(i % 2 ? i / 2 : i / 512);
    expect_expanded(every_sample, 8, sizeof every_sample / 8, 0);
}

/* With any argument, Paeth is tried on all triples of bytes and not on one in 17. */
int main(int argc, char **argv)
{
    (void)argv;
    for (enum pixvet_simd level = PIXVET_SIMD_NONE; level <= PIXVET_SIMD_NEON; level++) {
        if (usable_simd(level) != level)
            continue;
        versions[version_count] = fast_png_kernels(level);
        EXPECT(version_count == 0 || versions[version_count] != versions[version_count - 1],
               "SIMD level %d has no kernels of its own", level);
        version_count++;
    }
    test_unfiltering();
    const unsigned step = argc > 1 ? 1 : 17;
    for (unsigned c = 0; c < 256; c += step)
        test_triples(ROW_PAETH, (uint8_t)c);
    for (enum row_filter filter = ROW_SUB; filter < ROW_PAETH; filter++) /* these ignore c */
        test_triples(filter, 0);
    test_match_copies();
    test_expansion();
    printf("%zu versions agree\n", version_count);
    return 0;
}
