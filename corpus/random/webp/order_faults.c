/* RFC 9649 2.5 to 2.7: which chunks a file or a frame holds, how often, and in what order. */
#include "corpus/random/embedded.h"
#include "corpus/random/webp/faults.h"
#include "corpus/random/webp/images.h"
#include "corpus/random/webp/layout.h"

static bool insert_blamed(struct draft *draft, struct outline *list, size_t index,
                          struct chunk *chunk)
{
    return expect_in_header(draft, outline_insert(list, index, chunk), 0);
}

static bool insert_just_after(struct draft *draft, const struct chunk *earlier, struct chunk *chunk)
{
    return insert_blamed(draft, earlier->list, outline_index(earlier) + 1, chunk);
}

static bool insert_anywhere_after(struct draft *draft, const struct chunk *earlier,
                                  struct chunk *chunk)
{
    const uint32_t first = (uint32_t)outline_index(earlier) + 1;
    return insert_blamed(draft, earlier->list,
                         roll_between(draft->dice, first, (uint32_t)earlier->list->count), chunk);
}

static void remove_all(struct outline *list, const char *type)
{
    while (outline_first(list, type))
        outline_remove(outline_first(list, type));
}

static struct chunk *any_small_bitstream(struct draft *draft)
{
    const uint32_t width = 1 + roll(draft->dice, 4);
    return spare_bitstream(draft, width, 1 + roll(draft->dice, 4));
}

static struct chunk *extra_chunk(struct draft *draft)
{
    const struct payload_request request = draft_payload_request(draft);
    const uint32_t kind = roll(draft->dice, 4);
    if (kind == 2)
        return outline_chunk("EXIF", quiet_payload(PAYLOAD_EXIF, &request));
    return kind == 3 ? outline_chunk("XMP ", quiet_payload(PAYLOAD_XMP, &request))
                     : unknown_riff_chunk(draft);
}

static bool drop_image(struct draft *draft, struct chunk *chunk)
{
    remove_all(&draft->chunks, "ALPH");
    outline_remove(chunk);
    return expect_fault(draft, write_webp_draft(draft), RIFF_FILE_HEADER);
}

static bool open_with_extra(struct draft *draft, struct chunk *bitstream)
{
    return insert_blamed(draft, bitstream->list, 0, extra_chunk(draft));
}

/* Several unknown chunks are one finding. */
static bool follow_with_extra(struct draft *draft, struct chunk *bitstream)
{
    struct chunk *extra = extra_chunk(draft);
    if (!is_of_type(extra, "EXIF") && !is_of_type(extra, "XMP ") && chance(draft->dice, 2))
        outline_append(bitstream->list, unknown_riff_chunk(draft));
    return insert_just_after(draft, bitstream, extra);
}

static bool drop_vp8x(struct draft *draft, struct chunk *vp8x)
{
    const struct outline *list = outline_remove(vp8x)->list;
    if (outline_first(list, "ANMF"))
        lose_all(draft);
    for (size_t i = 0; i < list->count; i++)
        if (is_of_type(list->at[i], "ICCP") || is_of_type(list->at[i], "ANIM") ||
            is_of_type(list->at[i], "ALPH"))
            return expect_in_header(draft, list->at[i], 0);
    return false;
}

static bool is_roaming(const struct chunk *chunk)
{
    return !chunk->image && !is_of_type(chunk, "ICCP") && !is_of_type(chunk, "ANIM") &&
           !is_of_type(chunk, "VP8X");
}

/* Moves a chunk past one or more of those that must follow it. */
static bool move_later(struct draft *draft, struct chunk *chunk)
{
    struct outline *list = chunk->list;
    const size_t index =
        roll_between(draft->dice, (uint32_t)outline_index(chunk) + 1, (uint32_t)list->count - 1);
    struct chunk *passed = list->at[index];
    if (is_roaming(passed))
        return false;
    /* Alpha that comes too late is not used. */
    for (size_t at = 3; is_of_type(chunk, "ALPH") && at < chunk->image->picture->size; at += 4)
        chunk->image->picture->rgba[at] = 255;
    return insert_just_after(draft, passed, outline_remove(chunk));
}

