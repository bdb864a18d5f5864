/* --against: comparing the pixels of the checked files with those of an original. */
#ifndef PIXVET_CLI_AGAINST_H
#define PIXVET_CLI_AGAINST_H

#include "check/frame_digests.h"
#include "common/pixels.h"
#include "common/source.h"

/* Must not move while it is open. Any thread may compare with it. */
struct original {
    struct source source;
    struct pixvet_options options;
    struct pixvet_image still;
    struct pixvet_image *decoded;       /* Owns the pixels of still, unless it is a PAM file. */
    const struct pixvet_report *report; /* NULL for a PAM file. */
    struct frame_digests frames;        /* Of an animation. */
};

/* Call original_close afterwards, also on failure. */
bool original_open(struct original *original, const char *path,
                   const struct pixvet_options *options, struct problem *problem);
void original_close(struct original *original);

/* Must not move, since the finding points at the text. */
struct mismatch {
    struct pixvet_finding finding; /* Its rule is NULL if there is none. */
    struct difference difference;
};

/* pixvet_check with the comparison added. A file that cannot be compared is a mismatch. */
const struct pixvet_report *check_against(const struct original *original,
                                          const struct pixvet_input *input,
                                          const struct pixvet_options *options,
                                          struct mismatch *mismatch);

#endif
