#include "repair/zlib.h"

#include "core/cancel.h"
#include "core/checkpoint.h"

bool inflate_bytes(struct session *session, struct bytes stream, struct buffer *out)
{
    const struct pixvet_input file = session->input;
    const struct checkpoint start = take_silent_checkpoint(session);
    const struct job job = {.kind = JOB_INFLATE,
                            .stream = {.remaining = stream.size},
                            .inflate = {out, RULE_PNG_UNUSED_COMPRESSED_BYTES}};
    session->input = pixvet_input_memory(stream.data, stream.size);
    const enum outcome outcome = session->engine->run(session, &job, &(struct facts){0});
    session->input = file;
    resume(session, &start);
    session->usage = start.usage;
    return pixels_survive(outcome);
}

uint32_t adler32_of_bytes(struct bytes data)
{
    /* So many bytes cannot make either sum overflow. */
    enum {
        RUN = 4096
    };
    uint32_t s1 = 1, s2 = 0;
    for (size_t i = 0; i < data.size; i++) {
        s1 += data.data[i];
        s2 += s1;
        if (i % RUN == RUN - 1) {
            s1 %= 65521;
            s2 %= 65521;
        }
    }
    return s2 % 65521 << 16 | s1 % 65521;
}

bool adler32_vouches(struct session *session, struct bytes stream)
{
    struct buffer data = {0};
    const bool vouches =
        stream.size > 4 && inflate_bytes(session, stream, &data) &&
        big_endian_32(stream.data + stream.size - 4) == adler32_of_bytes(bytes_of(data));
    release(session, data.data);
    return vouches;
}

enum {
    WINDOW = 32768,
    HASH_BITS = 15,
    MATCH_MIN = 3,
    MATCH_MAX = 258,
    CHAIN_MAX = 32,
    BLOCK_TOKENS = 32768,
    FIXED_BLOCK_TOKENS = 512, /* below this, a block's own codes cost more than they save */
    END_OF_BLOCK = 256,
    LITERALS = 286,
    DISTANCES = 30,
    SYMBOLS_MAX = 288,
};

struct code {
    uint32_t counts[SYMBOLS_MAX];
    uint8_t lengths[SYMBOLS_MAX];
    uint16_t bits[SYMBOLS_MAX]; /* reversed, ready to be written */
};

/* A symbol, and the extra bits that follow it. */
struct coded {
    uint16_t symbol, extra;
    uint8_t extra_count;
};

struct compressor {
    struct session *session;
    struct buffer *out;
    uint32_t pending;
    unsigned pending_count;
    size_t latest[1 << HASH_BITS], earlier[WINDOW]; /* places plus 1, by hash and by place */
    struct {
        struct coded length, distance;
    } tokens[BLOCK_TOKENS];
    size_t token_count;
    struct code literals, distances, lengths;
};

static void put_bits(struct compressor *c, uint32_t value, unsigned count)
{
    c->pending |= value << c->pending_count;
    for (c->pending_count += count; c->pending_count >= 8; c->pending_count -= 8, c->pending >>= 8)
        buffer_append(c->session, c->out, &(uint8_t){(uint8_t)c->pending}, 1);
}

static void put_coded(struct compressor *c, const struct code *code, struct coded coded)
{
    put_bits(c, code->bits[coded.symbol], code->lengths[coded.symbol]);
    put_bits(c, coded.extra, coded.extra_count);
}

/* RFC 1951 3.2.5: after the first two groups of `group` symbols, each has one more extra bit. */
static struct coded code_number(size_t number, unsigned group)
{
    unsigned extra_count = 0;
    while (number >> extra_count >= (size_t)2 * group)
        extra_count++;
    return (struct coded){(uint16_t)((size_t)extra_count * group + (number >> extra_count)),
                          (uint16_t)(number & ((1U << extra_count) - 1)), (uint8_t)extra_count};
}

/* Huffman's method. Returns the longest length. */
static unsigned merge_rarest(struct code *code, unsigned count)
{
    uint32_t weights[SYMBOLS_MAX];
    unsigned trees[SYMBOLS_MAX], longest = 0;
    for (unsigned i = 0; i < count; i++) {
        weights[i] = code->counts[i];
        trees[i] = i;
        code->lengths[i] = 0;
    }
    for (;;) {
        unsigned rarest = count, next = count;
        for (unsigned i = 0; i < count; i++) {
            if (weights[i] && (rarest == count || weights[i] < weights[rarest])) {
                next = rarest;
                rarest = i;
            } else if (weights[i] && (next == count || weights[i] < weights[next])) {
                next = i;
            }
        }
        if (next == count)
            return longest;
        weights[rarest] += weights[next];
        weights[next] = 0;
        for (unsigned i = 0; i < count; i++)
            if (trees[i] == rarest || trees[i] == next) {
                trees[i] = rarest;
                longest = ++code->lengths[i] > longest ? code->lengths[i] : longest;
            }
    }
}

/* RFC 1951 3.2.2. */
static void assign_bits(struct code *code, unsigned count)
{
    for (unsigned length = 1, next = 0; length <= 15; length++, next *= 2)
        for (unsigned symbol = 0; symbol < count; symbol++) {
            if (code->lengths[symbol] != length)
                continue;
            unsigned reversed = 0;
            for (unsigned bit = 0; bit < length; bit++)
                reversed = reversed << 1 | (next >> bit & 1);
            code->bits[symbol] = (uint16_t)reversed;
            next++;
        }
}

