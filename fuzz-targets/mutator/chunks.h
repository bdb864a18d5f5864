/* PNG and RIFF chunks as a list that can be rearranged and framed again. */
#ifndef FUZZ_MUTATOR_CHUNKS_H
#define FUZZ_MUTATOR_CHUNKS_H

#include "fuzz-targets/mutator/mutation.h"

enum framing {
    PNG_FRAMING,  /* size, type, data, CRC */
    RIFF_FRAMING, /* type, size, data, padding */
};

enum {
    MOST_CHUNKS = 64,
    PNG_SIGNATURE_SIZE = 8,
    RIFF_HEADER_SIZE = 12,
};

struct chunk {
    uint8_t type[4];
    struct blob data;
};

struct chunks {
    enum framing framing;
    size_t count;
    struct chunk at[MOST_CHUNKS];
    struct blob rest; /* what did not parse or fit */
};

void parse_chunks(struct chunks *chunks, enum framing framing, struct span bytes);

/* Appends the chunks to out with true sizes, and frees them. */
void frame_chunks(struct dice *dice, struct chunks *chunks, struct blob *out);

bool chunk_is(const struct chunk *chunk, const char *type);

/* False if the list is full. */
bool insert_chunk(struct chunks *chunks, size_t index, const uint8_t type[4], struct span data);
void remove_chunk(struct chunks *chunks, size_t index);

/* Removes, repeats, moves or renames a chunk, or splices one in from the donor. */
void rearrange_chunks(struct mutation *mutation, struct chunks *chunks);

#endif
