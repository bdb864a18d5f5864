/* PNG: the filter of each row, and the bits that the deflate symbols spend on each region. */
#ifndef WEB_CODING_PNG_H
#define WEB_CODING_PNG_H

#include "layer.h"

/* It starts zeroed, and is given the fields of IHDR before it is opened. */
struct png_coding {
    unsigned bit_depth, color_type;
    bool interlaced;

    struct layer filters[8]; /* By pass. */
    struct layer bits;
    unsigned bits_per_pixel;
    /* Where the next inflated byte belongs. Byte 0 of a row is its filter type. */
    unsigned pass;
    uint32_t pass_width, pass_height, row;
    uint64_t byte, row_size;
    /* The symbol that is being read. */
    uint32_t symbol_bytes;
    int64_t symbol_bits;
    unsigned filter_pass; /* That of the next filter type. */
};

void png_coding_open(struct png_coding *png, const struct coded_image *image);
void png_coding_take(struct png_coding *png, const struct coded_image *image,
                     const struct pixvet_trace_event *field);
void png_coding_close(struct png_coding *png, const struct coded_image *image);

#endif
