/*
 * Whole images against the reference engine, in the sizes that small corpus files and fuzzers do
 * not reach: the window slides, bands straddle stretches, and rows outgrow the buffer.
 */
#include <string.h>
#include <zlib.h>

#include "core/lifetime.h"
#include "fast/cpu.h"
#include "fast/fast.h"
#include "reference/reference.h"
#include "tests/support/segments.h"
#include "tests/support/testing.h"

static const struct format {
    enum color_type color_type;
    unsigned samples, depth;
} formats[] = {
    {COLOR_GREYSCALE, 1, 1},       {COLOR_GREYSCALE, 1, 2},        {COLOR_GREYSCALE, 1, 4},
    {COLOR_GREYSCALE, 1, 8},       {COLOR_GREYSCALE, 1, 16},       {COLOR_INDEXED, 1, 1},
    {COLOR_INDEXED, 1, 2},         {COLOR_INDEXED, 1, 4},          {COLOR_INDEXED, 1, 8},
    {COLOR_GREYSCALE_ALPHA, 2, 8}, {COLOR_GREYSCALE_ALPHA, 2, 16}, {COLOR_TRUECOLOR, 3, 8},
    {COLOR_TRUECOLOR, 3, 16},      {COLOR_TRUECOLOR_ALPHA, 4, 8},  {COLOR_TRUECOLOR_ALPHA, 4, 16},
};

enum damage {
    INTACT,
    SURPLUS,
    LAST_BYTE_MISSING,
    BAD_LAST_FILTER,
};

struct trial {
    struct job job;
    enum damage damage;
    uint8_t *zlib;
    size_t zlib_size, canvas_size;
};

struct answer {
    enum outcome outcome;
    struct facts facts;
    uint64_t charged;
    uint8_t *pixels;
};

/* Runs of zeros, small numbers, noise and earlier bytes, so that all kinds of code occur. */
static void fill_with_texture(uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        const unsigned kind = random_below(at ? 5 : 3);
        const size_t reach = kind == 3 ? 40 : 32000,
                     back = 1 + random_below(at < reach ? at : reach);
        for (size_t run = 1 + random_below(random_below(600)); run > 0 && at < size; run--, at++)
            bytes[at] = kind >= 3
                            ? bytes[at - back]
                            : (uint8_t)(kind ? random_below(kind == 1 ? 6 : random_below(257)) : 0);
    }
}

static size_t steps(uint32_t size, unsigned first, unsigned step)
{
    return (size + step - 1 - first) / step;
}

static void make_stream(struct trial *trial, const struct format *format)
{
    const struct job *job = &trial->job;
    const size_t surplus = trial->damage == SURPLUS ? 1 + random_below(random_below(100000)) : 0;
    const size_t room =
        ((size_t)job->width * format->samples * format->depth / 8 + 16) * job->height;
    uint8_t *lines = random_block(room + surplus);
    fill_with_texture(lines, room + surplus);

    size_t size = 0, last_filter = 0;
    for (unsigned i = 0; i < (job->png.interlaced ? ADAM7_PASSES : 1); i++) {
        const struct adam7_pass pass =
            job->png.interlaced ? adam7_passes[i] : (struct adam7_pass){0, 0, 1, 1};
        const size_t width = steps(job->width, pass.first_column, pass.column_step);
        for (size_t y = steps(job->height, pass.first_row, pass.row_step); width && y > 0; y--) {
            lines[last_filter = size] = (uint8_t)random_below(5);
            size += 1 + (width * format->samples * format->depth + 7) / 8;
        }
    }
    if (trial->damage == BAD_LAST_FILTER)
        lines[last_filter] = 5;
    size = size + surplus - (trial->damage == LAST_BYTE_MISSING);

    static const int strategies[] = {Z_DEFAULT_STRATEGY, Z_FILTERED, Z_HUFFMAN_ONLY, Z_RLE,
                                     Z_FIXED};
    z_stream z = {.next_in = lines, .avail_in = (uInt)size, .avail_out = (uInt)(2 * size + 64)};
    z.next_out = trial->zlib = malloc(z.avail_out);
    EXPECT(deflateInit2(&z, (int)random_below(5), Z_DEFLATED,
                        15 - (int)random_below(random_below(7)),
                        9 - (int)random_below(random_below(9)),
                        strategies[random_below(COUNT_OF(strategies))]) == Z_OK &&
               deflate(&z, Z_FINISH) == Z_STREAM_END,
           "zlib failed");
    trial->zlib_size = z.total_out;
    deflateEnd(&z);
    free(lines);
}

