#include "fast/vp8l/image.h"

#include "constants.h"
#include "core/budget.h"
#include "core/cancel.h"
#include "fast/vp8l/kernels.h"
#include "fast/vp8l/window.h"

/* RFC 9649 3.6.2.3. */
static bool read_cache_bits(struct vp8l_decoder *decoder, struct vp8l_image *image)
{
    if (!vp8l_top_up(&decoder->bits))
        return false;
    if (!vp8l_take(&decoder->bits, 1))
        return true;
    image->cache_bits = vp8l_take(&decoder->bits, 4);
    return image->cache_bits >= 1 && image->cache_bits <= VP8L_MAX_CACHE_BITS;
}

/* RFC 9649 3.6.2.2.1: the farthest neighbour is 7 rows up and 8 columns to the left. */
static size_t reach_of(const struct vp8l_group *group, uint32_t width)
{
    const size_t neighbor = (size_t)7 * width + 8;
    return group->distance_limit > VP8L_NEIGHBORS + neighbor
               ? group->distance_limit - VP8L_NEIGHBORS
               : neighbor;
}

static void note_used_group(struct vp8l_image *image, const struct vp8l_group *group, bool is_first)
{
    const uint32_t alpha = group->fixed & VP8L_OPAQUE_BLACK;
    image->alpha_varies |= group->shape == VP8L_SHAPE_ALL || (!is_first && alpha != image->alpha);
    image->alpha = alpha;
    image->takes_bits |= group->shape != VP8L_SHAPE_CONSTANT;
}

static bool read_groups(struct vp8l_decoder *decoder, struct vp8l_image *image, size_t count,
                        const uint64_t *pixel_counts)
{
    image->groups = vp8l_reserve(&decoder->arena, count, sizeof *image->groups);
    if (!image->groups)
        return false;
    for (size_t i = 0, used = 0; i < count; i++) {
        if (!may_go_on(decoder->arena.session, VP8L_MAX_ALPHABET) ||
            !vp8l_read_group(decoder, image->cache_bits, pixel_counts[i], count == 1,
                             &image->groups[i]))
            return false;
        image->reach = larger_size(image->reach, reach_of(&image->groups[i], image->width));
        if (pixel_counts[i])
            note_used_group(image, &image->groups[i], used++ == 0);
    }
    if (image->cache_bits)
        memset(decoder->cache, 0,
               (VP8L_FIRST_CACHE_SYMBOL + (1U << image->cache_bits)) * sizeof *decoder->cache);
    return true;
}

static bool charge_groups(struct vp8l_decoder *decoder, size_t count)
{
    if (!vp8l_top_up(&decoder->bits))
        return false;
    decoder->refused = !charge(decoder->arena.session, LIMIT_PREFIX_GROUPS, count);
    return !decoder->refused;
}

static bool read_only_group(struct vp8l_decoder *decoder, struct vp8l_image *image)
{
    const uint64_t pixel_count = (uint64_t)image->width * image->height;
    return charge_groups(decoder, 1) && read_groups(decoder, image, 1, &pixel_count);
}

/* RFC 9649 3.7.2.2. */
static bool read_mapped_groups(struct vp8l_decoder *decoder, struct vp8l_image *image)
{
    struct vp8l_tiles *map = &image->group_map;
    if (!vp8l_read_tiles(decoder, image->width, image->height, 8, 0xffff, map))
        return false;
    const size_t count = (size_t)map->largest + 1;
    if (!charge_groups(decoder, count))
        return false;

    uint64_t *pixel_counts = vp8l_reserve(&decoder->arena, count, sizeof *pixel_counts);
    if (!pixel_counts)
        return false;
    memset(pixel_counts, 0, count * sizeof *pixel_counts);
    for (size_t i = 0; i < (size_t)map->width * map->height;) {
        const struct vp8l_span span = vp8l_span_at(map->entries, 0, i, SIZE_MAX);
        pixel_counts[span.value] += (uint64_t)span.count << 2 * map->bits;
        i += span.count;
    }
    return read_groups(decoder, image, count, pixel_counts);
}

bool vp8l_open_argb_image(struct vp8l_decoder *decoder, uint32_t width, uint32_t height,
                          struct vp8l_image *image)
{
    *image = (struct vp8l_image){.width = width, .height = height};
    if (!read_cache_bits(decoder, image))
        return false;
    if (vp8l_take(&decoder->bits, 1))
        return read_mapped_groups(decoder, image);
    return read_only_group(decoder, image);
}

bool vp8l_read_rows(struct vp8l_decoder *decoder, struct vp8l_image *image, uint32_t row)
{
    const uint32_t rows_between_polls = WORK_BETWEEN_POLLS / image->width + 1;
    while (image->y < row) {
        const uint32_t rows = (uint32_t)smaller_size(row - image->y, rows_between_polls);
        if (!decoder->kernels->read_pixels(decoder, image, image->y + rows) ||
            !may_go_on(decoder->arena.session, (uint64_t)rows * image->width))
            return false;
    }
    return true;
}

bool vp8l_read_small_image(struct vp8l_decoder *decoder, uint32_t width, uint32_t height,
                           uint32_t *pixels)
{
    struct vp8l_image image = {.width = width, .height = height};
    image.start = image.next = pixels;
    image.end = pixels + (size_t)width * height;
    return read_cache_bits(decoder, &image) && read_only_group(decoder, &image) &&
           vp8l_read_rows(decoder, &image, height);
}

static unsigned read_tile_bits(struct vp8l_decoder *decoder)
{
    return 2 + vp8l_take(&decoder->bits, 3);
}

bool vp8l_read_tiles(struct vp8l_decoder *decoder, uint32_t width, uint32_t height, unsigned shift,
                     uint32_t mask, struct vp8l_tiles *tiles)
{
    tiles->bits = read_tile_bits(decoder);
    tiles->width = vp8l_shrink(width, tiles->bits);
    tiles->height = vp8l_shrink(height, tiles->bits);
    tiles->entries = vp8l_reserve(&decoder->arena, (uint64_t)tiles->width * tiles->height,
                                  sizeof *tiles->entries);
    if (!tiles->entries ||
        !vp8l_read_small_image(decoder, tiles->width, tiles->height, tiles->entries))
        return false;
    vp8l_index_tiles(tiles, shift, mask);
    return true;
}

static uint32_t largest_green(const uint32_t *pixels, size_t count)
{
    uint8_t largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = (uint8_t)(pixels[i] >> 8) > largest ? (uint8_t)(pixels[i] >> 8) : largest;
    return largest;
}

bool vp8l_skim_tiles(struct vp8l_decoder *decoder, uint32_t width, uint32_t height,
                     uint32_t green_limit)
{
    const unsigned bits = read_tile_bits(decoder);
    struct vp8l_image image = {.width = vp8l_shrink(width, bits),
                               .height = vp8l_shrink(height, bits)};
    if (!read_cache_bits(decoder, &image) || !read_only_group(decoder, &image))
        return false;
    if (!image.takes_bits)
        return largest_green(&image.groups->fixed, 1) < green_limit && vp8l_top_up(&decoder->bits);
    if (!vp8l_open_window(&decoder->arena, &image))
        return false;
    for (uint32_t y = 0; y < image.height; y += VP8L_BAND_ROWS) {
        const uint32_t rows = (uint32_t)smaller_size(VP8L_BAND_ROWS, image.height - y);
        vp8l_slide_window(&image);
        if (!vp8l_read_rows(decoder, &image, y + rows) ||
            largest_green(vp8l_row_in_window(&image, y), (size_t)rows * image.width) >= green_limit)
            return false;
    }
    return true;
}
