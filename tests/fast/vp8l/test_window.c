/*
 * The sliding window, wrapped several times by copies at the largest distances.
 *
 * A check shows no pixels, only whether one is transparent. So the coded pixels are differences
 * between palette indices and those above, and the palette has just 17 of the 256 indices. One
 * wrongly copied pixel shifts the rest of its column, off the palette and into transparent black.
 */
#include "run_engine.h"

enum {
    COLORS = 17,
    LONGEST_COPY = 4096,
    LARGEST_CODE = 1 << 20,
    FARTHEST_NEIGHBOR = 120, /* 7 rows up, 8 columns to the left */
};

struct scene {
    const char *name;
    uint32_t width, height, distance_code;
    uint64_t max_memory; /* well below the size of the image, so the window must slide */
};

static size_t distance_of(const struct scene *scene)
{
    return scene->distance_code == FARTHEST_NEIGHBOR ? (size_t)7 * scene->width + 8
                                                     : scene->distance_code - FARTHEST_NEIGHBOR;
}

/* Mostly repeats, with some new indices so that stale pixels differ. Colours appear in order. */
static uint8_t *make_indices(struct pool *pool, size_t count, size_t distance)
{
    uint8_t *indices = pool_take(pool, count, 1);
    for (size_t i = 0; i < count; i++) {
        if (i < COLORS)
            indices[i] = (uint8_t)i;
        else if (i < distance || random_below(8000) == 0)
            indices[i] = (uint8_t)random_below(COLORS);
        else
            indices[i] = indices[i - distance];
    }
    return indices;
}

/* RFC 9649 3.5.1 with mode 2; an index pixel is opaque, so its other channels leave 0. */
static uint32_t residual_at(const uint8_t *indices, size_t width, size_t i)
{
    const unsigned predicted = i >= width ? indices[i - width] : i ? indices[i - 1] : 0;
    return ((indices[i] - predicted) & 0xff) << 8;
}

static struct pixel_token *make_tokens(struct pool *pool, const struct scene *scene,
                                       const uint8_t *indices)
{
    const size_t width = scene->width, count = width * scene->height, distance = distance_of(scene);
    struct pixel_token *tokens = pool_take(pool, count, sizeof *tokens), *next = tokens;
    for (size_t i = 0; i < count;) {
        uint32_t length = 0;
        while (i >= distance && i + length < count && length < LONGEST_COPY &&
               residual_at(indices, width, i + length) ==
                   residual_at(indices, width, i + length - distance))
            length++;
        *next++ = length ? (struct pixel_token){PIXEL_COPY, scene->distance_code, length}
                         : (struct pixel_token){PIXEL_LITERAL, residual_at(indices, width, i), 0};
        i += length ? length : 1;
    }
    return tokens;
}

/* The last pixel is transparent if asked, which shows that the check looks that far. */
static void try_scene(const struct scene *scene, bool ends_transparent)
{
    struct pool pool = {0};
    const size_t count = (size_t)scene->width * scene->height;
    uint8_t *indices = make_indices(&pool, count, distance_of(scene));
    struct picture *picture = picture_new(&pool, scene->width, scene->height, 8);
    for (size_t i = 0; i < count; i++) {
        picture->rgba[4 * i] = indices[i];
        picture->rgba[4 * i + 3] = 255;
    }
    if (ends_transparent)
        indices[count - 1] = COLORS;

    static const uint32_t from_above = 2 << 8;
    const struct vp8l_options options = {
        .headerless = true,
        .transforms =
            {{.kind = INDEXING},
             {.kind = PREDICTING, .size_bits = 9, .elements = &from_above, .element_count = 1}},
        .transform_count = 2,
        .coding[AS_ARGB].tokens = make_tokens(&pool, scene, indices),
    };
    const struct run run = {vp8l_stream(picture, &options), picture, PIXVET_SIMD_AUTO, 1 << 17,
                            scene->max_memory};
    if (ends_transparent)
        picture->rgba[4 * count - 4] = picture->rgba[4 * count - 1] = 0;
    expect_outcome(&run, OUTCOME_CLEAN, scene->name);
    pool_release(&pool);
}

int main(void)
{
    static const struct scene scenes[] = {
        {"the largest distance code", 2047, 2600, LARGEST_CODE, 9 << 20},
        {"the farthest neighbour", 16384, 100, FARTHEST_NEIGHBOR, 3 << 20},
        {"copies of many rows", 19, 16384, FARTHEST_NEIGHBOR, 1 << 19},
    };
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        try_scene(&scenes[i], false);
        try_scene(&scenes[i], true);
    }
    return 0;
}
