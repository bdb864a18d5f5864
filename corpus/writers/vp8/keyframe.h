/*
 * A lossy key frame (RFC 6386) as fields that can be set one by one. writer.h turns it into bytes
 * and pixels, and works out which rules it breaks. Any value is allowed: what does not fit its
 * field is cut to fit, and what the stream has no place for is ignored.
 */
#ifndef CORPUS_WRITERS_VP8_KEYFRAME_H
#define CORPUS_WRITERS_VP8_KEYFRAME_H

#include "corpus/writers/buf.h"
#include "corpus/writers/vp8/tables.h"

enum {
    KEYFRAME_PLAIN_BYTES = 10, /* 9.1: what precedes the first partition. */
    KEYFRAME_MAX_SIDE = 16383,
    KEYFRAME_MAX_PARTITIONS = 9, /* The first one, and eight of tokens. */
    KEYFRAME_MAX_MAGNITUDE = 2114,
};

/* 11.2. Chroma has the first four. */
enum whole_mode {
    WHOLE_DC,
    WHOLE_V,
    WHOLE_H,
    WHOLE_TM,
    WHOLE_SPLIT, /* B_PRED */
    WHOLE_MODES
};

enum split_mode {
    SPLIT_DC,
    SPLIT_TM,
    SPLIT_VE,
    SPLIT_HE,
    SPLIT_LD,
    SPLIT_RD,
    SPLIT_VR,
    SPLIT_VL,
    SPLIT_HD,
    SPLIT_HU,
    SPLIT_MODES
};

/* 13: the blocks of a macroblock. The 16 of luma come first. */
enum {
    AT_U_BLOCKS = 16,
    AT_V_BLOCKS = 20,
    AT_Y2_BLOCK = 24,
    KEYFRAME_BLOCKS
};

struct keyframe_block {
    int16_t values[16]; /* Before dequantisation, in the order in which they are coded. */
    bool spells_zeros;  /* The last zeros are coded one by one, in place of end-of-block. */
};

struct keyframe_macroblock {
    uint8_t segment;
    bool skipped;
    uint8_t luma_mode, chroma_mode; /* enum whole_mode */
    uint8_t split_modes[16];        /* enum split_mode */
    struct keyframe_block blocks[KEYFRAME_BLOCKS];
};

/* An optional header field. Probabilities have no sign. */
struct keyframe_option {
    bool sent, negative;
    uint8_t magnitude;
};

/* 9.6 */
enum {
    DELTA_Y_DC,
    DELTA_Y2_DC,
    DELTA_Y2_AC,
    DELTA_UV_DC,
    DELTA_UV_AC,
    QUANTIZER_DELTAS
};

/* How a partition is laid down. `amount` is that of its struct partition_finish. */
enum finish_kind {
    FINISH_USUAL,
    FINISH_SHORTEST, /* As short as a flush can leave it. */
    FINISH_LONGEST,  /* As long as a flush can leave it. */
    FINISH_TOO_LONG, /* 1 + amount bytes longer than that. */
    FINISH_BARE, /* Only the bytes that its bools need, which may be fewer than a flush gives. */
    FINISH_CUT,  /* 1 + amount bytes fewer than that, modulo their number. */
    FINISH_EMPTY,
    FINISH_HIGH,      /* It ends above the bottom of the interval. */
    FINISH_STRAY_BIT, /* The longest, with its last bit set. */
    FINISH_OPENS_FF,  /* Its first byte is 0xff. */
    FINISH_KINDS
};

struct partition_finish {
    enum finish_kind kind;
    unsigned amount;
};

struct keyframe {
    struct pool *pool;
    /* 9.1. Change the size with keyframe_resized. */
    uint32_t width, height;
    unsigned horizontal_scale, vertical_scale, version;
    bool hidden;
    /* 9.2 */
    bool reserved_color_space, never_clamps;
    /* 9.3 */
    bool segmented, has_segment_map, has_segment_data, segments_are_absolute;
    struct keyframe_option segment_quantizers[4], segment_levels[4], segment_probabilities[3];
    /* 9.4 */
    bool simple_filter, adjusts_levels, has_level_deltas;
    unsigned filter_level, sharpness;
    struct keyframe_option reference_deltas[4], mode_deltas[4];
    /* 9.5, 9.6 */
    unsigned log2_partitions, quantizer;
    struct keyframe_option quantizer_deltas[QUANTIZER_DELTAS];
    /* 9.11, 13.4 */
    bool refreshes_probabilities, has_skip_flags;
    unsigned skip_probability;
    struct keyframe_option token_probabilities[KEYFRAME_TOKEN_PROBABILITIES];

    struct keyframe_macroblock *macroblocks; /* Row by row. */
    struct partition_finish finishes[KEYFRAME_MAX_PARTITIONS];
    size_t missing_bytes; /* So many are cut from the end, but never of the ten plain bytes. */
};

/* A sound frame that shows plain grey. Each side is 1 to KEYFRAME_MAX_SIDE. */
struct keyframe *keyframe_new(struct pool *pool, uint32_t width, uint32_t height);
/* A copy of the part that starts at a macroblock. Macroblocks that it lacks are plain. */
struct keyframe *keyframe_resized(const struct keyframe *frame, uint32_t first_column,
                                  uint32_t first_row, uint32_t width, uint32_t height);

static inline struct keyframe *keyframe_copy(const struct keyframe *frame)
{
    return keyframe_resized(frame, 0, 0, frame->width, frame->height);
}

static inline uint32_t keyframe_columns(const struct keyframe *frame)
{
    return (frame->width + 15) / 16;
}

static inline uint32_t keyframe_rows(const struct keyframe *frame)
{
    return (frame->height + 15) / 16;
}

static inline size_t keyframe_macroblock_count(const struct keyframe *frame)
{
    return (size_t)keyframe_columns(frame) * keyframe_rows(frame);
}

static inline struct keyframe_option option_of(int value)
{
    return (struct keyframe_option){true, value < 0, (uint8_t)(value < 0 ? -value : value)};
}

static inline int option_value(struct keyframe_option option)
{
    return !option.sent ? 0 : option.negative ? -option.magnitude : option.magnitude;
}

static inline int clamp_to(int value, int highest)
{
    return value < 0 ? 0 : value > highest ? highest : value;
}

/* Whether any token precedes the block's end. */
bool keyframe_block_has_tokens(const struct keyframe_block *block);
/* 14.1: what the value at a position of a block is multiplied by. */
int keyframe_step(const struct keyframe *frame, const struct keyframe_macroblock *macroblock,
                  unsigned block, unsigned position);
/* 9.3, 9.4: a macroblock's filter level, with or without a clamp after the segment is applied. */
int keyframe_level(const struct keyframe *frame, const struct keyframe_macroblock *macroblock,
                   bool clamps_twice);

#endif
