/* RFC 1950, and the division of data into blocks. */
#include "zlib_writer.h"

#include "corpus/writers/checksums.h"

enum {
    LONGEST_STORED = 65535,
    LARGEST_WINDOW = 32768
};

void put_zlib_header(struct buf *out, const struct zlib_options *options)
{
    const int64_t start = (int64_t)out->size;
    unsigned method = 8, info = options->window_bits ? options->window_bits - 8 : 7;
    unsigned flags = options->level % 4 << 6;
    if (options->fault == ZLIB_FAULT_METHOD) {
        method = (9 + options->variant % 15) % 16;
        expect_error(out, "zlib/compression-method");
    } else if (options->fault == ZLIB_FAULT_WINDOW_SIZE) {
        info = 8 + options->variant % 8;
        expect_error(out, "zlib/window-size")->at += 4;
    } else if (options->fault == ZLIB_FAULT_DICTIONARY) {
        flags |= 0x20;
        expect_error_at(out, start + 1, "zlib/preset-dictionary")->at += 5;
    }
    const unsigned first = info << 4 | method;
    flags |= (31 - (first << 8 | flags) % 31) % 31;
    if (options->fault == ZLIB_FAULT_HEADER_CHECK) {
        flags ^= 1U << options->variant % 5;
        expect_error_at(out, start + 1, "zlib/header-check");
    }
    put_u8(out, first);
    put_u8(out, flags);
    if (options->fault == ZLIB_FAULT_DICTIONARY)
        put_be32(out, 1); /* DICTID: the Adler-32 of an empty dictionary. */
}

void put_zlib_trailer(struct buf *out, const struct buf *data, const struct zlib_options *options)
{
    gather_marks(out, data, data->size, data->size + 1);
    put_padding(out, options->padding);
    uint32_t checksum = adler_of(1, data->data, data->size);
    if (options->fault == ZLIB_FAULT_ADLER32) {
        checksum ^= UINT32_C(1) << options->variant % 32;
        expect_error(out, "zlib/adler32");
    }
    put_be32(out, checksum);
}

struct buf *deflate_expand(struct pool *pool, const struct lz_token *tokens, size_t count)
{
    struct buf *data = buf_new(pool);
    for (size_t i = 0; i < count; i++) {
        if (!tokens[i].length)
            put_u8(data, tokens[i].value);
        for (uint32_t n = 0; n < tokens[i].length; n++)
            put_u8(data, data->data[data->size - tokens[i].distance]);
    }
    return data;
}

static struct lz_finder finder_for(const struct buf *data, const struct zlib_options *options)
{
    uint32_t *values = pool_take(data->pool, data->size, sizeof *values);
    for (size_t i = 0; i < data->size; i++)
        values[i] = data->data[i];
    const bool too_far = options->fault == ZLIB_FAULT_BEYOND_WINDOW;
    return lz_finder_of(data->pool, values, data->size, 3, 258,
                        too_far ? LARGEST_WINDOW : zlib_window(options));
}

/* Takes the block's tokens from those given, in which case its end may move, or finds them. */
static void tokenize(struct deflate_block *block, const struct lz_finder *finder,
                     const struct zlib_options *options)
{
    size_t at = block->start;
    block->token_count = 0;
    if (options->tokens) {
        block->tokens = options->tokens;
        while (at < block->end) {
            const uint32_t length = block->tokens[block->token_count++].length;
            at += length ? length : 1;
        }
        block->end = at;
        return;
    }
    struct lz_token *tokens = pool_take(block->data->pool, block->end - at, sizeof *tokens);
    while (at < block->end) {
        struct lz_token token = {block->data->data[at], 0, 0};
        if (!options->literals_only && options->kind != BLOCK_STORED)
            token = lz_next(finder, at, block->end, options->dice);
        tokens[block->token_count++] = token;
        at += token.length ? token.length : 1;
    }
    block->tokens = tokens;
}

static void roll_block_options(struct zlib_options *options)
{
    options->kind = (enum block_kind)roll(options->dice, BLOCK_ANY);
    options->shape = (enum tree_shape)roll(options->dice, SHAPE_COUNT);
    options->repeats = (enum repeat_style)roll(options->dice, REPEATS_COUNT);
}

static void suit_fault(struct zlib_options *options)
{
    const enum zlib_fault fault = options->fault;
    if (fault == ZLIB_FAULT_STORED_LENGTH)
        options->kind = BLOCK_STORED;
    else if (fault >= ZLIB_FAULT_LENGTH_CODES)
        options->kind = BLOCK_DYNAMIC;
    else if (fault != ZLIB_FAULT_BEFORE_START || options->kind == BLOCK_STORED)
        options->kind = BLOCK_FIXED;
    if (fault >= ZLIB_FAULT_NO_END_OF_BLOCK)
        options->literals_only = true;
}

static size_t next_block_size(size_t left, const struct zlib_options *options)
{
    size_t size = options->block_size ? options->block_size : left;
    /* Sometimes short, and then possibly empty. */
    if (options->kind == BLOCK_ANY && !options->block_size && roll(options->dice, 2))
        size = roll(options->dice, 300);
    if (size > LONGEST_STORED && (options->kind == BLOCK_STORED || options->kind == BLOCK_ANY ||
                                  options->fault == ZLIB_FAULT_STORED_LENGTH))
        size = LONGEST_STORED;
    return size < left ? size : left;
}

static void put_blocks(struct buf *out, const struct buf *data, struct zlib_options rest)
{
    const struct lz_finder finder = finder_for(data, &rest);
    struct deflate_block block = {.data = data};
    for (size_t index = 0; !block.final; index++) {
        struct zlib_options options = rest;
        block.start = block.end;
        block.end += next_block_size(data->size - block.start, &rest);
        if (options.kind == BLOCK_ANY)
            roll_block_options(&options);
        if (rest.fault >= ZLIB_FAULT_BLOCK_TYPE) {
            if (index == rest.fault_block || block.end == data->size) {
                suit_fault(&options);
                rest.fault = ZLIB_SOUND;
            } else {
                options.fault = ZLIB_SOUND;
            }
        }
        if (wants_lone_end(&options))
            block.end = block.start;
        tokenize(&block, &finder, &options);
        block.final = block.end == data->size;
        put_deflate_block(out, &block, &options);
        if (rest.tokens)
            rest.tokens += block.token_count;
    }
}

struct buf *zlib_stream(const struct buf *data, const struct zlib_options *options)
{
    const struct zlib_options plain = {0};
    if (!options)
        options = &plain;
    const bool cut = options->fault == ZLIB_FAULT_CUT;
    struct buf *out = buf_new(data->pool);
    out->cut_size = options->variant;
    out->cut_rule = cut ? "zlib/header-truncated" : NULL;
    put_zlib_header(out, options);
    out->cut_rule = cut ? "deflate/truncated" : NULL;
    put_blocks(out, data, *options);
    out->cut_rule = cut ? "zlib/adler32-missing" : NULL;
    put_zlib_trailer(out, data, options);
    out->cut_rule = NULL;
    out->cut = false;
    return out;
}

struct zlib_options zlib_any_options(struct dice *dice)
{
    struct zlib_options options = {.kind = BLOCK_ANY, .dice = dice};
    options.window_bits = 15 - roll(dice, 8);
    options.level = roll(dice, 4);
    options.padding = roll(dice, 128);
    options.literals_only = roll(dice, 8) == 7;
    options.literal_codes = 257 + roll(dice, 30);
    options.distance_codes = 1 + roll(dice, 30);
    return options;
}
