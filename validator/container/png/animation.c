/* acTL, fcTL and fdAT (PNG 4.9 and 11.3.6). */
#include "container/png/png.h"
#include "core/budget.h"

enum {
    NUMBER_SIZE = 4,
    FCTL_LENGTH = 26,
};

/* PNG 4.9.1. Without acTL there are no frames to count or show, but the chunks keep their rules. */
static bool is_animated(const struct png_walk *walk)
{
    return has_chunk(walk, CHUNK_acTL);
}

static void check_actl_is_present(struct png_walk *walk)
{
    if (lacks_chunk(walk, CHUNK_acTL) && !comes_after(walk, CHUNK_fcTL) &&
        !comes_after(walk, CHUNK_fdAT))
        add_finding(walk->session, RULE_APNG_ACTL_MISSING, at_type_field(walk),
                    "the file has no acTL, so decoders ignore its fcTL and fdAT chunks");
}

/* PNG 11.3.6.1. */
void check_acTL(struct png_walk *walk, struct cursor *in)
{
    const uint64_t count = walk->survey.fctl_count;
    const struct field frames = read_png_integer(in, "num_frames");
    if (frames.value == 0)
        add_finding(in->session, RULE_APNG_FRAME_COUNT, frames.at,
                    "num_frames is 0; it must be at least 1");
    else if (frames.value != count && frames.value <= PNG_INTEGER_MAX &&
             walk->survey.ending == ENDING_IEND)
        add_finding(in->session, RULE_APNG_FRAME_COUNT, frames.at,
                    "num_frames is %" PRIu32 ", but the file has %" PRIu64 " fcTL chunk%s",
                    frames.value, count, plural(count));
    in->session->images.may_lack_frames =
        walk->survey.ending != ENDING_IEND && frames.value > count;
    const uint32_t plays = read_png_integer(in, "num_plays").value;
    if (!comes_after(walk, CHUNK_acTL))
        in->session->report->loop_count = plays;
}

enum sequence_state {
    IN_SEQUENCE,
    OUT_OF_SEQUENCE,
    SWAPPED, /* it has the one number that the chunk before it skipped */
};

/*
 * PNG 4.9.2. One mistake gives one finding, so after a wrong number three next numbers pass: the
 * one after it (a chunk was lost), the one after the right number (a number was damaged), and the
 * one that was skipped (two chunks were swapped).
 */
static enum sequence_state check_sequence_number(struct png_walk *walk, struct cursor *in)
{
    struct png_animation *animation = &walk->animation;
    if (bytes_left(in) < NUMBER_SIZE) {
        animation->has_sequence = false;
        return OUT_OF_SEQUENCE;
    }
    const struct field number = read_png_integer(in, "sequence_number");
    if (animation->has_sequence && animation->corrected_number == number.value + 1 &&
        animation->next_number == number.value + 2) {
        animation->corrected_number = animation->next_number;
        return SWAPPED;
    }
    const bool is_right = !animation->has_sequence || number.value == animation->next_number ||
                          number.value == animation->corrected_number;
    if (!is_right && number.value <= PNG_INTEGER_MAX)
        add_finding(in->session, RULE_APNG_SEQUENCE_NUMBER, number.at,
                    "sequence_number is %" PRIu32 "; it must be %" PRIu32, number.value,
                    animation->corrected_number);
    animation->corrected_number = (is_right ? number.value : animation->corrected_number) + 1;
    animation->next_number = number.value + 1;
    animation->has_sequence = true;
    return is_right ? IN_SEQUENCE : OUT_OF_SEQUENCE;
}

/* The chunks from the present one up to the next fcTL. */
struct frame_extent {
    uint64_t end;
    bool has_fdat;
    bool is_in_sequence; /* the numbers of its fdATs count on from the present chunk's */
    bool is_closed;      /* IEND, or an fcTL with the next number, follows: no fdAT was lost */
};

static bool has_number(const struct png_walk *walk, const struct png_chunk *chunk, uint32_t number)
{
    if (chunk_data(chunk) + NUMBER_SIZE > walk->survey.end)
        return true; /* the number is cut off, which has its own finding */
    struct cursor in = {walk->session, chunk_data(chunk), chunk_data(chunk) + chunk->length};
    return chunk->length >= NUMBER_SIZE && read_big_endian(&in, NULL, NUMBER_SIZE).value == number;
}

