/* What the lossless and the lossy bitstream have in common: a size, and a place on the canvas. */
#include <inttypes.h>

#include "container/webp/webp.h"
#include "core/budget.h"
#include "core/checkpoint.h"

/* Takes the size in a bitstream's header. True if scope->frame is now to be offered to a caller. */
bool place_image(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk,
                 struct dimensions size, struct position at)
{
    struct session *session = webp->session;
    const struct dimensions declared = scope->declared_size;
    if (chunk->offset != scope->survey.bitstream || halted(session))
        return false;
    /* The alpha plane and the frame's pixels are sized on what the survey read here. */
    if (!same_dimensions(size, scope->survey.bitstream_size)) {
        halt_changed(session);
        return false;
    }
    if (!scope->in_frame && !scope->shown)
        return false;
    if (sizes_disagree(scope)) {
        add_finding(session,
                    scope->in_frame ? RULE_WEBP_FRAME_SIZE_MISMATCH : RULE_WEBP_CANVAS_MISMATCH, at,
                    "the bitstream is %" PRIu32 "x%" PRIu32 ", but %s says %" PRIu32 "x%" PRIu32,
                    size.width, size.height, scope->in_frame ? "ANMF" : "VP8X", declared.width,
                    declared.height);
        return false;
    }
    if (!scope->in_frame) {
        /* 2.5, 2.6: without VP8X, the bitstream gives the size of the canvas. */
        session->report->width = size.width;
        session->report->height = size.height;
        scope->frame = (struct frame){
            .is_still = true, .index = PIXVET_NONE, .width = size.width, .height = size.height};
    }
    scope->frame.depth = 8;
    scope->frame.lossy = chunk->kind == KIND_VP8;
    return scope->shown;
}

bool may_decode(struct webp *webp, struct dimensions size)
{
    return within_limit(webp->session, LIMIT_PIXELS, pixel_count(size)) &&
           webp->within_total_pixels && !halted(webp->session);
}

/* Runs the engine on the unread rest of a chunk. */
enum outcome decode_rest(struct webp *webp, const struct cursor *in, const struct riff_chunk *chunk,
                         struct job job, struct facts *facts)
{
    struct session *session = webp->session;
    job.stream.offset = in->offset;
    job.stream.remaining = bytes_left(in);
    job.stream.cut_short |= chunk->cut || chunk->leads_astray;
    /* If the chunk's size is wrong, the engine reads other chunks as data, so it is kept silent. */
    const struct checkpoint start = take_checkpoint(session);
    session->muted |= chunk->overruns;
    const enum outcome outcome = session->engine->run(session, &job, facts);
    resume(session, &start);
    session->images.any_unverified |=
        chunk->overruns ? outcome != OUTCOME_CLEAN : chunk->leads_astray && job.kind == JOB_VP8;
    /* Running out of bits in a cut chunk gives no finding, so a finding is another fault. */
    if (has_findings_since(session, &start) && (outcome == OUTCOME_FAILED || chunk->cut))
        session->derailed = true;
    session->derailed |= chunk->leads_astray && outcome == OUTCOME_FAILED;
    return outcome;
}
