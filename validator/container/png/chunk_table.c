/* The table of chunk_types.h, which ties each type to its check. */
#include "container/png/png.h"

const struct chunk_type png_chunk_types[CHUNK_UNKNOWN + 1] = {
#define ONCE false
#define MANY true
#define ANY_LENGTH .has_fixed_length = false
#define LENGTH(bytes, rule) .has_fixed_length = true, .length = (bytes), .length_rule = RULE_##rule
#define CHUNK(type, clause, how_often, where, size, function)                                      \
    {.name = #type,                                                                                \
     .section = (clause),                                                                          \
     .repeats = (how_often),                                                                       \
     .place = PLACE_##where,                                                                       \
     .check = (function),                                                                          \
     size},
#include "container/png/chunk_types.def"
    {.section = NO_SECTION, .repeats = MANY, .place = PLACE_ANYWHERE, .check = check_unknown_type},
};
