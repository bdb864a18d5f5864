/* The PNG walk: each chunk in turn (PNG 5). */
#include "container/walk.h"

#include "container/png/png.h"
#include "framing/signatures.h"

/* PNG 5.3. */
static void check_crc(struct png_walk *walk)
{
    const uint64_t end = chunk_end(&walk->chunk);
    const uint32_t computed = compute_chunk_crc(walk->session, &walk->chunk);
    struct cursor in = {walk->session, end - CHUNK_CRC_SIZE, end};
    const struct field stored = read_big_endian(&in, "crc", CHUNK_CRC_SIZE);
    if (stored.value != computed)
        add_finding(walk->session, RULE_PNG_CRC, stored.at,
                    "the CRC is 0x%08" PRIx32 ", but the chunk's bytes give 0x%08" PRIx32,
                    stored.value, computed);
}

static void check_chunk(struct png_walk *walk)
{
    struct session *session = walk->session;
    const struct png_chunk *chunk = &walk->chunk;
    const struct chunk_type *type = &png_chunk_types[walk->kind];
    const bool is_whole = chunk_end(chunk) <= walk->survey.end;
    const uint64_t data_end = chunk_data(chunk) + chunk->length;
    struct cursor in = {session, chunk_data(chunk),
                        data_end < walk->survey.end ? data_end : walk->survey.end};

    set_chunk_context(session, chunk->type);
    trace_chunk(session, type->section, chunk->offset,
                (is_whole ? chunk_end(chunk) : walk->survey.end) - chunk->offset);
    trace_number(session, PIXVET_TRACE_CHUNKS, at_length_field(walk), "length", chunk->length);
    check_chunk_order(walk);
    /* Of a chunk that is cut off, only image data is of any use. */
    if ((is_whole || walk->kind == CHUNK_IDAT || walk->kind == CHUNK_fdAT) &&
        (!type->has_fixed_length || check_length(walk, type->length, type->length_rule)) &&
        type->check)
        type->check(walk, &in);
    if (is_whole)
        check_crc(walk);
    trace_end(session, PIXVET_TRACE_CHUNKS);
    session->context.frame = PIXVET_NONE;
}

/* walk_file has judged the signature already. */
static void trace_signature(struct session *session, uint64_t first_chunk)
{
    if (!tracing(session, PIXVET_TRACE_CHUNKS))
        return;
    const uint64_t offset = first_chunk - PNG_SIGNATURE_SIZE;
    const uint8_t *bytes = input_view(session, offset, PNG_SIGNATURE_SIZE);
    if (!bytes)
        return;
    trace_begin(session, PIXVET_TRACE_CHUNKS, PNG3_5_2, at_bytes(offset, PNG_SIGNATURE_SIZE),
                "signature");
    trace_text(session, PIXVET_TRACE_CHUNKS, at_bytes(offset, PNG_SIGNATURE_SIZE), "bytes", bytes,
               PNG_SIGNATURE_SIZE);
    trace_end(session, PIXVET_TRACE_CHUNKS);
}

static void describe_image(struct png_walk *walk)
{
    struct pixvet_report *report = walk->session->report;
    const struct png_chunk *unknown = &walk->survey.first[CHUNK_UNKNOWN];
    walk->is_cgbi = unknown->offset == walk->survey.start && chunk_is(unknown, "CgBI");
    walk->header = peek_png_header(walk);
    if (walk->header.has_size) {
        report->width = walk->header.width;
        report->height = walk->header.height;
    }
    if (has_chunk(walk, CHUNK_acTL))
        report->frame_count = walk->survey.fctl_count;
}

void walk_png(struct session *session, uint64_t first_chunk)
{
    struct png_walk walk = {
        .session = session, .kind = CHUNK_UNKNOWN, .animation.has_sequence = true};
    session->report->format = PIXVET_FORMAT_PNG;
    session->first_png_chunk = first_chunk;
    trace_signature(session, first_chunk);
    survey_png_chunks(session, first_chunk, &walk.survey);
    describe_image(&walk);
    charge_png_pixels(&walk);

    struct png_list chunks = {first_chunk, walk.survey.end};
    while (next_png_chunk(session, &chunks, &walk.chunk)) {
        walk.previous_kind = walk.kind;
        walk.kind = kind_of_chunk(&walk.chunk);
        check_chunk(&walk);
    }

    set_chunk_context(session, NULL);
    check_required_chunks(&walk);
    check_png_ending(session, &walk.survey);
    if (session->salvaging)
        salvage_broken_idat(&walk);
    release(session, walk.palette_names.data);
}
