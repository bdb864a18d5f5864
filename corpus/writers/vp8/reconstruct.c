#include "reconstruct.h"

/* ---- Section 14: the residue ---- */

static int wrapped(int value)
{
    return (int)(((unsigned)value + 0x8000) & 0xffff) - 0x8000;
}

static void dequantize(const struct keyframe *frame, const struct keyframe_macroblock *macroblock,
                       unsigned block, int out[16])
{
    static const uint8_t zigzag[16] = {0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15};
    const int16_t *values = macroblock->blocks[block].values;
    for (unsigned i = 0; i < 16; i++)
        out[zigzag[i]] =
            values[i] ? wrapped(values[i] * keyframe_step(frame, macroblock, block, i)) : 0;
}

/* 14.3 and 14.4: one column or row, whose members lie `step` apart. */
static void invert_line(int *line, size_t step, bool walsh)
{
    const int a = line[0], b = line[step], c = line[2 * step], d = line[3 * step];
    int even[2] = {a + d, a - d}, odd[2] = {b + c, b - c};
    if (!walsh) {
        even[0] = a + c;
        even[1] = a - c;
        odd[0] = b + shifted_down(b * 20091, 16) + shifted_down(d * 35468, 16);
        odd[1] = shifted_down(b * 35468, 16) - d - shifted_down(d * 20091, 16);
    }
    line[0] = even[0] + odd[0];
    line[step] = even[1] + odd[1];
    line[(walsh ? 2 : 3) * step] = even[0] - odd[0];
    line[(walsh ? 3 : 2) * step] = even[1] - odd[1];
}

static void invert(int block[16], bool walsh)
{
    for (size_t i = 0; i < 4; i++)
        invert_line(block + i, 4, walsh);
    for (size_t i = 0; i < 16; i++)
        block[i] = wrapped(block[i]);
    for (size_t i = 0; i < 4; i++)
        invert_line(block + 4 * i, 1, walsh);
    for (size_t i = 0; i < 16; i++)
        block[i] = shifted_down(block[i] + (walsh ? 3 : 4), 3);
}

/* ---- Section 12: the prediction ---- */

/* A sample, or what stands for one above or to the left of the frame. */
static int neighbor(const struct sample_plane *plane, int x, int y)
{
    return y < 0 ? 127 : x < 0 ? 129 : *sample_at(plane, (size_t)x, (size_t)y);
}

/* 12.2 */
static int whole_average(const struct sample_plane *plane, int left, int top)
{
    const int side = (int)plane->side, count = side * ((left > 0) + (top > 0));
    int sum = count / 2;
    for (int i = 0; i < side; i++) {
        sum += top ? neighbor(plane, left + i, top - 1) : 0;
        sum += left ? neighbor(plane, left - 1, top + i) : 0;
    }
    return count ? sum / count : 128;
}

static void predict_whole(const struct sample_plane *plane, int left, int top, unsigned mode)
{
    const int average = whole_average(plane, left, top),
              corner = neighbor(plane, left - 1, top - 1);
    for (int y = top; y < top + (int)plane->side; y++) {
        for (int x = left; x < left + (int)plane->side; x++) {
            const int above = neighbor(plane, x, top - 1), beside = neighbor(plane, left - 1, y);
            const int by_mode[] = {average, above, beside, clamp_to(above + beside - corner, 255)};
            *sample_at(plane, (size_t)x, (size_t)y) = (uint8_t)by_mode[mode];
        }
    }
}

/*
 * 12.3. The 13 samples around a subblock form a line from the bottom left to the top right, and
 * are named a to m; e is the corner. A small letter stands for its sample smoothed with both
 * neighbours, a capital for the average of its sample and the next, and '_' for sample a as it is.
 */
static const char *const split_patterns[SPLIT_MODES] = {
    [SPLIT_VE] = "fghi fghi fghi fghi", [SPLIT_HE] = "dddd cccc bbbb aaaa",
    [SPLIT_LD] = "ghij hijk ijkl jklm", [SPLIT_RD] = "efgh defg cdef bcde",
    [SPLIT_VR] = "EFGH efgh dEFG cefg", [SPLIT_VL] = "FGHI ghij GHIk hijl",
    [SPLIT_HD] = "Defg CdDe BcCd AbBc", [SPLIT_HU] = "CcBb BbAa Aa__ ____",
};

