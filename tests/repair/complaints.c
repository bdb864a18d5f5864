/* complaints FILE...: prints a line for each warning or error of libpng or libwebp. */
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <webp/demux.h>

#include "tests/support/load.h"

static void on_warning(png_structp png, png_const_charp message)
{
    printf("%s\t%s\n", (const char *)png_get_error_ptr(png), message);
}

static void on_error(png_structp png, png_const_charp message)
{
    on_warning(png, message);
    png_longjmp(png, 1);
}

static void ask_libpng(char *path)
{
    FILE *file = fopen(path, "rb");
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, path, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (!file || !info)
        abort();
    png_init_io(png, file);
    if (!setjmp(png_jmpbuf(png)))
        png_read_png(png, info, PNG_TRANSFORM_IDENTITY, NULL);
    png_destroy_read_struct(&png, &info, NULL);
    fclose(file);
}

static void ask_libwebp(const char *path, const WebPData *data)
{
    WebPAnimDecoder *decoder = WebPAnimDecoderNew(data, NULL);
    int is_read = decoder != NULL, timestamp;
    for (uint8_t *canvas; is_read && WebPAnimDecoderHasMoreFrames(decoder);)
        is_read = WebPAnimDecoderGetNext(decoder, &canvas, &timestamp);
    if (!is_read)
        printf("%s\trefused\n", path);
    WebPAnimDecoderDelete(decoder);
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        size_t size;
        uint8_t *bytes = load_file(argv[i], &size);
        if (size && bytes[0] == 'R')
            ask_libwebp(argv[i], &(WebPData){bytes, size});
        else
            ask_libpng(argv[i]);
        free(bytes);
    }
    return fflush(stdout) != 0;
}
