#include "check/fingerprint.h"

#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "common/source.h"
#include "corpus/sha256.h"

enum {
    BLOCK_SIZE = 1 << 20
};

/* Each block is hashed behind the hexadecimal digest so far, which at first is empty. */
struct fingerprint take_fingerprint(const struct pixvet_input *input)
{
    struct digest digest = {""};
    const size_t largest = input->size < BLOCK_SIZE ? (size_t)input->size : BLOCK_SIZE;
    uint8_t *buffer = heap_array(sizeof digest.hex + largest, 1);
    uint64_t offset = 0;
    bool readable;
    do {
        const size_t carried = strlen(digest.hex);
        const size_t count =
            input->size - offset < largest ? (size_t)(input->size - offset) : largest;
        memcpy(buffer, digest.hex, carried);
        readable = !read_input(input, offset, buffer + carried, count);
        digest = sha256(buffer, carried + count);
        offset += count;
    } while (readable && offset < input->size);
    free(buffer);

    struct fingerprint fingerprint = {""};
    if (readable)
        memcpy(fingerprint.hex, digest.hex, FINGERPRINT_DIGITS);
    return fingerprint;
}
