/* A VP8L bitstream after its header (RFC 9649 3.8): the transforms, then the ARGB image. */
#include "reference/reference.h"
#include "reference/vp8l/ending.h"
#include "reference/vp8l/image.h"
#include "reference/vp8l/transforms.h"

static const struct {
    const char *name;
    enum section section;
} transform_kinds[TRANSFORM_TYPES] = {
    [PREDICTOR_TRANSFORM] = {"predictor transform", RFC9649_3_5_1},
    [COLOR_TRANSFORM] = {"color transform", RFC9649_3_5_2},
    [SUBTRACT_GREEN_TRANSFORM] = {"subtract green transform", RFC9649_3_5_3},
    [COLOR_INDEXING_TRANSFORM] = {"color indexing transform", RFC9649_3_5_4},
};

struct lossless_image {
    struct row_sink sink;
    struct bit_reader in;
    const struct job *job;
    struct facts *facts;
    bool wants_transparency;

    struct transform transforms[TRANSFORM_TYPES]; /* in the order in which they were read */
    unsigned transform_count;
    uint32_t coded_width;

    /*
     * A canvas needs every transform undone. To tell whether any pixel is transparent takes less:
     *  - The colour and subtract green transforms leave alpha alone.
     *  - Every predictor gives alpha 255 from opaque neighbours, and so does that of the first
     *    pixel. So an image is opaque exactly if the alpha of each residual is 0.
     *  - Only colour indexing makes alpha depend on other channels. It has to be undone, and before
     *    it the transforms that were read after it.
     */
    unsigned first_undone; /* the transforms before this one are left as they are */
    int opaque_alpha;      /* what an opaque pixel has once the others are undone */
    bool needs_values;
};

/* RFC 9649 3.5.4: whether each index that fits the bits of a pixel gives an opaque one. */
static bool has_only_opaque_colors(const struct transform *indexing, int opaque_alpha)
{
    for (unsigned index = 0; index < 1U << (8 >> indexing->width_bits); index++)
        if (channel_of(indexing->color_table[index], ALPHA) != opaque_alpha)
            return false;
    return true;
}

/* Whether the transform that is being read will be undone, so that its data is to be kept. */
static bool keeps_transform_data(const struct lossless_image *image)
{
    return image->needs_values && image->first_undone < image->transform_count;
}

/* RFC 9649 3.5.4: with 16 colours or fewer, several pixels are bundled and the image narrows. */
static bool read_color_table(struct lossless_image *image, struct transform *transform)
{
    struct bit_reader *in = &image->in;
    const uint32_t size = read_field(in, "color_table_size - 1", 8).value + 1;
    transform->width_bits = size <= 2 ? 3 : size <= 4 ? 2 : size <= 16 ? 1 : 0;
    image->coded_width = div_round_up(image->coded_width, 1U << transform->width_bits);

    struct argb_image coded;
    if (read_subimage(in, ROLE_COLOR_INDEXING, size, 1, true, &coded))
        make_color_table(&coded, transform);
    release(in->session, coded.pixels);
    if (!image->job->canvas.pixels) {
        image->first_undone = image->transform_count - 1;
        image->needs_values &= !has_only_opaque_colors(transform, image->opaque_alpha);
    }
    return true;
}

static bool read_transform_image(struct lossless_image *image, enum image_role role,
                                 struct transform *transform)
{
    return read_block_image(&image->in, role, "size_bits - 2", image->coded_width,
                            image->job->height, keeps_transform_data(image), &transform->blocks);
}

/* RFC 9649 3.8.2. */
static bool read_transform_data(struct lossless_image *image, struct transform *transform)
{
    switch (transform->type) {
    case PREDICTOR_TRANSFORM:
        if (keeps_transform_data(image))
            transform->above = allocate(image->in.session, image->coded_width, sizeof(uint32_t));
        else
            image->opaque_alpha = 0;
        return read_transform_image(image, ROLE_PREDICTOR, transform);
    case COLOR_TRANSFORM:
        return read_transform_image(image, ROLE_COLOR, transform);
    case COLOR_INDEXING_TRANSFORM:
        return read_color_table(image, transform);
    default: /* subtract green has no data */
        return true;
    }
}

