#include "fast/vp8l/transforms.h"

#include "fast/vp8l/predictor.h"

/* RFC 9649 3.5.1. */
static bool read_predictor(struct vp8l_decoder *decoder, uint32_t height,
                           struct vp8l_transforms *transforms)
{
    struct vp8l_tiles *modes = &transforms->modes;
    if (!vp8l_read_tiles(decoder, transforms->coded_width, height, 8, 0xff, modes) ||
        modes->largest >= VP8L_MODES)
        return false;
    transforms->above =
        vp8l_reserve(&decoder->arena, transforms->coded_width + 1, sizeof *transforms->above);
    return transforms->above != NULL;
}

/* RFC 9649 3.5.4. */
static bool read_palette(struct vp8l_decoder *decoder, struct vp8l_transforms *transforms)
{
    const uint32_t size = 1 + vp8l_take(&decoder->bits, 8);
    uint32_t *palette = vp8l_reserve(&decoder->arena, VP8L_LITERALS, sizeof *palette);
    if (!palette || !vp8l_read_small_image(decoder, size, 1, palette))
        return false;
    for (uint32_t i = 1; i < size; i++)
        palette[i] = vp8l_add_pixels(palette[i], palette[i - 1]);
    memset(palette + size, 0, (VP8L_LITERALS - size) * sizeof *palette);

    transforms->palette = palette;
    transforms->bundle_bits = size <= 2 ? 3 : size <= 4 ? 2 : size <= 16 ? 1 : 0;
    transforms->coded_width = vp8l_shrink(transforms->width, transforms->bundle_bits);
    return true;
}

static bool read_transform_data(struct vp8l_decoder *decoder, enum vp8l_transform kind,
                                uint32_t height, enum vp8l_need need,
                                struct vp8l_transforms *transforms)
{
    const bool is_kept =
        need == VP8L_NEEDS_PIXELS ||
        (need == VP8L_NEEDS_OPACITY && vp8l_palette_may_be_clear(decoder->kernels, transforms));
    if (!is_kept && (kind == VP8L_PREDICTOR || kind == VP8L_COLOR))
        return vp8l_skim_tiles(decoder, transforms->coded_width, height,
                               kind == VP8L_PREDICTOR ? VP8L_MODES : VP8L_LITERALS);
    switch (kind) {
    case VP8L_PREDICTOR:
        return read_predictor(decoder, height, transforms);
    case VP8L_COLOR:
        return vp8l_read_tiles(decoder, transforms->coded_width, height, 0, 0xffffff,
                               &transforms->elements);
    case VP8L_COLOR_INDEXING:
        return read_palette(decoder, transforms);
    default:
        return true;
    }
}

unsigned vp8l_place_of(const struct vp8l_transforms *transforms, enum vp8l_transform kind)
{
    unsigned place = 0;
    while (place < transforms->count && transforms->order[place] != kind)
        place++;
    return place;
}

uint32_t vp8l_opaque_alpha(const struct vp8l_transforms *transforms)
{
    const bool is_residual =
        vp8l_place_of(transforms, VP8L_PREDICTOR) < vp8l_place_of(transforms, VP8L_COLOR_INDEXING);
    return is_residual ? 0 : VP8L_OPAQUE_BLACK;
}

bool vp8l_palette_may_be_clear(const struct vp8l_kernels *kernels,
                               const struct vp8l_transforms *transforms)
{
    const size_t reachable = (size_t)1 << (8 >> transforms->bundle_bits);
    return transforms->palette && kernels->any_alpha_differs(transforms->palette, reachable,
                                                             vp8l_opaque_alpha(transforms));
}

/* The few bits read here follow a top-up: the reader's first, or the one that ends an image. */
bool vp8l_read_transforms(struct vp8l_decoder *decoder, uint32_t width, uint32_t height,
                          enum vp8l_need need, struct vp8l_transforms *transforms)
{
    *transforms = (struct vp8l_transforms){.width = width, .coded_width = width};
    while (vp8l_take(&decoder->bits, 1)) {
        const enum vp8l_transform kind = vp8l_take(&decoder->bits, 2);
        if (vp8l_place_of(transforms, kind) < transforms->count ||
            !read_transform_data(decoder, kind, height, need, transforms))
            return false;
        transforms->order[transforms->count++] = kind;
    }
    return true;
}

