/* Judging the image that a decoder wrote. */
#ifndef PIXVET_CLI_SUITE_DECODED_H
#define PIXVET_CLI_SUITE_DECODED_H

#include <pixvet/pixvet.h>

#include "common/problem.h"

/*
 * Whether a PAM, PPM, PGM or PNG file shows the expected image; if not, the problem says how it
 * differs. PPM and PGM have no alpha, so they are judged by colour alone. An 8-bit sample may stand
 * for a 16-bit one if it is either rounded or the high byte.
 */
bool shows_image(const char *bytes, size_t size, const struct pixvet_image *expected,
                 struct problem *problem);

#endif
