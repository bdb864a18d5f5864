/* A VP8L bitstream after its header (RFC 9649 3.8): the transforms, then the ARGB image. */
#include <inttypes.h>
#include <string.h>

#include "reference/reference.h"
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

struct transform_list {
    struct transform items[TRANSFORM_TYPES];
    unsigned count;
};

/* RFC 9649 3.5.4: with 16 colours or fewer, several pixels are bundled and the image narrows. */
static bool read_color_table(struct bit_reader *in, struct transform *transform,
                             struct argb_image *image)
{
    const uint32_t size = read_field(in, "color_table_size - 1", 8).value + 1;
    transform->width_bits = size <= 2 ? 3 : size <= 4 ? 2 : size <= 16 ? 1 : 0;
    image->width = div_round_up(image->width, 1U << transform->width_bits);
    return read_subimage(in, ROLE_COLOR_INDEXING, size, 1, &transform->color_table);
}

/* RFC 9649 3.8.2. */
static bool read_transform_data(struct bit_reader *in, struct transform *transform,
                                struct argb_image *image)
{
    switch (transform->type) {
    case PREDICTOR_TRANSFORM:
        return read_block_image(in, ROLE_PREDICTOR, "size_bits - 2", image->width, image->height,
                                &transform->blocks);
    case COLOR_TRANSFORM:
        return read_block_image(in, ROLE_COLOR, "size_bits - 2", image->width, image->height,
                                &transform->blocks);
    case COLOR_INDEXING_TRANSFORM:
        return read_color_table(in, transform, image);
    default: /* subtract green has no data */
        return true;
    }
}

/* RFC 9649 3.5: the transforms come in any order, each at most once. */
static bool read_transforms(struct bit_reader *in, struct transform_list *list,
                            struct argb_image *image)
{
    while (read_field(in, "transform present", 1).value) {
        const struct field type = read_field(in, "transform_type", 2);
        for (unsigned i = 0; i < list->count; i++)
            if (list->items[i].type == type.value)
                return violation(in, RULE_VP8L_TRANSFORM_REPEATED, type.at,
                                 "the %s is used a second time", transform_kinds[type.value].name);

        struct transform *transform = &list->items[list->count++];
        transform->type = (enum transform_type)type.value;
        transform->image_width = image->width;
        begin_structure(in, transform_kinds[type.value].section, transform_kinds[type.value].name);
        if (!end_structure(in, read_transform_data(in, transform, image)))
            return false;
    }
    return true;
}

/* RFC 9649 3.8 has nothing after the last pixel, and says nothing of the rest of its byte. */
static void check_nothing_follows(struct bit_reader *in)
{
    const struct position end = in->at;
    const bool bits_are_set = skip_padding(in);
    const uint64_t spare = skip_rest(in);
    if (spare > 0)
        remark(in, RULE_VP8L_TRAILING_DATA, end,
               "the last pixel is followed by %" PRIu64 " spare byte%s", spare, plural(spare));
    else if (bits_are_set)
        remark(in, RULE_VP8L_TRAILING_DATA, end,
               "the spare bits after the last pixel are not zero");
}

/* RFC 9649 3.4: what alpha_is_used is held against. */
static bool any_transparency(const struct argb_image *image)
{
    for (size_t i = 0; i < (size_t)image->width * image->height; i++)
        if (channel_of(image->pixels[i], ALPHA) != 255)
            return true;
    return false;
}

/* Rewrites each 32-bit pixel as the bytes R, G, B, A, and clears the rows that were not read. */
static void convert_to_rgba(const struct argb_image *image, uint32_t full_height)
{
    const size_t count = (size_t)image->width * image->height;
    for (size_t i = 0; i < count; i++) {
        const uint32_t argb = image->pixels[i];
        const uint8_t rgba[4] = {(uint8_t)(argb >> RED), (uint8_t)(argb >> GREEN),
                                 (uint8_t)(argb >> BLUE), (uint8_t)(argb >> ALPHA)};
        memcpy(&image->pixels[i], rgba, sizeof rgba);
    }
    memset(image->pixels + count, 0, (size_t)image->width * (full_height - image->height) * 4);
}

/* RFC 9649 3.8.1: the coded image ends the stream; undoing the transforms gives the picture. */
static void read_argb_image(struct bit_reader *in, const struct job *job,
                            const struct transform_list *transforms, struct argb_image image,
                            struct facts *facts)
{
    image.height = read_image_data(in, ROLE_ARGB, &image);
    if (!in->stopped)
        check_nothing_follows(in);

    const bool pixels_wanted = job->canvas.pixels || job->vp8l.wants_transparency;
    if (!pixels_wanted || !(pixels_survive(in->outcome) || job->canvas.salvage))
        return;
    /* RFC 9649 3.5: the last transform read is the first undone. */
    for (unsigned i = transforms->count; i-- > 0;)
        undo_transform(&transforms->items[i], &image);
    if (job->vp8l.wants_transparency)
        facts->any_transparency = any_transparency(&image);
    if (job->canvas.pixels)
        convert_to_rgba(&image, job->height);
}

enum outcome reference_decode_vp8l(struct session *session, const struct job *job,
                                   struct facts *facts)
{
    struct bit_reader in;
    struct transform_list transforms = {0};
    struct argb_image image = {.width = job->width, .height = job->height};
    open_bit_reader(&in, session, job->stream, RULE_VP8L_TRUNCATED);

    begin_structure(&in, RFC9649_3_5, "transforms");
    if (end_structure(&in, read_transforms(&in, &transforms, &image))) {
        uint32_t *scratch =
            job->canvas.pixels
                ? NULL
                : allocate(session, (uint64_t)job->width * job->height, sizeof *scratch);
        image.pixels = job->canvas.pixels ? (void *)job->canvas.pixels : scratch;
        if (image.pixels)
            read_argb_image(&in, job, &transforms, image, facts);
        release(session, scratch);
    }

    for (unsigned i = 0; i < transforms.count; i++) {
        release(session, transforms.items[i].blocks.image.pixels);
        release(session, transforms.items[i].color_table.pixels);
    }
    return final_outcome(&in);
}
