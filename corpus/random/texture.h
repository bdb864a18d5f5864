/* Samples with the kinds of order that filters, predictors and copies thrive on. */
#ifndef CORPUS_RANDOM_TEXTURE_H
#define CORPUS_RANDOM_TEXTURE_H

#include "corpus/writers/buf.h"
#include "corpus/writers/dice.h"

struct texture {
    uint16_t *samples; /* Row by row. */
    uint32_t width, height;
    unsigned channels;
    uint32_t range; /* Samples stay below it. */
    /* If not 0, the rows nearly repeat after so many. */
    uint32_t period;
};

void fill_texture(const struct texture *texture, struct dice *dice);

#endif
