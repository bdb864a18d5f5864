#include "corpus/random/random.h"

#include <string.h>

#include "corpus/random/canvas.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/layout.h"
#include "corpus/random/webp/faults.h"
#include "corpus/random/webp/layout.h"

enum {
    SMALLEST_BUDGET = 128,
    /* Most faults suit the first draft; the others are given up after so many. */
    DRAFTS_FOR_A_FAULT = 32,
    FAULTS_FOR_A_FILE = 128,
};

struct format {
    void (*draft)(struct draft *draft);
    void (*finish)(struct draft *draft);
    const struct fault_table *const *faults; /* Ends with NULL. */
};

static const struct fault_table *const png_faults[] = {
    &png_framing_faults, &png_order_faults,
    &png_field_faults,   &png_palette_faults,
    &png_text_faults,    &png_extension_faults,
    &png_stream_faults,  &png_animation_faults,
    &png_payload_faults, NULL,
};
static const struct fault_table *const webp_faults[] = {
    &webp_framing_faults, &webp_order_faults, &webp_field_faults, &webp_image_faults, NULL,
};
static const struct format png = {draft_png, finish_png, png_faults};
static const struct format webp = {draft_webp, finish_webp, webp_faults};

/* The finaliser of SplitMix64, so that neighbouring seeds have nothing in common. */
static uint64_t scramble(uint64_t value)
{
    value = (value ^ value >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ value >> 27) * UINT64_C(0x94d049bb133111eb);
    return value ^ value >> 31;
}

struct dice random_dice(uint64_t seed, uint64_t index)
{
    return (struct dice){.state = scramble(scramble(seed + UINT64_C(0x9e3779b97f4a7c15)) + index)};
}

/* The row that comes after skipping some shares; those that are skipped are counted off. */
static const struct fault *skip_faults(const struct format *format, enum random_fault wanted,
                                       uint32_t *skip)
{
    for (const struct fault_table *const *table = format->faults; *table; table++) {
        for (size_t i = 0; i < (*table)->count; i++) {
            const struct fault *row = &(*table)->rows[i];
            const uint32_t shares = row->shares ? (uint32_t)row->shares : 1;
            if (wanted == RANDOM_INVALID && row->weight != FAULT_ERROR)
                continue;
            if (*skip < shares)
                return row;
            *skip -= shares;
        }
    }
    return NULL;
}

static const struct fault *any_fault(const struct format *format, enum random_fault wanted,
                                     struct dice *dice)
{
    if (wanted == RANDOM_SOUND)
        return NULL;
    uint32_t left = UINT32_MAX;
    skip_faults(format, wanted, &left);
    uint32_t skip = roll(dice, UINT32_MAX - left);
    return skip_faults(format, wanted, &skip);
}

/* With this fall in odds, each class of size takes about the same share of the time. */
static void choose_budget(struct draft *draft, const struct random_request *request)
{
    const uint32_t most = request->max_pixels ? request->max_pixels : RANDOM_DEFAULT_MAX_PIXELS;
    uint64_t budget = request->usual_pixels ? request->usual_pixels : RANDOM_DEFAULT_USUAL_PIXELS;
    /* A fuzzer that chose each doubling would soon spend all its time on the largest files. */
    struct dice hidden = random_dice(draft->dice->state, 0);
    draft->fills_budget = request->min_pixels != 0;
    if (draft->fills_budget)
        budget = request->min_pixels;
    if (!draft->fills_budget && !chance(draft->dice, 2))
        budget = SMALLEST_BUDGET;
    else
        while (budget < most && chance(&hidden, 2))
            budget *= 2;
    draft->pixel_budget = budget < most ? (uint32_t)budget : most;
    draft->side_budget = chance(&hidden, 16) ? most : draft->pixel_budget;
}

static const char *any_chunk_type(const struct fault *fault, struct pool *pool, struct dice *dice)
{
    if (!fault || !fault->chunk_types)
        return NULL;
    const size_t index = roll(dice, (uint32_t)(strlen(fault->chunk_types) + 1) / 5);
    return memcpy(pool_take(pool, 5, 1), fault->chunk_types + 5 * index, 4);
}

