/* The source of every free choice that a writer makes. */
#ifndef CORPUS_WRITERS_DICE_H
#define CORPUS_WRITERS_DICE_H

#include <stddef.h>
#include <stdint.h>

/*
 * Choices come from bytes (a fuzzer's input) while they last, then from a generator that those
 * bytes have stirred. Recipes give only a seed: &(struct dice){.state = 7}.
 */
struct dice {
    const uint8_t *bytes;
    size_t size;
    uint64_t state;
};

/*
 * 0 to sides - 1. Without dice it is 0, which writers take as the plainest choice. Roll once per
 * statement: C leaves the order of operands open, and the corpus must not depend on the compiler.
 */
uint32_t roll(struct dice *dice, uint32_t sides);
uint32_t roll_32_bits(struct dice *dice);

#endif
