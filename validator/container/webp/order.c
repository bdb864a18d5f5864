/* RFC 9649 2.5 to 2.7: which chunks a file or a frame holds, how often, and in what order. */
#include <inttypes.h>

#include "container/webp/webp.h"

#define MAY_REPEAT RULE_COUNT

enum {
    ANY_PLACE = 0
};

static const struct placement {
    int rank;             /* chunks come in the order of their ranks */
    enum rule repetition; /* what a second one breaks */
    bool needs_vp8x;
    bool fits_frame;
} placements[KIND_COUNT] = {
    [KIND_VP8X] = {1, RULE_WEBP_VP8X_REPEATED, false, false},
    [KIND_ICCP] = {2, RULE_WEBP_ICCP_REPEATED, true, false},
    [KIND_ANIM] = {3, RULE_WEBP_ANIM_REPEATED, true, false},
    [KIND_ANMF] = {4, MAY_REPEAT, true, false},
    [KIND_ALPH] = {4, RULE_WEBP_ALPH_REPEATED, true, true},
    [KIND_VP8] = {5, RULE_WEBP_BITSTREAM_REPEATED, false, true},
    [KIND_VP8L] = {5, RULE_WEBP_BITSTREAM_REPEATED, false, true},
    [KIND_EXIF] = {ANY_PLACE, RULE_WEBP_METADATA_REPEATED, false, false},
    [KIND_XMP] = {ANY_PLACE, RULE_WEBP_METADATA_REPEATED, false, false},
    [KIND_UNKNOWN] = {ANY_PLACE, MAY_REPEAT, false, true},
};

/* The first chunk that only the extended format has; KIND_UNKNOWN if there is none. */
static enum riff_kind first_extended_kind(const struct survey *survey)
{
    enum riff_kind found = KIND_UNKNOWN;
    for (enum riff_kind kind = 0; kind < KIND_UNKNOWN; kind++)
        if (placements[kind].needs_vp8x && survey->first[kind] &&
            (found == KIND_UNKNOWN || survey->first[kind] < survey->first[found]))
            found = kind;
    return found;
}

/* 2.7 speaks of the file and its still image, and 2.7.2 of frames. */
static enum rule repetition_rule(const struct scope *scope, enum riff_kind kind)
{
    if (scope->in_frame && is_bitstream(kind))
        return RULE_WEBP_FRAME_BITSTREAM_REPEATED;
    if (scope->in_frame && kind == KIND_ALPH)
        return RULE_WEBP_FRAME_ALPH_REPEATED;
    return placements[kind].repetition;
}

static void check_repetition(struct session *session, const struct scope *scope,
                             const struct riff_chunk *chunk)
{
    const enum rule rule = repetition_rule(scope, chunk->kind);
    const uint64_t first =
        is_bitstream(chunk->kind) ? scope->survey.bitstream : scope->survey.first[chunk->kind];
    if (rule != MAY_REPEAT && chunk->offset != first)
        add_finding(session, rule, at_byte(chunk->offset),
                    "the %s already has its %s chunk, at byte %" PRIu64,
                    scope->in_frame ? "frame" : "file",
                    is_bitstream(chunk->kind) ? "bitstream" : riff_kind_name(chunk->kind), first);
}

/* 2.7. A chunk is compared with the one before it only, so one misplaced chunk is one finding. */
static void check_order(struct session *session, struct scope *scope,
                        const struct riff_chunk *chunk)
{
    /* A second VP8X or ALPH already has its finding, for being repeated. */
    if ((chunk->kind == KIND_VP8X || chunk->kind == KIND_ALPH) &&
        chunk->offset != scope->survey.first[chunk->kind])
        return;
    /* Frames and a still image have no order between them; having both is the fault. */
    if (chunk->kind == KIND_ANMF && is_bitstream(scope->previous))
        return;
    if (placements[chunk->kind].rank < placements[scope->previous].rank)
        add_finding(session, RULE_WEBP_CHUNK_ORDER, at_byte(chunk->offset),
                    "'%s' must come before '%s'", riff_kind_name(chunk->kind),
                    riff_kind_name(scope->previous));
    scope->previous = chunk->kind;
}

/* 2.5, 2.6: a simple file is the header and one bitstream chunk. */
static void check_extra_in_simple_file(struct session *session, const struct survey *survey,
                                       const struct riff_chunk *chunk)
{
    if (!survey->bitstream || first_extended_kind(survey) != KIND_UNKNOWN)
        return;
    const bool lossy = survey->bitstream == survey->first[KIND_VP8];
    if (chunk->offset == RIFF_HEADER_SIZE)
        add_finding(session, lossy ? RULE_WEBP_LOSSY_FIRST_CHUNK : RULE_WEBP_LOSSLESS_FIRST_CHUNK,
                    at_byte(chunk->offset),
                    "the first chunk is '%s'; without VP8X it must be 'VP8 ' or 'VP8L'",
                    session->context.chunk);
    else if (chunk->offset > survey->bitstream && chunk->offset == survey->first[chunk->kind])
        add_finding(session, lossy ? RULE_WEBP_LOSSY_EXTRA_CHUNK : RULE_WEBP_LOSSLESS_EXTRA_CHUNK,
                    at_byte(chunk->offset),
                    "'%s' follows the image, but there is no VP8X chunk to allow for more chunks",
                    session->context.chunk);
}

