#include "reference/vp8/tokens.h"

/* RFC 6386 13.2. The first five are their own values; a category has extra bits. */
enum dct_token {
    DCT_0,
    DCT_1,
    DCT_2,
    DCT_3,
    DCT_4,
    DCT_CAT1,
    DCT_CAT2,
    DCT_CAT3,
    DCT_CAT4,
    DCT_CAT5,
    DCT_CAT6,
    DCT_EOB, /* the rest of the block is 0 */
};

/* clang-format off */
static const tree_index coeff_tree[] = {
    -DCT_EOB,  2,
    -DCT_0,    4,
    -DCT_1,    6,
    8,         12,
    -DCT_2,    10,
    -DCT_3,    -DCT_4,
    14,        16,
    -DCT_CAT1, -DCT_CAT2,
    18,        20,
    -DCT_CAT3, -DCT_CAT4,
    -DCT_CAT5, -DCT_CAT6,
};
/* clang-format on */

static const char *const token_names[] = {"DCT_0",    "DCT_1",    "DCT_2",    "DCT_3",
                                          "DCT_4",    "dct_cat1", "dct_cat2", "dct_cat3",
                                          "dct_cat4", "dct_cat5", "dct_cat6", "dct_eob"};

enum {
    TREE_WITHOUT_EOB = 2, /* the index in coeff_tree after its first branch */
    LARGEST_MAGNITUDE = 2048,
};

/* RFC 6386 13.3, as its list has them. Its pseudocode swaps the first two. */
enum block_type {
    Y_AFTER_Y2,
    Y2,
    CHROMA,
    Y_WITH_DC,
};

/* RFC 6386 13.2: DCTextra. The last category has room for 2114, but its range ends at 2048. */
static int read_magnitude_in_category(struct bool_decoder *d, enum dct_token token)
{
    const struct vp8_dct_category *category = &vp8_dct_categories[token - DCT_CAT1];
    const struct position at = decoder_position(d);
    int extra_bits = 0;
    for (unsigned i = 0; i < category->extra_bits; i++)
        extra_bits = extra_bits * 2 + read_bool(d, category->probs[i]);
    trace_coded_number(d, PIXVET_TRACE_SYMBOLS, at, "extra_bits", extra_bits);

    const int magnitude = category->base + extra_bits;
    if (magnitude > LARGEST_MAGNITUDE)
        remark_once(d->frame, RULE_VP8_COEFFICIENT_RANGE, at,
                    "a coefficient has the magnitude %d; the range of dct_cat6 ends at 2048",
                    magnitude);
    return magnitude;
}

/* RFC 6386 13.2: what follows a token other than dct_eob. */
static int read_coefficient(struct bool_decoder *d, enum dct_token token)
{
    if (token == DCT_0)
        return 0;
    const int magnitude = token <= DCT_4 ? (int)token : read_magnitude_in_category(d, token);
    const struct position at = decoder_position(d);
    const bool sign = read_bool(d, 128);
    trace_coded_number(d, PIXVET_TRACE_SYMBOLS, at, "sign", sign);
    return sign ? -magnitude : magnitude;
}

/*
 * RFC 6386 13.3: tokens up to dct_eob or the 16th coefficient. The probabilities depend on the type
 * of block, on the position's band, and on a context. That is at first the number of neighbours
 * with tokens, and from then on the last magnitude, up to 2. No block ends right after a zero.
 */
static void read_tokens(struct bool_decoder *d, const struct frame_header *header,
                        enum block_type type, unsigned context, struct block *block)
{
    bool after_zero = false;
    for (unsigned i = type == Y_AFTER_Y2 ? 1 : 0; i < VP8_COEFFICIENTS; i++) {
        const uint8_t *probs = header->coeff_probs[type][vp8_coeff_bands[i]][context];
        const struct position at = decoder_position(d);
        const enum dct_token token =
            treed_read(d, coeff_tree, probs, after_zero ? TREE_WITHOUT_EOB : 0);
        trace_coded_name(d, PIXVET_TRACE_SYMBOLS, at, "token", token_names[token]);
        if (token == DCT_EOB)
            return;
        block->has_tokens = true;
        block->values[vp8_zigzag[i]] = (int16_t)read_coefficient(d, token);
        after_zero = token == DCT_0;
        context = token == DCT_0 ? 0 : token == DCT_1 ? 1 : 2;
    }
}

/* RFC 6386 13.3: the side x side blocks of one plane. Each is a neighbour to those after it. */
static void read_blocks(struct bool_decoder *d, const struct frame_header *header, const char *name,
                        enum block_type type, unsigned side, bool *above, bool *left,
                        struct block *block)
{
    struct session *session = d->frame->session;
    for (unsigned y = 0; y < side; y++) {
        for (unsigned x = 0; x < side; x++, block++) {
            block->at = decoder_position(d);
            trace_begin(session, PIXVET_TRACE_SYMBOLS, RFC6386_13_2, block->at, name);
            read_tokens(d, header, type, (unsigned)(above[x] + left[y]), block);
            trace_end(session, PIXVET_TRACE_SYMBOLS);
            above[x] = left[y] = block->has_tokens;
        }
    }
}

/* RFC 6386 13.1: all the blocks are empty. Without a Y2, the last Y2 stays the neighbour (13.3). */
static void skip_blocks(struct token_context *above, struct token_context *left,
                        const struct macroblock *mb)
{
    *above = (struct token_context){.y2 = above->y2 && !has_y2(mb)};
    *left = (struct token_context){.y2 = left->y2 && !has_y2(mb)};
}

/* RFC 6386 19.3. */
void read_residual_data(struct bool_decoder *d, const struct frame_header *header,
                        struct token_context *above, struct token_context *left,
                        struct macroblock *mb)
{
    enter_partition(d);
    if (mb->mb_skip_coeff) {
        skip_blocks(above, left, mb);
        return;
    }
    if (has_y2(mb))
        read_blocks(d, header, "Y2 block", Y2, 1, &above->y2, &left->y2, &mb->blocks[Y2_BLOCK]);
    read_blocks(d, header, "Y block", has_y2(mb) ? Y_AFTER_Y2 : Y_WITH_DC, 4, above->y, left->y,
                &mb->blocks[FIRST_Y_BLOCK]);
    read_blocks(d, header, "U block", CHROMA, 2, above->u, left->u, &mb->blocks[FIRST_U_BLOCK]);
    read_blocks(d, header, "V block", CHROMA, 2, above->v, left->v, &mb->blocks[FIRST_V_BLOCK]);
}
