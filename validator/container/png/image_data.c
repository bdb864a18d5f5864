/* Handing the data of IDAT (PNG 11.2.3) and fdAT (11.3.6.3) to the engine. */
#include "container/png/png.h"
#include "core/budget.h"
#include "core/checkpoint.h"
#include "core/report.h"

/* The bytes of a chunk's data that are not part of the zlib stream. */
static unsigned prefix_size(enum chunk_kind kind)
{
    return kind == CHUNK_fdAT ? 4 : 0;
}

static void enter_segment(struct stream *stream, const struct png_chunk *chunk)
{
    const uint64_t start = chunk_data(chunk) + prefix_size(stream->segment_kind);
    const uint64_t data_end = chunk_data(chunk) + chunk->length;
    const uint64_t end = data_end < stream->segments_end ? data_end : stream->segments_end;
    stream->offset = start < end ? start : end;
    stream->remaining = end - stream->offset;
}

/* Other chunks in between are passed over: where that is a fault, it has its own finding. */
static bool next_segment(struct session *session, struct stream *stream)
{
    struct png_chunk chunk;
    struct png_list chunks = {stream->offset + CHUNK_CRC_SIZE, stream->segments_end};
    while (next_png_chunk(session, &chunks, &chunk)) {
        if (chunk_is(&chunk, png_chunk_types[stream->segment_kind].name)) {
            enter_segment(stream, &chunk);
            return true;
        }
    }
    return false;
}

static struct stream stream_from_here(const struct png_walk *walk, uint64_t end, bool cut_short)
{
    struct stream stream = {
        .next_segment = chunk_end(&walk->chunk) < end ? next_segment : NULL,
        .segment_kind = walk->kind,
        .segments_end = end < walk->survey.end ? end : walk->survey.end,
        .cut_short = cut_short,
    };
    enter_segment(&stream, &walk->chunk);
    return stream;
}

static bool is_decodable(const struct png_walk *walk)
{
    return walk->header.is_decodable && !walk->is_cgbi;
}

void charge_png_pixels(struct png_walk *walk)
{
    const uint64_t pixels = (uint64_t)walk->header.width * walk->header.height;
    if (!is_decodable(walk))
        return;
    walk->within_total_pixels = true;
    if (has_chunk(walk, CHUNK_IDAT) && within_limit(walk->session, LIMIT_PIXELS, pixels))
        walk->within_total_pixels = charge(walk->session, LIMIT_TOTAL_PIXELS, pixels);
    if (has_chunk(walk, CHUNK_fcTL))
        charge_fdat_frames(walk);
}

static uint64_t checksum_faults(const struct session *session)
{
    return times_found(session, RULE_ZLIB_ADLER32) +
           times_found(session, RULE_ZLIB_ADLER32_MISSING);
}

/* Without a usable palette or place on the canvas, the stream is checked but gives no pixels. */
static void decode(struct png_walk *walk, struct frame frame, struct stream stream)
{
    struct session *session = walk->session;
    const struct png_header *header = &walk->header;
    if (!is_decodable(walk) || !walk->within_total_pixels ||
        !within_limit(session, LIMIT_PIXELS, (uint64_t)frame.width * frame.height))
        return;

    uint8_t palette[256][4];
    struct facts facts = {0};
    struct job job = {
        .kind = JOB_PNG,
        .stream = stream,
        .width = frame.width,
        .height = frame.height,
        .png.color_type = header->color_type,
        .png.bit_depth = header->bit_depth,
        .png.interlaced = header->interlaced,
        .png.wants_indices_used =
            frame.is_still && header->color_type == COLOR_INDEXED && has_chunk(walk, CHUNK_hIST),
    };
    const bool is_offered =
        load_png_colors(walk, &job, palette) && (frame.is_still || frame.index != PIXVET_NONE);
    frame.depth = header->bit_depth == 16 ? 16 : 8;
    if (is_offered)
        job.canvas = begin_frame(session, &frame);
    const uint64_t faults = checksum_faults(session);
    enum outcome outcome =
        halted(session) ? OUTCOME_LIMIT : session->engine->run(session, &job, &facts);
    session->images.any_unverified |=
        checksum_faults(session) > faults || (stream.cut_short && outcome == OUTCOME_IRREGULAR);
    if (walk->is_salvaging && pixels_survive(outcome))
        outcome = OUTCOME_FAILED;
    if (is_offered)
        end_frame(session, &frame, outcome);
    if (job.png.wants_indices_used && pixels_survive(outcome))
        check_histogram_zeros(walk, facts.indices_used);
}

void check_IDAT(struct png_walk *walk, struct cursor *in)
{
    const struct png_survey *survey = &walk->survey;
    if (comes_after(walk, CHUNK_IDAT))
        return;
    struct frame frame = {.index = PIXVET_NONE};
    if (walk->animation.frames_begun) {
        in->session->context.frame = walk->animation.frames_begun - 1;
        /* IDAT is a frame only under the first fcTL, which was checked to cover the canvas. */
        if (walk->animation.is_placed && walk->animation.frames_begun == 1)
            frame = walk->animation.frame;
    }
    frame.is_still = true;
    frame.width = walk->header.width;
    frame.height = walk->header.height;
    walk->animation.awaits_decode = walk->animation.covers_fdat = false;

    const bool cut_short = survey->ending != ENDING_IEND && chunk_is(&survey->last, "IDAT");
    decode(walk, frame, stream_from_here(walk, survey->idat_end, cut_short));
}

void decode_fdat_frame(struct png_walk *walk, uint64_t end, bool cut_short)
{
    struct frame frame = walk->animation.frame;
    if (!walk->animation.is_placed)
        frame.index = PIXVET_NONE;
    decode(walk, frame, stream_from_here(walk, end, cut_short));
}

/*
 * The walk does not read a chunk that leads to no other and has a wrong CRC. If that is the first
 * IDAT, the start of its data is still the top of the picture. Nothing is reported of it.
 */
void salvage_broken_idat(struct png_walk *walk)
{
    struct session *session = walk->session;
    if (has_chunk(walk, CHUNK_IDAT) || walk->survey.ending == ENDING_IEND ||
        !read_png_chunk(session, walk->survey.end, session->input.size, &walk->chunk) ||
        !chunk_is(&walk->chunk, "IDAT"))
        return;
    struct checkpoint start = take_silent_checkpoint(session);
    const struct frame frame = {.is_still = true,
                                .index = PIXVET_NONE,
                                .width = walk->header.width,
                                .height = walk->header.height};
    const uint64_t data = chunk_data(&walk->chunk);
    walk->is_salvaging = true;
    decode(walk, frame,
           (struct stream){
               .offset = data, .remaining = session->input.size - data, .cut_short = true});
    start.usage = session->usage; /* a limit that stopped the salvage must be told */
    if (halted(session))
        resume(session, &start);
    else
        roll_back(session, &start);
}
