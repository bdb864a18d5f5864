/* A file that is overwritten while it is read may get any report, but must do no harm. */
#ifndef FUZZ_SUPPORT_CHANGING_FILE_H
#define FUZZ_SUPPORT_CHANGING_FILE_H

#include "fuzz-targets/support/harness.h"

/* Decodes a small file several times, and changes a few of its bits at a different moment in each.
 */
void decode_while_changing(struct dice *dice, struct pixvet_input in_memory,
                           struct pixvet_options options);

#endif
