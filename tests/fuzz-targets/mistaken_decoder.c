/* The installed example, which the test copies to example.h, with the mistake that MISTAKE names.
 */
#define decoder_under_test sound_still
#define decoder_frame_under_test sound_frame
#include "example.h"
#undef decoder_under_test
#undef decoder_frame_under_test

enum mistake {
    NONE, /* it only takes liberties that are allowed */
    SECOND_FRAME,
    ROW_300,
    LOW_BYTE,
    SWAPPED_CHROMA,
};

/* Takes one byte of each 16-bit sample, in place of rounding. */
static void narrow(const uint8_t *data, size_t size, struct decoder_image *image, size_t byte)
{
    const struct pixvet_input input = pixvet_input_memory(data, size);
    struct pixvet_image *deep;
    pixvet_decode(&input, NULL, PIXVET_STILL_IMAGE, 0, &deep, NULL);
    for (size_t i = 0; deep && deep->depth == 16 && i < deep->size / 2; i++)
        image->rgba[i] = deep->pixels[2 * i + byte];
    pixvet_image_free(deep);
}

enum decoder_answer decoder_under_test(const uint8_t *data, size_t size,
                                       struct decoder_image *image)
{
    const enum decoder_answer answer = sound_still(data, size, image);
    if (answer != DECODER_ACCEPTS)
        return answer;
    if (data[0] != 'R')
        narrow(data, size, image, MISTAKE == LOW_BYTE);
    if (MISTAKE == ROW_300 && image->height > 300)
        image->rgba[(size_t)image->width * 4 * 300 + 3] ^= 0x80;
    const bool is_lossy = size > 16 && memcmp(data + 12, "VP8 ", 4) == 0;
    for (size_t i = 0; is_lossy && i < (size_t)image->width * image->height; i++) {
        uint8_t *pixel = image->rgba + 4 * i, red = pixel[0];
        pixel[1] ^= 1; /* another rounding */
        if (MISTAKE == SWAPPED_CHROMA) {
            pixel[0] = pixel[2];
            pixel[2] = red;
        }
    }
    return answer;
}

enum decoder_answer decoder_frame_under_test(const uint8_t *data, size_t size, uint32_t frame,
                                             struct decoder_image *image)
{
    const uint32_t drawn = MISTAKE == SECOND_FRAME && frame == 1 ? 0 : frame;
    const enum decoder_answer answer = sound_frame(data, size, drawn, image);
    for (size_t i = 0; image->rgba && i < (size_t)image->width * image->height; i++)
        if (image->rgba[4 * i + 3] == 0)
            memset(image->rgba + 4 * i, 0, 3);
    return answer;
}
