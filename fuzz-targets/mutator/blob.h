/* Runs of bytes for the mutator to edit. Ranges past the end are clipped, never an error. */
#ifndef FUZZ_MUTATOR_BLOB_H
#define FUZZ_MUTATOR_BLOB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct span {
    const uint8_t *data;
    size_t size;
};

/* Start it zeroed, and free its data. */
struct blob {
    uint8_t *data;
    size_t size;
};

static inline struct span whole(const struct blob *blob)
{
    return (struct span){blob->data, blob->size};
}

struct span slice(struct span span, size_t at, size_t count);
bool starts_with(struct span span, const char *text);

/* New bytes are zero. */
void blob_resize(struct blob *blob, size_t size);
/* Puts added, which may lie within the blob, in the place of count bytes. */
void blob_replace(struct blob *blob, size_t at, size_t count, struct span added);
void blob_append(struct blob *blob, struct span added);
struct blob blob_copy(struct span span);

enum byte_order {
    LOW_FIRST,
    HIGH_FIRST,
};

/* Numbers of 1 to 4 bytes. Missing bytes read as zero, and are not written. */
uint32_t number_at(struct span span, size_t at, size_t width, enum byte_order order);
void set_number(struct blob *blob, size_t at, size_t width, enum byte_order order, size_t value);
void append_number(struct blob *blob, size_t width, enum byte_order order, size_t value);

#endif
