/* Reading Netpbm's PAM. */
#ifndef PIXVET_CLI_PAM_H
#define PIXVET_CLI_PAM_H

#include <pixvet/pixvet.h>

#include "common/problem.h"

bool is_pam(const void *data, size_t size);

/*
 * Reads one grey or RGB image, with or without alpha, and scales it to RGBA of 8 bits, or of 16 if
 * MAXVAL is above 255. On success, free image->pixels with free.
 */
bool parse_pam(const void *data, size_t size, struct pixvet_image *image, struct problem *problem);

#endif
