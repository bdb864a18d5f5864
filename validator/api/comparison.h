/* Running one job on both engines, and telling where their answers part. */
#ifndef API_COMPARISON_H
#define API_COMPARISON_H

#include "core/engine.h"

/* What one engine made of one stream. */
struct answer {
    enum outcome outcome;
    struct facts facts;
    struct usage usage;   /* the session's accounts after the run */
    const uint8_t *bytes; /* the pixels or the inflated data; NULL when only checking */
    size_t size;
};

/* How to read an answer's bytes. Zero it for inflated data. */
struct pixel_layout {
    uint32_t width;
    unsigned depth;
};

/* A PNG or a VP8L job, behind one face. Exactly one of the two pointers is set. */
struct image_job {
    const struct png_job *png;
    const struct vp8l_job *vp8l;
    const struct stream *stream;
    uint32_t width, height;
    struct canvas canvas; /* with a depth, even if it has no pixels */
};

struct image_job png_image_job(const struct png_job *job);
struct image_job vp8l_image_job(const struct vp8l_job *job);

/* Runs the job on one engine, into these pixels in place of its own; NULL only checks. */
struct answer run_image(struct session *session, const struct engine *engine,
                        const struct image_job *job, uint8_t *pixels);

const char *outcome_name(enum outcome outcome);

/* False if the answers break the engines' invariant; then `difference` words the first breach. */
bool answers_agree(const struct answer *reference, const struct answer *fast,
                   struct pixel_layout layout, char difference[MESSAGE_SIZE]);

#endif
