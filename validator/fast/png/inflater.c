#include "fast/png/inflater.h"

#include "core/cancel.h"
#include "fast/png/block_header.h"

/* A stretch is long enough to make moving the window cheap, and short enough to stay in cache. */
enum {
    SHORTEST_STRETCH = 8 * 1024,
    LONGEST_STRETCH = 192 * 1024,
    WORK_OF_A_BLOCK_HEADER = 256,
};

/* RFC 1950 2.2, as PNG 10.1 narrows it. */
static bool read_zlib_header(struct inflater *inflater)
{
    uint32_t header;
    if (!take_bits(&inflater->bits, &inflater->source, 16, &header))
        return false;
    const uint32_t cmf = header & 255, flg = header >> 8, cinfo = cmf >> 4;
    inflater->irregular = cinfo > 7 || (cmf << 8 | flg) % 31 != 0;
    inflater->declared_window = smaller_size((size_t)256 << cinfo, MAX_DISTANCE);
    const bool preset_dictionary = flg & 32;
    return (cmf & 15) == 8 && !preset_dictionary;
}

static void read_zlib_trailer(struct inflater *inflater)
{
    struct bit_buffer *bits = &inflater->bits;
    uint32_t adler;
    inflater->outline.body_bits = bits_taken(bits, &inflater->source);
    skip_to_byte_boundary(bits);
    if (!take_bits(bits, &inflater->source, 32, &adler) ||
        swap_bytes32(adler) != inflater->outline.adler32 || bits->count > 0 ||
        fast_next_piece(bits, &inflater->source))
        inflater->ends_irregularly = true;
}

struct inflater *fast_open_inflater(struct session *session, const struct stream *stream,
                                    uint64_t expected_size, uint64_t max_unread)
{
    const uint64_t kept = max_unread > MAX_DISTANCE ? max_unread : MAX_DISTANCE;
    const uint64_t capacity = kept + (expected_size < LONGEST_STRETCH
                                          ? larger_size((size_t)expected_size, SHORTEST_STRETCH)
                                          : LONGEST_STRETCH);
    struct inflater *inflater =
        allocate(session, sizeof *inflater + ROW_MARGIN + capacity + OUTPUT_SLACK, 1);
    if (!inflater)
        return NULL;
    memset(inflater->buffer, 0, ROW_MARGIN);
    inflater->unread = inflater->out = inflater->start = inflater->buffer + ROW_MARGIN;
    inflater->end = inflater->start + capacity;
    inflater->bits = (struct bit_buffer){.next = inflater->start, .end = inflater->start};
    inflater->source = (struct bit_source){session, *stream, 0};
    inflater->kernels = fast_png_kernels(session->options.simd);
    inflater->outline = (struct outline){.adler32 = 1};
    inflater->ends_irregularly = false;
    inflater->block_size = expected_size;
    fast_prepare_codes(inflater);
    inflater->state = read_zlib_header(inflater) ? AT_BLOCK_HEADER : STREAM_FAILED;
    return inflater;
}

static enum inflater_state after_block(const struct inflater *inflater)
{
    return inflater->last_block ? AFTER_LAST_BLOCK : AT_BLOCK_HEADER;
}

static enum inflater_state copy_stored_bytes(struct inflater *inflater)
{
    struct bit_buffer *bits = &inflater->bits;
    /* At most seven bytes, for which the slack has room. */
    for (; inflater->stored_left > 0 && bits->count > 0; inflater->stored_left--) {
        *inflater->out++ = (uint8_t)bits->word;
        drop_bits(bits, 8);
    }
    while (inflater->stored_left > 0) {
        if (inflater->out >= inflater->limit)
            return IN_STORED_BLOCK;
        if (!fast_next_piece(bits, &inflater->source))
            return STREAM_FAILED;
        const size_t count =
            smaller_size(smaller_size(inflater->stored_left, (size_t)(bits->end - bits->next)),
                         (size_t)(inflater->limit - inflater->out));
        memcpy(inflater->out, bits->next, count);
        inflater->out += count;
        inflater->stored_left -= count;
        bits->next += count;
        bits->word = 0; /* it held a preview of the bytes just copied */
    }
    return after_block(inflater);
}

