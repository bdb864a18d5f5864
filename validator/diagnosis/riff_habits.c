/* Mistakes that WebP encoders are known to make. The bytes are as they wrote them. */
#include <inttypes.h>

#include "core/report.h"
#include "diagnosis/pixels.h"
#include "diagnosis/search.h"
#include "diagnosis/suspicions.h"
#include "framing/webp_images.h"

/* An encoder that cannot seek leaves File Size as it first wrote it. */
static struct suspicion suspect_unfinished_size(struct session *session)
{
    if (!FILE_HAS(session, FOURCC_SIZE, "\0\0\0\0") &&
        !FILE_HAS(session, FOURCC_SIZE, "\xff\xff\xff\xff"))
        return NO_SUSPICION;
    const struct suspicion found =
        suspect("unfinished-header",
                "let the encoder write to a file, not a pipe; or run 'pixvet fix', which fills in "
                "the size",
                "File Size was never filled in: the encoder, such as FFmpeg, probably wrote to a "
                "pipe and could not go back");
    return EXPLAINING(placed(found, FOURCC_SIZE, 4), RULE_RIFF_SIZE, RULE_RIFF_SIZE_LIMIT);
}

/* RFC 9649 2.7: VP8X has a byte of flags, three reserved ones, and the canvas in six. */
static struct suspicion suspect_short_vp8x(struct session *session)
{
    enum {
        FLAGS_END = RIFF_HEADER_SIZE + CHUNK_HEADER_SIZE + 1,
        CANVAS_SIZE = 6,
    };
    struct riff_list rest = {FLAGS_END + CANVAS_SIZE, session->input.size, session->input.size};
    struct riff_chunk next;
    if (!FILE_HAS(session, RIFF_HEADER_SIZE, "VP8X") || !next_riff_chunk(session, &rest, &next) ||
        next.kind == KIND_UNKNOWN)
        return NO_SUSPICION;
    const struct suspicion found =
        suspect("short-vp8x",
                "correct the encoder; in a copy of the file, three zero bytes inserted at that "
                "place should mend it",
                "the encoder left out the three reserved bytes after the flags of VP8X, so all "
                "that follows is three bytes early");
    return explaining_all(placed(found, FLAGS_END, 0));
}

/* RFC 9649 2.7.1.2: coded alpha is a lossless stream without its header. */
static struct suspicion suspect_alpha_header(struct session *session, const struct riff_chunk *alph,
                                             struct riff_list rest)
{
    struct cursor in = riff_payload(session, alph);
    struct riff_chunk image;
    if (!peek_alpha_is_coded(in) || !next_riff_chunk(session, &rest, &image))
        return NO_SUSPICION;
    in.offset++;
    const struct dimensions size = peek_vp8l_size(in);
    if (!pixel_count(size) || !same_dimensions(size, peek_vp8_size(riff_payload(session, &image))))
        return NO_SUSPICION;
    const struct suspicion found =
        suspect("alpha-with-header",
                "correct the encoder; the colours are whole, and so is the alpha once those five "
                "bytes are taken out and the sizes corrected",
                "the coded alpha starts with the 5-byte header of a lossless image, which ALPH "
                "must leave out");
    return explaining_symptoms(placed(found, in.offset, VP8L_HEADER_SIZE), alph->offset);
}

static bool differs_in_spelling(const uint8_t fourcc[FOURCC_SIZE], const char *name)
{
    for (unsigned i = 0; i < FOURCC_SIZE; i++)
        if (ascii_lower(fourcc[i] ? fourcc[i] : ' ') != ascii_lower((uint8_t)name[i]))
            return false;
    return true;
}

