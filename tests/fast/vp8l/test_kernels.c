/*
 * Every SIMD kernel against the portable one, at all widths and alignments. Buffers end with their
 * last pixel, for ASan; without it, guard pixels on both sides show a stray store.
 */
#include "fast/cpu.h"
#include "fast/vp8l/predictor.h"
#include "tests/support/testing.h"

enum {
    ALIGNMENTS = 8,
    WIDEST = 100,
    GUARD = 16,
};

struct trial {
    const struct vp8l_kernels *kernels;
    size_t width, offset, guard;
};

/* The same pixels twice: one copy for the kernel on trial, and one for the portable kernel. */
struct twins {
    uint32_t *actual, *expected;
    size_t size;
};

/* Half of the channels lie at the values where ties, clamps and signs turn. */
static uint32_t random_pixel(void)
{
    static const uint8_t edges[] = {0, 0, 1, 2, 127, 128, 254, 255};
    uint32_t pixel = 0;
    for (int i = 0; i < 4; i++) {
        const uint32_t pick = random_below(512);
        pixel = pixel << 8 | (pick < 256 ? pick : edges[pick % COUNT_OF(edges)]);
    }
    return pixel;
}

static struct twins make_twins(const struct trial *trial, size_t count)
{
    const size_t size = trial->offset + count + trial->guard, bytes = size ? 4 * size : 1;
    const struct twins twins = {malloc(bytes), malloc(bytes), size};
    EXPECT(twins.actual && twins.expected, "no memory");
    for (size_t i = 0; i < size; i++)
        twins.actual[i] = twins.expected[i] = random_pixel();
    return twins;
}

static void compare_and_free(const struct trial *trial, struct twins twins, const char *kernel)
{
    for (size_t i = 0; i < twins.size; i++)
        EXPECT(twins.actual[i] == twins.expected[i], "%s, width %zu, offset %zu, pixel %zu", kernel,
               trial->width, trial->offset, i);
    free(twins.actual);
    free(twins.expected);
}

static void try_conversion(const struct trial *trial, void (*actual)(uint32_t *, size_t),
                           void (*expected)(uint32_t *, size_t), const char *name)
{
    const struct twins row = make_twins(trial, trial->width);
    actual(row.actual + trial->offset, trial->width);
    expected(row.expected + trial->offset, trial->width);
    compare_and_free(trial, row, name);
}

static void try_color(const struct trial *trial)
{
    const size_t rows = 1 + random_below(3), stride = trial->width + random_below(3);
    const uint32_t element = random_pixel() >> 8;
    const struct twins block = make_twins(trial, (rows - 1) * stride + trial->width);
    trial->kernels->undo_color(element, block.actual + trial->offset, trial->width, rows, stride);
    vp8l_portable_kernels.undo_color(element, block.expected + trial->offset, trial->width, rows,
                                     stride);
    compare_and_free(trial, block, "undo_color");
}

/* In place, on pixels that are often all alike. */
static void try_look_up(const struct trial *trial)
{
    uint32_t palette[256];
    for (size_t i = 0; i < COUNT_OF(palette); i++)
        palette[i] = random_pixel();
    const struct twins row = make_twins(trial, trial->width);
    uint32_t *actual = row.actual + trial->offset, *expected = row.expected + trial->offset;
    for (size_t i = 1; i < trial->width; i++)
        if (random_below(32))
            actual[i] = expected[i] = actual[i - 1];
    trial->kernels->look_up(palette, actual, actual, trial->width);
    vp8l_portable_kernels.look_up(palette, expected, expected, trial->width);
    compare_and_free(trial, row, "look_up");
}

static void try_span(const struct trial *trial, enum vp8l_mode mode)
{
    const size_t first = trial->offset + 1;
    const struct twins row = make_twins(trial, trial->width + 1);
    const struct twins top = make_twins(trial, trial->width + 2);
    trial->kernels->predict_span(mode, row.actual + first, top.actual + first, trial->width);
    vp8l_portable_kernels.predict_span(mode, row.expected + first, top.expected + first,
                                       trial->width);
    compare_and_free(trial, row, "predict_span");
    compare_and_free(trial, top, "predict_span's top row");
}

static size_t waves;
static const struct vp8l_kernels *counted_kernels;

