#include "fast/png/paint.h"

#include "fast/words.h"

enum {
    AREA = 32,
    BATCH = 256 /* pixels that go through a buffer at once; a whole number of bytes at any depth */
};

void fast_prepare_painter(struct painter *painter, const struct job *job,
                          const struct png_kernels *kernels)
{
    painter->job = job;
    painter->kernels = kernels;
    painter->pixel_size = job->canvas.depth == 16 ? 8 : 4;
    painter->colors = job->png.color_type == COLOR_INDEXED ? job->png.palette : NULL;
    if (job->png.color_type != COLOR_GREYSCALE || job->png.bit_depth > 8 ||
        (job->png.bit_depth == 8 && !job->png.has_key))
        return;
    const unsigned white = (1U << job->png.bit_depth) - 1, scale = 255 / white;
    for (unsigned value = 0; value <= white; value++) {
        memset(painter->greys[value], (int)(value * scale), 3);
        painter->greys[value][3] = job->png.has_key && value == job->png.key[0] ? 0 : 255;
    }
    painter->colors = (const uint8_t(*)[4])painter->greys;
}

static bool rows_have_rgba_layout(const struct job *job)
{
    return job->png.color_type == COLOR_TRUECOLOR_ALPHA ||
           (job->png.color_type == COLOR_TRUECOLOR && !job->png.has_key);
}

bool fast_rows_are_rgba(const struct job *job)
{
    return rows_have_rgba_layout(job) && job->png.bit_depth == job->canvas.depth;
}

/* PNG 7.2: the leftmost pixel is in a byte's high bits. */
SPECIALIZED void look_up(uint8_t *restrict out, const uint8_t *restrict in, size_t width,
                         const uint8_t (*colors)[4], unsigned depth)
{
    const unsigned per_byte = 8 / depth, mask = (1U << depth) - 1;
    UNROLLED(4)
    for (; width >= per_byte; width -= per_byte, in++)
        for (unsigned i = 1; i <= per_byte; i++, out += 4)
            memcpy(out, colors[*in >> (8 - i * depth) & mask], 4);
    for (unsigned i = 1; i <= width; i++, out += 4)
        memcpy(out, colors[*in >> (8 - i * depth) & mask], 4);
}

/* Images with a palette are mostly flat areas, where one lookup serves for many pixels. */
static void look_up_bytes(uint8_t *restrict out, const uint8_t *restrict in, size_t width,
                          const uint8_t (*colors)[4])
{
    for (; width >= AREA; width -= AREA, in += AREA, out += (size_t)4 * AREA) {
        uint64_t differences = 0;
        for (size_t x = 0; x < AREA; x += 8)
            differences |= load_le64(in + x) ^ in[0] * UINT64_C(0x0101010101010101);
        if (differences) {
            look_up(out, in, AREA, colors, 8);
            continue;
        }
        uint32_t color, four[4];
        memcpy(&color, colors[in[0]], 4);
        four[0] = four[1] = four[2] = four[3] = color;
        for (size_t x = 0; x < AREA; x += 4)
            memcpy(out + 4 * x, four, sizeof four);
    }
    look_up(out, in, width, colors, 8);
}

static void look_up_colors(const struct painter *painter, uint8_t *out, const uint8_t *in,
                           size_t width)
{
    switch (painter->job->png.bit_depth) {
    case 1:
        look_up(out, in, width, painter->colors, 1);
        break;
    case 2:
        look_up(out, in, width, painter->colors, 2);
        break;
    case 4:
        look_up(out, in, width, painter->colors, 4);
        break;
    default:
        look_up_bytes(out, in, width, painter->colors);
    }
}

