/* The chunk types that pixvet knows, and what PNG 5.6 asks of each. */
#ifndef CONTAINER_PNG_CHUNK_TYPES_H
#define CONTAINER_PNG_CHUNK_TYPES_H

#include "framing/png.h"

enum chunk_kind {
#define CHUNK(type, ...) CHUNK_##type,
#include "container/png/chunk_types.def"
#undef CHUNK
    CHUNK_UNKNOWN
};

enum chunk_place {
    PLACE_ANYWHERE,
    PLACE_FIRST,
    PLACE_BEFORE_PLTE, /* and before IDAT */
    PLACE_AFTER_PLTE,  /* but before IDAT */
    PLACE_BEFORE_IDAT,
    PLACE_CONSECUTIVE,
    PLACE_AFTER_IDAT,
    PLACE_ONE_BEFORE_IDAT, /* and the others after it */
};

struct png_walk;
typedef void chunk_check(struct png_walk *walk, struct cursor *in);

struct chunk_type {
    char name[5];
    bool repeats;
    bool has_fixed_length;
    uint8_t length;
    enum rule length_rule;
    enum section section;
    enum chunk_place place;
    chunk_check *check; /* NULL if the data has nothing to check */
};

/* The last row stands for every unknown type. */
extern const struct chunk_type png_chunk_types[CHUNK_UNKNOWN + 1];

#endif
