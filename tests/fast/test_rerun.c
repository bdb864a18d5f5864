/*
 * The reference reads an irregular stream again only as far as its findings need, and the report is
 * still the reference's own. Work is counted in calls of the cancel callback.
 */
#include "corpus/writers/png_writer.h"
#include "corpus/writers/riff_writer.h"
#include "corpus/writers/vp8l_writer.h"
#include "corpus/writers/zlib_writer.h"
#include "fuzz-targets/support/same_report.h"
#include "tests/support/testing.h"

enum {
    SIDE = 1400,
    BLOCK_SIZE = 100000,
};

static bool count_poll(void *polls)
{
    ++*(size_t *)polls;
    return false;
}

static const struct pixvet_report *check(const struct buf *file, enum pixvet_engine engine,
                                         size_t *polls)
{
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = engine;
    options.cancel = count_poll;
    options.cancel_user = polls;
    const struct pixvet_input input = pixvet_input_memory(file->data, file->size);
    return pixvet_check(&input, &options);
}

/* A whole rerun would add the reference's work to the fast engine's. */
static void expect_rerun(const struct buf *file, size_t findings, bool is_short, const char *label)
{
    size_t reference_polls = 0, fast_polls = 0;
    const struct pixvet_report *expected = check(file, PIXVET_ENGINE_REFERENCE, &reference_polls);
    const struct pixvet_report *actual = check(file, PIXVET_ENGINE_FAST, &fast_polls);
    EXPECT(expected->finding_count == findings, "%s: %zu findings", label, expected->finding_count);
    EXPECT(same_report(expected, actual), "%s", label);
    EXPECT((fast_polls <= reference_polls + 2) == is_short, "%s: %zu polls, against %zu", label,
           fast_polls, reference_polls);
    pixvet_report_free(expected);
    pixvet_report_free(actual);
}

/* Rows of unfiltered samples that repeat at a distance of over 256 bytes. */
static struct buf *scanlines(struct pool *pool)
{
    struct buf *data = buf_new(pool);
    for (size_t i = 0; i < (size_t)SIDE * (SIDE + 1); i++)
        put_u8(data, i % (SIDE + 1) ? (unsigned)(i % 467 * (i % 467) / 7 % 256) : 0);
    return data;
}

static void test_png(void)
{
    static const struct {
        enum zlib_fault fault;
        unsigned block;
        bool is_short;
    } cases[] = {
        {ZLIB_FAULT_ADLER32, 0, true},        {ZLIB_FAULT_HEADER_CHECK, 0, true},
        {ZLIB_FAULT_BEYOND_WINDOW, 0, true},  {ZLIB_FAULT_LENGTH_CODES, 2, true},
        {ZLIB_FAULT_LENGTH_CODES, 19, false},
    };
    struct pool pool = {0};
    const struct raster raster = {&pool, SIDE, SIDE, .type = RASTER_GREY, .depth = 8};
    const struct buf *data = scanlines(&pool);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct zlib_options options = {.kind = BLOCK_DYNAMIC,
                                             .block_size = BLOCK_SIZE,
                                             .window_bits =
                                                 cases[i].fault == ZLIB_FAULT_BEYOND_WINDOW ? 8 : 0,
                                             .fault = cases[i].fault,
                                             .fault_block = cases[i].block};
        struct buf *stream = zlib_stream(data, &options);
        const char *label = pool_printf(&pool, "case %zu", i);
        expect_rerun(png_file(&raster, stream, 0), 1, cases[i].is_short, label);
        put_u8(stream, 0); /* a second finding, at the end; and now every byte ends a chunk */
        expect_rerun(png_file(&raster, stream, 1), 2, cases[i].is_short, label);
    }
    const struct raster top = {&pool, SIDE, 2, .type = RASTER_GREY, .depth = 8};
    expect_rerun(png_file(&top, zlib_stream(data, NULL), 0), 1, true, "surplus rows");
    pool_release(&pool);
}

static void test_vp8l(void)
{
    struct pool pool = {0};
    struct picture *picture = picture_solid(&pool, SIDE, SIDE / 2, 0xff000000);
    for (size_t i = 1; i < picture->size; i += 4)
        picture->rgba[i] = (uint8_t)random_below(4);
    struct vp8l_options options = {.fault = VP8L_FAULT_LONE_LEAF, .fault_book = RED_BOOK};
    struct buf *stream = vp8l_stream(picture, &options);
    expect_rerun(lossless_file(stream), 1, true, "a lone leaf");
    put_u8(stream, 0);
    expect_rerun(lossless_file(stream), 2, true, "a lone leaf and a spare byte");
    options.fault = VP8L_FAULT_TRAILING_DATA;
    expect_rerun(lossless_file(vp8l_stream(picture, &options)), 1, true, "a spare byte");
    pool_release(&pool);
}

int main(void)
{
    test_png();
    test_vp8l();
    return 0;
}
