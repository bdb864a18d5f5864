/* sample-decoder MISTAKES IN OUT FRAME: writes a PAM image. MISTAKES is a list, or "none". */
#include <pixvet/pixvet.h>
#include <stdio.h>
#include <stdlib.h>

#include "sample.h"
#include "tests/support/load.h"

struct pool memory;
static const char *mistakes;

bool mistaken(const char *name)
{
    return strstr(mistakes, name) != NULL;
}

void refuse(const char *reason)
{
    fprintf(stderr, "%s\n", reason);
    fflush(stderr);
    _Exit(1);
}

struct image new_image(uint32_t width, uint32_t height)
{
    return (struct image){width, height,
                          pool_take(&memory, (size_t)width * height, sizeof(uint16_t[4]))};
}

static void blend_pixel(uint16_t *under, const uint16_t *over)
{
    const double top = over[3] / 65535.0;
    const double rest =
        (mistaken("blend-as-if-opaque") && under[3] ? 1 : under[3] / 65535.0) * (1 - top);
    for (int i = 0; over[3] && i < 3; i++)
        under[i] = (uint16_t)((over[i] * top + under[i] * rest) / (top + rest) + 0.5);
    under[3] = (uint16_t)(65535 * (top + under[3] / 65535.0 * (1 - top)) + 0.5);
}

void draw_frame(struct image canvas, struct image frame, uint32_t x, uint32_t y, bool blend)
{
    for (size_t row = 0; row < frame.height; row++) {
        for (size_t column = 0; column < frame.width; column++) {
            uint16_t *under = canvas.pixels[(y + row) * canvas.width + x + column];
            const uint16_t *over = frame.pixels[row * frame.width + column];
            if (blend)
                blend_pixel(under, over);
            else
                memcpy(under, over, sizeof *canvas.pixels);
        }
    }
}

void clear_region(struct image canvas, struct image frame, uint32_t x, uint32_t y)
{
    draw_frame(canvas, new_image(frame.width, frame.height), x, y, false);
}

/* pixvet stands in for the decoder's own checks, and these mistakes are gaps in them. */
static void check(const uint8_t *file, size_t size)
{
    const struct pixvet_input input = pixvet_input_memory(file, size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = PIXVET_ENGINE_FAST;
    const struct pixvet_report *report = pixvet_check(&input, &options);
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_rule *rule = pixvet_report_finding(report, i)->rule;
        if (mistaken("panic-on-index") && !strcmp(rule->id, "png/palette-index")) {
            fprintf(stderr,
                    "thread 'main' panicked at src/palette.rs:41:18:\nindex out of bounds: the len "
                    "is %zu\n",
                    size % 256);
            _Exit(101);
        }
        if (mistaken("overflow-on-copy") && !strcmp(rule->id, "vp8l/copy-before-start"))
            refuse("==7==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x602000000010\n"
                   "SUMMARY: AddressSanitizer: heap-buffer-overflow lz77.c:88:5 in copy_pixels");
        const bool is_overlooked =
            (mistaken("accept-bad-filter") && !strcmp(rule->id, "png/filter-type")) ||
            (mistaken("accept-cut-file") && !strcmp(rule->id, "png/truncated"));
        if (rule->severity == PIXVET_ERROR && !is_overlooked)
            refuse(rule->id);
    }
    if (!report->complete || report->width * report->height > 1 << 26)
        refuse("too large");
    pixvet_report_free(report);
}

static bool write_image(const char *path, struct image image)
{
    FILE *out = fopen(path, "wb");
    if (!out)
        return false;
    const size_t count = 4 * (size_t)image.width * image.height;
    uint8_t *bytes = pool_take(&memory, count, 2);
    for (size_t i = 0; i < 2 * count; i++)
        bytes[i] = (uint8_t)(image.pixels[i / 8][i / 2 % 4] >> (i % 2 ? 0 : 8));
    fprintf(out, "P7\nWIDTH %u\nHEIGHT %u\nDEPTH 4\nMAXVAL 65535\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
            image.width, image.height);
    const bool written = fwrite(bytes, 2, count, out) == count;
    return fclose(out) == 0 && written;
}

int main(int argc, char **argv)
{
    if (argc != 5)
        refuse("usage: sample-decoder MISTAKES IN OUT FRAME");
    mistakes = argv[1];
    size_t size;
    uint8_t *file = load_file(argv[2], &size);
    check(file, size);
    const bool written = write_image(argv[3], (file[0] == 'R' ? decode_webp : decode_png)(
                                                  file, size, strtoul(argv[4], NULL, 10)));
    pool_release(&memory);
    free(file);
    return !written;
}