static bool put_extra_before(struct draft *draft, struct chunk *chunk)
{
    const size_t index = outline_index(chunk);
    const bool is_in_frame = chunk->list != &draft->chunks;
    if (is_of_type(chunk, "ANMF") && chunk == outline_first(chunk->list, "ANMF"))
        return false;
    if (!is_in_frame && chunk->image && !is_of_type(chunk, "ANMF") &&
        !is_of_type(chunk->list->at[index - 1], "ALPH"))
        return false;
    struct chunk *metadata =
        is_in_frame || is_of_type(chunk, "ANMF") ? NULL : outline_first(chunk->list, "EXIF");
    struct chunk *extra = metadata ? outline_remove(metadata) : unknown_riff_chunk(draft);
    return insert_blamed(draft, chunk->list, outline_index(chunk), extra);
}

/* The first one counts. */
static bool add_second_bitstream(struct draft *draft, struct chunk *chunk)
{
    return insert_just_after(draft, chunk, any_small_bitstream(draft));
}

static bool repeat_at_once(struct draft *draft, struct chunk *chunk)
{
    return insert_just_after(draft, chunk, outline_copy(chunk));
}

static bool repeat_anim(struct draft *draft, struct chunk *chunk)
{
    return insert_just_after(
        draft, chunk,
        outline_chunk("ANIM", anim_data(draft->pool, 0, (unsigned)draft->file->loop_count ^ 1)));
}

/* The first one counts, so another canvas must change nothing. */
static bool repeat_vp8x(struct draft *draft, struct chunk *chunk)
{
    return insert_anywhere_after(
        draft, chunk, outline_chunk("VP8X", vp8x_data(draft->pool, 0, draft->width + 1, 1)));
}

static struct chunk *flat_alpha(struct draft *draft, const struct image *image)
{
    struct chunk *chunk = outline_chunk("ALPH", BYTES(draft->pool, "\0"));
    put_fill(chunk->data, roll(draft->dice, 256), (size_t)image->width * image->height);
    return chunk;
}

static bool repeat_alpha(struct draft *draft, struct chunk *chunk)
{
    const struct chunk *earlier = chunk->list->at[outline_index(chunk) + roll(draft->dice, 2)];
    return insert_just_after(draft, earlier, flat_alpha(draft, chunk->image));
}

static bool add_alpha_to_lossless(struct draft *draft, struct chunk *chunk)
{
    return insert_blamed(draft, chunk->list, outline_index(chunk), flat_alpha(draft, chunk->image));
}

static bool expect_at_animation_flag(struct draft *draft)
{
    return expect_in_data(draft, outline_first(&draft->chunks, "VP8X"), 0, 1);
}

static bool drop_anim(struct draft *draft, struct chunk *chunk)
{
    outline_remove(chunk);
    return expect_at_animation_flag(draft);
}

static bool drop_frames(struct draft *draft, struct chunk *chunk)
{
    remove_all(chunk->list, "ANMF");
    return expect_at_animation_flag(draft);
}

static bool clear_animation_flag(struct draft *draft, struct chunk *vp8x)
{
    vp8x->data->data[0] ^= HAS_ANIMATION;
    return expect_at_animation_flag(draft);
}

static bool add_frame_to_still(struct draft *draft, struct chunk *bitstream)
{
    struct chunk *frame = outline_chunk("ANMF", anmf_data(draft->pool, 0, 0, 1, 1, 0));
    outline_append(&frame->inner, spare_bitstream(draft, 1, 1));
    return insert_just_after(draft, bitstream, frame);
}

static bool add_still_to_frames(struct draft *draft, struct chunk *frame)
{
    if (chance(draft->dice, 3))
        return insert_just_after(draft, frame, outline_chunk("ALPH", BYTES(draft->pool, "\0\0")));
    const bool is_first = frame == outline_first(frame->list, "ANMF") && chance(draft->dice, 2);
    return insert_blamed(draft, frame->list, outline_index(frame) + !is_first,
                         any_small_bitstream(draft));
}

static bool empty_frame(struct draft *draft, struct chunk *frame)
{
    remove_all(&frame->inner, "ALPH");
    remove_all(&frame->inner, "VP8 ");
    remove_all(&frame->inner, "VP8L");
    return expect_in_header(draft, frame, 0);
}

