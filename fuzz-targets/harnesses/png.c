/* Reference against fast, on every stream of a PNG file. */
#include "fuzz-targets/support/growth.h"
#include "fuzz-targets/support/twin.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0 || data[0] != 'R') /* RIFF files are the webp target's */
        try_and_grow(compare_engines, data, size, GROW_PNG);
    return 0;
}
