/* What the parts of the mutator share. Each changes a blob in place, and accepts any bytes. */
#ifndef FUZZ_MUTATOR_MUTATION_H
#define FUZZ_MUTATOR_MUTATION_H

#include "fuzz-targets/mutator/blob.h"
#include "fuzz-targets/support/choices.h"

struct mutation {
    struct dice dice;
    size_t max_size;   /* of the result */
    struct span donor; /* another input to take chunks from; may be empty */
    /* Optional: the fuzzer's own mutator, which knows the dictionary. It returns the new size. */
    size_t (*fuzzer_mutate)(uint8_t *data, size_t size, size_t max_size);
};

/* Knows nothing of the format. */
void mutate_bytes(struct mutation *mutation, struct blob *bytes);

/* Replaces the bytes with a copy of what a corpus writer made. */
static inline void adopt(struct blob *bytes, const struct buf *written)
{
    blob_replace(bytes, 0, SIZE_MAX, (struct span){written->data, written->size});
}

/* Checksums and sizes are repaired most of the time, so that mutations reach what they guard. */
static inline bool should_repair(struct dice *dice)
{
    return !one_in(dice, 32);
}

#endif
