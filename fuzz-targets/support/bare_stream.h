/* Engine jobs for an input that is one coded stream, with no container around it. */
#ifndef FUZZ_SUPPORT_BARE_STREAM_H
#define FUZZ_SUPPORT_BARE_STREAM_H

#include "core/engine.h"

enum {
    VP8L_HEADER_SIZE = 5,
    VP8_HEADER_SIZE = 10,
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

/* Likewise for RFC 6386 9.1. Also false if a side is 0, or the first partition does not fit. */
static inline bool bare_vp8_job(const uint8_t *data, size_t size, uint64_t max_pixels,
                                struct job *job)
{
    if (size < VP8_HEADER_SIZE)
        return false;
    *job = (struct job){
        .kind = JOB_VP8,
        .stream = {.offset = VP8_HEADER_SIZE, .remaining = size - VP8_HEADER_SIZE},
        .width = (uint32_t)(data[6] | data[7] << 8) & 0x3fff,
        .height = (uint32_t)(data[8] | data[9] << 8) & 0x3fff,
        .vp8.first_partition_size = (uint32_t)(data[0] | data[1] << 8 | data[2] << 16) >> 5,
    };
    const uint64_t pixels = (uint64_t)job->width * job->height;
    return pixels > 0 && pixels <= max_pixels &&
           job->vp8.first_partition_size <= job->stream.remaining;
}

#endif
