/*
 * The loop that turns symbols into pixels (RFC 9649 3.7.2.3). It is plain C, in a header so that
 * it can be compiled a second time for processors with BMI2.
 *
 * It works in runs of pixels that share a group, and is safe because:
 * - a run has at most LONGEST_RUN symbols of at most 60 bits, which one top-up covers;
 * - a run ends within the rows asked for, and a literal or a cache hit stores one pixel of it;
 * - a copy is checked against both ends of the buffer before it moves anything;
 * - tables are complete, and hold only symbols of their alphabets, so cache indices are in range.
 */
#ifndef FAST_VP8L_PIXEL_LOOP_H
#define FAST_VP8L_PIXEL_LOOP_H

#include "constants.h"
#include "fast/vp8l/image_state.h"

enum {
    LONGEST_RUN = 512,
    COPY_STEP = 8,
    LEAP = 4 * COPY_STEP,
};

_Static_assert(LONGEST_RUN * 60 + 128 <= 8 * VP8L_LOOKAHEAD, "one top-up covers a run");
_Static_assert(SPENT_BITS + 3 * VP8L_MAX_LENGTH + VP8L_MAX_ROOT_BITS <= 64,
               "a refresh covers three codes and the next root index");

/*
 * What changes from pixel to pixel. It is local and never escapes, so it lives in registers. Above
 * the `count` bits of `word` lie zeros or the true bits of the bytes at `next`. So the address of
 * a refresh is known a symbol ahead, and no lookup waits for its load.
 */
struct cursor {
    struct vp8l_decoder *decoder;
    uint32_t *out;
    uint64_t word;  /* between symbols, SPENT_BITS and at least VP8L_MAX_ROOT_BITS true ones */
    uint32_t count; /* in its low six bits; the others mean nothing */
    const uint8_t *next;
    unsigned hash_shift;
};

/* Afterwards all 64 bits are true, and 56 or more are counted. */
SPECIALIZED void refresh(struct cursor *at)
{
    at->word |= load_le64(at->next) << (at->count & 63);
    at->next += ~at->count >> 3 & 7;
    at->count |= 56;
}

SPECIALIZED void consume(struct cursor *at, uint32_t entry)
{
    at->word >>= entry & VP8L_LENGTH_MASK;
    at->count -= entry;
}

SPECIALIZED void seek(struct cursor *at, const struct vp8l_bits *bits)
{
    at->word = at->count = 0;
    at->next = bits->bytes + bits->position / 8;
    refresh(at);
    consume(at, bits->position % 8);
    at->word <<= SPENT_BITS;
    at->count += SPENT_BITS;
}

SPECIALIZED size_t position_of(const struct cursor *at)
{
    return 8 * (size_t)(at->next - at->decoder->bits.bytes) - (at->count & 63) + SPENT_BITS;
}

SPECIALIZED uint32_t next_entry(struct cursor *at, struct vp8l_table table)
{
    const uint32_t entry = vp8l_look_up(table, at->word);
    consume(at, entry);
    return entry;
}

/* RFC 9649 3.6.2.2: a length or a distance code, from its prefix and up to 18 extra bits. */
SPECIALIZED uint32_t next_value(struct cursor *at, uint32_t prefix)
{
    const unsigned extra_bits = (prefix >> 1) - (prefix >= 2);
    const uint32_t offset = (prefix - 2 * extra_bits) << extra_bits;
    const uint32_t extra = vp8l_low_bits(at->word >> SPENT_BITS, extra_bits);
    consume(at, extra_bits);
    return offset + extra + 1;
}

/* RFC 9649 3.6.2.2.1. */
SPECIALIZED size_t distance_of(uint32_t code, uint32_t width)
{
    /* Which kind it is would be hard to predict, so both are computed. */
    const uint32_t is_near = 0U - (code <= VP8L_NEIGHBORS);
    const struct vp8l_neighbor neighbor = vp8l_distance_map[(code - 1) & is_near];
    const int32_t near = neighbor.xi + neighbor.yi * (int32_t)width;
    return ((uint32_t)(near < 1 ? 1 : near) & is_near) | ((code - VP8L_NEIGHBORS) & ~is_near);
}

/* RFC 9649 3.6.2.3. */
SPECIALIZED size_t slot_of(const struct cursor *at, uint32_t pixel)
{
    return pixel * VP8L_COLOR_CACHE_MULTIPLIER >> at->hash_shift;
}

SPECIALIZED void remember(struct cursor *at, uint32_t pixel)
{
    at->decoder->cache[VP8L_FIRST_CACHE_SYMBOL + slot_of(at, pixel)] = pixel;
}

/* COPY_STEP pixels. The compiler splits it into whatever the processor has. */
typedef uint64_t step_of_pixels VECTOR_OF_BYTES(4 * COPY_STEP);

SPECIALIZED void copy_step(uint32_t *to, const uint32_t *from)
{
    step_of_pixels step;
    memcpy(&step, from, sizeof step);
    memcpy(to, &step, sizeof step);
}

SPECIALIZED void fill_pixels(uint32_t *out, uint32_t pixel, size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = pixel;
}

