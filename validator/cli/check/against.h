/* --against: comparing the pixels of the checked files with those of an original. */
#ifndef PIXVET_CLI_AGAINST_H
#define PIXVET_CLI_AGAINST_H

#include "check/original.h"
#include "common/pixels.h"

/* Must not move, since the finding points at the text. */
struct mismatch {
    struct pixvet_finding finding; /* Its rule is NULL if there is none. */
    struct difference difference;
};

/*
 * pixvet_check with the comparison added. A file that cannot be compared is a mismatch. If it is
 * the original that cannot be decoded, original->failed is set too.
 */
const struct pixvet_report *check_against(struct original *original,
                                          const struct pixvet_input *input,
                                          const struct pixvet_options *options,
                                          struct mismatch *mismatch);

#endif
