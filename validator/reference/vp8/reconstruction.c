#include "reference/vp8/reconstruction.h"

#include "reference/vp8/prediction.h"

/* RFC 6386 14.5. The sum is clamped even if the header has promised (9.2) that there is no need. */
static void add_residue(struct bit_reader *frame, const struct frame_header *header,
                        const struct block *block, const struct plane *plane, uint32_t x,
                        uint32_t y)
{
    for (unsigned r = 0; r < 4; r++) {
        uint8_t *row = plane_row(plane, y + r) + x;
        for (unsigned c = 0; c < 4; c++) {
            const int sum = row[c] + block->values[4 * r + c];
            row[c] = clamp255(sum);
            if (header->promises_no_clamping && row[c] != sum)
                remark_once(frame, RULE_VP8_CLAMPING_NEEDED, block->at,
                            "clamping_type is 1, but prediction and residue add up to %d", sum);
        }
    }
}

/* RFC 6386 12.3: under B_PRED, each subblock is finished before the next is predicted from it. */
void reconstruct_from_residue(struct bit_reader *frame, const struct frame_header *header,
                              const struct macroblock *mb, const struct plane planes[PLANES])
{
    const struct block *block = mb->blocks; /* Y, U and V follow one another */
    for (enum plane_index p = PLANE_Y; p < PLANES; p++) {
        const struct plane *plane = &planes[p];
        const enum intra_mbmode mode = p == PLANE_Y ? mb->y_mode : mb->uv_mode;
        const uint32_t left = mb->mb_x * plane->mb_side, top = mb->mb_y * plane->mb_side;
        if (mode != B_PRED)
            predict_whole_block(plane, left, top, mode);
        for (uint32_t y = top; y < top + plane->mb_side; y += 4) {
            for (uint32_t x = left; x < left + plane->mb_side; x += 4, block++) {
                if (mode == B_PRED)
                    predict_luma_subblock(plane, x, y, mb->b_modes[block - mb->blocks]);
                add_residue(frame, header, block, plane, x, y);
            }
        }
    }
}
