#include "fuzz-targets/mutator/mutation.h"

enum {
    GROWTH = 64, /* the most that one mutation of plain bytes adds */
};

static void change_one_byte(struct dice *dice, uint8_t *byte)
{
    static const uint8_t edges[] = {0, 1, 2, 3, 4, 5, 0x20, 0x7f, 0x80, 0xfe, 0xff};
    switch (below(dice, 4)) {
    case 0:
        *byte ^= (uint8_t)(1 << below(dice, 8));
        break;
    case 1:
        *byte = (uint8_t)(*byte + below(dice, 9) - 4);
        break;
    case 2:
        *byte = PICK(dice, edges);
        break;
    default:
        *byte = (uint8_t)below(dice, 256);
    }
}

void mutate_bytes(struct mutation *mutation, struct blob *bytes)
{
    struct dice *dice = &mutation->dice;
    const size_t size = bytes->size;
    if (size == 0) {
        append_number(bytes, 1, LOW_FIRST, below(dice, 256));
    } else if (mutation->fuzzer_mutate && one_in(dice, 2)) {
        blob_resize(bytes, size + GROWTH);
        bytes->size = mutation->fuzzer_mutate(bytes->data, size, size + GROWTH);
    } else if (one_in(dice, 4)) {
        const size_t from = below(dice, size), count = below(dice, GROWTH);
        const size_t to = below(dice, size + 1), removed = one_in(dice, 2) ? count : below(dice, 8);
        blob_replace(bytes, to, removed, slice(whole(bytes), from, count));
    } else if (one_in(dice, 8)) {
        bytes->size = one_in(dice, 2) ? size - 1 : below(dice, size);
    } else {
        change_one_byte(dice, &bytes->data[below(dice, size)]);
    }
}
