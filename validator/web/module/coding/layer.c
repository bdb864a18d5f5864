#include "layer.h"

#include <errno.h>
#include <stdlib.h>

#include "../calls.h"

enum {
    MOST_CELLS_ACROSS = 256
};

static uint32_t cells_for(uint32_t pixels, uint32_t side)
{
    return pixels / side + (pixels % side != 0);
}

static size_t cell_count(const struct layer *layer)
{
    return (size_t)layer->columns * layer->rows;
}

void layer_open(struct layer *layer, const struct coded_image *image, const char *kind,
                uint32_t cell_width, uint32_t cell_height)
{
    if (layer->values || image->width == 0 || image->height == 0)
        return;
    *layer = (struct layer){.kind = kind,
                            .cell_width = cell_width,
                            .cell_height = cell_height,
                            .columns = cells_for(image->width, cell_width),
                            .rows = cells_for(image->height, cell_height)};
    if ((uint64_t)layer->columns * layer->rows <= SIZE_MAX / sizeof *layer->values)
        layer->values = malloc(cell_count(layer) * sizeof *layer->values);
    if (!layer->values)
        sink_fail(&image->request->out, ENOMEM);
    for (size_t i = 0; layer->values && i < cell_count(layer); i++)
        layer->values[i] = -1;
}

void layer_open_for_bits(struct layer *layer, const struct coded_image *image, uint32_t least_side)
{
    const uint32_t longer = image->width > image->height ? image->width : image->height;
    uint32_t side = least_side;
    while (cells_for(longer, side) > MOST_CELLS_ACROSS)
        side *= 2;
    layer_open(layer, image, "bits", side, side);
}

void layer_append(struct layer *layer, int64_t value)
{
    if (layer->values && layer->next < cell_count(layer))
        layer->values[layer->next++] = (float)value;
}

static float *cell_at(const struct layer *layer, uint64_t x, uint64_t y)
{
    if (!layer->values)
        return NULL;
    const uint64_t column = x / layer->cell_width, row = y / layer->cell_height;
    return column < layer->columns && row < layer->rows
               ? &layer->values[row * layer->columns + column]
               : NULL;
}

void layer_set(struct layer *layer, uint64_t x, uint64_t y, int64_t value)
{
    float *cell = cell_at(layer, x, y);
    if (cell)
        *cell = (float)value;
}

void layer_add(struct layer *layer, uint64_t x, uint64_t y, float amount)
{
    float *cell = cell_at(layer, x, y);
    if (cell)
        *cell = *cell < 0 ? amount : *cell + amount;
}

void layer_close(struct layer *layer, const struct coded_image *image)
{
    struct json *json = &image->request->json;
    if (!layer->values)
        return;
    host_take(layer->values, cell_count(layer) * sizeof *layer->values);
    json_object(json, NULL);
    json_string(json, "kind", layer->kind);
    json_count(json, "pass", layer->pass);
    json_integer(json, "x", image->left);
    json_integer(json, "y", image->top);
    json_count(json, "width", image->width);
    json_count(json, "height", image->height);
    json_count(json, "cellWidth", layer->cell_width);
    json_count(json, "cellHeight", layer->cell_height);
    json_count(json, "columns", layer->columns);
    json_close(json);
    free(layer->values);
    layer->values = NULL;
}
