/* A grid of values that the page draws over the picture. */
#ifndef WEB_CODING_LAYER_H
#define WEB_CODING_LAYER_H

#include <string.h>

#include "../request.h"

/* The coded image that the layers describe. */
struct coded_image {
    struct request *request;
    uint32_t width, height;
    int64_t left, top; /* On the canvas. */
};

struct layer {
    const char *kind;
    unsigned pass; /* Of Adam7, or 0. */
    uint32_t cell_width, cell_height;
    uint32_t columns, rows;
    float *values; /* Row by row; -1 where nothing was read. NULL if the layer is not in use. */
    size_t next;   /* For layer_append. */
};

/* Covers the image. Without memory it fails the request. */
void layer_open(struct layer *layer, const struct coded_image *image, const char *kind,
                uint32_t cell_width, uint32_t cell_height);
/* For the bits spent: square cells, a few hundred along the longer side at most. */
void layer_open_for_bits(struct layer *layer, const struct coded_image *image, uint32_t least_side);
/* These ignore a layer that is not in use, and a place outside it. x and y are in pixels. */
void layer_append(struct layer *layer, int64_t value);
void layer_set(struct layer *layer, uint64_t x, uint64_t y, int64_t value);
void layer_add(struct layer *layer, uint64_t x, uint64_t y, float amount);
/* Hands it to the page if it is in use, and frees it. */
void layer_close(struct layer *layer, const struct coded_image *image);

static inline bool is_named(const struct pixvet_trace_event *event, const char *name)
{
    return event->name[0] == name[0] && strcmp(event->name, name) == 0;
}

#endif
