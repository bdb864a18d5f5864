/*
 * digest-series COUNT: prints digests of so many small files and their pixels. It needs libc
 * alone, so that the output of any compiler and processor can be compared.
 */
#include <stdio.h>
#include <stdlib.h>

#include "corpus/random/random.h"
#include "corpus/sha256.h"

static void print_digest(const uint8_t *bytes, size_t size)
{
    const struct digest digest = sha256(bytes, size);
    printf(" %.16s", digest.hex);
}

int main(int argc, char **argv)
{
    const unsigned long count = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    for (unsigned long index = 0; index < count; index++) {
        const struct random_request request = {.fault = index % 8 ? RANDOM_ANY_FAULT : RANDOM_SOUND,
                                               .max_pixels = 512,
                                               .with_rulings = index % 16 < 8};
        struct pool pool = {0};
        struct dice dice = random_dice(1, index);
        const struct random_file file = random_file(&pool, &request, &dice);
        printf("%lu %s", index, file.rule ? file.rule : "-");
        print_digest(file.bytes->data, file.bytes->size);
        if (file.still)
            print_digest(file.still->rgba, file.still->size);
        for (size_t i = 0; i < file.frame_count; i++)
            print_digest(file.frames[i].canvas->rgba, file.frames[i].canvas->size);
        printf("\n");
        pool_release(&pool);
    }
    return count == 0;
}
