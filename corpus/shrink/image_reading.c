/* The reference decodes each stream alone, in a small file made for it, and salvages what it can.
 */
#include "draft_image.h"

#include "corpus/shrink/anatomy/tracing.h"
#include "corpus/shrink/anatomy/vp8l_plan.h"
#include "corpus/writers/riff_writer.h"
#include "corpus/writers/vp8/writer.h"

enum {
    STAND_IN_SIDE = 8, /* For an image that is too large, and most likely a faulty one. */
    MAX_WEBP_SIDE = 16383,
};

static struct draft_image *new_image(struct pool *pool, enum image_kind kind, uint32_t width,
                                     uint32_t height)
{
    struct draft_image *image = pool_take(pool, 1, sizeof *image);
    const bool fits = width && height && (uint64_t)width * height <= ANATOMY_MAX_PIXELS;
    *image = (struct draft_image){kind, fits ? width : STAND_IN_SIDE,
                                  .height = fits ? height : STAND_IN_SIDE};
    image->cells = pool_take(pool, (size_t)image->width * image->height, sizeof *image->cells);
    return image;
}

static void decode_cells(struct draft_image *image, const struct buf *file)
{
    const struct pixvet_input input = pixvet_input_memory(file->data, file->size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.max_pixels = cell_count(image);
    struct pixvet_image *decoded;
    pixvet_decode(&input, &options, PIXVET_STILL_IMAGE, PIXVET_DECODE_SALVAGE, &decoded, NULL);
    if (decoded && decoded->width == image->width && decoded->height == image->height) {
        const uint8_t *next = decoded->pixels;
        for (size_t i = 0; i < 4 * cell_count(image); i++, next += decoded->depth / 8)
            image->cells[i / 4].samples[i % 4] =
                (uint16_t)(decoded->depth == 16 ? next[0] << 8 | next[1] : next[0]);
    }
    pixvet_image_free(decoded);
}

/* ---- PNG ---- */

struct scanline_cursor {
    struct draft_image *image;
    unsigned pass; /* A row of the table below. */
    uint32_t row;
};

/* Gives each filter type to the pixels of its scanline. */
static void follow_scanlines(void *user, const struct pixvet_trace_event *event)
{
    static const struct {
        uint8_t x, y, across, down;
    } passes[] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                  {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}, {0, 0, 1, 1}};
    struct scanline_cursor *cursor = user;
    const struct draft_image *image = cursor->image;
    if (!is_field(event, "filter type"))
        return;
    for (; cursor->pass < (image->interlaced ? 7U : 8U); cursor->pass++, cursor->row = 0) {
        const size_t y = passes[cursor->pass].y + (size_t)cursor->row * passes[cursor->pass].down;
        if (y >= image->height || passes[cursor->pass].x >= image->width)
            continue;
        for (size_t x = passes[cursor->pass].x; x < image->width; x += passes[cursor->pass].across)
            image->cells[y * image->width + x].mode = event->value < 5 ? (uint8_t)event->value : 0;
        cursor->row++;
        return;
    }
}

static struct draft_image *read_png(const struct chunk_file *file, const struct file_chunk *chunk,
                                    uint32_t width, uint32_t height)
{
    const struct file_chunk *header = chunk_file_find(file, "IHDR", 13);
    const struct raster_format *format = NULL;
    for (size_t i = 0; header && i < COUNT_OF(raster_formats); i++)
        if (raster_formats[i].depth == header->data.bytes[8] &&
            raster_formats[i].type == header->data.bytes[9])
            format = &raster_formats[i];
    if (!format)
        return NULL;
    struct draft_image *image = new_image(file->pool, IMAGE_PNG, width, height);
    image->format = *format;
    image->interlaced = header->data.bytes[12] == 1;

    /* Indices read as greys keep their values. */
    const struct raster shape = {
        file->pool,    image->width,
        image->height, format->type == RASTER_INDEXED ? RASTER_GREY : format->type,
        format->depth, .interlaced = image->interlaced};
    const struct buf *alone =
        png_file(&shape, buf_of(file->pool, chunk->data.bytes, chunk->data.size), 0);
    decode_cells(image, alone);
    for (struct cell *cell = image->cells; cell < image->cells + cell_count(image); cell++) {
        if (format->depth < 8)
            cell->samples[0] >>= 8 - format->depth;
        if (format->type == RASTER_GREY_ALPHA)
            cell->samples[1] = cell->samples[3];
    }
    struct scanline_cursor cursor = {image, image->interlaced ? 0 : 7, 0};
    trace_file(run_of(alone), PIXVET_TRACE_BLOCKS, UINT64_MAX, follow_scanlines, &cursor);
    return image;
}

