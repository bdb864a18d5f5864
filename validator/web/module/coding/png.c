#include "png.h"

#include "reports/marks.h"

enum {
    LAST_PASS = 7,
    END_OF_BLOCK = 256
};

static uint32_t count_from(uint32_t size, unsigned first, unsigned step)
{
    return size > first ? (size - first - 1) / step + 1 : 0;
}

static uint32_t rows_of_pass(const struct coded_image *image, unsigned pass)
{
    const struct pass_grid *grid = &pass_grids[pass];
    return image->width > grid->left ? count_from(image->height, grid->top, grid->step_y) : 0;
}

/* PNG 9.1: a pass without pixels has no rows. Past the last pass, the result is above LAST_PASS. */
static unsigned pass_after(const struct png_coding *png, const struct coded_image *image,
                           unsigned pass)
{
    do
        pass++;
    while (png->interlaced && pass <= LAST_PASS && rows_of_pass(image, pass) == 0);
    return png->interlaced ? pass : LAST_PASS + 1;
}

static void enter_pass(struct png_coding *png, const struct coded_image *image, unsigned pass)
{
    png->pass = pass;
    png->row = 0;
    if (pass > LAST_PASS)
        return;
    png->pass_width = count_from(image->width, pass_grids[pass].left, pass_grids[pass].step_x);
    png->pass_height = rows_of_pass(image, pass);
    png->row_size = 1 + ((uint64_t)png->pass_width * png->bits_per_pixel + 7) / 8;
}

void png_coding_open(struct png_coding *png, const struct coded_image *image)
{
    /* PNG 6.1, by colour type. */
    static const unsigned samples[8] = {1, 1, 3, 1, 2, 1, 4, 1};
    png->bits_per_pixel = samples[png->color_type % 8] * (png->bit_depth ? png->bit_depth : 1);
    png->filter_pass = png->interlaced;
    enter_pass(png, image, png->interlaced);
    for (unsigned pass = png->pass; pass <= LAST_PASS; pass = pass_after(png, image, pass)) {
        layer_open(&png->filters[pass], image, "filter", image->width, pass_grids[pass].step_y);
        png->filters[pass].pass = pass;
    }
    layer_open_for_bits(&png->bits, image, 1);
}

/* A byte's bits go to the pixels that it is part of; a filter type's go to the first of its row. */
static void spend_on_byte(struct png_coding *png, const struct coded_image *image, float bits)
{
    const struct pass_grid *grid = &pass_grids[png->pass];
    const uint64_t byte = png->byte > 0 ? png->byte - 1 : 0;
    const uint64_t first = 8 * byte / png->bits_per_pixel;
    uint64_t last = (8 * byte + 7) / png->bits_per_pixel;
    last = last < png->pass_width ? last : png->pass_width - 1;
    for (uint64_t column = first; column <= last; column++)
        layer_add(&png->bits, grid->left + column * grid->step_x,
                  grid->top + (uint64_t)png->row * grid->step_y, bits / (float)(last - first + 1));
    if (++png->byte < png->row_size)
        return;
    png->byte = 0;
    if (++png->row == png->pass_height)
        enter_pass(png, image, pass_after(png, image, png->pass));
}

static void finish_symbol(struct png_coding *png, const struct coded_image *image)
{
    for (uint32_t i = 0; i < png->symbol_bytes && png->pass <= LAST_PASS; i++)
        spend_on_byte(png, image, (float)png->symbol_bits / (float)png->symbol_bytes);
    png->symbol_bytes = 0;
    png->symbol_bits = 0;
}

/* RFC 1951 3.2.5: how many bytes a symbol makes, before its extra bits are added. */
static uint32_t bytes_of_symbol(int64_t symbol)
{
    if (symbol <= END_OF_BLOCK || symbol > 285)
        return symbol < END_OF_BLOCK;
    const uint32_t code = (uint32_t)symbol - 257;
    if (symbol == 285)
        return 258;
    return 3 + (code < 8 ? code : (4 + code % 4) << (code / 4 - 1));
}

static void take_filter_type(struct png_coding *png, const struct coded_image *image, int64_t type)
{
    if (png->filter_pass > LAST_PASS)
        return;
    struct layer *filters = &png->filters[png->filter_pass];
    layer_append(filters, type);
    if (filters->next == rows_of_pass(image, png->filter_pass))
        png->filter_pass = pass_after(png, image, png->filter_pass);
}

void png_coding_take(struct png_coding *png, const struct coded_image *image,
                     const struct pixvet_trace_event *field)
{
    if (is_named(field, "literal/length symbol")) {
        finish_symbol(png, image);
        png->symbol_bytes = bytes_of_symbol(field->value);
    } else if (is_named(field, "stored byte")) {
        finish_symbol(png, image);
        png->symbol_bytes = 1;
    } else if (is_named(field, "length extra bits")) {
        png->symbol_bytes += (uint32_t)field->value;
    } else if (!is_named(field, "distance symbol") && !is_named(field, "distance extra bits")) {
        if (is_named(field, "filter type"))
            take_filter_type(png, image, field->value);
        return;
    }
    png->symbol_bits += field->length > 0 ? field->length : 0;
}

void png_coding_close(struct png_coding *png, const struct coded_image *image)
{
    finish_symbol(png, image);
    for (unsigned pass = 0; pass <= LAST_PASS; pass++)
        layer_close(&png->filters[pass], image);
    layer_close(&png->bits, image);
}
