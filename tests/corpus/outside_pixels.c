/*
 * outside-pixels FILE...: decodes each file with libpng or libwebp. Prints "refused" or the number
 * of RGBA bytes on a line, and then those bytes.
 */
#include <stdio.h>
#include <stdlib.h>

#include "fuzz-targets/oracles/oracles.h"
#include "tests/support/load.h"

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        size_t size;
        uint8_t *data = load_file(argv[i], &size);
        const struct opinion opinion =
            size && data[0] == 'R' ? ask_libwebp(data, size) : ask_libpng(data, size);
        if (opinion.stance == REJECTS)
            puts("refused");
        else if (printf("%zu\n", opinion.bytes ? opinion.size : 0) > 0 && opinion.bytes)
            fwrite(opinion.bytes, 1, opinion.size, stdout);
        free(opinion.bytes);
        free(data);
    }
    return fflush(stdout) != 0;
}
