/* RFC 9649 section 3, as briefly as can be, for streams that are known to be sound. */
#include <stdlib.h>

#include "sample.h"

struct bits {
    const uint8_t *bytes;
    size_t size, at;
};

static uint32_t take(struct bits *in, unsigned count)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < count; i++, in->at++)
        value |= (in->at / 8 < in->size ? in->bytes[in->at / 8] >> in->at % 8 & 1U : 0) << i;
    return value;
}

/* ---- Prefix codes ---- */

struct code {
    unsigned counts[16], total;
    uint16_t *symbols; /* By length, then by value. */
};

static struct code code_of(const uint8_t *lengths, unsigned size)
{
    struct code code = {.symbols = pool_take(&memory, size, sizeof(uint16_t))};
    for (unsigned length = 1; length < 16; length++) {
        for (unsigned symbol = 0; symbol < size; symbol++) {
            code.counts[length] += lengths[symbol] == length;
            if (lengths[symbol] == length)
                code.symbols[code.total++] = (uint16_t)symbol;
        }
    }
    return code;
}

static unsigned take_symbol(struct bits *in, const struct code *code)
{
    for (unsigned length = 1, rank = 0, passed = 0; code->total > 1 && length < 16; length++) {
        rank = 2 * rank + take(in, 1);
        if (rank < code->counts[length])
            return code->symbols[passed + rank];
        rank -= code->counts[length];
        passed += code->counts[length];
    }
    return code->symbols[0];
}

static struct code take_code(struct bits *in, unsigned size)
{
    static const uint8_t order[19] = {17, 18, 0, 1,  2,  3,  4,  5,  16, 6,
                                      7,  8,  9, 10, 11, 12, 13, 14, 15};
    uint8_t *lengths = pool_take(&memory, size + 256, 1), short_lengths[19] = {0}, last = 8;
    if (take(in, 1)) {
        const bool has_two = take(in, 1);
        lengths[take(in, take(in, 1) ? 8 : 1)] = 1;
        if (has_two)
            lengths[take(in, 8)] = 1;
        return code_of(lengths, size);
    }
    for (unsigned i = 0, count = 4 + take(in, 4); i < count; i++)
        short_lengths[order[i]] = (uint8_t)take(in, 3);
    const struct code short_code = code_of(short_lengths, 19);
    unsigned left = take(in, 1) ? 2 + take(in, 2 + 2 * take(in, 3)) : size;
    const bool repeats_zeros = mistaken("repeat-takes-zero");
    for (unsigned at = 0; at < size && left; left--) {
        const unsigned symbol = take_symbol(in, &short_code);
        const unsigned count = symbol < 16    ? 1
                               : symbol == 18 ? 11 + take(in, 7)
                                              : 3 + take(in, symbol - 14);
        last = symbol < 16 && (symbol || repeats_zeros) ? (uint8_t)symbol : last;
        memset(lengths + at, symbol < 16 ? (int)symbol : symbol == 16 ? last : 0, count);
        at += count;
    }
    return code_of(lengths, size);
}

/* ---- Pixels ---- */

struct plane {
    uint32_t *argb;
    uint32_t width;
    unsigned bits; /* Of a block, if it has a pixel for each. */
};

static uint32_t block_of(struct plane plane, size_t x, size_t y)
{
    return plane.argb[(y >> plane.bits) * plane.width + (x >> plane.bits)];
}

static uint32_t take_value(struct bits *in, unsigned prefix)
{
    return prefix < 4 ? prefix + 1
                      : ((2 + prefix % 2) << (prefix / 2 - 1)) + take(in, prefix / 2 - 1) + 1;
}

/* The neighbours come nearest first; then those with the least x, positive before negative. */
static size_t distance_of(uint32_t code, uint32_t width)
{
    if (code > 120)
        return code - 120;
    for (int square = 1;; square++) {
        for (int turn = 0; turn < 17; turn++) {
            const int x = turn % 2 ? (turn + 1) / 2 : -turn / 2;
            for (int y = x > 0 ? 0 : 1; x > -8 && y < 8; y++) {
                if (x * x + y * y != square || --code)
                    continue;
                const int64_t distance = x + (int64_t)y * width;
                return distance > 0 ? (size_t)distance : !mistaken("distance-not-clamped");
            }
        }
    }
}

