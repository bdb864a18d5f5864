#include "tests/generator/peers.h"

#include <webp/decode.h>
#include <webp/demux.h>

#include "fuzz-targets/oracles/libpng_rgba.h"
#include "fuzz-targets/support/harness.h"

static void require_equal(const struct picture *stated, uint8_t *pixels, const char *peer)
{
    const struct pixvet_image image = {.width = stated->width,
                                       .height = stated->height,
                                       .depth = stated->depth,
                                       .pixels = stated->rgba,
                                       .size = stated->size};
    require_same_pixels(&image, "the generator", pixels, peer);
}

static void on_png_error(png_structp png, png_const_charp message)
{
    (void)png;
    harness_fail("libpng refuses the file: %s", message);
}

/* It warns of legal values that it has no use for, such as a gamma near zero. */
static void on_png_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void ask_libpng(const struct random_file *file)
{
    struct libpng_source source = {file->bytes->data, file->bytes->size};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_png_error, on_png_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &source, libpng_read_source);
    png_read_info(png, info);
    require(libpng_choose_rgba(png, info) == file->still->size, "libpng reads another size");
    uint8_t *pixels = pool_take(file->bytes->pool, file->still->size, 1);
    libpng_read_pixels(png, info, pixels);
    require_equal(file->still, pixels, "libpng");
    png_destroy_read_struct(&png, &info, NULL);
}

static void ask_libwebp(const struct random_file *file)
{
    int width, height;
    uint8_t *pixels = WebPDecodeRGBA(file->bytes->data, file->bytes->size, &width, &height);
    require(pixels, "libwebp refuses the file");
    require((uint32_t)width == file->width && (uint32_t)height == file->height,
            "libwebp reads another size");
    require_equal(file->still, pixels, "libwebp");
    WebPFree(pixels);
}

static void ask_libwebp_for_frames(const struct random_file *file)
{
    WebPAnimDecoder *decoder =
        WebPAnimDecoderNew(&(WebPData){file->bytes->data, file->bytes->size}, NULL);
    require(decoder, "libwebp refuses the animation");
    for (size_t i = 0; i < file->frame_count; i++) {
        const struct picture *stated = file->frames[i].canvas;
        uint8_t *canvas;
        int timestamp;
        require(WebPAnimDecoderGetNext(decoder, &canvas, &timestamp), "libwebp refuses frame %zu",
                i);
        /* The colour of a clear pixel on the canvas is the decoder's own affair. */
        uint8_t *seen = buf_of(file->bytes->pool, canvas, stated->size)->data;
        for (size_t at = 0; at < stated->size; at += 4)
            if (seen[at + 3] == 0)
                memcpy(seen + at, stated->rgba + at, 3);
        require_equal(stated, seen, "libwebp");
    }
    require(!WebPAnimDecoderHasMoreFrames(decoder), "libwebp has more frames");
    WebPAnimDecoderDelete(decoder);
}

void require_peers_agree(const struct random_file *file)
{
    if (file->is_png)
        ask_libpng(file);
    else if (file->frame_count)
        ask_libwebp_for_frames(file);
    else
        ask_libwebp(file);
}
