/* Writing decoded pixels. Both return false, with errno set, on failure. */
#ifndef REPORTS_IMAGE_H
#define REPORTS_IMAGE_H

#include <pixvet/pixvet.h>
#include <stdio.h>

#include "reports/sink.h"

/* Netpbm's PAM, with the tuple type RGB_ALPHA. */
bool write_pam(FILE *stream, const struct pixvet_image *image);
/* Truecolor with alpha, at the image's depth. */
bool write_png(FILE *stream, const struct pixvet_image *image);
/* The same PNG, to any sink. */
void encode_png(struct sink *out, const struct pixvet_image *image);

#endif
