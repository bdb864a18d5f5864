/* RFC 9649 2.7.1.1 and 2.7.2: the ANIM and ANMF chunks. */
#include <inttypes.h>

#include "container/webp/webp.h"

enum {
    ANIM_SIZE = 6
};

void check_anim(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    if (!check_exact_fields(webp, chunk, ANIM_SIZE, RULE_WEBP_ANIM_SIZE,
                            RULE_WEBP_ANIM_EXTRA_FIELDS))
        return;

    /* Every value is legal. */
    struct cursor in = riff_payload(webp->session, chunk);
    read_little_endian(&in, "background_blue", 1);
    read_little_endian(&in, "background_green", 1);
    read_little_endian(&in, "background_red", 1);
    read_little_endian(&in, "background_alpha", 1);
    const uint32_t loop_count = read_little_endian(&in, "loop_count", 2).value;
    if (is_animated(webp) && chunk->offset == scope->survey.first[KIND_ANIM])
        webp->session->report->loop_count = loop_count;
}

static bool lies_within(struct dimensions canvas, const struct frame *frame, struct dimensions size)
{
    return frame->x + size.width <= canvas.width && frame->y + size.height <= canvas.height;
}

/* 2.7.2: a frame lies within the canvas. */
static bool check_frame_in_canvas(struct webp *webp, const struct scope *scope,
                                  struct position x_at, struct position y_at)
{
    const struct dimensions canvas = webp->file.declared_size, coded = scope->survey.bitstream_size;
    const struct frame *frame = &scope->frame;
    if (lies_within(canvas, frame, scope->declared_size))
        return true;
    /* If the bitstream would fit, the fault is the frame's size, which has its own finding. */
    if (pixel_count(canvas) == 0 || (pixel_count(coded) != 0 && lies_within(canvas, frame, coded)))
        return false;
    add_finding(webp->session, RULE_WEBP_FRAME_OUTSIDE_CANVAS,
                frame->x + frame->width > canvas.width ? x_at : y_at,
                "the %" PRIu32 "x%" PRIu32 " frame at (%" PRIu32 ", %" PRIu32
                ") passes the edge of the %" PRIu32 "x%" PRIu32 " canvas",
                frame->width, frame->height, frame->x, frame->y, canvas.width, canvas.height);
    return false;
}

static void read_frame_fields(struct webp *webp, struct cursor *in, struct scope *scope)
{
    struct frame *frame = &scope->frame;
    const struct field x = read_little_endian(in, "frame_x", 3);
    const struct field y = read_little_endian(in, "frame_y", 3);
    frame->x = 2 * x.value;
    frame->y = 2 * y.value;
    frame->width = read_little_endian(in, "frame_width_minus_one", 3).value + 1;
    frame->height = read_little_endian(in, "frame_height_minus_one", 3).value + 1;
    frame->duration_numerator = read_little_endian(in, "frame_duration", 3).value;
    frame->duration_denominator = 1000;

    const struct field flags = read_little_endian(in, NULL, 1);
    frame->disposal =
        bit_field(in, flags, "disposal_method", 0, 1).value ? DISPOSE_CLEAR : DISPOSE_NONE;
    frame->blend = bit_field(in, flags, "blending_method", 1, 1).value == 0;
    check_reserved_field(in->session, RULE_WEBP_ANMF_RESERVED,
                         bit_field(in, flags, "reserved", 2, 6));

    scope->declared_size = (struct dimensions){frame->width, frame->height};
    scope->shown = check_frame_in_canvas(webp, scope, x.at, y.at) && is_animated(webp);
    /* Parts of the canvas that no frame covers are transparent, which justifies the Alpha flag. */
    if (frame->disposal == DISPOSE_CLEAR ||
        (frame->index == 0 && !same_dimensions(scope->declared_size, webp->file.declared_size)))
        webp->may_have_alpha = true;
}

/* False if the frame has no bitstream to be found. */
static bool walk_frame(struct webp *webp, const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    if (!check_fields_present(webp, chunk, ANMF_FIELDS_SIZE, RULE_WEBP_ANMF_SIZE))
        return false;
    struct scope scope = {.in_frame = true, .frame = {.index = session->context.frame}};
    scope.survey = survey_frame(session, frame_data(chunk));
    struct cursor in = riff_payload(session, chunk);
    read_frame_fields(webp, &in, &scope);

    if (!scope.survey.bitstream && scope.survey.whole)
        add_finding(session, RULE_WEBP_FRAME_EMPTY, at_byte(chunk->offset),
                    "the frame has no 'VP8 ' or 'VP8L' chunk");
    /* If the size is wrong, what follows the fields may be this frame's chunks or the file's. */
    if (chunk->overruns)
        return false;
    walk_riff_chunks(webp, &scope, frame_data(chunk));
    if (!scope.survey.whole && !chunk->cut)
        webp->missized_chunk = chunk->offset;
    return scope.survey.bitstream != 0;
}

void check_anmf(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    (void)scope;
    struct session *session = webp->session;
    session->context.frame = (int64_t)webp->frames_seen++;
    if (is_animated(webp))
        session->report->frame_count = webp->frames_seen;
    if (!walk_frame(webp, chunk))
        webp->may_have_alpha = true;
    session->context.frame = PIXVET_NONE;
}
