/* Judging the image that a decoder wrote. */
#ifndef PIXVET_CLI_SUITE_DECODED_H
#define PIXVET_CLI_SUITE_DECODED_H

#include "common/problem.h"
#include "corpus/likeness.h"

/*
 * Whether a PAM, PPM, PGM or PNG file shows the expected image; if not, the problem says how it
 * differs. Where the freedoms name planes, the file may also hold those, bare or as YUV4MPEG2.
 */
bool shows_image(const char *bytes, size_t size, const struct pixvet_image *expected,
                 struct freedoms freedoms, struct problem *problem);

#endif