/* ---- WebP ---- */

static uint32_t element_at(const struct element_grid *grid, size_t x, size_t y)
{
    return grid->elements
               ? grid->elements[(y >> grid->y_bits) * grid->columns + (x >> grid->x_bits)]
               : 0;
}

static void take_plan(struct draft_image *image, const struct vp8l_plan *plan)
{
    image->lossless = plan->options;
    for (size_t i = 0;
         plan->width == image->width && plan->height == image->height && i < cell_count(image);
         i++) {
        const size_t x = i % image->width, y = i / image->width;
        image->cells[i].mode =
            (uint8_t)((element_at(&plan->grids[PREDICTING], x, y) >> 8 & 0xff) % 14);
        for (unsigned part = 0; part < 3; part++)
            image->cells[i].color_element[part] =
                (uint8_t)(element_at(&plan->grids[CROSS_COLOR], x, y) >> 8 * part);
    }
}

static struct draft_image *read_lossless(struct pool *pool, struct byte_run stream)
{
    const struct vp8l_plan plan = vp8l_plan_of(pool, stream);
    struct draft_image *image = new_image(pool, IMAGE_LOSSLESS, plan.width, plan.height);
    decode_cells(image, lossless_file(buf_of(pool, stream.bytes, stream.size)));
    take_plan(image, &plan);
    return image;
}

static struct draft_image *read_alpha(struct pool *pool, struct byte_run data, uint32_t width,
                                      uint32_t height)
{
    if (!data.size || width > MAX_WEBP_SIDE || height > MAX_WEBP_SIDE)
        return NULL;
    struct draft_image *image = new_image(pool, IMAGE_ALPHA, width, height);
    image->alpha_header = data.bytes[0];
    struct buf *chunks = buf_new(pool);
    put_riff_chunk(chunks, "VP8X", vp8x_data(pool, HAS_ALPHA, image->width, image->height));
    put_riff_chunk(chunks, "ALPH", buf_of(pool, data.bytes, data.size));
    put_riff_chunk(chunks, "VP8 ", keyframe_data(keyframe_new(pool, image->width, image->height)));
    decode_cells(image, riff_file(chunks));
    if (image->alpha_header % 4) {
        const struct vp8l_plan plan =
            vp8l_plan_of(pool, vp8l_of_alph(pool, data, image->width, image->height));
        take_plan(image, &plan);
    }
    return image;
}

static struct draft_image *read_lossy(struct pool *pool, struct byte_run data)
{
    struct keyframe *frame = keyframe_read(pool, data.bytes, data.size, ANATOMY_MAX_PIXELS / 256);
    if (!frame)
        return NULL;
    struct draft_image *image = pool_take(pool, 1, sizeof *image);
    *image = (struct draft_image){IMAGE_LOSSY, frame->width, frame->height, .frame = frame};
    return image;
}

struct draft_image *draft_image_read(const struct chunk_file *file, const struct file_chunk *chunk,
                                     uint32_t width, uint32_t height)
{
    if (file->is_png)
        return chunk_is(chunk, "IDAT") || chunk_is(chunk, "fdAT")
                   ? read_png(file, chunk, width, height)
                   : NULL;
    if (chunk_is(chunk, "VP8L"))
        return read_lossless(file->pool, chunk->data);
    if (chunk_is(chunk, "ALPH"))
        return read_alpha(file->pool, chunk->data, width, height);
    return chunk_is(chunk, "VP8 ") ? read_lossy(file->pool, chunk->data) : NULL;
}
