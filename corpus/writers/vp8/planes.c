#include "planes.h"

struct yuv_planes yuv_new(struct pool *pool, uint32_t width, uint32_t height)
{
    struct yuv_planes planes;
    for (unsigned i = 0; i < 3; i++) {
        const unsigned halved = i > 0, side = 16U >> halved;
        const size_t stride = (size_t)(width + 15) / 16 * side;
        planes.of[i] = (struct sample_plane){
            pool_take(pool, stride, (size_t)(height + 15) / 16 * side), stride,
            (width + halved) >> halved, (height + halved) >> halved, side};
    }
    return planes;
}

struct buf *yuv_cropped(struct pool *pool, const struct yuv_planes *planes)
{
    struct buf *out = buf_new(pool);
    for (const struct sample_plane *plane = planes->of; plane < planes->of + 3; plane++)
        for (uint32_t y = 0; y < plane->height; y++)
            put_bytes(out, sample_at(plane, 0, y), plane->width);
    return out;
}

/* The second nearest chroma sample to a luma position. */
static uint32_t farther(uint32_t position, uint32_t count)
{
    const uint32_t nearest = position / 2;
    if (position % 2)
        return nearest + 1 < count ? nearest + 1 : nearest;
    return nearest ? nearest - 1 : 0;
}

static int upsampled(const struct sample_plane *plane, uint32_t x, uint32_t y)
{
    const uint8_t *near_row = sample_at(plane, 0, y / 2);
    const uint8_t *far_row = sample_at(plane, 0, farther(y, plane->height));
    const uint32_t far_x = farther(x, plane->width);
    return (9 * near_row[x / 2] + 3 * (near_row[far_x] + far_row[x / 2]) + far_row[far_x] + 8) / 16;
}

static uint8_t from_64ths(int value)
{
    return value < 0 ? 0 : value >= 256 * 64 ? 255 : (uint8_t)(value / 64);
}

struct picture *yuv_picture(struct pool *pool, const struct yuv_planes *planes)
{
    struct picture *picture = picture_new(pool, planes->of[0].width, planes->of[0].height, 8);
    uint8_t *out = picture->rgba;
    for (uint32_t y = 0; y < picture->height; y++) {
        for (uint32_t x = 0; x < picture->width; x++) {
            const int luma = *sample_at(&planes->of[0], x, y) * 19077 / 256;
            const int u = upsampled(&planes->of[1], x, y), v = upsampled(&planes->of[2], x, y);
            *out++ = from_64ths(luma + v * 26149 / 256 - 14234);
            *out++ = from_64ths(luma - u * 6419 / 256 - v * 13320 / 256 + 8708);
            *out++ = from_64ths(luma + u * 33050 / 256 - 17685);
            *out++ = 255;
        }
    }
    return picture;
}
