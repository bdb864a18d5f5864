/*
 * outside-pixels FILE...: decodes each file with libpng or libwebp. Prints "refused" or the number
 * of RGBA bytes on a line, and then those bytes.
 */
#include <stdio.h>
#include <stdlib.h>
#include <webp/decode.h>

#include "fuzz-targets/oracles/oracles.h"
#include "tests/support/load.h"

/* The fuzzers' oracle abstains where decoders may differ. Here the corpus says where they do. */
static struct opinion decode_webp(const uint8_t *data, size_t size)
{
    struct opinion opinion = ask_libwebp(data, size);
    int width, height;
    if (opinion.stance != ABSTAINS || !WebPGetInfo(data, size, &width, &height))
        return opinion;
    opinion.size = (size_t)width * (size_t)height * 4;
    opinion.bytes = realloc(opinion.bytes, opinion.size);
    const bool decoded = WebPDecodeRGBAInto(data, size, opinion.bytes, opinion.size, width * 4);
    opinion.stance = decoded ? ACCEPTS : REJECTS;
    return opinion;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        size_t size;
        uint8_t *data = load_file(argv[i], &size);
        const struct opinion opinion =
            size && data[0] == 'R' ? decode_webp(data, size) : ask_libpng(data, size);
        if (opinion.stance == REJECTS)
            puts("refused");
        else if (printf("%zu\n", opinion.bytes ? opinion.size : 0) > 0 && opinion.bytes)
            fwrite(opinion.bytes, 1, opinion.size, stdout);
        free(opinion.bytes);
        free(data);
    }
    return fflush(stdout) != 0;
}
