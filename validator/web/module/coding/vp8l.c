#include "vp8l.h"

enum {
    FIRST_LENGTH_SYMBOL = 256,
    FIRST_CACHE_SYMBOL = 280
};

static void finish_symbol(struct vp8l_coding *vp8l, const struct coded_image *image)
{
    const uint32_t bundle = 1U << vp8l->width_bits;
    const uint32_t coded_width = (image->width + bundle - 1) / bundle;
    for (uint32_t i = 0; i < vp8l->symbol_pixels; i++, vp8l->done++)
        layer_add(&vp8l->bits, vp8l->done % coded_width * bundle, vp8l->done / coded_width,
                  (float)vp8l->symbol_bits / (float)vp8l->symbol_pixels);
    vp8l->symbol_pixels = 0;
    vp8l->symbol_bits = 0;
}

/* RFC 9649 3.6.2.2: how many pixels a symbol makes, before its extra bits are added. */
static uint32_t pixels_of_symbol(int64_t symbol)
{
    if (symbol < FIRST_LENGTH_SYMBOL || symbol >= FIRST_CACHE_SYMBOL)
        return 1;
    const uint32_t prefix = (uint32_t)symbol - FIRST_LENGTH_SYMBOL;
    return 1 + (prefix < 4 ? prefix : (2 + prefix % 2) << (prefix / 2 - 1));
}

static void take_pixel_field(struct vp8l_coding *vp8l, const struct coded_image *image,
                             const struct pixvet_trace_event *field)
{
    if (is_named(field, "green, length or cache symbol")) {
        finish_symbol(vp8l, image);
        vp8l->symbol_pixels = pixels_of_symbol(field->value);
    } else if (is_named(field, "length extra bits")) {
        vp8l->symbol_pixels += (uint32_t)field->value;
    }
    vp8l->symbol_bits += field->length > 0 ? field->length : 0;
}

/* RFC 9649 3.5.4: blocks that are read after a colour table count in bundles across. */
static void append_block(const struct vp8l_coding *vp8l, const struct coded_image *image,
                         struct layer *layer, const char *kind, int64_t value)
{
    layer_open(layer, image, kind, 1U << (vp8l->size_bits + vp8l->width_bits),
               1U << vp8l->size_bits);
    layer_append(layer, value);
}

static void take_group(struct vp8l_coding *vp8l, const struct coded_image *image,
                       const struct pixvet_trace_event *group)
{
    if (is_named(group, "ARGB image"))
        vp8l->argb_depth = group->depth;
    if (vp8l->argb_depth == 0 || group->depth != vp8l->argb_depth + 1 || !is_named(group, "pixels"))
        return;
    vp8l->in_argb_pixels = true;
    layer_open_for_bits(&vp8l->bits, image, 1U << vp8l->width_bits);
    /* RFC 9649 3.7.2.2: without an entropy image, one group serves all pixels. */
    if (!vp8l->groups.values) {
        layer_open(&vp8l->groups, image, "group", image->width, image->height);
        layer_append(&vp8l->groups, 0);
    }
}

void vp8l_coding_take(struct vp8l_coding *vp8l, const struct coded_image *image,
                      const struct pixvet_trace_event *event)
{
    if (event->kind == PIXVET_TRACE_GROUP)
        take_group(vp8l, image, event);
    else if (vp8l->in_argb_pixels)
        take_pixel_field(vp8l, image, event);
    else if (is_named(event, "prediction mode"))
        append_block(vp8l, image, &vp8l->modes, "predictor", event->value);
    else if (is_named(event, "meta prefix code"))
        append_block(vp8l, image, &vp8l->groups, "group", event->value);
    else if (is_named(event, "size_bits - 2") || is_named(event, "prefix_bits - 2"))
        vp8l->size_bits = (unsigned)event->value + 2;
    else if (is_named(event, "color_table_size - 1"))
        vp8l->width_bits = event->value < 2 ? 3 : event->value < 4 ? 2 : event->value < 16;
}

void vp8l_coding_close(struct vp8l_coding *vp8l, const struct coded_image *image)
{
    finish_symbol(vp8l, image);
    layer_close(&vp8l->modes, image);
    layer_close(&vp8l->groups, image);
    layer_close(&vp8l->bits, image);
}