/* RFC 9649 3.5: the transforms come in any order, each at most once. */
static bool read_transforms(struct lossless_image *image)
{
    struct bit_reader *in = &image->in;
    while (read_field(in, "transform present", 1).value) {
        const struct field type = read_field(in, "transform_type", 2);
        for (unsigned i = 0; i < image->transform_count; i++)
            if (image->transforms[i].type == type.value)
                return violation(in, RULE_VP8L_TRANSFORM_REPEATED, type.at,
                                 "the %s is used a second time", transform_kinds[type.value].name);

        struct transform *transform = &image->transforms[image->transform_count++];
        transform->type = (enum transform_type)type.value;
        transform->image_width = image->coded_width;
        begin_structure(in, transform_kinds[type.value].section, transform_kinds[type.value].name);
        if (!end_structure(in, read_transform_data(image, transform)))
            return false;
    }
    return true;
}

/* The canvas takes the bytes R, G, B, A. In ALPH, green is the alpha (RFC 9649 2.7.1.2). */
static void paint_row(const struct job *job, const uint32_t *row, uint32_t y)
{
    uint8_t *out = job->canvas.pixels + (size_t)y * job->width * pixel_size_of(job);
    for (uint32_t x = 0; x < job->width; x++) {
        if (job->kind == JOB_ALPHA) {
            *out++ = (uint8_t)channel_of(row[x], GREEN);
        } else {
            *out++ = (uint8_t)channel_of(row[x], RED);
            *out++ = (uint8_t)channel_of(row[x], GREEN);
            *out++ = (uint8_t)channel_of(row[x], BLUE);
            *out++ = (uint8_t)channel_of(row[x], ALPHA);
        }
    }
}

/* RFC 9649 3.5: the last transform read is the first undone. */
static bool take_row(struct row_sink *sink, uint32_t y)
{
    struct lossless_image *image = (struct lossless_image *)sink;
    const struct job *job = image->job;
    for (unsigned i = image->transform_count; i-- > image->first_undone;)
        undo_transform(&image->transforms[i], sink->row, y);
    /* RFC 9649 3.4: what alpha_is_used is held against. One pixel settles it. */
    for (uint32_t x = 0; image->wants_transparency && x < job->width; x++)
        image->facts->any_transparency |= channel_of(sink->row[x], ALPHA) != image->opaque_alpha;
    if (job->canvas.pixels)
        paint_row(job, sink->row, y);
    return may_go_on(image->in.session, job->width) &&
           (job->canvas.pixels || !image->facts->any_transparency);
}

/* RFC 9649 3.8.1: the coded image ends the stream. */
static void read_argb_image(struct lossless_image *image)
{
    struct bit_reader *in = &image->in;
    const struct job *job = image->job;
    if (image->needs_values && (pixels_survive(in->outcome) || job->canvas.salvage))
        image->sink.row = allocate(in->session, job->width, sizeof *image->sink.row);
    if (may_read_on(in, 0) &&
        read_argb_data(in, image->coded_width, job->height, image->sink.row ? &image->sink : NULL))
        check_nothing_follows_pixels(in);
    release(in->session, image->sink.row);
}

enum outcome reference_decode_vp8l(struct session *session, const struct job *job,
                                   struct facts *facts)
{
    const bool wants_transparency = job->kind == JOB_VP8L && job->vp8l.wants_transparency;
    struct lossless_image image = {
        .sink.take = take_row,
        .job = job,
        .facts = facts,
        .wants_transparency = wants_transparency,
        .coded_width = job->width,
        .first_undone = job->canvas.pixels ? 0 : TRANSFORM_TYPES,
        .opaque_alpha = 255,
        .needs_values = job->canvas.pixels || wants_transparency,
    };
    open_bit_reader(&image.in, session, job->stream, RULE_VP8L_TRUNCATED);

    begin_structure(&image.in, RFC9649_3_5, "transforms");
    if (end_structure(&image.in, read_transforms(&image)))
        read_argb_image(&image);

    for (unsigned i = 0; i < image.transform_count; i++) {
        release(session, image.transforms[i].blocks.image.pixels);
        release(session, image.transforms[i].above);
    }
    return final_outcome(&image.in);
}