/* 2.7 lets metadata and unknown chunks stand anywhere; 2.7.1.6 and common decoders do not. */
static const char *doubtful_place(const struct scope *scope, const struct riff_chunk *chunk)
{
    const struct survey *survey = &scope->survey;
    if (scope->in_frame)
        return chunk->offset < survey->bitstream ? "before the frame's bitstream" : NULL;
    if (chunk->offset < survey->first[KIND_VP8X])
        return "before the VP8X chunk";
    if (scope->previous == KIND_ALPH && chunk->offset < survey->bitstream)
        return "between the alpha and the bitstream";
    if (chunk->kind == KIND_UNKNOWN && scope->previous == KIND_ANMF &&
        chunk->offset < survey->image_last)
        return "between two frames";
    return NULL;
}

static void check_roaming_chunk(struct webp *webp, const struct scope *scope,
                                const struct riff_chunk *chunk)
{
    /*
     * A chunk with a strange FourCC has a finding for that, and may be a damaged chunk that belongs
     * here, so its place is not judged. The exception is a control character in the first chunk of
     * a simple file: that finding is only a warning, and the place is an error.
     */
    const bool opens_simple_file = chunk->offset == RIFF_HEADER_SIZE && !is_extended(webp);
    if (!fourcc_is_ascii(chunk->fourcc) ||
        (!fourcc_is_printable(chunk->fourcc) && !opens_simple_file))
        return;
    if (!scope->in_frame && !is_extended(webp)) {
        check_extra_in_simple_file(webp->session, &scope->survey, chunk);
        return;
    }
    const char *place = doubtful_place(scope, chunk);
    if (place)
        add_finding(webp->session, RULE_WEBP_EXTRA_CHUNK_POSITION, at_byte(chunk->offset),
                    "'%s' stands %s", webp->session->context.chunk, place);
}

/* False if the chunk has no meaning here, so that its payload is not to be read. */
bool check_riff_place(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    const struct placement *placement = &placements[chunk->kind];
    if (scope->in_frame && !placement->fits_frame) {
        /* One that passes the frame's end has a finding for that, and probably follows the frame.
         */
        if (!chunk->overruns)
            add_finding(
                webp->session, RULE_WEBP_CHUNK_IN_FRAME, at_byte(chunk->offset),
                "'%s' is inside a frame, which holds only alpha, a bitstream and unknown chunks",
                riff_kind_name(chunk->kind));
        return false;
    }
    check_repetition(webp->session, scope, chunk);
    if (placement->rank == ANY_PLACE)
        check_roaming_chunk(webp, scope, chunk);
    else
        check_order(webp->session, scope, chunk);
    return true;
}

PRINTF_LIKE(5, 6)
static void report_chunk(struct session *session, enum rule rule, enum riff_kind kind,
                         struct position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_chunk_context(session, (const uint8_t *)riff_kind_name(kind));
    add_finding_v(session, rule, at, format, arguments);
    set_chunk_context(session, NULL);
    va_end(arguments);
}

/* 2.7.1.1, 2.7.2: the Animation flag is set. */
static void check_animation_layout(struct session *session, const struct survey *survey,
                                   struct position flag)
{
    if (!survey->first[KIND_ANMF]) {
        if (survey->whole)
            report_chunk(session, RULE_WEBP_FRAMES_MISSING, KIND_VP8X, flag,
                         "the Animation flag is set, but there is no ANMF chunk");
        return;
    }
    if (!survey->first[KIND_ANIM])
        report_chunk(session, RULE_WEBP_ANIM_MISSING, KIND_VP8X, flag,
                     "the Animation flag is set, but no ANIM chunk comes before the frames");
    const enum riff_kind still = survey->first[KIND_VP8L]  ? KIND_VP8L
                                 : survey->first[KIND_VP8] ? KIND_VP8
                                                           : KIND_ALPH;
    if (survey->first[still])
        report_chunk(session, RULE_WEBP_STILL_IN_ANIMATION, still, at_byte(survey->first[still]),
                     "'%s' stands outside the frames of an animation", riff_kind_name(still));
}

/* 2.7.1.1: there are frames, and the Animation flag is clear. */
static void report_unflagged_frames(struct session *session, const struct survey *survey,
                                    struct position flag)
{
    if (survey->bitstream)
        report_chunk(session, RULE_WEBP_ANMF_IN_STILL, KIND_ANMF, at_byte(survey->first[KIND_ANMF]),
                     "a still image has an ANMF chunk; the Animation flag is clear");
    else if (survey->whole)
        report_chunk(session, RULE_WEBP_ANIMATION_FLAG_MISSING, KIND_VP8X, flag,
                     "the only image data is in ANMF chunks, but the Animation flag is clear");
}

void check_file_layout(struct webp *webp)
{
    struct session *session = webp->session;
    const struct survey *survey = &webp->file.survey;
    const struct field animation = webp->features.animation;

    const enum riff_kind extended = is_extended(webp) ? KIND_UNKNOWN : first_extended_kind(survey);
    if (extended != KIND_UNKNOWN)
        report_chunk(session, RULE_WEBP_VP8X_MISSING, extended, at_byte(survey->first[extended]),
                     "'%s' belongs to the extended format, but there is no VP8X chunk",
                     riff_kind_name(extended));

    if (animation.value)
        check_animation_layout(session, survey, animation.at);
    else if (survey->first[KIND_ANMF] && webp->features.known)
        report_unflagged_frames(session, survey, animation.at);
    else if (!survey->first[KIND_ANMF] && !survey->bitstream && survey->whole)
        add_finding(session, RULE_WEBP_IMAGE_MISSING, at_byte(RIFF_HEADER_SIZE),
                    "the file has no 'VP8 ', 'VP8L' or 'ANMF' chunk");
}
