/* Engine jobs for an input that is one coded stream, with no container around it. */
#ifndef FUZZ_SUPPORT_BARE_STREAM_H
#define FUZZ_SUPPORT_BARE_STREAM_H

#include "core/engine.h"

enum {
    VP8L_HEADER_SIZE = 5
};

static inline struct job bare_zlib_job(size_t size, struct buffer *output)
{
    return (struct job){.kind = JOB_INFLATE,
                        .stream.remaining = size,
                        .inflate = {output, RULE_PNG_UNUSED_COMPRESSED_BYTES}};
}

/* Of the header (RFC 9649 3.4) only the size is read. False if it is missing or too large. */
static inline bool bare_vp8l_job(const uint8_t *data, size_t size, uint64_t max_pixels,
                                 struct job *job)
{
    if (size < VP8L_HEADER_SIZE)
        return false;
    const uint32_t sides =
        (uint32_t)(data[1] | data[2] << 8 | data[3] << 16 | (data[4] & 15) << 24);
    *job = (struct job){
        .kind = JOB_VP8L,
        .stream = {.offset = VP8L_HEADER_SIZE, .remaining = size - VP8L_HEADER_SIZE},
        .width = (sides & 0x3fff) + 1,
        .height = (sides >> 14) + 1,
    };
    return (uint64_t)job->width * job->height <= max_pixels;
}

#endif