static int split_sample(const int line[13], unsigned mode, int x, int y)
{
    if (mode == SPLIT_DC)
        return (line[0] + line[1] + line[2] + line[3] + line[5] + line[6] + line[7] + line[8] + 4) /
               8;
    if (mode == SPLIT_TM)
        return clamp_to(line[3 - y] + line[5 + x] - line[4], 255);
    const char letter = split_patterns[mode][5 * y + x];
    if (letter == '_')
        return line[0];
    if (letter < 'a')
        return (line[letter - 'A'] + line[letter - 'A' + 1] + 1) / 2;
    const int at = letter - 'a';
    return (line[clamp_to(at - 1, 12)] + 2 * line[at] + line[clamp_to(at + 1, 12)] + 2) / 4;
}

static void predict_split(const struct sample_plane *plane, int left, int top, unsigned mode)
{
    int line[13];
    for (int i = 0; i < 9; i++)
        line[i] =
            i < 4 ? neighbor(plane, left - 1, top + 3 - i) : neighbor(plane, left + i - 5, top - 1);
    /* A macroblock's last column takes these from the row above the macroblock. */
    const int right_row = left % 16 == 12 ? top - top % 16 - 1 : top - 1;
    for (int i = 9; i < 13; i++)
        line[i] = neighbor(plane, clamp_to(left + i - 5, (int)plane->stride - 1), right_row);
    for (int y = 0; y < 4; y++)
        for (int x = 0; x < 4; x++)
            sample_at(plane, (size_t)left, (size_t)top + (size_t)y)[x] =
                (uint8_t)split_sample(line, mode, x, y);
}

/* ---- 14.5: their sum ---- */

/* Returns whether a sum had to be clamped. */
static bool add_residue(const struct sample_plane *plane, int left, int top, int residue[16])
{
    int any = 0;
    for (size_t i = 0; i < 16; i++)
        any |= residue[i];
    if (!any)
        return false;
    invert(residue, false);
    bool clamped = false;
    for (size_t i = 0; i < 16; i++) {
        uint8_t *sample = sample_at(plane, (size_t)left + i % 4, (size_t)top + i / 4);
        const int sum = *sample + residue[i];
        *sample = (uint8_t)clamp_to(sum, 255);
        clamped |= *sample != sum;
    }
    return clamped;
}

static void reconstruct_macroblock(const struct keyframe *frame, const struct yuv_planes *planes,
                                   size_t index, int64_t *first_clamped)
{
    const struct keyframe_macroblock *macroblock = &frame->macroblocks[index];
    const int column = (int)(index % keyframe_columns(frame));
    const int row = (int)(index / keyframe_columns(frame));
    const bool is_split = macroblock->luma_mode == WHOLE_SPLIT;
    int luma_dc[16], residue[16];
    dequantize(frame, macroblock, AT_Y2_BLOCK, luma_dc);
    invert(luma_dc, true);

    unsigned block = 0;
    for (const struct sample_plane *plane = planes->of; plane < planes->of + 3; plane++) {
        const int side = (int)plane->side, left = column * side, top = row * side;
        const bool is_luma = plane == planes->of;
        if (!is_luma || !is_split)
            predict_whole(plane, left, top,
                          is_luma ? macroblock->luma_mode : macroblock->chroma_mode);
        for (int y = top; y < top + side; y += 4) {
            for (int x = left; x < left + side; x += 4, block++) {
                dequantize(frame, macroblock, block, residue);
                if (is_luma && is_split)
                    predict_split(plane, x, y, macroblock->split_modes[block % 16]);
                else if (is_luma)
                    residue[0] = luma_dc[block % 16];
                if (add_residue(plane, x, y, residue) && *first_clamped == UNSTATED)
                    *first_clamped = (int64_t)index * KEYFRAME_BLOCKS + block;
            }
        }
    }
}

int64_t keyframe_reconstruct(const struct keyframe *frame, const struct yuv_planes *planes)
{
    int64_t first_clamped = UNSTATED;
    for (size_t i = 0; i < keyframe_macroblock_count(frame); i++)
        reconstruct_macroblock(frame, planes, i, &first_clamped);
    return first_clamped;
}
