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

/* Gives the compression method. */
static uint32_t read_header(struct cursor *in)
{
    const struct field header = read_little_endian(in, NULL, ALPH_HEADER_SIZE);
    const struct field compression = bit_field(in, header, "compression_method", 0, 2);
    if (compression.value > COMPRESSION_LOSSLESS)
        add_finding(in->session, RULE_WEBP_ALPH_COMPRESSION, compression.at,
                    "the compression method is %" PRIu32 "; it must be 0 or 1", compression.value);
    bit_field(in, header, "filtering_method", 2, 2); /* all four are defined */
    const struct field preprocessing = bit_field(in, header, "preprocessing", 4, 2);
    if (preprocessing.value > PREPROCESSING_LEVEL_REDUCTION)
        add_finding(in->session, RULE_WEBP_ALPH_PREPROCESSING, preprocessing.at,
                    "preprocessing is %" PRIu32 "; only 0 and 1 are defined", preprocessing.value);
    check_reserved_field(in->session, RULE_WEBP_ALPH_RESERVED,
                         bit_field(in, header, "reserved", 6, 2));
    return compression.value;
}

static void check_raw_alpha(struct webp *webp, const struct riff_chunk *chunk,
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

/* Any green value is a legal alpha under any filter, so the pixels are not needed. */
static void check_coded_alpha(struct webp *webp, const struct cursor *in,
                              const struct riff_chunk *chunk, struct dimensions size)
{
    const struct job job = {.kind = JOB_VP8L, .width = size.width, .height = size.height};
    if (may_decode(webp, size))
        decode_rest(webp, in, chunk, job, &(struct facts){0});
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
    if (!check_fields_present(webp, chunk, ALPH_HEADER_SIZE, RULE_WEBP_ALPH_EMPTY))
        return;
    struct cursor in = riff_payload(session, chunk);
    const uint32_t compression = read_header(&in);

    /* The plane has no size of its own. If the image's is in doubt, that has its own finding. */
    const struct dimensions size = survey->bitstream_size;
    if (pixel_count(size) == 0 || sizes_disagree(scope))
        return;
    if (compression == COMPRESSION_NONE)
        check_raw_alpha(webp, chunk, size);
    else if (compression == COMPRESSION_LOSSLESS)
        check_coded_alpha(webp, &in, chunk, size);
}
