/* From the decoded planes to the caller's canvas. */
#ifndef REFERENCE_VP8_OUTPUT_H
#define REFERENCE_VP8_OUTPUT_H

#include "core/job.h"
#include "reference/vp8/plane.h"

/* Crops the planes, and writes the first `rows` rows of the picture: all, unless salvaging. */
void paint_lossy_picture(struct session *session, const struct job *job,
                         const struct plane planes[PLANES], uint32_t rows);

#endif
