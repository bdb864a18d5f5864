#include "fuzz-targets/mutator/mutator.h"

#include <stdlib.h>
#include <string.h>

#include "corpus/random/random.h"
#include "fuzz-targets/mutator/png.h"
#include "fuzz-targets/mutator/transit.h"
#include "fuzz-targets/mutator/vp8_frame.h"
#include "fuzz-targets/mutator/vp8l_stream.h"
#include "fuzz-targets/mutator/webp.h"
#include "fuzz-targets/mutator/zlib_stream.h"

enum {
    DEFLATE_METHOD = 8,
    SMALL_SIDE = 72,
};

/*
 * Replaces the bytes with a generated file, if that fits. Most are small, for speed. The rest have
 * about as many pixels as there is room for, which takes a large max_size to be worth much.
 */
static void start_afresh(struct mutation *mutation, enum random_format format, struct blob *file)
{
    struct dice *dice = &mutation->dice;
    struct random_request request = {format, .max_side = SMALL_SIDE, .max_pixels = 1024};
    request.fault = one_in(dice, 4) ? RANDOM_ANY_FAULT : RANDOM_SOUND;
    if (one_in(dice, 16)) {
        const size_t room = mutation->max_size < 1 << 20 ? mutation->max_size : 1 << 20;
        request.max_side = 16383;
        request.max_pixels = (uint32_t)(room >> below(dice, 6)) + 2;
        request.min_pixels = request.max_pixels / 2;
    }
    struct pool pool = {0};
    const struct buf *fresh = random_file(&pool, &request, dice).bytes;
    if (fresh && fresh->size <= mutation->max_size)
        adopt(file, fresh);
    pool_release(&pool);
}

static void mutate_file(struct mutation *mutation, bool is_png, struct blob *file)
{
    if (one_in(&mutation->dice, 32))
        damage_in_transit(&mutation->dice, file);
    else if (one_in(&mutation->dice, 10))
        start_afresh(mutation, is_png ? RANDOM_PNG : RANDOM_WEBP, file);
    else
        (is_png ? mutate_png : mutate_webp)(mutation, file);
}

/* So a campaign needs no seeds: what is no image soon gives way to files. */
static void mutate_unknown(struct mutation *mutation, struct blob *bytes)
{
    if (one_in(&mutation->dice, 4))
        start_afresh(mutation, RANDOM_EITHER, bytes);
    else
        mutate_bytes(mutation, bytes);
}

size_t mutate_image(struct mutation *mutation, struct span input, uint8_t *out)
{
    struct blob image = blob_copy(input);
    if (one_in(&mutation->dice, 16))
        mutate_bytes(mutation, &image);
    else if (starts_with(input, "\x89PNG") || starts_with(input, "RIFF"))
        mutate_file(mutation, input.data[0] != 'R', &image);
    else if (has_vp8_start_code(input))
        mutate_vp8(mutation, &image);
    else if (starts_with(input, "\x2f"))
        mutate_vp8l(mutation, &image);
    else if (number_at(input, 0, 1, LOW_FIRST) % 16 == DEFLATE_METHOD)
        mutate_zlib(mutation, &image);
    else
        mutate_unknown(mutation, &image);

    if (image.size == 0) /* both fuzzers take an empty result for a failure */
        mutate_bytes(mutation, &image);
    const size_t size = image.size < mutation->max_size ? image.size : mutation->max_size;
    memcpy(out, image.data, size);
    free(image.data);
    return size;
}
