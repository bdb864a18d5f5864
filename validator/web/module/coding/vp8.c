#include "vp8.h"

enum {
    MACROBLOCK_SIDE = 16,
    SUBBLOCK_SIDE = 4,
    SUBBLOCKS = 16
};

/* In the order of the legend in src/views/layers.ts. B_PRED has no number: its subblocks do. */
static int64_t mode_number(const char *name)
{
    static const char *const names[] = {
        "DC_PRED",   "V_PRED",    "H_PRED",    "TM_PRED",   "B_DC_PRED", "B_TM_PRED", "B_VE_PRED",
        "B_HE_PRED", "B_LD_PRED", "B_RD_PRED", "B_VR_PRED", "B_VL_PRED", "B_HD_PRED", "B_HU_PRED"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(names[i], name) == 0)
            return (int64_t)i;
    return PIXVET_NONE;
}

/* An arithmetic code has no bit boundaries, so a macroblock is charged the bytes that it takes in.
 */
static void spend_up_to(struct vp8_coding *vp8, int64_t *latest, int64_t offset)
{
    if (*latest > 0 && offset > *latest)
        layer_add(&vp8->bits, vp8->x, vp8->y, 8 * (float)(offset - *latest));
    *latest = offset;
}

static void begin_macroblock(struct vp8_coding *vp8, const struct coded_image *image,
                             int64_t offset)
{
    layer_open(&vp8->luma, image, "luma", SUBBLOCK_SIDE, SUBBLOCK_SIDE);
    layer_open(&vp8->chroma, image, "chroma", MACROBLOCK_SIDE, MACROBLOCK_SIDE);
    layer_open(&vp8->segments, image, "segment", MACROBLOCK_SIDE, MACROBLOCK_SIDE);
    layer_open_for_bits(&vp8->bits, image, MACROBLOCK_SIDE);
    spend_up_to(vp8, &vp8->header_offset, offset);

    const uint32_t across = (image->width + MACROBLOCK_SIDE - 1) / MACROBLOCK_SIDE;
    vp8->x = vp8->macroblocks % across * MACROBLOCK_SIDE;
    vp8->y = vp8->macroblocks++ / across * MACROBLOCK_SIDE;
    vp8->subblock = 0;
    /* RFC 6386 9.5: the next row may take its tokens from another partition. */
    if (vp8->x == 0)
        vp8->token_offset = 0;
    layer_set(&vp8->segments, vp8->x, vp8->y, 0);
    layer_add(&vp8->bits, vp8->x, vp8->y, 0);
}

static void set_subblock(struct vp8_coding *vp8, unsigned index, const char *mode)
{
    const uint64_t column = index % 4, row = index / 4;
    layer_set(&vp8->luma, vp8->x + column * SUBBLOCK_SIDE, vp8->y + row * SUBBLOCK_SIDE,
              mode_number(mode));
}

void vp8_coding_take(struct vp8_coding *vp8, const struct coded_image *image,
                     const struct pixvet_trace_event *event)
{
    if (is_named(event, "token")) {
        spend_up_to(vp8, &vp8->token_offset, event->offset);
    } else if (is_named(event, "macroblock")) {
        begin_macroblock(vp8, image, event->offset);
    } else if (is_named(event, "segment_id")) {
        layer_set(&vp8->segments, vp8->x, vp8->y, event->value);
    } else if (is_named(event, "intra_y_mode")) {
        for (unsigned i = 0; i < SUBBLOCKS; i++)
            set_subblock(vp8, i, event->text);
    } else if (is_named(event, "intra_b_mode")) {
        set_subblock(vp8, vp8->subblock++, event->text);
    } else if (is_named(event, "intra_uv_mode")) {
        layer_set(&vp8->chroma, vp8->x, vp8->y, mode_number(event->text));
    }
}

void vp8_coding_close(struct vp8_coding *vp8, const struct coded_image *image)
{
    layer_close(&vp8->luma, image);
    layer_close(&vp8->chroma, image);
    layer_close(&vp8->segments, image);
    layer_close(&vp8->bits, image);
}
