/* Mending the counts and numbers of an animated PNG (PNG 4.9, 11.3.6). */
#include "repair/menders.h"
#include "repair/png_chunks.h"

#define NUMBERED "fcTLfdAT"

enum {
    NUMBER_SIZE = 4,
    ACTL_LENGTH = 8,
};

static uint32_t count_chunks(struct plan *plan, const char *types)
{
    const struct chunk_range all = png_chunks_of(plan);
    uint32_t count = 0;
    for (const struct png_chunk *chunk = all.first; chunk < all.end; chunk++)
        count += chunk_is_one_of(chunk, types);
    return count;
}

static uint32_t first_number(const struct plan *plan, const struct png_chunk *chunk)
{
    return big_endian_32(chunk_bytes(plan, chunk).data);
}

/* The chunk, if it is a sound acTL and the finding lies in the field at index. */
static const struct png_chunk *take_actl_field(struct plan *plan, size_t index)
{
    const struct png_chunk *chunk = take_sound_chunk(plan);
    return chunk && chunk_is(chunk, "acTL") && finding_offset(plan) == chunk_data(chunk) + index
               ? chunk
               : NULL;
}

static bool all_have_numbers(struct plan *plan)
{
    const struct chunk_range all = png_chunks_of(plan);
    for (const struct png_chunk *chunk = all.first; chunk < all.end; chunk++)
        if (chunk_is_one_of(chunk, NUMBERED) &&
            (chunk->length < NUMBER_SIZE || !chunk_crc_matches(plan->session, chunk)))
            return false;
    return true;
}

/* With a gap in the sequence numbers, a count that is too high shows that frames were lost. */
static bool has_gap(struct plan *plan)
{
    const struct chunk_range all = png_chunks_of(plan);
    uint32_t expected = 0;
    for (const struct png_chunk *chunk = all.first; chunk < all.end; chunk++)
        if (chunk_is_one_of(chunk, NUMBERED) &&
            (chunk->length < NUMBER_SIZE || first_number(plan, chunk) != expected++))
            return true;
    return false;
}

void set_frame_count(struct plan *plan)
{
    const struct png_chunk *control = take_actl_field(plan, 0);
    const uint32_t count = control ? count_chunks(plan, "fcTL") : 0;
    if (!count || (first_number(plan, control) > count && has_gap(plan)))
        return;
    set_chunk_number(plan, control, 0, count);
    plan_describe(plan, "set num_frames to %" PRIu32, count);
}

void set_play_count(struct plan *plan)
{
    const struct png_chunk *control = take_actl_field(plan, NUMBER_SIZE);
    if (!control)
        return;
    set_chunk_number(plan, control, NUMBER_SIZE, 0);
    plan_describe(plan, "set num_plays to 0, which plays for ever");
}

/* If each number is there once, the numbers give the order (PNG 4.9.2). */
void sort_frame_chunks(struct plan *plan)
{
    const struct chunk_range all = png_chunks_of(plan);
    const uint32_t count = count_chunks(plan, NUMBERED);
    end_plan(plan);
    struct png_chunk *sorted =
        all_have_numbers(plan) ? allocate_zeroed(plan->session, count, sizeof *sorted) : NULL;
    if (!sorted)
        return;
    uint32_t found = 0, number = 0;
    for (const struct png_chunk *chunk = all.first; chunk < all.end; chunk++)
        if (chunk_is_one_of(chunk, NUMBERED) && first_number(plan, chunk) < count) {
            found += !sorted[first_number(plan, chunk)].offset;
            sorted[first_number(plan, chunk)] = *chunk;
        }
    for (const struct png_chunk *chunk = all.first; found == count && chunk < all.end; chunk++)
        if (chunk_is_one_of(chunk, NUMBERED)) {
            cut_out_chunk(plan, chunk);
            plan_put_range(plan, sorted[number].offset, chunk_end(&sorted[number]));
            number++;
        }
    if (number)
        plan_describe(plan, "put the fcTL and fdAT chunks in the order of their numbers");
    release(plan->session, sorted);
}

/* One of the chunks may be left out, and is then dropped. */
static void renumber(struct plan *plan, const struct png_chunk *dropped)
{
    const struct chunk_range all = png_chunks_of(plan);
    uint32_t number = 0;
    for (const struct png_chunk *chunk = all.first; chunk < all.end; chunk++)
        if (chunk == dropped)
            cut_out_chunk(plan, chunk);
        else if (chunk_is_one_of(chunk, NUMBERED) && first_number(plan, chunk) != number++)
            set_chunk_number(plan, chunk, 0, number - 1);
}

void renumber_frame_chunks(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    if (!chunk || !chunk_is_one_of(chunk, NUMBERED) || finding_offset(plan) != chunk_data(chunk))
        return;
    end_plan(plan);
    if (!all_have_numbers(plan))
        return;
    renumber(plan, NULL);
    plan_describe(plan, "number the fcTL and fdAT chunks from 0");
}

/* Only if no frame is missing, since a gap in the numbers is what shows such a loss. */
void renumber_whole_animation(struct plan *plan)
{
    const struct png_chunk *control = first_png_chunk(plan, "acTL");
    if (control && control->length == ACTL_LENGTH &&
        first_number(plan, control) <= count_chunks(plan, "fcTL"))
        renumber_frame_chunks(plan);
    else
        end_plan(plan);
}

void drop_stray_fdat(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    if (!chunk || !chunk_is(chunk, "fdAT"))
        return;
    end_plan(plan);
    if (has_gap(plan) || !all_have_numbers(plan))
        return;
    renumber(plan, chunk);
    plan_describe(plan, "drop an fdAT that belongs to no frame");
}

static void put_actl(struct plan *plan, uint32_t count)
{
    uint8_t data[ACTL_LENGTH] = {0};
    store_big_endian(data, count);
    PUT_CHUNK(plan, "acTL", {data, sizeof data});
}

void add_actl(struct plan *plan)
{
    const struct png_chunk *follower = first_png_chunk(plan, "IDATiDOTfcTL");
    const uint32_t count = count_chunks(plan, "fcTL");
    if (!follower || !count)
        return;
    plan_replace(plan, follower->offset, 0);
    put_actl(plan, count);
    plan_describe(plan, "add acTL, which makes the file an animation that plays for ever");
}

void fit_actl(struct plan *plan)
{
    const struct png_chunk *control = take_sound_chunk(plan);
    if (!control)
        return;
    if (control->length > ACTL_LENGTH) {
        splice_chunk(plan, control, ACTL_LENGTH, control->length - ACTL_LENGTH, NO_BYTES);
        plan_describe(plan, "drop the bytes after the fields of acTL");
    } else {
        cut_out_chunk(plan, control);
        put_actl(plan, count_chunks(plan, "fcTL"));
        plan_describe(plan, "write acTL anew, to play for ever");
    }
}

void drop_unused_actl(struct plan *plan)
{
    const struct png_chunk *control = take_chunk(plan);
    if (!control || !chunk_is(control, "acTL") || first_png_chunk(plan, NUMBERED))
        return;
    cut_out_chunk(plan, control);
    plan_describe(plan, "drop acTL, since there are no frames");
}

void drop_unused_frames(struct plan *plan)
{
    const struct chunk_range all = png_chunks_of(plan);
    for (const struct png_chunk *chunk = all.first; chunk < all.end; chunk++)
        if (chunk_is_one_of(chunk, NUMBERED))
            cut_out_chunk(plan, chunk);
    plan_describe(plan, "drop the fcTL and fdAT chunks, which decoders ignore without acTL");
}
