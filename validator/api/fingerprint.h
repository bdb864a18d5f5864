/* A check that also decodes every image of the file, and keeps a hash of each. */
#ifndef API_FINGERPRINT_H
#define API_FINGERPRINT_H

#include "repair/repair.h"

/* Appends a struct image_print for each to prints, whose memory is the owner's. */
const struct pixvet_report *check_with_prints(const struct pixvet_input *input,
                                              const struct pixvet_options *options,
                                              struct session *owner, struct buffer *prints);

#endif
