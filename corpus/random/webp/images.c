#include "corpus/random/webp/images.h"

#include <string.h>

#include "corpus/random/canvas.h"
#include "corpus/random/texture.h"
#include "corpus/writers/alph_writer.h"
#include "corpus/writers/vp8/frame_features.h"
#include "corpus/writers/vp8/writer.h"

bool is_opaque_picture(const struct picture *picture)
{
    for (size_t at = 3; at < picture->size; at += 4)
        if (picture->rgba[at] != 255)
            return false;
    return true;
}

/* Colour indexing bundles 8, 4, 2 or 1 pixels by the size of its table; 0 is any number. */
static unsigned choose_color_count(struct draft *draft)
{
    static const unsigned counts[] = {1, 2, 3, 4, 5, 16, 17, 255, 256};
    return chance(draft->dice, 2) ? ANY_OF(draft->dice, counts) : 0;
}

static void paint_picture(struct draft *draft, struct image *image, bool has_alpha)
{
    const unsigned colors = choose_color_count(draft), channels = colors ? 1 : 4;
    const size_t pixels = (size_t)image->width * image->height;
    uint16_t *samples = pool_take(draft->pool, pixels * channels, sizeof *samples);
    fill_texture(
        &(struct texture){samples, image->width, image->height, channels, colors ? colors : 256, 0},
        draft->bulk);
    const struct buf *palette = noise_buf(draft->pool, (size_t)4 * colors, draft->bulk);
    if (colors && chance(draft->dice, 2)) /* Transparent black, which a table may leave out. */
        memset(palette->data, 0, 4);

    const bool is_binary = needs_exact_blend(draft, image);
    uint8_t *rgba =
        (image->picture = picture_new(draft->pool, image->width, image->height, 8))->rgba;
    for (size_t i = 0; i < 4 * pixels; i++) {
        rgba[i] = colors ? palette->data[(size_t)4 * samples[i / 4] + i % 4] : (uint8_t)samples[i];
        if (i % 4 == 3 && (!has_alpha || is_binary))
            rgba[i] = !has_alpha || rgba[i] % 2 ? 255 : 0;
    }
    /* A single pixel that is nearly opaque is the hardest transparency to notice. */
    if (has_alpha && !is_binary && chance(draft->dice, 8)) {
        const size_t lone = roll_between(draft->dice, 0, (uint32_t)pixels - 1);
        for (size_t i = 0; i < pixels; i++)
            rgba[4 * i + 3] = i == lone ? 254 : 255;
    }
}

struct buf *random_lossless_data(struct draft *draft, const struct image *image,
                                 enum vp8l_fault fault)
{
    const struct vp8l_options options = random_vp8l_options(draft, image->picture->size / 4, fault);
    return vp8l_stream(image->picture, &options);
}

struct buf *random_alpha_data(struct draft *draft, const struct image *image, bool is_coded,
                              enum vp8l_fault fault)
{
    static const char *const filters[] = {"alpha-unfiltered", "alpha-horizontal", "alpha-vertical",
                                          "alpha-gradient"};
    struct alph_options options = {.filter = SWARM_CHOOSE(draft->swarm, filters)};
    struct vp8l_options coding;
    options.preprocessing = roll(draft->dice, 2);
    swarm_note(draft->swarm, is_coded ? "alpha-coded" : "alpha-raw");
    if (is_coded) {
        coding = random_vp8l_options(draft, image->picture->size / 4, fault);
        options.coding = &coding;
        options.unused_channels =
            swarm_seldom_uses(draft->swarm, "alpha-other-channels", 2) ? draft->bulk : NULL;
    }
    return alph_data(image->picture, options);
}

struct buf *random_lossy_data(struct draft *draft, struct image *image, enum keyframe_fault fault)
{
    struct keyframe *frame =
        keyframe_any(draft->pool, image->width, image->height, draft->with_rulings, draft->dice);
    if (fault != KEYFRAME_SOUND)
        keyframe_plant(frame, fault, draft->dice);
    swarm_note_all(draft->swarm, keyframe_features(frame));
    const struct coded_keyframe coded = keyframe_write(frame);
    if (!draft->fault && image->frame == UNSTATED)
        draft->file->planes = coded.planes;
    if (!coded.picture)
        lose_image(draft, image);
    else
        image->picture =
            image->picture ? picture_with_alpha(coded.picture, image->picture) : coded.picture;
    return coded.data;
}

static void append_part(struct outline *list, struct image *image, const char *type,
                        struct buf *data)
{
    outline_append(list, outline_chunk(type, data))->image = image;
}

void append_webp_image(struct draft *draft, struct outline *list, struct image *image,
                       bool is_lossy, bool has_alpha)
{
    draft->file->is_lossy |= is_lossy;
    count_image(draft, image);
    if (is_lossy && has_alpha) {
        const bool is_coded = !chance(draft->dice, 3);
        if (is_coded)
            count_image(draft, image);
        paint_picture(draft, image, true);
        append_part(list, image, "ALPH", random_alpha_data(draft, image, is_coded, VP8L_SOUND));
    }
    if (is_lossy) {
        append_part(list, image, "VP8 ", random_lossy_data(draft, image, KEYFRAME_SOUND));
    } else if (!(has_alpha && needs_exact_blend(draft, image)) &&
               swarm_seldom_uses(draft->swarm, "vp8l-far-copies", 4)) {
        append_part(list, image, "VP8L", vp8l_of_copies(draft, image, !has_alpha));
    } else {
        paint_picture(draft, image, has_alpha);
        append_part(list, image, "VP8L", random_lossless_data(draft, image, VP8L_SOUND));
    }
}

struct chunk *spare_bitstream(struct draft *draft, uint32_t width, uint32_t height)
{
    if (chance(draft->dice, 2))
        return outline_chunk("VP8 ", keyframe_data(keyframe_new(draft->pool, width, height)));
    return outline_chunk(
        "VP8L", vp8l_stream(picture_noise(draft->pool, width, height, 0, true, draft->bulk), NULL));
}
