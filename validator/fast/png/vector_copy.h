/* Copying matches with vectors; see fast/vectors.h. */
#ifndef FAST_PNG_VECTOR_COPY_H
#define FAST_PNG_VECTOR_COPY_H

#include "fast/vectors.h"

/* By distance: the shuffle that repeats a half's last bytes, and the whole periods it makes. */
#define REPEAT_1(d, i) (HALF_SIZE - (d) + (i) % (d))
#define REPEAT_4(d, i)                                                                             \
    REPEAT_1(d, i), REPEAT_1(d, (i) + 1), REPEAT_1(d, (i) + 2), REPEAT_1(d, (i) + 3)
#define REPEAT_16(d, i)                                                                            \
    REPEAT_4(d, i), REPEAT_4(d, (i) + 4), REPEAT_4(d, (i) + 8), REPEAT_4(d, (i) + 12)
#define REPEAT_SHUFFLE(d)                                                                          \
    {                                                                                              \
        REPEAT_16(d, 0), REPEAT_16(d, 16)                                                          \
    }
#define REPEAT_STEP(d) (VECTOR_SIZE - VECTOR_SIZE % (d))
#define BY_DISTANCE(f)                                                                             \
    f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8), f(9), f(10), f(11), f(12), f(13), f(14), f(15)
static _Alignas(32) const uint8_t repeat_shuffles[HALF_SIZE][32] = {{0},
                                                                    BY_DISTANCE(REPEAT_SHUFFLE)};
static const uint8_t repeat_steps[HALF_SIZE] = {0, BY_DISTANCE(REPEAT_STEP)};

/*
 * Each load ends where the next store begins, or earlier, so it sees only finished bytes. Each turn
 * of a loop starts before the match's end and writes at most 64 bytes.
 */
VECTOR_CODE void copy_match(uint8_t *out, size_t distance, size_t length)
{
    const uint8_t *const end = out + length;
    if (distance < HALF_SIZE) {
        const vector last = load_halves(out - HALF_SIZE, out - HALF_SIZE);
        const vector periods = shuffle(last, load_vector(repeat_shuffles[distance]));
        const size_t step = repeat_steps[distance];
        do {
            store_vector(out, periods);
            store_vector(out + step, periods);
            out += 2 * step;
        } while (out < end);
        return;
    }
    do {
        memcpy(out, out - distance, HALF_SIZE);
        memcpy(out + HALF_SIZE, out + HALF_SIZE - distance, HALF_SIZE);
        out += 2 * (size_t)HALF_SIZE;
    } while (out < end && distance < VECTOR_SIZE);
    for (; out < end; out += 2 * (size_t)VECTOR_SIZE) {
        store_vector(out, load_vector(out - distance));
        store_vector(out + VECTOR_SIZE, load_vector(out + VECTOR_SIZE - distance));
    }
}

#endif
