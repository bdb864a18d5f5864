/* The image that --against names. Its pixels are decoded only once some file is as large. */
#ifndef PIXVET_CLI_ORIGINAL_H
#define PIXVET_CLI_ORIGINAL_H

#include "check/frame_digests.h"
#include "common/source.h"
#include "platform/threads.h"

/* Must not move while it is open. Any thread may compare with it. */
struct original {
    struct source source;
    struct pixvet_options options;
    double timeout;
    uint32_t width;
    uint32_t height;
    enum pixvet_format format; /* Unknown for a PAM file. */
    uint64_t frame_count;

    struct monitor loading;
    bool failed;
    struct problem problem; /* If it failed. */

    /* These are there once original_load has succeeded. */
    struct pixvet_image still;
    struct pixvet_image *decoded; /* Owns the pixels of still, unless it is a PAM file. */
    struct frame_digests frames;  /* Of an animation. */
};

/* Call original_close afterwards, also on failure. Both leave their cause in original->problem. */
bool original_open(struct original *original, const char *path,
                   const struct pixvet_options *options, double timeout);
bool original_load(struct original *original);
void original_close(struct original *original);

#endif
