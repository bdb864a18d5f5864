/* PNG: known samples, their scanlines, and chunks. Sections are those of the Third Edition. */
#ifndef CORPUS_WRITERS_PNG_WRITER_H
#define CORPUS_WRITERS_PNG_WRITER_H

#include "picture.h"

enum raster_type {
    RASTER_GREY = 0,
    RASTER_RGB = 2,
    RASTER_INDEXED = 3,
    RASTER_GREY_ALPHA = 4,
    RASTER_RGBA = 6,
};

struct raster_format {
    enum raster_type type;
    unsigned depth;
};

/* 11.2.1: every allowed pair. */
extern const struct raster_format raster_formats[15];

/* An image as PNG stores it. Change any member but the first five. */
struct raster {
    struct pool *pool;
    uint32_t width, height;
    enum raster_type type;
    unsigned depth;
    bool interlaced;
    uint16_t *samples; /* Row by row, raster_channels to a pixel. */
    unsigned palette_size;
    uint8_t palette[256][4]; /* R, G, B, A. */
    unsigned alpha_count;    /* How many entries tRNS holds; later ones count as opaque. */
    bool keyed;              /* tRNS names the colour `key`. */
    uint16_t key[3];
};

/* Fixed noise. An indexed image gets a full palette, and no image gets tRNS. */
struct raster *raster_new(struct pool *pool, uint32_t width, uint32_t height, enum raster_type type,
                          unsigned depth);
/* Rolls new samples, with repeats and near ties; indices stay below palette_size. */
void raster_scatter(struct raster *raster, struct dice *dice);
/* Rolls everything: format, size, interlace, palette, tRNS and samples. */
struct raster *raster_any(struct pool *pool, uint32_t max_side, struct dice *dice);
unsigned raster_channels(const struct raster *raster);
/* An index that the palette lacks gives opaque black (13.1). */
struct picture *raster_picture(const struct raster *raster);

/* Beside the filter types 0 to 4. */
enum {
    FILTERS_IN_TURN = 5,
    FILTERS_ANY
};

enum scanline_fault {
    SCANLINES_SOUND,
    SCANLINE_FAULT_FILTER_TYPE, /* The type is 5 + variant. */
    SCANLINE_FAULT_TRUNCATED,   /* Keeps `variant` bytes of the line, modulo its size. */
    SCANLINE_FAULT_SURPLUS,     /* Adds 1 + variant % 1024 bytes. */
    SCANLINE_FAULT_COUNT,
};

struct scanline_options {
    unsigned filter;
    const uint8_t *pixel_filters; /* If set, each scanline gets the filter of its first pixel. */
    unsigned padding;             /* Fills the spare bits that end a scanline. */
    enum scanline_fault fault;
    unsigned variant;
    size_t fault_line; /* Counted through all passes, modulo their number. */
    struct dice *dice;
};

/* The data to compress. options may be NULL. Each index that the palette lacks is marked. */
struct buf *raster_scanlines(const struct raster *raster, const struct scanline_options *options);

/* The data of a chunk, to change or to mark before it is framed. */
struct buf *ihdr_data(const struct raster *raster);
struct buf *plte_data(const struct raster *raster);

/* A new file that holds the signature. */
struct buf *png_begin(struct pool *pool);
/* data may be NULL. Returns the chunk's offset in the file. */
int64_t put_png_chunk(struct buf *file, const char *type, const struct buf *data);
/* IHDR, then PLTE and tRNS if the raster has them. */
void put_png_head(struct buf *file, const struct raster *raster);
/* One IDAT for every `piece` bytes of stream, or one in all if piece is 0. */
void put_idats(struct buf *file, const struct buf *stream, size_t piece);
/* The raster's zlib stream, made with the plain options. */
struct buf *raster_stream(const struct raster *raster);
/* A whole file: signature, head, IDATs and IEND. */
struct buf *png_file(const struct raster *raster, const struct buf *stream, size_t piece);

#endif
