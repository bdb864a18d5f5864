/* zlib streams (RFC 1950) and deflate blocks (RFC 1951), sound or with one planted fault. */
#ifndef CORPUS_WRITERS_ZLIB_WRITER_H
#define CORPUS_WRITERS_ZLIB_WRITER_H

#include "lz77.h"
#include "prefix.h"

enum block_kind {
    BLOCK_FIXED,
    BLOCK_STORED,
    BLOCK_DYNAMIC,
    BLOCK_ANY, /* Rolled for each block, as are its shape and repeats. */
};

/* The alphabets of a dynamic block, as the variant of a code fault. */
enum {
    LITERAL_ALPHABET,
    DISTANCE_ALPHABET,
    CODE_LENGTH_ALPHABET,
    DEFLATE_ALPHABETS
};

/*
 * A comment tells what the variant chooses; any value is allowed. Faults marked "if" need suitable
 * data; whether one was planted shows in the stream's marks.
 */
enum zlib_fault {
    ZLIB_SOUND,
    ZLIB_FAULT_METHOD,       /* CM is 9 + variant, modulo 16, but never 8. */
    ZLIB_FAULT_WINDOW_SIZE,  /* CINFO is 8 + variant. */
    ZLIB_FAULT_HEADER_CHECK, /* The bit of FCHECK to flip. */
    ZLIB_FAULT_DICTIONARY,
    ZLIB_FAULT_BEYOND_WINDOW, /* If a match lies beyond the declared window. */
    ZLIB_FAULT_ADLER32,       /* The bit to flip. */
    ZLIB_FAULT_CUT,           /* If the stream has more than `variant` bytes: keeps that many. */
    ZLIB_FAULT_258_SPELLING,  /* If a match has length 258. */
    /* The rest go into one block, which gets the kind that they need. */
    ZLIB_FAULT_BLOCK_TYPE,
    ZLIB_FAULT_STORED_LENGTH,   /* The bit of NLEN to flip. */
    ZLIB_FAULT_LENGTH_SYMBOL,   /* 286 or 287. */
    ZLIB_FAULT_DISTANCE_SYMBOL, /* 30 or 31. */
    ZLIB_FAULT_BEFORE_START,    /* If the block ends within the window. */
    ZLIB_FAULT_LENGTH_CODES,    /* 287 or 288 codes. */
    ZLIB_FAULT_DISTANCE_CODES,  /* 31 or 32 codes. */
    ZLIB_FAULT_REPEAT_FIRST,
    ZLIB_FAULT_REPEAT_OVERRUN, /* Symbol 16, 17 or 18. */
    ZLIB_FAULT_OVERSUBSCRIBED, /* The alphabet. */
    ZLIB_FAULT_INCOMPLETE,     /* The alphabet. */
    ZLIB_FAULT_NO_END_OF_BLOCK,
    ZLIB_FAULT_LONE_END_OF_BLOCK,
    ZLIB_FAULT_ZERO_DISTANCES,  /* 2 + variant lengths. */
    ZLIB_FAULT_UNASSIGNED_CODE, /* In the distance code, or (odd) beside a lone end-of-block. */
    ZLIB_FAULT_NO_DISTANCE_CODE,
    ZLIB_FAULT_COUNT,
};

/* All zero is a sound stream of one fixed block. */
struct zlib_options {
    enum block_kind kind;
    size_t block_size;    /* Bytes of data in a block. 0: all, or any number under BLOCK_ANY. */
    unsigned window_bits; /* 8 to 15; 0 means 15. */
    unsigned level;       /* FLEVEL. */
    unsigned padding;     /* Fills the bits before a stored block and before the checksum. */
    bool literals_only;
    const struct lz_token *tokens; /* If set, these spell the data; see deflate_expand. */

    /* Dynamic blocks. */
    enum tree_shape shape;
    enum repeat_style repeats;
    unsigned literal_codes, distance_codes; /* Declare at least so many: up to 286 and 30. */
    const uint8_t *literal_lengths;         /* If set, 286 lengths to use as they are. */
    const uint8_t *distance_lengths;        /* If set, 30. */

    enum zlib_fault fault;
    unsigned variant;
    size_t fault_block; /* From 0; the final block if there are fewer. */
    struct dice *dice;
};

/*
 * options may be NULL. A mark on a byte of data moves to the symbol that yields the byte, and a
 * mark at its end to the end of the final block.
 */
struct buf *zlib_stream(const struct buf *data, const struct zlib_options *options);
/* Sound options, every one of them rolled. */
struct zlib_options zlib_any_options(struct dice *dice);
/* The data that tokens spell. */
struct buf *deflate_expand(struct pool *pool, const struct lz_token *tokens, size_t count);

/* ---- The parts, for streams that are put together by hand ---- */

/* Bytes start to end - 1 of data, which tokens spell. A stored block needs no tokens. */
struct deflate_block {
    const struct buf *data;
    size_t start, end;
    const struct lz_token *tokens;
    size_t token_count;
    bool final;
};

void put_zlib_header(struct buf *out, const struct zlib_options *options);
/* Plants options->fault, whatever fault_block says. The kind must suit it, and not be BLOCK_ANY. */
void put_deflate_block(struct buf *out, const struct deflate_block *block,
                       const struct zlib_options *options);
void put_zlib_trailer(struct buf *out, const struct buf *data, const struct zlib_options *options);

static inline uint32_t zlib_window(const struct zlib_options *options)
{
    return UINT32_C(1) << (options->window_bits ? options->window_bits : 15);
}

/* Whether the fault needs an empty block whose only code is end-of-block. */
static inline bool wants_lone_end(const struct zlib_options *options)
{
    return options->fault == ZLIB_FAULT_LONE_END_OF_BLOCK ||
           (options->fault == ZLIB_FAULT_UNASSIGNED_CODE && options->variant % 2);
}

#endif
