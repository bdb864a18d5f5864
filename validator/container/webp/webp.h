/* What the files of the RIFF walk share. Section numbers are those of RFC 9649. */
#ifndef CONTAINER_WEBP_WEBP_H
#define CONTAINER_WEBP_WEBP_H

#include "container/webp/survey.h"
#include "core/frames.h"

/* One list of chunks, the file's or a frame's, and the image that it holds. */
struct scope {
    struct survey survey;
    bool in_frame;
    struct dimensions declared_size; /* by VP8X or ANMF */
    struct frame frame;              /* where the image goes on the canvas */
    bool shown;                      /* the image is part of the picture, and fits the canvas */
    enum riff_kind previous;         /* the last chunk with a fixed place; else KIND_UNKNOWN */

    /* From the ALPH chunk to the lossy image after it. */
    enum outcome alpha_outcome; /* clean if there is none */
    uint8_t *alpha;             /* its samples, if they survive and a caller wants pixels */
};

/* The bitstream's header and VP8X or ANMF give different sizes. */
static inline bool sizes_disagree(const struct scope *scope)
{
    const struct dimensions declared = scope->declared_size, coded = scope->survey.bitstream_size;
    return pixel_count(declared) != 0 && pixel_count(coded) != 0 &&
           !same_dimensions(declared, coded);
}

/* 2.7: the flags of the VP8X chunk. */
struct features {
    bool known;
    struct field icc, alpha, exif, xmp, animation;
};

struct webp {
    struct session *session;
    struct scope file;
    struct features features;
    bool within_total_pixels;
    uint64_t frames_seen;
    uint64_t
        last_missing_pad; /* so that a frame and its last chunk, which end alike, get one finding */
    uint64_t missized_chunk; /* the last chunk whose finding suggests that its size is wrong */
    uint64_t end_of_zeros;   /* just past the last chunk header that was all zeros */

    /* What the images have shown so far, for the Alpha flag. */
    bool has_alpha;
    bool may_have_alpha;
};

static inline bool is_extended(const struct webp *webp)
{
    return webp->file.survey.first[KIND_VP8X] != 0;
}

/* Frames make an animation unless the Animation flag is clear and there is a still image. */
static inline bool is_animated(const struct webp *webp)
{
    const struct survey *survey = &webp->file.survey;
    return survey->first[KIND_ANMF] && (webp->features.animation.value || !survey->bitstream);
}

/* chunk_list.c: checks each chunk of a list, which scope->survey describes. */
void walk_riff_chunks(struct webp *webp, struct scope *scope, struct riff_list chunks);
/* Reports a chunk whose size is too small for its fields. False if they are not all in the file. */
bool check_fields_present(struct webp *webp, const struct riff_chunk *chunk, uint32_t size,
                          enum rule rule);
/* The same, and it also reports a chunk that holds more than its fields. */
bool check_exact_fields(struct webp *webp, const struct riff_chunk *chunk, uint32_t size,
                        enum rule too_short, enum rule too_long);
void check_reserved_field(struct session *session, enum rule rule, struct field reserved);

/* order.c: which chunks a list must and may hold, and in what order. */
bool check_riff_place(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk);
void check_file_layout(struct webp *webp);

/* extended.c: takes the flags and the canvas before the walk, since VP8X may be out of order. */
void adopt_vp8x(struct webp *webp, struct riff_list chunks);
void check_feature_flags(struct webp *webp);

/* image.c: what the lossless and the lossy bitstream have in common. */
bool place_image(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk,
                 struct dimensions size, struct position at);
bool may_decode(struct webp *webp, struct dimensions size);
enum outcome decode_rest(struct webp *webp, const struct cursor *in, const struct riff_chunk *chunk,
                         struct job job, struct facts *facts);

/* The payloads. */
typedef void riff_checker(struct webp *webp, struct scope *scope, const struct riff_chunk *chunk);
riff_checker check_vp8x, check_anim, check_anmf, check_alph, check_vp8, check_vp8l;
riff_checker check_riff_iccp, check_riff_exif, check_riff_xmp;

#endif
