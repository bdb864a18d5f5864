#include "fuzz-targets/mutator/mutator.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/mutator/png.h"
#include "fuzz-targets/mutator/transit.h"
#include "fuzz-targets/mutator/vp8l_stream.h"
#include "fuzz-targets/mutator/webp.h"
#include "fuzz-targets/mutator/zlib_stream.h"

size_t mutate_image(struct mutation *mutation, struct span input, uint8_t *out, size_t max_size)
{
    struct blob image = blob_copy(input);
    const bool is_file = starts_with(input, "\x89PNG") || starts_with(input, "RIFF");
    if (one_in(&mutation->dice, 16))
        mutate_bytes(mutation, &image);
    else if (is_file && one_in(&mutation->dice, 32))
        damage_in_transit(&mutation->dice, &image);
    else if (starts_with(input, "\x89PNG"))
        mutate_png(mutation, &image);
    else if (starts_with(input, "RIFF"))
        mutate_webp(mutation, &image);
    else if (starts_with(input, "\x2f"))
        mutate_vp8l(mutation, &image);
    else
        mutate_zlib(mutation, &image);

    if (image.size == 0) /* both fuzzers take an empty result for a failure */
        mutate_bytes(mutation, &image);
    const size_t size = image.size < max_size ? image.size : max_size;
    memcpy(out, image.data, size);
    free(image.data);
    return size;
}