static bool plant_fault(struct draft *draft)
{
    const struct fault *fault = draft->fault;
    struct chunk *chunk = outline_any(&draft->chunks, draft->wanted_chunk, draft->dice);
    if (!chunk || !fault->plant(draft, chunk))
        return false;
    /* A decoder that shows only the first image never meets a fault in a later one. */
    if (!draft->wanted_chunk || !chunk->image || chunk->image == draft->images)
        draft->file->refuse = fault->refuse;
    /* The faults in these chunks may hide the loop count, or change it. */
    if (needs_chunk(draft, "acTL") || (needs_chunk(draft, "ANIM") && fault->weight == FAULT_ERROR))
        draft->file->loop_count = UNSTATED;
    if (fault->cost == LOSES_ALL)
        lose_all(draft);
    else if (fault->cost == LOSES_FRAME && chunk->image)
        draft->first_lost_frame = chunk->image->frame;
    return true;
}

/* The first error if there is one, since a fault may bring a warning with it. */
static const struct mark *main_mark(const struct buf *file)
{
    for (const struct mark *mark = file->marks; mark; mark = mark->next)
        if (mark->error)
            return mark;
    return file->marks;
}

static bool has_wanted_findings(const struct buf *file, enum random_fault wanted)
{
    const struct mark *mark = main_mark(file);
    if (wanted == RANDOM_SOUND)
        return !mark;
    return mark && (mark->error || wanted == RANDOM_ANY_FAULT);
}

static void state_pixels(const struct draft *draft, struct random_file *file)
{
    struct random_frame *frames = pool_take(draft->pool, draft->image_count, sizeof *frames);
    struct picture *canvas = NULL;
    for (size_t i = 0; i < draft->image_count; i++) {
        const struct image *image = &draft->images[i];
        file->has_lost_frames |= image->frame >= draft->first_lost_frame;
        if (image->frame == UNSTATED || file->has_lost_frames)
            continue;
        if (!canvas)
            canvas = picture_new(draft->pool, draft->width, draft->height, image->picture->depth);
        frames[file->frame_count++] = (struct random_frame){
            draw_on_canvas(canvas, image), image->delay_numerator, image->delay_denominator};
    }
    file->frames = frames;
    if (draft->is_salvageable)
        file->salvage = draft->images->picture;
    /* An animated WebP has no still image, and its first frame stands in. */
    if (!draft->is_still_lost)
        file->still = file->is_png || !canvas ? draft->images->picture : frames->canvas;
}

/* Leaves the file without bytes if this draft turns out not to suit the request or the fault. */
static struct random_file try_draft(struct pool *pool, const struct random_request *request,
                                    const struct format *format, const struct fault *fault,
                                    struct dice *dice)
{
    struct swarm swarm = swarm_new(pool, dice);
    struct dice bulk = random_dice(roll_32_bits(dice), 0);
    struct random_file file = {.is_png = format == &png, .loop_count = UNSTATED};
    struct draft draft = {
        .file = &file,
        .pool = pool,
        .dice = dice,
        .bulk = &bulk,
        .swarm = &swarm,
        .fault = fault,
        .max_side = request->max_side ? request->max_side : RANDOM_DEFAULT_MAX_SIDE,
        .row_bytes = request->row_bytes,
        .with_rulings = request->with_rulings,
        .chunks = {.pool = pool},
        .first_lost_frame = INT64_MAX,
    };
    choose_budget(&draft, request);
    draft.wanted_chunk = any_chunk_type(fault, pool, dice);
    if (!swarm_demand(&swarm, request->features) ||
        (fault && !swarm_demand(&swarm, fault->features)))
        return (struct random_file){0};
    format->draft(&draft);
    if (!swarm_is_satisfied(&swarm) || (fault && !plant_fault(&draft)))
        return (struct random_file){0};
    format->finish(&draft);
    if (!has_wanted_findings(draft.bytes, request->fault))
        return (struct random_file){0};

    file.bytes = draft.bytes;
    file.width = draft.width;
    file.height = draft.height;
    file.features = swarm_list(&swarm);
    file.rule = fault ? main_mark(draft.bytes)->rule : NULL;
    state_pixels(&draft, &file);
    return file;
}

struct random_file random_file(struct pool *pool, const struct random_request *request,
                               struct dice *dice)
{
    const bool was_empty = !pool->blocks;
    for (unsigned i = 0; i < FAULTS_FOR_A_FILE; i++) {
        /* PNG has more rules. */
        const bool is_png = request->only ? request->only == RANDOM_PNG : roll(dice, 5) < 3;
        const struct format *format = is_png ? &png : &webp;
        const struct fault *fault = any_fault(format, request->fault, dice);
        for (unsigned drafts = 0; drafts < DRAFTS_FOR_A_FAULT; drafts++) {
            const struct random_file file = try_draft(pool, request, format, fault, dice);
            if (file.bytes)
                return file;
            if (was_empty)
                pool_release(pool);
        }
    }
    return (struct random_file){0};
}
