#include "fast/png/adler.h"

#include "fast/words.h"

enum {
    ADLER_COLUMNS = 32,
    ADLER_MAX_ROWS = 4096, /* 255 * 4096 * 4095 / 2 fits 32 bits */
};

/* Summing the bytes as a table, column by column, leaves no chain from one byte to the next. */
uint32_t fast_adler(uint32_t adler, const uint8_t *bytes, size_t count)
{
    uint64_t s1 = adler & 0xffff, s2 = adler >> 16;
    while (count >= ADLER_COLUMNS) {
        const size_t rows = smaller_size(count / ADLER_COLUMNS, ADLER_MAX_ROWS);
        uint32_t sums[ADLER_COLUMNS] = {0}, earlier_sums[ADLER_COLUMNS] = {0};
        for (size_t row = 0; row < rows; row++, bytes += ADLER_COLUMNS) {
            for (unsigned i = 0; i < ADLER_COLUMNS; i++) {
                earlier_sums[i] += sums[i];
                sums[i] += bytes[i];
            }
        }
        count -= rows * ADLER_COLUMNS;
        s2 += s1 * rows * ADLER_COLUMNS;
        for (unsigned i = 0; i < ADLER_COLUMNS; i++) {
            s1 += sums[i];
            s2 +=
                (uint64_t)earlier_sums[i] * ADLER_COLUMNS + (uint64_t)sums[i] * (ADLER_COLUMNS - i);
        }
        s1 %= ADLER_MODULUS;
        s2 %= ADLER_MODULUS;
    }
    for (size_t i = 0; i < count; i++) {
        s1 += bytes[i];
        s2 += s1;
    }
    return (uint32_t)(s2 % ADLER_MODULUS << 16 | s1 % ADLER_MODULUS);
}
