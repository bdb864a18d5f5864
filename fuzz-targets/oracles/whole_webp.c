#include "fuzz-targets/oracles/whole_webp.h"

#include <stdlib.h>
#include <webp/demux.h>

#include "corpus/writers/vp8/writer.h"
#include "fuzz-targets/support/harness.h"
#include "fuzz-targets/support/plain_chunks.h"

enum {
    MILLISECONDS = 1000,
    /* Sums of dequantised magnitudes up to which no transform leaves 16 bits. */
    SAFE_BLOCK_SUM = 12000,
    SAFE_Y2_SUM = 32000,
};

static void add_frame(struct animation *animation, const WebPIterator *frame)
{
    int width, height;
    uint8_t *rgba = WebPDecodeRGBA(frame->fragment.bytes, frame->fragment.size, &width, &height);
    require(rgba, "libwebp cannot decode a frame for the second time");
    const bool clears = frame->dispose_method == WEBP_MUX_DISPOSE_BACKGROUND;
    add_layer(animation,
              (struct layer){(uint32_t)frame->x_offset, (uint32_t)frame->y_offset, (uint32_t)width,
                             (uint32_t)height, rgba, frame->blend_method == WEBP_MUX_BLEND,
                             clears ? LAYER_IS_CLEARED : LAYER_STAYS, (uint32_t)frame->duration,
                             MILLISECONDS, NULL},
              (size_t)width * (size_t)height * 4);
    WebPFree(rgba);
}

struct opinion ask_about_whole_webp(const uint8_t *data, size_t size, struct animation *animation)
{
    const struct opinion opinion = ask_libwebp(data, size);
    if (opinion.stance != ACCEPTS || opinion.bytes)
        return opinion;
    WebPDemuxer *demuxer = WebPDemux(&(WebPData){data, size});
    animation->width = WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_WIDTH);
    animation->height = WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_HEIGHT);
    animation->loop_count = WebPDemuxGetI(demuxer, WEBP_FF_LOOP_COUNT);
    animation->depth = 8;
    WebPIterator frame;
    for (bool more = WebPDemuxGetFrame(demuxer, 1, &frame); more; more = WebPDemuxNextFrame(&frame))
        add_frame(animation, &frame);
    WebPDemuxReleaseIterator(&frame);
    WebPDemuxDelete(demuxer);
    return opinion;
}

static int sum_of(const struct keyframe *frame, const struct keyframe_macroblock *macroblock,
                  unsigned block)
{
    int sum = 0;
    for (unsigned i = 0; i < 16; i++)
        if (macroblock->blocks[block].values[i])
            sum += abs(macroblock->blocks[block].values[i]) *
                   keyframe_step(frame, macroblock, block, i);
    return sum;
}

/*
 * libwebp's transforms overflow in other ways than the RFC's. And in choosing the edges to filter,
 * it overlooks a Y2 block whose tokens are all zero (RFC 6386 15.1).
 */
static bool parts_decoders(const struct keyframe *frame,
                           const struct keyframe_macroblock *macroblock)
{
    const int y2_sum = sum_of(frame, macroblock, AT_Y2_BLOCK);
    if (y2_sum > SAFE_Y2_SUM ||
        (y2_sum == 0 && keyframe_block_has_tokens(&macroblock->blocks[AT_Y2_BLOCK])))
        return true;
    for (unsigned block = 0; block < AT_Y2_BLOCK; block++)
        if (sum_of(frame, macroblock, block) + (block < AT_U_BLOCKS ? y2_sum / 8 : 0) >
            SAFE_BLOCK_SUM)
            return true;
    return false;
}

bool has_frame_that_parts_decoders(const uint8_t *data, size_t size)
{
    bool found = false;
    struct plain_chunk chunk = {.end = FIRST_RIFF_CHUNK};
    while (!found && step_into_frames(data, size, &chunk)) {
        if (!has_type(&chunk, "VP8 "))
            continue;
        struct pool pool = {0};
        const struct keyframe *frame = keyframe_read(&pool, chunk.data, chunk.size, 1 << 16);
        for (size_t i = 0; frame && !found && i < keyframe_macroblock_count(frame); i++)
            found = parts_decoders(frame, &frame->macroblocks[i]);
        pool_release(&pool);
    }
    return found;
}