static struct frame_extent look_ahead(const struct png_walk *walk)
{
    struct frame_extent extent = {.end = chunk_end(&walk->chunk),
                                  .is_in_sequence = true,
                                  .is_closed = walk->survey.ending == ENDING_IEND};
    uint32_t number = walk->animation.next_number;
    struct png_chunk chunk;
    struct png_list chunks = {extent.end, walk->survey.end};
    while (next_png_chunk(walk->session, &chunks, &chunk)) {
        if (chunk_is(&chunk, "fcTL")) {
            extent.is_closed = has_number(walk, &chunk, number);
            break;
        }
        if (chunk_is(&chunk, "fdAT")) {
            extent.has_fdat = true;
            extent.is_in_sequence &= has_number(walk, &chunk, number++);
            extent.end = chunk_end(&chunk);
        }
    }
    return extent;
}

static bool fits_canvas(const struct png_walk *walk, uint32_t width, uint32_t height)
{
    return width > 0 && width <= walk->header.width && height > 0 && height <= walk->header.height;
}

void charge_fdat_frames(struct png_walk *walk)
{
    struct session *session = walk->session;
    struct png_chunk chunk;
    struct png_list chunks = {walk->survey.first[CHUNK_IDAT].offset, walk->survey.end};
    while (has_chunk(walk, CHUNK_IDAT) && next_png_chunk(session, &chunks, &chunk)) {
        if (!chunk_is(&chunk, "fcTL") || chunk.length != FCTL_LENGTH ||
            chunk_end(&chunk) > walk->survey.end)
            continue;
        struct cursor in = {session, chunk_data(&chunk) + NUMBER_SIZE, chunk_end(&chunk)};
        const uint32_t width = read_big_endian(&in, NULL, 4).value;
        const uint32_t height = read_big_endian(&in, NULL, 4).value;
        const uint64_t pixels = (uint64_t)width * height;
        if (fits_canvas(walk, width, height) && within_limit(session, LIMIT_PIXELS, pixels))
            walk->within_total_pixels &= charge(session, LIMIT_TOTAL_PIXELS, pixels);
    }
}

/* A frame's size and offset along one axis of the canvas. */
struct axis {
    const char *size_name, *offset_name;
    uint32_t canvas;
    struct field size, offset;
};

static bool check_axis(struct png_walk *walk, const struct axis *axis, bool is_static)
{
    const uint32_t size = axis->size.value, offset = axis->offset.value;
    if (size == 0) {
        add_finding(walk->session, RULE_APNG_FRAME_SIZE, axis->size.at,
                    "%s is 0; it must be at least 1", axis->size_name);
        return false;
    }
    if (size > PNG_INTEGER_MAX || offset > PNG_INTEGER_MAX || !walk->header.has_size)
        return false;
    if (is_static && (offset != 0 || size != axis->canvas))
        add_finding(walk->session, RULE_APNG_STATIC_FRAME_REGION,
                    size != axis->canvas ? axis->size.at : axis->offset.at,
                    "%s is %" PRIu32 " and %s is %" PRIu32
                    "; for the IDAT image they must be %" PRIu32 " and 0",
                    axis->size_name, size, axis->offset_name, offset, axis->canvas);
    else if (offset + size > axis->canvas)
        add_finding(walk->session, RULE_APNG_FRAME_REGION,
                    size > axis->canvas ? axis->size.at : axis->offset.at,
                    "%s %" PRIu32 " plus %s %" PRIu32 " is more than the canvas's %" PRIu32,
                    axis->offset_name, offset, axis->size_name, size, axis->canvas);
    else
        return true;
    return false;
}

