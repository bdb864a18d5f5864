#include "reference/bit_reader.h"

#include "core/catalogue.h"
#include "core/checkpoint.h"

void open_bit_reader(struct bit_reader *in, struct session *session, struct stream stream,
                     enum rule truncation_rule)
{
    *in = (struct bit_reader){
        .session = session,
        .stream = stream,
        .piece_end = at_byte(stream.offset).bits,
        .at = at_byte(stream.offset),
        .truncation_rule = truncation_rule,
        .outcome = OUTCOME_CLEAN,
    };
    fetch_piece(in);
}

/* Called as soon as a piece is used up, so that `at` is right even across a chunk boundary. */
void fetch_piece(struct bit_reader *in)
{
    const uint8_t *bytes;
    const size_t count = stream_next(in->session, &in->stream, &bytes);
    if (count == 0)
        return;
    in->piece = bytes;
    in->at = at_byte(in->stream.offset - count);
    in->piece_start = in->at.bits;
    in->piece_end = at_byte(in->stream.offset).bits;
}

static void worsen(struct bit_reader *in, enum outcome outcome)
{
    if (outcome > in->outcome)
        in->outcome = outcome;
}

static void count_against_stream(struct bit_reader *in, enum rule rule)
{
    worsen(in, catalogue_rules[rule].pixels_survive ? OUTCOME_IRREGULAR : OUTCOME_FAILED);
}

enum outcome final_outcome(const struct bit_reader *in)
{
    return halted(in->session) ? OUTCOME_LIMIT : in->outcome;
}

PRINTF_LIKE(4, 0)
static void add_stream_finding(struct bit_reader *in, enum rule rule, struct position at,
                               const char *format, va_list arguments)
{
    if (in->stopped)
        return;
    /* The outcome speaks for this stream alone; a broken text must not cost the image. */
    const struct checkpoint before = take_checkpoint(in->session);
    add_finding_v(in->session, rule, at, format, arguments);
    in->session->pixel_losses = before.pixel_losses;
    in->reported[rule] = true;
    count_against_stream(in, rule);
}

void remark(struct bit_reader *in, enum rule rule, struct position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_stream_finding(in, rule, at, format, arguments);
    va_end(arguments);
}

void remark_once(struct bit_reader *in, enum rule rule, struct position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!in->reported[rule])
        add_stream_finding(in, rule, at, format, arguments);
    va_end(arguments);
}

bool violation(struct bit_reader *in, enum rule rule, struct position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_stream_finding(in, rule, at, format, arguments);
    va_end(arguments);
    in->stopped = true;
    return false;
}

bool stop_at_limit(struct bit_reader *in)
{
    worsen(in, OUTCOME_LIMIT);
    in->stopped = true;
    return false;
}

bool stop_at_cut(struct bit_reader *in)
{
    if (!in->stopped)
        count_against_stream(in, in->truncation_rule);
    in->stopped = true;
    return false;
}

void report_truncation(struct bit_reader *in, const char *name, struct position at)
{
    if (in->stream.cut_short)
        stop_at_cut(in);
    else
        violation(in, in->truncation_rule, at, "the data ends before the field '%s' is complete",
                  name);
}

bool skip_padding(struct bit_reader *in)
{
    return read_bits(in, (unsigned)(-in->at.bits & 7)) != 0;
}

void skip_bits(struct bit_reader *in, uint64_t count)
{
    while (count > 0 && in->at.bits != in->piece_end) {
        const uint64_t in_piece = (uint64_t)(in->piece_end - in->at.bits);
        const uint64_t skipped = count < in_piece ? count : in_piece;
        count -= skipped;
        in->at.bits += (int64_t)skipped;
        if (in->at.bits == in->piece_end)
            fetch_piece(in);
    }
}

uint64_t skip_rest(struct bit_reader *in)
{
    uint64_t count = 0;
    while (in->at.bits != in->piece_end) {
        const uint64_t in_piece = (uint64_t)(in->piece_end - in->at.bits) / 8;
        count += in_piece;
        in->at.bits = in->piece_end;
        may_go_on(in->session, in_piece); /* after a halt there are no more pieces */
        fetch_piece(in);
    }
    return count;
}
