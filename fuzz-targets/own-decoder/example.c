/* A working decoder_under_test to copy from. The decoder in it is pixvet's fast one. */
#include <pixvet/pixvet.h>
#include <stdlib.h>
#include <string.h>

#include "decoder.h"

static enum decoder_answer decode(const uint8_t *data, size_t size, int64_t frame,
                                  struct decoder_image *image)
{
    const struct pixvet_input input = pixvet_input_memory(data, size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = PIXVET_ENGINE_FAST;
    struct pixvet_image *decoded;
    pixvet_decode(&input, &options, frame, PIXVET_DECODE_8_BITS, &decoded, NULL);
    if (!decoded)
        return DECODER_REFUSES;
    *image = (struct decoder_image){decoded->width, decoded->height, malloc(decoded->size)};
    if (image->rgba)
        memcpy(image->rgba, decoded->pixels, decoded->size);
    pixvet_image_free(decoded);
    return image->rgba ? DECODER_ACCEPTS : DECODER_SKIPS;
}

enum decoder_answer decoder_under_test(const uint8_t *data, size_t size,
                                       struct decoder_image *image)
{
    return decode(data, size, PIXVET_STILL_IMAGE, image);
}

enum decoder_answer decoder_frame_under_test(const uint8_t *data, size_t size, uint32_t frame,
                                             struct decoder_image *image)
{
    return decode(data, size, frame, image);
}
