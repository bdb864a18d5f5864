/*
 * RFC 6386 defines only the planes. RFC 9649 2.5 recommends BT.601 for turning them into RGB, and
 * gives no arithmetic. This one gives the very bytes of libwebp, so that pictures can be compared.
 */
#include "reference/vp8/output.h"

#include <string.h>

#include "core/cancel.h"

static uint32_t half(uint32_t size)
{
    return (size + 1) / 2;
}

static void copy_planes(struct session *session, const struct job *job,
                        const struct plane planes[PLANES], uint32_t rows)
{
    uint8_t *out = job->canvas.pixels;
    for (enum plane_index p = PLANE_Y; p < PLANES; p++) {
        const size_t width = p == PLANE_Y ? job->width : half(job->width);
        const size_t height = p == PLANE_Y ? job->height : half(job->height);
        for (uint32_t y = 0; y < (p == PLANE_Y ? rows : half(rows)); y++)
            if (may_go_on(session, width))
                memcpy(out + y * width, plane_row(&planes[p], y), width);
        out += width * height;
    }
}

/*
 * Along one axis, a chroma sample lies between two pixels. So a pixel has a near sample, and a far
 * one on its other side. At the picture's edge the near one serves as both.
 */
struct chroma_pair {
    uint32_t nearer, farther;
};

static struct chroma_pair chroma_around(uint32_t pixel, uint32_t picture_size)
{
    const int nearer = (int)(pixel / 2), farther = pixel % 2 ? nearer + 1 : nearer - 1;
    return (struct chroma_pair){(uint32_t)nearer,
                                (uint32_t)clamp_to(0, (int)half(picture_size) - 1, farther)};
}

/* Bilinear: on each axis the near sample weighs 3 and the far one 1. */
static int upsample(const struct plane *chroma, struct chroma_pair x, struct chroma_pair y)
{
    const uint8_t *near_row = plane_row(chroma, y.nearer), *far_row = plane_row(chroma, y.farther);
    return (9 * near_row[x.nearer] + 3 * near_row[x.farther] + 3 * far_row[x.nearer] +
            far_row[x.farther] + 8) >>
           4;
}

/* The factors have 14 fractional bits. Each product keeps 6 of them, and is rounded on its own. */
static int scale(int sample, int factor)
{
    return sample * factor >> 8;
}

/* BT.601, with luma from 16 to 235 and chroma around 128. */
static void convert_to_rgb(int y, int u, int v, uint8_t rgb[3])
{
    const int luma = scale(y, 19077);
    rgb[0] = clamp255((luma + scale(v, 26149) - 14234) >> 6);
    rgb[1] = clamp255((luma - scale(u, 6419) - scale(v, 13320) + 8708) >> 6);
    rgb[2] = clamp255((luma + scale(u, 33050) - 17685) >> 6);
}

/* Alpha is not premultiplied, so the colour stays as it is under alpha 0. */
static void paint_rgba(struct session *session, const struct job *job,
                       const struct plane planes[PLANES], uint32_t rows)
{
    uint8_t *out = job->canvas.pixels;
    const uint8_t *alpha = job->vp8.alpha;
    for (uint32_t y = 0; y < rows && may_go_on(session, job->width); y++) {
        const uint8_t *luma = plane_row(&planes[PLANE_Y], y);
        const struct chroma_pair chroma_y = chroma_around(y, rows);
        for (uint32_t x = 0; x < job->width; x++, out += 4) {
            const struct chroma_pair chroma_x = chroma_around(x, job->width);
            convert_to_rgb(luma[x], upsample(&planes[PLANE_U], chroma_x, chroma_y),
                           upsample(&planes[PLANE_V], chroma_x, chroma_y), out);
            out[3] = alpha ? *alpha++ : 255;
        }
    }
}

void paint_lossy_picture(struct session *session, const struct job *job,
                         const struct plane planes[PLANES], uint32_t rows)
{
    if (job->canvas.planes)
        copy_planes(session, job, planes, rows);
    else
        paint_rgba(session, job, planes, rows);
}
