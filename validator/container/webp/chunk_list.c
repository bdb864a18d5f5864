/* RFC 9649 2.3: the header and padding of each chunk in a list, and the choice of its check. */
#include <inttypes.h>
#include <string.h>

#include "container/webp/webp.h"
#include "core/trace.h"

static const struct {
    enum section section;
    riff_checker *check;
} payloads[KIND_COUNT] = {
    [KIND_VP8X] = {RFC9649_2_7, check_vp8x},
    [KIND_ICCP] = {RFC9649_2_7_1_4, check_riff_iccp},
    [KIND_ANIM] = {RFC9649_2_7_1_1, check_anim},
    [KIND_ANMF] = {RFC9649_2_7_1_1, check_anmf},
    [KIND_ALPH] = {RFC9649_2_7_1_2, check_alph},
    [KIND_VP8] = {RFC9649_2_5, check_vp8},
    [KIND_VP8L] = {RFC9649_2_6, check_vp8l},
    [KIND_EXIF] = {RFC9649_2_7_1_5, check_riff_exif},
    [KIND_XMP] = {RFC9649_2_7_1_5, check_riff_xmp},
    [KIND_UNKNOWN] = {RFC9649_2_7_1_6, NULL},
};

bool check_fields_present(struct webp *webp, const struct riff_chunk *chunk, uint32_t size,
                          enum rule rule)
{
    if (chunk->size < size) {
        add_finding(webp->session, rule, riff_size_field(chunk),
                    "Chunk Size is %" PRIu32 "; the chunk's fields need %" PRIu32 " byte%s",
                    chunk->size, size, plural(size));
        webp->missized_chunk = chunk->offset;
    }
    return chunk->end - chunk->offset >= CHUNK_HEADER_SIZE + size;
}

bool check_exact_fields(struct webp *webp, const struct riff_chunk *chunk, uint32_t size,
                        enum rule too_short, enum rule too_long)
{
    if (chunk->size > size && !chunk->overruns)
        add_finding(webp->session, too_long, riff_size_field(chunk),
                    "Chunk Size is %" PRIu32 "; the known fields take %" PRIu32 " bytes",
                    chunk->size, size);
    return check_fields_present(webp, chunk, size, too_short);
}

void check_reserved_field(struct session *session, enum rule rule, struct field reserved)
{
    if (reserved.value != 0)
        add_finding(session, rule, reserved.at, "a reserved field is %" PRIu32 "; it must be 0",
                    reserved.value);
}

static const char *parent_name(const struct scope *scope)
{
    return scope->in_frame ? "ANMF chunk" : "RIFF data";
}

/* 2.2: a FourCC is four ASCII characters. */
static void check_fourcc(struct webp *webp, const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    const struct position at = at_byte(chunk->offset);
    if (!fourcc_is_ascii(chunk->fourcc)) {
        add_finding(session, RULE_RIFF_FOURCC, at, "the FourCC '%s' is not ASCII",
                    session->context.chunk);
    } else if (memcmp(chunk->fourcc, "\0\0\0\0", FOURCC_SIZE) == 0 && chunk->size == 0) {
        /* A run of zeros reads as a row of empty chunks, and is one finding. */
        if (chunk->offset != webp->end_of_zeros)
            add_finding(
                session, RULE_RIFF_FOURCC_CONTROL, at,
                "zero bytes stand for a chunk, as in a file that was not written to its end");
        webp->end_of_zeros = chunk->end;
    } else if (!fourcc_is_printable(chunk->fourcc)) {
        add_finding(session, RULE_RIFF_FOURCC_CONTROL, at,
                    "the FourCC '%s' has a control character", session->context.chunk);
    }
}

