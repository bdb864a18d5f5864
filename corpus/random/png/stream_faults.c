/* Faults within the data of IDAT and fdAT, which the scanline and zlib writers plant. */
#include "corpus/random/edits.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/image_data.h"

static bool spoil_scanlines(struct draft *draft, struct chunk *chunk)
{
    const enum scanline_fault fault = (enum scanline_fault)choose_stream_fault(draft);
    replace_image_data(draft, chunk->image,
                       png_image_stream(draft, chunk->image, fault, ZLIB_SOUND));
    return true;
}

static bool spoil_stream(struct draft *draft, struct chunk *chunk)
{
    const enum zlib_fault fault = (enum zlib_fault)choose_stream_fault(draft);
    replace_image_data(draft, chunk->image,
                       png_image_stream(draft, chunk->image, SCANLINES_SOUND, fault));
    return true;
}

static bool add_unused_bytes(struct draft *draft, struct chunk *chunk)
{
    struct buf *stream = png_image_stream(draft, chunk->image, SCANLINES_SOUND, ZLIB_SOUND);
    add_trailing_bytes(draft, stream);
    replace_image_data(draft, chunk->image, stream);
    return true;
}

#define IN_SCANLINES(fault) AN_ERROR(NULL, spoil_scanlines, "IDAT", ONE_OF(fault, fault))
#define IN_STREAM(fault) AN_ERROR(NULL, spoil_stream, "IDAT", ONE_OF(fault, fault))
/* A decoder of an animation need not read a still image that is no part of it. */
#define BINDING(fault)                                                                             \
    AN_ERROR(NULL, spoil_stream, "IDAT", .features = "!hidden-still", .refuse = "rfc1950 2.3",     \
             ONE_OF(fault, fault))
#define DOUBTFUL(fault) A_WARNING(NULL, spoil_stream, "IDAT", ONE_OF(fault, fault))

static const struct fault rows[] = {
    IN_SCANLINES(SCANLINE_FAULT_FILTER_TYPE),
    IN_SCANLINES(SCANLINE_FAULT_TRUNCATED),
    IN_SCANLINES(SCANLINE_FAULT_SURPLUS),
    A_WARNING("png/unused-compressed-bytes", add_unused_bytes, "IDAT IDAT fdAT"),
    BINDING(ZLIB_FAULT_METHOD),
    BINDING(ZLIB_FAULT_WINDOW_SIZE),
    BINDING(ZLIB_FAULT_HEADER_CHECK),
    BINDING(ZLIB_FAULT_DICTIONARY),
    BINDING(ZLIB_FAULT_ADLER32),
    IN_STREAM(ZLIB_FAULT_BEYOND_WINDOW),
    AN_ERROR(NULL, spoil_stream, "IDAT", ONE_OF(ZLIB_FAULT_CUT, ZLIB_FAULT_CUT), .shares = 3),
    DOUBTFUL(ZLIB_FAULT_258_SPELLING),
    IN_STREAM(ZLIB_FAULT_BLOCK_TYPE),
    IN_STREAM(ZLIB_FAULT_STORED_LENGTH),
    IN_STREAM(ZLIB_FAULT_LENGTH_SYMBOL),
    IN_STREAM(ZLIB_FAULT_DISTANCE_SYMBOL),
    IN_STREAM(ZLIB_FAULT_BEFORE_START),
    IN_STREAM(ZLIB_FAULT_LENGTH_CODES),
    DOUBTFUL(ZLIB_FAULT_DISTANCE_CODES),
    IN_STREAM(ZLIB_FAULT_REPEAT_FIRST),
    IN_STREAM(ZLIB_FAULT_REPEAT_OVERRUN),
    IN_STREAM(ZLIB_FAULT_OVERSUBSCRIBED),
    IN_STREAM(ZLIB_FAULT_INCOMPLETE),
    IN_STREAM(ZLIB_FAULT_NO_END_OF_BLOCK),
    DOUBTFUL(ZLIB_FAULT_LONE_END_OF_BLOCK),
    DOUBTFUL(ZLIB_FAULT_ZERO_DISTANCES),
    IN_STREAM(ZLIB_FAULT_UNASSIGNED_CODE),
    IN_STREAM(ZLIB_FAULT_NO_DISTANCE_CODE),
    AN_ERROR(NULL, spoil_scanlines, "fdAT", .features = "animated",
             ONE_OF(SCANLINES_SOUND + 1, SCANLINE_FAULT_COUNT - 1)),
    AN_ERROR(NULL, spoil_stream, "fdAT", .features = "animated",
             ONE_OF(ZLIB_SOUND + 1, ZLIB_FAULT_COUNT - 1)),
    AN_ERROR(NULL, spoil_stream, "fdAT", .features = "animated",
             ONE_OF(ZLIB_FAULT_CUT, ZLIB_FAULT_CUT)),
};

FAULT_TABLE(png_stream_faults, rows);
