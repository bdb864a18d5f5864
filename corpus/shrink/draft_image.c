#include "draft_image.h"

struct draft_image *draft_image_copy(struct pool *pool, const struct draft_image *image)
{
    struct draft_image *copy = pool_take(pool, 1, sizeof *copy);
    *copy = *image;
    if (image->cells) {
        copy->cells = pool_take(pool, cell_count(image), sizeof *copy->cells);
        memcpy(copy->cells, image->cells, cell_count(image) * sizeof *copy->cells);
    } else {
        struct keyframe moved = *image->frame;
        moved.pool = pool;
        copy->frame = keyframe_copy(&moved);
    }
    return copy;
}

/* Closes the gap in a grid of items, in place. */
static void drop_lines(void *items, size_t item_size, size_t columns, size_t rows, bool of_rows,
                       size_t first, size_t count)
{
    const size_t unit = of_rows ? columns * item_size : item_size,
                 length = of_rows ? rows : columns;
    const size_t before = first * unit, after = (length - first - count) * unit;
    uint8_t *to = items;
    for (size_t line = 0; line < (of_rows ? 1 : rows); line++, to += before + after) {
        const uint8_t *from = (const uint8_t *)items + line * length * unit;
        memmove(to, from, before);
        memmove(to + before, from + before + count * unit, after);
    }
}

void draft_image_drop(struct draft_image *image, bool rows, uint32_t first, uint32_t count)
{
    uint32_t *side = rows ? &image->height : &image->width;
    struct keyframe *frame = image->frame;
    if (!frame) {
        drop_lines(image->cells, sizeof *image->cells, image->width, image->height, rows, first,
                   count);
        *side -= count;
        return;
    }
    /* Only whole macroblocks can go, so as many go as the smaller size has no room for. */
    const uint32_t left = (*side - count + 15) / 16, gone = (*side + 15) / 16 - left;
    drop_lines(frame->macroblocks, sizeof *frame->macroblocks, keyframe_columns(frame),
               keyframe_rows(frame), rows, (first + 8) / 16 < left ? (first + 8) / 16 : left, gone);
    *side -= count;
    frame->width = image->width;
    frame->height = image->height;
}