static struct plane take_blocks(struct bits *in, uint32_t width, uint32_t height);

static uint32_t *take_image(struct bits *in, uint32_t width, uint32_t height, bool is_main)
{
    const unsigned cache_bits = take(in, 1) ? take(in, 4) : 0;
    const struct plane meta = is_main && take(in, 1) ? take_blocks(in, width, height)
                                                     : (struct plane){&(uint32_t){0}, 1, 15};
    const uint32_t group_mask = mistaken("group-from-green") ? 0xff : 0xffff;
    size_t groups = 1;
    for (size_t i = 0; i < (size_t)meta.width * (((height - 1) >> meta.bits) + 1); i++)
        groups = (meta.argb[i] >> 8 & 0xffff) < groups ? groups : (meta.argb[i] >> 8 & 0xffff) + 1;
    struct code *codes = pool_take(&memory, 5 * groups, sizeof *codes);
    for (size_t i = 0; i < 5 * groups; i++)
        codes[i] = take_code(in, i % 5 == 4 ? 40
                                 : i % 5    ? 256
                                            : 280 + (cache_bits ? 1U << cache_bits : 0));

    const size_t size = (size_t)width * height;
    const bool caches_copies = !mistaken("cache-skips-copies");
    uint32_t *argb = pool_take(&memory, size, sizeof *argb), cache[1 << 11] = {0};
    for (size_t at = 0; at < size;) {
        const struct code *group =
            &codes[(size_t)5 * (block_of(meta, at % width, at / width) >> 8 & group_mask)];
        const unsigned symbol = take_symbol(in, group);
        const bool is_copy = symbol >= 256 && symbol < 280;
        size_t count = 1, distance = 0;
        if (is_copy) {
            count = take_value(in, symbol - 256);
            distance = distance_of(take_value(in, take_symbol(in, group + 4)), width);
        } else {
            argb[at] = symbol < 256 ? symbol << 8 : cache[symbol - 280];
            for (unsigned i = 1; symbol < 256 && i < 4; i++)
                argb[at] |= take_symbol(in, group + i) << "\0\x10\0\x18"[i];
        }
        if (distance > at || count > size - at)
            refuse("a copy leaves the image");
        for (; count; count--, at++) {
            argb[at] = argb[at - distance];
            if (cache_bits && (!is_copy || caches_copies))
                cache[argb[at] * 0x1e35a7bd >> (32 - cache_bits) % 32 & 0x7ff] = argb[at];
        }
    }
    return argb;
}

static struct plane take_blocks(struct bits *in, uint32_t width, uint32_t height)
{
    struct plane plane = {.bits = 2 + take(in, 3)};
    plane.width = ((width - 1) >> plane.bits) + 1;
    plane.argb = take_image(in, plane.width, ((height - 1) >> plane.bits) + 1, false);
    return plane;
}

/* ---- Transforms ---- */

static uint32_t add_pixels(uint32_t a, uint32_t b)
{
    return (((a & 0xff00ff00) + (b & 0xff00ff00)) & 0xff00ff00) |
           (((a & 0xff00ff) + (b & 0xff00ff)) & 0xff00ff);
}

