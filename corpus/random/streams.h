/* zlib and VP8L streams whose coding follows the swarm, sound or with a fault. */
#ifndef CORPUS_RANDOM_STREAMS_H
#define CORPUS_RANDOM_STREAMS_H

#include "corpus/random/draft.h"
#include "corpus/writers/vp8l_writer.h"
#include "corpus/writers/zlib_writer.h"

/* If period is not 0, the data nearly repeats after so many bytes, and is coded that way. */
struct buf *random_zlib(struct draft *draft, const struct buf *data, size_t period,
                        enum zlib_fault fault);

/* Options for a picture of this many pixels. */
struct vp8l_options random_vp8l_options(struct draft *draft, size_t pixels, enum vp8l_fault fault);
/* Makes the image's picture from rolled copies, longer and farther than any search would find. */
struct buf *vp8l_of_copies(struct draft *draft, struct image *image, bool is_opaque);

/* One of the faults that the row of the draft's fault spans. */
unsigned choose_stream_fault(const struct draft *draft);
/* Whether a decoder can still read a stream whose marks are these. */
bool stream_survives(const struct buf *stream);

#endif
