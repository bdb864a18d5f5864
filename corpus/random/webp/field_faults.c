/* RFC 9649 2.7: the fields of VP8X, ANIM and ANMF, and the payloads of ICCP, EXIF and XMP. */
#include "corpus/random/edits.h"
#include "corpus/random/embedded.h"
#include "corpus/random/streams.h"
#include "corpus/random/webp/faults.h"
#include "corpus/random/webp/layout.h"

enum {
    AT_CANVAS_WIDTH = 4,
    AT_FRAME_WIDTH = 6,
    FIELD_SIZE = 3, /* Of a side or an offset. The vertical one follows the horizontal. */
    LONGEST_SIDE = 1 << 24,
};

static bool shorten(struct draft *draft, struct chunk *chunk)
{
    /* Without its flags, a file is not known to be an animation. */
    if (is_of_type(chunk, "VP8X") && draft->images->frame != UNSTATED)
        lose_all(draft);
    chunk->inner.count = 0;
    buf_truncate(chunk->data, roll_between(draft->dice, 0, (uint32_t)chunk->data->size - 1));
    return expect_in_header(draft, chunk, AT_SIZE);
}

static bool lengthen(struct draft *draft, struct chunk *chunk)
{
    put_noise(chunk->data, roll_between(draft->dice, 1, 20), draft->bulk);
    return expect_in_header(draft, chunk, AT_SIZE);
}

static bool outgrow_32_bits(struct draft *draft, struct chunk *vp8x)
{
    const uint32_t width = chance(draft->dice, 2) ? 1U << (8 + roll(draft->dice, 17))
                                                  : roll_between(draft->dice, 256, LONGEST_SIDE);
    const uint32_t height = roll_between(draft->dice, UINT32_MAX / width + 1, LONGEST_SIDE);
    buf_set_le(vp8x->data, AT_CANVAS_WIDTH, FIELD_SIZE, width - 1);
    buf_set_le(vp8x->data, AT_CANVAS_WIDTH + FIELD_SIZE, FIELD_SIZE, height - 1);
    return expect_in_data(draft, vp8x, AT_CANVAS_WIDTH, 0);
}

/* The finding is at the size in the bitstream's header. */
static bool expect_at_coded_size(struct draft *draft, const struct outline *list)
{
    struct chunk *lossless = outline_first(list, "VP8L");
    return expect_in_data(draft, lossless ? lossless : outline_first(list, "VP8 "),
                          lossless ? 1 : 6, 0);
}

static void change_a_side(struct draft *draft, struct buf *data, size_t first, uint32_t most)
{
    const size_t at = first + (size_t)FIELD_SIZE * roll(draft->dice, 2);
    const uint32_t side = buf_le(data, at, FIELD_SIZE);
    buf_set_le(data, at, FIELD_SIZE, roll_outside(draft->dice, side, side, most));
}

static bool misstate_canvas(struct draft *draft, struct chunk *vp8x)
{
    change_a_side(draft, vp8x->data, AT_CANVAS_WIDTH, UINT16_MAX);
    /* The largest canvas that there may be. */
    if (chance(draft->dice, 4))
        vp8x->data = vp8x_data(draft->pool, vp8x->data->data[0], 65535, 65537);
    return expect_at_coded_size(draft, &draft->chunks);
}

/* The frame's header claims more rows than its partitions hold, which is no second fault. */
static bool misstate_lossy_height(struct draft *draft, struct chunk *chunk)
{
    enum {
        AT_HEIGHT = 8,
        LONGEST = 16383
    };
    const uint32_t height = draft->height + 16 + roll(draft->dice, 64);
    buf_set_le(chunk->data, AT_HEIGHT, 2, height);
    return height <= LONGEST && expect_at_coded_size(draft, chunk->list);
}

static bool misstate_frame(struct draft *draft, struct chunk *frame)
{
    change_a_side(draft, frame->data, AT_FRAME_WIDTH, LONGEST_SIDE - 1);
    return expect_at_coded_size(draft, &frame->inner);
}

static bool leave_canvas(struct draft *draft, struct chunk *frame)
{
    const bool is_down = chance(draft->dice, 2);
    const uint32_t room =
        is_down ? draft->height - frame->image->height : draft->width - frame->image->width;
    const size_t at = is_down ? FIELD_SIZE : 0;
    buf_set_le(frame->data, at, FIELD_SIZE,
               roll_between(draft->dice, room / 2 + 1, LONGEST_SIDE - 1));
    return expect_in_data(draft, frame, at, 0);
}

