#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "fuzz-targets/oracles/libpng_rgba.h"
#include "fuzz-targets/oracles/oracles.h"
#include "fuzz-targets/support/harness.h"

static void on_warning(png_structp png, png_const_charp message)
{
    struct opinion *opinion = png_get_error_ptr(png);
    opinion->stance = WARNS;
    snprintf(opinion->complaint, sizeof opinion->complaint, "%s", message);
}

static void on_error(png_structp png, png_const_charp message)
{
    on_warning(png, message);
    ((struct opinion *)png_get_error_ptr(png))->stance = REJECTS;
    png_longjmp(png, 1);
}

static void read_image(png_structp png, png_infop info, struct opinion *opinion)
{
    if (setjmp(png_jmpbuf(png)))
        return;
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    const size_t height = png_get_image_height(png, info);
    if ((uint64_t)png_get_image_width(png, info) * height > ORACLE_MOST_PIXELS) {
        opinion->stance = ABSTAINS;
        return;
    }
    opinion->size = libpng_choose_rgba(png, info);
    opinion->bytes = exact_block(opinion->size);
    libpng_read_pixels(png, info, opinion->bytes);
}

/* Leaves one byte for each pixel, and objects to any that the palette lacks. */
static void read_indices(png_structp png, png_infop info, struct opinion *opinion)
{
    if (setjmp(png_jmpbuf(png)))
        return;
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    png_set_packing(png);
    png_set_interlace_handling(png);
    png_read_update_info(png, info);
    opinion->size = png_get_rowbytes(png, info) * png_get_image_height(png, info);
    opinion->bytes = exact_block(opinion->size);
    libpng_read_pixels(png, info, opinion->bytes);
    int entries = 0;
    png_get_PLTE(png, info, &(png_colorp){NULL}, &entries);
    for (size_t i = 0; i < opinion->size; i++)
        if (opinion->bytes[i] >= entries)
            opinion->stance = REJECTS;
}

static struct opinion ask(void (*read)(png_structp, png_infop, struct opinion *),
                          const uint8_t *data, size_t size)
{
    struct opinion opinion = {"libpng", .stance = ACCEPTS};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &opinion, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    require(info, "libpng cannot start");
    png_set_read_fn(png, &(struct libpng_source){data, size}, libpng_read_source);
    read(png, info, &opinion);
    png_destroy_read_struct(&png, &info, NULL);
    return opinion;
}

struct opinion ask_libpng(const uint8_t *data, size_t size)
{
    return ask(read_image, data, size);
}

bool libpng_finds_stray_index(const uint8_t *data, size_t size)
{
    const struct opinion opinion = ask(read_indices, data, size);
    free(opinion.bytes);
    return opinion.stance == REJECTS;
}
