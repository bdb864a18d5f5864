#include "corpus/random/webp/layout.h"

#include "corpus/random/canvas.h"
#include "corpus/random/embedded.h"
#include "corpus/random/webp/images.h"

enum {
    LONGEST_LOSSY_SIDE = 16383,
    LONGEST_LOSSLESS_SIDE = 16384,
    AT_DURATION = 12,
    DISPOSES = 1,
    DOES_NOT_BLEND = 2,
};

bool is_bitstream_chunk(const struct chunk *chunk)
{
    return is_of_type(chunk, "VP8 ") || is_of_type(chunk, "VP8L");
}

struct chunk *unknown_riff_chunk(struct draft *draft)
{
    struct dice *dice = draft->dice;
    struct chunk *chunk =
        outline_chunk("name", noise_buf(draft->pool, roll_length(dice, 140000), draft->bulk));
    /* No defined type has a lower-case letter. */
    const uint32_t lower = roll(dice, 4);
    for (uint32_t i = 0; i < 4; i++)
        chunk->type[i] =
            (char)(i == lower ? roll_between(dice, 'a', 'z') : roll_between(dice, ' ', '~'));
    return chunk;
}

/* RFC 9649 2.7.1.6, and what common decoders need. */
static bool allows_roaming(const struct outline *list, size_t index, const struct chunk *chunk)
{
    if (is_of_type(list->at[index - 1], "ALPH"))
        return false;
    if (is_of_type(chunk, "EXIF") || is_of_type(chunk, "XMP ") || !outline_first(list, "ANMF"))
        return true;
    return index <= outline_index(outline_first(list, "ANMF")) ||
           index > outline_index(outline_last(list, "ANMF"));
}

struct chunk *insert_roaming_chunk(struct draft *draft, struct chunk *chunk)
{
    struct outline *list = &draft->chunks;
    size_t index = roll_between(draft->dice, 1, (uint32_t)list->count);
    while (index < list->count && !allows_roaming(list, index, chunk))
        index++;
    return outline_insert(list, index, chunk);
}

/* RFC 9649 2.7.1.1 */
static struct chunk *frame_chunk(struct draft *draft, struct image *image)
{
    const unsigned flags =
        (image->disposal == CLEAR_FRAME ? DISPOSES : 0U) | (image->blends ? 0U : DOES_NOT_BLEND);
    struct chunk *chunk = outline_chunk(
        "ANMF", anmf_data(draft->pool, image->x, image->y, image->width, image->height, flags));
    buf_set_le(chunk->data, AT_DURATION, 3, image->delay_numerator);
    chunk->image = image;
    return chunk;
}

/* Gives whether any image has transparency information. */
static bool add_images(struct draft *draft, bool is_extended, bool is_lossy, bool is_mixed)
{
    struct swarm *swarm = draft->swarm;
    bool any_alpha = false;
    for (size_t i = 0; i < draft->image_count; i++) {
        struct image *image = &draft->images[i];
        struct outline *list = &draft->chunks;
        if (image->frame != UNSTATED)
            list = &outline_append(list, frame_chunk(draft, image))->inner;
        is_lossy ^= is_mixed && i > 0 && chance(draft->dice, 2) &&
                    swarm_uses(swarm, is_lossy ? "lossless" : "lossy");
        const bool has_alpha = (is_extended || !is_lossy) && wants_chunk(draft, "ALPH", "alpha") &&
                               (i == 0 || !chance(draft->dice, 4));
        append_webp_image(draft, list, image, is_lossy, has_alpha);
        any_alpha |= has_alpha && (is_lossy || !is_opaque_picture(image->picture));
        while (image->frame != UNSTATED && chance(draft->dice, 3) &&
               swarm_uses(swarm, "unknown-chunk-in-frame"))
            outline_append(list, unknown_riff_chunk(draft));
    }
    if (any_alpha)
        swarm_note(swarm, "alpha");
    return any_alpha;
}

bool may_bare_canvas(const struct draft *draft)
{
    bool is_bare = draft->images->width != draft->width || draft->images->height != draft->height;
    for (size_t i = 0; i < draft->image_count; i++)
        is_bare |= draft->images[i].disposal == CLEAR_FRAME;
    return is_bare;
}