static struct answer run(const struct engine *engine, enum pixvet_simd simd,
                         const struct trial *trial, bool wants_pixels)
{
    const struct pixvet_input input = pixvet_input_memory(trial->zlib, trial->zlib_size);
    struct pixvet_options options = default_options;
    options.simd = simd;
    struct session session;
    EXPECT(session_open(&session, &input, &options), "no memory");
    session.engine = engine;

    static const uint32_t segment_bounds[] = {2, 50, 9000, UINT32_MAX};
    struct job job = trial->job;
    job.stream = (struct stream){.next_segment = next_random_segment,
                                 .segment_kind = segment_bounds[random_below(4)]};
    struct answer answer = {.pixels = wants_pixels ? malloc(trial->canvas_size) : NULL};
    job.canvas.pixels = wants_pixels ? memset(answer.pixels, 0xa5, trial->canvas_size) : NULL;
    answer.outcome = engine->run(&session, &job, &answer.facts);
    answer.charged = session.usage.charged[LIMIT_INFLATED];
    pixvet_report_free(session_close(&session));
    return answer;
}

static void expect_agreement(const struct trial *trial)
{
    const struct job *job = &trial->job;
    const struct answer expected = run(&reference_engine, PIXVET_SIMD_NONE, trial, true);
    EXPECT(pixels_survive(expected.outcome) == (trial->damage <= SURPLUS),
           "the stream is misbuilt");
    /* At the automatic level, which repeats another, it only checks. */
    for (enum pixvet_simd simd = PIXVET_SIMD_AUTO; simd <= PIXVET_SIMD_NEON; simd++) {
        if (simd != PIXVET_SIMD_AUTO && usable_simd(simd) != simd)
            continue;
        const struct answer fast = run(&fast_engine, simd, trial, simd != PIXVET_SIMD_AUTO);
        const bool same_result =
            !pixels_survive(expected.outcome) ||
            (fast.charged == expected.charged &&
             memcmp(fast.facts.indices_used, expected.facts.indices_used, 256) == 0 &&
             (!fast.pixels || memcmp(fast.pixels, expected.pixels, trial->canvas_size) == 0));
        EXPECT(fast.outcome == expected.outcome && same_result,
               "%ux%u, colour type %d, depth %u, interlaced %d, damage %d, SIMD level %d",
               job->width, job->height, job->png.color_type, job->png.bit_depth,
               job->png.interlaced, trial->damage, simd);
        free(fast.pixels);
    }
    free(expected.pixels);
}

static void try_image(const struct format *format, uint32_t width, uint32_t height)
{
    struct trial trial = {.damage = random_below(3) ? INTACT : 1 + random_below(3)};
    trial.job = (struct job){.kind = JOB_PNG,
                             .width = width,
                             .height = height,
                             .png.color_type = format->color_type,
                             .png.bit_depth = format->depth,
                             .png.interlaced = random_below(2),
                             .png.has_key = format->samples % 2 &&
                                            format->color_type != COLOR_INDEXED && random_below(2),
                             .canvas.depth = format->depth == 16 && random_below(2) ? 16 : 8};
    trial.canvas_size = (size_t)width * height * trial.job.canvas.depth / 2;

    uint8_t(*palette)[4] = (uint8_t(*)[4])random_block(256 * sizeof *palette);
    if (format->color_type == COLOR_INDEXED) {
        trial.job.png.palette = (const uint8_t(*)[4])palette;
        trial.job.png.palette_size = (1U << format->depth) - random_below(2);
        trial.job.png.wants_indices_used = random_below(2);
        for (unsigned i = trial.job.png.palette_size; i < 256; i++)
            memcpy(palette[i], (uint8_t[]){0, 0, 0, 255}, 4);
    }
    make_stream(&trial, format);
    expect_agreement(&trial);
    free(trial.zlib);
    free(palette);
}

/* The argument, if any, is the number of rounds. */
int main(int argc, char **argv)
{
    for (long rounds = argc > 1 ? strtol(argv[1], NULL, 10) : 1; rounds > 0; rounds--) {
        for (const struct format *format = formats; format < formats + COUNT_OF(formats);
             format++) {
            const uint32_t bits = format->samples * format->depth;
            for (unsigned i = 0; i < 20; i++)
                try_image(format, 1 + random_below(70), 1 + random_below(40));
            if (bits < 8) {
                try_image(format, 4096 * 8 / bits + random_below(20), 1);
                try_image(format, 65536 * 8 / bits + random_below(20), 2);
                continue;
            }
            const uint32_t line_size = 100 + random_below(9000);
            try_image(format, line_size * 8 / bits, 500000 / line_size);
            try_image(format, (50000 + random_below(250000)) * 8 / bits, 1 + random_below(4));
        }
        try_image(&formats[random_below(COUNT_OF(formats))], 1, 150000);
    }
    return 0;
}
