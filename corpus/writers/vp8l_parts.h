/* Every part of the VP8L writer, for streams that are put together piece by piece. */
#ifndef CORPUS_WRITERS_VP8L_PARTS_H
#define CORPUS_WRITERS_VP8L_PARTS_H

#include "vp8l_codes.h"
#include "vp8l_transforms.h"
#include "vp8l_writer.h"

#endif
