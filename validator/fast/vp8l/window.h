/* Room for an image that is not kept: a band of rows, and what its copies can reach. */
#ifndef FAST_VP8L_WINDOW_H
#define FAST_VP8L_WINDOW_H

#include "fast/vp8l/image_state.h"

/* Once the image's groups have been read. */
bool vp8l_open_window(struct vp8l_arena *arena, struct vp8l_image *image);

/* Before each band: makes room for it, by moving the history to the front if need be. */
void vp8l_slide_window(struct vp8l_image *image);

/* A row of the band that has just been read. */
static inline uint32_t *vp8l_row_in_window(const struct vp8l_image *image, uint32_t y)
{
    return image->next - image->x - (size_t)(image->y - y) * image->width;
}

#endif
