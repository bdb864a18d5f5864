/* One coded stream for an engine to read, whatever its codec. A new codec adds one kind. */
#ifndef CORE_JOB_H
#define CORE_JOB_H

#include "constants.h"
#include "core/input.h"
#include "core/memory.h"

/*
 * Room for exactly canvas_size(job) bytes, aligned as malloc's, in rows without padding. An engine
 * may use it as working space, so its content is defined only if the pixels survive.
 */
struct canvas {
    uint8_t *pixels; /* NULL when only checking */
    unsigned depth;  /* 8; or 16, big-endian, for a 16-bit PNG only. 16 to 8 rounds to nearest. */
    bool salvage;    /* it is zeroed, and the reference leaves in it what it could decode */
    bool planes;     /* JOB_VP8 only: the cropped Y, U and V planes in turn, in place of RGBA */
};

enum job_kind {
    JOB_INFLATE, /* a compressed text or profile; it has no size and no canvas */
    JOB_PNG,     /* IDAT or an APNG frame; every inflated byte is charged to LIMIT_INFLATED */
    JOB_VP8L,    /* after its five header bytes; groups are charged to LIMIT_PREFIX_GROUPS */
    JOB_ALPHA,   /* ALPH after its header byte; the canvas gets one unfiltered byte a pixel */
    JOB_VP8,     /* a key frame after its ten plain bytes */
};

struct inflate_details {
    /* Filled through append_metadata. It is the caller's to release whatever the outcome. */
    struct buffer *output;
    enum rule trailing_rule; /* what bytes after the checksum break */
};

struct png_details {
    enum color_type color_type;
    unsigned bit_depth;
    bool interlaced;
    /* Indexed only: 256 RGBA entries with tRNS applied, opaque black from palette_size on. */
    const uint8_t (*palette)[4];
    unsigned palette_size; /* 1 to 256 */
    /* Greyscale (key[0]) and truecolour only: the tRNS colour, masked to the bit depth. */
    bool has_key;
    uint16_t key[3];
    bool wants_indices_used;
};

struct vp8l_details {
    bool wants_transparency;
};

struct alpha_details {
    bool coded;      /* a VP8L stream with no header; otherwise the walk has checked the size */
    unsigned filter; /* 0 to 3 */
};

struct vp8_details {
    uint32_t first_partition_size; /* at most stream.remaining */
    const uint8_t *alpha;          /* width x height samples for the RGBA canvas; NULL if opaque */
};

/* The walk has checked the header fields and the pixel limits. WebP's sides are 1 to 2^24. */
struct job {
    enum job_kind kind;
    struct stream stream;
    uint32_t width, height;
    struct canvas canvas;
    union {
        struct inflate_details inflate;
        struct png_details png;
        struct vp8l_details vp8l;
        struct alpha_details alpha;
        struct vp8_details vp8;
    };
};

/* Y, and then U and V at half the width and half the height, rounded up. */
static inline uint64_t planes_size(uint64_t width, uint64_t height)
{
    return width * height + 2 * ((width + 1) / 2) * ((height + 1) / 2);
}

/* The bytes of one pixel on the canvas; 0 if the output is not rows of pixels. */
static inline unsigned pixel_size_of(const struct job *job)
{
    if (job->kind == JOB_INFLATE || job->canvas.planes)
        return 0;
    if (job->kind == JOB_ALPHA)
        return 1;
    return job->canvas.depth == 16 ? 8 : 4;
}

static inline uint64_t canvas_size(const struct job *job)
{
    if (job->canvas.planes)
        return planes_size(job->width, job->height);
    return saturating_multiply((uint64_t)job->width * job->height, pixel_size_of(job));
}

#endif
