/*
 * The registered extension chunks, but for pCAL and sCAL. Sections are those of Extensions to the
 * PNG Third Edition Specification 1.6.0.
 */
#include "container/png/string_fields.h"

#define CONTENT RULE_PNG_EXTENSION_CONTENT

/* Section 4.1. */
void check_oFFs(struct png_walk *walk, struct cursor *in)
{
    (void)walk;
    read_signed_integer(in, "x_position");
    read_signed_integer(in, "y_position");
    read_byte_in_range(in, "unit", 0, 1, CONTENT);
}

/* Section 4.4, which limits no field. */
void check_gIFg(struct png_walk *walk, struct cursor *in)
{
    (void)walk;
    read_big_endian(in, "disposal_method", 1);
    read_big_endian(in, "user_input_flag", 1);
    read_big_endian(in, "delay_time", 2);
}

/* Section 4.5. */
void check_gIFx(struct png_walk *walk, struct cursor *in)
{
    enum {
        IDENTIFIER_SIZE = 8,
        CODE_SIZE = 3,
    };
    if (bytes_left(in) < IDENTIFIER_SIZE + CODE_SIZE) {
        report_early_end(walk, CONTENT, "the end of its authentication code");
        return;
    }
    struct cursor identifier = {in->session, in->offset, in->offset + IDENTIFIER_SIZE};
    trace_string(&identifier, "application_identifier");
    while (peek_byte(identifier) >= ' ' && peek_byte(identifier) <= '~')
        identifier.offset++;
    if (bytes_left(&identifier))
        add_finding(in->session, CONTENT, at_byte(identifier.offset),
                    "application_identifier is not printable ASCII");
}

/* Section 4.6. */
void check_sTER(struct png_walk *walk, struct cursor *in)
{
    const uint32_t width = walk->header.width, padding = 15 - (width - 1) % 16;
    read_byte_in_range(in, "mode", 0, 1, CONTENT);
    if (walk->header.has_size && padding > 7)
        add_finding(in->session, CONTENT, at_type_field(walk),
                    "a width of %" PRIu32 " does not split into two equal images, the second "
                    "starting at a multiple of 8",
                    width);
}

/* Section 3: signatures come in pairs, right after IHDR and right before IEND. */
void check_dSIG(struct png_walk *walk, struct cursor *in)
{
    const struct png_survey *survey = &walk->survey;
    if (comes_after(walk, CHUNK_dSIG) || survey->ending != ENDING_IEND)
        return;
    uint64_t total = 0, opening = 0, closing = 0;
    bool is_opening = true;
    struct png_chunk chunk;
    for (uint64_t offset = survey->start;
         read_png_chunk(in->session, offset, survey->last.offset, &chunk);
         offset = chunk_end(&chunk)) {
        const bool is_signature = chunk_is(&chunk, "dSIG");
        is_opening &= is_signature || chunk_is(&chunk, "IHDR");
        total += is_signature;
        opening += is_signature && is_opening;
        closing = is_signature ? closing + 1 : 0;
    }
    if (opening != closing || opening + closing != total)
        add_finding(in->session, RULE_PNG_EXTENSION_ORDER, at_type_field(walk),
                    "dSIG chunks must come in pairs, one right after IHDR and one right before "
                    "IEND");
}

/* Section 2.1 says that the range of PNG 7.1 holds for extensions too. */
static void check_grid_side(struct cursor *in, const char *name)
{
    const struct field side = read_big_endian(in, name, 4);
    if (side.value > PNG_INTEGER_MAX)
        add_finding(in->session, CONTENT, side.at,
                    "%s is %" PRIu32 "; the most allowed is 2147483647", name, side.value);
}

/* Section 7.1. */
void check_gIFt(struct png_walk *walk, struct cursor *in)
{
    enum {
        FIELDS_SIZE = 24
    };
    add_finding(in->session, RULE_PNG_EXTENSION_DEPRECATED, at_type_field(walk),
                "gIFt is deprecated");
    if (bytes_left(in) < FIELDS_SIZE) {
        report_early_end(walk, CONTENT, "the end of its 24 bytes of fields");
        return;
    }
    const uint64_t text = in->offset + FIELDS_SIZE;
    read_signed_integer(in, "grid_left");
    read_signed_integer(in, "grid_top");
    check_grid_side(in, "grid_width");
    check_grid_side(in, "grid_height");
    in->offset = text;
    trace_string(in, "text");
}
