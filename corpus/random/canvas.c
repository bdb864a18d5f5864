#include "corpus/random/canvas.h"

#include <string.h>

enum {
    MOST_FRAMES = 300,
    MOST_LONG_ROWS = 8,
};

static uint32_t share_of(uint32_t whole, uint32_t parts)
{
    return parts > 0 && whole > parts ? whole / parts : 1;
}

/* Half the images are roughly square. The others have one side of any length. */
static uint32_t choose_first_side(struct draft *draft, uint32_t budget, uint32_t limit)
{
    struct dice *dice = draft->dice;
    if (!chance(dice, 2))
        return roll_near_power(
            dice, least_of(limit, share_of(draft->side_budget, (uint32_t)draft->image_count)));
    uint32_t power = 1;
    while (power <= budget / power / 2)
        power *= 2;
    return least_of(limit, roll_near(dice, power));
}

/* The second side gets what the budget has left, or less. */
static void choose_size(struct draft *draft, const struct canvas_plan *plan)
{
    struct dice *dice = draft->dice;
    const uint32_t budget = share_of(draft->pixel_budget, (uint32_t)draft->image_count);
    const uint32_t limit = least_of(draft->max_side, plan->longest_side);
    const bool is_wide = !chance(dice, 3);
    uint32_t first = choose_first_side(draft, budget, limit);
    if (is_wide && plan->bits_per_pixel % 3 == 0 && chance(dice, 2))
        first = first / 3 + 1 - (first > 2 && chance(dice, 2));
    if (draft->fills_budget && first < budget / limit)
        first = least_of(limit, budget / limit);
    /* Even a long image has a few rows, since each is predicted from the one before. */
    uint32_t second = least_of(limit, share_of(budget, first) + roll(dice, 3));
    if (!draft->fills_budget && chance(dice, 2))
        second = chance(dice, 2) ? roll_near_power(dice, second) : 1 + roll(dice, second);
    draft->width = is_wide ? first : second;
    draft->height = is_wide ? second : first;
}

static void choose_long_rows(struct draft *draft, const struct canvas_plan *plan)
{
    const uint64_t width = ((uint64_t)draft->row_bytes * 8 - 1) / plan->bits_per_pixel + 1;
    const uint32_t limit = least_of(draft->max_side, plan->longest_side);
    draft->width =
        width < limit ? (uint32_t)width : roll_between(draft->dice, limit / 2 + 1, limit);
    draft->height = least_of(limit, 1 + roll(draft->dice, MOST_LONG_ROWS));
}

static void note_size(struct draft *draft)
{
    static const struct {
        uint32_t side;
        const char *wide, *tall;
    } steps[] = {
        {8, "width-over-8", "height-over-8"},
        {64, "width-over-64", "height-over-64"},
        {255, "width-over-255", "height-over-255"},
        {4095, "width-over-4095", "height-over-4095"},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        if (draft->width > steps[i].side)
            swarm_note(draft->swarm, steps[i].wide);
        if (draft->height > steps[i].side)
            swarm_note(draft->swarm, steps[i].tall);
    }
    if (draft->width == 1)
        swarm_note(draft->swarm, "width-1");
    if (draft->height == 1)
        swarm_note(draft->swarm, "height-1");
    if ((uint64_t)draft->width * draft->height > 65535)
        swarm_note(draft->swarm, "pixels-over-65535");
}

static void choose_span(struct dice *dice, uint32_t canvas, uint32_t step, uint32_t *offset,
                        uint32_t *size)
{
    *offset = roll_between(dice, 0, (canvas - 1) / step) * step;
    *size = roll_between(dice, 1, canvas - *offset);
}

