/* A look at the headers alone, so that the walk knows what lies ahead of each chunk. */
#ifndef CONTAINER_WEBP_SURVEY_H
#define CONTAINER_WEBP_SURVEY_H

#include "framing/webp_images.h"

/* What one list of chunks holds. An offset is that of a chunk header, or 0 if there is none. */
struct survey {
    uint64_t first[KIND_COUNT];
    uint64_t bitstream;               /* the first 'VP8 ' or VP8L chunk */
    struct dimensions bitstream_size; /* by its own header */
    uint64_t image_start, image_last; /* the first and the last chunk of image data */
    uint64_t pixels;                  /* that an engine will be asked to decode, frames included */
    uint64_t missing_pads;
    uint64_t reach; /* where the last chunk says that it ends */
    bool whole;     /* the chunks fill the list exactly; only then is a chunk known to be missing */
};

struct survey survey_file(struct session *session, struct riff_list chunks);
struct survey survey_frame(struct session *session, struct riff_list chunks);

#endif
