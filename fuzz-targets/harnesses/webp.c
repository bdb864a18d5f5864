/* Reference against fast, on every stream of a WebP file. */
#include <string.h>

#include "fuzz-targets/support/growth.h"
#include "fuzz-targets/support/twin.h"

/* The walk finds PNG behind a bad start too, and a fuzzer that learns this neglects WebP. */
static bool holds_png(const uint8_t *data, size_t size)
{
    for (size_t at = 0; at + 4 <= size; at++)
        if (memcmp(data + at, "\x89PNG", 4) == 0 || memcmp(data + at, "IHDR", 4) == 0)
            return true;
    return false;
}

static void compare_on_webp(struct trial *trial)
{
    if (trial->size > 0 && trial->data[0] == 'R' && !holds_png(trial->data, trial->size))
        compare_engines(trial);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_and_grow(compare_on_webp, data, size, GROW_WEBP);
    return 0;
}