/* The VP8X chunk is the first, and gets the flags. */
static void add_metadata(struct draft *draft)
{
    static const struct {
        const char *type, *feature;
        enum payload_kind kind;
        uint8_t flag;
    } kinds[] = {{"ICCP", "ICCP", PAYLOAD_ICC, HAS_ICC},
                 {"EXIF", "EXIF", PAYLOAD_EXIF, HAS_EXIF},
                 {"XMP ", "xmp", PAYLOAD_XMP, HAS_XMP}};
    const struct payload_request request = draft_payload_request(draft);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (!wants_chunk(draft, kinds[i].type, kinds[i].feature))
            continue;
        swarm_note(draft->swarm, kinds[i].feature);
        draft->chunks.at[0]->data->data[0] |= kinds[i].flag;
        struct chunk *chunk = outline_chunk(kinds[i].type, quiet_payload(kinds[i].kind, &request));
        if (kinds[i].kind == PAYLOAD_ICC)
            outline_insert(&draft->chunks, 1, chunk);
        else
            insert_roaming_chunk(draft, chunk);
    }
}

/* RFC 9649 2.7 */
static void extend(struct draft *draft, bool is_animated, bool has_alpha)
{
    struct dice *dice = draft->dice;
    has_alpha |= may_bare_canvas(draft) && chance(dice, 2);
    const unsigned flags = (is_animated ? HAS_ANIMATION : 0U) | (has_alpha ? HAS_ALPHA : 0U);
    outline_insert(
        &draft->chunks, 0,
        outline_chunk("VP8X", vp8x_data(draft->pool, flags, draft->width, draft->height)));
    if (is_animated) {
        /* A decoder may use the background colour, and pixvet does not. */
        const uint32_t background = draft->with_rulings ? roll_32_bits(dice) : 0;
        draft->file->loop_count = roll_between(dice, 0, 0xffff);
        outline_insert(&draft->chunks, 1,
                       outline_chunk("ANIM", anim_data(draft->pool, background,
                                                       (unsigned)draft->file->loop_count)));
    }
    add_metadata(draft);
    if (swarm_uses(draft->swarm, "unknown-chunk")) {
        const bool has_many = swarm_seldom_uses(draft->swarm, "many-ancillary-chunks", 64);
        for (uint32_t left = has_many ? roll_between(dice, 16, 400) : 1 + roll(dice, 3); left;
             left--)
            insert_roaming_chunk(draft, unknown_riff_chunk(draft));
    }
}

void draft_webp(struct draft *draft)
{
    static const char *const layouts[] = {"simple", "extended"}, *const codecs[] = {"lossless",
                                                                                    "lossy"};
    struct swarm *swarm = draft->swarm;
    swarm_note(swarm, "webp");
    const bool is_extended = SWARM_CHOOSE(swarm, layouts), is_lossy = SWARM_CHOOSE(swarm, codecs);
    struct canvas_plan plan = {.bits_per_pixel = 32,
                               .is_animated = is_extended && swarm_uses(swarm, "animated")};
    const bool is_mixed = plan.is_animated && chance(draft->dice, 2);
    plan.longest_side = is_lossy || is_mixed ? LONGEST_LOSSY_SIDE : LONGEST_LOSSLESS_SIDE;
    plan_canvas(draft, &plan);
    const bool has_alpha = add_images(draft, is_extended, is_lossy, is_mixed);
    if (is_extended)
        extend(draft, plan.is_animated, has_alpha);
}

static void put_chunks(struct buf *file, const struct outline *list)
{
    for (size_t i = 0; i < list->count; i++) {
        struct chunk *chunk = list->at[i];
        chunk->offset = file->size;
        put_buf(file, chunk->marks);
        if (chunk->is_bare) {
            put_buf(file, chunk->data);
            continue;
        }
        put_bytes(file, chunk->type, 4);
        put_le32(file, 0);
        put_buf(file, chunk->data);
        put_chunks(file, &chunk->inner);
        const size_t size = file->size - chunk->offset - CHUNK_HEADER;
        buf_set_le(file, chunk->offset + AT_SIZE, 4, (uint32_t)size);
        put_fill(file, 0, chunk->is_unpadded ? 0 : size % 2);
    }
}

struct buf *write_webp_draft(struct draft *draft)
{
    if (!draft->bytes) {
        draft->bytes = riff_file(buf_new(draft->pool));
        put_chunks(draft->bytes, &draft->chunks);
        with_size(draft->bytes->size - CHUNK_HEADER, draft->bytes);
    }
    return draft->bytes;
}

void finish_webp(struct draft *draft)
{
    write_webp_draft(draft);
}
