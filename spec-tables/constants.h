/* The constant tables of the specifications. Both engines read them; the corpus has its own. */
#ifndef SPEC_TABLES_CONSTANTS_H
#define SPEC_TABLES_CONSTANTS_H

#include <stdint.h>

enum {
    DEFLATE_CODE_LENGTH_CODES = 19,
    DEFLATE_LENGTH_SYMBOLS = 29,
    DEFLATE_DISTANCE_SYMBOLS = 30,
    ADAM7_PASSES = 7,
    VP8L_CODE_LENGTH_CODES = 19,
    VP8L_NEIGHBORS = 120,
};

/* RFC 1951 3.2.7. */
extern const uint8_t deflate_code_length_order[DEFLATE_CODE_LENGTH_CODES];

/* RFC 1951 3.2.5. Lengths are indexed by symbol - 257. */
struct deflate_range {
    uint16_t base;
    uint8_t extra_bits;
};
extern const struct deflate_range deflate_lengths[DEFLATE_LENGTH_SYMBOLS];
extern const struct deflate_range deflate_distances[DEFLATE_DISTANCE_SYMBOLS];

/* PNG 6.1. */
enum color_type {
    COLOR_GREYSCALE = 0,
    COLOR_TRUECOLOR = 2,
    COLOR_INDEXED = 3,
    COLOR_GREYSCALE_ALPHA = 4,
    COLOR_TRUECOLOR_ALPHA = 6,
};

/* PNG 8.1. */
struct adam7_pass {
    uint8_t first_column, first_row, column_step, row_step;
};
extern const struct adam7_pass adam7_passes[ADAM7_PASSES];

/* RFC 9649 3.7.2.1.2. */
extern const uint8_t vp8l_code_length_order[VP8L_CODE_LENGTH_CODES];

/* RFC 9649 3.6.2.2.1, indexed by distance code - 1: columns to the left, and rows up. */
struct vp8l_neighbor {
    int8_t xi, yi;
};
extern const struct vp8l_neighbor vp8l_distance_map[VP8L_NEIGHBORS];

/* RFC 9649 3.6.2.3. */
#define VP8L_COLOR_CACHE_MULTIPLIER 0x1e35a7bdU

#endif
