/* The structure-aware mutator that libFuzzer and AFL++ share. */
#ifndef FUZZ_MUTATOR_MUTATOR_H
#define FUZZ_MUTATOR_MUTATOR_H

#include "fuzz-targets/mutator/blob.h"
#include "fuzz-targets/support/choices.h"
#include "fuzz-targets/support/generate.h"

struct mutation {
    struct dice dice;
    struct span donor; /* another input to take chunks from; may be empty */
    /* Optional: the fuzzer's own mutator, which knows the dictionary. It returns the new size. */
    size_t (*fuzzer_mutate)(uint8_t *data, size_t size, size_t max_size);
};

/* Writes a variant of a PNG, WebP, zlib or VP8L input to out, which may overlap it. */
size_t mutate_image(struct mutation *mutation, struct span input, uint8_t *out, size_t max_size);

/* The parts of the mutator. Each changes its blob in place, and accepts any bytes. */

void mutate_bytes(struct mutation *mutation, struct blob *bytes);
void mutate_png(struct mutation *mutation, struct blob *file);
void mutate_webp(struct mutation *mutation, struct blob *file);
/* Repairs nothing afterwards. */
void damage_in_transit(struct dice *dice, struct blob *file);
void mutate_zlib(struct mutation *mutation, struct blob *stream);
/* With its five header bytes. */
void mutate_vp8l(struct mutation *mutation, struct blob *stream);

/* Replaces the bytes with a valid image from one of the corpus writers. */
void start_afresh(struct dice *dice, struct sample (*generate)(struct pool *, bool, struct dice *),
                  struct blob *bytes);

/* As much as zlib can inflate, whatever the header and the checksum say. */
struct blob inflate_leniently(struct span stream);
/* Replaces the stream, with any window, blocks and codes. */
void deflate_somehow(struct dice *dice, struct span plain, struct blob *stream);

/* Checksums and sizes are repaired most of the time, so that mutations reach what they guard. */
static inline bool should_repair(struct dice *dice)
{
    return !one_in(dice, 32);
}

#endif
