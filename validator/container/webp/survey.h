/* A look at the headers alone, so that the walk knows what lies ahead of each chunk. */
#ifndef CONTAINER_WEBP_SURVEY_H
#define CONTAINER_WEBP_SURVEY_H

#include "container/webp/chunks.h"

/* Both are 0 if the size is unknown. */
struct dimensions {
    uint32_t width, height;
};

static inline uint64_t pixel_count(struct dimensions size)
{
    return (uint64_t)size.width * size.height;
}

static inline bool same_dimensions(struct dimensions a, struct dimensions b)
{
    return a.width == b.width && a.height == b.height;
}

/* What one list of chunks holds. An offset is that of a chunk header, or 0 if there is none. */
struct survey {
    uint64_t first[KIND_COUNT];
    uint64_t bitstream;               /* the first 'VP8 ' or VP8L chunk */
    struct dimensions bitstream_size; /* by its own header */
    uint64_t image_start, image_last; /* the first and the last chunk of image data */
    uint64_t pixels;                  /* that an engine will be asked to decode, frames included */
    uint64_t missing_pads;
    bool whole; /* the chunks fill the list exactly, so what was not found is not there */
};

struct survey survey_file(struct session *session, struct riff_list chunks);
struct survey survey_frame(struct session *session, struct riff_list chunks);

#endif
