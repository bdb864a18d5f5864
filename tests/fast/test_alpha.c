/* ALPH, raw and coded, against the samples that the corpus writer was given. */
#include "corpus/writers/alph_writer.h"
#include "tests/fast/levels.h"
#include "tests/fast/run_job.h"

static void expect_alpha(const struct picture *picture, struct alph_options coding)
{
    const struct buf *data = alph_data(picture, coding);
    const size_t count = (size_t)picture->width * picture->height;
    struct job job = {.kind = JOB_ALPHA,
                      .stream.offset = 1,
                      .width = picture->width,
                      .height = picture->height,
                      .alpha = {coding.coding != NULL, coding.filter}};
    for (enum pixvet_simd level = PIXVET_SIMD_AUTO; next_level(&level);) {
        const struct pixvet_options options = options_at(level);
        job.canvas.pixels = NULL;
        EXPECT(run_job(job, data->data, data->size, &options) == OUTCOME_CLEAN, "checking");
        job.canvas.pixels = tight_block(count);
        EXPECT(run_job(job, data->data, data->size, &options) == OUTCOME_CLEAN, "decoding");
        for (size_t i = 0; i < count; i++)
            EXPECT(job.canvas.pixels[i] == picture->rgba[4 * i + 3], "%ux%u, filter %u, sample %zu",
                   job.width, job.height, coding.filter, i);
        free(job.canvas.pixels);
    }
}

/* For one corner: rows of (corner, above) and of (left, anything) meet every left and above. */
static void test_gradient_triples(uint8_t corner)
{
    struct pool pool = {0};
    struct picture *picture = picture_solid(&pool, 512, 512, 0);
    for (size_t pair = 0; pair < 65536; pair++) {
        uint8_t *cell = picture->rgba + 4 * (pair / 256 * 1024 + pair % 256 * 2) + 3;
        cell[0] = corner;
        cell[4] = (uint8_t)pair;
        cell[(size_t)4 * 512] = (uint8_t)(pair / 256);
    }
    expect_alpha(picture, (struct alph_options){.filter = 3});
    pool_release(&pool);
}

/* Colour indexing comes first if at all, since only there are the colours sure to be few. */
static struct vp8l_options random_transforms(void)
{
    struct vp8l_options options = {0};
    if (random_below(2))
        options.transforms[options.transform_count++].kind = INDEXING;
    for (uint32_t i = 0, first = random_below(INDEXING); i < INDEXING; i++)
        if (random_below(3) == 0)
            options.transforms[options.transform_count++] = (struct transform_plan){
                .kind = (first + i) % INDEXING, .size_bits = 2 + random_below(3)};
    return options;
}

static void test_random_planes(void)
{
    for (uint32_t trial = 0; trial < 320; trial++) {
        struct pool pool = {0};
        const uint32_t side = trial % 41 ? 40 : 300; /* the larger slide the window */
        const uint32_t width = 1 + random_below(side), height = 1 + random_below(side);
        const uint32_t shades = 2U << random_below(8);
        struct picture *picture = picture_solid(&pool, width, height, 0);
        for (size_t i = 3; i < picture->size; i += 4)
            picture->rgba[i] = (uint8_t)(255 - random_below(shades));
        const struct vp8l_options coding = random_transforms();
        expect_alpha(picture, (struct alph_options){.filter = trial % 4,
                                                    .coding = trial % 5 ? &coding : NULL});
        pool_release(&pool);
    }
}

int main(int argc, char **argv)
{
    (void)argv;
    test_random_planes();
    for (unsigned corner = 0; corner < 256; corner += exhaustion_step(argc))
        test_gradient_triples((uint8_t)corner);
    return 0;
}
