/*
 * A key frame after its ten plain bytes, in the order of RFC 6386 5: the header; then for each
 * macroblock its modes, its tokens and its reconstruction; and last the loop filter.
 */
#include "core/cancel.h"
#include "reference/reference.h"
#include "reference/vp8/loop_filter.h"
#include "reference/vp8/modes.h"
#include "reference/vp8/output.h"
#include "reference/vp8/partitions.h"
#include "reference/vp8/reconstruction.h"
#include "reference/vp8/residue.h"
#include "reference/vp8/tokens.h"

enum {
    MB_SAMPLES = 16 * 16 + 2 * 8 * 8
};

/* What the macroblocks decoded so far have left along one side of the next. */
struct neighbor {
    struct mode_context modes;
    struct token_context tokens;
};

struct key_frame {
    const struct job *job;
    struct bit_reader in; /* reads the sizes of the partitions, and takes every finding */
    struct partitions partitions;
    struct frame_header header;
    uint32_t mb_cols, mb_rows;

    struct neighbor *above;               /* for each column */
    struct plane planes[PLANES];          /* without samples if nothing needs them */
    struct filter_choice *filter_choices; /* for each macroblock; NULL when only checking */
};

/* The stream parses without any samples. Only a canvas needs them, or the promise of 9.2. */
static bool allocate_frame(struct key_frame *frame)
{
    struct session *session = frame->in.session;
    const bool has_canvas = frame->job->canvas.pixels != NULL;
    frame->above = allocate_zeroed(session, frame->mb_cols, sizeof *frame->above);
    if (has_canvas)
        frame->filter_choices = allocate(session, (uint64_t)frame->mb_cols * frame->mb_rows,
                                         sizeof *frame->filter_choices);
    for (unsigned p = 0; p < PLANES && (has_canvas || frame->header.promises_no_clamping); p++) {
        struct plane *plane = &frame->planes[p];
        plane->mb_side = p == PLANE_Y ? 16 : 8;
        plane->width = frame->mb_cols * plane->mb_side;
        plane->rows_held = (has_canvas ? frame->mb_rows : 2) * plane->mb_side;
        plane->samples = allocate(session, plane->rows_held, plane->width);
    }
    return !halted(session);
}

static void release_frame(struct key_frame *frame)
{
    struct session *session = frame->in.session;
    close_partitions(&frame->partitions);
    release(session, frame->above);
    release(session, frame->filter_choices);
    for (unsigned p = 0; p < PLANES; p++)
        release(session, frame->planes[p].samples);
}

/* RFC 6386 19.3. The rows take their tokens from the partitions in turn (9.5). */
static void read_macroblock(struct key_frame *frame, struct neighbor *left, struct macroblock *mb)
{
    struct session *session = frame->in.session;
    struct partitions *partitions = &frame->partitions;
    struct neighbor *above = &frame->above[mb->mb_x];
    const struct position at = decoder_position(&partitions->first);

    session->context.macroblock = (int64_t)mb->mb_y * frame->mb_cols + mb->mb_x;
    session->context.row = (int64_t)mb->mb_y * 16;
    session->context.column = (int64_t)mb->mb_x * 16;
    trace_begin(session, PIXVET_TRACE_BLOCKS, RFC6386_19_3, at, "macroblock");
    trace_number(session, PIXVET_TRACE_BLOCKS, at, "number", session->context.macroblock);
    read_macroblock_header(&partitions->first, &frame->header, &above->modes, &left->modes, mb);
    if (!frame->in.stopped)
        read_residual_data(&partitions->tokens[mb->mb_y % partitions->token_count], &frame->header,
                           &above->tokens, &left->tokens, mb);
    trace_end(session, PIXVET_TRACE_BLOCKS);
}

static bool decode_macroblock(struct key_frame *frame, struct neighbor *left, uint32_t mb_x,
                              uint32_t mb_y)
{
    struct macroblock mb = {.mb_x = mb_x, .mb_y = mb_y};
    read_macroblock(frame, left, &mb);
    if (frame->in.stopped)
        return false;

    dequantize_macroblock(&frame->in, &frame->header, &mb);
    if (frame->planes[PLANE_Y].samples) {
        invert_macroblock_transforms(&mb);
        reconstruct_from_residue(&frame->in, &frame->header, &mb, frame->planes);
    }
    const struct filter_choice choice =
        choose_and_check_filter(&frame->partitions.first, &frame->header, &mb);
    if (frame->filter_choices)
        frame->filter_choices[(size_t)mb_y * frame->mb_cols + mb_x] = choice;
    return may_go_on(frame->in.session, MB_SAMPLES);
}

/* Returns how many whole rows of macroblocks there are: all, unless the frame has stopped. */
static uint32_t decode_macroblocks(struct key_frame *frame)
{
    for (uint32_t mb_y = 0; mb_y < frame->mb_rows; mb_y++) {
        struct neighbor left = {0};
        for (uint32_t mb_x = 0; mb_x < frame->mb_cols; mb_x++)
            if (!decode_macroblock(frame, &left, mb_x, mb_y))
                return mb_y;
    }
    return frame->mb_rows;
}

/* RFC 6386 15.1: filtering starts only now, since prediction must see unfiltered samples. */
static void finish_picture(struct key_frame *frame, uint32_t mb_rows)
{
    struct session *session = frame->in.session;
    const struct filter_choice *choice = frame->filter_choices;
    for (uint32_t mb_y = 0; mb_y < mb_rows; mb_y++)
        for (uint32_t mb_x = 0; mb_x < frame->mb_cols && may_go_on(session, MB_SAMPLES); mb_x++)
            loop_filter_macroblock(&frame->header.loop_filter, *choice++, frame->planes, mb_x,
                                   mb_y);
    paint_lossy_picture(session, frame->job, frame->planes,
                        mb_rows == frame->mb_rows ? frame->job->height : 16 * mb_rows);
}

static void decode_key_frame(struct key_frame *frame)
{
    struct session *session = frame->in.session;
    const struct canvas canvas = frame->job->canvas;
    if (!read_key_frame_header(&frame->partitions.first, &frame->header) ||
        !open_token_partitions(&frame->partitions, frame->header.token_partitions,
                               frame->mb_rows) ||
        !allocate_frame(frame))
        return;

    const struct context of_frame = session->context;
    const uint32_t mb_rows = decode_macroblocks(frame);
    session->context = of_frame;
    if (mb_rows == frame->mb_rows)
        check_partition_ends(&frame->partitions);
    if (canvas.pixels && (mb_rows == frame->mb_rows || canvas.salvage))
        finish_picture(frame, mb_rows);
}

enum outcome reference_decode_vp8(struct session *session, const struct job *job)
{
    /* RFC 6386 9.1: the frame is coded in whole macroblocks, and the excess is cropped. */
    struct key_frame frame = {
        .job = job, .mb_cols = (job->width + 15) / 16, .mb_rows = (job->height + 15) / 16};
    const struct context outer_context = session->context;

    struct stream after_first_partition = job->stream;
    after_first_partition.offset += job->vp8.first_partition_size;
    after_first_partition.remaining -= job->vp8.first_partition_size;
    open_bit_reader(&frame.in, session, after_first_partition, RULE_VP8_PARTITION_SHORT);
    open_bool_decoder(&frame.partitions.first, &frame.in, 0, job->stream.offset,
                      job->vp8.first_partition_size);

    decode_key_frame(&frame);
    release_frame(&frame);
    session->context = outer_context;
    return final_outcome(&frame.in);
}
