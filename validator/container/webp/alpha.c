/* RFC 9649 2.7.1.2: the ALPH chunk. */
#include <inttypes.h>

#include "container/webp/webp.h"

enum {
    ALPH_HEADER_SIZE = 1,
    COMPRESSION_NONE = 0,
    COMPRESSION_LOSSLESS = 1,
    COMPRESSION_MASK = 3,
    PREPROCESSING_LEVEL_REDUCTION = 1,
};

struct alph_header {
    uint32_t compression, filter;
};

static struct alph_header read_header(struct cursor *in)
{
    const struct field header = read_little_endian(in, NULL, ALPH_HEADER_SIZE);
    const struct field compression = bit_field(in, header, "compression_method", 0, 2);
    if (compression.value > COMPRESSION_LOSSLESS)
        add_finding(in->session, RULE_WEBP_ALPH_COMPRESSION, compression.at,
                    "the compression method is %" PRIu32 "; it must be 0 or 1", compression.value);
    const struct field filter = bit_field(in, header, "filtering_method", 2, 2); /* any is legal */
    const struct field preprocessing = bit_field(in, header, "preprocessing", 4, 2);
    if (preprocessing.value > PREPROCESSING_LEVEL_REDUCTION)
        add_finding(in->session, RULE_WEBP_ALPH_PREPROCESSING, preprocessing.at,
                    "preprocessing is %" PRIu32 "; only 0 and 1 are defined", preprocessing.value);
    check_reserved_field(in->session, RULE_WEBP_ALPH_RESERVED,
                         bit_field(in, header, "reserved", 6, 2));
    return (struct alph_header){compression.value, filter.value};
}

static void check_raw_size(struct webp *webp, const struct riff_chunk *chunk,
                           struct dimensions size)
{
    const uint32_t length = chunk->size - ALPH_HEADER_SIZE;
    if (length == pixel_count(size) || chunk->overruns)
        return;
    webp->missized_chunk = chunk->offset;
    add_finding(webp->session, RULE_WEBP_ALPH_RAW_SIZE, riff_size_field(chunk),
                "raw alpha has %" PRIu32 " byte%s; a %" PRIu32 "x%" PRIu32 " image needs %" PRIu64,
                length, plural(length), size.width, size.height, pixel_count(size));
}

/* The first ALPH chunk gives its samples to a lossy image that is still to come. */
static bool serves_image(const struct scope *scope, const struct riff_chunk *chunk)
{
    const struct survey *survey = &scope->survey;
    return chunk->offset == survey->first[KIND_ALPH] && chunk->offset < survey->bitstream &&
           survey->bitstream == survey->first[KIND_VP8];
}

/* If samples is not NULL, it gets them where they survive. */
static enum outcome check_alpha_data(struct webp *webp, const struct scope *scope,
                                     const struct riff_chunk *chunk, uint8_t **samples)
{
    struct session *session = webp->session;
    if (!check_fields_present(webp, chunk, ALPH_HEADER_SIZE, RULE_WEBP_ALPH_EMPTY))
        return OUTCOME_FAILED;
    struct cursor in = riff_payload(session, chunk);
    const struct alph_header header = read_header(&in);

    /* The plane has no size of its own. If the image's is in doubt, that has its own finding. */
    const struct dimensions size = scope->survey.bitstream_size;
    if (pixel_count(size) == 0 || sizes_disagree(scope) ||
        header.compression > COMPRESSION_LOSSLESS)
        return OUTCOME_FAILED;
    if (header.compression == COMPRESSION_NONE) {
        check_raw_size(webp, chunk, size);
        if (bytes_left(&in) < pixel_count(size))
            return OUTCOME_FAILED;
        if (!samples)
            return OUTCOME_CLEAN; /* any byte is a legal sample */
    }
    if (!may_decode(webp, size))
        return OUTCOME_LIMIT;

    const struct job job = {
        .kind = JOB_ALPHA,
        .width = size.width,
        .height = size.height,
        .alpha = {.coded = header.compression == COMPRESSION_LOSSLESS, .filter = header.filter},
        .canvas = {.pixels = samples ? allocate(session, pixel_count(size), 1) : NULL, .depth = 8},
    };
    const enum outcome outcome = decode_rest(webp, &in, chunk, job, &(struct facts){0});
    if (samples && pixels_survive(outcome))
        *samples = job.canvas.pixels;
    else
        release(session, job.canvas.pixels);
    return outcome;
}

void check_alph(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk)
{
    struct session *session = webp->session;
    const struct survey *survey = &scope->survey;
    if (survey->bitstream && survey->bitstream == survey->first[KIND_VP8L]) {
        add_finding(session, RULE_WEBP_ALPH_WITH_VP8L, at_byte(chunk->offset),
                    "the image is lossless, so it carries its own alpha");
        webp->may_have_alpha = true;
    } else if (!scope->in_frame && is_animated(webp)) {
        webp->may_have_alpha = true; /* it belongs to no frame, which has its own finding */
    } else {
        webp->has_alpha = true;
    }
    if (serves_image(scope, chunk))
        scope->alpha_outcome =
            check_alpha_data(webp, scope, chunk, session->consumer ? &scope->alpha : NULL);
    else
        check_alpha_data(webp, scope, chunk, NULL);
}