/* One table entry, with every bit accounted for: the way over the end of a piece or a block. */
static enum inflater_state decode_carefully(struct inflater *inflater)
{
    struct bit_buffer *bits = &inflater->bits;
    refill(bits, &inflater->source);
    const uint64_t word = bits->word;
    uint32_t entry = find_code(&inflater->litlen, word);
    if (!drop_bits(bits, entry_size(entry)))
        return STREAM_FAILED;
    if (entry & ENTRY_RARE)
        return entry_ends_block(entry) ? after_block(inflater) : STREAM_FAILED;
    inflater->out = emit_literals(inflater->out, entry);
    if (!(entry & ENTRY_MATCH))
        return IN_CODED_BLOCK;

    const size_t length = match_length(inflater, entry, word);
    entry = find_code(&inflater->distance, bits->word);
    const size_t distance = (entry >> 16) + entry_extra(entry, bits->word);
    uint8_t *out = inflater->out;
    if (entry & ENTRY_RARE || !drop_bits(bits, entry_size(entry)) ||
        !accept_distance(inflater, distance, (size_t)(out - inflater->start)))
        return STREAM_FAILED;
    inflater->kernels->copy_match(out, distance, length);
    inflater->out += length;
    return IN_CODED_BLOCK;
}

static enum inflater_state decode_symbols(struct inflater *inflater)
{
    enum inflater_state state = IN_CODED_BLOCK;
    while (state == IN_CODED_BLOCK) {
        if (!inflater->kernels->decode_symbols(inflater))
            return STREAM_FAILED;
        if (inflater->out >= inflater->limit)
            break;
        state = decode_carefully(inflater);
    }
    return state;
}

static void decode_blocks(struct inflater *inflater)
{
    while (inflater->state < AFTER_LAST_BLOCK && inflater->out < inflater->limit) {
        if (inflater->state == AT_BLOCK_HEADER) {
            const bool goes_on = may_go_on(inflater->source.session, WORK_OF_A_BLOCK_HEADER);
            inflater->state = goes_on ? fast_read_block_header(inflater) : STREAM_FAILED;
            if (inflater->state == IN_CODED_BLOCK)
                inflater->block_size = 0;
            continue;
        }
        const uint8_t *before = inflater->out;
        inflater->state = inflater->state == IN_STORED_BLOCK ? copy_stored_bytes(inflater)
                                                             : decode_symbols(inflater);
        inflater->block_size += (size_t)(inflater->out - before);
    }
}

/* Keeps the window and the unread bytes; the buffer holds a stretch more than either. */
static void slide_window(struct inflater *inflater)
{
    const size_t unread = (size_t)(inflater->out - inflater->unread);
    const size_t kept = larger_size(unread, MAX_DISTANCE);
    memmove(inflater->start, inflater->out - kept, kept);
    inflater->out = inflater->start + kept;
    inflater->unread = inflater->out - unread;
}

void fast_note_irregularity(struct inflater *inflater)
{
    inflater->outline.irregular_bytes = bits_taken(&inflater->bits, &inflater->source) / 8 + 1;
    inflater->irregular = false;
}

bool fast_inflate_more(struct inflater *inflater)
{
    if (inflater->state >= STREAM_FINISHED)
        return false;
    if (inflater->out >= inflater->end)
        slide_window(inflater);
    /* The buffer holds a whole row, which may be far too much to fill without a poll. */
    inflater->limit = inflater->out + smaller_size((size_t)(inflater->end - inflater->out),
                                                   MAX_DISTANCE + LONGEST_STRETCH);
    const uint8_t *fresh = inflater->out;
    decode_blocks(inflater);
    if (!may_go_on(inflater->source.session, (size_t)(inflater->out - fresh)))
        inflater->state = STREAM_FAILED;
    if (inflater->state == STREAM_FAILED)
        return false;

    if (inflater->irregular)
        fast_note_irregularity(inflater);
    inflater->fresh = (size_t)(inflater->out - fresh);
    inflater->outline.adler32 =
        inflater->kernels->adler(inflater->outline.adler32, fresh, inflater->fresh);
    memset(inflater->out, 0, ROW_MARGIN);
    if (inflater->state == AFTER_LAST_BLOCK) {
        read_zlib_trailer(inflater);
        inflater->state = STREAM_FINISHED;
    }
    return true;
}

enum outcome fast_inflater_outcome(const struct inflater *inflater)
{
    if (halted(inflater->source.session))
        return OUTCOME_LIMIT;
    if (inflater->state == STREAM_FAILED)
        return OUTCOME_FAILED;
    return inflater->outline.irregular_bytes || inflater->ends_irregularly ? OUTCOME_IRREGULAR
                                                                           : OUTCOME_CLEAN;
}