/* False if the bytes are no chunk header at all. */
static bool check_header(struct webp *webp, const struct scope *scope,
                         const struct riff_list *chunks, const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    if (is_noise(chunk) || (!fourcc_is_printable(chunk->fourcc) && chunk->leads_astray)) {
        webp->missized_chunk = chunk->offset;
        add_finding(session, RULE_RIFF_STRAY_BYTES, at_byte(chunk->offset),
                    "no chunk starts here, %" PRIu64 " bytes before the end of the %s",
                    chunks->declared_end - chunk->offset, parent_name(scope));
        return false;
    }
    if (chunk->kind == KIND_UNKNOWN)
        check_fourcc(webp, chunk);
    if (chunk->overruns)
        add_finding(session, RULE_RIFF_CHUNK_SIZE, riff_size_field(chunk),
                    "Chunk Size is %" PRIu32 ", but the %s has room for only %" PRIu64, chunk->size,
                    parent_name(scope), chunks->declared_end - chunk->offset - CHUNK_HEADER_SIZE);
    return true;
}

static void check_padding(struct webp *webp, const struct riff_chunk *chunk)
{
    if (chunk->padding == PADDING_NONZERO) {
        struct cursor in = {webp->session, chunk->end, chunk->end + 1};
        const struct field pad = read_little_endian(&in, "padding", 1);
        add_finding(webp->session, RULE_RIFF_PAD_NONZERO, pad.at,
                    "the padding byte is 0x%02" PRIx32 "; it must be 0", pad.value);
    } else if (chunk->padding == PADDING_MISSING && chunk->end != webp->last_missing_pad) {
        webp->last_missing_pad = chunk->end;
        add_finding(webp->session, RULE_RIFF_PAD_MISSING, at_byte(chunk->end),
                    "Chunk Size is %" PRIu32 ", which is odd, but no padding byte follows",
                    chunk->size);
    }
}

/* False if the chunk's size is wrong and no chunk follows it: the rest cannot be read. */
static bool walk_chunk(struct webp *webp, struct scope *scope, const struct riff_list *chunks,
                       const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    set_chunk_context(session, chunk->fourcc);
    trace_chunk(session, payloads[chunk->kind].section, chunk->offset,
                chunks->offset - chunk->offset);
    trace_number(session, PIXVET_TRACE_CHUNKS, riff_size_field(chunk), "chunk_size", chunk->size);
    session->derailed |= chunk->overruns;
    if (check_header(webp, scope, chunks, chunk) && check_riff_place(webp, scope, chunk) &&
        payloads[chunk->kind].check)
        payloads[chunk->kind].check(webp, scope, chunk);

    /* Where the size is in doubt, so is the place of the padding byte. */
    const bool is_missized = webp->missized_chunk == chunk->offset;
    if (!chunk->leads_astray && !(is_missized && chunk->padding == PADDING_NONZERO))
        check_padding(webp, chunk);
    trace_end(session, PIXVET_TRACE_CHUNKS);
    return !(is_missized && chunk->leads_astray);
}

void walk_riff_chunks(struct webp *webp, struct scope *scope, struct riff_list chunks)
{
    struct session *session = webp->session;
    struct riff_chunk chunk;
    scope->previous = KIND_UNKNOWN;
    while (next_riff_chunk(session, &chunks, &chunk)) {
        chunk.leads_astray = goes_astray(session, chunks);
        if (!walk_chunk(webp, scope, &chunks, &chunk)) {
            chunks.offset = chunks.end;
            session->derailed = true;
        }
    }
    release(session, scope->alpha);
    scope->alpha = NULL;

    set_chunk_context(session, scope->in_frame ? (const uint8_t *)riff_kind_name(KIND_ANMF) : NULL);
    const uint64_t left = chunks.end - chunks.offset;
    if (left > 0 && chunks.end == chunks.declared_end)
        add_finding(session, RULE_RIFF_STRAY_BYTES, at_byte(chunks.offset),
                    "the %s ends with %" PRIu64 " byte%s, too few for a chunk header",
                    parent_name(scope), left, plural(left));
}
