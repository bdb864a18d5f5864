/* Reference against fast, on every stream of a PNG file. */
#include "fuzz-targets/support/twin.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0 || data[0] != 'R') /* RIFF files are the webp target's */
        compare_engines_on_file(data, size);
    return 0;
}