/* Its content has no meaning there, and so is not judged. */
static bool add_file_chunk_to_frame(struct draft *draft, struct chunk *frame)
{
    static const char *const types[] = {"VP8X", "ICCP", "ANIM", "ANMF", "EXIF", "XMP "};
    struct chunk *chunk = outline_chunk(ANY_OF(draft->dice, types), buf_new(draft->pool));
    put_noise(chunk->data, roll(draft->dice, 30), draft->bulk);
    return insert_blamed(draft, &frame->inner, roll(draft->dice, (uint32_t)frame->inner.count + 1),
                         chunk);
}

#define LOSSY "VP8 ", .features = "simple lossy"
#define LOSSLESS "VP8L", .features = "simple lossless"

static const struct fault rows[] = {
    AN_ERROR("webp/image-missing", drop_image, "VP8L VP8 ", .features = "!animated",
             .cost = LOSES_ALL),
    AN_ERROR("webp/lossy-first-chunk", open_with_extra, LOSSY),
    AN_ERROR("webp/lossless-first-chunk", open_with_extra, LOSSLESS),
    A_WARNING("webp/lossy-extra-chunk", follow_with_extra, LOSSY),
    A_WARNING("webp/lossless-extra-chunk", follow_with_extra, LOSSLESS),
    AN_ERROR("webp/vp8x-missing", drop_vp8x, "VP8X", EXTENDED),
    AN_ERROR("webp/chunk-order", move_later, "VP8X", EXTENDED " !unknown-chunk !EXIF !xmp"),
    AN_ERROR("webp/chunk-order", move_later, "ICCP", EXTENDED),
    AN_ERROR("webp/chunk-order", move_later, "ANIM", ANIMATED),
    AN_ERROR("webp/chunk-order", move_later, "ALPH", EXTENDED " lossy"),
    A_WARNING("webp/extra-chunk-position", put_extra_before, "VP8X", EXTENDED),
    A_WARNING("webp/extra-chunk-position", put_extra_before, "VP8 ", STILL " lossy alpha"),
    A_WARNING("webp/extra-chunk-position", put_extra_before, "ANMF ANMF ALPH VP8  VP8L", ANIMATED),
    AN_ERROR("webp/bitstream-repeated", add_second_bitstream, "VP8L VP8 ", .features = "!animated"),
    AN_ERROR("webp/frame-bitstream-repeated", add_second_bitstream, "VP8L VP8 ", ANIMATED),
    AN_ERROR("webp/vp8x-repeated", repeat_vp8x, "VP8X", EXTENDED),
    A_WARNING("webp/anim-repeated", repeat_anim, "ANIM", ANIMATED),
    A_WARNING("webp/iccp-repeated", repeat_at_once, "ICCP", EXTENDED),
    A_WARNING("webp/metadata-repeated", repeat_at_once, "EXIF XMP ", EXTENDED),
    AN_ERROR("webp/alph-repeated", repeat_alpha, "ALPH", STILL " lossy"),
    AN_ERROR("webp/frame-alph-repeated", repeat_alpha, "ALPH", ANIMATED " lossy"),
    A_WARNING("webp/alph-with-vp8l", add_alpha_to_lossless, "VP8L", EXTENDED " lossless"),
    AN_ERROR("webp/anim-missing", drop_anim, "ANIM", ANIMATED),
    AN_ERROR("webp/frames-missing", drop_frames, "ANMF", ANIMATED, .cost = LOSES_ALL),
    AN_ERROR("webp/animation-flag-missing", clear_animation_flag, "VP8X", ANIMATED),
    A_WARNING("webp/anmf-in-still", add_frame_to_still, "VP8L VP8 ", STILL),
    AN_ERROR("webp/still-in-animation", add_still_to_frames, "ANMF", ANIMATED),
    AN_ERROR("webp/frame-empty", empty_frame, "ANMF", ANIMATED, .cost = LOSES_ALL),
    AN_ERROR("webp/chunk-in-frame", add_file_chunk_to_frame, "ANMF", ANIMATED),
};

FAULT_TABLE(webp_order_faults, rows);
