/* How a lossless WebP bitstream is to be coded, and which fault it is to have. */
#ifndef CORPUS_WRITERS_VP8L_OPTIONS_H
#define CORPUS_WRITERS_VP8L_OPTIONS_H

#include "prefix.h"

enum transform_kind {
    PREDICTING,
    CROSS_COLOR,
    SUBTRACTING_GREEN,
    INDEXING,
    TRANSFORM_KINDS
};

/* 3.6.1 */
enum coded_role {
    AS_ARGB,
    AS_PREDICTOR,
    AS_COLOR,
    AS_COLOR_TABLE,
    AS_ENTROPY,
    CODED_ROLES
};
/* The names that reports give them. */
extern const char *const coded_role_names[CODED_ROLES];

/* 3.7.2: the codes of a group. */
enum {
    GREEN_BOOK,
    RED_BOOK,
    BLUE_BOOK,
    ALPHA_BOOK,
    DISTANCE_BOOK,
    BOOKS_IN_GROUP
};

struct transform_plan {
    enum transform_kind kind;
    /* Predicting and cross-colour. */
    unsigned size_bits;       /* 2 to 9; 0 means 2. */
    const uint32_t *elements; /* Pixels of the subresolution image, used in turn; else rolled. */
    size_t element_count;
    /* Indexing, which is left out if the image has over 256 colours at that stage. */
    unsigned table_size;   /* At least so many entries. */
    bool index_past_table; /* Transparent black gets an index past the table, if there is one. */
};

enum simple_style {
    SIMPLE_PLAIN,
    SIMPLE_NEVER,    /* Normal codes only. */
    SIMPLE_REVERSED, /* The larger symbol first, or a lone symbol twice; always in 8 bits. */
    SIMPLE_STYLE_COUNT,
};

enum max_symbol_style {
    MAX_SYMBOL_ABSENT,
    MAX_SYMBOL_TIGHT,    /* Trailing zeros are not sent. */
    MAX_SYMBOL_ALPHABET, /* It equals the alphabet's size. */
    MAX_SYMBOL_STYLE_COUNT,
};

/* A literal ARGB value, a cache index, or a copy of `length` pixels with a distance code. */
struct pixel_token {
    enum {
        PIXEL_LITERAL,
        PIXEL_CACHED,
        PIXEL_COPY
    } kind;
    uint32_t value, length;
};

/* How one image is entropy-coded. */
struct pixel_coding {
    unsigned cache_bits; /* 0 for no cache. */
    bool no_copies;
    bool roll_codes; /* The next four are rolled for each code. */
    enum tree_shape shape;
    enum repeat_style repeats;
    enum simple_style simple;
    enum max_symbol_style max_symbol;
    const struct pixel_token *tokens; /* If set, these spell the image; see vp8l_expand. */
};

/*
 * A comment tells what the variant chooses; any value is allowed. Whether a fault could be planted
 * shows in the stream's marks: its image must exist, and some need more ("if").
 */
enum vp8l_fault {
    VP8L_SOUND,
    VP8L_FAULT_CUT,           /* If the stream is longer: keeps `variant` bytes after the header. */
    VP8L_FAULT_TRAILING_DATA, /* A zero byte, or (odd) a set bit. */
    VP8L_FAULT_TRANSFORM_REPEATED, /* The transform to write again, after the others. */
    VP8L_FAULT_PREDICTOR_MODE,     /* The mode is 14 + variant, in the last block. */
    /* In the image fault_role. */
    VP8L_FAULT_CACHE_BITS,        /* 12, 13, 14, 15 or 0. */
    VP8L_FAULT_COPY_BEFORE_START, /* The pixel. */
    VP8L_FAULT_COPY_PAST_END,     /* If there are two pixels. Starts so many before the last. */
    /* In the code fault_book of its group fault_group. */
    VP8L_FAULT_OVERSUBSCRIBED,   /* The code, or (odd) its code length code. */
    VP8L_FAULT_INCOMPLETE,       /* Likewise. */
    VP8L_FAULT_EMPTY,            /* Likewise. */
    VP8L_FAULT_LONE_LEAF,        /* If the code needs only one symbol. The length is 2 + variant. */
    VP8L_FAULT_LONE_LENGTH_LEAF, /* If it codes red, blue or alpha. The length is 2 + variant. */
    VP8L_FAULT_SIMPLE_SYMBOL, /* If it codes distances. Symbol 40 + variant / 2; second if odd. */
    VP8L_FAULT_MAX_SYMBOL,
    VP8L_FAULT_REPEAT_OVERRUN, /* Symbol 16, 17 or 18. */
    VP8L_FAULT_COUNT,
};

/* All zero is a sound stream with no transform, cache or entropy image. */
struct vp8l_options {
    bool headerless;                                   /* As in ALPH. */
    struct transform_plan transforms[TRANSFORM_KINDS]; /* Of different kinds, in stream order. */
    unsigned transform_count;
    struct pixel_coding coding[CODED_ROLES];

    unsigned prefix_bits;   /* 2 to 9; 0 for no entropy image. */
    unsigned group_count;   /* The last block gets the last group; the others are rolled. */
    const uint16_t *groups; /* If set, the group of each block. */

    enum vp8l_fault fault;
    unsigned variant;
    enum coded_role fault_role;
    unsigned fault_group, fault_book; /* Modulo their numbers. */
    struct dice *dice;
};

/* Sound options, every one of them rolled. */
struct vp8l_options vp8l_any_options(struct dice *dice);

#endif
