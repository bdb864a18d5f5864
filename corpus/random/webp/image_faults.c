/* The chunks that hold pixels: VP8L, ALPH and 'VP8 '. Their writers plant what is past a header. */
#include "corpus/random/edits.h"
#include "corpus/random/webp/faults.h"
#include "corpus/random/webp/images.h"
#include "corpus/random/webp/layout.h"

enum {
    AT_ALPHA_HINT = 8 + 28, /* In bits. */
    AT_LOSSY_WIDTH = 6,
    ALPH_CODED = 1,
};

/* The row's field is the header. */
static bool cut_header(struct draft *draft, struct chunk *chunk)
{
    buf_truncate(chunk->data, roll_between(draft->dice, 0, draft->fault->field.size - 1));
    return expect_in_header(draft, chunk, AT_SIZE);
}

static bool flip_alpha_hint(struct draft *draft, struct chunk *chunk)
{
    struct chunk *vp8x = outline_first(&draft->chunks, "VP8X");
    chunk->data->data[AT_ALPHA_HINT / 8] ^= 1 << AT_ALPHA_HINT % 8;
    /* An Alpha flag that follows the hint is no second fault. */
    if (vp8x && chance(draft->dice, 2))
        vp8x->data->data[0] |= HAS_ALPHA;
    return expect_in_data(draft, chunk, AT_ALPHA_HINT / 8, AT_ALPHA_HINT % 8);
}

/* The scale in the top two bits stays. */
static bool clear_lossy_side(struct draft *draft, struct chunk *chunk)
{
    const size_t at = AT_LOSSY_WIDTH + (size_t)2 * roll(draft->dice, 2);
    buf_set_le(chunk->data, at, 2, buf_le(chunk->data, at, 2) & 0xc000);
    return expect_in_data(draft, chunk, at, 0);
}

static bool spoil_start_code(struct draft *draft, struct chunk *chunk)
{
    const uint32_t bit = roll(draft->dice, 24);
    chunk->data->data[3 + bit / 8] ^= (uint8_t)(1U << bit % 8);
    return expect_in_data(draft, chunk, 3, 0);
}

static bool misfit_raw_alpha(struct draft *draft, struct chunk *chunk)
{
    chunk->data = random_alpha_data(draft, chunk->image, false, VP8L_SOUND);
    const uint32_t size = (uint32_t)chunk->data->size - 1;
    buf_resize(chunk->data, 1 + (size_t)roll_outside(draft->dice, size, size, size + 40),
               draft->bulk);
    if (chunk->data->size <= size)
        lose_image(draft, chunk->image);
    return expect_in_header(draft, chunk, AT_SIZE);
}

static bool replace_stream(struct draft *draft, struct chunk *chunk, struct buf *data)
{
    place_marks(data, chunk->image);
    chunk->data = data;
    if (!stream_survives(data))
        lose_image(draft, chunk->image);
    return true;
}

/* A spare zero byte is a habit of some encoders; a set bit is not. */
static enum vp8l_fault choose_lossless_fault(struct draft *draft)
{
    const enum vp8l_fault fault = (enum vp8l_fault)choose_stream_fault(draft);
    if (fault == VP8L_FAULT_TRAILING_DATA)
        draft->file->trust = RANDOM_UNSAID;
    return fault;
}

static bool spoil_lossless(struct draft *draft, struct chunk *chunk)
{
    const enum vp8l_fault fault = choose_lossless_fault(draft);
    return replace_stream(draft, chunk, random_lossless_data(draft, chunk->image, fault));
}

static bool spoil_coded_alpha(struct draft *draft, struct chunk *chunk)
{
    const enum vp8l_fault fault = choose_lossless_fault(draft);
    return replace_stream(draft, chunk, random_alpha_data(draft, chunk->image, true, fault));
}

static bool spoil_lossy(struct draft *draft, struct chunk *chunk)
{
    const enum keyframe_fault fault = (enum keyframe_fault)choose_stream_fault(draft);
    /* These two are in the ten plain bytes, which the whole file answers for. */
    if (fault == KEYFRAME_FAULT_VERSION || fault == KEYFRAME_FAULT_FIRST_PARTITION)
        lose_all(draft);
    if (fault == KEYFRAME_FAULT_PARTITION_LENGTH || fault == KEYFRAME_FAULT_PARTITION_END)
        draft->file->trust = RANDOM_SUSPECT;
    return replace_stream(draft, chunk, random_lossy_data(draft, chunk->image, fault));
}

