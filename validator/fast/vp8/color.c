#include "fast/vp8/color.h"

/* Three parts of the nearer row of chroma and one of the farther. */
SPECIALIZED int blend_rows(const uint8_t *const rows[2], size_t nearer, ptrdiff_t column)
{
    return 3 * rows[nearer][column] + rows[1 - nearer][column];
}

SPECIALIZED uint32_t channel(int sum)
{
    return vp8_clamp_pixel(sum >> VP8_COLOR_SHIFT);
}

/* u and v are in sixteenths. */
SPECIALIZED uint32_t color_of(int y, int u, int v)
{
    y = y * VP8_Y_FACTOR >> 8;
    u = (u + 8) >> 4;
    v = (v + 8) >> 4;
    const int green = y - (u * VP8_U_FROM_GREEN >> 8) - (v * VP8_V_FROM_GREEN >> 8);
    return channel(y + (v * VP8_V_TO_RED >> 8) + VP8_RED_OFFSET) |
           channel(green + VP8_GREEN_OFFSET) << 8 |
           channel(y + (u * VP8_U_TO_BLUE >> 8) + VP8_BLUE_OFFSET) << 16;
}

/* A pixel takes three parts of its own column of chroma, and one of the next on its side. */
static void convert_row(struct vp8_row_pair rows, size_t row)
{
    const uint8_t *y = rows.y[row], *alpha = rows.alpha[row];
    int own_u = blend_rows(rows.u, row, 0), other_u = blend_rows(rows.u, row, -1);
    int own_v = blend_rows(rows.v, row, 0), other_v = blend_rows(rows.v, row, -1);
    UNROLLED(2)
    for (size_t x = 0; x < rows.width; x++) {
        const uint32_t color = color_of(y[x], 3 * own_u + other_u, 3 * own_v + other_v);
        store_le(rows.rgba[row] + 4 * x, color | (alpha ? alpha[x] : 255U) << 24, 4);
        const int last_u = own_u, last_v = own_v;
        if (x % 2 == 0) {
            other_u = blend_rows(rows.u, row, (ptrdiff_t)(x / 2 + 1));
            other_v = blend_rows(rows.v, row, (ptrdiff_t)(x / 2 + 1));
        } else {
            own_u = other_u, other_u = last_u;
            own_v = other_v, other_v = last_v;
        }
    }
}

void vp8_to_rgba_portably(const struct vp8_row_pair *rows)
{
    convert_row(*rows, 0);
    convert_row(*rows, 1);
}
