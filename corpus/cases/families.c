#include "families.h"

/* meson.build defines FAMILIES as FAMILY(name, is_stored) for each recipe file. */
#define FAMILY(name, is_stored) void recipes_##name(struct family *f);
FAMILIES
#undef FAMILY

#define FAMILY(name, is_stored) {#name, recipes_##name, is_stored},
const struct family_recipes corpus_families[] = {FAMILIES{0}};