#define IN_VP8L "VP8L", .features = "lossless"
#define IN_ALPH "ALPH", EXTENDED " lossy"
#define IN_VP8 "VP8 ", .features = "lossy"
#define BITS(at, count, least, most) .field = {at, count, 1, least, most}
#define LOSSLESS(weight, fault) weight(NULL, spoil_lossless, IN_VP8L, ONE_OF(fault, fault))

static const struct fault rows[] = {
    AN_ERROR("vp8l/header-truncated", cut_header, IN_VP8L, .cost = LOSES_ALL, .field = {.size = 5}),
    AN_ERROR("vp8l/signature", spoil_bits, IN_VP8L, .cost = LOSES_ALL, BITS(0, 8, 0x2f, 0x2f)),
    AN_ERROR("vp8l/version", spoil_bits, IN_VP8L, .cost = LOSES_ALL,
             BITS(AT_ALPHA_HINT + 1, 3, 0, 0), .refuse = "rfc9649 3.4"),
    A_WARNING("vp8l/alpha-hint", flip_alpha_hint, IN_VP8L),
    LOSSLESS(AN_ERROR, VP8L_FAULT_CUT),
    LOSSLESS(A_WARNING, VP8L_FAULT_TRAILING_DATA),
    LOSSLESS(AN_ERROR, VP8L_FAULT_TRANSFORM_REPEATED),
    LOSSLESS(AN_ERROR, VP8L_FAULT_PREDICTOR_MODE),
    AN_ERROR(NULL, spoil_lossless, IN_VP8L, ONE_OF(VP8L_FAULT_CACHE_BITS, VP8L_FAULT_CACHE_BITS),
             .refuse = "rfc9649 3.6.2.3"),
    LOSSLESS(AN_ERROR, VP8L_FAULT_COPY_BEFORE_START),
    LOSSLESS(AN_ERROR, VP8L_FAULT_COPY_PAST_END),
    LOSSLESS(AN_ERROR, VP8L_FAULT_OVERSUBSCRIBED),
    LOSSLESS(AN_ERROR, VP8L_FAULT_INCOMPLETE),
    LOSSLESS(AN_ERROR, VP8L_FAULT_EMPTY),
    LOSSLESS(AN_ERROR, VP8L_FAULT_LONE_LEAF),
    LOSSLESS(A_WARNING, VP8L_FAULT_LONE_LENGTH_LEAF),
    LOSSLESS(AN_ERROR, VP8L_FAULT_SIMPLE_SYMBOL),
    LOSSLESS(AN_ERROR, VP8L_FAULT_MAX_SYMBOL),
    LOSSLESS(AN_ERROR, VP8L_FAULT_REPEAT_OVERRUN),

    AN_ERROR("webp/alph-empty", cut_header, IN_ALPH, .cost = LOSES_ALL, .field = {.size = 1}),
    AN_ERROR("webp/alph-compression", spoil_bits, IN_ALPH, .cost = LOSES_ALL,
             BITS(0, 2, 0, ALPH_CODED)),
    A_WARNING("webp/alph-preprocessing", spoil_bits, IN_ALPH, BITS(4, 2, 0, 1)),
    AN_ERROR("webp/alph-reserved", spoil_bits, IN_ALPH, BITS(6, 2, 0, 0)),
    AN_ERROR("webp/alph-raw-size", misfit_raw_alpha, IN_ALPH),
    AN_ERROR(NULL, spoil_coded_alpha, IN_ALPH, ONE_OF(VP8L_SOUND + 1, VP8L_FAULT_COUNT - 1),
             .shares = 3),

    AN_ERROR("vp8/header-truncated", cut_header, IN_VP8, .cost = LOSES_ALL,
             .field = {.size = KEYFRAME_PLAIN_BYTES}),
    AN_ERROR("vp8/not-key-frame", spoil_bits, IN_VP8, .cost = LOSES_ALL, BITS(0, 1, 0, 0)),
    AN_ERROR("vp8/start-code", spoil_start_code, IN_VP8, .cost = LOSES_ALL),
    AN_ERROR("vp8/zero-size", clear_lossy_side, IN_VP8, .cost = LOSES_ALL),
    AN_ERROR(NULL, spoil_lossy, IN_VP8, ONE_OF(KEYFRAME_SOUND + 1, KEYFRAME_FIRST_WARNING - 1),
             .shares = KEYFRAME_FIRST_WARNING - 1),
    A_WARNING(NULL, spoil_lossy, IN_VP8, ONE_OF(KEYFRAME_FIRST_WARNING, KEYFRAME_FAULT_COUNT - 1),
              .shares = KEYFRAME_FAULT_COUNT - KEYFRAME_FIRST_WARNING),
};

FAULT_TABLE(webp_image_faults, rows);
