/* PNG 4.9 and 11.3.6: acTL, fcTL and fdAT. */
#include "corpus/random/png/ancillary.h"
#include "corpus/random/png/contents.h"
#include "corpus/random/png/edits.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/image_data.h"
#include "corpus/random/png/layout.h"

static struct chunk *frame_control_of(const struct draft *draft, const struct image *image)
{
    size_t index = 0;
    while (draft->chunks.at[index]->image != image || !is_of_type(draft->chunks.at[index], "fcTL"))
        index++;
    return draft->chunks.at[index];
}

static void set_frame_count(struct draft *draft)
{
    uint32_t count = 0;
    for (size_t i = 0; i < draft->chunks.count; i++)
        count += is_of_type(draft->chunks.at[i], "fcTL");
    buf_set_be(outline_first(&draft->chunks, "acTL")->data, 0, 4, count);
}

/* The file is then a still image, and no chunk is said to be in a frame. */
static bool drop_animation_control(struct draft *draft, struct chunk *chunk)
{
    outline_remove(chunk);
    for (size_t i = 0; i < draft->image_count; i++)
        draft->images[i].frame = UNSTATED;
    return expect_at_type(draft, outline_first(&draft->chunks, "fcTL"));
}

static bool miscount_frames(struct draft *draft, struct chunk *chunk)
{
    const uint32_t count = buf_be(chunk->data, 0, 4);
    buf_set_be(chunk->data, 0, 4, roll_outside(draft->dice, count, count, PNG_INTEGER_MOST));
    return expect_in_data(draft, chunk, 0, 0);
}

/* Data with a wrong number may be out of order, so its frame is undefined. */
static bool set_number(struct draft *draft, struct chunk *chunk, uint32_t number)
{
    buf_set_be(chunk->data, 0, SEQUENCE_NUMBER_SIZE, number);
    if (is_of_type(chunk, "fdAT"))
        lose_image(draft, chunk->image);
    return expect_in_data(draft, chunk, 0, 0);
}

static bool misnumber_chunk(struct draft *draft, struct chunk *chunk)
{
    const uint32_t number = buf_be(chunk->data, 0, SEQUENCE_NUMBER_SIZE);
    return set_number(draft, chunk, roll_outside(draft->dice, number, number, PNG_INTEGER_MOST));
}

static bool overflow_number(struct draft *draft, struct chunk *chunk)
{
    return set_number(draft, chunk, roll_between(draft->dice, PNG_INTEGER_MOST + 1, UINT32_MAX));
}

/* The next fcTL or fdAT, or NULL. */
static struct chunk *next_numbered(const struct chunk *chunk)
{
    for (size_t i = outline_index(chunk) + 1; i < chunk->list->count; i++)
        if (is_of_type(chunk->list->at[i], "fcTL") || is_of_type(chunk->list->at[i], "fdAT"))
            return chunk->list->at[i];
    return NULL;
}

/* As when a chunk is lost or repeated: the count goes on from the wrong number. */
static bool shift_numbers(struct draft *draft, struct chunk *chunk)
{
    const uint32_t number = buf_be(chunk->data, 0, SEQUENCE_NUMBER_SIZE);
    const uint32_t first = roll_outside(draft->dice, number, number, number + 300);
    uint32_t next = first;
    for (struct chunk *later = next_numbered(chunk); later; later = next_numbered(later))
        buf_set_be(later->data, 0, SEQUENCE_NUMBER_SIZE, ++next);
    return set_number(draft, chunk, first);
}

/* Two chunks that changed places are one fault. */
static bool swap_with_next(struct draft *draft, struct chunk *chunk)
{
    struct chunk *next = next_numbered(chunk);
    if (!next || next->image != chunk->image || chunk->image == draft->images)
        return false;
    outline_insert(&draft->chunks, outline_index(chunk), outline_remove(next));
    /* Data that comes before its fcTL seems to belong to the frame before. */
    lose_image(draft, chunk->image);
    if (is_of_type(chunk, "fcTL") && chunk->image - 1 == draft->images)
        return false;
    if (is_of_type(chunk, "fcTL"))
        lose_image(draft, chunk->image - 1);
    return expect_in_header(draft, next, CHUNK_HEADER);
}

static bool add_control_before_idat(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *first = outline_first(&draft->chunks, "fcTL"), *second = outline_copy(first);
    insert_png_chunk(draft, second, outline_index(first) + 1,
                     outline_index(outline_first(&draft->chunks, "IDAT")));
    set_frame_count(draft);
    number_frame_chunks(draft);
    draft->first_lost_frame = 0;
    return expect_at_type(draft, second);
}

static struct chunk *stray_frame_data(struct draft *draft)
{
    return outline_chunk(
        "fdAT", noise_buf(draft->pool, SEQUENCE_NUMBER_SIZE + roll(draft->dice, 9), draft->bulk));
}

static bool add_data_before_idat(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *chunk = insert_in_zone(draft, stray_frame_data(draft), ZONE_BEFORE_IDAT);
    number_frame_chunks(draft);
    return expect_at_type(draft, chunk);
}