/* PNG 11.3.1.1, on RGBA pixels whose samples have `size` bytes. */
SPECIALIZED void apply_key(uint8_t *out, const uint8_t *in, size_t width, const uint16_t key[3],
                           size_t size)
{
    uint8_t opaque_key[8];
    memset(opaque_key, 255, sizeof opaque_key);
    for (size_t i = 0; i < 3; i++) {
        opaque_key[i * size] = (uint8_t)(key[i] >> 8);
        opaque_key[i * size + size - 1] = (uint8_t)key[i];
    }
    for (size_t x = 0; x < width; x++, in += 4 * size, out += 4 * size) {
        memcpy(out, in, 3 * size);
        memset(out + 3 * size, memcmp(in, opaque_key, 4 * size) ? 255 : 0, size);
    }
}

static void expand_grey16(const struct job *job, uint8_t *out, const uint8_t *in, size_t width)
{
    const bool has_alpha = job->png.color_type == COLOR_GREYSCALE_ALPHA;
    const int32_t key = job->png.has_key ? job->png.key[0] : -1;
    for (size_t x = 0; x < width; x++, in += has_alpha ? 4 : 2, out += 8) {
        for (size_t i = 0; i < 3; i++)
            memcpy(out + 2 * i, in, 2);
        if (has_alpha)
            memcpy(out + 6, in + 2, 2);
        else
            memset(out + 6, (in[0] << 8 | in[1]) == key ? 0 : 255, 2);
    }
}

/* Gives RGBA of the image's own depth, or 8 if that is less: in `room`, or `in` if that is RGBA. */
static const uint8_t *expand(const struct painter *painter, uint8_t *room, const uint8_t *in,
                             size_t width)
{
    const struct job *job = painter->job;
    if (rows_have_rgba_layout(job))
        return in;
    if (painter->colors)
        look_up_colors(painter, room, in, width);
    else if (job->png.color_type == COLOR_TRUECOLOR && job->png.bit_depth == 8)
        apply_key(room, in, width, job->png.key, 1);
    else if (job->png.color_type == COLOR_TRUECOLOR)
        apply_key(room, in, width, job->png.key, 2);
    else if (job->png.bit_depth == 16)
        expand_grey16(job, room, in, width);
    else if (job->png.color_type == COLOR_GREYSCALE)
        painter->kernels->expand_grey(room, in, width);
    else
        painter->kernels->expand_grey_alpha(room, in, width);
    return room;
}

SPECIALIZED void scatter(uint8_t *out, size_t step, const uint8_t *pixels, size_t width,
                         size_t size)
{
    UNROLLED(4)
    for (size_t x = 0; x < width; x++)
        memcpy(out + x * step * size, pixels + x * size, size);
}

/* Each stage writes straight to the canvas if it is the last. */
static void paint_batch(const struct painter *painter, uint8_t *out, size_t step, const uint8_t *in,
                        size_t width)
{
    uint8_t expanded[BATCH * 8], narrowed[BATCH * 4];
    const bool narrows = painter->job->png.bit_depth > painter->job->canvas.depth;
    const uint8_t *pixels = expand(painter, step == 1 && !narrows ? out : expanded, in, width);
    if (narrows) {
        uint8_t *room = step == 1 ? out : narrowed;
        painter->kernels->narrow_rgba16(room, pixels, width);
        pixels = room;
    }
    if (pixels == out)
        return;
    if (painter->pixel_size == 4)
        scatter(out, step, pixels, width, 4);
    else
        scatter(out, step, pixels, width, 8);
}

void fast_paint_row(const struct painter *painter, uint8_t *out, size_t step, const uint8_t *row,
                    size_t width)
{
    static const uint8_t unfiltered_samples[] = {[COLOR_GREYSCALE] = 1,
                                                 [COLOR_TRUECOLOR] = 4,
                                                 [COLOR_INDEXED] = 1,
                                                 [COLOR_GREYSCALE_ALPHA] = 2,
                                                 [COLOR_TRUECOLOR_ALPHA] = 4};
    const size_t bits =
        (size_t)unfiltered_samples[painter->job->png.color_type] * painter->job->png.bit_depth;
    for (size_t x = 0; x < width; x += BATCH)
        paint_batch(painter, out + x * step * painter->pixel_size, step, row + x / 8 * bits,
                    smaller_size(BATCH, width - x));
}
