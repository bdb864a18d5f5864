/* Repairing a file in steps, each of which is checked and compared before it counts. */
#ifndef REPAIR_REPAIR_H
#define REPAIR_REPAIR_H

#include "repair/plan.h"

/* One image that decodes: the still one, or a frame of the animation. */
struct image_print {
    int64_t frame; /* PIXVET_STILL_IMAGE for the still one, which comes first */
    uint64_t hash; /* of its pixels, and of a frame's place and timing */
};

/* A file as it is after some repairs. */
struct version {
    struct buffer bytes;
    const struct pixvet_report *report;
    struct buffer prints; /* of struct image_print, in the order of their frames */
};

struct workshop {
    struct session *session; /* with an engine, and limits on metadata that image data fits in */
    unsigned flags;
    pixvet_waiver_fn *is_waived;
    void *user;
    /* Checks and decodes version->bytes, and fills in the rest. */
    void (*examine)(struct workshop *workshop, struct version *version);

    struct version current;
    struct buffer changes; /* of struct stored_change */
    unsigned examinations_left;
    char obstacle[MESSAGE_SIZE]; /* why an examination was not finished; else empty */
    bool is_stopped;             /* for lack of memory or time, so that no change may be used */
};

/* Whether a repair might apply to some finding. It tells without reading the file. */
bool may_be_repaired(const struct workshop *workshop, const struct pixvet_report *report);

/* Takes workshop->current, whose bytes are set, as far as it can. */
void repair_file(struct workshop *workshop);

void release_version(struct session *session, struct version *version);

#endif
