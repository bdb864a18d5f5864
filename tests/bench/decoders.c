#include "decoders.h"

#include <libdeflate.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <webp/decode.h>
#include <zlib.h>

#include "fuzz-targets/oracles/libpng_rgba.h"

static struct pixvet_options options_of(const struct decoder *decoder)
{
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = decoder->engine;
    options.simd = decoder->simd;
    return options;
}

static void release_image(void *image)
{
    pixvet_image_free(image);
}

static bool decode_pixvet(const struct decoder *decoder, const struct sample *sample,
                          struct decoded *out)
{
    const struct pixvet_input input = pixvet_input_memory(sample->bytes, sample->size);
    const struct pixvet_options options = options_of(decoder);
    struct pixvet_image *image;
    if (pixvet_decode(&input, &options, PIXVET_STILL_IMAGE, PIXVET_DECODE_8_BITS, &image, NULL) !=
        PIXVET_DECODED)
        return false;
    *out = (struct decoded){image->pixels, image->size, image, release_image};
    return true;
}

static bool check_pixvet(const struct decoder *decoder, const struct sample *sample,
                         struct decoded *out)
{
    (void)out;
    const struct pixvet_input input = pixvet_input_memory(sample->bytes, sample->size);
    const struct pixvet_options options = options_of(decoder);
    const struct pixvet_report *report = pixvet_check(&input, &options);
    const bool complete = report->complete;
    pixvet_report_free(report);
    return complete;
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static bool run_libpng(png_structp png, png_infop info, struct decoded *out)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_read_info(png, info);
    png_set_scale_16(png);
    const size_t size = libpng_choose_rgba(png, info);
    uint8_t *pixels = malloc(size);
    if (!pixels)
        return false;
    *out = (struct decoded){pixels, size, pixels, free};
    libpng_read_pixels(png, info, pixels);
    return true;
}

static bool decode_libpng(const struct decoder *decoder, const struct sample *sample,
                          struct decoded *out)
{
    (void)decoder;
    struct libpng_source source = {sample->bytes, sample->size};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &source, libpng_read_source);
    const bool decoded = info && run_libpng(png, info, out);
    png_destroy_read_struct(&png, &info, NULL);
    return decoded;
}

static bool decode_libwebp(const struct decoder *decoder, const struct sample *sample,
                           struct decoded *out)
{
    (void)decoder;
    int width = 0, height = 0;
    uint8_t *pixels = WebPDecodeRGBA(sample->bytes, sample->size, &width, &height);
    *out = (struct decoded){pixels, (size_t)width * (size_t)height * 4, pixels, WebPFree};
    return pixels != NULL;
}

/* Inflation and Adler-32 alone, in one call: a floor for any PNG decoder. */
static bool inflate_libdeflate(const struct decoder *decoder, const struct sample *sample,
                               struct decoded *out)
{
    (void)decoder;
    if (!sample->zlib)
        return false;
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    *out = (struct decoded){.handle = malloc(sample->inflated_room), .release = free};
    const bool inflated =
        decompressor && out->handle &&
        libdeflate_zlib_decompress(decompressor, sample->zlib, sample->zlib_size, out->handle,
                                   sample->inflated_room, &(size_t){0}) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(decompressor);
    return inflated;
}

void join_image_data(struct sample *sample)
{
    enum {
        SIGNATURE = 8,
        FRAMING = 12,
        IHDR_END = 33
    };
    const uint8_t *bytes = sample->bytes;
    if (sample->size < IHDR_END || png_sig_cmp(bytes, 0, SIGNATURE) != 0)
        return;
    static const uint8_t samples[8] = {1, 0, 3, 1, 2, 0, 4, 0};
    const size_t width = png_get_uint_32(bytes + 16), height = png_get_uint_32(bytes + 20);
    /* Adam7 makes up to two scanlines of a row, each with a filter byte and padding. */
    sample->inflated_room = (width * samples[bytes[25] & 7] * bytes[24] / 8 + 8) * (height + 1);
    sample->zlib = malloc(sample->size);
    for (size_t at = SIGNATURE; sample->zlib && sample->size - at >= FRAMING;) {
        const size_t length = png_get_uint_32(bytes + at);
        if (length > sample->size - at - FRAMING)
            break;
        if (memcmp(bytes + at + 4, "IDAT", 4) == 0) {
            memcpy(sample->zlib + sample->zlib_size, bytes + at + 8, length);
            sample->zlib_size += length;
        }
        at += FRAMING + length;
    }
}

void print_peer_versions(void)
{
    const int webp = WebPGetDecoderVersion();
    printf("libpng %s with zlib %s, libwebp %d.%d.%d\n", png_get_libpng_ver(NULL), zlibVersion(),
           webp >> 16, webp >> 8 & 255, webp & 255);
}

const struct decoder *decoder_at(size_t index)
{
    static const struct decoder decoders[] = {
        {.name = "libpng", .decode = decode_libpng},
        {.name = "libwebp", .decode = decode_libwebp},
        {"reference", decode_pixvet, PIXVET_ENGINE_REFERENCE, PIXVET_SIMD_AUTO},
        {"fast-none", decode_pixvet, PIXVET_ENGINE_FAST, PIXVET_SIMD_NONE},
        {"fast-sse41", decode_pixvet, PIXVET_ENGINE_FAST, PIXVET_SIMD_SSE41},
        {"fast-avx2", decode_pixvet, PIXVET_ENGINE_FAST, PIXVET_SIMD_AVX2},
        {"fast-neon", decode_pixvet, PIXVET_ENGINE_FAST, PIXVET_SIMD_NEON},
        {"fast-check", check_pixvet, PIXVET_ENGINE_FAST, PIXVET_SIMD_AUTO},
        {.name = "libdeflate", .decode = inflate_libdeflate},
    };
    for (size_t i = 0; i < sizeof decoders / sizeof *decoders; i++)
        if (pixvet_simd_available(decoders[i].simd) && index-- == 0)
            return &decoders[i];
    return NULL;
}
