/* A working decoder_under_test to copy from. The decoder in it is pixvet's fast one. */
#include <pixvet/pixvet.h>
#include <stdlib.h>
#include <string.h>

#include "decoder.h"

enum decoder_answer decoder_under_test(const uint8_t *data, size_t size,
                                       struct decoder_image *image)
{
    struct pixvet_image *decoded = pixvet_decode_rgba8(data, size);
    if (!decoded)
        return DECODER_REFUSES;
    *image = (struct decoder_image){decoded->width, decoded->height, malloc(decoded->size)};
    if (image->rgba)
        memcpy(image->rgba, decoded->pixels, decoded->size);
    pixvet_image_free(decoded);
    return image->rgba ? DECODER_ACCEPTS : DECODER_SKIPS;
}
