/*
 * Reading the bits of a coded stream, and saying what is wrong with it.
 *
 * Deflate (RFC 1951 3.1.1) and VP8L (RFC 9649 3.2) pack bits alike: each byte is used from its
 * least significant bit up, and a number's least significant bit comes first.
 */
#ifndef REFERENCE_BIT_READER_H
#define REFERENCE_BIT_READER_H

#include "core/bytes.h"
#include "core/cancel.h"
#include "core/engine.h"
#include "core/findings.h"
#include "core/trace.h"

struct bit_reader {
    struct session *session;
    struct stream stream;
    const uint8_t *piece;           /* the bytes at hand */
    int64_t piece_start, piece_end; /* in bits from the start of the file */
    struct position at;             /* of the next bit; piece_end only at the end of the stream */
    enum rule truncation_rule;      /* what running out of bits breaks at this point */
    bool ran_out;
    /* The meaning is lost. Reading may go on harmlessly, but nothing more is reported. */
    bool stopped;
    enum outcome outcome;
    bool reported[RULE_COUNT];
};

void open_bit_reader(struct bit_reader *in, struct session *session, struct stream stream,
                     enum rule truncation_rule);
enum outcome final_outcome(const struct bit_reader *in);

/* A finding after which the stream still makes sense. */
PRINTF_LIKE(4, 5)
void remark(struct bit_reader *in, enum rule rule, struct position at, const char *format, ...);

/* The same, for a fault that tends to repeat: only its first occurrence in a stream is reported. */
PRINTF_LIKE(4, 5)
void remark_once(struct bit_reader *in, enum rule rule, struct position at, const char *format,
                 ...);

/* A finding that ends the stream. Returns false. */
PRINTF_LIKE(4, 5)
bool violation(struct bit_reader *in, enum rule rule, struct position at, const char *format, ...);

/* Ends the stream because a limit or the memory ran out. Returns false. */
bool stop_at_limit(struct bit_reader *in);

/* Ends a stream whose bytes stop early. The walk has said so, and it needs no echo. Returns false.
 */
bool stop_at_cut(struct bit_reader *in);

/* For every loop whose length the file decides: false if the stream has stopped, or time is up. */
static inline bool may_read_on(struct bit_reader *in, uint64_t work)
{
    return may_go_on(in->session, work) ? !in->stopped : stop_at_limit(in);
}

/* What has been read since `start`. */
static inline struct position span_from(const struct bit_reader *in, struct position start)
{
    return with_length(start, (uint64_t)(in->at.bits - start.bits));
}

void fetch_piece(struct bit_reader *in);
void report_truncation(struct bit_reader *in, const char *name, struct position at);

/*
 * The bits of one field are taken from a copy of the next few, which costs far less than moving the
 * reader for each. Start with look_ahead, call next_bit for each bit, and finish with catch_up.
 */
struct lookahead {
    uint32_t bits; /* the next is the lowest */
    unsigned used, count;
};

/* Four bytes hold at least 25 unread bits. Near the end of the piece it looks at only one bit. */
static inline struct lookahead look_ahead(const struct bit_reader *in)
{
    const uint64_t index = (uint64_t)(in->at.bits - in->piece_start);
    const uint64_t left = (uint64_t)(in->piece_end - in->at.bits);
    if (USUALLY(left >= 32))
        return (struct lookahead){little_endian_32(in->piece + index / 8) >> index % 8, 0, 25};
    if (left > 0)
        return (struct lookahead){(uint32_t)in->piece[index / 8] >> index % 8, 0, 1};
    return (struct lookahead){0};
}

static inline void catch_up(struct bit_reader *in, struct lookahead ahead)
{
    in->at.bits += ahead.used;
    if (RARELY(in->at.bits == in->piece_end))
        fetch_piece(in);
}

/* Past the end of the stream it gives 0; end_field notices. */
static inline unsigned next_bit(struct bit_reader *in, struct lookahead *ahead)
{
    if (RARELY(ahead->used == ahead->count)) {
        catch_up(in, *ahead);
        *ahead = look_ahead(in);
        if (ahead->count == 0) {
            in->ran_out = true;
            return 0;
        }
    }
    const unsigned bit = ahead->bits & 1;
    ahead->bits >>= 1;
    ahead->used++;
    return bit;
}

/* A number with no name: it is neither traced nor checked for truncation. */
static inline uint32_t read_bits(struct bit_reader *in, unsigned count)
{
    struct lookahead ahead = look_ahead(in);
    uint32_t value = 0;
    if (count <= ahead.count) {
        value = ahead.bits % (UINT32_C(1) << count);
        ahead.used = count;
    } else { /* the number may go on in the next piece */
        for (unsigned i = 0; i < count; i++)
            value |= (uint32_t)next_bit(in, &ahead) << i;
    }
    catch_up(in, ahead);
    return value;
}

/* Every field ends here: it is either cut off by the end of the stream, or traced. */
static inline struct field end_field(struct bit_reader *in, enum pixvet_trace_level level,
                                     const char *name, struct field field)
{
    field.at = span_from(in, field.at);
    if (in->ran_out)
        report_truncation(in, name, field.at);
    else if (tracing(in->session, level) && !in->stopped)
        trace_number(in->session, level, field.at, name, field.value);
    return field;
}

static inline struct field read_number(struct bit_reader *in, enum pixvet_trace_level level,
                                       const char *name, unsigned bit_count)
{
    struct field field = {0, in->at};
    field.value = read_bits(in, bit_count);
    return end_field(in, level, name, field);
}

/* A field of a header. */
static inline struct field read_field(struct bit_reader *in, const char *name, unsigned bit_count)
{
    return read_number(in, PIXVET_TRACE_BLOCKS, name, bit_count);
}

/* A field among the coded data, which only the most detailed trace shows. */
static inline struct field read_data(struct bit_reader *in, const char *name, unsigned bit_count)
{
    if (bit_count == 0)
        return (struct field){0, in->at};
    return read_number(in, PIXVET_TRACE_SYMBOLS, name, bit_count);
}

/* Reads up to the next byte boundary, and tells whether any of those bits was set. */
bool skip_padding(struct bit_reader *in);

/* The stream has so many more. */
void skip_bits(struct bit_reader *in, uint64_t count);

/* At a byte boundary: skips to the end of the stream, and counts the bytes. */
uint64_t skip_rest(struct bit_reader *in);

/* Bracket a structure for the trace. end_structure passes its argument on. */
static inline void begin_structure(struct bit_reader *in, enum section section, const char *name)
{
    trace_begin(in->session, PIXVET_TRACE_BLOCKS, section, in->at, name);
}

static inline bool end_structure(struct bit_reader *in, bool result)
{
    trace_end(in->session, PIXVET_TRACE_BLOCKS);
    return result && !in->stopped;
}

#endif
