/* libpng-decoder FILE: libpng as a command for pixvet suite. It prints a PAM image. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/oracles/oracles.h"
#include "reports/image.h"
#include "tests/support/load.h"

/* Where IHDR has its fields. */
enum {
    WIDTH_OFFSET = 16,
    HEIGHT_OFFSET = 20,
    DEPTH_OFFSET = 24
};

int main(int argc, char **argv)
{
    if (argc != 2 || strcmp(argv[1], "--version") == 0) {
        printf("libpng %s\n", png_get_libpng_ver(NULL));
        return argc != 2;
    }
    size_t size;
    uint8_t *file = load_file(argv[1], &size);
    const struct opinion opinion = ask_libpng(file, size);
    bool decoded = opinion.stance == ACCEPTS || opinion.stance == WARNS;
    if (decoded) {
        const struct pixvet_image image = {.width = png_get_uint_32(file + WIDTH_OFFSET),
                                           .height = png_get_uint_32(file + HEIGHT_OFFSET),
                                           .depth = file[DEPTH_OFFSET] == 16 ? 16 : 8,
                                           .pixels = opinion.bytes,
                                           .size = opinion.size};
        decoded = write_pam(stdout, &image) && fflush(stdout) == 0;
    }
    fputs(opinion.stance == ABSTAINS ? "too large for this driver" : opinion.complaint, stderr);
    free(opinion.bytes);
    free(file);
    return !decoded;
}
