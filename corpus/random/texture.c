#include "corpus/random/texture.h"

#include "corpus/random/values.h"

/* The image is a series of strokes, each a run of pixels in one manner. */
enum manner {
    NOISE,
    EXTREMES, /* Where sums overflow and predictions are clamped. */
    DRIFTING, /* Close to a neighbour, which makes for ties between predictors. */
    FLAT,
    REPEATING,
    MANNERS
};

struct stroke {
    enum manner manner;
    size_t back; /* How many samples earlier its model lies. */
};

static uint32_t next_sample(const struct texture *texture, size_t at, struct stroke stroke,
                            struct dice *dice)
{
    const uint32_t range = texture->range;
    if (stroke.manner == EXTREMES)
        return roll_between(dice, 0, range - 1);
    if (stroke.manner == NOISE || stroke.back > at)
        return roll(dice, range);
    const uint32_t model = texture->samples[at - stroke.back];
    return stroke.manner == DRIFTING ? (model + 2 * range - 2 + roll(dice, 5)) % range : model;
}

static struct stroke next_stroke(const struct texture *texture, size_t pixel, unsigned manners,
                                 struct dice *dice)
{
    struct stroke stroke = {(enum manner)roll(dice, MANNERS), 1};
    while (!(manners >> stroke.manner & 1))
        stroke.manner = (enum manner)((stroke.manner + 1) % MANNERS);
    if (stroke.manner == REPEATING && chance(dice, 2))
        stroke.back = roll_near_power(dice, (uint32_t)pixel + 1);
    else if (stroke.manner == REPEATING) /* One of the neighbours that VP8L has short codes for. */
        stroke.back = (size_t)texture->width * roll(dice, 8) + 1;
    else if (stroke.manner == DRIFTING && chance(dice, 2))
        stroke.back = texture->width;
    if (stroke.manner == REPEATING) {
        const size_t shifted = stroke.back + roll(dice, 16);
        stroke.back = shifted > 8 && chance(dice, 2) ? shifted - 8 : stroke.back;
    }
    stroke.back *= texture->channels;
    return stroke;
}

void fill_texture(const struct texture *texture, struct dice *dice)
{
    const size_t pixels = (size_t)texture->width * texture->height;
    const size_t period = (size_t)texture->period * texture->width;
    /* Flat and repeating strokes alone would leave a single colour. */
    const unsigned fresh = 1U << roll(dice, FLAT);
    const unsigned manners = fresh | roll(dice, 1 << MANNERS);
    const uint32_t longest = roll_near_power(dice, (uint32_t)(pixels < 16384 ? pixels : 16384));
    for (size_t pixel = 0; pixel < pixels;) {
        struct stroke stroke = next_stroke(texture, pixel, manners, dice);
        if (period && pixel >= period && !chance(dice, 8))
            stroke = (struct stroke){REPEATING, period * texture->channels};
        const size_t length = roll_near_power(dice, longest);
        const size_t end = length < pixels - pixel ? pixel + length : pixels;
        for (size_t at = pixel * texture->channels; at < end * texture->channels; at++)
            texture->samples[at] = (uint16_t)next_sample(texture, at, stroke, dice);
        pixel = end;
    }
}
