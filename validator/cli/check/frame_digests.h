/* A digest of each canvas of an animation, so that two can be compared without holding either. */
#ifndef PIXVET_CLI_FRAME_DIGESTS_H
#define PIXVET_CLI_FRAME_DIGESTS_H

#include <pixvet/pixvet.h>

#include "corpus/sha256.h"

/* Starts zeroed. Free the items. */
struct frame_digests {
    struct digest *items;
    size_t count;
    size_t capacity;
};

/* A pixvet_frame_fn whose user is the list. Canvases with the same pixels get one digest. */
void add_frame_digest(void *user, int64_t frame, const struct pixvet_image *canvas);

/* Among the frames that both have; PIXVET_NONE if they agree. */
int64_t first_differing_frame(const struct frame_digests *a, const struct frame_digests *b);

#endif
