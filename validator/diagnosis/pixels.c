#include "diagnosis/pixels.h"

#include "core/catalogue.h"
#include "core/report.h"
#include "diagnosis/search.h"
#include "framing/png.h"
#include "framing/riff.h"

enum {
    /* Older encoders end a lossless stream with two zero bytes; one that writes words, with more.
     */
    HARMLESS_SPARE_BYTES = 7,
    /* A decoder needs all but the last few bytes of a lossy stream. */
    UNNEEDED_LOSSY_BYTES = 4,
};

/* Whether all that follows the last pixel of a lossless stream is a few zeros. */
static bool is_harmless_end(struct session *session, const struct pixvet_finding *finding)
{
    if (finding->length / 8 > HARMLESS_SPARE_BYTES)
        return false;
    const struct bytes spare = input_head(session, (uint64_t)finding->offset,
                                          (size_t)(finding->bit + finding->length) / 8);
    for (size_t i = 0; i < spare.size; i++)
        if (spare.data[i] >> (i == 0 ? finding->bit : 0))
            return false;
    return true;
}

/* A lossy stream that lacks more than its last bytes, and yet decodes, has come to an early end. */
static bool lossy_stream_ends_early(struct session *session)
{
    struct riff_list chunks = file_chunks(session, UINT64_MAX);
    struct riff_chunk chunk;
    if (!times_found(session, RULE_RIFF_TRUNCATED) || session->images.any_lost ||
        !session->images.has_still)
        return false;
    while (next_riff_chunk(session, &chunks, &chunk))
        if (chunk.kind == KIND_VP8)
            return chunk.offset + CHUNK_HEADER_SIZE + chunk.size - chunk.end > UNNEEDED_LOSSY_BYTES;
    return false;
}

bool has_odd_stream_end(struct session *session)
{
    if (times_found(session, RULE_VP8_PARTITION_LENGTH) ||
        times_found(session, RULE_VP8_PARTITION_END) || lossy_stream_ends_early(session))
        return true;
    const struct pixvet_finding *finding;
    for (size_t i = 0; (finding = finding_so_far(session, i)); i++)
        if (rule_of(finding->rule) == RULE_VP8L_TRAILING_DATA && !is_harmless_end(session, finding))
            return true;
    return false;
}

/* A damaged type, or a length that takes in the next chunk, can hide tRNS from the walk. */
static bool may_hide_transparency(struct session *session, const struct png_chunk *chunk)
{
    unsigned same_letters = 0;
    for (size_t i = 0; i < sizeof chunk->type; i++)
        same_letters += chunk->type[i] == (uint8_t) "tRNS"[i];
    struct png_chunk renamed = *chunk;
    memcpy(renamed.type, "tRNS", sizeof renamed.type);
    return same_letters >= 2 || !type_is_letters(chunk->type) ||
           chunk_crc_matches(session, &renamed) ||
           find_bytes(session, (struct range){chunk_data(chunk), chunk_end(chunk)},
                      (struct bytes)LITERAL("tRNS")) != NOT_FOUND;
}

/* Image data has Adler-32 as a second checksum. The chunks that say what it means have none. */
static bool has_doubtful_chunk(struct session *session)
{
    struct png_list chunks = {session->first_png_chunk, session->input.size};
    struct png_chunk chunk;
    bool after_idat = false;
    while (next_png_chunk(session, &chunks, &chunk) && !chunk_is(&chunk, "IEND")) {
        const bool is_data = chunk_is(&chunk, "IDAT") || chunk_is(&chunk, "fdAT");
        after_idat |= is_data;
        if (chunk_end(&chunk) > chunks.end)
            return is_data && times_found(session, RULE_ZLIB_ADLER32);
        if (chunk_crc_matches(session, &chunk))
            continue;
        if (is_data ? session->images.any_unverified
                    : chunk_is(&chunk, "IHDR") || chunk_is(&chunk, "PLTE") ||
                          chunk_is(&chunk, "acTL") || chunk_is(&chunk, "fcTL") ||
                          (!after_idat && may_hide_transparency(session, &chunk)))
            return true;
    }
    return false;
}

static bool is_png_suspect(struct session *session)
{
    const bool unverified = session->images.any_unverified;
    /* A stream that ends in the wrong place is more than a checksum that was computed wrongly. */
    if (unverified && (times_found(session, RULE_PNG_SURPLUS_DATA) ||
                       times_found(session, RULE_PNG_UNUSED_COMPRESSED_BYTES)))
        return true;
    /* The damaged chunk was one of the animation's, though it no longer looks like one. */
    if (times_found(session, RULE_PNG_CRC) && (times_found(session, RULE_APNG_FRAME_COUNT) ||
                                               times_found(session, RULE_APNG_ACTL_MISSING) ||
                                               times_found(session, RULE_APNG_SEQUENCE_NUMBER)))
        return true;
    return (unverified || times_found(session, RULE_PNG_CRC)) && has_doubtful_chunk(session);
}

/* The walk does not judge the end of a lossy stream whose chunk leads to no other. */
static bool is_webp_suspect(struct session *session)
{
    return has_odd_stream_end(session) ||
           (session->images.any_unverified && (times_found(session, RULE_RIFF_STRAY_BYTES) ||
                                               times_found(session, RULE_RIFF_CHUNK_SIZE)));
}

enum pixvet_pixels judge_pixels(struct session *session)
{
    const struct images_met *images = &session->images;
    const bool is_png = session->report->format == PIXVET_FORMAT_PNG;
    const uint64_t frames = session->report->frame_count;
    if (session->pixel_losses > 0 || images->any_lost || images->frames < frames ||
        (!images->has_still && (is_png || frames == 0)))
        return PIXVET_PIXELS_LOST;
    if (session->findings_made == 0)
        return PIXVET_PIXELS_INTACT;
    if (images->may_lack_frames)
        return PIXVET_PIXELS_SUSPECT;
    return (is_png ? is_png_suspect(session) : is_webp_suspect(session)) ? PIXVET_PIXELS_SUSPECT
                                                                         : PIXVET_PIXELS_INTACT;
}
