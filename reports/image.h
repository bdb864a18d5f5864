/* Writing decoded pixels. Both return false, with errno set, on failure; neither flushes. */
#ifndef REPORTS_IMAGE_H
#define REPORTS_IMAGE_H

#include <pixvet/pixvet.h>
#include <stdio.h>

/* Netpbm's PAM, with the tuple type RGB_ALPHA. */
bool write_pam(FILE *out, const struct pixvet_image *image);
/* Truecolor with alpha, at the image's depth. */
bool write_png(FILE *out, const struct pixvet_image *image);

#endif