static struct suspicion suspect_misspelling(const struct riff_chunk *chunk)
{
    char written[CHUNK_NAME_SIZE];
    for (enum riff_kind kind = 0; kind < KIND_UNKNOWN; kind++) {
        if (!differs_in_spelling(chunk->fourcc, riff_kind_name(kind)))
            continue;
        const struct suspicion found =
            suspect("misspelt-chunk",
                    "correct those four bytes, and the encoder; keep the chunk and its flag, which "
                    "are right",
                    "the chunk '%s' was probably meant to be '%s'; readers pass over it as unknown",
                    escape_bytes(written, sizeof written, chunk->fourcc, FOURCC_SIZE),
                    riff_kind_name(kind));
        return EXPLAINING(placed(found, chunk->offset, FOURCC_SIZE), RULE_WEBP_FLAG_UNUSED,
                          RULE_RIFF_FOURCC_CONTROL, RULE_WEBP_IMAGE_MISSING, RULE_WEBP_ANIM_MISSING,
                          RULE_WEBP_FRAME_EMPTY, RULE_WEBP_EXTRA_CHUNK_POSITION,
                          RULE_WEBP_LOSSY_EXTRA_CHUNK, RULE_WEBP_LOSSLESS_EXTRA_CHUNK);
    }
    return NO_SUSPICION;
}

static struct suspicion suspect_in_list(struct session *session, struct riff_list chunks)
{
    struct suspicion found = NO_SUSPICION;
    struct riff_chunk chunk;
    while (!found.kind && next_riff_chunk(session, &chunks, &chunk)) {
        if (chunk.kind == KIND_ALPH && session->images.any_lost)
            found = suspect_alpha_header(session, &chunk, chunks);
        else if (chunk.kind == KIND_UNKNOWN)
            found = suspect_misspelling(&chunk);
    }
    return found;
}

static bool next_frame(struct session *session, struct riff_list *chunks, struct riff_chunk *anmf)
{
    while (next_riff_chunk(session, chunks, anmf))
        if (anmf->kind == KIND_ANMF &&
            anmf->end - anmf->offset >= CHUNK_HEADER_SIZE + ANMF_FIELDS_SIZE)
            return true;
    return false;
}

/* If only a few frames pass the edge, their offsets are as likely to be wrong as the canvas. */
static struct suspicion suspect_small_canvas(struct session *session, struct riff_list chunks)
{
    const uint64_t outside = times_found(session, RULE_WEBP_FRAME_OUTSIDE_CANVAS);
    if (2 * outside <= session->report->frame_count)
        return NO_SUSPICION;
    uint32_t needed[2] = {0, 0};
    struct riff_chunk anmf;
    while (next_frame(session, &chunks, &anmf)) {
        struct cursor in = riff_payload(session, &anmf);
        uint32_t reach[2];
        for (unsigned axis = 0; axis < 2; axis++)
            reach[axis] = 2 * read_little_endian(&in, NULL, 3).value;
        for (unsigned axis = 0; axis < 2; axis++) {
            reach[axis] += read_little_endian(&in, NULL, 3).value + 1;
            needed[axis] = reach[axis] > needed[axis] ? reach[axis] : needed[axis];
        }
    }
    return EXPLAINING(suspect("small-canvas",
                              "write that size, each side less one, in VP8X, and correct the "
                              "encoder; the frames need not change",
                              "the canvas is probably too small: it is %" PRId64 "x%" PRId64
                              ", and the frames need %" PRIu32 "x%" PRIu32,
                              session->report->width, session->report->height, needed[0],
                              needed[1]),
                      RULE_WEBP_FRAME_OUTSIDE_CANVAS);
}

struct suspicion suspect_riff_habit(struct session *session)
{
    if (session->input.size < RIFF_HEADER_SIZE)
        return NO_SUSPICION;
    struct riff_list chunks = file_chunks(session, session->input.size);
    struct suspicion found = suspect_short_vp8x(session);
    if (!found.kind)
        found = suspect_small_canvas(session, chunks);
    if (!found.kind)
        found = suspect_in_list(session, chunks);
    struct riff_chunk anmf;
    while (!found.kind && next_frame(session, &chunks, &anmf))
        found = suspect_in_list(session, frame_data(&anmf));
    if (!found.kind && !session->images.any_lost)
        found = suspect_unfinished_size(session);
    return found;
}

struct suspicion suspect_spare_bytes(struct session *session)
{
    if (!times_found(session, RULE_VP8L_TRAILING_DATA) || has_odd_stream_end(session))
        return NO_SUSPICION;
    return EXPLAINING(suspect("spare-bytes",
                              "nothing is wrong with the picture, and nothing is hidden there; "
                              "encoding it again would remove them",
                              "a few zero bytes end the lossless data: some encoders flush their "
                              "last bits that way"),
                      RULE_VP8L_TRAILING_DATA);
}
