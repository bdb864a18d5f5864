/* The decoders that the benchmark compares, behind one interface. */
#ifndef TESTS_BENCH_DECODERS_H
#define TESTS_BENCH_DECODERS_H

#include <pixvet/pixvet.h>

struct sample {
    const char *path;
    uint8_t *bytes;
    size_t size;
    /* PNG only, made before the timing: the IDAT chunks joined, and room to inflate them. */
    uint8_t *zlib;
    size_t zlib_size, inflated_room;
};

struct decoded {
    const uint8_t *rgba; /* NULL from a decoder that makes no pixels */
    size_t size;
    void *handle;
    void (*release)(void *handle);
};

struct decoder {
    const char *name;
    /* False if the file is refused. Either way the caller releases the handle, if there is one. */
    bool (*decode)(const struct decoder *decoder, const struct sample *sample, struct decoded *out);
    enum pixvet_engine engine;
    enum pixvet_simd simd;
};

/* The decoders that this processor can run; NULL past the last. */
const struct decoder *decoder_at(size_t index);

/* Those of the libraries that were loaded, which need not be those of the headers. */
void print_peer_versions(void);

/* Sets the zlib members if the sample is a PNG. */
void join_image_data(struct sample *sample);

#endif