static bool flip_flag(struct draft *draft, struct chunk *vp8x, bool is_set)
{
    const uint32_t bit = 2 + roll(draft->dice, 4), flag = 1U << bit;
    if (((vp8x->data->data[0] & flag) != 0) != is_set)
        return false;
    /* Without transparency information, a bare canvas allows the Alpha flag either way. */
    if (flag == HAS_ALPHA && may_bare_canvas(draft) && !swarm_has(draft->swarm, "alpha"))
        return false;
    vp8x->data->data[0] ^= (uint8_t)flag;
    return expect_in_data(draft, vp8x, 0, bit);
}

static bool clear_flag(struct draft *draft, struct chunk *vp8x)
{
    return flip_flag(draft, vp8x, true);
}

static bool set_flag(struct draft *draft, struct chunk *vp8x)
{
    return flip_flag(draft, vp8x, false);
}

static bool spoil_payload(struct draft *draft, struct chunk *chunk)
{
    const struct outline *faulty =
        payload_chunks(draft, (enum payload_kind)choose_stream_fault(draft), true);
    for (size_t i = 0; i < faulty->count; i++)
        outline_insert(chunk->list, outline_index(chunk), faulty->at[i]);
    outline_remove(chunk);
    return faulty->count > 0;
}

/* White space and the bytes of a byte order mark are no markup yet. */
static bool replace_markup(struct draft *draft, struct chunk *chunk)
{
    chunk->data = buf_new(draft->pool);
    const bool is_blank = chance(draft->dice, 2);
    put_any_of(chunk->data, " \t\r\n", roll_between(draft->dice, 0, 255U + is_blank), draft->bulk);
    put_any_of(chunk->data, ";=xX!", is_blank ? 0 : 1 + roll(draft->dice, 8), draft->bulk);
    return expect_in_data(draft, chunk, 0, 0);
}

#define RESERVED(bit, bits) .field = {.at = (bit), .size = (bits)}

static const struct fault rows[] = {
    AN_ERROR("webp/vp8x-size", shorten, "VP8X", EXTENDED),
    A_WARNING("webp/vp8x-extra-fields", lengthen, "VP8X", EXTENDED),
    AN_ERROR("webp/vp8x-reserved", spoil_bits, "VP8X", EXTENDED, RESERVED(0, 1)),
    AN_ERROR("webp/vp8x-reserved", spoil_bits, "VP8X", EXTENDED, RESERVED(6, 2)),
    AN_ERROR("webp/vp8x-reserved", spoil_bits, "VP8X", EXTENDED, RESERVED(8, 24)),
    AN_ERROR("webp/canvas-area", outgrow_32_bits, "VP8X", EXTENDED, .cost = LOSES_ALL),
    AN_ERROR("webp/canvas-mismatch", misstate_canvas, "VP8X", STILL, .cost = LOSES_ALL,
             .shares = 2),
    AN_ERROR("webp/canvas-mismatch", misstate_lossy_height, "VP8 ", STILL " lossy",
             .cost = LOSES_ALL),
    AN_ERROR("webp/flag-missing", clear_flag, "VP8X", EXTENDED, .shares = 2),
    A_WARNING("webp/flag-unused", set_flag, "VP8X", EXTENDED, .shares = 2),
    AN_ERROR("webp/anim-size", shorten, "ANIM", ANIMATED),
    A_WARNING("webp/anim-extra-fields", lengthen, "ANIM", ANIMATED),
    AN_ERROR("webp/anmf-size", shorten, "ANMF", ANIMATED, .cost = LOSES_ALL),
    AN_ERROR("webp/anmf-reserved", spoil_bits, "ANMF", ANIMATED, RESERVED(15 * 8 + 2, 6)),
    AN_ERROR("webp/frame-outside-canvas", leave_canvas, "ANMF", ANIMATED, .cost = LOSES_ALL),
    AN_ERROR("webp/frame-size-mismatch", misstate_frame, "ANMF", ANIMATED, .cost = LOSES_ALL),
    A_WARNING("webp/xmp-content", replace_markup, "XMP ", EXTENDED),
    A_WARNING(NULL, spoil_payload, "ICCP", EXTENDED, ONE_OF(PAYLOAD_ICC, PAYLOAD_ICC), .shares = 4),
    A_WARNING(NULL, spoil_payload, "EXIF", EXTENDED, ONE_OF(PAYLOAD_EXIF, PAYLOAD_EXIF),
              .shares = 3),
    A_WARNING(NULL, spoil_payload, "XMP ", EXTENDED, ONE_OF(PAYLOAD_XMP, PAYLOAD_XMP), .shares = 3),
};

FAULT_TABLE(webp_field_faults, rows);