static uint32_t predict(unsigned mode, const uint32_t *pixel, size_t width, bool wraps_right)
{
    const uint32_t near[4] = {pixel[-1], *(pixel - width), *(pixel - width - 1),
                              *(pixel - width + wraps_right)};
    uint32_t result = 0;
    int lean = 0;
    for (unsigned shift = 0; shift < 32; shift += 8) {
        const int l = (uint8_t)(near[0] >> shift), t = (uint8_t)(near[1] >> shift),
                  tl = (uint8_t)(near[2] >> shift), tr = (uint8_t)(near[3] >> shift);
        const int mean = (l + t) / 2, half = mode == 13 && mean < tl && mistaken("half-rounds-down")
                                                 ? (mean - tl - 1) / 2
                                                 : (mean - tl) / 2;
        const int by_mode[16] = {shift == 24 ? 255 : 0,
                                 l,
                                 t,
                                 tr,
                                 tl,
                                 ((l + tr) / 2 + t) / 2,
                                 (l + tl) / 2,
                                 mean,
                                 (tl + t) / 2,
                                 (t + tr) / 2,
                                 ((l + tl) / 2 + (t + tr) / 2) / 2,
                                 0,
                                 l + t - tl,
                                 mean + half};
        result |= (uint32_t)(by_mode[mode] < 0     ? 0
                             : by_mode[mode] > 255 ? 255
                                                   : by_mode[mode])
                  << shift;
        lean += abs(t - tl) - abs(l - tl);
    }
    return mode == 11 ? near[lean >= 0] : result;
}

static uint32_t color_delta(uint32_t factor, uint32_t color)
{
    return (uint32_t)(((int)((factor & 0xff) ^ 0x80) - 128) * ((int)((color & 0xff) ^ 0x80) - 128) +
                      32768) >>
               5 &
           0xff;
}

static void undo_in_place(unsigned type, struct plane elements, uint32_t *argb, size_t width,
                          size_t height)
{
    const bool wraps = !mistaken("top-right-stops");
    for (size_t at = 0; at < width * height; at++) {
        const size_t x = at % width, y = at / width;
        const uint32_t element = type < 2 ? block_of(elements, x, y) : 0,
                       green = argb[at] >> 8 & 0xff;
        if (type == 0) {
            argb[at] = add_pixels(argb[at], !at  ? 0xff000000
                                            : !y ? argb[at - 1]
                                            : !x ? argb[at - width]
                                                 : predict(element >> 8 & 15, argb + at, width,
                                                           wraps || x + 1 < width));
        } else if (type == 1) {
            argb[at] = add_pixels(argb[at], color_delta(element, green) << 16 |
                                                color_delta(element >> 8, green));
            argb[at] = add_pixels(argb[at], color_delta(element >> 16, argb[at] >> 16));
        } else {
            argb[at] = add_pixels(argb[at], green << 16 | green);
        }
    }
}

/* Reads the transforms that are left and the image, and undoes them on the way back. */
static uint32_t *take_transformed(struct bits *in, uint32_t width, uint32_t height)
{
    if (!take(in, 1))
        return take_image(in, width, height, true);
    const unsigned type = take(in, 2);
    if (type < 3) {
        const struct plane elements = type < 2 ? take_blocks(in, width, height) : (struct plane){0};
        uint32_t *argb = take_transformed(in, width, height);
        undo_in_place(type, elements, argb, width, height);
        return argb;
    }
    const uint32_t colors = take(in, 8) + 1, *deltas = take_image(in, colors, 1, false);
    uint32_t table[256] = {0};
    for (uint32_t i = 0; i < colors; i++)
        table[i] = add_pixels(deltas[i], i ? table[i - 1] : 0);
    const unsigned bits = colors <= 2 ? 3 : colors <= 4 ? 2 : colors <= 16;
    const uint32_t packed_width = ((width - 1) >> bits) + 1,
                   *packed = take_transformed(in, packed_width, height);
    uint32_t *argb = pool_take(&memory, (size_t)width * height, sizeof *argb);
    for (size_t at = 0; at < (size_t)width * height; at++) {
        const size_t x = at % width, shift = 8 + x % (1U << bits) * (8U >> bits);
        argb[at] = table[packed[at / width * packed_width + (x >> bits)] >> shift &
                         ((1U << (8 >> bits)) - 1)];
    }
    return argb;
}

uint32_t *decode_vp8l(const uint8_t *stream, size_t size, uint32_t width, uint32_t height)
{
    return take_transformed(&(struct bits){stream, size, 0}, width, height);
}