static void plan_frame(struct draft *draft, const struct canvas_plan *plan, struct image *image)
{
    struct dice *dice = draft->dice;
    struct swarm *swarm = draft->swarm;
    const uint32_t step = plan->is_png ? 1 : 2;
    if (!(plan->is_png && image == draft->images) && swarm_allows(swarm, "frame-region") &&
        !chance(dice, 4)) {
        choose_span(dice, draft->width, step, &image->x, &image->width);
        choose_span(dice, draft->height, step, &image->y, &image->height);
        if (image->width < draft->width || image->height < draft->height)
            swarm_note(swarm, "frame-region");
    }
    image->blends = !chance(dice, 3) && swarm_uses(swarm, "blend");
    if (chance(dice, 3) && swarm_uses(swarm, "dispose-background"))
        image->disposal = CLEAR_FRAME;
    else if (plan->is_png && chance(dice, 2) && swarm_uses(swarm, "dispose-previous"))
        image->disposal = UNDO_FRAME;
    image->delay_numerator = roll_between(dice, 0, plan->is_png ? 0xffff : 0xffffff);
    image->delay_denominator = plan->is_png ? roll_between(dice, 0, 0xffff) : 1000;
}

void plan_canvas(struct draft *draft, const struct canvas_plan *plan)
{
    uint32_t frames = plan->is_animated ? 1 + roll(draft->dice, 5) : 0;
    if (plan->is_animated && swarm_seldom_uses(draft->swarm, "many-frames", 128))
        frames = roll_between(draft->dice, 17, MOST_FRAMES);
    const uint32_t stills = !plan->is_animated || plan->has_hidden_still;
    draft->image_count = stills + frames;
    draft->images = pool_take(draft->pool, draft->image_count, sizeof *draft->images);
    if (draft->row_bytes && !plan->is_animated)
        choose_long_rows(draft, plan);
    else
        choose_size(draft, plan);
    note_size(draft);
    for (uint32_t i = 0; i < draft->image_count; i++) {
        struct image *image = &draft->images[i];
        *image = (struct image){.frame = UNSTATED, .width = draft->width, .height = draft->height};
        if (i >= stills) {
            image->frame = i - stills;
            plan_frame(draft, plan, image);
        }
    }
}

bool needs_exact_blend(const struct draft *draft, const struct image *image)
{
    return image->blends && !draft->with_rulings;
}

static uint64_t rounded_quotient(uint64_t dividend, uint64_t divisor)
{
    return (2 * dividend + divisor) / (2 * divisor);
}

/* PNG 13.16 and RFC 9649 2.7.1.1, in exact fractions that are rounded once, at the end. */
static void blend(uint8_t *below, const uint8_t *above, unsigned sample_size)
{
    const uint64_t full = sample_size == 2 ? 0xffff : 0xff;
    uint64_t source[4] = {0}, target[4] = {0};
    for (unsigned i = 0; i < 4 * sample_size; i++) {
        source[i / sample_size] = source[i / sample_size] << 8 | above[i];
        target[i / sample_size] = target[i / sample_size] << 8 | below[i];
    }
    if (source[3] == 0)
        return;
    const uint64_t showing_through = target[3] * (full - source[3]);
    const uint64_t alpha = source[3] * full + showing_through;
    for (unsigned i = 0; i < 3; i++)
        target[i] =
            rounded_quotient(source[i] * source[3] * full + target[i] * showing_through, alpha);
    target[3] = rounded_quotient(alpha, full);
    for (unsigned i = 4 * sample_size; i--; target[i / sample_size] >>= 8)
        below[i] = (uint8_t)target[i / sample_size];
}

struct picture *draw_on_canvas(struct picture *canvas, const struct image *image)
{
    struct picture *shown = picture_copy(canvas);
    const size_t pixel_size = canvas->depth / 2, row_size = image->width * pixel_size;
    /* PNG 11.3.6.2 makes the two operations the same on the first frame. */
    const bool blends = image->blends && !(image->raster && image->frame == 0);
    for (size_t row = 0; row < image->height; row++) {
        uint8_t *below = shown->rgba + ((image->y + row) * canvas->width + image->x) * pixel_size;
        const uint8_t *above = image->picture->rgba + row * row_size;
        for (size_t at = 0; blends && at < row_size; at += pixel_size)
            blend(below + at, above + at, canvas->depth / 8);
        if (!blends)
            memcpy(below, above, row_size);
    }
    if (image->disposal != UNDO_FRAME)
        memcpy(canvas->rgba, shown->rgba, canvas->size);
    if (image->disposal == CLEAR_FRAME)
        picture_clear(canvas, image->x, image->y, image->width, image->height);
    return shown;
}
