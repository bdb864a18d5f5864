/*
 * usage: list-frames FILE...
 *
 * Prints a line for each file: the SHA-256 of each canvas that pixvet_decode_frames shows, and then
 * "decoded" if that is its status.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <pixvet/pixvet.h>

#include "corpus/sha256.h"
#include "tests/support/load.h"

static void print_frame(void *user, int64_t frame, const struct pixvet_image *canvas)
{
    (void)user;
    const struct digest digest = sha256(canvas->pixels, canvas->size);
    printf("%" PRId64 ":%s ", frame, digest.hex);
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        size_t size;
        uint8_t *file = load_file(argv[i], &size);
        const struct pixvet_input input = pixvet_input_memory(file, size);
        const enum pixvet_decode_status status =
            pixvet_decode_frames(&input, NULL, 0, print_frame, NULL, NULL);
        puts(status == PIXVET_DECODED ? "decoded" : "");
        free(file);
    }
    return 0;
}