/* Several such chunks are one finding. */
static bool add_data_without_control(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    const size_t index = outline_index(outline_last(&draft->chunks, "IDAT")) + 1;
    for (uint32_t left = 1 + roll(draft->dice, 2); left; left--)
        outline_insert(&draft->chunks, index, stray_frame_data(draft));
    number_frame_chunks(draft);
    return expect_at_type(draft, draft->chunks.at[index]);
}

static bool drop_frame_data(struct draft *draft, struct chunk *chunk)
{
    struct chunk *control = frame_control_of(draft, chunk->image);
    for (struct chunk *next; (next = next_numbered(control)) && is_of_type(next, "fdAT");)
        outline_remove(next);
    number_frame_chunks(draft);
    return expect_at_type(draft, control);
}

static bool cut_sequence_number(struct draft *draft, struct chunk *chunk)
{
    return force_length(draft, chunk, roll_between(draft->dice, 0, SEQUENCE_NUMBER_SIZE - 1));
}

static bool clear_side(struct draft *draft, struct chunk *chunk)
{
    const size_t at = AT_FRAME_WIDTH + (size_t)4 * roll(draft->dice, 2);
    buf_set_be(chunk->data, at, 4, 0);
    return expect_in_data(draft, chunk, at, 0);
}

/* The data is read as a frame of the stated size if that could fit, so only other sizes will do. */
static bool leave_canvas(struct draft *draft, struct chunk *chunk)
{
    const size_t axis = (size_t)4 * roll(draft->dice, 2);
    const uint32_t canvas = axis ? draft->height : draft->width;
    const uint32_t size = buf_be(chunk->data, AT_FRAME_WIDTH + axis, 4);
    const bool is_moved = chance(draft->dice, 2);
    const size_t at = (is_moved ? AT_FRAME_X : AT_FRAME_WIDTH) + axis;
    buf_set_be(chunk->data, at, 4,
               roll_between(draft->dice, canvas + 1 - (is_moved ? size : 0), PNG_INTEGER_MOST));
    return chunk->image != draft->images && expect_in_data(draft, chunk, at, 0);
}

static bool misplace_still(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *chunk = outline_first(&draft->chunks, "fcTL");
    const size_t at = AT_FRAME_WIDTH + (size_t)4 * roll(draft->dice, 4);
    const uint32_t right = buf_be(chunk->data, at, 4);
    const uint32_t wrong = roll_outside(draft->dice, right, right, PNG_INTEGER_MOST);
    buf_set_be(chunk->data, at, 4, wrong);
    draft->first_lost_frame = 0;
    return wrong && expect_in_data(draft, chunk, at, 0);
}

#define ANIMATED .features = "animated"
#define STARTS_WITH_STILL .features = "animated !hidden-still"
#define IN_FCTL "fcTL", ANIMATED, .cost = LOSES_FRAME

static const struct fault rows[] = {
    A_WARNING("apng/actl-missing", drop_animation_control, "acTL", ANIMATED),
    AN_ERROR("apng/actl-length", spoil_length, "acTL", ANIMATED),
    AN_ERROR("apng/frame-count", miscount_frames, "acTL", ANIMATED, .shares = 2),
    AN_ERROR("png/integer-range", spoil_field, "acTL", ANIMATED,
             .field = {0, 4, 2, 0, PNG_INTEGER_MOST}),
    AN_ERROR("apng/sequence-number", misnumber_chunk, "fcTL fdAT", ANIMATED),
    AN_ERROR("apng/sequence-number", shift_numbers, "fcTL fdAT", ANIMATED),
    AN_ERROR("apng/sequence-number", swap_with_next, "fcTL fdAT", ANIMATED),
    AN_ERROR("png/integer-range", overflow_number, "fcTL fdAT", ANIMATED),
    AN_ERROR("apng/fctl-before-idat", add_control_before_idat, NULL, STARTS_WITH_STILL),
    AN_ERROR("png/chunk-order", add_data_before_idat, NULL, ANIMATED),
    AN_ERROR("apng/fctl-missing", add_data_without_control, NULL, ANIMATED),
    AN_ERROR("apng/fdat-missing", drop_frame_data, "fdAT", ANIMATED, .cost = LOSES_FRAME),
    AN_ERROR("apng/fdat-length", cut_sequence_number, "fdAT", ANIMATED, .cost = LOSES_FRAME),
    AN_ERROR("apng/fctl-length", spoil_length, IN_FCTL),
    AN_ERROR("apng/frame-size", clear_side, IN_FCTL),
    AN_ERROR("apng/frame-region", leave_canvas, IN_FCTL, .shares = 3),
    AN_ERROR("apng/static-frame-region", misplace_still, NULL, STARTS_WITH_STILL),
    AN_ERROR("png/integer-range", spoil_field, IN_FCTL,
             .field = {AT_FRAME_WIDTH, 4, 4, 0, PNG_INTEGER_MOST}),
    AN_ERROR("apng/dispose-op", spoil_field, IN_FCTL, .field = {AT_DISPOSE_OP, 1, 1, 0, 2}),
    AN_ERROR("apng/blend-op", spoil_field, IN_FCTL, .field = {AT_BLEND_OP, 1, 1, 0, 1}),
};

FAULT_TABLE(png_animation_faults, rows);
