#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include "fuzz-targets/oracles/oracles.h"
#include "fuzz-targets/support/harness.h"
#include "fuzz-targets/support/plain_chunks.h"

static void reject(struct opinion *opinion, const char *function)
{
    opinion->stance = REJECTS;
    snprintf(opinion->complaint, sizeof opinion->complaint, "%s fails", function);
}

static void decode(WebPData image, struct opinion *opinion)
{
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(image.bytes, image.size, &features) != VP8_STATUS_OK) {
        reject(opinion, "WebPGetFeatures");
    } else if ((int64_t)features.width * features.height > ORACLE_MOST_PIXELS) {
        opinion->stance = ABSTAINS;
    } else {
        opinion->size = (size_t)features.width * (size_t)features.height * 4;
        opinion->bytes = exact_block(opinion->size);
        if (!WebPDecodeRGBAInto(image.bytes, image.size, opinion->bytes, opinion->size,
                                features.width * 4))
            reject(opinion, "WebPDecodeRGBAInto");
    }
}

static void decode_frames(const WebPDemuxer *demuxer, struct opinion *opinion)
{
    WebPIterator frame;
    for (int n = 1; opinion->stance == ACCEPTS && WebPDemuxGetFrame(demuxer, n, &frame); n++) {
        decode(frame.fragment, opinion);
        free(opinion->bytes);
        opinion->bytes = NULL;
        WebPDemuxReleaseIterator(&frame);
    }
}

/* RFC 9649 2.7.1.1 has readers ignore ANIM in a still image. The demuxer refuses the file. */
static bool is_still_with_anim(WebPData file)
{
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(file.bytes, file.size, &features) != VP8_STATUS_OK ||
        features.has_animation)
        return false;
    struct plain_chunk chunk = {.end = FIRST_RIFF_CHUNK};
    while (step_riff(file.bytes, file.size, &chunk))
        if (has_type(&chunk, "ANIM"))
            return true;
    return false;
}

/* The demuxer is the stricter about chunks, so a file must pass it as well as the decoder. */
struct opinion ask_libwebp(const uint8_t *data, size_t size)
{
    struct opinion opinion = {"libwebp", .stance = ACCEPTS};
    const WebPData file = {data, size};
    WebPDemuxer *demuxer = WebPDemux(&file);
    if (demuxer && WebPDemuxGetI(demuxer, WEBP_FF_FORMAT_FLAGS) & ANIMATION_FLAG) {
        decode_frames(demuxer, &opinion);
    } else if (demuxer) {
        decode(file, &opinion);
    } else if (is_still_with_anim(file)) {
        opinion.stance = WARNS;
        decode(file, &opinion);
    } else {
        reject(&opinion, "WebPDemux");
    }
    WebPDemuxDelete(demuxer);
    return opinion;
}