SPECIALIZED void put_color(void *row, size_t x, uint32_t color, bool only_green)
{
    if (only_green)
        ((uint8_t *)row)[x] = (uint8_t)(color >> 8);
    else
        ((uint32_t *)row)[x] = color;
}

/*
 * The rows may overlap if `to` ends no later than `from`: then a bundle's pixels never reach the
 * bundles after it, as those need at least as much room as they take up.
 */
SPECIALIZED void look_up_row(const uint32_t *palette, unsigned bundle_bits, const uint32_t *from,
                             void *to, size_t width, bool only_green)
{
    const unsigned bundle = 1U << bundle_bits, index_bits = 8 >> bundle_bits;
    size_t x = 0;
    for (; x + bundle <= width; x += bundle) {
        const uint32_t indices = *from++ >> 8;
        for (unsigned i = 0; i < bundle; i++)
            put_color(to, x + i, palette[vp8l_low_bits(indices >> i * index_bits, index_bits)],
                      only_green);
    }
    for (uint32_t indices = x < width ? *from >> 8 : 0; x < width; x++, indices >>= index_bits)
        put_color(to, x, palette[vp8l_low_bits(indices, index_bits)], only_green);
}

SPECIALIZED void look_up_band(const struct vp8l_transforms *transforms,
                              const struct vp8l_band *band, void *out, bool only_green)
{
    const uint32_t *palette = transforms->palette;
    const size_t width = transforms->width;
    for (size_t row = 0; row < band->rows; row++) {
        const uint32_t *from = band->pixels + row * band->width;
        void *to = (uint8_t *)out + row * width * (only_green ? 1 : sizeof *from);
        /* Constant arguments let the compiler unroll each bundle. */
        if (only_green && transforms->bundle_bits == 0)
            look_up_row(palette, 0, from, to, width, only_green);
        else if (transforms->bundle_bits == 1)
            look_up_row(palette, 1, from, to, width, only_green);
        else if (transforms->bundle_bits == 2)
            look_up_row(palette, 2, from, to, width, only_green);
        else
            look_up_row(palette, 3, from, to, width, only_green);
    }
}

static void undo_color_indexing(const struct vp8l_kernels *kernels,
                                const struct vp8l_transforms *transforms, struct vp8l_band *band,
                                uint32_t *widened)
{
    if (transforms->bundle_bits)
        look_up_band(transforms, band, widened, false);
    else
        kernels->look_up(transforms->palette, band->pixels, widened,
                         (size_t)band->width * band->rows);
    band->pixels = widened;
    band->width = transforms->width;
}

void vp8l_take_greens(const struct vp8l_transforms *indexing, const struct vp8l_band *band,
                      uint8_t *restrict greens)
{
    if (indexing) {
        look_up_band(indexing, band, greens, true);
        return;
    }
    for (size_t i = 0, count = (size_t)band->width * band->rows; i < count; i++)
        put_color(greens, i, band->pixels[i], true);
}

static void undo_color(const struct vp8l_kernels *kernels, const struct vp8l_band *band,
                       const struct vp8l_tiles *elements)
{
    const size_t width = band->width, tile_size = (size_t)1 << elements->bits;
    for (size_t row = 0; row < band->rows; row += tile_size) {
        const uint32_t *entries = vp8l_tile_row(elements, band->y + row);
        const size_t rows = smaller_size(tile_size, band->rows - row);
        for (size_t x = 0; x < width;) {
            const struct vp8l_span span = vp8l_span_at(entries, elements->bits, x, width);
            if (span.value)
                kernels->undo_color(span.value, band->pixels + row * width + x, span.count, rows,
                                    width);
            x += span.count;
        }
    }
}

void vp8l_undo_transforms(const struct vp8l_kernels *kernels,
                          const struct vp8l_transforms *transforms, unsigned begin, unsigned end,
                          struct vp8l_band *band, uint32_t *widened)
{
    for (unsigned place = end; place-- > begin;) {
        switch (transforms->order[place]) {
        case VP8L_PREDICTOR:
            vp8l_undo_predictor(kernels, band, &transforms->modes, transforms->above);
            break;
        case VP8L_COLOR:
            undo_color(kernels, band, &transforms->elements);
            break;
        case VP8L_SUBTRACT_GREEN:
            kernels->add_green(band->pixels, (size_t)band->width * band->rows);
            break;
        default:
            undo_color_indexing(kernels, transforms, band, widened);
        }
    }
}