/* Whole steps may store COPY_STEP - 1 pixels too many, so they are taken only if there is room. */
SPECIALIZED void copy_pixels(uint32_t *out, size_t distance, size_t length, size_t room)
{
    const uint32_t *from = out - distance;
    const bool has_slack = length + COPY_STEP <= room;
    if (has_slack && distance >= COPY_STEP) {
        for (size_t i = 0; i < length; i += COPY_STEP)
            copy_step(out + i, from + i);
    } else if (has_slack && distance == 1) {
        const uint32_t pixel = *from;
        for (size_t i = 0; i < length; i += COPY_STEP)
            fill_pixels(out + i, pixel, COPY_STEP);
    } else {
        for (size_t i = 0; i < length; i++)
            out[i] = from[i];
    }
}

/* Whether the pixels of some steps all equal the one before them. */
SPECIALIZED bool is_flat(const uint32_t *pixels, size_t steps)
{
    const uint64_t twice = pixels[-1] * UINT64_C(0x100000001);
    step_of_pixels differences = {0}, step;
    for (size_t i = 0; i < steps; i++) {
        memcpy(&step, pixels + i * COPY_STEP, sizeof step);
        differences |= step ^ twice;
    }
    return !(differences[0] | differences[1] | differences[2] | differences[3]);
}

SPECIALIZED void remember_step(struct cursor *at, const uint32_t *pixels)
{
    UNROLLED(8)
    for (size_t i = 0; i < COPY_STEP; i++)
        remember(at, pixels[i]);
}

/*
 * A copy that overlaps itself repeats, and only its last period can stay in the cache. It changes
 * nothing to insert the latest pixels again in their order, so the first step starts early enough
 * to make the steps whole, and a flat leap is passed over.
 */
SPECIALIZED void remember_copy(struct cursor *at, const uint32_t *start, size_t count)
{
    const size_t whole = (count + COPY_STEP - 1) / COPY_STEP * COPY_STEP;
    if (RARELY(whole > (size_t)(at->out - start))) {
        for (const uint32_t *pixel = at->out - count; pixel < at->out; pixel++)
            remember(at, *pixel);
        return;
    }
    remember_step(at, at->out - whole);
    const uint32_t *step = at->out - whole + COPY_STEP;
    for (; at->out - step >= LEAP; step += LEAP)
        if (!is_flat(step, LEAP / COPY_STEP))
            for (size_t i = 0; i < LEAP; i += COPY_STEP)
                remember_step(at, step + i);
    for (; step < at->out; step += COPY_STEP)
        remember_step(at, step);
}

SPECIALIZED bool read_copy(struct cursor *at, const struct vp8l_image *image,
                           const struct vp8l_group *group, uint32_t prefix, bool cached)
{
    const size_t length = next_value(at, prefix);
    refresh(at);
    const uint32_t entry = next_entry(at, group->tables[VP8L_DISTANCE]);
    const size_t distance = distance_of(next_value(at, entry >> VP8L_DISTANCE_SHIFT), image->width);
    const size_t room = (size_t)(image->end - at->out);
    if (RARELY(distance > (size_t)(at->out - image->start) || length > room))
        return false;
    copy_pixels(at->out, distance, length, room);
    at->out += length;
    if (cached)
        remember_copy(at, image->start, smaller_size(distance, length));
    return true;
}

/* The sum of the red and blue entries; or, with `wanted` 0 rather than all ones, nothing. */
SPECIALIZED uint32_t next_pair(struct cursor *at, const struct vp8l_group *group, uint32_t wanted)
{
    const uint32_t pair = vp8l_root_entry(group->pairs, at->word) & wanted;
    if (RARELY(pair & VP8L_LINK)) {
        const uint32_t red = next_entry(at, group->tables[VP8L_RED]);
        return red + next_entry(at, group->tables[VP8L_BLUE]);
    }
    consume(at, pair);
    return pair;
}

SPECIALIZED uint32_t read_literal(struct cursor *at, const struct vp8l_group *group, uint32_t green,
                                  enum vp8l_shape shape)
{
    if (shape == VP8L_SHAPE_GREEN)
        return green >> 8 | group->fixed;
    const uint32_t color = (green + next_pair(at, group, UINT32_MAX)) >> 8;
    if (shape == VP8L_SHAPE_COLOR)
        return color | group->fixed;
    refresh(at);
    return color | (next_entry(at, group->tables[VP8L_ALPHA]) & 0xff000000);
}

/*
 * A hit is inserted again, but that changes nothing unless its slot was never written: then the
 * pixel is 0, whose own slot is the first. Skipping the rest keeps hits from waiting on each other.
 */
SPECIALIZED uint32_t recall(struct cursor *at, uint32_t symbol)
{
    const uint32_t pixel = at->decoder->cache[symbol];
    if (RARELY((pixel | (symbol <= VP8L_FIRST_CACHE_SYMBOL)) == 0))
        remember(at, 0);
    return pixel;
}

/*
 * Does the work of both, since a branch would often be mispredicted. The cache array holds 0 for
 * literals, and a hit's store goes to the entry of a length symbol, which is never read.
 */