static void count_wave(const struct vp8l_band *band, const struct vp8l_tiles *modes,
                       const uint32_t *top, size_t begin, size_t end)
{
    waves++;
    counted_kernels->predict_wave(band, modes, top, begin, end);
}

/* The wave has no portable twin, so whole bands are compared. */
static void try_band(const struct trial *trial, unsigned tile_bits)
{
    const uint32_t width = (uint32_t)trial->width, y = VP8L_BAND_ROWS * (1 + random_below(2));
    const uint32_t rows = random_below(4) ? VP8L_BAND_ROWS : 1 + random_below(VP8L_BAND_ROWS);
    struct vp8l_tiles modes = {.width = vp8l_shrink(width, tile_bits),
                               .height = vp8l_shrink(y + rows, tile_bits),
                               .bits = tile_bits};
    modes.entries = calloc((size_t)modes.width * modes.height, sizeof *modes.entries);
    EXPECT(modes.entries, "no memory");
    for (size_t i = 0; i < (size_t)modes.width * modes.height; i++)
        modes.entries[i] = random_below(VP8L_MODES);
    vp8l_index_tiles(&modes, 0, 0xff);

    struct vp8l_kernels counting = *trial->kernels;
    counted_kernels = trial->kernels;
    counting.predict_wave = count_wave;
    const struct twins band = make_twins(trial, (size_t)width * rows);
    const struct twins above = make_twins(trial, trial->width + 1);
    vp8l_undo_predictor(&counting, &(struct vp8l_band){band.actual + trial->offset, width, y, rows},
                        &modes, above.actual + trial->offset);
    vp8l_undo_predictor(&vp8l_portable_kernels,
                        &(struct vp8l_band){band.expected + trial->offset, width, y, rows}, &modes,
                        above.expected + trial->offset);
    compare_and_free(trial, band, "predict_wave");
    compare_and_free(trial, above, "predict_wave's top row");
    free(modes.entries);
}

/* The answer is known, so this one tries the portable kernel too. */
static void try_alpha(const struct trial *trial)
{
    const struct twins row = make_twins(trial, trial->width);
    const uint32_t expected = random_below(2) ? VP8L_OPAQUE_BLACK : 0;
    uint32_t *pixels = row.actual + trial->offset;
    for (size_t i = 0; i < trial->width; i++)
        row.expected[trial->offset + i] = pixels[i] = pixels[i] >> 8 | expected;
    EXPECT(!trial->kernels->any_alpha_differs(pixels, trial->width, expected), "none differs");
    for (size_t i = 0; i < trial->width; i++) {
        const uint32_t flip = 1U << (24 + random_below(8));
        pixels[i] ^= flip;
        EXPECT(trial->kernels->any_alpha_differs(pixels, trial->width, expected), "pixel %zu", i);
        pixels[i] ^= flip;
    }
    compare_and_free(trial, row, "any_alpha_differs");
}

static void try_all(const struct trial *trial)
{
    const struct vp8l_kernels *actual = trial->kernels, *portable = &vp8l_portable_kernels;
    try_alpha(trial);
    if (actual == portable)
        return;
    try_conversion(trial, actual->add_green, portable->add_green, "add_green");
    try_conversion(trial, actual->to_rgba, portable->to_rgba, "to_rgba");
    try_conversion(trial, actual->add_green_to_rgba, portable->add_green_to_rgba,
                   "add_green_to_rgba");
    try_color(trial);
    try_look_up(trial);
    for (enum vp8l_mode mode = 0; mode < VP8L_MODES; mode++)
        try_span(trial, mode);
    for (unsigned tile_bits = 2; tile_bits <= 5 && trial->width; tile_bits++)
        try_band(trial, tile_bits);
}

int main(void)
{
    for (enum pixvet_simd level = PIXVET_SIMD_NONE; level <= PIXVET_SIMD_NEON; level++) {
        if (usable_simd(level) != level)
            continue;
        struct trial trial = {.kernels = vp8l_kernels_for(level)};
        waves = 0;
        for (trial.width = 0; trial.width <= WIDEST; trial.width++)
            for (trial.offset = 0; trial.offset < ALIGNMENTS; trial.offset++)
                for (trial.guard = 0; trial.guard <= GUARD; trial.guard += GUARD)
                    try_all(&trial);
        EXPECT(level == PIXVET_SIMD_NONE || waves > 1000, "only %zu waves", waves);
        printf("level %d agrees\n", level);
    }
    return 0;
}
