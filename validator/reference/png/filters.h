/* The five filter types of filter method 0 (PNG 9.2). */
#ifndef REFERENCE_PNG_FILTERS_H
#define REFERENCE_PNG_FILTERS_H

#include <stdint.h>
#include <stdlib.h>

enum filter_type {
    FILTER_NONE,
    FILTER_SUB,
    FILTER_UP,
    FILTER_AVERAGE,
    FILTER_PAETH,
};

/* PNG 9.4: the neighbour nearest to a + b - c. Ties go to a, then to b. */
static inline int paeth_predictor(int a, int b, int c)
{
    const int p = a + b - c;
    const int pa = abs(p - a), pb = abs(p - b), pc = abs(p - c);
    if (pa <= pb && pa <= pc)
        return a;
    return pb <= pc ? b : c;
}

/*
 * PNG 9.2: x is the filtered byte. a is the reconstructed byte one pixel to the left, b the one
 * above, and c the one above a. Sums wrap at 256, except inside the average (9.3).
 */
static inline uint8_t reconstruct(enum filter_type type, int x, int a, int b, int c)
{
    switch (type) {
    case FILTER_SUB:
        return (uint8_t)(x + a);
    case FILTER_UP:
        return (uint8_t)(x + b);
    case FILTER_AVERAGE:
        return (uint8_t)(x + (a + b) / 2);
    case FILTER_PAETH:
        return (uint8_t)(x + paeth_predictor(a, b, c));
    default:
        return (uint8_t)x;
    }
}

#endif
