/* Holds the chunks and plain fields of a trace against the bytes of the file. */
#ifndef FUZZ_SUPPORT_DUMP_CHECK_H
#define FUZZ_SUPPORT_DUMP_CHECK_H

#include "fuzz-targets/support/harness.h"

/*
 * Checks the input, whose bytes are given too, with a trace. Fails if a field is not where the
 * trace says or has another value there, or if the chunks of a sound file do not fill it.
 */
const struct pixvet_report *check_with_true_dump(const struct pixvet_input *input,
                                                 const struct buf *file, bool is_sound);

#endif
