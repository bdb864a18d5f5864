/* Every type of chunk that may join a PNG: its legal content, and the places where it may stand. */
#ifndef CORPUS_RANDOM_PNG_ANCILLARY_H
#define CORPUS_RANDOM_PNG_ANCILLARY_H

#include "corpus/random/embedded.h"

/* PNG 5.6. All are after IHDR and before IEND. */
enum png_zone {
    ZONE_ANYWHERE,
    ZONE_BEFORE_PLTE,
    ZONE_PLTE_TO_IDAT,
    ZONE_BEFORE_IDAT,
    ZONE_AFTER_IDAT,
};

/* Adds those that the swarm allows and the image can have. */
void add_ancillary_chunks(struct draft *draft);
/* Adds a payload in chunks of its own writer's making. False if there was none to add. */
bool add_png_payload(struct draft *draft, enum payload_kind kind, bool is_faulty);
/* These insert a chunk at a rolled place, but never between two IDATs. They give the chunk. */
struct chunk *insert_in_zone(struct draft *draft, struct chunk *chunk, enum png_zone zone);
struct chunk *insert_png_chunk(struct draft *draft, struct chunk *chunk, size_t first, size_t last);

/* A chunk of an undefined type, whose first three letters have the case of the model's. */
struct chunk *unknown_png_chunk(struct draft *draft, const char *model);
bool is_known_png_type(const char *type);

#endif
