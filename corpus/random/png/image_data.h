/* The samples of a PNG's images, and the IDAT and fdAT chunks that hold them. */
#ifndef CORPUS_RANDOM_PNG_IMAGE_DATA_H
#define CORPUS_RANDOM_PNG_IMAGE_DATA_H

#include "corpus/random/streams.h"

enum {
    SEQUENCE_NUMBER_SIZE = 4
};

/* What IHDR, PLTE and tRNS say, which holds for every frame. */
static inline struct raster *main_raster(const struct draft *draft)
{
    return draft->images->raster;
}

/* Gives each image a raster of this format, and rolls its samples. */
void paint_rasters(struct draft *draft, struct raster_format format);
struct buf *png_image_stream(struct draft *draft, const struct image *image,
                             enum scanline_fault scanline_fault, enum zlib_fault zlib_fault);
/* Cuts a stream into chunks that go in at an index. fdAT gets its number later. */
void insert_image_data(struct draft *draft, size_t index, struct image *image,
                       const struct buf *stream);
/* Also notes whether the new stream costs the image. */
void replace_image_data(struct draft *draft, struct image *image, struct buf *stream);
bool holds_png_pixels(const struct chunk *chunk);
/* PNG 4.9.2: gives fcTL and fdAT their sequence numbers. */
void number_frame_chunks(struct draft *draft);

#endif
