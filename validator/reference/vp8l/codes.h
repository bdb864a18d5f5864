/* The prefix codes of VP8L (RFC 9649 3.7.2.1). */
#ifndef REFERENCE_VP8L_CODES_H
#define REFERENCE_VP8L_CODES_H

#include "reference/prefix_code.h"

enum {
    VP8L_LITERALS = 256,
    VP8L_LENGTH_PREFIXES = 24,
    VP8L_DISTANCE_PREFIXES = 40,
    VP8L_LARGEST_CACHE = 1 << 11,
};

/* RFC 9649 3.7.2: the five codes that a pixel is read with. Start it zeroed. */
struct prefix_code_group {
    struct prefix_code green; /* also for lengths and the colour cache */
    struct prefix_code red, blue, alpha, distance;
};

/* Release the group whether or not this succeeds. */
bool read_prefix_code_group(struct bit_reader *in, unsigned color_cache_size,
                            struct prefix_code_group *group);
void release_prefix_code_group(struct session *session, struct prefix_code_group *group);

/* RFC 9649 3.7.2.1: the symbol of a one-leaf tree takes no bits. */
static inline struct field read_vp8l_symbol(struct bit_reader *in, const char *name,
                                            const struct prefix_code *code)
{
    if (code->symbol_count == 1)
        return end_field(in, PIXVET_TRACE_SYMBOLS, name, (struct field){code->symbols[0], in->at});
    return read_symbol(in, name, code);
}

#endif
