/*
 * Counts the comparisons that were really made, since a harness that compares nothing passes too.
 * The counts are printed at exit, and appended as they grow to the file that $PIXVET_FUZZ_TALLY
 * names, if it is set.
 */
#ifndef FUZZ_SUPPORT_TALLY_H
#define FUZZ_SUPPORT_TALLY_H

#include <stdint.h>

/* Has the counts printed even if they stay 0. The other functions imply it. */
void tally_begin(void);

/* Two sides gave their verdict on one stream or file. */
void tally_verdicts(void);

/* They also gave the pixels of one image or frame. */
void tally_pixels(uint32_t width, uint32_t height);

/* A limit was reached, so nothing was compared. */
void tally_limit(void);

#endif
