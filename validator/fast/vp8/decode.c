/* A key frame from start to end. Checking only parses, unless the frame forbids clamping. */
#include "core/cancel.h"
#include "fast/fast.h"
#include "fast/vp8/band.h"
#include "fast/vp8/partition.h"
#include "fast/vp8/reconstruct.h"

enum {
    MAX_TOKEN_PARTITIONS = 8,
    SIZE_BYTES = 3, /* of an entry in the table of partitions */
};

struct frame {
    struct session *session;
    struct vp8_parser parser;
    struct vp8_band band;
    struct vp8_partition first, tokens[MAX_TOKEN_PARTITIONS];
    struct vp8_neighbor *above; /* for each column */
};

/* RFC 6386 9.5. */
static bool open_token_partitions(struct frame *frame, const struct job *job)
{
    const size_t count = frame->parser.header.partition_count;
    const uint64_t table = job->stream.offset + job->vp8.first_partition_size;
    const uint64_t end = job->stream.offset + job->stream.remaining;
    uint64_t offset = table + SIZE_BYTES * (count - 1);
    if (offset > end)
        return false;
    for (size_t i = 0; i < count; i++) {
        uint64_t size = end - offset;
        if (i + 1 < count) {
            const uint8_t *bytes = input_view(frame->session, table + SIZE_BYTES * i, SIZE_BYTES);
            if (!bytes)
                return false;
            size = (uint32_t)(bytes[0] | bytes[1] << 8 | bytes[2] << 16);
        }
        const bool may_be_empty = i + 1 < count && i >= frame->band.rows;
        if (size > end - offset || (size == 0 && !may_be_empty) ||
            !vp8_open_partition(frame->session, &frame->tokens[i], offset, size))
            return false;
        offset += size;
    }
    return true;
}

static void reconstruct_macroblock(struct frame *frame, struct vp8_site *site,
                                   struct vp8_strength *strength)
{
    struct vp8_parser *parser = &frame->parser;
    struct vp8_macroblock *macroblock = &parser->macroblock;
    if (RARELY(parser->header.forbids_clamping))
        parser->irregular |= vp8_reconstruct_portably(macroblock, site);
    else
        frame->band.kernels->reconstruct(macroblock, site);

    /* RFC 6386 15.1: a whole block without tokens has no inner edges. */
    const bool by_subblock = macroblock->y_mode == VP8_BY_SUBBLOCK;
    *strength = parser->header.segments[macroblock->segment].strengths[by_subblock];
    strength->inner_limit &= (uint8_t) - (by_subblock | (macroblock->coded != 0));

    site->has_left = true;
    site->pixels.y += 16, site->above.y += 16;
    site->pixels.chroma += 8, site->above.chroma += 8;
}

static bool read_row(struct frame *frame, size_t row)
{
    struct vp8_parser *parser = &frame->parser;
    struct vp8_band *band = &frame->band;
    struct vp8_partition *tokens = &frame->tokens[row & (parser->header.partition_count - 1)];
    parser->tokens = &tokens->bools;
    parser->left = (struct vp8_neighbor){0};

    const bool reconstructs = band->memory;
    struct vp8_site site = reconstructs ? vp8_begin_row(band, row) : (struct vp8_site){0};
    for (size_t column = 0; column < band->columns; column++) {
        if (!vp8_top_up(frame->session, &frame->first) || !vp8_top_up(frame->session, tokens))
            return false;
        band->kernels->read_macroblock(parser, &frame->above[column]);
        const struct vp8_macroblock *macroblock = &parser->macroblock;
        parser->irregular |= parser->header.segments[macroblock->segment]
                                 .level_is_disputed[macroblock->y_mode == VP8_BY_SUBBLOCK];
        if (reconstructs)
            reconstruct_macroblock(frame, &site, &band->strengths[row % VP8_BAND_ROWS][column]);
    }
    if (reconstructs)
        vp8_end_row(band, row);
    return may_go_on(frame->session, 256 * band->columns);
}

/* The end of a stream that was cut short says nothing about its encoder. */
static enum outcome conclude(struct frame *frame, bool cut_short)
{
    const size_t count = frame->parser.header.partition_count;
    bool irregular = frame->parser.irregular || frame->parser.header.irregular;
    for (size_t i = 0; i <= count; i++) {
        const enum outcome outcome =
            vp8_conclude_partition(frame->session, i ? &frame->tokens[i - 1] : &frame->first);
        if (outcome == OUTCOME_FAILED)
            return OUTCOME_FAILED;
        irregular |= outcome == OUTCOME_IRREGULAR && !(cut_short && i == count);
    }
    return irregular ? OUTCOME_IRREGULAR : OUTCOME_CLEAN;
}

static enum outcome read_frame(struct frame *frame, const struct job *job)
{
    struct session *session = frame->session;
    struct vp8_header *header = &frame->parser.header;
    if (!vp8_open_partition(session, &frame->first, job->stream.offset,
                            job->vp8.first_partition_size))
        return OUTCOME_FAILED;
    frame->parser.modes = &frame->first.bools;
    vp8_read_header(frame->parser.modes, header);
    frame->band.filter = header->filter;

    frame->above = allocate_zeroed(session, frame->band.columns, sizeof *frame->above);
    if (!frame->above || !open_token_partitions(frame, job))
        return OUTCOME_FAILED;
    if ((job->canvas.pixels || header->forbids_clamping) && !vp8_open_band(session, &frame->band))
        return OUTCOME_FAILED;
    for (size_t row = 0; row < frame->band.rows; row++)
        if (!read_row(frame, row))
            return OUTCOME_FAILED;
    return conclude(frame, job->stream.cut_short);
}

enum outcome fast_decode_vp8(struct session *session, const struct job *job)
{
    struct frame frame = {.session = session,
                          .band = {.job = job,
                                   .kernels = vp8_kernels_for(session->options.simd),
                                   .columns = ((size_t)job->width + 15) / 16,
                                   .rows = ((size_t)job->height + 15) / 16}};
    const enum outcome outcome = read_frame(&frame, job);
    release(session, frame.band.memory);
    release(session, frame.above);
    for (size_t i = 0; i < MAX_TOKEN_PARTITIONS; i++)
        release(session, frame.tokens[i].buffer);
    release(session, frame.first.buffer);
    return halted(session) ? OUTCOME_LIMIT : outcome;
}
