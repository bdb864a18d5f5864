/* The loop filters (RFC 6386 15) in portable C. */
#ifndef FAST_VP8_FILTER_H
#define FAST_VP8_FILTER_H

#include "fast/vp8/planes.h"

void vp8_filter_portably(const struct vp8_filter_job *job);

#endif
