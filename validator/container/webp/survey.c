#include "container/webp/survey.h"

/* An image over --max-pixels is never decoded, so it does not count towards the total. */
static uint64_t pixels_to_decode(const struct session *session, struct dimensions size)
{
    return pixel_count(size) <= session->options.max_pixels ? pixel_count(size) : 0;
}

static void note_bitstream(struct session *session, struct survey *survey,
                           const struct riff_chunk *chunk)
{
    const struct cursor payload = riff_payload(session, chunk);
    const struct dimensions size =
        chunk->kind == KIND_VP8L ? peek_vp8l_size(payload) : peek_vp8_size(payload);
    survey->pixels += pixels_to_decode(session, size);
    if (!survey->bitstream) {
        survey->bitstream = chunk->offset;
        survey->bitstream_size = size;
    }
}

static struct survey survey_list(struct session *session, struct riff_list chunks, bool in_frame)
{
    struct survey survey = {0};
    struct riff_chunk chunk = {0};
    uint64_t coded_alphas = 0;
    while (next_riff_chunk(session, &chunks, &chunk)) {
        if (!survey.first[chunk.kind])
            survey.first[chunk.kind] = chunk.offset;
        survey.reach = chunk.offset + CHUNK_HEADER_SIZE + chunk.size;
        survey.missing_pads += chunk.padding == PADDING_MISSING;

        const struct cursor payload = riff_payload(session, &chunk);
        if (is_bitstream(chunk.kind)) {
            note_bitstream(session, &survey, &chunk);
        } else if (chunk.kind == KIND_ALPH) {
            coded_alphas += peek_alpha_is_coded(payload);
        } else if (chunk.kind == KIND_ANMF && !in_frame) {
            if (bytes_left(&payload) >= ANMF_FIELDS_SIZE)
                survey.pixels += survey_frame(session, frame_data(&chunk)).pixels;
        } else {
            continue;
        }
        if (!survey.image_start)
            survey.image_start = chunk.offset;
        survey.image_last = chunk.offset;
    }
    survey.pixels += coded_alphas * pixels_to_decode(session, survey.bitstream_size);
    survey.whole = ends_cleanly(&chunks, &chunk);
    return survey;
}

struct survey survey_file(struct session *session, struct riff_list chunks)
{
    return survey_list(session, chunks, false);
}

struct survey survey_frame(struct session *session, struct riff_list chunks)
{
    return survey_list(session, chunks, true);
}