/* Two symbols are always in use, so the code is complete. Flatter counts give shorter codes. */
static void build_code(struct code *code, unsigned count, unsigned longest)
{
    code->counts[0]++;
    code->counts[1]++;
    while (merge_rarest(code, count) > longest)
        for (unsigned i = 0; i < count; i++)
            code->counts[i] -= code->counts[i] / 2;
    assign_bits(code, count);
}

/* RFC 1951 3.2.6. */
static void use_fixed_codes(struct compressor *c)
{
    for (unsigned i = 0; i < SYMBOLS_MAX; i++)
        c->literals.lengths[i] = i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8;
    memset(c->distances.lengths, 5, DISTANCES);
    assign_bits(&c->literals, SYMBOLS_MAX);
    assign_bits(&c->distances, DISTANCES);
}

/* RFC 1951 3.2.7, with every length spelled out. */
static void put_dynamic_codes(struct compressor *c)
{
    static const uint8_t order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
    build_code(&c->literals, LITERALS, 15);
    build_code(&c->distances, DISTANCES, 15);
    uint8_t lengths[LITERALS + DISTANCES];
    memcpy(lengths, c->literals.lengths, LITERALS);
    memcpy(lengths + LITERALS, c->distances.lengths, DISTANCES);
    for (size_t i = 0; i < sizeof lengths; i++)
        c->lengths.counts[lengths[i]]++;
    build_code(&c->lengths, sizeof order, 7);
    put_bits(c, LITERALS - 257, 5);
    put_bits(c, DISTANCES - 1, 5);
    put_bits(c, sizeof order - 4, 4);
    for (size_t i = 0; i < sizeof order; i++)
        put_bits(c, c->lengths.lengths[order[i]], 3);
    for (size_t i = 0; i < sizeof lengths; i++)
        put_coded(c, &c->lengths, (struct coded){.symbol = lengths[i]});
}

static void put_block(struct compressor *c, bool is_final)
{
    const bool is_fixed = c->token_count < FIXED_BLOCK_TOKENS;
    put_bits(c, is_final, 1);
    put_bits(c, is_fixed ? 1 : 2, 2);
    c->literals.counts[END_OF_BLOCK]++;
    (is_fixed ? use_fixed_codes : put_dynamic_codes)(c);
    for (size_t i = 0; i < c->token_count; i++) {
        put_coded(c, &c->literals, c->tokens[i].length);
        if (c->tokens[i].length.symbol > END_OF_BLOCK)
            put_coded(c, &c->distances, c->tokens[i].distance);
    }
    put_coded(c, &c->literals, (struct coded){.symbol = END_OF_BLOCK});
    c->token_count = 0;
    c->literals = c->distances = c->lengths = (struct code){.counts = {0}};
}

/* Returns the latest earlier place, plus 1, whose three bytes have the same hash. */
static size_t remember(struct compressor *c, struct bytes data, size_t index)
{
    if (data.size - index < MATCH_MIN)
        return 0;
    const uint32_t bytes = (uint32_t)big_endian_16(data.data + index) << 8 | data.data[index + 2];
    size_t *latest = &c->latest[(uint32_t)(bytes * UINT64_C(0x9e3779b1)) >> (32 - HASH_BITS)];
    c->earlier[index % WINDOW] = *latest;
    *latest = index + 1;
    return c->earlier[index % WINDOW];
}

/* Returns how many bytes the token stands for. */
static size_t add_token(struct compressor *c, struct bytes data, size_t index)
{
    const size_t most = data.size - index < MATCH_MAX ? data.size - index : MATCH_MAX;
    size_t best = 0, distance = 0, place = remember(c, data, index);
    for (unsigned tries = 0;
         place && index - place + 1 < WINDOW && tries < CHAIN_MAX && best < most; tries++) {
        size_t length = 0;
        while (length < most && data.data[place - 1 + length] == data.data[index + length])
            length++;
        if (length > best) {
            best = length;
            distance = index - place + 1;
        }
        place = c->earlier[(place - 1) % WINDOW];
    }
    struct coded length = {.symbol = data.data[index]};
    if (best >= MATCH_MIN) {
        length =
            best == MATCH_MAX ? (struct coded){.symbol = 28} : code_number(best - MATCH_MIN, 4);
        length.symbol += END_OF_BLOCK + 1;
        c->tokens[c->token_count].distance = code_number(distance - 1, 2);
        c->distances.counts[c->tokens[c->token_count].distance.symbol]++;
        for (size_t i = 1; i < best; i++)
            remember(c, data, index + i);
    }
    c->literals.counts[length.symbol]++;
    c->tokens[c->token_count++].length = length;
    return best >= MATCH_MIN ? best : 1;
}

bool deflate_bytes(struct session *session, struct bytes data, struct buffer *out)
{
    struct compressor *c = allocate_zeroed(session, 1, sizeof *c);
    if (!c)
        return false;
    c->session = session;
    c->out = out;
    buffer_append(session, out, "\x78\x9c", 2);
    for (size_t index = 0; index < data.size && may_go_on(session, CHAIN_MAX);) {
        if (c->token_count == BLOCK_TOKENS)
            put_block(c, false);
        index += add_token(c, data, index);
    }
    put_block(c, true);
    put_bits(c, 0, 7);
    release(session, c);
    uint8_t checksum[4];
    store_big_endian(checksum, adler32_of_bytes(data));
    return buffer_append(session, out, checksum, sizeof checksum) && !halted(session);
}
