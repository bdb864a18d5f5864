/*
 * The input is the generator's choices. It makes a sound file, or plants one violation, and knows
 * the findings and the pixels, so the answer comes from neither the walk nor an engine.
 */
#include "fuzz-targets/support/expected.h"
#include "fuzz-targets/support/twin.h"

enum {
    /* Past WebP's longest side, and past the longest row that the fast engine takes in bands. */
    MAX_SIDE = 70000,
    USUAL_PIXELS = 128,
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct pool pool = {0};
    struct dice dice = {.bytes = data, .size = size};
    const struct random_request request = {
        .fault = one_in(&dice, 4) ? RANDOM_SOUND : RANDOM_ANY_FAULT,
        .max_side = MAX_SIDE,
        .usual_pixels = USUAL_PIXELS,
        .with_rulings = true,
    };
    const struct random_file file = random_file(&pool, &request, &dice);
    require(file.bytes, "the generator made no file");
    save_made_file(file.bytes->data, file.bytes->size);
    require_expected(&file, PIXVET_ENGINE_REFERENCE);
    compare_engines_on_file(file.bytes->data, file.bytes->size);
    pool_release(&pool);
    return 0;
}