static void read_frame_control(struct png_walk *walk, struct cursor *in, bool is_static)
{
    static const enum disposal disposals[] = {DISPOSE_NONE, DISPOSE_CLEAR, DISPOSE_PREVIOUS};
    struct png_animation *animation = &walk->animation;
    struct axis x = {"width", "x_offset", .canvas = walk->header.width};
    struct axis y = {"height", "y_offset", .canvas = walk->header.height};
    x.size = read_png_integer(in, x.size_name);
    y.size = read_png_integer(in, y.size_name);
    x.offset = read_png_integer(in, x.offset_name);
    y.offset = read_png_integer(in, y.offset_name);
    const bool x_fits = check_axis(walk, &x, is_static), y_fits = check_axis(walk, &y, is_static);
    const uint32_t delay_num = read_big_endian(in, "delay_num", 2).value;
    const uint32_t delay_den = read_big_endian(in, "delay_den", 2).value;
    const uint32_t dispose = read_byte_in_range(in, "dispose_op", 0, 2, RULE_APNG_DISPOSE_OP).value;
    const uint32_t blend = read_byte_in_range(in, "blend_op", 0, 1, RULE_APNG_BLEND_OP).value;

    animation->is_placed = x_fits && y_fits && dispose <= 2 && blend <= 1;
    animation->awaits_decode = fits_canvas(walk, x.size.value, y.size.value);
    animation->frame = (struct frame){
        .index = in->session->context.frame,
        .x = x.offset.value,
        .y = y.offset.value,
        .width = x.size.value,
        .height = y.size.value,
        /* 11.3.6.2 calls both modes equivalent on the first frame. Copying it keeps the colours of
           its transparent pixels. */
        .blend = blend == 1 && animation->frames_begun > 1,
        .disposal = dispose <= 2 ? disposals[dispose] : DISPOSE_NONE,
        .duration_numerator = delay_num,
        .duration_denominator = delay_den ? delay_den : 100, /* 0 stands for 100 */
    };
}

/* PNG 11.3.6.2. */
void check_fcTL(struct png_walk *walk, struct cursor *in)
{
    struct png_animation *animation = &walk->animation;
    const bool after_idat = comes_after(walk, CHUNK_IDAT);
    check_actl_is_present(walk);
    if (is_animated(walk))
        in->session->context.frame = animation->frames_begun++;
    animation->is_placed = animation->awaits_decode = false;
    animation->covers_fdat = true;

    bool is_swapped = false;
    if (check_length(walk, FCTL_LENGTH, RULE_APNG_FCTL_LENGTH)) {
        is_swapped = check_sequence_number(walk, in) == SWAPPED;
        read_frame_control(
            walk, in, !after_idat && has_chunk(walk, CHUNK_IDAT) && !comes_after(walk, CHUNK_fcTL));
    } else {
        animation->has_sequence = false;
    }
    /* If this fcTL was swapped with its first fdAT, the start of the frame's data is behind us. */
    if (is_swapped)
        animation->awaits_decode = false;
    if (!is_animated(walk) || !after_idat || is_swapped)
        return;
    const struct frame_extent extent = look_ahead(walk);
    if (!extent.has_fdat && extent.is_closed)
        add_finding(in->session, RULE_APNG_FDAT_MISSING, at_type_field(walk),
                    "no fdAT follows this fcTL, so the frame has no data");
}

/* PNG 11.3.6.3. */
void check_fdAT(struct png_walk *walk, struct cursor *in)
{
    struct png_animation *animation = &walk->animation;
    const uint32_t length = walk->chunk.length;
    check_actl_is_present(walk);
    if (animation->frames_begun)
        in->session->context.frame = animation->frames_begun - 1;
    if (length < NUMBER_SIZE)
        add_finding(in->session, RULE_APNG_FDAT_LENGTH, at_length_field(walk),
                    "fdAT has %" PRIu32 " byte%s; its sequence number alone takes 4", length,
                    plural(length));
    const bool is_in_sequence = check_sequence_number(walk, in) == IN_SEQUENCE;
    if (!comes_after(walk, CHUNK_IDAT))
        return;

    if (is_animated(walk) && !animation->covers_fdat)
        add_finding(in->session, RULE_APNG_FCTL_MISSING, at_type_field(walk),
                    "no fcTL stands between IDAT and this fdAT");
    /* With a wrong sequence number, data is lost or out of order, and is not worth decoding. */
    if (animation->awaits_decode && is_in_sequence) {
        const struct frame_extent extent = look_ahead(walk);
        if (extent.is_in_sequence)
            decode_fdat_frame(walk, extent.end, !extent.is_closed);
    }
    animation->awaits_decode = false;
    animation->covers_fdat = true;
}
