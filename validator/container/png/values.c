/* The kinds of field that many chunks share. */
#include "container/png/png.h"

const uint8_t *peek_chunk(const struct png_walk *walk, enum chunk_kind kind, uint32_t most)
{
    const struct png_chunk *chunk = &walk->survey.first[kind];
    if (!chunk->offset || chunk->length == 0 || chunk->length > most ||
        chunk_end(chunk) > walk->survey.end)
        return NULL;
    return input_view(walk->session, chunk_data(chunk), chunk->length);
}

bool check_length(struct png_walk *walk, uint32_t length, enum rule rule)
{
    const uint32_t actual = walk->chunk.length;
    if (actual != length)
        add_finding(walk->session, rule, at_length_field(walk),
                    "%s has %" PRIu32 " byte%s; it must have %" PRIu32,
                    walk->session->context.chunk, actual, plural(actual), length);
    return actual == length;
}

void report_early_end(struct png_walk *walk, enum rule rule, const char *missing_part)
{
    add_finding(walk->session, rule, at_length_field(walk), "%s ends before %s",
                walk->session->context.chunk, missing_part);
}

/* PNG 7.1. */
struct field read_png_integer(struct cursor *in, const char *name)
{
    const struct field field = read_big_endian(in, name, 4);
    if (field.value > PNG_INTEGER_MAX)
        add_finding(in->session, RULE_PNG_INTEGER_RANGE, field.at,
                    "%s is %" PRIu32 "; the most allowed is 2147483647", name, field.value);
    return field;
}

struct field read_signed_integer(struct cursor *in, const char *name)
{
    const struct field field = read_big_endian(in, NULL, 4);
    trace_number(in->session, PIXVET_TRACE_CHUNKS, field.at, name,
                 field.value - (field.value > PNG_INTEGER_MAX ? INT64_C(1) << 32 : 0));
    return field;
}

struct field read_byte_in_range(struct cursor *in, const char *name, unsigned least, unsigned most,
                                enum rule rule)
{
    const struct field field = read_big_endian(in, name, 1);
    if (field.value >= least && field.value <= most)
        return field;
    if (least == most)
        add_finding(in->session, rule, field.at, "%s is %" PRIu32 "; it must be %u", name,
                    field.value, least);
    else
        add_finding(in->session, rule, field.at, "%s is %" PRIu32 "; it must be %u %s %u", name,
                    field.value, least, most == least + 1 ? "or" : "to", most);
    return field;
}
