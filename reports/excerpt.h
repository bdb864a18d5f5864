/* The bytes around a finding. */
#ifndef REPORTS_EXCERPT_H
#define REPORTS_EXCERPT_H

#include <pixvet/pixvet.h>

enum {
    EXCERPT_WIDTH = 16
};

struct excerpt {
    uint64_t start;
    size_t count;
    size_t marked; /* The index of the faulty byte; count if that is where the file ends. */
    uint8_t bytes[EXCERPT_WIDTH];
};

/* False if there is nothing to show. input may be NULL, and offset PIXVET_NONE. */
bool read_excerpt(const struct pixvet_input *input, int64_t offset, struct excerpt *excerpt);

#endif
