/* Reference against fast, on every stream of a WebP file. */
#include "fuzz-targets/support/twin.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size > 0 && data[0] == 'R') /* all else is the png target's */
        compare_engines_on_file(data, size);
    return 0;
}