SPECIALIZED uint32_t read_literal_or_hit(struct cursor *at, const struct vp8l_group *group,
                                         uint32_t green, bool has_pair)
{
    const uint32_t is_literal = 0U - (green < (uint32_t)VP8L_LITERALS << VP8L_GREEN_SHIFT);
    const uint32_t literal =
        (green + (has_pair ? next_pair(at, group, is_literal) : 0)) >> 8 | group->fixed;
    const size_t entry = (VP8L_LENGTH_SYMBOLS + slot_of(at, literal)) & is_literal;
    at->decoder->cache[VP8L_LITERALS + entry] = literal;
    return (literal & is_literal) | recall(at, green >> VP8L_GREEN_SHIFT);
}

SPECIALIZED bool read_run(struct cursor *at, const struct vp8l_image *image,
                          const struct vp8l_group *group, const uint32_t *stop,
                          enum vp8l_shape shape, bool cached)
{
    const struct vp8l_table greens = group->tables[VP8L_GREEN];
    do {
        /* The lookup uses what is left of the old word, so it runs while the new one loads. */
        uint32_t green = vp8l_root_entry(greens, at->word);
        refresh(at);
        if (RARELY(green & VP8L_LINK))
            green = vp8l_follow_link(greens, green, at->word);
        consume(at, green);

        const uint32_t symbol = green >> VP8L_GREEN_SHIFT, prefix = symbol - VP8L_LITERALS;
        const bool mixed = shape == VP8L_SHAPE_MIXED || (shape == VP8L_SHAPE_GREEN && cached);
        if (mixed && prefix >= VP8L_LENGTH_SYMBOLS) {
            *at->out++ = read_literal_or_hit(at, group, green, shape == VP8L_SHAPE_MIXED);
        } else if (!mixed && symbol < VP8L_LITERALS) {
            const uint32_t pixel = read_literal(at, group, green, shape);
            *at->out++ = pixel;
            if (cached)
                remember(at, pixel);
        } else if (!mixed && cached && symbol >= VP8L_FIRST_CACHE_SYMBOL) {
            *at->out++ = recall(at, symbol);
        } else if (!read_copy(at, image, group, prefix, cached)) {
            return false;
        }
    } while (at->out < stop);
    return true;
}

/* Each call of read_run has constant arguments, and so becomes a loop of its own. */
SPECIALIZED bool read_shaped_run(struct cursor *at, const struct vp8l_image *image,
                                 const struct vp8l_group *group, size_t count, bool cached)
{
    const uint32_t *stop = at->out + count;
    if (cached && group->shape == VP8L_SHAPE_MIXED)
        return read_run(at, image, group, stop, VP8L_SHAPE_MIXED, true);
    if (group->shape == VP8L_SHAPE_COLOR)
        return read_run(at, image, group, stop, VP8L_SHAPE_COLOR, cached);
    if (group->shape == VP8L_SHAPE_GREEN)
        return read_run(at, image, group, stop, VP8L_SHAPE_GREEN, cached);
    if (group->shape == VP8L_SHAPE_ALL)
        return read_run(at, image, group, stop, VP8L_SHAPE_ALL, cached);
    fill_pixels(at->out, group->fixed, count);
    at->out += count;
    if (cached)
        remember(at, group->fixed);
    return true;
}

SPECIALIZED bool read_runs(struct vp8l_decoder *decoder, struct vp8l_image *image, uint32_t row,
                           bool cached)
{
    struct vp8l_bits *bits = &decoder->bits;
    const struct vp8l_tiles map = image->group_map;
    const uint32_t width = image->width;
    uint32_t x = image->x, y = image->y;
    const uint32_t *stop = image->next + ((size_t)(row - y) * width - x);
    struct cursor at = {decoder, image->next, .hash_shift = 32 - image->cache_bits};

    if (!vp8l_top_up(bits))
        return false;
    seek(&at, bits);
    while (at.out < stop) {
        const struct vp8l_group *group = image->groups;
        size_t count = smaller_size(LONGEST_RUN, (size_t)(stop - at.out));
        if (map.entries) {
            const struct vp8l_span span =
                vp8l_span_at(vp8l_tile_row(&map, y), map.bits, x, smaller_size(x + count, width));
            group += span.value;
            count = span.count;
        }
        const uint32_t *first = at.out;
        if (!read_shaped_run(&at, image, group, count, cached))
            return false;
        x += (uint32_t)(at.out - first);
        if (x >= width) {
            y += x / width;
            x %= width;
        }
        bits->position = position_of(&at);
        if (RARELY(bits->position > bits->mark)) {
            if (!vp8l_reload(bits))
                return false;
            seek(&at, bits);
        }
    }
    image->next = at.out;
    image->x = x;
    image->y = y;
    return true;
}

SPECIALIZED bool read_pixels(struct vp8l_decoder *decoder, struct vp8l_image *image, uint32_t row)
{
    return image->cache_bits ? read_runs(decoder, image, row, true)
                             : read_runs(decoder, image, row, false);
}

#endif
